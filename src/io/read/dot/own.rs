//! DOT that this crate drew. Its labels abbreviate, so the automaton is read from the `dsamin_`
//! attributes, which hold percent-encoded JSON.

use super::graph::{Graph, Key};
use super::lexer::Token;
use super::marks::Marks;
use crate::base::error::{Error, Result};
use crate::io::read::draft::{Draft, Kind};
use crate::io::read::{Input, InputFormat, ReadOptions, json};

pub fn read(text: &str, graph: &Graph, options: &ReadOptions) -> Result<Input> {
    let decode = |value: &Token| value.text.replace("%5C", "\\").replace("%22", "\"").replace("%25", "%");
    let decoded: Vec<String> = graph.values.iter().map(decode).collect();
    let mut draft = Draft::new(text, Kind::Dfa, options);
    let kind = graph.value(&graph.attributes, Key::OwnKind);
    draft.kind = Kind::named(&kind.text).ok_or_else(|| draft.at(kind.place).error("dsamin_kind must be dfa or dsa"))?;
    let mut spent = 0;
    let mut json_of = |number: usize, name: &str, owner: &str, draft: &mut Draft| {
        if number == 0 {
            return Err(draft
                .at(owner)
                .error(format!("{name} is missing; to read the labels as drawn, remove dsamin_kind")));
        }
        spent += decoded[number].len();
        options.limits.check_transitions(spent / 16)?;
        draft.at(graph.values[number].place);
        json::check_syntax(&decoded[number]).map_err(|error| draft.locate(Error::input(error.cause())))?;
        Ok(decoded[number].trim())
    };
    let alphabet = json_of(graph.attributes.number(Key::OwnAlphabet), "dsamin_alphabet", kind.place, &mut draft)?;
    json::declare_alphabet(alphabet, &mut draft)?;
    let marks = Marks::of(graph);
    let states = marks.declare(graph, &mut draft, |node, draft| {
        let name = json_of(node.attributes.number(Key::OwnName), "dsamin_name", node.name.place, draft)?;
        json::unquote(name).ok_or_else(|| draft.error("expected a JSON string"))
    })?;
    let mut word = Vec::new();
    for edge in &graph.edges {
        let (Some(source), Some(target)) = (states[edge.source], states[edge.target]) else { continue };
        let labels = json_of(edge.attributes.number(Key::OwnLabels), "dsamin_labels", edge.place, &mut draft)?;
        for label in json::list(labels, &mut draft)? {
            json::spell(label, &mut word, &mut draft)?;
            draft.transition(source, &word, target)?;
        }
    }
    draft.note("the labels were read from the dsamin_ attributes; to read them as drawn, remove dsamin_kind");
    draft.finish(InputFormat::Dot)
}
