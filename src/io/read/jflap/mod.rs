//! JFLAP's XML: the layout of versions 4 to 7, and that of version 8.

mod xml;

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::draft::{Draft, Kind, StateNames};
use super::labels::{Arrows, Producer};
use super::settings::INITIAL;
use super::{EmptySign, Input, InputFormat, ReadOptions, characters};
use crate::automata::State;
use crate::base::error::{Error, Result};
use crate::base::message::message;
use xml::Node;

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Input> {
    let document = xml::Document::parse(text, &options.limits)?;
    let mut reader = Reader { draft: Draft::new(text, Kind::Nfa, options), ids: StateNames::new(text.len()) };
    let root = document.root();
    if !xml::is(root, "structure") {
        return Err(reader.error(root, "this XML is not from JFLAP, whose root element is <structure>"));
    }
    match xml::child(root, "type") {
        Some(kind) => match xml::text(kind).trim().to_ascii_lowercase().as_str() {
            "fa" => reader.version_7(root)?,
            "re" => return reader.expression(root),
            other => return Err(reader.error(kind, &refusal(other))),
        },
        None => reader.version_8(root)?,
    }
    reader.draft.finish(InputFormat::Jflap)
}

fn refusal(kind: &str) -> String {
    let name = match kind {
        "pda" => "a pushdown automaton",
        "turing" | "turingbb" | "tm" | "block_tm" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "grammar" => "a grammar",
        "lsystem" => "an L-system",
        _ => return format!("this JFLAP file has the type {kind:?}, and holds no finite automaton"),
    };
    format!("this is {name}, not a finite automaton")
}

struct Reader<'a> {
    draft: Draft<'a>,
    ids: StateNames<'a>,
}

/// Ids are numbers to JFLAP, so `01` is `1`.
fn normal_id(id: &str) -> String {
    id.trim().parse::<i64>().map_or_else(|_| id.trim().to_owned(), |number| number.to_string())
}

impl<'a> Reader<'a> {
    fn error(&mut self, node: Node, cause: &str) -> Error {
        self.draft.at(xml::place(node)).error(cause)
    }

    fn needed<'b>(&mut self, node: Node<'b>, tag: &'static str) -> Result<Node<'b>> {
        xml::children(node, tag).exactly_one().map_err(|_| self.error(node, &format!("this element needs one <{tag}>")))
    }

    /// Declares states from their elements, ids and names. Names serve only if they tell all apart.
    fn declare_states(&mut self, states: &[(Node, Cow<str>, Cow<str>)]) -> Result<()> {
        let named =
            states.iter().all(|(_, _, name)| !name.trim().is_empty()) && states.iter().map(|s| &s.2).all_unique();
        for (node, id, name) in states {
            let id = normal_id(id);
            let state = self.draft.at(xml::place(*node)).state(if named { name.to_string() } else { id.clone() })?;
            if self.ids.get(&id).is_some() {
                return Err(self.error(*node, "another state has the same id"));
            }
            self.ids.insert(id.into(), state);
        }
        Ok(())
    }

    /// The state whose id an element holds.
    fn state(&mut self, node: Node) -> Result<State> {
        let id = normal_id(&xml::text(node));
        self.ids.get(&id).ok_or_else(|| self.error(node, &format!("unknown state: none has the id {id:?}")))
    }

    fn mark_initial(&mut self, node: Node, state: State) -> Result<()> {
        if !self.draft.initial.is_empty() && self.draft.options.initial.is_none() {
            let cause = message!["more than one initial state, of which JFLAP would keep one; choose with ", INITIAL];
            return Err(self.draft.at(xml::place(node)).error(cause));
        }
        self.draft.initial.push(state);
        Ok(())
    }

    /// The label in the child `tag` of a transition. JFLAP counts spaces, but line breaks come from
    /// an editor's indenting.
    fn label(&mut self, transition: Node<'a>, tag: &'static str, arrows: &mut Arrows<'a>) -> Result<usize> {
        let foreign = ["pop", "push", "write", "move", "transout"];
        if let Some(node) = transition.children().find(|&node| foreign.iter().any(|tag| xml::is(node, tag))) {
            return Err(
                self.error(node, "a transition with a stack, a tape or an output: this is not a finite automaton")
            );
        }
        let node = xml::children(transition, tag).at_most_one();
        let node = node.map_err(|_| self.error(transition, &format!("this transition has more than one <{tag}>")))?;
        let (mut text, place) = (node.map_or(Cow::Borrowed(""), xml::text), xml::place(node.unwrap_or(transition)));
        if text.contains('\n') && place.contains('\n') {
            text = text.trim().to_owned().into();
        }
        Ok(arrows.label(text, place))
    }

    fn version_7(&mut self, root: Node<'a>) -> Result<()> {
        let body = xml::children(root, "automaton").at_most_one();
        let body = body.map_err(|_| self.error(root, "JFLAP keeps one <automaton> in a file"))?.unwrap_or(root);
        let mut states = Vec::new();
        for node in xml::children(body, "state") {
            let id = xml::attribute(node, "id").ok_or_else(|| self.error(node, "this state has no id"))?;
            states.push((node, id, xml::attribute(node, "name").unwrap_or_default()));
        }
        self.declare_states(&states)?;
        for ((node, ..), state) in states.iter().zip(self.draft.states()) {
            self.draft.set_accepting(state, xml::child(*node, "final").is_some());
            if let Some(mark) = xml::child(*node, "initial") {
                self.mark_initial(mark, state)?;
            }
        }
        let mut arrows = Arrows::default();
        for node in xml::children(body, "transition") {
            let (from, to) = (self.needed(node, "from")?, self.needed(node, "to")?);
            let label = self.label(node, "read", &mut arrows)?;
            arrows.push(self.state(from)?, label, self.state(to)?);
        }
        let declared = self.own_alphabet(root)?;
        self.declare(declared.iter())?;
        arrows.interpret(Producer::Jflap, &declared, &mut self.draft)
    }

    /// The alphabet that this crate's writer leaves in a processing instruction.
    fn own_alphabet(&mut self, root: Node) -> Result<Vec<Cow<'a, str>>> {
        let own = root.children().find_map(|node| Some((node, xml::instruction(node, "dsamin-alphabet")?)));
        let Some((node, codes)) = own else { return Ok(Vec::new()) };
        let letter = |code: &str| char::from_u32(u32::from_str_radix(code.strip_prefix("U+")?, 16).ok()?);
        let letters = codes.split_whitespace().map(|code| Some(letter(code)?.to_string().into()));
        letters.collect::<Option<_>>().ok_or_else(|| self.error(node, "expected characters such as U+0061"))
    }

    fn declare<'b>(&mut self, mut letters: impl Iterator<Item = &'b Cow<'a, str>>) -> Result<()>
    where
        'a: 'b,
    {
        letters.try_for_each(|letter| self.draft.admit_letter(letter.clone()))
    }

    fn version_8(&mut self, root: Node<'a>) -> Result<()> {
        let kind = |node: Node| xml::attribute(node, "type").unwrap_or_default().trim().to_ascii_lowercase();
        let is_wrapper =
            |node: Node| matches!(&*kind(node), "editor_panel" | "transition_graph" | "block_editor_panel");
        let body = root.descendants().find(|&node| xml::is(node, "structure") && !is_wrapper(node)).unwrap_or(root);
        if kind(body) != "fsa" {
            return Err(self.error(body, &refusal(&kind(body))));
        }
        let items = |part: &'static str, tag| {
            xml::children(body, "structure")
                .filter(move |&node| kind(node) == part)
                .flat_map(move |node| xml::children(node, tag))
        };
        let mut states = Vec::new();
        for node in items("state_set", "state") {
            states.push((
                node,
                xml::text(self.needed(node, "id")?),
                xml::child(node, "name").map(xml::text).unwrap_or_default(),
            ));
        }
        self.declare_states(&states)?;
        // With no start state, JFLAP 8 leaves the element empty.
        for node in items("start_state", "state").filter(|node| node.children().next().is_some()) {
            let state = self.state_in(node)?;
            self.mark_initial(node, state)?;
        }
        for node in items("final_states", "state") {
            let state = self.state_in(node)?;
            self.draft.set_accepting(state, true);
        }
        let mut arrows = Arrows::default();
        for node in items("transition_set", "fsa_trans") {
            let (from, to) = (self.needed(node, "from")?, self.needed(node, "to")?);
            let label = self.label(node, "input", &mut arrows)?;
            arrows.push(self.state_in(from)?, label, self.state_in(to)?);
        }
        let declared: Vec<Cow<str>> = items("input_alph", "symbol").map(xml::text).filter(|s| !s.is_empty()).collect();
        arrows.interpret(Producer::Jflap8, &declared, &mut self.draft)?;
        // JFLAP declares every character typed, also the commas of what the user has us read as a list.
        let typed: FxHashSet<&str> = arrows.labels().flat_map(|(text, _)| characters(text)).collect();
        let options = self.draft.options;
        let reread = options.commas.is_some()
            || options.ranges.is_some()
            || options.lambda.is_some()
            || options.long_labels.is_some();
        self.declare(declared.iter().filter(|symbol| !reread || !typed.contains(&***symbol)))
    }

    fn state_in(&mut self, node: Node<'a>) -> Result<State> {
        self.needed(node, "id").and_then(|id| self.state(id))
    }

    /// JFLAP's regular expressions have `+` for union, `*`, brackets, and `!` for the empty word.
    fn expression(mut self, root: Node<'a>) -> Result<Input> {
        let node = self.needed(root, "expression")?;
        let signs = self.draft.options.lambda != Some(EmptySign::Letter);
        let translate = |c: char| match c {
            '+' => "|".to_owned(),
            '(' | ')' | '*' => c.to_string(),
            '!' => "()".to_owned(),
            'λ' | 'ε' if signs => "()".to_owned(),
            _ => format!("\\x{{{:x}}}", u32::from(c)),
        };
        let pattern: String = xml::text(node).trim().chars().map(translate).collect();
        let input = super::regex::read(&pattern, self.draft.options).map_err(|error| {
            self.draft.at(xml::place(node)).locate(Error::saying(error.kind(), error.message().clone()))
        })?;
        let note = "the expression was read as in JFLAP: + is union, and ! and λ are the empty word";
        Ok(Input::new(input.automaton, InputFormat::Jflap, vec![note.into()]))
    }
}
