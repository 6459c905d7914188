//! The tracking DFA of a DSA.
//!
//! This departs from the paper in having one copy state for each DSA state, accepting or not,
//! where the paper has a single one.

use rustc_hash::FxHashSet;

use super::dfa::Dfa;
use super::dsa::Dsa;
use super::matcher::Matcher;
use super::state::State;
use crate::base::error::Result;
use crate::base::limits::Limits;

/// What a state of the tracking DFA stands for.
#[derive(Clone, Copy)]
enum Origin {
    /// A DSA state just after a move, or a proper prefix of a label.
    Node(usize),
    /// A DSA state that has read something, none of it the start of a label.
    Copy(State),
}

impl Dsa {
    /// A complete DFA for the same language, whose states are the reachable ones among: the DSA's
    /// states (`q`), their copies (`q·`) and the proper prefixes of their labels (`q·ab`).
    pub fn tracking_dfa(&self, limits: &Limits) -> Result<Dfa> {
        let matcher = Matcher::new(self);
        let (dfa, origins) = self.track(&matcher, limits)?;
        let mut taken: FxHashSet<String> = self.states().map(|state| self.name(state).into_owned()).collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('\'');
            }
            name
        };
        let names = origins.iter().enumerate().map(|(number, &origin)| match origin {
            Origin::Copy(state) => fresh(format!("{}·", self.name(state))),
            Origin::Node(node) => match matcher.nodes()[node] {
                prefix if prefix.word.is_empty() => self.name(prefix.state).into_owned(),
                // Spelling every prefix of a long label would take quadratic space.
                prefix if prefix.word.len() > 32 => fresh(format!("{}·{number}", self.name(prefix.state))),
                prefix => fresh(format!("{}·{}", self.name(prefix.state), self.alphabet().spell(prefix.word))),
            },
        });
        dfa.with_names(names.collect())
    }

    /// The tracking DFA without the cost of naming its states.
    pub(crate) fn unnamed_tracking_dfa(&self, limits: &Limits) -> Result<Dfa> {
        Ok(self.track(&Matcher::new(self), limits)?.0)
    }

    fn track(&self, matcher: &Matcher, limits: &Limits) -> Result<(Dfa, Vec<Origin>)> {
        let (nodes, width) = (matcher.nodes(), self.alphabet().len());
        // Slots for the nodes, then for the copies.
        let mut numbers: Vec<Option<State>> = vec![None; nodes.len() + self.state_count()];
        let mut origins = Vec::new();
        let mut number = |origin: Origin, origins: &mut Vec<Origin>| {
            let slot = match origin {
                Origin::Node(node) => node,
                Origin::Copy(state) => nodes.len() + state.index(),
            };
            *numbers[slot].get_or_insert_with(|| {
                origins.push(origin);
                State::new(origins.len() - 1)
            })
        };
        number(Origin::Node(self.initial().index()), &mut origins);
        let (mut table, mut done) = (Vec::new(), 0);
        while let Some(&origin) = origins.get(done) {
            limits.check_table(origins.len(), width)?;
            done += 1;
            // A row is that of the longest proper suffix, found earlier, but for the node's own children.
            let (like, node) = match origin {
                Origin::Copy(state) => (Some(state.index()), None),
                Origin::Node(node) => (Some(nodes[node].fallback as usize).filter(|&other| other != node), Some(node)),
            };
            let own = node.map_or(0..0, |node| matcher.children(node));
            let start = table.len();
            match like {
                Some(like) => {
                    let from = number(Origin::Node(like), &mut origins).index() * width;
                    table.extend_from_within(from..from + width);
                }
                None if own.len() == width => table.resize(start + width, State(0)),
                None => {
                    let copy = number(Origin::Copy(State::new(node.unwrap_or(0))), &mut origins);
                    table.resize(start + width, copy);
                }
            }
            for child in own {
                let prefix = nodes[child];
                let next = prefix.fires.map_or(child, |transition| transition.target.index());
                table[start + prefix.word[prefix.word.len() - 1].index()] = number(Origin::Node(next), &mut origins);
            }
        }
        let accepts = |origin: &Origin| match *origin {
            Origin::Node(node) => node < self.state_count() && self.is_accepting(State::new(node)),
            Origin::Copy(_) => false,
        };
        Ok((Dfa::from_table(self.alphabet().clone(), origins.iter().map(accepts).collect(), table), origins))
    }
}
