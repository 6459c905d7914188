//! The formula of `encodings/lazy.md`, as far as the certificate grows it.
//!
//! The certificate only chooses which parts to build. Every clause and every cost comes from here.

use rustc_hash::FxHashMap;

use super::classes::{Classes, MOST_COST, node_cost};
use super::constraints::Literal;
use super::failure::{Failure, go_on, require};
use super::{endings, prices};
use crate::base::error::Error;
use crate::base::limits::{Limits, MAX_MEMORY};
use crate::base::stop::Stop;
use crate::proof::format::{Certificate, Growth, PricedCover};

/// Memory for a node, its clauses and their watches.
const BYTES_PER_NODE: u64 = 1000;

/// Every DSA for the language gives a model that costs at most its size.
pub(super) struct Formula {
    /// What each variable costs if true: first the nodes, then one for each cover.
    pub costs: Vec<u64>,
    /// No literal stands twice in one.
    pub clauses: Vec<Vec<Literal>>,
}

/// A word that is essential at `root`, or the empty word. Node `c` is the root of class `c`.
#[derive(Clone, Copy)]
struct Node {
    root: usize,
    /// The word without its last group, and that group.
    last: Option<(usize, usize)>,
    length: u64,
    class: usize,
    /// The class of the word without its first letter.
    shadow: usize,
    /// The longest essential proper suffix, or else the root.
    fallback: usize,
    /// How many words of letters this word of groups stands for.
    spellings: u64,
    /// Whether a non-empty suffix leads to an accepting class.
    is_barred: bool,
    is_expanded: bool,
}

struct Builder<'a> {
    classes: &'a Classes,
    nodes: Vec<Node>,
    /// By parent and group.
    children: FxHashMap<(usize, usize), usize>,
    /// By class and shadow: how many letters keep a word essential.
    continuations: FxHashMap<(usize, usize), u64>,
    formula: Formula,
}

fn yes(variable: usize) -> Literal {
    Literal { variable, is_positive: true }
}

fn no(variable: usize) -> Literal {
    Literal { variable, is_positive: false }
}

impl Formula {
    pub fn new(classes: &Classes, certificate: &Certificate, limits: &Limits, stop: &Stop) -> Result<Self, Failure> {
        let Certificate { growth, covers, priced_covers, .. } = certificate;
        let mut builder = Builder::new(classes);
        for step in growth {
            go_on(stop)?;
            match step {
                Growth::Expand(node) => builder.expand(*node)?,
                Growth::Lasso { root, word } => builder.lasso(*root, word)?,
            }
            if builder.nodes.len().saturating_sub(classes.count()) as u64 > limits.solver_bytes / BYTES_PER_NODE {
                return Err(Error::past(MAX_MEMORY, "the formula has too many nodes").into());
            }
        }
        let mut is_coverable = classes.coverable();
        builder.cover(covers, &mut is_coverable)?;
        builder.cover_by_endings(priced_covers, &is_coverable)?;
        prices::check(classes, &endings::left_in_doubt(classes, priced_covers, stop)?, limits, stop)?;
        Ok(builder.formula)
    }
}

impl<'a> Builder<'a> {
    /// The roots, and the forced clauses.
    fn new(classes: &'a Classes) -> Self {
        let forced = (0..classes.count()).filter(|&class| classes.is_forced(class));
        let formula = Formula { costs: Vec::new(), clauses: forced.map(|class| vec![yes(class)]).collect() };
        let (children, continuations) = Default::default();
        let mut builder = Self { classes, nodes: Vec::new(), children, continuations, formula };
        let (last, length, spellings, is_barred, is_expanded) = (None, 0, 1, false, false);
        for root in 0..classes.count() {
            let (class, shadow, fallback) = (root, root, root);
            builder.add(Node { root, last, length, class, shadow, fallback, spellings, is_barred, is_expanded });
        }
        builder
    }

    fn add(&mut self, node: Node) -> usize {
        let (classes, pair) = (self.classes, (node.class, node.shadow));
        let continuations = match node.length {
            _ if node.is_barred => 0,
            0 => classes.continuations(true, pair),
            _ => *self.continuations.entry(pair).or_insert_with(|| classes.continuations(false, pair)),
        };
        self.formula.costs.push(node_cost(continuations, node.length, node.spellings));
        let number = self.nodes.len();
        self.nodes.push(node);
        number
    }

    /// Adds the children of a node, with their target, prefix and suffix clauses (section 3).
    fn expand(&mut self, parent: usize) -> Result<(), Failure> {
        require!(parent < self.nodes.len(), "node {parent} is expanded before it exists");
        let Node { root, length, class, shadow, fallback, spellings, is_barred, is_expanded, .. } = self.nodes[parent];
        require!(!is_expanded, "node {parent} is expanded twice");
        require!(!is_barred, "node {parent} is expanded though it is barred");
        require!(length == 0 || self.nodes[fallback].is_expanded, "node {parent} is expanded before its suffixes");
        self.nodes[parent].is_expanded = true;
        for (group, &weight) in self.classes.weights.iter().enumerate() {
            let Some((class, shadow)) = self.classes.extension(length == 0, (class, shadow), group) else { continue };
            let fallback = if length == 0 { root } else { self.longest_suffix(fallback, group) };
            let is_barred = self.classes.accepts[class] || self.nodes[fallback].is_barred;
            let (length, spellings) = (length.saturating_add(1), spellings.saturating_mul(weight));
            let last = Some((parent, group));
            let child = self.add(Node {
                root,
                last,
                length,
                class,
                shadow,
                fallback,
                spellings,
                is_barred,
                is_expanded: false,
            });
            self.children.insert((parent, group), child);

            let clauses = &mut self.formula.clauses;
            if !self.classes.accepts[class] && class != parent {
                clauses.push([no(parent), yes(class)].into_iter().chain((!is_barred).then_some(yes(child))).collect());
            }
            if !is_barred {
                clauses.push(vec![no(child), yes(parent)]);
            }
            if !is_barred && fallback != root && fallback != parent {
                clauses.push(vec![no(child), yes(fallback)]);
            }
        }
        Ok(())
    }

    /// The longest essential suffix of an expanded node's word and one more letter, or else the root.
    fn longest_suffix(&self, mut node: usize, group: usize) -> usize {
        loop {
            match self.children.get(&(node, group)) {
                Some(&child) => return child,
                None if self.nodes[node].length == 0 => return node,
                None => node = self.nodes[node].fallback,
            }
        }
    }

    /// Adds the clause of a lasso (section 5).
    fn lasso(&mut self, root: usize, word: &[usize]) -> Result<(), Failure> {
        require!(root < self.classes.count(), "a lasso starts at class {root}, which does not exist");
        // The class and the shadow of each non-empty prefix.
        let mut pairs: Vec<(usize, usize)> = Vec::new();
        for &group in word {
            require!(group < self.classes.weights.len(), "a lasso has group {group}, which does not exist");
            let next = self.classes.extension(pairs.is_empty(), pairs.last().copied().unwrap_or((root, root)), group);
            require!(next.is_some(), "the word of a lasso at class {root} is not essential");
            pairs.extend(next);
        }
        let is_closed = pairs.split_last().is_some_and(|(last, earlier)| earlier.contains(last));
        require!(is_closed, "the word of a lasso at class {root} closes no cycle");
        let mut clause: Vec<Literal> = pairs.iter().map(|&(class, _)| yes(class)).chain([no(root)]).collect();
        clause.sort_unstable();
        clause.dedup();
        self.formula.clauses.push(clause);
        Ok(())
    }

    /// Adds class covers (section 7), each with a variable for the nodes that have not been made.
    fn cover(&mut self, covered: &[usize], is_coverable: &mut [bool]) -> Result<(), Failure> {
        let mut clauses = vec![Vec::new(); self.classes.count()];
        for (number, node) in self.nodes.iter().enumerate().filter(|(_, node)| !node.is_barred) {
            clauses[node.class].push(yes(number));
        }
        for &class in covered {
            let may = is_coverable.get_mut(class).is_some_and(std::mem::take);
            require!(may, "class {class} has no cover, or is covered twice");
            self.add_cover(std::mem::take(&mut clauses[class]), 1);
        }
        Ok(())
    }

    /// Adds covers that have only the nodes which end like one word. No two have the same class and last group.
    fn cover_by_endings(&mut self, covered: &[PricedCover], is_coverable: &[bool]) -> Result<(), Failure> {
        let endings: Vec<Vec<usize>> = covered.iter().map(PricedCover::ending).collect();
        let (mut places, mut clauses) = (FxHashMap::default(), Vec::new());
        for (&PricedCover(class, group, ..), ending) in covered.iter().zip(&endings) {
            let may = is_coverable.get(class) == Some(&true) && ending.iter().all(|&g| g < self.classes.weights.len());
            let is_first = places.insert((class, group), clauses.len()).is_none();
            require!(may && is_first, "class {class} has no cover for group {group}, or it has two");
            clauses.push(vec![yes(class)]);
        }
        for (number, node) in self.nodes.iter().enumerate().filter(|(_, node)| !node.is_barred) {
            let Some(&place) = node.last.and_then(|(_, group)| places.get(&(node.class, group))) else { continue };
            let backwards = std::iter::successors(node.last, |&(parent, _)| self.nodes[parent].last);
            if backwards.zip(endings[place].iter().rev()).all(|((_, group), &wanted)| group == wanted) {
                clauses[place].push(yes(number));
            }
        }
        for (clause, &PricedCover(_, _, price, _)) in clauses.into_iter().zip(covered) {
            self.add_cover(clause, price.min(MOST_COST));
        }
        Ok(())
    }

    fn add_cover(&mut self, mut clause: Vec<Literal>, price: u64) {
        clause.push(yes(self.formula.costs.len()));
        self.formula.costs.push(price);
        self.formula.clauses.push(clause);
    }
}
