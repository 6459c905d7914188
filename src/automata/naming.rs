//! Names for the states of a result, taken from the input's.

use std::borrow::Cow;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::dfa::Dfa;
use super::dsa::Dsa;
use super::state::State;
use crate::base::error::Result;

impl Dsa {
    /// Names each state after the state of `input` from which the same words are accepted.
    ///
    /// This DSA has the language of `input`, and `canonical` is the canonical DFA of that. Of several such states the
    /// first gives its name, and only once. The sink that a partial input leaves out is called `sink`, any other state
    /// by its number, and both take primes until the input has no such name. An input without names changes nothing.
    pub(crate) fn named_after(self, input: &Dfa, canonical: &Dfa) -> Result<Self> {
        // Only a name that was given is borrowed.
        if matches!(input.name(input.initial()), Cow::Owned(_)) {
            return Ok(self);
        }
        let (mut namesakes, sink) = (namesakes(input, canonical), canonical.sink());
        let mut taken: FxHashSet<Cow<str>> = input.states().map(|state| input.name(state)).collect();
        let name = |(state, class): (State, Option<State>)| {
            if let Some(namesake) = class.and_then(|class| namesakes[class.index()].take()) {
                return input.name(namesake).into_owned();
            }
            let mut fresh =
                if class.is_some() && class == sink { "sink".to_owned() } else { format!("q{}", state.index()) };
            while !taken.insert(fresh.clone().into()) {
                fresh.push('\'');
            }
            fresh
        };
        let names = self.states().zip(self.classes(canonical)).map(name).collect();
        self.with_names(names)
    }

    /// For each state that a run can reach, the state of `canonical` with its language.
    fn classes(&self, canonical: &Dfa) -> Vec<Option<State>> {
        // A result over groups has the cheapest labels, which all fire; and there may be millions.
        let blocked = if self.is_over_groups() { Vec::new() } else { self.blocked_transitions() };
        let blocked: FxHashSet<_> = blocked.iter().map(|t| (t.source, t.label)).collect();
        let blocked = &blocked;
        follow((self.initial(), canonical.initial()), self.state_count(), |state, class| {
            let firing = self.grouped_outgoing(state).filter(move |t| !blocked.contains(&(t.source, t.label)));
            firing.map(move |t| (t.target, t.label.iter().fold(class, |class, &a| canonical.step(class, a))))
        })
    }
}

/// For each state of `canonical`, the reachable state of `input` with its language that should name it.
fn namesakes(input: &Dfa, canonical: &Dfa) -> Vec<Option<State>> {
    let groups = input.groups().meet(canonical.groups());
    let classes = follow((input.initial(), canonical.initial()), input.state_count(), |state, class| {
        groups.firsts().filter_map(move |a| Some((input.target(state, a)?, canonical.step(class, a))))
    });
    // In a tracking DFA, a name with a dot is that of a DSA's state part of the way through a label.
    let rank = |&state: &State| (input.name(state).contains('·'), state != input.initial());
    let mut namesakes: Vec<Option<State>> = vec![None; canonical.state_count()];
    for (state, class) in input.states().zip(classes) {
        let Some(class) = class else { continue };
        let namesake = &mut namesakes[class.index()];
        if namesake.is_none_or(|other| rank(&state) < rank(&other)) {
            *namesake = Some(state);
        }
    }
    namesakes
}

/// For each of `states`, the class with which `successors` first leads to it from `start`.
fn follow<I: Iterator<Item = (State, State)>>(
    start: (State, State),
    states: usize,
    successors: impl Fn(State, State) -> I,
) -> Vec<Option<State>> {
    let (mut classes, mut pending) = (vec![None; states], VecDeque::from([start]));
    classes[start.0.index()] = Some(start.1);
    while let Some((state, class)) = pending.pop_front() {
        for (next, class) in successors(state, class) {
            if classes[next.index()].replace(class).is_none() {
                pending.push_back((next, class));
            }
        }
    }
    classes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::{Alphabet, Letter};
    use crate::base::limits::Limits;

    fn letters(word: &str) -> Vec<Letter> {
        word.bytes().map(|letter| Letter::new(usize::from(letter - b'a'))).collect()
    }

    fn dsa(accepting: &[bool], transitions: &[(usize, &str, usize)]) -> Dsa {
        let mut dsa = Dsa::new(Alphabet::new(["a", "b"]).unwrap(), State::new(0), accepting.to_vec()).unwrap();
        for &(source, label, target) in transitions {
            dsa.add_transition(State::new(source), &letters(label), State::new(target)).unwrap();
        }
        dsa
    }

    /// A partial DFA for `ab`, with its states in the order of the names: the last, the first and the middle one.
    fn just_ab(names: Option<[&str; 3]>) -> Dfa {
        let mut dfa = Dfa::new(Alphabet::new(["a", "b"]).unwrap(), State::new(1), vec![true, false, false]).unwrap();
        dfa.add_transition(State::new(1), Letter::new(0), State::new(2)).unwrap();
        dfa.add_transition(State::new(2), Letter::new(1), State::new(0)).unwrap();
        match names {
            Some(names) => dfa.with_names(names.map(String::from).into()).unwrap(),
            None => dfa,
        }
    }

    fn names(dsa: Dsa, input: &Dfa) -> Vec<String> {
        let named = dsa.named_after(input, &input.canonical()).unwrap();
        named.states().map(|state| named.name(state).into_owned()).collect()
    }

    #[test]
    fn states_take_the_names_of_those_with_their_language() {
        let result = || dsa(&[false, false, true], &[(0, "b", 1), (0, "aa", 1), (0, "ab", 2)]);
        assert_eq!(names(result(), &just_ab(Some(["done", "start", "half"]))), ["start", "sink", "done"]);
        assert_eq!(names(result(), &just_ab(Some(["q0", "q1", "sink"]))), ["q1", "sink'", "q0"]);
        assert_eq!(names(result(), &just_ab(None)), ["q0", "q1", "q2"]);
    }

    #[test]
    fn a_name_is_given_once_and_never_along_a_label_that_cannot_fire() {
        let transitions = [(0, "b", 1), (0, "aa", 1), (0, "ab", 2), (0, "aab", 3)];
        let result = dsa(&[false, false, true, true], &transitions);
        assert_eq!(names(result, &just_ab(Some(["q3", "start", "half"]))), ["start", "sink", "q3", "q3'"]);
    }

    #[test]
    fn the_states_of_a_dsa_come_before_those_that_track_its_labels() {
        let unnamed = dsa(&[false, true], &[(0, "ab", 1), (1, "ab", 1)]);
        let input = unnamed.clone().with_names(vec!["wait".into(), "seen".into()]).unwrap();
        assert_eq!(names(unnamed, &input.tracking_dfa(&Limits::default()).unwrap()), ["wait", "seen"]);
    }
}
