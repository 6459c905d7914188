//! What stands in round brackets.

use super::parser::Parser;
use crate::io::read::regex::expression::{Id, Node, Side};
use crate::io::read::regex::parse::findings::{Fault, Parsed};

#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Atomic,
    Look(Side, bool),
}

const OPENERS: [(&str, Kind); 16] = [
    ("?:", Kind::Plain),
    ("?|", Kind::Plain),
    ("?>", Kind::Atomic),
    ("*atomic:", Kind::Atomic),
    ("?=", Kind::Look(Side::Ahead, false)),
    ("*pla:", Kind::Look(Side::Ahead, false)),
    ("*positive_lookahead:", Kind::Look(Side::Ahead, false)),
    ("?!", Kind::Look(Side::Ahead, true)),
    ("*nla:", Kind::Look(Side::Ahead, true)),
    ("*negative_lookahead:", Kind::Look(Side::Ahead, true)),
    ("?<=", Kind::Look(Side::Behind, false)),
    ("*plb:", Kind::Look(Side::Behind, false)),
    ("*positive_lookbehind:", Kind::Look(Side::Behind, false)),
    ("?<!", Kind::Look(Side::Behind, true)),
    ("*nlb:", Kind::Look(Side::Behind, true)),
    ("*negative_lookbehind:", Kind::Look(Side::Behind, true)),
];

pub(super) fn backreference(start: usize) -> Fault {
    Fault::at(start, "backreferences are not supported: a back reference can make a language that is not regular")
}

pub(super) fn recursion(start: usize) -> Fault {
    Fault::at(start, "recursion and calls of groups are not supported")
}

impl Parser<'_, '_, '_> {
    /// What follows the bracket at `start`, or `None` if it only changes flags.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Option<Id>> {
        self.depth += 1;
        self.findings.check_depth(self.depth, None, start)?;
        let (outer, known_ends) = (self.flags, self.ends.len());
        let group = if self.at.eat("?(") {
            Some(self.conditional(start)?)
        } else if self.at.eat("*FAIL)") || self.at.eat("*F)") {
            Some(self.findings.expressions.choice([]))
        } else if let Some(kind) = self.opener(start)? {
            let alternatives = self.closed(start)?;
            let body = self.findings.expressions.choice(alternatives);
            if !matches!(kind, Kind::Plain) {
                self.doubt_ends_since(known_ends);
            }
            Some(match kind {
                Kind::Plain => body,
                Kind::Atomic => self.atomic(body, start)?,
                Kind::Look(side, negated) => self.findings.expressions.add(Node::Look { side, negated, body }),
            })
        } else {
            None
        };
        self.depth -= 1;
        self.flags = group.map_or(self.flags, |_| outer);
        self.findings.check_depth(0, group, start)?;
        Ok(group)
    }

    fn closed(&mut self, start: usize) -> Parsed<Vec<Id>> {
        let alternatives = self.alternatives()?;
        if self.at.eat(")") { Ok(alternatives) } else { Err(Fault::at(start, "unclosed group")) }
    }

    fn opener(&mut self, start: usize) -> Parsed<Option<Kind>> {
        if let Some(&(_, kind)) = OPENERS.iter().find(|(opener, _)| self.at.eat(opener)) {
            return Ok(Some(kind));
        }
        if self.at.sees("*") && self.at.rest()[1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == ':') {
            return self.verb(start).map(|()| None);
        }
        if self.at.eat("?P<") || self.at.eat("?<") {
            self.name('>')?;
        } else if self.at.eat("?'") {
            self.name('\'')?;
        } else if self.at.eat("?") {
            return self.options(start);
        }
        self.captures += 1;
        Ok(Some(Kind::Plain))
    }

    fn verb(&mut self, start: usize) -> Parsed<()> {
        if self.at.eat("*UCP)") {
            self.flags.unicode = Some(true);
        } else if !["*UTF)", "*UTF8)", "*LF)"].iter().any(|setting| self.at.eat(setting)) {
            return Err(Fault::at(start, "backtracking verbs and settings such as (*SKIP) are not supported"));
        }
        Ok(())
    }

    fn name(&mut self, end: char) -> Parsed<()> {
        let name = self.at.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '.' | '[' | ']'));
        let place = self.at.offset;
        match self.at.take() {
            Some(next) if next == end && !name.is_empty() => Ok(()),
            Some('-') => Err(Fault::at(place, "balancing groups are not supported")),
            _ => Err(Fault::at(place, format!("a group's name has letters, digits and _, and ends with {end}"))),
        }
    }

    /// What follows `(?`: flags for the rest of the outer group, or for a group of their own.
    fn options(&mut self, start: usize) -> Parsed<Option<Kind>> {
        let rest = self.at.rest();
        if self.at.sees("P=") {
            return Err(backreference(start));
        }
        let unsigned = rest.strip_prefix(['+', '-']).unwrap_or(rest);
        if unsigned.starts_with(|c: char| c.is_ascii_digit()) || ["R)", "&", "P>"].iter().any(|s| self.at.sees(s)) {
            return Err(recursion(start));
        }
        if rest.starts_with(['C', '{', '?']) {
            return Err(Fault::at(start, "callouts and embedded code are not supported"));
        }
        if self.at.eat("^") {
            "imsx".chars().for_each(|flag| _ = self.flags.set(flag, false));
        }
        let mut on = true;
        loop {
            let place = self.at.offset;
            if on && self.at.eat("xx") {
                (self.flags.verbose, self.flags.verbose_classes) = (true, true);
                continue;
            }
            match self.at.take() {
                Some(')') => return Ok(None),
                Some(':') => return Ok(Some(Kind::Plain)),
                Some('-') if on => on = false,
                Some(flag) if self.flags.set(flag, on) => {}
                Some(flag) => return Err(Fault::at(place, format!("unknown flag {flag:?}"))),
                None => return Err(Fault::at(start, "unclosed group")),
            }
        }
    }

    /// `(?(?=a)b|c)`, after its `(?(`.
    fn conditional(&mut self, start: usize) -> Parsed<Id> {
        let is_look = OPENERS.iter().any(|(opener, kind)| matches!(kind, Kind::Look(..)) && self.at.sees(opener));
        let condition = if is_look { self.group(start + 2)? } else { None };
        let Some(holds) = condition else {
            return Err(Fault::at(start, "a conditional on a group is not supported, as backreferences are not"));
        };
        let branches = self.closed(start)?;
        let all = &mut self.findings.expressions;
        let (then, otherwise) = match branches[..] {
            [then] => (then, all.empty_word()),
            [then, otherwise] => (then, otherwise),
            _ => return Err(Fault::at(start, "a conditional has at most two branches")),
        };
        let fails = all.not_beside(Side::Ahead, holds);
        let branches = [all.sequence([holds, then]), all.sequence([fails, otherwise])];
        Ok(all.choice(branches))
    }
}
