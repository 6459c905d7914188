//! Letters that no set of a pattern tells apart. Automata are built over these classes, however large the alphabet is.

use itertools::Itertools;
use regex_syntax::hir::ClassUnicode;

use crate::automata::{Groups, Letter};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::ordering::Ordered;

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
            |code: char| borders[..borders.partition_point(|&border| border <= u32::from(code))].last().copied();
        let stretches = codes.iter().map(|&code| stretch_of(code)).dedup().ordered().dedup().collect_vec();
        let place = |stretch: Option<u32>| stretches.partition_point(|&other| other < stretch);
        let inside = |set: &ClassUnicode| {
            let within = |first: char, last: char| place(Some(first.into()))..place(Some(u32::from(last) + 1));
            set.iter().flat_map(|range| within(range.start(), range.end())).map(Letter::new).collect_vec()
        };
        let (mut insides, mut work) = (Vec::new(), 0);
        for set in sets {
            insides.push(inside(set));
            work += insides.last().map_or(0, Vec::len);
            limits.check_transitions(work)?;
        }
        let alike = Groups::respecting(stretches.len(), &insides);
        let stretch_of_letter = codes.iter().map(|&code| Letter::new(place(stretch_of(code)))).collect_vec();
        let groups = Groups::by_key(stretch_of_letter.iter().map(|&stretch| alike.of(stretch)));
        let of_letter = (0..codes.len()).map(|letter| Letter::new(groups.of(Letter::new(letter)))).collect_vec();
        let mut class_of = vec![Letter::new(0); stretches.len()];
        stretch_of_letter.iter().zip(&of_letter).for_each(|(stretch, &class)| class_of[stretch.index()] = class);
        let classes_in = |set: Vec<Letter>| set.iter().map(|s| class_of[s.index()]).sorted_unstable().dedup().collect();
        Ok(Self { count: groups.count(), of_letter, in_set: insides.into_iter().map(classes_in).collect() })
    }
}
