//! Expressions, whatever syntax they were written in. Equal ones are stored once.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashMap;

/// An expression among [`Expressions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Id(u32);

/// The side of a place in the word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Behind,
    Ahead,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub const ANY: Self = Self { min: 0, max: None };
    pub const SOME: Self = Self { min: 1, max: None };
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };

    pub fn exactly(times: u32) -> Self {
        Self { min: times, max: Some(times) }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// One letter of the set with this number.
    Set(u32),
    Sequence(Vec<Id>),
    /// In the order in which a backtracking engine tries them.
    Choice(Vec<Id>),
    Repeat {
        body: Id,
        count: Count,
        lazy: bool,
    },
    /// Reads nothing, and holds where a match of `body` lies on that side. Anchors and boundaries are made of it.
    Look {
        side: Side,
        negated: bool,
        body: Id,
    },
    /// What an atomic group became: it has at most one match from any place.
    Committed(Id),
    /// Neither this nor a complement has a `Look` inside.
    Intersection(Vec<Id>),
    Complement(Id),
    /// The extra letter that marks a place in the word.
    Mark,
}

/// What is known of an expression without compiling it.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    pub may_be_empty: bool,
    /// Whether it surely matches the empty word at every place.
    pub never_fails: bool,
    pub looks_around: bool,
    pub depth: usize,
}

#[derive(Default)]
pub(super) struct Expressions {
    nodes: Vec<(Node, Traits)>,
    ids: FxHashMap<Node, Id>,
    sets: Vec<ClassUnicode>,
    set_ids: FxHashMap<Vec<(char, char)>, Id>,
}

pub(super) fn set_of(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

pub(super) fn members(set: &ClassUnicode) -> impl Iterator<Item = char> {
    set.iter().flat_map(|range| range.start()..=range.end())
}

pub(super) fn holds(set: &ClassUnicode, letter: char) -> bool {
    let ranges = set.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < letter)).is_some_and(|range| range.start() <= letter)
}

impl Expressions {
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize].0
    }

    pub fn traits(&self, id: Id) -> Traits {
        self.nodes[id.0 as usize].1
    }

    pub fn sets(&self) -> &[ClassUnicode] {
        &self.sets
    }

    /// How many different look-arounds, intersections and complements there are.
    pub fn parts_to_determinize(&self) -> usize {
        let needs_a_dfa = |node: &Node| matches!(node, Node::Look { .. } | Node::Intersection(_) | Node::Complement(_));
        self.nodes.iter().filter(|(node, _)| needs_a_dfa(node)).count()
    }

    pub fn add(&mut self, node: Node) -> Id {
        if let Some(&known) = self.ids.get(&node) {
            return known;
        }
        let id = Id(self.nodes.len() as u32);
        self.nodes.push((node.clone(), self.traits_of(&node)));
        self.ids.insert(node, id);
        id
    }

    fn traits_of(&self, node: &Node) -> Traits {
        let parts = match node {
            Node::Set(_) | Node::Mark => &[],
            Node::Sequence(parts) | Node::Choice(parts) | Node::Intersection(parts) => &parts[..],
            Node::Repeat { body, .. } | Node::Look { body, .. } | Node::Committed(body) | Node::Complement(body) => {
                std::slice::from_ref(body)
            }
        };
        let parts = || parts.iter().map(|&part| self.traits(part));
        let (may_be_empty, never_fails) = match node {
            Node::Set(_) | Node::Mark => (false, false),
            Node::Look { .. } => (true, false),
            Node::Repeat { count, .. } if count.min == 0 => (true, true),
            Node::Choice(_) => (parts().any(|part| part.may_be_empty), parts().any(|part| part.never_fails)),
            Node::Complement(body) => (!self.traits(*body).may_be_empty, !self.traits(*body).may_be_empty),
            _ => (parts().all(|part| part.may_be_empty), parts().all(|part| part.never_fails)),
        };
        let looks_around = matches!(node, Node::Look { .. }) || parts().any(|part| part.looks_around);
        Traits { may_be_empty, never_fails, looks_around, depth: 1 + parts().map(|part| part.depth).max().unwrap_or(0) }
    }

    pub fn set(&mut self, set: &ClassUnicode) -> Id {
        self.ranges(&set.iter().map(|range| (range.start(), range.end())).collect::<Vec<_>>())
    }

    pub fn ranges(&mut self, ranges: &[(char, char)]) -> Id {
        if let Some(&known) = self.set_ids.get(ranges) {
            return known;
        }
        self.sets.push(set_of(ranges.iter().copied()));
        let id = self.add(Node::Set(self.sets.len() as u32 - 1));
        self.set_ids.insert(ranges.to_vec(), id);
        id
    }

    pub fn letter(&mut self, letter: char) -> Id {
        self.ranges(&[(letter, letter)])
    }

    pub fn any_letter(&mut self) -> Id {
        self.ranges(&[('\0', char::MAX)])
    }

    pub fn any_word(&mut self) -> Id {
        let letter = self.any_letter();
        self.repeat(letter, Count::ANY)
    }

    pub fn empty_word(&mut self) -> Id {
        self.sequence([])
    }

    pub fn sequence(&mut self, parts: impl IntoIterator<Item = Id>) -> Id {
        let parts: Vec<Id> = parts.into_iter().collect();
        if let [only] = parts[..] { only } else { self.add(Node::Sequence(parts)) }
    }

    pub fn choice(&mut self, parts: impl IntoIterator<Item = Id>) -> Id {
        let parts: Vec<Id> = parts.into_iter().collect();
        if let [only] = parts[..] { only } else { self.add(Node::Choice(parts)) }
    }

    pub fn repeat(&mut self, body: Id, count: Count) -> Id {
        self.add(Node::Repeat { body, count, lazy: false })
    }

    pub fn beside(&mut self, side: Side, body: Id) -> Id {
        self.add(Node::Look { side, negated: false, body })
    }

    pub fn not_beside(&mut self, side: Side, body: Id) -> Id {
        self.add(Node::Look { side, negated: true, body })
    }
}
