//! Seeded families of languages and graphs. One seed gives one instance on every platform.
//!
//! ```
//! use dsamin::{Limits, families};
//! let dfa = families::m_star(10, &Limits::default())?;
//! assert_eq!((dfa.state_count(), dfa.size()), (5, 105));
//! # Ok::<(), dsamin::Error>(())
//! ```

mod keywords;
mod paper;
mod random;

pub use keywords::{Occurrence, keywords, random_keywords};
pub use paper::{ends_with_alphabet, if_else, m_star, m_star_star};
pub use random::{planted_dsa, random_dfa, random_graph};

use crate::automata::Alphabet;
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_STATES};

/// The letters `a`, `b`, … if 26 suffice, else `x0`, `x1`, ….
fn alphabet(letters: usize, limits: &Limits) -> Result<Alphabet> {
    if letters > limits.states {
        return Err(Error::past(MAX_STATES, format!("more than {} letters", limits.states)));
    }
    if letters <= 26 {
        return Alphabet::new(('a'..='z').take(letters));
    }
    Alphabet::new((0..letters).map(|number| format!("x{number}")))
}

fn at_least(least: usize, given: usize, what: &str) -> Result<()> {
    if given < least {
        return Err(Error::input(format!("the {what} must be at least {least}, not {given}")));
    }
    Ok(())
}
