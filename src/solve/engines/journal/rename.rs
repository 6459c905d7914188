//! Moves inferences from one thread's copy of the formula to the merged one.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::rows::{Half, Source};
use crate::solve::encoding::{Lit, Renaming};

/// A row that several sums share stays shared. The old rows are held, so that no address comes twice.
pub(super) struct Renamer {
    renaming: Renaming,
    done: FxHashMap<*const (), (Source, Source)>,
}

impl Renamer {
    pub fn new(renaming: Renaming) -> Self {
        Self { renaming, done: FxHashMap::default() }
    }

    pub fn source(&mut self, source: &Source) -> Source {
        let address = match source {
            Source::Clause(number) => return Source::Clause(self.renaming.clauses[*number]),
            Source::Cover(..) => return source.clone(),
            Source::Cut(cut) => Arc::as_ptr(cut).cast(),
            Source::Half(half) => Arc::as_ptr(half).cast(),
        };
        if let Some((_, renamed)) = self.done.get(&address) {
            return renamed.clone();
        }
        let renamed = match source {
            Source::Cut(cut) => Source::Cut(self.literals(cut)),
            Source::Half(half) => Source::Half(Arc::new(Half {
                clauses: half.clauses.iter().map(|clause| self.source(clause)).collect(),
                axioms: self.literals(&half.axioms),
                terms: half.terms.iter().map(|&(var, times)| (self.renaming.nodes[var], times)).collect(),
                least: half.least,
            })),
            Source::Clause(_) | Source::Cover(..) => unreachable!("these have no address"),
        };
        self.done.insert(address, (source.clone(), renamed.clone()));
        renamed
    }

    fn literals<T: FromIterator<Lit>>(&self, literals: &[Lit]) -> T {
        literals.iter().map(|lit| Lit::new(self.renaming.nodes[lit.var()], lit.is_positive())).collect()
    }
}
