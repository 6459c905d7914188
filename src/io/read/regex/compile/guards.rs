//! From an NFA with guards to a plain one.
//!
//! A look-around is a set of pairs: what lies behind a place, and what lies ahead. Its DFA reads the first, then a
//! mark, then the second. So a run carries a *situation*: each such DFA's state after the letters so far, and a *duty*
//! for each guard passed, which is the state after the mark, and must accept the rest of the word (or reject it, if the
//! guard is negated). Nothing more is needed for look-around of any length, or inside other look-around.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::draft::{Draft, Guard};
use super::numbered::Numbered;
use crate::automata::{Dfa, Letter, Nfa, State};
use crate::base::error::Result;
use crate::base::limits::Limits;
use crate::base::ordering::{Order, Ordered};

/// The canonical DFA of a look-around, whose last letter is the mark.
pub(super) struct Look {
    dfa: Dfa,
    /// Whether no letter but the mark leaves a state.
    settled: Vec<bool>,
}

impl Look {
    pub fn new(dfa: Dfa) -> Self {
        let is_settled = |state| dfa.row(state).iter().rev().skip(1).all(|&target| target == state);
        Self { settled: dfa.states().map(is_settled).collect(), dfa }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Duty {
    look: u32,
    negated: bool,
    state: State,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Situation {
    /// The state of each look-around that depends on what lies behind, sorted; none once no guard can be reached.
    behind: Vec<(u32, State)>,
    /// Sorted.
    duties: Vec<Duty>,
}

/// Work to charge for a state of the plain NFA, for a situation beside its contents, and for a step between two.
const WORK_PER_STATE: usize = 8;
const WORK_PER_SITUATION: usize = 20;
const WORK_PER_STEP: usize = 2;

/// `work` counts, in transitions, what this and earlier calls have done.
pub(super) fn without_guards(
    draft: Draft,
    looks: &[Look],
    mark: Letter,
    limits: &Limits,
    work: &mut usize,
) -> Result<Nfa> {
    if draft.guards.is_empty() {
        return Ok(draft.into_nfa());
    }
    let Draft { mut nfa, labels, mut guards } = draft;
    let before_a_guard = before_a_guard(&nfa, &guards);
    nfa.moves.order_by(Ord::cmp);
    nfa.empty_moves.sort_unstable();
    guards.order_by_key(|guard| guard.source);
    let (situations, splits, inclusions) = Default::default();
    let mut tracker = Tracker { looks, mark, labels, situations, splits, inclusions, limits, work };
    let initial = |look: u32| (look, looks[look as usize].dfa.initial());
    let used = guards.iter().map(|guard| guard.look).ordered().dedup().map(initial);
    let behind = used.filter(|&(look, state)| !looks[look as usize].settled[state.index()]).collect();
    let start = tracker.number(Situation { behind, duties: Vec::new() })?;
    let (mut pairs, mut plain) = (Numbered::default(), Nfa::default());
    plain.initial = nfa.initial.iter().map(|&state| pairs.number((state, start))).collect();
    while plain.accepting.len() < pairs.len() {
        tracker.spend(WORK_PER_STATE)?;
        let source = plain.accepting.len() as u32;
        let (state, situation) = pairs[source];
        plain.accepting.push(nfa.accepting[state as usize] && tracker.may_end(situation));
        for &(_, target) in leaving(&nfa.empty_moves, state, |step| step.0) {
            tracker.spend(1)?;
            plain.empty_moves.push((source, pairs.number((target, situation))));
        }
        for guard in leaving(&guards, state, |guard| guard.source) {
            let next = tracker.past(guard, situation, before_a_guard[guard.target as usize])?;
            plain.empty_moves.extend(next.map(|next| (source, pairs.number((guard.target, next)))));
        }
        for &(_, label, target) in leaving(&nfa.moves, state, |step| step.0) {
            let split = tracker.split(situation, label, before_a_guard[target as usize])?;
            plain.moves.extend(split.iter().map(|&(label, next)| (source, label, pairs.number((target, next)))));
        }
    }
    plain.labels = tracker.labels.into_values();
    Ok(plain)
}

/// The items, of a list sorted by `source`, that leave `state`.
fn leaving<T>(items: &[T], state: u32, source: impl Fn(&T) -> u32) -> &[T] {
    let rest = &items[items.partition_point(|item| source(item) < state)..];
    &rest[..rest.iter().take_while(|item| source(item) == state).count()]
}

/// Whether a guard can be reached from each state.
fn before_a_guard(nfa: &Nfa, guards: &[Guard]) -> Vec<bool> {
    let steps = nfa.moves.iter().map(|&(source, _, target)| (source, target)).chain(nfa.empty_moves.iter().copied());
    let backwards = steps.map(|(source, target)| (target, source)).sorted_unstable().collect_vec();
    let (mut reached, mut pending) = (vec![false; nfa.accepting.len()], guards.iter().map(|g| g.source).collect_vec());
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut reached[state as usize], true) {
            pending.extend(leaving(&backwards, state, |step| step.0).iter().map(|step| step.1));
        }
    }
    reached
}

/// Pairs of a label and the situation that its letters lead to.
type Split = Rc<[(u32, u32)]>;

struct Tracker<'a> {
    looks: &'a [Look],
    mark: Letter,
    labels: Numbered<Vec<Letter>>,
    situations: Numbered<Situation>,
    splits: FxHashMap<(u32, u32, bool), Split>,
    inclusions: FxHashMap<(u32, State, State), bool>,
    limits: &'a Limits,
    work: &'a mut usize,
}

impl Tracker<'_> {
    fn spend(&mut self, work: usize) -> Result<()> {
        *self.work += work;
        self.limits.check_transitions(*self.work)
    }

    fn number(&mut self, situation: Situation) -> Result<u32> {
        let (known, size) = (self.situations.len(), situation.behind.len() + situation.duties.len());
        let number = self.situations.number(situation);
        let is_new = self.situations.len() > known;
        self.spend(if is_new { WORK_PER_SITUATION + 2 * size } else { WORK_PER_STEP + size / 4 })?;
        Ok(number)
    }

    fn is_met_by_the_end(&self, duty: &Duty) -> bool {
        self.looks[duty.look as usize].dfa.is_accepting(duty.state) != duty.negated
    }

    fn may_end(&self, situation: u32) -> bool {
        self.situations[situation].duties.iter().all(|duty| self.is_met_by_the_end(duty))
    }

    /// The situation with those of `duties` that are still open, or `None` if one can no longer be met.
    fn with_duties(&mut self, behind: Vec<(u32, State)>, mut duties: Vec<Duty>) -> Result<Option<u32>> {
        let is_settled = |duty: &Duty| self.looks[duty.look as usize].settled[duty.state.index()];
        if duties.iter().any(|duty| is_settled(duty) && !self.is_met_by_the_end(duty)) {
            return self.spend(1 + duties.len() / 4).map(|()| None);
        }
        duties.retain(|duty| !is_settled(duty));
        duties.sort_unstable();
        duties.dedup();
        // Otherwise `(a(?!.{0,30}x)|b)*` would keep a duty for each recent `a`, where the last one covers them all.
        let mut index = 0;
        while let Some(&duty) = duties.get(index) {
            if self.is_implied(duty, &duties)? {
                duties.remove(index);
            } else {
                index += 1;
            }
        }
        self.number(Situation { behind, duties }).map(Some)
    }

    fn is_implied(&mut self, duty: Duty, duties: &[Duty]) -> Result<bool> {
        self.spend(duties.len() / 8)?;
        for other in duties.iter().filter(|other| (other.look, other.negated) == (duty.look, duty.negated)) {
            let (narrow, wide) = if duty.negated { (duty.state, other.state) } else { (other.state, duty.state) };
            if narrow != wide && self.includes(duty.look, narrow, wide)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether every word that a look-around's DFA accepts from `narrow` is accepted from `wide`.
    fn includes(&mut self, look: u32, narrow: State, wide: State) -> Result<bool> {
        if let Some(&known) = self.inclusions.get(&(look, narrow, wide)) {
            return Ok(known);
        }
        let (Look { dfa, settled }, mut pairs) = (&self.looks[look as usize], Numbered::default());
        let (mut next, mut holds) = (pairs.number((narrow, wide)), true);
        while holds && (next as usize) < pairs.len() {
            let (p, q) = pairs[next];
            next += 1;
            holds = !dfa.is_accepting(p) || dfa.is_accepting(q);
            let is_decided = p == q || settled[p.index()] && !dfa.is_accepting(p);
            if holds && !is_decided {
                self.spend(dfa.groups().count())?;
                dfa.targets(p).iter().zip(dfa.targets(q)).for_each(|(&p, &q)| _ = pairs.number((p, q)));
            }
        }
        self.spend(WORK_PER_STEP)?;
        self.inclusions.insert((look, narrow, wide), holds);
        Ok(holds)
    }

    fn past(&mut self, guard: &Guard, situation: u32, keep_behind: bool) -> Result<Option<u32>> {
        let Situation { behind, mut duties } = self.situations[situation].clone();
        let dfa = &self.looks[guard.look as usize].dfa;
        let here = behind.iter().find(|(look, _)| *look == guard.look).map_or(dfa.initial(), |&(_, state)| state);
        duties.push(Duty { look: guard.look, negated: guard.negated, state: dfa.step(here, self.mark) });
        self.with_duties(if keep_behind { behind } else { Vec::new() }, duties)
    }

    fn after(&mut self, letter: Letter, situation: u32, keep_behind: bool) -> Result<Option<u32>> {
        // The mark of an outer look-around is no letter of the word.
        if letter == self.mark {
            return Ok(Some(situation));
        }
        let Situation { behind, duties } = &self.situations[situation];
        let step = |look: u32, state| self.looks[look as usize].dfa.step(state, letter);
        let behind = behind.iter().filter(|_| keep_behind).map(|&(look, state)| (look, step(look, state))).collect();
        let duties = duties.iter().map(|&duty| Duty { state: step(duty.look, duty.state), ..duty }).collect();
        self.with_duties(behind, duties)
    }

    /// Divides a label by where its letters lead from a situation.
    fn split(&mut self, situation: u32, label: u32, keep_behind: bool) -> Result<Split> {
        let key = (situation, label, keep_behind);
        let split = match self.splits.get(&key) {
            Some(known) => known.clone(),
            None => {
                let mut steps = Vec::new();
                for letter in self.labels[label].clone() {
                    steps.extend(self.after(letter, situation, keep_behind)?.map(|next| (next, letter)));
                }
                steps.order_by(Ord::cmp);
                let part = |same: &[(u32, Letter)]| (self.labels.number(same.iter().map(|s| s.1).collect()), same[0].0);
                let split: Split = steps.chunk_by(|a, b| a.0 == b.0).map(part).collect();
                self.splits.insert(key, split.clone());
                split
            }
        };
        self.spend(1 + split.len())?;
        Ok(split)
    }
}
