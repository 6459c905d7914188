//! The tokens of patterns whose letters have names.

use std::borrow::Cow;

use super::grammar::{self, Token};
use crate::io::read::regex::expression::{Count, Id, Side, set_of};
use crate::io::read::regex::parse::anchors;
use crate::io::read::regex::parse::cursor::Cursor;
use crate::io::read::regex::parse::findings::{Fault, Findings, Parsed};
use crate::io::read::regex::parse::sets::negated_if;
use crate::io::read::scan::quoted_length;

pub fn parse(pattern: &str, findings: &mut Findings) -> Parsed<Id> {
    let (mut at, mut tokens) = (Cursor::new(pattern), Vec::new());
    loop {
        at.take_while(char::is_whitespace);
        if at.peek().is_none() {
            return grammar::parse(tokens, "a name is missing; the empty word is written ()".into(), findings);
        }
        tokens.push((at.offset, token(&mut at, findings)?));
    }
}

/// A keyword: names between spaces, among which no sign is an operator.
pub fn word(line: &str, findings: &mut Findings) -> Parsed<Id> {
    let (mut at, mut letters) = (Cursor::new(line), Vec::new());
    loop {
        at.take_while(char::is_whitespace);
        let name = match at.peek() {
            None => return Ok(findings.expressions.sequence(letters)),
            Some('"') => quoted(&mut at)?.into(),
            Some(_) => Cow::from(at.take_while(|c| !c.is_whitespace())),
        };
        let code = findings.event(&name)?;
        letters.push(findings.expressions.letter(code));
    }
}

fn token(at: &mut Cursor, findings: &mut Findings) -> Parsed<Token> {
    let start = at.offset;
    if let Some(code) = event(at, findings)? {
        return Ok(Token::Atom(findings.expressions.letter(code)));
    }
    if let Some(count) = at.count()? {
        return Ok(Token::Repeat(count));
    }
    let sign = at.take();
    if matches!(sign, Some('.' | '~')) {
        findings.mark_open(at.since(start));
    }
    Ok(match sign {
        Some('|') => Token::Union,
        Some('&') => Token::Intersection,
        Some('~') => Token::Complement,
        Some(',') => Token::Then,
        Some('*') => Token::Repeat(Count::ANY),
        Some('+') => Token::Repeat(Count::SOME),
        Some('?') => Token::Repeat(Count::OPTIONAL),
        Some('(') => Token::Open(')'),
        Some(')') => Token::Close(')'),
        Some('[') => Token::Atom(class(at, start, findings)?),
        Some('.') => Token::Atom(findings.expressions.any_letter()),
        Some('^') => Token::Atom(anchors::edge(&mut findings.expressions, Side::Behind)),
        Some('$') => Token::Atom(anchors::edge(&mut findings.expressions, Side::Ahead)),
        Some('!') => return Err(Fault::at(start, "! is no operator: any event but a is [^a], and a complement is ~")),
        _ => return Err(Fault::at(start, "this sign means nothing here; put a name that has it in double quotes")),
    })
}

/// `[open close]` or `[^open close]`, after its bracket.
fn class(at: &mut Cursor, start: usize, findings: &mut Findings) -> Parsed<Id> {
    let (negated, mut codes) = (at.eat("^"), Vec::new());
    loop {
        at.take_while(|c| c.is_whitespace() || c == ',' || c == '|');
        if at.eat("]") {
            break;
        }
        let code = event(at, findings)?;
        codes.push(code.ok_or_else(|| Fault::at(at.offset, "a name or ] should stand here"))?);
    }
    if negated {
        findings.mark_open(at.since(start));
    }
    Ok(findings.expressions.set(&negated_if(negated, set_of(codes.into_iter().map(|code| (code, code))))))
}

/// Takes the name that comes next, if one does.
fn event(at: &mut Cursor, findings: &mut Findings) -> Parsed<Option<char>> {
    if at.sees("\"") {
        return Ok(Some(findings.event(&quoted(at)?)?));
    }
    let in_name = |c: char| !c.is_whitespace() && !"|&~!,*+?()[]{}.^$\"\\".contains(c);
    let start = at.offset;
    // A dot inside a name, as in user.login, belongs to it.
    while !at.take_while(in_name).is_empty() && at.sees(".") && at.rest()[1..].starts_with(in_name) {
        at.take();
    }
    let name = at.since(start);
    if name.contains('.') {
        findings
            .note("a . inside a name was read as part of it; for any letter put spaces around it, or quote the name");
    }
    if matches!(name, "ε" | "λ" | "∅") {
        findings.note("ε, λ and ∅ were read as names; the empty word is written ()");
    }
    Ok((!name.is_empty()).then(|| findings.event(name)).transpose()?)
}

fn quoted(at: &mut Cursor) -> Parsed<String> {
    let start = at.offset;
    at.offset += quoted_length(at.rest()).ok_or_else(|| Fault::at(start, "the closing \" is missing"))?;
    serde_json::from_str(at.since(start)).map_err(|_| Fault::at(start, "a quoted name is written as a JSON string"))
}
