//! Telling formats apart by their first lines.

use super::InputFormat;
use super::scan::offset_in;
use super::settings::FORMAT;
use crate::base::error::{Error, Result};
use crate::base::message::{Message, message};

/// How far into a line to look.
const LONGEST: usize = 4096;

/// The format that `text` looks like. Its reader has the last word.
pub(super) fn format_of(text: &str) -> Result<InputFormat> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let lines = lines.map(|line| line.char_indices().nth(LONGEST).map_or(line, |(end, _)| &line[..end]));
    let Some(first) = lines.clone().next() else {
        return Err(Error::input("the file is empty"));
    };
    let word = first.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
    let starts_with = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let after_brace = first.strip_prefix('{').map(str::trim_start);
    let fields = || first.split_ascii_whitespace();
    // In BA any name may come first, so the other formats must show more than their first character.
    let is_ba = || lines.clone().filter(|line| !line.starts_with('%')).take(2).any(is_ba_transition);
    let is_bare = !is_ba_transition(first);
    let is_declaration =
        is_bare && fields().count() > 1 && starts_with(&["alphabet", "states", "initial", "accepting"]);

    Ok(if is_bare && starts_with(&["dfa", "dsa", "nfa", "kind"]) || is_declaration {
        InputFormat::Text
    } else if starts_with(&["digraph", "strict"]) && (is_bare || first.contains('{'))
        || first.starts_with("//")
        || first.starts_with("/*")
    {
        InputFormat::Dot
    } else if first.starts_with("<?") || first.starts_with("<!") {
        InputFormat::Jflap
    } else if is_bare && first.starts_with('@') {
        InputFormat::Mata
    } else if is_ba() {
        InputFormat::Ba
    } else if first.starts_with('<') {
        InputFormat::Jflap
    } else if starts_with(&["graph"]) {
        InputFormat::Dot
    } else if let Some(rest) = after_brace {
        if rest.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+') {
            InputFormat::Walnut
        } else {
            InputFormat::Json
        }
    } else if first.strip_prefix('[').is_some_and(|rest| matches!(rest.trim_start().as_bytes(), [] | [b'{', ..])) {
        InputFormat::Json
    } else if starts_with(&["true", "false"]) || is_number_system(word) {
        InputFormat::Walnut
    } else if fields().take(2).all(is_number) || fields().count() == 2 && fields().next().is_some_and(is_number) {
        InputFormat::Att
    } else {
        return Err(Error::input(why_not(text, word)).at(text, offset_in(text, first)));
    })
}

fn is_number(field: &str) -> bool {
    field.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_number_system(word: &str) -> bool {
    word.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("msd_") || start.eq_ignore_ascii_case("lsd_"))
}

fn is_ba_transition(line: &str) -> bool {
    let is_att_arc = || line.split('\t').count() > 2 && line.split('\t').take(2).all(|field| is_number(field.trim()));
    line.split_once("->")
        .is_some_and(|(left, _)| left.contains(',') && !left.contains(['"', '#']) && !left.contains("<!"))
        && !line.contains("label=")
        && !is_att_arc()
}

fn why_not(text: &str, word: &str) -> Message {
    let is_graph_header = |line: &str| {
        let fields: Vec<&str> = line.split_whitespace().take(5).collect();
        matches!(fields[..], ["p" | "P", kind, n, m] if kind != "cnf" && is_number(n) && is_number(m))
    };
    if text.lines().take(1000).any(is_graph_header) {
        "this is a graph, not an automaton: `reduce` and `cover` take graphs".into()
    } else if word == "HOA" {
        "this is an ω-automaton in the HOA format, not a language of finite words".into()
    } else {
        message![
            "not text, JSON, AT&T, JFLAP, DOT, Mata, BA or Walnut; name the format with ",
            FORMAT,
            ", such as ",
            FORMAT.to("regex")
        ]
    }
}
