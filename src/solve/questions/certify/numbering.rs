//! From an outline to numbered steps: each constraint is derived before its first use and deleted
//! after its last.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::hints::Hints;
use super::replay::Outline;
use super::sum::Sum;
use crate::proof::format::{PricedCover, Rule};
use crate::solve::encoding::{Covers, Formula, Lit};
use crate::solve::engines::journal::{Half, Source};

/// The number of "the cost is below the bound". The clauses follow it, and then the covers.
const COST: usize = 1;

struct Writer<'a> {
    rules: Vec<Rule>,
    /// The number of the latest constraint.
    last: usize,
    first_cover: usize,
    covers: Vec<PricedCover>,
    cuts: FxHashMap<Arc<[Lit]>, Cut>,
    /// By address. The outline holds them all.
    halves: FxHashMap<*const Half, Cut>,
    hints: Hints<'a>,
    unneeded: Vec<usize>,
}

#[derive(Default)]
struct Cut {
    number: Option<usize>,
    uses_left: usize,
}

/// The covers that the proof uses, and its steps.
pub(super) fn proof<'a>(
    formula: &Formula,
    covers: &Covers,
    outline: &'a Outline,
    hints: Hints<'a>,
) -> (Vec<PricedCover>, Vec<Rule>) {
    let mut last_uses = vec![None; outline.sums.len()];
    for (index, refutation) in outline.refutations.iter().enumerate() {
        refutation.needs.iter().for_each(|&sum| last_uses[sum] = Some(index));
    }
    let mut writer = Writer::new(
        formula,
        covers,
        hints,
        outline.sums.iter().zip(&last_uses).filter_map(|(sum, used)| used.and(Some(sum))),
    );
    let mut numbers = vec![None; outline.sums.len()];
    // The depths and numbers of the refuted branches that no larger one has replaced yet.
    let mut refuted: Vec<(usize, usize)> = Vec::new();
    for (index, refutation) in outline.refutations.iter().enumerate() {
        writer.delete_unneeded();
        for &sum in refutation.needs.iter().filter(|&&sum| sum > 0).sorted().dedup() {
            let number = *numbers[sum].get_or_insert_with(|| writer.derive_sum(&outline.sums[sum]));
            writer.unneeded.extend((last_uses[sum] == Some(index)).then_some(number));
        }
        let (depth, number) =
            (refutation.decisions.len(), writer.derive_clause(refutation.decisions.iter().map(|&d| !d)));
        while let Some((_, half)) = refuted.pop_if(|(deeper, _)| *deeper > depth) {
            writer.unneeded.push(half);
        }
        refuted.push((depth, number));
    }
    (writer.covers, writer.rules)
}

fn clause_number(index: usize) -> usize {
    COST + 1 + index
}

fn numbered(literals: impl Iterator<Item = Lit>) -> Vec<i64> {
    literals.map(|lit| lit.to_dimacs().into()).collect()
}

impl<'a> Writer<'a> {
    fn new(formula: &Formula, covers: &Covers, hints: Hints<'a>, needed: impl Iterator<Item = &'a Sum<'a>>) -> Self {
        let mut cuts: FxHashMap<Arc<[Lit]>, Cut> = FxHashMap::default();
        let mut halves: FxHashMap<*const Half, Cut> = FxHashMap::default();
        let mut prices: BTreeMap<(usize, usize), u64> = BTreeMap::new();
        for sum in needed {
            for (source, times) in sum.terms.iter() {
                match source {
                    Source::Clause(_) => {}
                    Source::Cut(literals) => cuts.entry(literals).or_default().uses_left += 1,
                    Source::Half(half) => {
                        let uses = &mut halves.entry(Arc::as_ptr(&half)).or_default().uses_left;
                        *uses += 1;
                        for clause in half.clauses.iter().filter(|_| *uses == 1) {
                            if let Source::Cut(literals) = clause {
                                cuts.entry(Arc::clone(literals)).or_default().uses_left += 1;
                            }
                        }
                    }
                    // The least price that serves is the quickest to check.
                    Source::Cover(class, group) => {
                        let price = prices.entry((class as usize, group as usize)).or_default();
                        *price = (*price).max(times.unsigned_abs().div_ceil(sum.scale.unsigned_abs()) as u64);
                    }
                }
            }
        }
        let priced = |((class, group), price)| {
            let earlier = covers.earlier_groups(class, group).iter().rev().map(|&group| group as usize);
            PricedCover(class, group, price, earlier.collect())
        };
        let covers: Vec<PricedCover> = prices.into_iter().map(priced).collect();
        let first_cover = clause_number(formula.clauses().len());
        Self {
            rules: Vec::new(),
            last: first_cover + covers.len() - 1,
            first_cover,
            covers,
            cuts,
            halves,
            hints,
            unneeded: Vec::new(),
        }
    }

    fn derive(&mut self, rule: Rule) -> usize {
        self.rules.push(rule);
        self.last += 1;
        self.last
    }

    fn derive_clause(&mut self, literals: impl Iterator<Item = Lit>) -> usize {
        self.derive(Rule::Rup(numbered(literals)))
    }

    fn derive_cut(&mut self, literals: &[Lit]) -> usize {
        let clause = numbered(literals.iter().copied());
        let rule = match self.hints.find(literals) {
            Some(indices) => Rule::RupFrom(clause, indices.into_iter().map(clause_number).collect()),
            None => Rule::Rup(clause),
        };
        self.derive(rule)
    }

    fn derive_sum(&mut self, sum: &'a Sum) -> usize {
        let mut terms = vec![(COST, sum.scale.unsigned_abs())];
        terms.extend(sum.terms.iter().map(|(source, times)| (self.use_row(source), times.unsigned_abs())));
        self.derive(Rule::Pol(terms))
    }

    /// The number of a row, which is derived if it has none yet.
    fn use_row(&mut self, source: Source) -> usize {
        match source {
            Source::Clause(index) => clause_number(index),
            Source::Cut(literals) => self.use_cut(literals),
            Source::Half(half) => self.use_half(&half),
            Source::Cover(class, group) => {
                let is_earlier = |other: &PricedCover| (other.0, other.1) < (class as usize, group as usize);
                self.first_cover + self.covers.partition_point(is_earlier)
            }
        }
    }

    fn use_half(&mut self, half: &Arc<Half>) -> usize {
        let Cut { number, uses_left } = self.halves[&Arc::as_ptr(half)];
        let number = number.unwrap_or_else(|| {
            let clauses = half.clauses.iter().map(|clause| self.use_row(clause.clone())).collect();
            self.derive(Rule::Half(clauses, numbered(half.axioms.iter().copied())))
        });
        self.halves.insert(Arc::as_ptr(half), Cut { number: Some(number), uses_left: uses_left - 1 });
        self.unneeded.extend((uses_left == 1).then_some(number));
        number
    }

    fn use_cut(&mut self, literals: Arc<[Lit]>) -> usize {
        let Cut { number, uses_left } = self.cuts[&literals];
        let number = number.unwrap_or_else(|| self.derive_cut(&literals));
        self.cuts.insert(literals, Cut { number: Some(number), uses_left: uses_left - 1 });
        self.unneeded.extend((uses_left == 1).then_some(number));
        number
    }

    fn delete_unneeded(&mut self) {
        if !self.unneeded.is_empty() {
            self.rules.push(Rule::Del(std::mem::take(&mut self.unneeded)));
        }
    }
}
