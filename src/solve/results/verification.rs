//! Whether two automata have the same language.

use serde::{Serialize, Serializer};
use serde_json::json;

use crate::automata::Automaton;
use crate::automata::verifier::distinguish;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// The answer of [`verify`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// The names of the letters of a shortest word that only one accepts, if there is any.
    pub witness: Option<Vec<String>>,
    /// Whether there is a witness, and the first automaton is the one that accepts it.
    pub first_accepts: bool,
}

impl Verification {
    /// Whether the languages are the same.
    pub fn is_equivalent(&self) -> bool {
        self.witness.is_none()
    }
}

/// Compares two languages over the union of their alphabets. A DFA rejects the letters that it lacks, and a DSA
/// waits through them.
///
/// ```
/// use dsamin::{Dfa, Limits, verify};
/// let (first, second) = (Dfa::from_regex("(ab)*")?.into(), Dfa::from_regex("(ab)*|b")?.into());
/// let found = verify(&first, &second, &Limits::default())?;
/// assert_eq!((found.witness, found.first_accepts), (Some(vec!["b".to_owned()]), false));
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn verify(first: &Automaton, second: &Automaton, limits: &Limits) -> Result<Verification> {
    let Some(names) = distinguish(first, second, limits)? else {
        return Ok(Verification { witness: None, first_accepts: false });
    };
    let alphabet = first.alphabet().union(second.alphabet())?;
    let first_accepts = first.widened(&alphabet, limits)?.accepts(&alphabet.word(&names)?);
    Ok(Verification { witness: Some(names), first_accepts })
}

/// The keys `equivalent`, `witness` and `accepted_by`.
impl Serialize for Verification {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let side = self.witness.as_ref().map(|_| if self.first_accepts { "first" } else { "second" });
        json!({"equivalent": self.is_equivalent(), "witness": self.witness, "accepted_by": side}).serialize(serializer)
    }
}
