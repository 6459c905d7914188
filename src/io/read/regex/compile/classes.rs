//! Letters that no set of a pattern tells apart. Automata are built over these classes, however large the alphabet is.

use itertools::Itertools;
use regex_syntax::hir::ClassUnicode;

use super::numbered::Numbered;
use crate::automata::Letter;
use crate::base::error::Result;
use crate::base::limits::Limits;

pub(super) struct Classes {
    pub count: usize,
    /// Classes are numbered in the order of their first letters.
    pub of_letter: Vec<Letter>,
    pub in_set: Vec<Vec<Letter>>,
}

impl Classes {
    /// `codes` has, for each letter, the character that stands for it in `sets`.
    pub fn new(codes: &[char], sets: &[ClassUnicode], limits: &Limits) -> Result<Self> {
        let ranges = || sets.iter().flat_map(ClassUnicode::iter);
        let borders = ranges().flat_map(|range| [u32::from(range.start()), u32::from(range.end()) + 1]);
        let borders = borders.sorted_unstable().dedup().collect_vec();
        // A stretch lies between two borders, and is known by the first.
        let stretch_of =
            |code: char| borders[..borders.partition_point(|&border| border <= code.into())].last().copied();
        let stretches = codes.iter().map(|&code| stretch_of(code)).dedup().sorted_unstable().dedup().collect_vec();
        let place = |stretch: Option<u32>| stretches.partition_point(|&other| other < stretch);
        let inside = |set: &ClassUnicode| {
            let within = |first: char, last: char| place(Some(first.into()))..place(Some(u32::from(last) + 1));
            set.iter().flat_map(|range| within(range.start(), range.end())).collect_vec()
        };
        let (mut colours, mut used, mut work) = (vec![0; stretches.len()], 1, 0);
        for members in sets.iter().map(inside) {
            work += members.len();
            limits.check_transitions(work)?;
            let mut fresh = Numbered::default();
            members.into_iter().for_each(|stretch| colours[stretch] = used + fresh.number(colours[stretch]) as usize);
            used += fresh.len();
        }
        let mut numbers = Numbered::default();
        let of_letter = codes.iter().map(|&code| Letter(numbers.number(colours[place(stretch_of(code))]))).collect();
        let class_of = colours.into_iter().map(|colour| Letter(numbers.number(colour))).collect_vec();
        let classes_in = |set| inside(set).into_iter().map(|stretch| class_of[stretch]).sorted().dedup().collect();
        Ok(Self { count: numbers.len(), of_letter, in_set: sets.iter().map(classes_in).collect() })
    }
}
