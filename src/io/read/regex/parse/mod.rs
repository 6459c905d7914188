//! From the text of a pattern, in any syntax, to an expression and the letters that it names.

mod algebra;
mod anchors;
mod atomic;
mod cursor;
mod doubts;
mod findings;
mod pcre;
mod rust;
mod sets;

use regex_syntax::hir::ClassUnicode;

use super::expression::{Id, Node, Side};
use crate::base::error::{Error, ErrorKind};
use crate::base::limits::Limits;
use crate::io::read::pattern_options::{Match, PatternOptions, Syntax};
use cursor::Cursor;
use doubts::{Doubt, Reading};
pub(super) use findings::{Fault, Findings, Parsed};
use pcre::{Flags, Parser};

pub(super) fn regex(pattern: &str, options: &PatternOptions, findings: &mut Findings) -> Parsed<Id> {
    let as_pcre = |at, flags, reading, findings: &mut Findings| {
        let mut parser = Parser::new(at, reading, findings);
        parser.flags = flags;
        parser.open_ended = matches!(options.matching, Match::Contains | Match::Starts);
        let expression = parser.parse();
        let delimiters = options.syntax != Some(Syntax::Delimited) && pcre::looks_delimited(pattern);
        (expression, parser.doubts.into_iter().chain(delimiters.then_some(Doubt::Delimiters)))
    };
    let (start, plain) = (Cursor::new(pattern), Flags::default());
    let (reading, (expression, doubts)) = match options.syntax {
        Some(Syntax::Textbook) => return algebra::textbook::parse(pattern, findings),
        Some(Syntax::Events) => return algebra::events::parse(pattern, findings),
        Some(Syntax::Pcre) => (Reading::Pcre, as_pcre(start, plain, Reading::Pcre, findings)),
        Some(Syntax::Delimited) => {
            let inside = pcre::undelimited(pattern)?;
            let (expression, doubts) = as_pcre(inside.body, inside.flags, Reading::Pcre, findings);
            let all = &mut findings.expressions;
            let anchor = inside.anchored.then(|| anchors::edge(all, Side::Behind));
            (Reading::Pcre, (expression.map(|body| all.sequence(anchor.into_iter().chain([body]))), doubts))
        }
        Some(Syntax::Rust) | None => match rust::parse(pattern, options.syntax.is_none(), findings) {
            Ok(expression) if options.syntax.is_some() => return Ok(expression),
            // A second parse, whose result is dropped, finds what PCRE would read otherwise.
            Ok(expression) => {
                let (_, doubts) = as_pcre(start, plain, Reading::Rust, &mut Findings::new(findings.limits));
                (Reading::Rust, (Ok(expression), doubts))
            }
            Err(fault) if fault.error.kind() != ErrorKind::Input => return Err(fault),
            Err(first) => {
                let (expression, doubts) = as_pcre(start, plain, Reading::Mixed, findings);
                (Reading::Mixed, (expression.map_err(|second| more_telling(first, second)), doubts))
            }
        },
    };
    doubts.for_each(|doubt| doubt.report(reading, findings));
    expression
}

/// Of Rust's and PCRE's refusals, the one that came further. An unclosed class is found only at the end.
fn more_telling(rust: Fault, pcre: Fault) -> Fault {
    let is_by_name = pcre.error.cause().contains("not supported") || pcre.error.kind() != ErrorKind::Input;
    if rust.offset > pcre.offset && !is_by_name { rust } else { pcre }
}

/// A word in which every character, or every name, stands for itself.
pub(super) fn keyword(word: &str, options: &PatternOptions, findings: &mut Findings) -> Parsed<Id> {
    if options.syntax == Some(Syntax::Events) {
        return algebra::events::word(word, findings);
    }
    let letters: Vec<Id> = word.chars().map(|letter| findings.letter(letter)).collect();
    Ok(findings.expressions.sequence(letters))
}

/// The members of one class, in which `\d`, `\s` and `\w` hold only ASCII.
pub(super) fn class(text: &str, limits: &Limits) -> Parsed<ClassUnicode> {
    let mut findings = Findings::new(limits);
    let mut parser = Parser::new(Cursor::new(text), Reading::Mixed, &mut findings);
    parser.flags = Flags { unicode: Some(false), ascii_cases: true, ..Flags::default() };
    let class = parser.parse()?;
    if parser.doubts.contains(&Doubt::BarePosixClass) {
        return Err(Error::input(format!("this class is written [{text}]")).into());
    }
    match findings.expressions.node(class) {
        Node::Set(set) => Ok(findings.expressions.sets()[*set as usize].clone()),
        _ => Err(Error::input("this is not one class; write [a-z0-9], or ascii, printable, bytes or unicode").into()),
    }
}

/// Stack for each level of nesting: parsing and compiling recurse.
pub(super) const STACK_PER_LEVEL: usize = 48 << 10;

/// How deep this text can nest.
pub(super) fn levels(text: &str, limits: &Limits) -> usize {
    let operators = text.chars().filter(|&c| "([{*+?^~\\".contains(c) || !c.is_ascii()).count();
    operators.min(limits.nesting.saturating_add(1))
}
