//! The syntax of the `regex` crate, by its own parser.

mod survey;

use regex_syntax::ast::{self, parse::ParserBuilder};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::anchors::{self, Boundary};
use super::findings::{Fault, Findings, Parsed};
use crate::base::error::Error;
use crate::io::read::regex::expression::{Count, Expressions, Id, Side};

/// With `remarks`, what looks like a textbook's notation gets a note. A pattern that is refused names no letters.
pub(super) fn parse(pattern: &str, remarks: bool, findings: &mut Findings) -> Parsed<Id> {
    let limits = findings.limits;
    // One bracket is up to four levels of syntax: repetition, group, alternation and concatenation.
    let levels = u32::try_from(limits.nesting.saturating_add(1).saturating_mul(4)).unwrap_or(u32::MAX);
    let tree = ParserBuilder::new().nest_limit(levels).build().parse(pattern).map_err(|fault| {
        let error = match fault.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => limits.too_deep(),
            cause => Error::input(cause.to_string()),
        };
        Fault { error, offset: Some(fault.span().start.offset) }
    })?;
    let survey = survey::survey(pattern, &tree, findings)?;
    let hir = TranslatorBuilder::new().dot_matches_new_line(true).build().translate(pattern, &tree);
    let hir = hir.map_err(|error| Fault::at(error.span().start.offset, error.kind().to_string()))?;
    survey.record(remarks, findings)?;
    Ok(expression(&hir, &mut findings.expressions))
}

fn expression(hir: &Hir, all: &mut Expressions) -> Id {
    match hir.kind() {
        HirKind::Empty => all.empty_word(),
        HirKind::Literal(_) => sequence(std::slice::from_ref(hir), all),
        HirKind::Concat(parts) => sequence(parts, all),
        HirKind::Class(Class::Unicode(class)) => all.set(class),
        HirKind::Class(Class::Bytes(class)) => {
            all.ranges(&class.iter().map(|range| (range.start().into(), range.end().into())).collect::<Vec<_>>())
        }
        HirKind::Look(look) => anchor(*look, all),
        HirKind::Capture(group) => expression(&group.sub, all),
        HirKind::Alternation(parts) => {
            let parts: Vec<Id> = parts.iter().map(|part| expression(part, all)).collect();
            all.choice(parts)
        }
        HirKind::Repetition(repetition) => {
            let body = expression(&repetition.sub, all);
            all.repeat(body, Count { min: repetition.min, max: repetition.max })
        }
    }
}

fn sequence(parts: &[Hir], all: &mut Expressions) -> Id {
    let mut items = Vec::new();
    for part in parts {
        match part.kind() {
            HirKind::Literal(bytes) => items.extend(String::from_utf8_lossy(&bytes.0).chars().map(|c| all.letter(c))),
            _ => items.push(expression(part, all)),
        }
    }
    all.sequence(items)
}

fn anchor(look: Look, all: &mut Expressions) -> Id {
    use Side::{Ahead, Behind};
    let (kind, unicode) = match look {
        Look::Start => return anchors::edge(all, Behind),
        Look::End => return anchors::edge(all, Ahead),
        Look::StartLF => return anchors::line_edge(all, Behind),
        Look::EndLF => return anchors::line_edge(all, Ahead),
        Look::StartCRLF => return anchors::crlf_edge(all, Behind),
        Look::EndCRLF => return anchors::crlf_edge(all, Ahead),
        Look::WordAscii => (Boundary::Either, false),
        Look::WordAsciiNegate => (Boundary::Neither, false),
        Look::WordStartAscii => (Boundary::Edge(Behind), false),
        Look::WordEndAscii => (Boundary::Edge(Ahead), false),
        Look::WordStartHalfAscii => (Boundary::Half(Behind), false),
        Look::WordEndHalfAscii => (Boundary::Half(Ahead), false),
        Look::WordUnicode => (Boundary::Either, true),
        Look::WordUnicodeNegate => (Boundary::Neither, true),
        Look::WordStartUnicode => (Boundary::Edge(Behind), true),
        Look::WordEndUnicode => (Boundary::Edge(Ahead), true),
        Look::WordStartHalfUnicode => (Boundary::Half(Behind), true),
        Look::WordEndHalfUnicode => (Boundary::Half(Ahead), true),
    };
    anchors::boundary(all, kind, unicode)
}
