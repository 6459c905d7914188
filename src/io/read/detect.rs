//! Telling formats apart by their first lines.

use itertools::Itertools;

use super::scan::{after_keyword, is_number, offset_in};
use super::settings::{FORMAT, KEYWORDS, REGEX_FILE};
use super::table::{self, Likeness};
use super::{InputFormat, mona, timbuk};
use crate::base::error::{Error, Result};
use crate::base::message::{Message, message};

/// How far into a line to look.
const LONGEST: usize = 4096;

/// How many lines to look at.
const SAMPLE: usize = 60;

/// The format that `text` looks like. Its reader has the last word.
pub(super) fn format_of(text: &str) -> Result<InputFormat> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let lines = lines.map(|line| line.char_indices().nth(LONGEST).map_or(line, |(end, _)| &line[..end]));
    let lines = lines.take(SAMPLE).collect_vec();
    let guess = lines.first().and_then(|first| by_first_line(first, &lines, text));
    let is_word_list = lines.len() > 1 && lines.iter().all(|line| line.chars().all(char::is_alphanumeric));
    let guess = guess.filter(|_| !is_word_list || lines.iter().all(|line| is_number(line)));
    // A table may start with any title, so only a format that shows more than a first word goes before it.
    let is_sure = match guess {
        None if is_graph(text) => {
            let cause = "this is a graph, not an automaton: `reduce` and `cover` take graphs";
            return Err(Error::input(cause).at(text, lines.first().map_or(0, |line| offset_in(text, line))));
        }
        None => false,
        Some(InputFormat::Text) => {
            let lists_accepting =
                |line: &str| after_keyword(line, "accepting").or(after_keyword(line, "final")).is_some();
            let heading = lines[0].split('#').next().unwrap_or("").trim();
            (heading.len() == 3 || after_keyword(heading, "kind").is_some())
                && text.lines().map(str::trim).any(lists_accepting)
        }
        Some(InputFormat::Ba) => {
            let has_source = |line: &str| line.split("->").next().is_some_and(|left| !left.trim_end().ends_with(','));
            let is_name = |line: &str| !line.contains(',') || line.ends_with([']', ')', '}']);
            lines.iter().all(|line| is_ba_transition(line) && has_source(line) || is_name(line))
        }
        Some(InputFormat::Att) => {
            lines.iter().all(|line| is_att(line) || *line == "--") && !table::has_empty_corner(text)
        }
        Some(InputFormat::Dot) => {
            lines.iter().any(|line| line.contains('{')) && text.trim_end().ends_with(['}', ';', '/'])
        }
        Some(_) => true,
    };
    match (guess, if is_sure { Likeness::None } else { table::likeness(text) }) {
        (_, Likeness::Strong) | (None, Likeness::Weak) => Ok(InputFormat::Table),
        (Some(format), _) => Ok(format),
        (None, _) if lines.is_empty() => Err(Error::input("the file is empty")),
        (None, _) => Err(Error::input(hint(&lines)).at(text, offset_in(text, lines[0]))),
    }
}

fn by_first_line(first: &str, lines: &[&str], text: &str) -> Option<InputFormat> {
    let word = first.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
    let starts_with = |words: &[&str]| words.iter().any(|known| word.eq_ignore_ascii_case(known));
    let after_brace = first.strip_prefix('{').map(str::trim_start);
    let fields = || first.split_ascii_whitespace();
    // In BA any name may come first, so the other formats must show more than their first character.
    let is_ba = || lines.iter().filter(|line| !line.starts_with('%')).take(2).any(|line| is_ba_transition(line));
    let is_bare = !is_ba_transition(first);
    let is_declaration =
        is_bare && fields().count() > 1 && starts_with(&["alphabet", "states", "initial", "accepting"]);

    let after_comments = |close| {
        lines.iter().find_map(|line| {
            line.rsplit(close)
                .next()
                .map(str::trim)
                .filter(|rest| !rest.is_empty() && (line.contains(close) || rest.starts_with(['H', 'O'])))
        })
    };
    let behind = |open, close| if first.starts_with(open) { after_comments(close).unwrap_or(first) } else { first };

    Some(if is_bare && after_keyword(behind("/*", "*/"), "HOA:").is_some() {
        InputFormat::Hoa
    } else if is_bare && mona::opens(first) {
        InputFormat::Mona
    } else if timbuk::is_head(behind("(*", "*)"), "Ops") && !is_ba() {
        InputFormat::Timbuk
    } else if is_bare && starts_with(&["dfa", "dsa", "nfa", "kind"]) || is_declaration {
        InputFormat::Text
    } else if starts_with(&["digraph", "strict"]) && (is_bare || first.contains('{'))
        || first.starts_with("//")
        || first.starts_with("/*")
    {
        InputFormat::Dot
    } else if first.starts_with("<?") || first.starts_with("<!") {
        InputFormat::Jflap
    } else if is_bare && first.starts_with('@') {
        // FAdo lists the accepting states in the first line, where Mata has lines with keys.
        let is_mata = first.split_whitespace().next()?.contains('-')
            || text.lines().any(|line| line.trim_start().starts_with('%'));
        if is_mata { InputFormat::Mata } else { InputFormat::Fado }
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
    } else if is_att(first) {
        InputFormat::Att
    } else {
        return None;
    })
}

fn is_att(line: &str) -> bool {
    let fields = || line.split_ascii_whitespace();
    fields().take(2).all(is_number) || fields().count() == 2 && fields().next().is_some_and(is_number)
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

fn is_graph(text: &str) -> bool {
    text.lines().take(1000).any(|line| {
        let fields: Vec<&str> = line.split_whitespace().take(5).collect();
        matches!(fields[..], ["p" | "P", kind, n, m] if kind != "cnf" && is_number(n) && is_number(m) && !is_number(kind))
    })
}

fn hint(lines: &[&str]) -> Message {
    let ways = if lines.len() > 1 {
        message![
            "for a list of words use ",
            KEYWORDS,
            ", for a regex a line ",
            REGEX_FILE,
            ", or name a format with ",
            FORMAT
        ]
    } else {
        message!["for a regex use ", FORMAT.to("regex"), ", for a word ", KEYWORDS]
    };
    message!["this is not an automaton in a known format; ", ways]
}
