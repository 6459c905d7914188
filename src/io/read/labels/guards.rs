//! Transitions that carry formulas over propositions. A letter is one valuation of them all.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::formula::{self, Solver, Step};
use crate::automata::{State, split_number};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::ordering::Ordered;
use crate::io::read::draft::Draft;
use crate::io::read::scan::brief;

/// With more propositions than this, letters are numbers, and runs of them stay classes.
const MOST_SPELT: u32 = 10;
/// An alphabet has at most 2^56 letters.
const MOST_PROPOSITIONS: usize = 56;

/// The number of a guard.
#[derive(Clone, Copy)]
pub struct Guard(u32);

pub struct Guarded<'a> {
    limits: &'a Limits,
    names: Vec<&'a str>,
    /// Set if the propositions are the places of a bit vector, and have no names.
    width: Option<usize>,
    formulas: Vec<Vec<Step>>,
    steps: usize,
    parsed: FxHashMap<&'a str, Guard>,
    arrows: Vec<(State, Guard, State)>,
}

impl<'a> Guarded<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        let (names, formulas, arrows) = Default::default();
        Self { limits, names, width: None, formulas, steps: 0, parsed: FxHashMap::default(), arrows }
    }

    /// For guards that are patterns of this many bits.
    pub fn over_bits(width: usize, limits: &'a Limits) -> Result<Self> {
        check_count(width)?;
        Ok(Self { width: Some(width), ..Self::new(limits) })
    }

    /// The number of a proposition.
    pub fn proposition(&mut self, name: &'a str) -> Result<u32> {
        let name = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(name);
        if !self.names.contains(&name) {
            check_count(self.names.len() + 1)?;
            self.names.push(name);
        }
        Ok(self.names.iter().take_while(|&&other| other != name).count() as u32)
    }

    pub fn propositions(&self) -> usize {
        self.width.unwrap_or(self.names.len())
    }

    pub fn add(&mut self, formula: Vec<Step>) -> Result<Guard> {
        self.steps += formula.len() + 4;
        self.limits.check_transitions(self.steps)?;
        self.formulas.push(formula);
        Ok(Guard(self.formulas.len() as u32 - 1))
    }

    /// The guard of a text, which `parse` sees only the first time.
    pub fn once(&mut self, text: &'a str, parse: impl FnOnce(&mut Self) -> Result<Vec<Step>>) -> Result<Guard> {
        if let Some(&guard) = self.parsed.get(text) {
            return Ok(guard);
        }
        let guard = parse(self).and_then(|formula| self.add(formula))?;
        self.parsed.insert(text, guard);
        Ok(guard)
    }

    /// A formula over named propositions, such as `a & !b`.
    pub fn formula(&mut self, text: &'a str) -> Result<Guard> {
        self.once(text, |guarded| {
            formula::parse(text, guarded.limits, |name, steps| {
                steps.push(match constant(name) {
                    Some(value) => Step::Constant(value),
                    None => Step::Variable(guarded.proposition(name)?),
                });
                Ok(())
            })
        })
    }

    /// A pattern such as `01X`.
    pub fn pattern(&mut self, text: &'a str) -> Result<Guard> {
        self.once(text, |guarded| guarded.cube(text.bytes()))
    }

    pub fn cube(&self, bits: impl Iterator<Item = u8> + Clone) -> Result<Vec<Step>> {
        let width = self.propositions();
        if bits.clone().count() != width || !bits.clone().all(|bit| b"01xX?-".contains(&bit)) {
            return Err(Error::input(format!("expected {width} bits, each 0, 1 or X")));
        }
        Ok(formula::cube(bits.enumerate().filter(|(_, bit)| bit.is_ascii_digit()).map(|(i, bit)| (i, bit == b'1'))))
    }

    pub fn push(&mut self, source: State, guard: Guard, target: State) -> Result<()> {
        self.arrows.push((source, guard, target));
        self.limits.check_transitions(self.arrows.len())
    }

    /// Declares every valuation as a letter, and adds the transitions.
    pub fn interpret(mut self, draft: &mut Draft) -> Result<()> {
        let bits = self.propositions() as u32;
        // From the lowest bit up. Names are sorted, so that two files agree on their letters.
        let order: Vec<usize> = match self.width {
            Some(width) => (0..width).rev().collect(),
            None => (0..self.names.len()).ordered_by_key(|&i| natural(self.names[i])).collect(),
        };
        let bit_of: Vec<usize> = (0..order.len()).ordered_by_key(|&bit| order[bit]).collect();
        let (mut solver, mut runs) = (Solver::new(self.limits), Vec::new());
        for mut formula in std::mem::take(&mut self.formulas) {
            for step in &mut formula {
                if let Step::Variable(variable) = step {
                    *variable = bit_of[*variable as usize] as u32;
                }
            }
            runs.push(solver.runs(&formula, bits)?);
        }
        let borders: Vec<u64> = if bits <= MOST_SPELT {
            (0..=1 << bits).collect()
        } else {
            let ends = runs.iter().flatten().flat_map(|run| [*run.start(), run.end() + 1]);
            ends.chain([0, 1 << bits]).sorted_unstable().dedup().collect()
        };
        let position = |border: u64| borders.partition_point(|&other| other < border);
        let spans = |guard: usize| runs[guard].iter().map(|run| position(*run.start())..position(run.end() + 1));
        let spans: Vec<Vec<_>> = (0..runs.len()).map(|guard| spans(guard).collect()).collect();
        let sizes: Vec<usize> = spans.iter().map(|spans| spans.iter().map(|span| span.len()).sum()).collect();
        self.limits.check_letters(borders.len() - 1)?;
        self.limits.check_table(draft.states().count(), borders.len() - 1)?;
        self.limits.check_transitions(self.arrows.iter().map(|arrow| sizes[arrow.1.0 as usize]).sum())?;
        let mut letters = Vec::new();
        for (&first, &end) in borders.iter().tuple_windows() {
            let letter = match bits {
                ..=MOST_SPELT => draft.letter(self.spell(first, &order)),
                _ if first + 1 == end => draft.letter(first.to_string()),
                _ => draft.class("", first, end - 1),
            }?;
            draft.declare(letter);
            letters.push(letter);
        }
        for &(source, guard, target) in &self.arrows {
            let mut read = spans[guard.0 as usize].iter().flat_map(|span| &letters[span.clone()]);
            read.try_for_each(|&letter| draft.transition(source, &[letter], target))?;
        }
        Ok(())
    }

    fn spell(&self, valuation: u64, order: &[usize]) -> String {
        match self.width {
            _ if order.is_empty() => "true".to_owned(),
            Some(width) => format!("{valuation:0width$b}"),
            None => {
                let literal = |(bit, &number): (usize, &usize)| {
                    let name = self.names[number];
                    let quote = if name.chars().all(formula::is_in_name) { "" } else { "\"" };
                    format!("{}{quote}{name}{quote}", if valuation >> bit & 1 == 1 { "" } else { "!" })
                };
                order.iter().enumerate().map(literal).join("&")
            }
        }
    }

    /// What a letter is, for a note.
    pub fn explain(&self) -> String {
        let count = self.propositions();
        let lowest = self.names.iter().min_by_key(|name| natural(name));
        let spelling = match lowest {
            _ if count <= MOST_SPELT as usize => String::new(),
            Some(name) => format!(", as a number whose lowest bit is {}", brief(name)),
            None => ", as a binary number".to_owned(),
        };
        format!("a letter is one valuation of {count} proposition{}{spelling}", if count == 1 { "" } else { "s" })
    }
}

pub fn constant(name: &str) -> Option<bool> {
    let name = name.strip_prefix('\\').unwrap_or(name);
    let is_among = |names: [&str; 2]| names.iter().any(|known| name.eq_ignore_ascii_case(known));
    is_among(["true", "1"]).then_some(true).or(is_among(["false", "0"]).then_some(false))
}

fn natural(name: &str) -> (&str, Option<u64>) {
    split_number(name).map_or((name, None), |(prefix, number)| (prefix, Some(number)))
}

fn check_count(propositions: usize) -> Result<()> {
    if propositions > MOST_PROPOSITIONS {
        return Err(Error::limit(format!("more than {MOST_PROPOSITIONS} propositions: too many letters")));
    }
    Ok(())
}
