//! The drawings of OpenFst, pyfoma, foma and HFST. They have no start marker, and their labels are
//! symbols of a transducer, with weights.

use std::borrow::Cow;

use itertools::Itertools;

use super::graph::{Graph, Key};
use super::lexer::Token;
use super::{marks, text};
use crate::automata::State;
use crate::base::error::Result;
use crate::io::read::Slash;
use crate::io::read::draft::Draft;
use crate::io::read::labels::symbols::{IDENTITY, Symbols, TRANSDUCER, WEIGHTS, are_same};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Toolkit {
    OpenFst,
    Pyfoma,
    Foma,
    Hfst,
}

impl Toolkit {
    pub fn of(graph: &Graph) -> Option<Self> {
        let filled = graph.nodes.iter().all(|node| marks::has(graph, &node.attributes, Key::Style, &["filled"]));
        let mut labels = graph.edges.iter().map(|edge| &graph.value(&edge.attributes, Key::Label).text);
        let has_node = |name: &str| graph.nodes.iter().any(|node| node.name.text == name);
        if graph.name == "FST" && graph.nodes.iter().filter(|node| marks::is_bold(graph, node)).count() == 1 {
            Some(if filled { Self::Pyfoma } else { Self::OpenFst })
        } else if !filled || !labels.all(|label| label.ends_with(' ') || label.ends_with("\\n")) {
            None
        } else if graph.name == "A" && has_node("0") {
            Some(Self::Foma)
        } else {
            has_node("q0").then_some(Self::Hfst)
        }
    }

    /// Adds the initial state and the transitions to a draft that has a state for each node.
    pub fn read(self, graph: &Graph, draft: &mut Draft) -> Result<()> {
        draft.initial.extend(match self {
            Self::Foma => draft.find_state("0"),
            Self::Hfst => draft.find_state("q0"),
            _ => graph.nodes.iter().position(|node| marks::is_bold(graph, node)).map(State::new),
        });
        let (mut symbols, mut weighted) = (Symbols::new(self != Self::OpenFst, self == Self::Pyfoma), false);
        let takes_outputs = draft.options.slash != Some(Slash::Letter);
        let mut bytes = 0;
        for edge in &graph.edges {
            let label = graph.value(&edge.attributes, Key::Label);
            bytes += label.text.len();
            draft.options.limits.check_transitions(bytes / 8)?;
            draft.at(label.place);
            for item in self.items(label).map_err(|cause| draft.error(cause))? {
                let (mut symbol, mut finite) = (&*item, true);
                if takes_outputs {
                    let weight;
                    (symbol, weight) = self.without_weight(symbol);
                    (weighted, finite) = (weighted || weight != 0.0, weight != f64::INFINITY);
                    symbol = self.one_side(symbol).ok_or_else(|| draft.error(TRANSDUCER))?;
                }
                let letter = symbols.letter(self.common_name(symbol).to_owned().into(), draft)?;
                if finite {
                    draft.transition(State::new(edge.source), letter.as_slice(), State::new(edge.target))?;
                }
            }
        }
        if weighted {
            draft.note(WEIGHTS);
        }
        symbols.settle(draft)
    }

    /// A symbol may itself be a space or a comma, so each is at least one character long.
    fn items(self, label: &Token) -> Result<Vec<String>, &'static str> {
        let (text, separator): (Cow<str>, _) = match self {
            Self::OpenFst => return Ok(vec![text::shown(label)?.into_owned()]),
            Self::Pyfoma => (text::shown(label)?, ", "),
            Self::Foma | Self::Hfst => {
                let text = label.text.split("\\\\").map(|piece| piece.replace("\\n", " ")).join("\\");
                (text.strip_suffix(' ').unwrap_or(&text).to_owned().into(), if self == Self::Foma { " " } else { ", " })
            }
        };
        let (mut rest, mut items) = (&*text, Vec::new());
        while let Some(first) = rest.chars().next().map(char::len_utf8) {
            let end = rest[first..].find(separator).map_or(rest.len(), |end| first + end);
            items.push(rest[..end].to_owned());
            rest = rest.get(end + separator.len()..).unwrap_or("");
        }
        Ok(items)
    }

    fn without_weight(self, item: &str) -> (&str, f64) {
        let parts = item.rsplit_once('/').filter(|(symbol, _)| !symbol.is_empty() && self != Self::Foma);
        parts.and_then(|(symbol, weight)| Some((symbol, weight.parse().ok()?))).unwrap_or((item, 0.0))
    }

    /// The symbol of a pair whose sides agree.
    fn one_side(self, item: &str) -> Option<&str> {
        let pair = match self {
            Self::Foma => item.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(""),
            _ => item,
        };
        let colons = pair.match_indices(':').filter(|&(at, _)| at > 0 && at + 1 < pair.len());
        let sides = colons.map(|(at, _)| (&pair[..at], &pair[at + 1..])).collect_vec();
        if sides.is_empty() { Some(item) } else { sides.iter().find(|(a, b)| are_same(a, b)).map(|pair| pair.0) }
    }

    /// The name that a symbol has in AT&T text.
    fn common_name(self, symbol: &str) -> &str {
        match (self, symbol) {
            (Self::Foma, "0") | (Self::Hfst, "00") | (Self::Pyfoma, "ϵ") => "@0@",
            (Self::Foma, "@" | "?") | (Self::Hfst, "??" | "?1") => IDENTITY,
            (Self::Foma, "\"0\"" | "\"?\"") => &symbol[1..2],
            _ => symbol,
        }
    }
}
