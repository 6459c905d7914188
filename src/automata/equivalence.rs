//! Language equivalence with a shortest witness, by Hopcroft and Karp's union-find.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use super::alphabet::Letter;
use super::dfa::Dfa;
use super::state::State;

/// A pair of states that one word reaches, with the pair and the letter before it.
struct Visit {
    left: State,
    right: State,
    via: Option<(usize, Letter)>,
}

impl Dfa {
    /// A shortest word that exactly one of the two accepts. Both must have the same alphabet.
    pub(crate) fn difference(&self, other: &Self) -> Option<Vec<Letter>> {
        debug_assert_eq!(self.alphabet(), other.alphabet());
        let (left, right) = (self.completed(), other.completed());
        // The right DFA's states come after the left one's.
        let place_right = |state: State| left.state_count().strict_add(state.index());
        let mut leaders: Vec<usize> = (0..left.state_count().strict_add(right.state_count())).collect();
        let mut merge = |p: State, q: State| {
            let (x, y) = (find(&mut leaders, p.index()), find(&mut leaders, place_right(q)));
            leaders[y] = x;
            x != y
        };
        let letters: Vec<Letter> = left.groups().meet(right.groups()).firsts().collect();
        merge(left.initial(), right.initial());
        // Breadth first: a skipped pair follows from pairs no deeper, so the first mismatch is a shortest.
        let mut visits = vec![Visit { left: left.initial(), right: right.initial(), via: None }];
        let mut done = 0;
        while let Some(&Visit { left: p, right: q, .. }) = visits.get(done) {
            if left.is_accepting(p) != right.is_accepting(q) {
                let steps = std::iter::successors(visits[done].via, |&(before, _)| visits[before].via);
                let mut word: Vec<Letter> = steps.map(|(_, letter)| letter).collect();
                word.reverse();
                return Some(word);
            }
            for &letter in &letters {
                let (p, q) = (left.step(p, letter), right.step(q, letter));
                if merge(p, q) {
                    visits.push(Visit { left: p, right: q, via: Some((done, letter)) });
                }
            }
            done = done.strict_add(1);
        }
        None
    }
}

fn find(leaders: &mut [usize], mut item: usize) -> usize {
    while leaders[item] != item {
        leaders[item] = leaders[leaders[item]];
        item = leaders[item];
    }
    item
}
