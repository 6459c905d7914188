//! DSAs over single characters, run straight from the definition.

use dsamin::{Alphabet, Dsa, Letter, State};

#[derive(Clone, Debug)]
pub struct Model {
    pub letters: &'static str,
    pub initial: usize,
    pub accepting: Vec<bool>,
    pub transitions: Vec<(usize, String, usize)>,
}

impl Model {
    /// Up to `states` states with up to four labels each, and no care for whether they can fire.
    pub fn random(letters: &'static str, states: usize, seed: u64) -> Self {
        let mut bits = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
        let mut below = |bound: usize| {
            bits ^= bits << 13;
            bits ^= bits >> 7;
            bits ^= bits << 17;
            (bits >> 20) as usize % bound
        };
        let states = 1 + below(states);
        let mut transitions: Vec<(usize, String, usize)> = Vec::new();
        for source in 0..states {
            for _ in 0..below(5) {
                let label: String = (0..=below(3)).map(|_| letters.as_bytes()[below(letters.len())] as char).collect();
                if !transitions.iter().any(|(p, other, _)| (*p, other) == (source, &label)) {
                    transitions.push((source, label, below(states)));
                }
            }
        }
        Self { letters, initial: 0, accepting: (0..states).map(|_| below(2) == 0).collect(), transitions }
    }

    pub fn dsa(&self) -> Dsa {
        let alphabet = Alphabet::new(self.letters.chars()).unwrap();
        let mut dsa = Dsa::new(alphabet.clone(), State::new(self.initial), self.accepting.clone()).unwrap();
        for (source, label, target) in &self.transitions {
            dsa.add_transition(State::new(*source), &spelt(&alphabet, label), State::new(*target)).unwrap();
        }
        dsa
    }

    /// The transitions that fire, each with the length of the word so far.
    pub fn moves(&self, mut state: usize, word: &str) -> Vec<(usize, &(usize, String, usize))> {
        let (mut moves, mut start) = (Vec::new(), 0);
        for end in 1..=word.len() {
            let matching =
                self.transitions.iter().filter(|(p, label, _)| *p == state && word[start..end].ends_with(label));
            if let Some(transition) = matching.max_by_key(|(_, label, _)| label.len()) {
                (state, start) = (transition.2, end);
                moves.push((end, transition));
            }
        }
        moves
    }

    pub fn accepts(&self, word: &str) -> bool {
        let (end, state) = self.moves(self.initial, word).last().map_or((0, self.initial), |(end, t)| (*end, t.2));
        end == word.len() && self.accepting[state]
    }
}

pub fn spelt(alphabet: &Alphabet, word: &str) -> Vec<Letter> {
    word.chars().map(|c| alphabet.find(&c.to_string()).unwrap()).collect()
}

/// Every word of at most this length.
pub fn words(letters: &str, length: usize) -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(words.iter().flat_map(|w| letters.chars().map(move |c| format!("{w}{c}"))).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(length + 1).flatten().collect()
}
