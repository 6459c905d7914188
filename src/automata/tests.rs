//! Automata over groups of letters against the same ones spelt out, and both against the definitions.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::{Alphabet, Dfa, Dsa, Groups, Letter, State};
use crate::base::error::ErrorKind;
use crate::base::limits::Limits;
use crate::base::random::Random;
use crate::base::stop::Interrupt;

const LETTERS: usize = 4;

fn alphabet() -> Alphabet {
    Alphabet::new(('a'..).take(LETTERS)).unwrap()
}

fn short_words() -> impl Iterator<Item = Vec<Letter>> {
    (0..=4).flat_map(|length| std::iter::repeat_n(alphabet().letters(), length).multi_cartesian_product())
}

fn random_groups(random: &mut Random) -> Groups {
    Groups::by_key((0..LETTERS).map(|_| random.below(3)))
}

/// A DSA over groups, often ill-formed, and the same one made label by label.
fn random_dsa(random: &mut Random) -> (Dsa, Dsa) {
    let (groups, states) = (random_groups(random), 1 + random.below(3));
    let (initial, accepting) =
        (State::new(random.below(states)), (0..states).map(|_| random.below(2) == 0).collect_vec());
    let mut listed = Dsa::new(alphabet(), initial, accepting.clone()).unwrap();
    let grouped = Dsa::over_groups(&alphabet(), groups.clone(), initial, accepting, |source, list| {
        let mut labels = BTreeMap::new();
        for _ in 0..random.below(5) {
            let label = (0..=random.below(3)).map(|_| groups.first_like(Letter::new(random.below(LETTERS))));
            labels.insert(label.collect_vec(), State::new(random.below(states)));
        }
        for (label, target) in labels.into_iter().rev() {
            let is_alike = |word: &Vec<Letter>| word.iter().map(|&a| groups.first_like(a)).eq(label.iter().copied());
            let mut words = std::iter::repeat_n(alphabet().letters(), label.len()).multi_cartesian_product();
            words.try_for_each(
                |word| if is_alike(&word) { listed.add_transition(source, &word, target) } else { Ok(()) },
            )?;
            list.push(label, target);
        }
        Ok(())
    });
    (grouped.unwrap(), listed)
}

fn accepts_by_definition(dsa: &Dsa, word: &[Letter]) -> bool {
    let (mut state, mut start) = (dsa.initial(), 0);
    for end in 1..=word.len() {
        let matching = dsa.outgoing(state).filter(|t| word[start..end].ends_with(t.label));
        if let Some(longest) = matching.max_by_key(|t| t.label.len()) {
            (state, start) = (longest.target, end);
        }
    }
    start == word.len() && dsa.is_accepting(state)
}

#[test]
fn a_dsa_over_groups_is_the_dsa_of_its_spellings() {
    let (mut random, limits, words) = (Random::new(3), Limits::default(), short_words().collect_vec());
    for _ in 0..150 {
        let (mut grouped, mut listed) = random_dsa(&mut random);
        assert!(grouped.transitions().eq(listed.transitions()));
        assert_eq!(
            grouped.size(),
            listed.transitions().fold(listed.state_count(), |n, t| n + 1 + t.label.len()) as u64
        );
        assert_eq!(grouped.is_well_formed(), listed.blocked_transitions().is_empty());
        let regrouped = listed.regrouped().unwrap();
        assert!(regrouped.groups().count() <= grouped.groups().count());
        assert!(regrouped.transitions().eq(listed.transitions()));
        let trackers = [grouped.unnamed_tracking_dfa(&limits).unwrap(), grouped.tracking_dfa(&limits).unwrap()];
        assert_eq!(trackers[0].difference(&trackers[1]), None);
        words.iter().for_each(|word| assert_eq!(trackers[0].accepts(word), accepts_by_definition(&listed, word)));
        for word in (0..10).map(|_| &words[random.below(words.len())]) {
            assert_eq!(grouped.accepts(word), accepts_by_definition(&listed, word));
        }
        // A further label belongs to its own letters alone.
        for dsa in [&mut grouped, &mut listed] {
            dsa.add_transition(State(0), &[Letter(1); 4], State(0)).unwrap();
        }
        assert!(grouped.transitions().eq(listed.transitions()));
        assert!(grouped.regrouped().unwrap().transitions().eq(listed.transitions()));
    }
}

/// The number of languages among the reachable states, by Moore's refinement.
fn count_classes(dfa: &Dfa) -> usize {
    let reachable = Dfa::explore(
        dfa.alphabet(),
        &Limits::default(),
        dfa.initial(),
        |&q, a| dfa.step(q, a),
        |&q| dfa.is_accepting(q),
    );
    let dfa = reachable.unwrap();
    let mut classes = dfa.states().map(|state| usize::from(dfa.is_accepting(state))).collect_vec();
    for _ in dfa.states() {
        let row = |q: State| dfa.row(q).iter().chain([&q]).map(|target| classes[target.index()]).collect_vec();
        let rows = dfa.states().map(row).collect_vec();
        classes = rows.iter().map(|row| rows.iter().position(|other| other == row).unwrap()).collect();
    }
    classes.iter().unique().count()
}

#[test]
fn a_canonical_dfa_has_the_fewest_states_and_groups() {
    let mut random = Random::new(4);
    for _ in 0..1500 {
        let (groups, states) = (random_groups(&mut random), 1 + random.below(8));
        let accepting = (0..states).map(|_| random.below(3) == 0).collect();
        // The last state is often a sink, and others are dead too.
        let mut target = |q: usize| {
            State::new(if random.below(2) == 0 { q + random.below(states - q) } else { random.below(states) })
        };
        let table = (0..states * groups.count()).map(|entry| target(entry / groups.count())).collect();
        let dfa = Dfa::from_grouped_table(alphabet(), groups, accepting, table);
        let canonical = dfa.canonical();
        assert_eq!((canonical.state_count(), canonical.difference(&dfa)), (count_classes(&dfa), None));
        let columns = alphabet().letters().map(|a| canonical.states().map(|q| canonical.step(q, a)).collect_vec());
        assert_eq!(canonical.groups().count(), columns.unique().count());
    }
}

#[test]
fn a_new_transition_leaves_the_rest_of_its_group_alone() {
    let mut dfa = Dfa::new(alphabet(), State(0), vec![true]).unwrap().canonical().without_sink().unwrap();
    assert_eq!(dfa.groups().count(), 1);
    dfa.add_transition(State(0), Letter(2), State(0)).unwrap();
    assert_eq!(dfa.transitions().collect_vec(), [(State(0), Letter(2), State(0))]);
    assert_eq!(dfa.canonical().groups().count(), 2);
}

#[test]
fn a_tracking_dfa_is_given_up_when_interrupted() {
    let interrupt = Interrupt::default();
    let (limits, (dsa, _)) = (Limits::default().within(None, &interrupt), random_dsa(&mut Random::new(5)));
    assert!(dsa.tracking_dfa(&limits).is_ok());
    interrupt.trigger();
    assert_eq!(dsa.tracking_dfa(&limits).unwrap_err().kind(), ErrorKind::Stopped);
}
