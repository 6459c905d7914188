//! "Is there a DSA of size at most K?" as one static formula. `encodings/direct.md` has the proofs.
//!
//! It uses nothing that the lazy encoding knows about which labels are needed, so that each checks the other.

mod cnf;
mod reading;
mod slots;

pub(crate) use cnf::{Cnf, Counter, Name, constant};
pub(crate) use reading::read_dsa;

use super::Lit;
use crate::automata::{Alphabet, Dfa, Symbol};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_MEMORY};
use crate::base::message::message;

/// Memory for a clause here and in a solver.
const BYTES_PER_CLAUSE: u64 = 160;

#[derive(Debug)]
pub(crate) struct Direct {
    /// The canonical DFA with each class of letters spelt out, which the variables speak of.
    pub dfa: Dfa,
    pub cnf: Cnf,
    /// Entry `v`, for `v` up to K, is true if the size exceeds `v`.
    pub exceeds: Vec<Lit>,
}

impl Direct {
    /// The formula whose models are the DSAs of at most this size. Refuses at once if it is too large.
    pub fn new(canonical: &Dfa, size: u64, limits: &Limits) -> Result<Self> {
        Self::check_size(canonical, size, limits)?;
        let dfa = spelt_out(canonical)?;
        let (cnf, exceeds) = slots::encode(&dfa, size as usize);
        Ok(Self { dfa, cnf, exceeds })
    }

    pub fn check_size(canonical: &Dfa, size: u64, limits: &Limits) -> Result<()> {
        let (states, letters) = (canonical.state_count() as u64, canonical.alphabet().size());
        let clauses = states.saturating_add(size).saturating_pow(3).saturating_mul(letters.max(1));
        let most = (limits.solver_bytes / BYTES_PER_CLAUSE).min(1 << 28);
        if clauses > most {
            return Err(Error::limit(message![
                format!(
                    "the direct encoding for size {size} is too large: letters × (states + size)³ = \
                 {letters} × ({states} + {size})³ is above {most} (use the lazy encoding, or raise "
                ),
                MAX_MEMORY,
                ")"
            ]));
        }
        Ok(())
    }

    /// The names of the variables that are true in a model.
    pub fn facts<'a>(&'a self, model: &'a [bool]) -> impl Iterator<Item = Name<'a>> {
        self.cnf.names.iter().zip(model).filter(|(_, value)| **value).map(|(&name, _)| name)
    }
}

/// The same states, with a column for each single letter.
fn spelt_out(canonical: &Dfa) -> Result<Dfa> {
    let alphabet = canonical.alphabet();
    let names = |symbol: &Symbol| match symbol {
        Symbol::Single(name) => vec![name.clone()],
        Symbol::Class { prefix, first, last } => (*first..=*last).map(|number| format!("{prefix}{number}")).collect(),
    };
    let (columns, names): (Vec<_>, Vec<_>) =
        alphabet.letters().flat_map(|a| names(alphabet.symbol(a)).into_iter().map(move |name| (a, name))).unzip();
    let table = canonical.states().flat_map(|state| columns.iter().map(move |&letter| canonical.step(state, letter)));
    let accepting = canonical.states().map(|state| canonical.is_accepting(state)).collect();
    Ok(Dfa::from_table(Alphabet::new(names)?, accepting, table.collect()))
}
