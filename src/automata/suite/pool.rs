//! The words chosen so far, what each was chosen for, and dropping those that later ones make needless.

use std::cmp::Reverse;

use super::mutants::{Mutant, Mutants};
use crate::automata::alphabet::Letter;
use crate::automata::matcher::Node;
use crate::automata::state::State;
use crate::automata::steps::Arrival;
use crate::base::ordering::Ordered;

/// A word with more duties than this is kept without asking whether others could take them over.
const MOST_DUTIES: usize = 32;
/// How many other words are asked to take over one duty.
const MOST_ASKED: usize = 256;

/// Something that at least one word of the suite must do.
#[derive(Clone, Copy)]
pub enum Duty {
    Fire(Node),
    Catch(Mutant),
    /// Only a word that ends with a move into a state shows whether it accepts.
    EndIn(State),
}

/// The first time that a word fires a transition.
#[derive(Clone, Copy)]
pub struct Firing {
    pub word: usize,
    site: Node,
    read: u32,
}

struct Word {
    letters: Vec<Letter>,
    accepted: bool,
    duties: Vec<Duty>,
    is_dropped: bool,
}

pub struct Pool<'a> {
    mutants: &'a Mutants<'a>,
    words: Vec<Word>,
    /// By transition.
    firings: Vec<Vec<Firing>>,
    /// By state: the words that end with a move into it.
    endings: Vec<Vec<usize>>,
    /// The letters of all words, and one for the end of each.
    pub size: usize,
}

impl<'a> Pool<'a> {
    pub fn new(mutants: &'a Mutants<'a>) -> Self {
        let firings = vec![Vec::new(); mutants.steps.matcher.nodes().len()];
        Self { mutants, words: Vec::new(), firings, endings: vec![Vec::new(); mutants.dsa.state_count()], size: 0 }
    }

    pub fn add(&mut self, letters: Vec<Letter>) -> usize {
        let (word, Mutants { dsa, steps, .. }) = (self.words.len(), self.mutants);
        let mut at = Arrival::entering(dsa, dsa.initial());
        for (read, &letter) in (1..).zip(&letters) {
            let site = steps.extend(at.node, letter);
            if let Some(transition) = self.mutants.fired(site) {
                let firings = &mut self.firings[transition as usize];
                if firings.last().is_none_or(|last| last.word != word) {
                    firings.push(Firing { word, site, read });
                }
            }
            at = steps.arrive(site);
        }
        if at.moved {
            self.endings[at.node as usize].push(word);
        }
        self.size += letters.len() + 1;
        self.words.push(Word { letters, accepted: at.accepted, duties: Vec::new(), is_dropped: false });
        word
    }

    pub fn firings(&self, transition: Node) -> &[Firing] {
        &self.firings[transition as usize]
    }

    fn catches(&self, firing: Firing, mutant: Mutant) -> bool {
        let Word { letters, accepted, .. } = &self.words[firing.word];
        self.mutants.accepts(Some(mutant), firing.site, &letters[firing.read as usize..]) != *accepted
    }

    /// Takes the mutants that this word catches out of `alive`, as its duties, and counts them.
    pub fn strike(&mut self, firing: Firing, alive: &mut Vec<Mutant>) -> usize {
        let caught: Vec<Mutant> = alive.extract_if(.., |mutant| self.catches(firing, *mutant)).collect();
        caught.iter().take(MOST_DUTIES + 1).for_each(|&mutant| self.assign(firing.word, Duty::Catch(mutant)));
        caught.len()
    }

    pub fn assign(&mut self, word: usize, duty: Duty) {
        let duties = &mut self.words[word].duties;
        if duties.len() <= MOST_DUTIES {
            duties.push(duty);
        }
    }

    /// A word that is still in the suite and does this.
    pub fn volunteer(&self, duty: Duty) -> Option<usize> {
        let is_kept = |word: usize| !self.words[word].is_dropped;
        let firing = |transition| self.firings(transition).iter().filter(|firing| is_kept(firing.word));
        match duty {
            Duty::EndIn(state) => self.endings[state.index()].iter().copied().find(|&word| is_kept(word)),
            Duty::Fire(transition) => firing(transition).next().map(|firing| firing.word),
            Duty::Catch(mutant) => {
                let mut asked = firing(mutant.transition).take(MOST_ASKED);
                asked.find(|&&firing| self.catches(firing, mutant)).map(|firing| firing.word)
            }
        }
    }

    /// Each word with its verdict, but for those whose duties others can take over. The longest go first.
    pub fn into_needed(mut self) -> impl Iterator<Item = (Vec<Letter>, bool)> + use<> {
        for word in (0..self.words.len()).ordered_by_key(|&word| Reverse(self.words[word].letters.len())) {
            if self.words[word].duties.len() > MOST_DUTIES {
                continue;
            }
            self.words[word].is_dropped = true;
            let heirs = self.words[word].duties.iter().map(|&duty| Some((self.volunteer(duty)?, duty)));
            match heirs.collect::<Option<Vec<_>>>() {
                Some(heirs) => heirs.into_iter().for_each(|(heir, duty)| self.assign(heir, duty)),
                None => self.words[word].is_dropped = false,
            }
        }
        self.words.into_iter().filter(|word| !word.is_dropped).map(|word| (word.letters, word.accepted))
    }
}
