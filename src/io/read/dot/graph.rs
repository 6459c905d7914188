//! The grammar of DOT: nodes and edges, with the attributes that can bear on an automaton.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::lexer::{Lexer, Sort, Token};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;

#[derive(Clone, Copy)]
pub enum Key {
    Label,
    Shape,
    Style,
    Peripheries,
    Colour,
    Fill,
    Root,
    Direction,
    Head,
    Tail,
    OwnKind,
    OwnAlphabet,
    OwnName,
    OwnLabels,
}

/// In the order of [`Key`].
const KEYS: [&str; 14] = [
    "label",
    "shape",
    "style",
    "peripheries",
    "color",
    "fillcolor",
    "root",
    "dir",
    "arrowhead",
    "arrowtail",
    "dsamin_kind",
    "dsamin_alphabet",
    "dsamin_name",
    "dsamin_labels",
];

/// For each key, the number of its value in [`Graph::values`]; 0, the empty string, if unset.
#[derive(Clone, Copy, Default)]
pub struct Attributes([u32; KEYS.len()]);

impl Attributes {
    pub fn number(&self, key: Key) -> usize {
        self.0[key as usize] as usize
    }

    fn overlay(&mut self, newer: &Self) {
        self.0.iter_mut().zip(newer.0).filter(|(_, new)| *new != 0).for_each(|(old, new)| *old = new);
    }
}

pub struct Node<'a> {
    pub name: Token<'a>,
    pub attributes: Attributes,
}

pub struct Edge<'a> {
    pub source: usize,
    pub target: usize,
    pub attributes: Attributes,
    pub place: &'a str,
}

#[derive(Default)]
pub struct Graph<'a> {
    pub name: Cow<'a, str>,
    pub attributes: Attributes,
    pub nodes: Vec<Node<'a>>,
    pub edges: Vec<Edge<'a>>,
    pub values: Vec<Token<'a>>,
    /// Whether `strict` made one edge replace the label of another.
    pub lost_label: bool,
}

impl<'a> Graph<'a> {
    pub fn value(&self, attributes: &Attributes, key: Key) -> &Token<'a> {
        &self.values[attributes.number(key)]
    }

    pub fn parse(text: &'a str, limits: &Limits) -> Result<Self> {
        let mut lexer = Lexer::new(text);
        let unset = Token { sort: Sort::Quoted, text: "".into(), place: text };
        let mut parser = Parser {
            ahead: lexer.next()?,
            lexer,
            limits,
            graph: Graph { values: vec![unset], ..Graph::default() },
            numbers: FxHashMap::default(),
            strict: None,
            subgraphs: FxHashMap::default(),
            mentions: Vec::new(),
            steps: 0,
        };
        parser.file()?;
        Ok(parser.graph)
    }
}

/// What nodes and edges get when they are first mentioned.
#[derive(Clone, Copy, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'a, 'b> {
    lexer: Lexer<'a>,
    ahead: Token<'a>,
    limits: &'b Limits,
    graph: Graph<'a>,
    numbers: FxHashMap<Cow<'a, str>, usize>,
    /// In a strict graph, the one edge between two nodes.
    strict: Option<FxHashMap<(usize, usize), usize>>,
    subgraphs: FxHashMap<Cow<'a, str>, Defaults>,
    /// The nodes mentioned in the outermost statement; those of an operand are a stretch of it.
    mentions: Vec<usize>,
    steps: usize,
}

impl<'a> Parser<'a, '_> {
    fn error(&self, cause: &str) -> Error {
        let cause =
            if self.ahead.sort == Sort::End { format!("the file ends early: {cause}") } else { cause.to_owned() };
        self.lexer.locate(Error::input(cause), self.ahead.place)
    }

    fn advance(&mut self) -> Result<Token<'a>> {
        Ok(std::mem::replace(&mut self.ahead, self.lexer.next()?))
    }

    fn accept(&mut self, text: &str) -> Result<bool> {
        if self.ahead.is(text) { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.accept(text)? { Ok(()) } else { Err(self.error(&format!("expected {text}"))) }
    }

    fn id(&mut self) -> Result<Token<'a>> {
        if matches!(self.ahead.sort, Sort::Punctuation | Sort::End) {
            Err(self.error("expected a name"))
        } else {
            self.advance()
        }
    }

    /// Counts one thing held in memory, each about four times the size of a transition.
    fn step(&mut self, count: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(count);
        self.limits.check_transitions(self.steps.saturating_mul(2))
    }

    fn file(&mut self) -> Result<()> {
        self.strict = self.accept("strict")?.then(FxHashMap::default);
        if self.ahead.is("graph") {
            return Err(self.error("an undirected graph is not an automaton"));
        }
        self.expect("digraph")?;
        if !self.ahead.is("{") {
            self.graph.name = self.id()?.text;
        }
        self.block(Defaults::default(), 1)?;
        self.accept(";")?;
        match self.ahead.sort {
            Sort::End => Ok(()),
            _ => Err(self.error("something follows the graph")),
        }
    }

    fn block(&mut self, mut defaults: Defaults, depth: usize) -> Result<Defaults> {
        self.limits.check_nesting(depth).map_err(|error| self.lexer.locate(error, self.ahead.place))?;
        self.expect("{")?;
        while !self.accept("}")? {
            if self.ahead.sort == Sort::End {
                return Err(self.error("expected }"));
            } else if self.accept("node")? {
                defaults.node.overlay(&self.attributes()?);
            } else if self.accept("edge")? {
                defaults.edge.overlay(&self.attributes()?);
            } else if self.accept("graph")? {
                let attributes = self.attributes()?;
                self.graph.attributes.overlay(&attributes);
            } else if !self.accept(";")? {
                self.statement(&defaults, depth)?;
            }
            if depth == 1 {
                self.mentions.clear();
            }
        }
        Ok(defaults)
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.accept("[")? {
            while !self.accept("]")? {
                let key = self.id()?;
                self.assignment(&key, &mut attributes)?;
                let _ = self.accept(",")? || self.accept(";")?;
            }
        }
        Ok(attributes)
    }

    fn assignment(&mut self, key: &Token, attributes: &mut Attributes) -> Result<()> {
        self.expect("=")?;
        let value = self.id()?;
        if let Some(slot) = KEYS.iter().position(|known| key.text.eq_ignore_ascii_case(known)) {
            self.step(1)?;
            attributes.0[slot] = self.graph.values.len() as u32;
            self.graph.values.push(value);
        }
        Ok(())
    }

    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Result<()> {
        let place = self.ahead.place;
        let (mut bounds, mut plain, mut reopened) = (vec![self.mentions.len()], true, false);
        loop {
            if self.ahead.is("{") || self.ahead.is("subgraph") {
                plain = false;
                reopened |= self.subgraph(defaults, depth)?;
            } else {
                let name = self.id()?;
                if self.ahead.is("=") && bounds.len() == 1 {
                    let mut attributes = self.graph.attributes;
                    self.assignment(&name, &mut attributes)?;
                    self.graph.attributes = attributes;
                    return Ok(());
                }
                self.mention(name, defaults)?;
                while self.accept(",")? {
                    let name = self.id()?;
                    self.mention(name, defaults)?;
                }
            }
            bounds.push(self.mentions.len());
            if self.ahead.is("--") {
                return Err(self.error("an edge of a digraph is written ->"));
            } else if !self.accept("->")? {
                break;
            }
        }
        let attributes = self.attributes()?;
        if bounds.len() == 2 && plain {
            self.mentions[bounds[0]..].iter().for_each(|&node| self.graph.nodes[node].attributes.overlay(&attributes));
        } else if bounds.len() > 2 && reopened {
            return Err(self
                .lexer
                .locate(Error::input("an edge to a subgraph declared earlier is not supported"), place));
        }
        for (&start, &middle, &end) in bounds.iter().tuple_windows() {
            self.step((middle - start).max(1).saturating_mul((end - middle).max(1)))?;
            for (source, target) in (start..middle).cartesian_product(middle..end) {
                self.edge(self.mentions[source], self.mentions[target], defaults.edge, &attributes, place);
            }
        }
        Ok(())
    }

    /// Whether a subgraph of this name came before.
    fn subgraph(&mut self, defaults: &Defaults, depth: usize) -> Result<bool> {
        let name = if self.accept("subgraph")? && !self.ahead.is("{") { Some(self.id()?.text) } else { None };
        let earlier = name.as_ref().and_then(|name| self.subgraphs.get(name)).copied();
        let mut inner = *defaults;
        if let Some(earlier) = &earlier {
            inner.node.overlay(&earlier.node);
            inner.edge.overlay(&earlier.edge);
        }
        let mut own = self.block(inner, depth + 1)?;
        if let Some(name) = name {
            // What it only inherited is inherited afresh when it is opened again.
            for (own, outer) in [(&mut own.node, &defaults.node), (&mut own.edge, &defaults.edge)] {
                own.0.iter_mut().zip(outer.0).filter(|(own, outer)| **own == *outer).for_each(|(own, _)| *own = 0);
            }
            self.step(2)?;
            self.subgraphs.insert(name, own);
        }
        Ok(earlier.is_some())
    }

    fn mention(&mut self, name: Token<'a>, defaults: &Defaults) -> Result<()> {
        while self.accept(":")? {
            self.id()?;
        }
        let nodes = &mut self.graph.nodes;
        self.mentions.push(*self.numbers.entry(name.text.clone()).or_insert_with(|| {
            nodes.push(Node { name, attributes: defaults.node });
            nodes.len() - 1
        }));
        self.limits.check_transitions(self.mentions.len())?;
        self.limits.check_table(nodes.len() - 1, 0)
    }

    fn edge(&mut self, source: usize, target: usize, defaults: Attributes, own: &Attributes, place: &'a str) {
        let graph = &mut self.graph;
        let fresh = graph.edges.len();
        let number = self.strict.as_mut().map_or(fresh, |edges| *edges.entry((source, target)).or_insert(fresh));
        if number == fresh {
            graph.edges.push(Edge { source, target, attributes: defaults, place });
        } else if own.number(Key::Label) != 0 {
            graph.lost_label = true;
        }
        graph.edges[number].attributes.overlay(own);
    }
}
