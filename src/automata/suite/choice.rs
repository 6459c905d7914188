//! Choosing words, one transition at a time, until none of its mutants is left.
//!
//! A mutant leaves only when its own run on a word of the suite gives the wrong verdict, or when it
//! is proved to have the language of the DSA. All else here only makes the suite shorter.

use super::mutants::{Ending, Mutant, Mutants};
use super::pool::{Duty, Pool};
use super::routes::Routes;
use crate::automata::alphabet::Letter;
use crate::automata::matcher::Node;
use crate::automata::state::State;
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};

/// Earlier words are tried until so many in a row have caught nothing.
const PATIENCE: usize = 32;
/// How many mutants get an ending made for them at once, and on how many the endings are compared.
const SEARCHED: usize = 3;
const SAMPLED: usize = 48;
/// A known ending that catches this share of the mutants left is taken without a search for a better one.
const GOOD_SHARE: f64 = 0.5;
/// How many endings are remembered for each state, to be tried on other transitions into it.
const REMEMBERED: usize = 8;
/// A letter of the suite takes as much room as so many entries of a table.
const ENTRIES_PER_LETTER: usize = 4;

pub struct Chooser<'a> {
    mutants: &'a Mutants<'a>,
    routes: &'a Routes<'a>,
    limits: &'a Limits,
    pub pool: Pool<'a>,
    /// How many faults have been caught.
    pub caught: u64,
    /// By state: a name that it shares with the states known to have its language.
    languages: Vec<State>,
    /// By state: what has followed transitions into it, the latest last.
    remembered: Vec<Vec<Vec<Letter>>>,
}

impl<'a> Chooser<'a> {
    pub fn new(mutants: &'a Mutants<'a>, routes: &'a Routes<'a>, limits: &'a Limits) -> Self {
        let (languages, remembered) = mutants.dsa.states().map(|state| (state, Vec::new())).unzip();
        Self { mutants, routes, limits, pool: Pool::new(mutants), caught: 0, languages, remembered }
    }

    /// Fires a transition that can fire, and catches each fault in it.
    pub fn cover_transition(&mut self, transition: Node) -> Result<()> {
        let language = self.languages[self.mutants.target(transition).index()];
        let elsewhere = self.mutants.dsa.states().filter(|state| self.languages[state.index()] != language);
        let mut alive: Vec<Mutant> =
            elsewhere.map(Some).chain([None]).map(|target| Mutant { transition, target }).collect();

        let mut fruitless = 0;
        for earlier in 0..self.pool.firings(transition).len() {
            if alive.is_empty() || fruitless == PATIENCE {
                break;
            }
            self.check()?;
            fruitless = if self.strike(transition, earlier, &mut alive) == 0 { fruitless + 1 } else { 0 };
        }
        while let Some(Ending { site, rest }) = self.best_ending(transition, &mut alive)? {
            self.pool.add([self.routes.word_to(site), rest].concat());
            if self.strike(transition, self.pool.firings(transition).len() - 1, &mut alive) == 0 {
                return Err(Error::internal("a test word misses the fault that it was made for"));
            }
        }
        self.fulfil(Duty::Fire(transition), transition)
    }

    /// Catches a flip in the acceptance of a reachable state.
    pub fn cover_state(&mut self, state: State) -> Result<()> {
        self.caught += 1;
        self.fulfil(Duty::EndIn(state), state.0)
    }

    /// Gives the duty to an earlier word, or else to the word that reaches `node`.
    fn fulfil(&mut self, duty: Duty, node: Node) -> Result<()> {
        let word = self.pool.volunteer(duty).unwrap_or_else(|| self.pool.add(self.routes.word_to(node)));
        self.pool.assign(word, duty);
        self.check()
    }

    fn strike(&mut self, transition: Node, firing: usize, alive: &mut Vec<Mutant>) -> usize {
        let caught = self.pool.strike(self.pool.firings(transition)[firing], alive);
        self.caught += caught as u64;
        caught
    }

    /// An ending that catches many for its length; `None` when no mutant is left.
    fn best_ending(&mut self, transition: Node, alive: &mut Vec<Mutant>) -> Result<Option<Ending>> {
        self.check()?;
        let (mutants, target) = (self.mutants, self.mutants.target(transition));
        let is_familiar = !self.remembered[target.index()].is_empty();
        let obvious = [Vec::new(), self.routes.word_from(target, mutants)];
        let known =
            self.remembered[target.index()].iter().filter(|rest| !obvious.contains(rest)).chain(&obvious).cloned();
        let known = known.map(|rest| Ending { site: transition, rest });
        let (share, mut best) = self.best_of(known, transition, alive);
        // Searching costs far more than trying what has served before.
        if share < GOOD_SHARE || !is_familiar {
            let Some(sure) = self.expose_last(transition, alive)? else { return Ok(None) };
            let searched = spread(alive, SEARCHED).skip(1).filter_map(|mutant| mutants.expose(mutant, &[transition]));
            best = self.best_of(searched.chain([sure]).chain(best), transition, alive).1;
        }
        if let Some(Ending { rest, .. }) = &best {
            let remembered = &mut self.remembered[target.index()];
            remembered.retain(|other| other != rest);
            remembered.push(rest.clone());
            remembered.drain(..remembered.len().saturating_sub(REMEMBERED));
        }
        Ok(best)
    }

    /// The ending that catches the most for each letter of its word, and the share that it catches, by a sample.
    fn best_of(
        &self,
        endings: impl Iterator<Item = Ending>,
        transition: Node,
        alive: &[Mutant],
    ) -> (f64, Option<Ending>) {
        let (sample, start) = (spread(alive, SAMPLED), self.routes.word_to(transition).len() + 1);
        let scored = endings.map(|ending| {
            let accepts = |mutant| self.mutants.accepts(mutant, ending.site, &ending.rest);
            let verdict = accepts(None);
            let caught = sample.clone().filter(|&mutant| accepts(Some(mutant)) != verdict).count();
            (caught as f64 / sample.len().max(1) as f64, ending)
        });
        let rate = |(share, ending): &(f64, Ending)| share / (start + ending.rest.len()) as f64;
        scored.max_by(|a, b| rate(a).total_cmp(&rate(b))).map_or((0.0, None), |(share, ending)| (share, Some(ending)))
    }

    /// An ending that catches the last of `alive`, once the harmless ones are gone from there.
    fn expose_last(&mut self, transition: Node, alive: &mut Vec<Mutant>) -> Result<Option<Ending>> {
        let own = self.languages[self.mutants.target(transition).index()];
        while let Some(&mutant) = alive.last() {
            self.check()?;
            let other = mutant.target.map(|target| self.languages[target.index()]);
            if other != Some(own)
                && let Some(ending) = self.mutants.expose(mutant, &self.routes.sites[transition as usize])
            {
                return Ok(Some(ending));
            }
            // Sending a transition that fires elsewhere is harmless just if both targets have the same language.
            self.languages.iter_mut().filter(|language| Some(**language) == other).for_each(|language| *language = own);
            alive.pop();
        }
        Ok(None)
    }

    /// Refuses at once if the words that end in each state are too long already.
    pub fn check_depth(&self) -> Result<()> {
        let mut size = 0;
        self.routes.states.iter().rev().try_for_each(|state| {
            size += self.routes.word_to(state.0).len();
            self.check_size(size)
        })
    }

    fn check(&self) -> Result<()> {
        self.check_size(self.pool.size)
    }

    fn check_size(&self, size: usize) -> Result<()> {
        let most = self.limits.table_entries / ENTRIES_PER_LETTER;
        if size > most {
            return Err(Error::past(MAX_TABLE, format!("the test words have more than {most} letters")));
        }
        self.limits.check_time().map_err(|_| Error::limit("stopped before the test words were complete"))
    }
}

/// At most `count` of the mutants, evenly spaced, the last one first.
fn spread(alive: &[Mutant], count: usize) -> impl ExactSizeIterator<Item = Mutant> + Clone {
    alive.iter().rev().step_by(alive.len().div_ceil(count).max(1)).copied()
}
