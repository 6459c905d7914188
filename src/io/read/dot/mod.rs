//! Automata drawn in Graphviz's DOT, by the conventions of the tools that write it.

mod graph;
mod guards;
mod lexer;
mod marks;
mod own;
mod sections;
mod text;
mod toolkits;

use itertools::Itertools;

use super::draft::{Draft, Kind};
use super::labels::{Arrows, Producer};
use super::scan::brief;
use super::settings::{INITIAL, LAMBDA, SLASH};
use super::{EmptySign, Input, InputFormat, ReadOptions, Slash};
use crate::base::error::Result;
use crate::base::message::message;
use graph::{Graph, Key};
use marks::Marks;
pub(super) use sections::sections;
use toolkits::Toolkit;

const STACK_PER_LEVEL: usize = 8 << 10;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let levels = text.bytes().filter(|&byte| byte == b'{').count().min(options.limits.nesting);
    let mut graph = super::with_stack(levels, STACK_PER_LEVEL, || Graph::parse(text, &options.limits))?;
    if graph.attributes.number(Key::OwnKind) != 0 {
        return own::read(text, &graph, options);
    }
    let mut draft = Draft::new(text, Kind::Nfa, options);
    if marks::follow_arrowheads(&mut graph) {
        draft.note("an edge with dir=none was read from its first node to its second; for both ways use dir=both");
    }
    if graph.lost_label {
        draft.note("a strict digraph keeps only the last label between two nodes; to keep all, remove `strict`");
    }
    let marks = Marks::of(&graph);
    let mut producer = marks.producer(&graph);
    let states = marks.declare(&graph, &mut draft, |node, _| Ok(node.name.text.clone()))?;
    if let Some(toolkit) = Toolkit::of(&graph).filter(|_| marks.marker(&graph).is_none() && draft.initial.is_empty()) {
        toolkit.read(&graph, &mut draft)?;
        return draft.finish(InputFormat::Dot);
    }
    if draft.initial.is_empty()
        && options.initial.is_none()
        && let Ok(bold) = marks.states(&graph).filter(|node| marks::is_bold(&graph, node)).exactly_one()
    {
        draft.initial.extend(draft.find_state(&bold.name.text));
        let text = format!("the bold state {} was taken as initial; name another with ", brief(&bold.name.text));
        draft.note(message![text, INITIAL]);
    }
    let mut arrows = Arrows::default();
    let mut labels = vec![None; graph.values.len()];
    for edge in &graph.edges {
        let (Some(source), Some(target)) = (states[edge.source], states[edge.target]) else { continue };
        let (number, value) = (edge.attributes.number(Key::Label), graph.value(&edge.attributes, Key::Label));
        if value.text.is_empty() && marks::is_invisible(&graph, &edge.attributes) {
            continue;
        }
        let label = match labels[number] {
            Some(label) => label,
            None => {
                let shown = text::shown(value).map_err(|cause| draft.at(value.place).error(cause))?;
                if shown.is_empty() && options.lambda != Some(EmptySign::Empty) {
                    return Err(draft
                        .at(edge.place)
                        .error(message!["this edge has no label; for the empty word use ", LAMBDA.to("empty")]));
                }
                *labels[number].insert(arrows.label(shown, value.place))
            }
        };
        arrows.push(source, label, target);
    }
    if let Some(guarded) = guards::read(&graph, &marks, &arrows, &mut draft)? {
        if !draft.some_state_accepts() {
            check_unmarked(&graph, &marks, &mut draft)?;
        }
        guarded.interpret(&mut draft)?;
        return draft.finish(InputFormat::Dot);
    }
    // People copy the start marker of dk.brics without its labels.
    let from_brics = |label: &str| matches!(label.chars().take(4).collect_vec()[..], [_] | [_, '-', _]);
    if producer == Producer::Brics && !arrows.labels().all(|(label, _)| from_brics(label)) {
        producer = Producer::Unknown;
    }
    let accepts = draft.some_state_accepts();
    if !matches!(producer, Producer::Brics | Producer::Libfsm) && options.slash != Some(Slash::Letter) {
        refuse_outputs(&arrows, accepts, &mut draft)?;
    }
    if !accepts {
        check_unmarked(&graph, &marks, &mut draft)?;
    }
    arrows.interpret(producer, &[], &mut draft)?;
    draft.finish(InputFormat::Dot)
}

/// Refuses labels that carry an output, a probability or a stack operation.
fn refuse_outputs(arrows: &Arrows, accepts: bool, draft: &mut Draft) -> Result<()> {
    let parted =
        |label: &str, mark: &str| label.len() > mark.len() && label.rfind(mark).is_some_and(|offset| offset > 0);
    let all = |mark: &str| arrows.labels().next().filter(|_| arrows.labels().all(|(label, _)| parted(label, mark)));
    let any = |mark: &str| arrows.labels().find(|(label, _)| parted(label, mark));
    let is_stack_move = |(label, _): &(&str, &str)| {
        ["->", "→", ";"].iter().any(|mark| {
            label.split_once(mark).is_some_and(|(before, after)| {
                before.split_once(',').is_some_and(|(_, top)| !top.trim().is_empty())
                    && !after.trim().is_empty()
                    && !after.starts_with(',')
            })
        })
    };
    let forced = !accepts || draft.options.slash == Some(Slash::Output);
    let found = if let Some(label) = arrows.labels().find(is_stack_move) {
        Some((label, "a pushdown automaton"))
    } else if let Some(label) = if forced { any("/").or_else(|| all("|")) } else { all("/") } {
        Some((label, if accepts { "a transducer or a pushdown automaton" } else { "a Mealy machine" }))
    } else {
        all(":").map(|label| (label, "a transducer or a probabilistic model"))
    };
    if let Some(((label, place), what)) = found {
        let cause = message![
            format!("labels such as {} make this {what}, not a language; if they are letters, use ", brief(label)),
            SLASH.to("letter")
        ];
        return Err(draft.at(place).error(cause));
    }
    if let Some((label, _)) = any("/").or_else(|| any(":")) {
        draft.note(message![
            format!("the label {} was taken to have no output; to refuse such labels use ", brief(label)),
            SLASH.to("output")
        ]);
    }
    Ok(())
}

/// With no accepting state, the drawing is of the empty language, of a Moore machine, or marked in
/// some way of its own.
fn check_unmarked(graph: &Graph, marks: &Marks, draft: &mut Draft) -> Result<()> {
    let labels = marks.states(graph).map(|node| node.attributes.number(Key::Label)).unique().map(|i| &graph.values[i]);
    let has_output = |label: &&lexer::Token| label.text.contains(['|', '/']);
    if let Some(label) = labels.clone().next().filter(|_| labels.clone().all(|label| has_output(&label))) {
        return Err(draft.at(label.place).error("states with outputs make this a Moore machine, not a language"));
    }
    for key in [Key::Shape, Key::Colour, Key::Fill, Key::Style] {
        let looks =
            marks.states(graph).map(|node| (node.attributes.number(key), node)).unique_by(|(number, _)| *number);
        let differ =
            |(a, b): &((usize, _), (usize, _))| !graph.values[a.0].text.eq_ignore_ascii_case(&graph.values[b.0].text);
        if let Some((_, (_, node))) =
            looks.tuple_windows().find(differ).filter(|_| !draft.initial.is_empty() || draft.options.initial.is_some())
        {
            return Err(draft.at(node.name.place).error(
                "no state is marked accepting, yet they differ in colour or shape; mark them with shape=doublecircle",
            ));
        }
    }
    draft.note("no state has shape=doublecircle or peripheries=2, so the language is empty");
    Ok(())
}
