//! What stands in square brackets.

use regex_syntax::ast::ClassAsciiKind;
use regex_syntax::hir::ClassUnicode;

use super::escape::Item;
use super::parser::Parser;
use crate::io::read::regex::expression::{Id, Side, set_of};
use crate::io::read::regex::parse::anchors::Boundary;
use crate::io::read::regex::parse::cursor::Cursor;
use crate::io::read::regex::parse::doubts::Doubt;
use crate::io::read::regex::parse::findings::{Fault, Parsed};
use crate::io::read::regex::parse::rust;
use crate::io::read::regex::parse::sets::{self, negated_if};

const SET_OPERATORS: [&str; 3] = ["&&", "--", "~~"];

/// Takes `:alpha:]` or `:^alpha:]`, and gives the name and whether it is negated.
fn posix_name<'p>(at: &mut Cursor<'p>) -> Option<(&'p str, bool)> {
    let negated = at.eat(":").then(|| at.eat("^"))?;
    let name = at.take_while(|c| c.is_ascii_alphabetic());
    (!name.is_empty() && at.eat(":]")).then_some((name, negated))
}

/// The characters between two code points, which leaves out the surrogates.
fn characters(first: u32, last: u32) -> Option<(char, char)> {
    let (first, last) = (char::from_u32(first).unwrap_or('\u{e000}'), char::from_u32(last).unwrap_or('\u{d7ff}'));
    (first <= last).then_some((first, last))
}

impl Parser<'_, '_, '_> {
    /// What follows the bracket at `start`.
    pub(super) fn class(&mut self, start: usize) -> Parsed<Id> {
        for (rest, side) in [("[:<:]]", Side::Behind), ("[:>:]]", Side::Ahead)] {
            if self.at.eat(rest) {
                self.doubts.insert(Doubt::BracketInClass);
                return Ok(self.boundary(Boundary::Edge(side))?);
            }
        }
        let is_bare_name = posix_name(&mut { self.at }).and_then(|(name, _)| ClassAsciiKind::from_name(name)).is_some();
        self.doubt_if(is_bare_name, Doubt::BarePosixClass);
        if let Some(class) = self.set_operation(start)? {
            return Ok(class);
        }
        let negated = self.at.eat("^");
        // A note names a negated class as a whole, not a shorthand inside it.
        let is_first_open = negated && self.findings.open.is_none();
        let set = self.members(start)?;
        if is_first_open {
            self.findings.open = None;
            self.findings.mark_open(self.at.since(start));
        }
        Ok(self.findings.expressions.set(&negated_if(negated, set)))
    }

    /// Outside PCRE's own syntax, `[a-z&&[^b]]` keeps the meaning that it has in Rust and Java.
    fn set_operation(&mut self, start: usize) -> Parsed<Option<Id>> {
        let (mut ahead, mut open, mut is_operation) = (self.at, 1, false);
        while open > 0 {
            is_operation |= SET_OPERATORS.iter().any(|sign| ahead.sees(sign) && ahead.rest()[2..].starts_with('['));
            let subtracts = ahead.sees("-[") && !ahead.sees("-[:") && !ahead.since(start).ends_with('-');
            match ahead.take() {
                Some('-') if subtracts => {
                    ahead.take_while(|c| c != ']');
                    self.doubt_if(ahead.sees("]]"), Doubt::Subtraction);
                    return Ok(None);
                }
                Some('\\') => _ = ahead.take(),
                Some('[') if is_operation || ahead.sees(":") => open += 1,
                Some(']') => open -= 1,
                Some(_) => {}
                None => break,
            }
        }
        self.findings.spend(ahead.offset - start, "classes")?;
        if open > 0 || !is_operation || self.is_pcre() {
            return Ok(None);
        }
        let flags = if self.flags.ignore_case { "(?i)" } else { "" };
        let class = rust::parse(&format!("{flags}{}", ahead.since(start)), false, self.findings);
        self.at = ahead;
        self.doubts.insert(Doubt::SetOperation);
        class.map(Some).map_err(|fault| Fault { offset: Some(start), ..fault })
    }

    fn members(&mut self, start: usize) -> Parsed<ClassUnicode> {
        let (mut ranges, mut sets, mut first) = (Vec::new(), ClassUnicode::empty(), true);
        self.doubt_if(self.at.sees("]-") && !self.at.sees("]-]"), Doubt::RangeFromBracket);
        while !self.sees_sign("]") || first {
            first = false;
            let place = self.at.offset;
            let low = self.item(start)?;
            let dash = self.sees_sign("-").then(|| self.item(start)).transpose()?;
            let has_dash = dash.is_some();
            // Beside a class such as \d, a dash is a letter, and the item after \d- may start a range.
            let is_range = has_dash && matches!(low, Item::Code(_)) && !self.sees_sign("]");
            if is_range && self.sees_sign("[") && posix_name(&mut Cursor::new(&self.at.rest()[1..])).is_some() {
                return Err(Fault::at(place, "a range cannot end in a POSIX class"));
            }
            let high = is_range.then(|| self.item(start)).transpose()?;
            if let (Item::Code(low), Some(Item::Code(high))) = (&low, &high) {
                if low > high {
                    return Err(Fault::at(place, "this range runs backwards"));
                }
                self.doubt_if((*low, *high) == ('A'.into(), 'z'.into()), Doubt::MixedCaseRange);
                ranges.extend(characters(*low, *high));
                continue;
            }
            ranges.extend(has_dash.then_some(('-', '-')));
            for item in std::iter::once(low).chain(high) {
                match item {
                    Item::Code(code) => ranges.extend(characters(code, code)),
                    Item::Set(set) => sets.union(&set),
                }
            }
        }
        self.at.take();
        sets.union(&self.named_with_cases(set_of(ranges))?);
        Ok(sets)
    }

    /// Passes what means nothing in a class, and tells whether `sign` comes next unquoted.
    fn sees_sign(&mut self, sign: &str) -> bool {
        loop {
            self.skip_quotes();
            if self.quoting || !self.flags.verbose_classes || self.at.take_while(|c| c == ' ' || c == '\t').is_empty() {
                return !self.quoting && self.at.sees(sign);
            }
        }
    }

    fn item(&mut self, class_start: usize) -> Parsed<Item> {
        let is_operator = SET_OPERATORS.iter().any(|sign| self.sees_sign(sign));
        self.doubt_if(is_operator, Doubt::SetOperator);
        let start = self.at.offset;
        let next = self.at.take().ok_or_else(|| Fault::at(class_start, "unclosed character class"))?;
        match next {
            _ if self.quoting => {}
            '\\' => return self.escape(start),
            '[' => match self.posix_class(start)? {
                Some(set) => return Ok(Item::Set(set)),
                None => _ = self.doubts.insert(Doubt::BracketInClass),
            },
            _ => self.doubt_if(self.flags.verbose && (next.is_whitespace() || next == '#'), Doubt::SpaceInClass),
        }
        Ok(Item::Code(next.into()))
    }

    fn posix_class(&mut self, start: usize) -> Parsed<Option<ClassUnicode>> {
        let mut ahead = self.at;
        let Some((name, negated)) = posix_name(&mut ahead) else { return Ok(None) };
        let Some(set) = ClassAsciiKind::from_name(name).and_then(|_| sets::called(&format!("[[:{name}:]]"))) else {
            self.doubts.insert(Doubt::BracketInClass);
            return Err(Fault::at(start, "unknown POSIX class"));
        };
        self.at = ahead;
        if negated {
            self.findings.mark_open(self.at.since(start));
        }
        Ok(Some(negated_if(negated, self.named_with_cases(set)?)))
    }
}
