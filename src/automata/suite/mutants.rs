//! A DSA with one faulty transition: how it runs, and a word that gives it away.
//!
//! A mutant shares the labels' trie with the DSA, and differs only in what happens at the nodes
//! where its transition fires. So none is ever built.

use std::cell::RefCell;

use itertools::Itertools;

use crate::automata::alphabet::Letter;
use crate::automata::dsa::Dsa;
use crate::automata::matcher::Node;
use crate::automata::state::State;
use crate::automata::steps::{Arrival, Steps};

/// Trying each of so many letters is quicker than working out which matter.
const FEW_LETTERS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mutant {
    /// A transition goes by the node of its label.
    pub transition: Node,
    /// Where it leads instead; `None` if it is dropped.
    pub target: Option<State>,
}

/// The end of a word, from the first time that a transition fires.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ending {
    /// The node at which it fires.
    pub site: Node,
    pub rest: Vec<Letter>,
}

pub struct Mutants<'a> {
    pub dsa: &'a Dsa,
    pub steps: Steps<'a>,
    /// By node: the transition that fires there.
    fired: Vec<Option<Node>>,
    /// By state: the letters of its labels, in order.
    letters: Vec<Vec<Letter>>,
    merged: RefCell<Merged>,
}

impl<'a> Mutants<'a> {
    pub fn new(dsa: &'a Dsa) -> Self {
        let steps = Steps::new(dsa);
        let mut fired: Vec<Option<Node>> = Vec::new();
        for (node, prefix) in (0..).zip(steps.matcher.nodes()) {
            fired.push(match prefix.fires {
                Some(transition) if transition.label.len() == prefix.word.len() => Some(node),
                Some(_) => fired[prefix.fallback as usize],
                None => None,
            });
        }
        let letters_of = |state| dsa.outgoing(state).flat_map(|t| t.label).copied().sorted_unstable().dedup().collect();
        let merged = RefCell::new(Merged { parents: (0..fired.len() as Node).collect(), joined: Vec::new() });
        Self { dsa, steps, fired, letters: dsa.states().map(letters_of).collect(), merged }
    }

    pub fn fired(&self, node: Node) -> Option<Node> {
        self.fired[node as usize]
    }

    /// The state that a transition leads to.
    pub fn target(&self, transition: Node) -> State {
        State(self.steps.arrive(transition).node)
    }

    #[inline]
    fn arrive(&self, mutant: Mutant, node: Node) -> Arrival {
        if self.fired(node) != Some(mutant.transition) {
            return self.steps.arrive(node);
        }
        if let Some(target) = mutant.target {
            return Arrival::entering(self.dsa, target);
        }
        let shorter = self.steps.matcher.nodes()[mutant.transition as usize].fallback;
        self.fired(shorter).map_or(Arrival::waiting(node), |next_longest| self.steps.arrive(next_longest))
    }

    /// Whether the mutant, or else the DSA, accepts a word that ends so.
    #[inline]
    pub fn accepts(&self, mutant: Option<Mutant>, site: Node, rest: &[Letter]) -> bool {
        let arrive = |node| mutant.map_or_else(|| self.steps.arrive(node), |mutant| self.arrive(mutant, node));
        let mut at = arrive(site);
        for &letter in rest {
            // A state with no labels waits for ever, and most mutants of a long thin DSA soon come to one.
            if self.letters.get(at.node as usize).is_some_and(Vec::is_empty) {
                return false;
            }
            at = arrive(self.steps.extend(at.node, letter));
        }
        at.accepted
    }

    /// An ending on which the mutant and the DSA disagree; `None` if they have the same language.
    /// `sites` are all the nodes at which the transition fires in some run.
    ///
    /// This is Hopcroft and Karp's search over pairs of nodes. A node counts as equal to itself in
    /// the mutant from the start: runs that have met can part again only at one of the sites.
    pub fn expose(&self, mutant: Mutant, sites: &[Node]) -> Option<Ending> {
        let mut merged = self.merged.borrow_mut();
        merged.reset();
        let mut visits: Vec<Visit> = Vec::new();
        for &site in sites {
            let (right, wrong) = (self.steps.arrive(site), self.arrive(mutant, site));
            if right.accepted != wrong.accepted {
                return Some(Ending { site, rest: Vec::new() });
            }
            if merged.join(right.node, wrong.node) {
                visits.push(Visit { right: right.node, wrong: wrong.node, site, via: None });
            }
        }
        let mut done = 0;
        while let Some(&visit) = visits.get(done) {
            for letter in self.telling_letters(visit.right, visit.wrong) {
                let right = self.steps.arrive(self.steps.extend(visit.right, letter));
                let wrong = self.arrive(mutant, self.steps.extend(visit.wrong, letter));
                let via = Some((done, letter));
                if right.accepted != wrong.accepted {
                    let backwards = std::iter::successors(via, |&(before, _)| visits[before].via);
                    let mut rest: Vec<Letter> = backwards.map(|(_, letter)| letter).collect();
                    rest.reverse();
                    return Some(Ending { site: visit.site, rest });
                }
                if merged.join(right.node, wrong.node) {
                    visits.push(Visit { right: right.node, wrong: wrong.node, site: visit.site, via });
                }
            }
            done += 1;
        }
        None
    }

    /// At least the letters in the labels at either node's state, and one of the others, which all act alike.
    fn telling_letters(&self, first: Node, second: Node) -> Vec<Letter> {
        if self.dsa.alphabet().len() <= FEW_LETTERS {
            return self.dsa.alphabet().letters().collect();
        }
        let at = |node: Node| self.letters[self.steps.matcher.nodes()[node as usize].state.index()].iter().copied();
        let mut letters: Vec<Letter> = at(first).merge(at(second)).dedup().collect();
        letters.extend(self.dsa.alphabet().letters().find(|letter| letters.get(letter.index()) != Some(letter)));
        letters
    }
}

/// Where one word leaves the DSA and the mutant, with the visit and the letter before it.
#[derive(Clone, Copy)]
struct Visit {
    right: Node,
    wrong: Node,
    site: Node,
    via: Option<(usize, Letter)>,
}

/// Union-find over nodes, which is reset in the time that its use took: most searches meet few.
struct Merged {
    parents: Vec<Node>,
    joined: Vec<Node>,
}

impl Merged {
    fn reset(&mut self) {
        self.joined.drain(..).for_each(|node| self.parents[node as usize] = node);
    }

    fn leader(&mut self, mut node: Node) -> Node {
        while self.parents[node as usize] != node {
            self.parents[node as usize] = self.parents[self.parents[node as usize] as usize];
            node = self.parents[node as usize];
        }
        node
    }

    /// Whether the two were apart.
    fn join(&mut self, first: Node, second: Node) -> bool {
        let (first, second) = (self.leader(first), self.leader(second));
        if first != second {
            self.parents[second as usize] = first;
            self.joined.push(second);
        }
        first != second
    }
}
