use dsamin::families::{Occurrence, ends_with_alphabet, keywords, planted_dsa, random_dfa, random_graph};
use dsamin::{Alphabet, Letter, Limits, families};
use itertools::Itertools;

use crate::support::{Seeded, equivalent};

#[test]
fn keyword_automata_agree_with_searching_the_word() {
    let (limits, mut seeded) = (Limits::default(), Seeded(6));
    let alphabet = Alphabet::new(["a", "b"]).unwrap();
    for _ in 0..200 {
        let count = seeded.below(4);
        let mut word = |_| (0..seeded.below(5)).map(|_| Letter::new(seeded.below(2))).collect_vec();
        let words = (0..count).map(&mut word).collect_vec();
        let [at_end, anywhere] =
            [Occurrence::AtEnd, Occurrence::Anywhere].map(|place| keywords(&alphabet, &words, place, &limits).unwrap());
        for text in (0..7).flat_map(|n| (0..n).map(|_| alphabet.letters()).multi_cartesian_product()) {
            let ends = |length: usize| words.iter().any(|word| text[..length].ends_with(word));
            assert_eq!(
                (at_end.accepts(&text), anywhere.accepts(&text)),
                (ends(text.len()), (0..=text.len()).any(ends))
            );
        }
    }
}

#[test]
fn the_papers_families_have_their_languages() {
    let limits = Limits::default();
    for letters in [1, 2, 5, 30] {
        let dfa = ends_with_alphabet(letters, &limits).unwrap();
        let word = [dfa.alphabet().letters().collect()];
        assert_eq!(dfa.state_count(), letters + 1);
        assert!(equivalent(keywords(dfa.alphabet(), &word, Occurrence::AtEnd, &limits).unwrap(), dfa));
    }
    assert!(equivalent(families::m_star(4, &limits).unwrap(), families::m_star_star(4, &limits).unwrap()));
    for (letters, size) in [(7, 35), (26, 73), (95, 211)] {
        let dsa = families::if_else(letters).unwrap();
        assert_eq!((dsa.size(), dsa.tracking_dfa(&limits).unwrap().canonical().state_count()), (size, 13));
    }
}

#[test]
fn random_instances_have_the_shape_asked_for() {
    let limits = Limits::default();
    for (states, letters) in [1, 2, 7, 300].into_iter().cartesian_product(1..4) {
        assert_eq!(random_dfa(states, letters, 0.2, 9, &limits).unwrap().canonical().state_count(), states);
    }
    assert_eq!(planted_dsa(5, 2, 4, 2, 9, &limits).unwrap().transitions().count(), 20);
    for edges in 0..=15 {
        assert_eq!(random_graph(6, edges, 9, &limits).unwrap().edges().len(), edges);
    }
}

#[test]
fn impossible_requests_are_refused() {
    let limits = Limits::default();
    assert!(random_graph(6, 16, 1, &limits).is_err() && random_graph(usize::MAX, 1, 1, &limits).is_err());
    assert!(planted_dsa(5, 2, 5, 2, 1, &limits).is_err() && planted_dsa(1, 2, 1, usize::MAX, 1, &limits).is_err());
    assert!(random_dfa(0, 2, 0.5, 1, &limits).is_err() && random_dfa(5, 2, f64::NAN, 1, &limits).is_err());
    assert!(ends_with_alphabet(usize::MAX, &limits).is_err() && families::m_star(1, &limits).is_err());
}
