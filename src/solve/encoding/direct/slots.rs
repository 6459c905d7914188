//! The clauses of the direct encoding.
//!
//! A slot holds a node of a state's Aho-Corasick automaton. Slot `c` is the root of the state for
//! class `c`. The later slots are anonymous, and hold the non-empty proper prefixes of labels. An
//! edge, which is a slot and a letter, is absent, or ends a label, or leads to a later slot.

use itertools::{Itertools, iproduct};

use super::cnf::{Cnf, Counter, constant};
use crate::automata::{Dfa, Letter, State};
use crate::solve::encoding::Lit;

/// Literals by two or three numbers; constants where the answer is known.
type Table = Vec<Vec<Lit>>;
type Cube = Vec<Table>;

struct Slots<'a> {
    dfa: &'a Dfa,
    cnf: Cnf,
    roots: usize,
    slots: usize,
    letters: usize,
    /// By slot: it holds a node.
    used: Vec<Lit>,
    /// By slot and letter: the edge ends a label; it is a label or leads to a slot.
    label: Table,
    present: Table,
    /// By slot, letter and slot: the edge leads there.
    child: Cube,
    /// By slot and class: the node's word leads the DFA there.
    class: Table,
    /// By slot and slot: the second holds the longest proper suffix of the first that is a node.
    fail: Table,
    /// By slot and length: the word is at least so long.
    depth: Table,
}

/// The formula, and for each number up to `size` a literal that is true if the DSA is larger.
pub(super) fn encode(dfa: &Dfa, size: usize) -> (Cnf, Vec<Lit>) {
    let mut slots = Slots::new(dfa, size);
    slots.shape();
    slots.number_breadth_first();
    slots.link_failures();
    slots.keep_well_formed();
    slots.follow_classes();
    slots.agree_where_absent();
    let exceeds = slots.bound_size(size);
    (slots.cnf, exceeds)
}

fn table<T>(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..rows).map(|row| (0..columns).map(|column| entry(row, column)).collect()).collect()
}

fn is_forced(dfa: &Dfa, class: usize) -> bool {
    class == 0 || dfa.is_accepting(State::new(class))
}

impl<'a> Slots<'a> {
    fn new(dfa: &'a Dfa, size: usize) -> Self {
        let (roots, letters) = (dfa.state_count(), dfa.alphabet().len());
        // A label has one prefix less than letters, and each forced state but the initial one needs a label.
        let forced = (0..roots).filter(|&class| is_forced(dfa, class)).count();
        let prefixes = if letters == 0 { 0 } else { size.saturating_sub(forced + 2 * (forced - 1).max(1)) };
        let slots = roots + prefixes;
        let mut cnf = Cnf::default();
        let mut new = |is_free: bool, otherwise: bool, family, numbers: &[usize]| {
            if is_free { cnf.variable(family, numbers) } else { constant(otherwise) }
        };
        let used = (0..slots).map(|i| new(true, false, if i < roots { "kept" } else { "used" }, &[i])).collect();
        let label = table(slots, letters, |i, a| new(true, false, "label", &[i, a]));
        let present = table(slots, letters, |i, a| new(true, false, "present", &[i, a]));
        let child = table(slots, letters, |i, a| {
            (0..slots).map(|k| new(k > i && k >= roots, false, "child", &[i, a, k])).collect()
        });
        // A state cannot read past a word that is to be accepted, so an anonymous slot has no accepting class.
        let class =
            table(slots, roots, |i, q| new(i >= roots && !dfa.is_accepting(State::new(q)), i == q, "class", &[i, q]));
        let fail = table(slots, slots, |i, j| new(i >= roots && j < i, false, "fail", &[i, j]));
        let depth = table(slots, prefixes + 2, |i, d| {
            new(d > 1 && roots + d <= i + 1, d <= usize::from(i >= roots), "depth", &[i, d])
        });
        Self { dfa, cnf, roots, slots, letters, used, label, present, child, class, fail, depth }
    }

    fn step(&self, class: usize, letter: usize) -> usize {
        self.dfa.step(State::new(class), Letter::new(letter)).index()
    }

    /// The used slots form tries, all of whose leaves are labels.
    fn shape(&mut self) {
        for class in (0..self.roots).filter(|&class| is_forced(self.dfa, class)) {
            self.cnf.require(&[], &[self.used[class]]);
        }
        for (i, a) in iproduct!(0..self.slots, 0..self.letters) {
            let ways = [&[self.label[i][a]], &self.child[i][a][..]].concat();
            ways.iter().for_each(|&way| self.cnf.require(&[way], &[self.present[i][a]]));
            self.cnf.require(&[self.present[i][a]], &ways);
            self.cnf.require(&[self.present[i][a]], &[self.used[i]]);
        }
        for i in self.roots..self.slots {
            self.cnf.require(&[self.used[i]], &self.present[i]);
        }
    }

    /// Each used slot hangs at one edge, later than that of the slot before it. Any tries can be
    /// numbered so, in exactly one way, and depth then never falls from one slot to the next.
    fn number_breadth_first(&mut self) {
        let mut previous: Vec<Lit> = Vec::new();
        for k in self.roots..self.slots {
            // Entry `e` says that slot `k` hangs at one of the first `e` edges.
            let mut within = vec![constant(false)];
            for (edge, (i, a)) in iproduct!(0..k, 0..self.letters).enumerate() {
                let is_last = edge + 1 == k * self.letters;
                let by_now = if is_last { self.used[k] } else { self.cnf.variable("within", &[k, i, a]) };
                let (earlier, here) = (within[edge], self.child[i][a][k]);
                self.cnf.require(&[earlier], &[by_now]);
                self.cnf.require(&[here], &[by_now]);
                self.cnf.require(&[here, earlier], &[]);
                self.cnf.require(&[by_now], &[earlier, here]);
                if let Some(&predecessor) = previous.get(edge).or(previous.last()) {
                    self.cnf.require(&[by_now], &[predecessor]);
                }
                within.push(by_now);
            }
            for i in self.roots..k {
                for d in 1..=i + 1 - self.roots {
                    let hangs_from_here_on = !within[i * self.letters];
                    self.cnf.require(&[self.used[k], hangs_from_here_on, self.depth[i][d]], &[self.depth[k][d + 1]]);
                }
            }
            previous = within;
        }
    }

    /// `goto(i, a)` is the child on `a`, or else `back(i, a)`, which is `goto(fail(i), a)` or, for a
    /// root, the root. A child fails to `back` of its edge.
    fn link_failures(&mut self) {
        let mut goto: Cube = Vec::new();
        for i in 0..self.slots {
            let mut row = Vec::new();
            for a in 0..self.letters {
                let mut targets = Vec::new();
                for j in 0..self.slots {
                    let back = if i < self.roots { constant(i == j) } else { self.cnf.variable("back", &[i, a, j]) };
                    for (f, earlier) in goto.iter().enumerate() {
                        self.cnf.require(&[self.fail[i][f], earlier[a][j]], &[back]);
                    }
                    for k in i.max(j) + 1..self.slots {
                        self.cnf.require(&[self.child[i][a][k], back], &[self.fail[k][j]]);
                    }
                    if back == constant(false) {
                        targets.push(self.child[i][a][j]);
                    } else {
                        targets.push(self.cnf.variable("goto", &[i, a, j]));
                        self.cnf.require(&[self.child[i][a][j]], &[targets[j]]);
                        self.cnf.require(&[!self.present[i][a], back], &[targets[j]]);
                    }
                }
                row.push(targets);
            }
            goto.push(row);
            if i >= self.roots {
                self.cnf.require(&[self.used[i]], &self.fail[i]);
                self.cnf.at_most_one(&self.fail[i][..i]);
            }
        }
    }

    /// `fires(i, a)`: some label is a suffix of the edge's word, which is then no proper prefix of a label.
    fn keep_well_formed(&mut self) {
        let fires = table(self.slots, self.letters, |i, a| self.cnf.variable("fires", &[i, a]));
        for (i, a) in iproduct!(0..self.slots, 0..self.letters) {
            self.cnf.require(&[self.label[i][a]], &[fires[i][a]]);
            (0..i).for_each(|f| self.cnf.require(&[self.fail[i][f], fires[f][a]], &[fires[i][a]]));
            self.child[i][a].iter().for_each(|&child| self.cnf.require(&[fires[i][a], child], &[]));
        }
    }

    /// A child has the class that the DFA steps to, and a label leads to the state of that class.
    fn follow_classes(&mut self) {
        for (i, a, class) in iproduct!(0..self.slots, 0..self.letters, 0..self.roots) {
            let (has_class, target) = (self.class[i][class], self.step(class, a));
            self.cnf.require(&[has_class, self.label[i][a]], &[self.used[target]]);
            for k in (i + 1).max(self.roots)..self.slots {
                self.cnf.require(&[has_class, self.child[i][a][k]], &[self.class[k][target]]);
            }
        }
        for i in self.roots..self.slots {
            self.cnf.require(&[self.used[i]], &self.class[i]);
            self.cnf.at_most_one(&self.class[i]);
        }
    }

    /// On an absent edge, the automaton does what it does at the failure link, and so must the DFA.
    /// At a root it waits, which is right if the DFA steps to a rejecting class that goes on alike.
    fn agree_where_absent(&mut self) {
        for (root, a) in iproduct!(0..self.roots, 0..self.letters) {
            let (state, target) = (State::new(root), State::new(self.step(root, a)));
            if self.dfa.is_accepting(target) || self.dfa.targets(target) != self.dfa.targets(state) {
                self.cnf.require(&[self.used[root]], &[self.present[root][a]]);
            }
        }
        for (i, class) in iproduct!(self.roots..self.slots, 0..self.roots) {
            let fails_to = self.cnf.variable("fail_class", &[i, class]);
            (0..i).for_each(|f| self.cnf.require(&[self.fail[i][f], self.class[f][class]], &[fails_to]));
            for a in 0..self.letters {
                let alike = (0..self.roots).filter(|&other| self.step(other, a) == self.step(class, a));
                let alike = alike.map(|other| self.class[i][other]).collect_vec();
                self.cnf.require(&[self.used[i], fails_to, !self.present[i][a]], &alike);
            }
        }
    }

    /// A state counts 1, and each edge at its root 2. The first edge at a later slot makes a label
    /// one letter longer; each further one, a `fork`, starts another label.
    fn bound_size(&mut self, size: usize) -> Vec<Lit> {
        let mut counter = Counter::new(size);
        for i in 0..self.slots {
            counter.add(&mut self.cnf, self.used[i], &[(constant(true), 1)]);
            let deepest = (i + 1).saturating_sub(self.roots);
            let weights = (deepest.min(1)..=deepest).map(|d| (self.depth[i][d], d + 2)).collect_vec();
            if i < self.roots {
                self.present[i].iter().for_each(|&edge| counter.add(&mut self.cnf, edge, &weights));
                continue;
            }
            let mut earlier = constant(false);
            for a in 1..self.letters {
                let (begun, fork) = (self.cnf.variable("begun", &[i, a]), self.cnf.variable("fork", &[i, a]));
                self.cnf.require(&[earlier], &[begun]);
                self.cnf.require(&[self.present[i][a - 1]], &[begun]);
                self.cnf.require(&[begun, self.present[i][a]], &[fork]);
                counter.add(&mut self.cnf, fork, &weights);
                earlier = begun;
            }
        }
        counter.into_exceeds()
    }
}
