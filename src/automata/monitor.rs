//! Watching a stream for the moments at which it is accepted.

use super::alphabet::Letter;
use super::dsa::{Dsa, Transition};
use super::matcher::Node;
use super::state::State;
use super::steps::{Arrival, Steps};

/// Runs a DSA over a stream of any length, at two table look-ups a letter.
///
/// It takes longer to set up than a [`Runner`](super::Runner), and is several times as fast.
///
/// ```
/// let dsa: dsamin::Dsa = "dsa\nalphabet a b\ninitial p\naccepting q\np ab -> q\nq ab -> q".parse()?;
/// let mut monitor = dsamin::Monitor::new(&dsa);
/// let word = dsa.alphabet().parse_word("aabbab")?;
/// let alerts: Vec<u64> = word.into_iter().filter_map(|letter| monitor.read(letter).then(|| monitor.position())).collect();
/// assert_eq!(alerts, [3, 6]);
/// # Ok::<(), dsamin::Error>(())
/// ```
#[derive(Debug)]
pub struct Monitor<'a> {
    steps: Steps<'a>,
    /// The start of a label that the last letter ended, before any move.
    seen: Node,
    at: Arrival,
    position: u64,
    moves: u64,
    last_move: u64,
}

impl<'a> Monitor<'a> {
    /// Starts at the initial state.
    pub fn new(dsa: &'a Dsa) -> Self {
        let at = Arrival::entering(dsa, dsa.initial());
        Self { steps: Steps::new(dsa), seen: at.node, at, position: 0, moves: 0, last_move: 0 }
    }

    /// Reads a letter of the DSA's alphabet, and says whether the word up to it is accepted.
    #[inline]
    pub fn read(&mut self, letter: Letter) -> bool {
        self.seen = self.steps.extend(self.at.node, letter);
        self.at = self.steps.arrive(self.seen);
        self.position += 1;
        self.moves += u64::from(self.at.moved);
        self.last_move = if self.at.moved { self.position } else { self.last_move };
        self.at.accepted
    }

    /// Whether the word read so far is accepted.
    pub fn is_accepting(&self) -> bool {
        self.at.accepted
    }

    /// The transition that the last letter fired, if any.
    pub fn fired(&self) -> Option<Transition<'a>> {
        self.steps.matcher.nodes()[self.seen as usize].fires
    }

    /// The state of the last move.
    pub fn state(&self) -> State {
        self.steps.matcher.nodes()[self.at.node as usize].state
    }

    /// How many letters have been read.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// How many moves have been made.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// How many letters have been read since the last move.
    pub fn pending(&self) -> u64 {
        self.position - self.last_move
    }
}
