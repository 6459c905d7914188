//! Automata to draw.

use dsamin::families::{if_else, planted_dsa, random_dfa};
use dsamin::output::{DrawOptions, OutputFormat, write_with};
use dsamin::{Alphabet, Automaton, Dsa, Letter, Limits, State, Symbol};

/// Letters that mean something to DOT, XML, TeX or the labels' own notation.
pub const AWKWARD: &[&str] = &[
    "\"", "'", "\\", "<", ">", "&", "%", "$", "_", "#", "^", "~", "{", "}", "[", "(", ")", "*", "`", "!", "-", ".",
    " ", "\n", "\r", "\t", "\0", ",", "Σ", "∖", "–", "·", "…", "ε", "λ", "é", "ß", "Ð", "日", "😀", "א", "\u{301}",
    "\u{a0}", "\u{202e}", "\u{ffff}", "", "ab", "a,b", "\\n", "\\N", "&amp;", "]]>", "%22", "\\end", "^^M", "a", "b",
    "c", "d", "p1", "p2", "p3", "p4", "p05", "9", "10",
];

pub fn drawn(automaton: &Automaton, format: OutputFormat) -> String {
    drawn_with(automaton, format, |_| ())
}

pub fn drawn_with(automaton: &Automaton, format: OutputFormat, change: impl FnOnce(&mut DrawOptions)) -> String {
    let (mut options, mut bytes) = (DrawOptions::default(), Vec::new());
    change(&mut options);
    write_with(automaton, format, &options, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn dsa(
    alphabet: Alphabet,
    states: usize,
    transitions: impl IntoIterator<Item = (usize, Vec<usize>, usize)>,
) -> Dsa {
    let mut dsa = Dsa::new(alphabet, State::new(0), (0..states).map(|state| state % 2 == 1).collect()).unwrap();
    for (source, word, target) in transitions {
        let word: Vec<Letter> = word.into_iter().map(Letter::new).collect();
        dsa.add_transition(State::new(source), &word, State::new(target)).unwrap();
    }
    dsa
}

/// Every awkward letter as a state's name and on edges: alone, in a word, in a set and left out of one.
pub fn awkward() -> Automaton {
    let n = AWKWARD.len();
    let alone = (0..n).map(|i| (i, vec![i], i / 4));
    let words = (0..n).map(|i| (i, vec![i, (i + 7) % n, i], i));
    let sets = (0..n).flat_map(|i| (1..4).map(move |j| (i, vec![(i + j) % n, 0], i / 4)));
    let all_but = (0..n).flat_map(|i| (0..n).filter(move |&j| j != i).map(move |j| (i, vec![j, 1, 2, 3], i)));
    let dsa = dsa(Alphabet::new(AWKWARD.iter().copied()).unwrap(), n, alone.chain(words).chain(sets).chain(all_but));
    dsa.with_names(AWKWARD.iter().map(|&name| name.to_owned()).collect()).unwrap().into()
}

/// Billions of letters in a class.
pub fn symbolic() -> Automaton {
    let class = Symbol::Class { prefix: "p".into(), first: 1, last: 5_000_000_000 };
    let alphabet = Alphabet::from_symbols([Symbol::Single("a".into()), class, Symbol::Single("b".into())]).unwrap();
    dsa(alphabet, 2, [(0, vec![0, 1], 1), (1, vec![1], 1)]).into()
}

/// A name, a label and an alphabet, each longer than one string of Graphviz.
pub fn oversized() -> Automaton {
    let alphabet = Alphabet::new((0..3000).map(|i| format!("\\\"é{i}x"))).unwrap();
    let spread = (0..3000).step_by(2).map(|i| (1, vec![i], 0));
    let dsa = dsa(alphabet, 2, spread.chain([(0, (0..3000).collect(), 1)]));
    dsa.with_names(vec!["\\".repeat(20_000), "long name ".repeat(5) + "end"]).unwrap().into()
}

/// `edges` edges among `states` states, all in a ring.
pub fn ring(states: usize, edges: usize) -> Automaton {
    let transitions = (0..edges).map(|i| (i % states, vec![i / states], (i + 1 + i / states) % states));
    dsa(Alphabet::new('a'..='z').unwrap(), states, transitions).into()
}

pub fn paper() -> Automaton {
    if_else(95).unwrap().into()
}

/// Random DFAs, planted DSAs and their tracking DFAs, whose names are long.
pub fn seeded(seed: u64) -> Automaton {
    let (limits, size) = (Limits::default(), seed as usize / 3);
    let planted = |states| planted_dsa(states, 2 + size % 3, 2, 4, seed, &limits).unwrap();
    match seed % 3 {
        0 => random_dfa(2 + size % 11, 2 + size % 5, 0.5, seed, &limits).unwrap().into(),
        1 => planted(2 + size % 8).into(),
        _ => planted(2).tracking_dfa(&limits).unwrap().into(),
    }
}
