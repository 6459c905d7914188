//! Test words for a DSA, which catch every single fault that changes its language.

mod choice;
mod mutants;
mod pool;
mod routes;

use self::choice::Chooser;
use self::mutants::Mutants;
use self::routes::Routes;
use super::alphabet::{Alphabet, Letter};
use super::dsa::Dsa;
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::ordering::Order;

/// A word, and the verdict that an implementation must give on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestWord {
    /// The letters. For a class of letters, any one of them will do.
    pub word: Vec<Letter>,
    /// Whether the word is in the language.
    pub accepted: bool,
}

/// What [`test_suite`] returns.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestSuite {
    /// The DSA's letters.
    pub alphabet: Alphabet,
    /// The words, shortest first.
    pub tests: Vec<TestWord>,
    /// How many transitions the words fire.
    pub fired: usize,
    /// How many other transitions there are. No word fires them.
    pub unfired: usize,
    /// How many single faults the words catch.
    pub caught: u64,
    /// How many other single faults there are. None of them changes the language.
    pub harmless: u64,
}

impl TestSuite {
    /// The letters in all the words together.
    pub fn letters(&self) -> usize {
        self.tests.iter().map(|test| test.word.len()).sum()
    }
}

/// A short list of words that fires every transition that can fire, and on which every DSA with a
/// single fault and another language gives some wrong verdict. A fault is a transition dropped, a
/// transition sent to another state, or the acceptance of a state flipped.
///
/// Each fault is tried, so the time grows with transitions × states × the length of the words. It
/// fails if the words outgrow the limit on tables, or when the time given to [`Limits::within`] is up.
///
/// ```
/// let dsa: dsamin::Dsa = "dsa\nalphabet a b\ninitial p\naccepting q\np aab -> q\nq aab -> q".parse()?;
/// let suite = dsamin::test_suite(&dsa, &dsamin::Limits::default())?;
/// let words: Vec<_> = suite.tests.iter().map(|test| (dsa.alphabet().spell(&test.word), test.accepted)).collect();
/// assert_eq!(words, [("".into(), false), ("aabaab".into(), true)]);
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn test_suite(dsa: &Dsa, limits: &Limits) -> Result<TestSuite> {
    let mutants = Mutants::new(dsa);
    let routes = Routes::new(&mutants);
    let mut chooser = Chooser::new(&mutants, &routes, limits);
    chooser.check_depth()?;
    // The words for distant transitions pass the near ones, and catch many of their faults on the way.
    routes.transitions.iter().rev().try_for_each(|&transition| chooser.cover_transition(transition))?;
    routes.states.iter().try_for_each(|&state| chooser.cover_state(state))?;

    let Chooser { pool, caught, .. } = chooser;
    let mut tests: Vec<TestWord> = pool.into_needed().map(|(word, accepted)| TestWord { word, accepted }).collect();
    tests.order_by(|a, b| (a.word.len(), &a.word).cmp(&(b.word.len(), &b.word)));
    let (transitions, fired) = (dsa.transitions().count(), routes.transitions.len());
    let faults = (transitions as u64 + 1) * dsa.state_count() as u64;
    let alphabet = dsa.alphabet().clone();
    Ok(TestSuite { alphabet, tests, fired, unfired: transitions - fired, caught, harmless: faults - caught })
}
