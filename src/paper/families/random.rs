//! Random automata and graphs.

use rustc_hash::FxHashSet;

use super::{alphabet, at_least};
use crate::automata::{Dfa, Dsa, Letter, State};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::random::Random;
use crate::paper::reduction::Graph;

/// A draw is canonical with a probability that does not shrink with its size, so few are needed.
const DRAWS: usize = 200;

/// A canonical DFA with exactly this many states, each accepting with probability `accepting`.
///
/// A random tree makes every state reachable, and the other transitions are uniform. A draw with
/// equivalent states is thrown away.
pub fn random_dfa(states: usize, letters: usize, accepting: f64, seed: u64, limits: &Limits) -> Result<Dfa> {
    at_least(1, states, "number of states")?;
    at_least(1, letters, "number of letters")?;
    if !(accepting > 0.0 && accepting < 1.0) {
        return Err(Error::input(format!("the share of accepting states must lie between 0 and 1, not {accepting}")));
    }
    limits.check_table(states, letters)?;
    let (alphabet, mut random) = (alphabet(letters, limits)?, Random::new(seed));
    for _ in 0..DRAWS {
        let mut table: Vec<State> = (0..states * letters).map(|_| State::new(random.below(states))).collect();
        let mut unused = Vec::new();
        for state in 1..states {
            unused.extend((state - 1) * letters..state * letters);
            table[unused.swap_remove(random.below(unused.len()))] = State::new(state);
        }
        let accepts = (0..states).map(|_| random.fraction() < accepting).collect();
        let dfa = Dfa::from_table(alphabet.clone(), accepts, table).canonical();
        if dfa.state_count() == states {
            return Ok(dfa);
        }
    }
    Err(Error::input(format!(
        "none of {DRAWS} draws had {states} distinct states: move the share of accepting states towards 0.5"
    )))
}

/// A random DSA, whose size bounds the minimum for its language from above.
///
/// Each state has `labels` labels of 2 to `longest` letters. One of them leads to the next state,
/// and the last state accepts.
pub fn planted_dsa(
    states: usize,
    letters: usize,
    labels: usize,
    longest: usize,
    seed: u64,
    limits: &Limits,
) -> Result<Dsa> {
    at_least(1, states, "number of states")?;
    at_least(1, letters, "number of letters")?;
    at_least(1, labels, "number of labels")?;
    at_least(2, longest, "longest length")?;
    limits.check_table(states.saturating_mul(labels).saturating_mul(longest), letters)?;
    let of_length = |length: usize| letters.saturating_pow(length.min(64) as u32);
    let words = (2..=longest).map(of_length).fold(0, usize::saturating_add);
    if labels > words {
        return Err(Error::input(format!("there are only {words} words of length 2 to {longest}, not {labels}")));
    }
    let mut random = Random::new(seed);
    let accepting = (0..states).map(|state| state == states - 1).collect();
    let mut dsa = Dsa::new(alphabet(letters, limits)?, State(0), accepting)?;
    for source in 0..states {
        let mut drawn = FxHashSet::default();
        while drawn.len() < labels {
            let length = 2 + random.below(longest - 1);
            let label: Vec<Letter> = (0..length).map(|_| Letter::new(random.below(letters))).collect();
            let target = if drawn.is_empty() { (source + 1) % states } else { random.below(states) };
            if drawn.insert(label.clone()) {
                dsa.add_transition(State::new(source), &label, State::new(target))?;
            }
        }
    }
    Ok(dsa)
}

/// A graph without loops: a random tree, as far as the edges suffice, and then uniform edges.
pub fn random_graph(vertices: usize, edges: usize, seed: u64, limits: &Limits) -> Result<Graph> {
    Graph::check_size(vertices, edges, limits)?;
    let pairs = vertices.saturating_mul(vertices.saturating_sub(1)) / 2;
    if edges > pairs {
        return Err(Error::input(format!("{vertices} vertices have at most {pairs} edges, not {edges}")));
    }
    let mut random = Random::new(seed);
    let mut drawn: FxHashSet<(usize, usize)> =
        (2..=vertices).take(edges).map(|v| (1 + random.below(v - 1), v)).collect();
    while drawn.len() < edges {
        let (u, v) = (1 + random.below(vertices), 1 + random.below(vertices));
        if u != v {
            drawn.insert((u.min(v), u.max(v)));
        }
    }
    Graph::new(vertices, drawn)
}
