//! From tokens to an expression. Repetition binds tightest, then complement, sequence, intersection and union.

use std::iter::Peekable;
use std::vec;

use crate::base::message::Message;
use crate::io::read::regex::expression::{Count, Id, Node};
use crate::io::read::regex::parse::findings::{Fault, Findings, Parsed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Atom(Id),
    /// With the bracket that closes it.
    Open(char),
    Close(char),
    Repeat(Count),
    Complement,
    /// Concatenation, where it is written.
    Then,
    Intersection,
    Union,
}

/// `missing` says what is wrong where an operator lacks an operand.
pub(super) fn parse(tokens: Vec<(usize, Token)>, missing: Message, findings: &mut Findings) -> Parsed<Id> {
    let mut grammar = Grammar { tokens: tokens.into_iter().peekable(), last: 0, depth: 0, missing, findings };
    let expression = grammar.union()?;
    match grammar.tokens.next() {
        Some((offset, _)) => Err(Fault::at(offset, "this bracket closes nothing")),
        None => Ok(expression),
    }
}

struct Grammar<'f, 'l> {
    tokens: Peekable<vec::IntoIter<(usize, Token)>>,
    /// The place of the last token taken.
    last: usize,
    depth: usize,
    missing: Message,
    findings: &'f mut Findings<'l>,
}

impl Grammar<'_, '_> {
    fn peek(&mut self) -> Option<Token> {
        self.tokens.peek().map(|&(_, token)| token)
    }

    fn take(&mut self) -> Option<Token> {
        let (offset, token) = self.tokens.next()?;
        self.last = offset;
        Some(token)
    }

    fn eat(&mut self, token: Token) -> bool {
        self.peek() == Some(token) && self.take().is_some()
    }

    fn union(&mut self) -> Parsed<Id> {
        let mut parts = vec![self.intersection()?];
        while self.eat(Token::Union) {
            parts.push(self.intersection()?);
        }
        Ok(self.findings.expressions.choice(parts))
    }

    fn intersection(&mut self) -> Parsed<Id> {
        let (mut parts, mut sign) = (vec![self.sequence()?], 0);
        while self.eat(Token::Intersection) {
            sign = self.last;
            parts.push(self.sequence()?);
        }
        if let [only] = parts[..] { Ok(only) } else { self.boolean(Node::Intersection(parts), sign) }
    }

    fn boolean(&mut self, node: Node, sign: usize) -> Parsed<Id> {
        let expression = self.findings.expressions.add(node);
        if self.findings.expressions.traits(expression).looks_around {
            return Err(Fault::at(sign, "^ and $ cannot stand inside an intersection or a complement"));
        }
        Ok(expression)
    }

    fn sequence(&mut self) -> Parsed<Id> {
        let mut parts = vec![self.factor()?];
        while self.eat(Token::Then) || matches!(self.peek(), Some(Token::Atom(_) | Token::Open(_) | Token::Complement))
        {
            parts.push(self.factor()?);
        }
        Ok(self.findings.expressions.sequence(parts))
    }

    fn factor(&mut self) -> Parsed<Id> {
        let (mut complemented, mut sign) = (false, 0);
        while self.eat(Token::Complement) {
            (complemented, sign) = (!complemented, self.last);
        }
        let mut body = self.atom()?;
        self.findings.check_depth(0, Some(body), self.last)?;
        while let Some(Token::Repeat(count)) = self.peek() {
            self.take();
            body = self.findings.expressions.repeat(body, count);
            self.findings.check_depth(0, Some(body), self.last)?;
        }
        if complemented { self.boolean(Node::Complement(body), sign) } else { Ok(body) }
    }

    fn atom(&mut self) -> Parsed<Id> {
        match self.peek() {
            Some(Token::Atom(atom)) => {
                self.take();
                Ok(atom)
            }
            Some(Token::Open(closer)) => {
                self.take();
                self.bracketed(closer)
            }
            Some(Token::Repeat(_)) => {
                self.take();
                Err(Fault::at(self.last, "there is nothing here to repeat"))
            }
            _ => Err(Fault::at(self.last, self.missing.clone())),
        }
    }

    fn bracketed(&mut self, closer: char) -> Parsed<Id> {
        if self.eat(Token::Close(closer)) {
            let all = &mut self.findings.expressions;
            return Ok(if closer == '}' { all.choice([]) } else { all.empty_word() });
        }
        let start = self.last;
        self.depth += 1;
        self.findings.check_depth(self.depth, None, start)?;
        let inside = self.union()?;
        self.depth -= 1;
        if self.eat(Token::Close(closer)) { Ok(inside) } else { Err(Fault::at(start, format!("{closer} is missing"))) }
    }
}
