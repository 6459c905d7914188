//! What is superfluous in a DSA that a person wrote.

mod finding;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

pub use finding::{Finding, NamedTransition};

use crate::automata::{Dsa, Letter, Runner, State, Transition};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::ordering::Ordered;
use crate::paper::derivation::without_useless_transitions;

/// The unreachable states, the labels that never fire, the useless transitions and the equivalent
/// states, in this order. Acting on the findings from first to last keeps the language at each step.
///
/// A minimal DSA has none, but one that has none may still be far from minimal. Nothing more is
/// said about the transitions of an unreachable state.
///
/// ```
/// use dsamin::diagnosis::diagnose;
/// use dsamin::{Alphabet, Dsa, Letter, Limits, State};
/// let (p, q, a, b) = (State::new(0), State::new(1), Letter::new(0), Letter::new(1));
/// let mut dsa = Dsa::new(Alphabet::new(["a", "b"])?, p, vec![false, true])?;
/// dsa.add_transition(p, &[a], q)?;
/// dsa.add_transition(p, &[a, b], p)?;
/// let findings = diagnose(&dsa, &Limits::default())?;
/// assert_eq!(findings.len(), 1);
/// assert_eq!(findings[0].to_string(), r#"label "ab" from "q0" to "q0" can never fire: "a" fires before it is complete"#);
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn diagnose(dsa: &Dsa, limits: &Limits) -> Result<Vec<Finding>> {
    let blocked = dsa.blocked_transitions();
    let firing = without(dsa, &blocked)?;
    let reachable = reachable_states(&firing);
    let unreachable = dsa.states().filter(|state| !reachable[state.index()]);
    let mut findings =
        unreachable.map(|state| Finding::UnreachableState { state: dsa.name(state).into() }).collect_vec();

    let blocked = blocked.into_iter().filter(|t| reachable[t.source.index()]).collect_vec();
    for (transition, by) in first_to_fire(&firing, &blocked, |label| label)? {
        let by = by.ok_or_else(|| Error::internal("nothing blocks a blocked label"))?;
        findings.push(Finding::BlockedLabel { transition, by });
    }

    let useful = without_useless_transitions(&firing)?;
    let kept = keys(useful.transitions());
    let is_useless = |t: &Transition| reachable[t.source.index()] && !kept.contains(&(t.source, t.label));
    let useless = firing.transitions().filter(is_useless).collect_vec();
    // No label ends inside one that fires, so what fires in its tail is its longest proper suffix.
    let explained = first_to_fire(&firing, &useless, |label| &label[1..])?;
    findings.extend(explained.into_iter().ordered_by_key(|(_, by)| by.is_none()).map(|(transition, by)| match by {
        Some(by) => Finding::UselessBiggerSuffix { transition, by },
        None => Finding::UselessSelfLoop { transition },
    }));

    findings.extend(equivalent_states(&useful, limits)?);
    Ok(findings)
}

fn keys<'a>(transitions: impl Iterator<Item = Transition<'a>>) -> FxHashSet<(State, &'a [Letter])> {
    transitions.map(|t| (t.source, t.label)).collect()
}

fn without(dsa: &Dsa, unwanted: &[Transition]) -> Result<Dsa> {
    let unwanted = keys(unwanted.iter().copied());
    let accepting = dsa.states().map(|state| dsa.is_accepting(state)).collect();
    let mut rest = Dsa::new(dsa.alphabet().clone(), dsa.initial(), accepting)?;
    for t in dsa.transitions().filter(|t| !unwanted.contains(&(t.source, t.label))) {
        rest.add_transition(t.source, t.label, t.target)?;
    }
    rest.with_names(dsa.states().map(|state| dsa.name(state).into()).collect())
}

/// Every label of `dsa` must be able to fire.
fn reachable_states(dsa: &Dsa) -> Vec<bool> {
    let (mut reached, mut pending) = (vec![false; dsa.state_count()], vec![dsa.initial()]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            pending.extend(dsa.outgoing(state).map(|t| t.target));
        }
    }
    reached
}

/// Each of `transitions`, which are sorted by source, with the label that fires first when its
/// source reads a `part` of its label.
fn first_to_fire(
    dsa: &Dsa,
    transitions: &[Transition],
    part: fn(&[Letter]) -> &[Letter],
) -> Result<Vec<(NamedTransition, Option<Vec<String>>)>> {
    let names = |word: &[Letter]| word.iter().map(|&letter| dsa.alphabet().symbol(letter).to_string()).collect();
    let mut answers = Vec::new();
    for siblings in transitions.chunk_by(|a, b| a.source == b.source) {
        // The source by itself, to which every move returns.
        let mut alone = Dsa::new(dsa.alphabet().clone(), State(0), vec![false])?;
        dsa.outgoing(siblings[0].source).try_for_each(|t| alone.add_transition(State(0), t.label, State(0)))?;
        let mut runner = Runner::new(&alone);
        for t in siblings {
            let fired = part(t.label).iter().find_map(|&letter| runner.read(letter));
            // A letter that is in no label makes the runner forget what it has read.
            runner.read(Letter::new(dsa.alphabet().len()));
            let (source, target) = (dsa.name(t.source).into(), dsa.name(t.target).into());
            let named = NamedTransition { source, label: names(t.label), target };
            answers.push((named, fired.map(|fired| names(fired.transition.label))));
        }
    }
    Ok(answers)
}

/// Among the reachable states, which keep their names in the tracking DFA.
fn equivalent_states(dsa: &Dsa, limits: &Limits) -> Result<Vec<Finding>> {
    let tracking = dsa.tracking_dfa(limits)?;
    let (_, classes) = tracking.canonical_with_classes();
    let class_of: FxHashMap<_, _> = tracking.states().map(|state| tracking.name(state)).zip(classes).collect();
    let groups = dsa.states().filter_map(|state| Some(((*class_of.get(&dsa.name(state))?)?, state))).into_group_map();
    let names = |group: Vec<State>| group.into_iter().map(|state| dsa.name(state).into()).collect();
    let groups = groups.into_values().filter(|group| group.len() > 1).ordered();
    Ok(groups.map(|group| Finding::EquivalentStates { states: names(group) }).collect())
}
