//! How drawings mark initial and accepting states.

use std::borrow::Cow;

use super::graph::{Attributes, Edge, Graph, Key, Node};
use super::lexer::Sort;
use crate::automata::State;
use crate::base::error::Result;
use crate::io::read::draft::Draft;
use crate::io::read::labels::Producer;

/// The nodes that are no states, but the tails of the arrows into initial states.
pub struct Marks {
    is_marker: Vec<bool>,
}

/// Whether an attribute is, or lists, one of these values.
pub fn has(graph: &Graph, attributes: &Attributes, key: Key, values: &[&str]) -> bool {
    // Defaults are shared, so a huge one must not be read again for each node.
    let text = &graph.value(attributes, key).text;
    text.len() < 200 && text.split(',').any(|item| values.iter().any(|value| item.trim().eq_ignore_ascii_case(value)))
}

pub fn is_invisible(graph: &Graph, attributes: &Attributes) -> bool {
    has(graph, attributes, Key::Style, &["invis", "invisible"])
}

pub fn is_bold(graph: &Graph, node: &Node) -> bool {
    has(graph, &node.attributes, Key::Style, &["bold"])
}

/// Makes every edge point as its arrowheads do, and says whether one has none.
pub fn follow_arrowheads(graph: &mut Graph) -> bool {
    let (mut headless, ornaments) = (false, ["none", "dot", "odot", "box", "obox", "diamond", "odiamond", "tee"]);
    for number in 0..graph.edges.len() {
        let Edge { source, target, attributes, place } = graph.edges[number];
        let (is, end) =
            (|values| has(graph, &attributes, Key::Direction, values), |key| !has(graph, &attributes, key, &ornaments));
        let is_labelled = !graph.value(&attributes, Key::Label).text.is_empty();
        let backward = is(&["back"]) || is(&["both"]) && end(Key::Tail);
        let forward = !is(&["back"]) && end(Key::Head);
        headless |= is(&["none"]) && is_labelled && source != target;
        let reverse = Edge { source: target, target: source, attributes, place };
        if backward && !forward {
            graph.edges[number] = reverse;
        } else if backward && is_labelled {
            graph.edges.push(reverse);
        }
    }
    headless
}

pub fn is_accepting(graph: &Graph, node: &Node) -> bool {
    let rings = &graph.value(&node.attributes, Key::Peripheries).text;
    has(graph, &node.attributes, Key::Shape, &["doublecircle", "doubleoctagon"])
        || rings.len() < 10 && rings.trim().parse().is_ok_and(|rings: u32| rings > 1)
}

fn looks_like_marker(graph: &Graph, node: &Node) -> bool {
    let name = node.name.text.trim_matches(|c: char| c == '_' || c == ' ' || c.is_ascii_digit());
    let blank = node.attributes.number(Key::Label) != 0 && has(graph, &node.attributes, Key::Label, &[""]);
    let named = node.name.text.trim().is_empty()
        || ["start", "init", "initial"].iter().any(|known| name.eq_ignore_ascii_case(known));
    has(graph, &node.attributes, Key::Shape, &["none", "point", "plaintext", "plain"])
        || is_invisible(graph, &node.attributes)
        || (named || blank) && !is_accepting(graph, node)
}

impl Marks {
    pub fn of(graph: &Graph) -> Self {
        let mut is_marker: Vec<bool> = graph.nodes.iter().map(|node| looks_like_marker(graph, node)).collect();
        for edge in &graph.edges {
            let label = &graph.value(&edge.attributes, Key::Label).text;
            let tail = &graph.nodes[edge.source].attributes;
            let unseen = has(graph, tail, Key::Shape, &["none", "point"]) || is_invisible(graph, tail);
            let captioned =
                unseen && ["start", "init", "initial"].iter().any(|known| label.eq_ignore_ascii_case(known));
            is_marker[edge.target] = false;
            is_marker[edge.source] &=
                (captioned || label.is_empty() || label == " ") && edge.attributes.number(Key::OwnLabels) == 0;
        }
        is_marker
            .iter_mut()
            .zip(&graph.nodes)
            .for_each(|(marker, node)| *marker &= node.attributes.number(Key::OwnName) == 0);
        Self { is_marker }
    }

    pub fn states<'a, 'b>(&'a self, graph: &'a Graph<'b>) -> impl Iterator<Item = &'a Node<'b>> + Clone {
        graph.nodes.iter().zip(&self.is_marker).filter(|(_, marker)| !**marker).map(|(node, _)| node)
    }

    pub fn marker<'a, 'b>(&self, graph: &'a Graph<'b>) -> Option<&'a Node<'b>> {
        graph.nodes.iter().zip(&self.is_marker).find(|(_, marker)| **marker).map(|(node, _)| node)
    }

    /// Each tool has its own start marker.
    pub fn producer(&self, graph: &Graph) -> Producer {
        let is_html = |edge: &Edge| graph.value(&edge.attributes, Key::Label).sort == Sort::Html;
        let is_libfsm = || has(graph, &graph.attributes, Key::Root, &["start"]) && graph.edges.iter().any(is_html);
        let rooted = graph.nodes.iter().any(|node| has(graph, &node.attributes, Key::Root, &["true"]));
        match self.marker(graph) {
            _ if graph.name == "finiteAutomaton" => Producer::Mata,
            Some(_) if is_libfsm() => Producer::Libfsm,
            Some(node) if node.name.text.starts_with("__start") || rooted => Producer::Learner,
            Some(node) if node.name.text == "initial" && has(graph, &node.attributes, Key::Shape, &["plaintext"]) => {
                Producer::Brics
            }
            _ => Producer::Unknown,
        }
    }

    /// Declares the states with their marks, and gives the state of each node.
    pub fn declare<'a, 'b>(
        &self,
        graph: &Graph<'b>,
        draft: &mut Draft<'a>,
        mut name: impl FnMut(&Node<'b>, &mut Draft) -> Result<Cow<'a, str>>,
    ) -> Result<Vec<Option<State>>> {
        let mut states = vec![None; graph.nodes.len()];
        let mut roots = Vec::new();
        for (number, node) in graph.nodes.iter().enumerate().filter(|(number, _)| !self.is_marker[*number]) {
            let name = name(node, draft)?;
            let state = draft.at(node.name.place).declare_state(name)?;
            draft.set_accepting(state, is_accepting(graph, node));
            roots.extend(has(graph, &node.attributes, Key::Root, &["true"]).then_some(state));
            states[number] = Some(state);
        }
        let marked =
            graph.edges.iter().filter(|edge| self.is_marker[edge.source] && !is_invisible(graph, &edge.attributes));
        draft.initial = marked.filter_map(|edge| states[edge.target]).collect();
        if draft.initial.is_empty() {
            draft.initial = roots;
        }
        Ok(states)
    }
}
