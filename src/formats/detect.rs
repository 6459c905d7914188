//! Telling formats apart by their first lines.

use super::InputFormat;
use crate::error::{Error, Result};

/// The format that `text` looks like. Its reader has the last word.
pub(super) fn format_of(text: &str) -> Result<InputFormat> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let Some(first) = lines.next() else {
        return Err(Error::input("the file is empty"));
    };
    let next: Vec<&str> = lines.take(8).collect();
    let word = first.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
    let starts_with = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let after_brace = first.strip_prefix('{').map(str::trim_start);
    let is_number = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let is_ba = |line: &str| line.split_once("->").is_some_and(|(left, _)| left.contains(','));
    let is_graph = |line: &str| {
        let fields: Vec<&str> = line.split_whitespace().take(5).collect();
        matches!(fields[..], ["p" | "P", _, n, m] if is_number(n) && is_number(m))
    };
    let is_arc = first.split_ascii_whitespace().take(2).filter(|field| is_number(field)).count() == 2;
    let mut uncommented = [first].into_iter().chain(next.iter().copied()).filter(|line| !line.starts_with('%'));
    let is_header = |line: &str| line.split('#').next().is_some_and(|code| !code.contains("->"));

    if after_brace.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+')) {
        Ok(InputFormat::Json)
    } else if first.starts_with('<') && !is_ba(first) && (first.starts_with("<?") || !next.iter().any(|l| is_ba(l)))
        || first.starts_with("<!--")
    {
        Ok(InputFormat::Jflap)
    } else if starts_with(&["digraph", "strict", "graph"]) || first.starts_with("//") || first.starts_with("/*") {
        Ok(InputFormat::Dot)
    } else if starts_with(&["dfa", "dsa", "nfa", "kind", "alphabet"]) && is_header(first) {
        Ok(InputFormat::Text)
    } else if first.starts_with('@') {
        Ok(InputFormat::Mata)
    } else if is_arc && !is_ba(first) {
        Ok(InputFormat::Att)
    } else if after_brace.is_some() && !is_ba(first) || is_number_system(word) {
        Ok(InputFormat::Walnut)
    } else if uncommented.by_ref().take(3).any(is_ba) {
        Ok(InputFormat::Ba)
    } else if starts_with(&["true", "false"]) {
        Ok(InputFormat::Walnut)
    } else if starts_with(&["states", "initial", "accepting"]) {
        Ok(InputFormat::Text)
    } else if first.split_ascii_whitespace().next().is_some_and(is_number) {
        Ok(InputFormat::Att)
    } else {
        let cause = if text.lines().take(1000).any(is_graph) {
            "this is a graph, not an automaton: `reduce` and `cover` take graphs"
        } else if starts_with(&["hoa"]) {
            "this is an ω-automaton in the HOA format, not a language of finite words"
        } else {
            "not a known format (text, JSON, AT&T, JFLAP, DOT, Mata, BA, Walnut); name one with --from, such as --from regex"
        };
        Err(Error::input(cause).at(text, super::draft::offset_in(text, first)))
    }
}

fn is_number_system(word: &str) -> bool {
    word.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("msd_") || start.eq_ignore_ascii_case("lsd_"))
}
