//! Simulation between states, decided only for the pairs that are asked about.
//!
//! `upper` simulates `lower` if it accepts whenever `lower` does, and answers each move of `lower`
//! with a move on the same letter to a state that simulates the target. It then accepts every word
//! that `lower` does. A question is settled as in Liu and Smolka's local algorithm: pairs are assumed
//! to hold until one has a move with no answer, and those that relied on it then look for another.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::reduced::{Closure, Reduced};
use super::turn::{Halt, Meter};

/// A lower and an upper state.
type Pair = (u32, u32);

const NONE: u32 = u32::MAX;
/// Once this many pairs are stored, others count as unrelated.
const MOST_PAIRS: usize = 3_500_000;
/// What a look into the table of pairs costs, in steps.
const LOOKUP: usize = 2;

pub(super) enum Relation {
    /// The first state is simulated by the second.
    Below,
    /// The first state simulates the second.
    Above,
    Unrelated,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Holds,
    Fails,
    /// Part of the present question, at this place in `claims`.
    Open(u32),
}

struct Claim {
    pair: Pair,
    /// Each move has an answer that holds or is open.
    is_answered: bool,
    has_failed: bool,
    /// The head of a list in `links`: the claims that rely on this one.
    dependants: u32,
}

pub(super) struct Simulation<'a> {
    nfa: &'a Reduced,
    closure: Closure<'a>,
    /// For each state that has been needed, its stretch of `moves`.
    rows: Vec<Option<Range<u32>>>,
    /// Group and target, sorted within a row, with empty-word moves followed first.
    pub moves: Vec<(u32, u32)>,
    most_moves: usize,
    verdicts: FxHashMap<Pair, Verdict>,
    /// For each state, the first that was found to simulate it, and the first that it simulates.
    /// Going through these spares a chain of states a search for each of its pairs.
    first_above: Vec<u32>,
    first_below: Vec<u32>,
    claims: Vec<Claim>,
    /// A claim, and the next link.
    links: Vec<(u32, u32)>,
    agenda: Vec<u32>,
    pub meter: Meter,
}

impl<'a> Simulation<'a> {
    pub fn new(nfa: &'a Reduced, most_moves: usize) -> Self {
        Self {
            nfa,
            closure: Closure::new(nfa),
            rows: vec![None; nfa.len()],
            moves: Vec::new(),
            most_moves: most_moves.min(NONE as usize),
            verdicts: FxHashMap::default(),
            first_above: vec![NONE; nfa.len()],
            first_below: vec![NONE; nfa.len()],
            claims: Vec::new(),
            links: Vec::new(),
            agenda: Vec::new(),
            meter: Meter::default(),
        }
    }

    /// Where a state's moves lie in `moves`.
    pub fn row(&mut self, state: u32) -> Result<Range<usize>, Halt> {
        if let Some(row) = &self.rows[state as usize] {
            return Ok(row.start as usize..row.end as usize);
        }
        let (start, mut steps) = (self.moves.len(), 0);
        for (groups, target) in self.closure.of(&[state], &mut steps).iter().flat_map(|&q| self.nfa.moves(q)) {
            if self.moves.len() + groups.len() > self.most_moves {
                return Err(Halt::Full);
            }
            self.moves.extend(groups.iter().map(|&group| (group, target)));
        }
        self.moves[start..].sort_unstable();
        self.rows[state as usize] = Some(start as u32..self.moves.len() as u32);
        self.meter.take(steps + 4 * (self.moves.len() - start))?;
        Ok(start..self.moves.len())
    }

    pub fn relation(&mut self, first: u32, second: u32) -> Result<Relation, Halt> {
        let (up, down) = (self.verdict((first, second)), self.verdict((second, first)));
        self.meter.take(LOOKUP)?;
        Ok(match (up, down) {
            (Some(Verdict::Holds), _) => Relation::Below,
            (_, Some(Verdict::Holds)) => Relation::Above,
            (None, _) if self.holds_by_transitivity((first, second)) => Relation::Below,
            (_, None) if self.holds_by_transitivity((second, first)) => Relation::Above,
            (None, _) if self.decide((first, second))? => Relation::Below,
            (_, None) if self.decide((second, first))? => Relation::Above,
            _ => Relation::Unrelated,
        })
    }

    fn verdict(&self, (lower, upper): Pair) -> Option<Verdict> {
        if lower == upper || Some(upper) == self.nfa.universal {
            Some(Verdict::Holds)
        } else if self.nfa.distance(upper) > self.nfa.distance(lower) {
            // This covers the case that only `lower` accepts.
            Some(Verdict::Fails)
        } else {
            self.verdicts.get(&(lower, upper)).copied()
        }
    }

    fn holds_by_transitivity(&mut self, (lower, upper): Pair) -> bool {
        let holds = |pair| self.verdict(pair) == Some(Verdict::Holds);
        let (above, below) = (self.first_above[lower as usize], self.first_below[upper as usize]);
        let holds = above != NONE && holds((above, upper)) || below != NONE && holds((lower, below));
        if holds && self.verdicts.len() < MOST_PAIRS {
            self.verdicts.insert((lower, upper), Verdict::Holds);
        }
        holds
    }

    fn fails_by_transitivity(&self, (lower, upper): Pair) -> bool {
        let fails = |pair| self.verdict(pair) == Some(Verdict::Fails);
        let (above, below) = (self.first_above[upper as usize], self.first_below[lower as usize]);
        above != NONE && fails((lower, above)) || below != NONE && fails((below, upper))
    }

    fn decide(&mut self, pair: Pair) -> Result<bool, Halt> {
        if self.verdict(pair).is_none() && self.verdicts.len() < MOST_PAIRS {
            self.open(pair);
            self.agenda.push(0);
            let outcome = self.work_off_agenda();
            for claim in self.claims.drain(..).filter(|claim| !claim.has_failed) {
                if outcome.is_ok() && claim.is_answered {
                    self.verdicts.insert(claim.pair, Verdict::Holds);
                    let (lower, upper) = claim.pair;
                    let note = |first: &mut u32, state| *first = if *first == NONE { state } else { *first };
                    note(&mut self.first_above[lower as usize], upper);
                    note(&mut self.first_below[upper as usize], lower);
                } else {
                    self.verdicts.remove(&claim.pair);
                }
            }
            self.links.clear();
            self.agenda.clear();
            outcome?;
        }
        Ok(self.verdict(pair) == Some(Verdict::Holds))
    }

    fn open(&mut self, pair: Pair) -> u32 {
        let place = self.claims.len() as u32;
        self.claims.push(Claim { pair, is_answered: false, has_failed: false, dependants: NONE });
        self.verdicts.insert(pair, Verdict::Open(place));
        place
    }

    /// Afterwards the answered claims rely only on each other and on pairs that hold, and so hold too.
    fn work_off_agenda(&mut self) -> Result<(), Halt> {
        let mut answers = Vec::new();
        while let Some(place) = self.agenda.pop() {
            let Claim { pair, is_answered, has_failed, dependants } = self.claims[place as usize];
            let is_needed = place == 0 || listed(&self.links, dependants).any(|c| !self.claims[c as usize].has_failed);
            if is_answered || has_failed || !is_needed {
                continue;
            }
            answers.clear();
            // A claim that is given up wrongly only costs some pruning.
            let has_room = self.verdicts.len() < MOST_PAIRS && self.links.len() < 4 * MOST_PAIRS;
            if has_room && !self.fails_by_transitivity(pair) && self.answer(pair, &mut answers)? {
                self.claims[place as usize].is_answered = true;
                answers.iter().for_each(|&answer| self.rely(place, answer));
            } else {
                self.claims[place as usize].has_failed = true;
                self.verdicts.insert(pair, Verdict::Fails);
                for dependant in listed(&self.links, dependants) {
                    self.claims[dependant as usize].is_answered = false;
                    self.agenda.push(dependant);
                }
            }
        }
        Ok(())
    }

    fn rely(&mut self, dependant: u32, pair: Pair) {
        let place = match self.verdicts.get(&pair) {
            Some(&Verdict::Open(place)) => place,
            _ => self.open(pair),
        };
        let claim = &mut self.claims[place as usize];
        self.links.push((dependant, claim.dependants));
        claim.dependants = self.links.len() as u32 - 1;
        if !claim.is_answered {
            self.agenda.push(place);
        }
    }

    /// Whether each move of the lower state has an answer that has not failed. Lists the undecided ones.
    fn answer(&mut self, (lower, upper): Pair, answers: &mut Vec<Pair>) -> Result<bool, Halt> {
        let (asked, offered) = (self.row(lower)?, self.row(upper)?);
        let mut steps = 16 * LOOKUP + asked.len() + offered.len();
        let same_group = |a: &(u32, u32), b: &(u32, u32)| a.0 == b.0;
        let same_targets = |a: &[(u32, u32)], b: &[(u32, u32)]| a.iter().map(|m| m.1).eq(b.iter().map(|m| m.1));
        let mut offers = self.moves[offered].chunk_by(same_group);
        let mut before = (&[][..], &[][..]);
        let is_answered = self.moves[asked].chunk_by(same_group).all(|moves| {
            let Some(replies) = offers.find(|replies| replies[0].0 == moves[0].0) else { return false };
            let (last_moves, last_replies) = std::mem::replace(&mut before, (moves, replies));
            let has_answer = |&(_, target): &(u32, u32)| {
                steps += LOOKUP * replies.len();
                let mut undecided = None;
                // The states that lie furthest from the start come first: they are the likeliest to keep up.
                for pair in replies.iter().rev().map(|&(_, reply)| (target, reply)) {
                    match self.verdict(pair) {
                        Some(Verdict::Holds) => return true,
                        Some(Verdict::Fails) => {}
                        _ => undecided = undecided.or(Some(pair)),
                    }
                }
                answers.extend(undecided);
                undecided.is_some() && steps < self.meter.allowed
            };
            same_targets(moves, last_moves) && same_targets(replies, last_replies) || moves.iter().all(has_answer)
        });
        answers.sort_unstable();
        answers.dedup();
        self.meter.take(steps)?;
        Ok(is_answered)
    }
}

fn listed(links: &[(u32, u32)], head: u32) -> impl Iterator<Item = u32> + '_ {
    std::iter::successors(links.get(head as usize), |&&(_, next)| links.get(next as usize)).map(|&(claim, _)| claim)
}
