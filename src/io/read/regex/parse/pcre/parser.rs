//! The parser's state, and alternatives, sequences and repetitions.

use std::collections::BTreeSet;

use crate::io::read::regex::expression::{Count, Id, Node, Side};
use crate::io::read::regex::parse::anchors;
use crate::io::read::regex::parse::atomic::atomic;
use crate::io::read::regex::parse::cursor::Cursor;
use crate::io::read::regex::parse::doubts::{Doubt, Reading};
use crate::io::read::regex::parse::findings::{Fault, Findings, Parsed};

/// Where one is `None`, the pattern has not said, and Rust and PCRE differ.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub ignore_case: bool,
    pub multiline: bool,
    pub dot_matches_break: Option<bool>,
    pub unicode: Option<bool>,
    /// Python's `(?a)`: only ASCII letters have cases.
    pub ascii_cases: bool,
    pub verbose: bool,
    pub verbose_classes: bool,
    pub lazy: bool,
    pub dollar_is_end: bool,
}

impl Flags {
    /// Turns the flag with this letter on or off, if there is one.
    pub(super) fn set(&mut self, flag: char, on: bool) -> bool {
        match flag {
            'i' => self.ignore_case = on,
            'm' => self.multiline = on,
            's' => self.dot_matches_break = Some(on),
            'x' => (self.verbose, self.verbose_classes) = (on, false),
            'U' => self.lazy = on,
            'u' => (self.unicode, self.ascii_cases) = (Some(on), !on),
            'a' => (self.unicode, self.ascii_cases) = (Some(!on), on),
            // These bear only on what groups capture.
            'n' | 'J' => {}
            _ => return false,
        }
        true
    }
}

pub struct Parser<'p, 'f, 'l> {
    pub flags: Flags,
    pub doubts: BTreeSet<Doubt>,
    /// Whether the word may go on after a match.
    pub open_ended: bool,
    pub(super) at: Cursor<'p>,
    pub(super) findings: &'f mut Findings<'l>,
    /// Under `Reading::Rust` only the doubts are wanted.
    pub(super) reading: Reading,
    /// Whether we are between `\Q` and `\E`.
    pub(super) quoting: bool,
    pub(super) depth: usize,
    pub(super) captures: usize,
    /// Each `$` and `\Z` so far that is not known to have letters after it.
    pub(super) ends: Vec<Doubt>,
}

impl<'p, 'f, 'l> Parser<'p, 'f, 'l> {
    pub fn new(at: Cursor<'p>, reading: Reading, findings: &'f mut Findings<'l>) -> Self {
        let (flags, doubts, ends) = Default::default();
        Self { flags, doubts, open_ended: false, at, findings, reading, quoting: false, depth: 0, captures: 0, ends }
    }

    pub fn parse(&mut self) -> Parsed<Id> {
        let alternatives = self.alternatives()?;
        if self.at.peek().is_some() {
            return Err(Fault::at(self.at.offset, "unopened group"));
        }
        if self.open_ended {
            self.doubt_ends_since(0);
        }
        Ok(self.findings.expressions.choice(alternatives))
    }

    pub(super) fn is_pcre(&self) -> bool {
        self.reading == Reading::Pcre
    }

    pub(super) fn doubt_if(&mut self, seen: bool, doubt: Doubt) {
        self.doubts.extend(seen.then_some(doubt));
    }

    /// Whether an end may come before a final line break matters only if something can follow it.
    pub(super) fn doubt_ends_since(&mut self, known: usize) {
        self.doubts.extend(self.ends.drain(known.min(self.ends.len())..));
    }

    /// Reads up to a closing bracket or the end.
    pub(super) fn alternatives(&mut self) -> Parsed<Vec<Id>> {
        let mut alternatives = vec![self.sequence()?];
        while self.at.eat("|") {
            alternatives.push(self.sequence()?);
        }
        Ok(alternatives)
    }

    fn sequence(&mut self) -> Parsed<Id> {
        let (mut items, mut has_letters, known_ends) = (Vec::new(), false, self.ends.len());
        loop {
            self.skip_blanks()?;
            if self.at.peek().is_none_or(|next| !self.quoting && matches!(next, '|' | ')')) {
                return Ok(self.findings.expressions.sequence(items));
            }
            self.doubt_ends_since(known_ends);
            self.doubt_if(has_letters && self.sees_power(), Doubt::Power);
            self.doubt_if(!items.is_empty() && !self.quoting && self.at.sees("^*"), Doubt::Power);
            let start = self.at.offset;
            if let Some(atom) = self.atom()? {
                let item = self.repeated(atom, start, known_ends)?;
                has_letters |= !self.findings.expressions.traits(item).may_be_empty;
                items.push(item);
            }
        }
    }

    fn sees_power(&self) -> bool {
        !self.quoting && !self.flags.multiline && self.at.sees("^")
    }

    /// Passes `\Q` and `\E`.
    pub(super) fn skip_quotes(&mut self) {
        loop {
            if self.at.eat(r"\E") {
                self.quoting = false;
            } else if !self.quoting && self.at.eat(r"\Q") {
                self.quoting = true;
            } else {
                return;
            }
        }
    }

    /// Passes comments too, and under `(?x)` white space.
    fn skip_blanks(&mut self) -> Parsed<()> {
        loop {
            self.skip_quotes();
            let start = self.at.offset;
            if self.quoting {
                return Ok(());
            } else if self.at.eat("(?#") {
                self.at.take_while(|c| c != ')');
                self.at.take().ok_or_else(|| Fault::at(start, "unclosed comment"))?;
            } else if self.flags.verbose && self.at.eat("#") {
                self.at.take_while(|c| c != '\n');
            } else if !self.flags.verbose || self.at.take_while(char::is_whitespace).is_empty() {
                return Ok(());
            }
        }
    }

    /// One thing that can be repeated, or `None` for a change of flags.
    fn atom(&mut self) -> Parsed<Option<Id>> {
        let start = self.at.offset;
        if !self.quoting && self.quantifier()?.is_some() {
            return Err(Fault::at(start, "there is nothing here to repeat; for the character put \\ before it"));
        }
        let Some(next) = self.at.take() else { return Ok(None) };
        Ok(Some(match next {
            _ if self.quoting => self.literal(next)?,
            '(' => return self.group(start),
            '[' => self.class(start)?,
            '\\' => self.escaped_atom(start)?,
            '.' => self.dot(),
            '^' => self.caret(),
            '$' if self.flags.multiline => anchors::line_edge(&mut self.findings.expressions, Side::Ahead),
            '$' if self.flags.dollar_is_end => anchors::edge(&mut self.findings.expressions, Side::Ahead),
            '$' => self.end(Doubt::Dollar),
            _ => {
                self.suspect(next, start);
                self.literal(next)?
            }
        }))
    }

    /// Looks at a character that stands for itself here, and does not in other notations.
    fn suspect(&mut self, letter: char, start: usize) {
        let (before, after) = (&self.at.pattern[..start], self.at.rest());
        let between = |left: &str, right: &str| before.ends_with(left) && after.starts_with(right);
        let (seen, doubt) = match letter {
            '~' => (after.starts_with('('), Doubt::Complement),
            '&' => (between(")", "(") || between(".*", ".*"), Doubt::Intersection),
            '{' => (after.starts_with(|c: char| c.is_ascii_digit() || c == ','), Doubt::BrokenCount),
            ']' => (self.doubts.contains(&Doubt::BracketInClass), Doubt::NestedClass),
            _ => (matches!(letter, '∪' | '∩' | 'Σ'), Doubt::TextbookSign),
        };
        self.doubt_if(seen, doubt);
    }

    fn dot(&mut self) -> Id {
        self.findings.mark_open(".");
        self.doubt_if(self.flags.dot_matches_break.is_none(), Doubt::Dot);
        let matches_break = self.flags.dot_matches_break.unwrap_or(!self.is_pcre());
        let all = &mut self.findings.expressions;
        if matches_break { all.any_letter() } else { anchors::within_line(all) }
    }

    fn caret(&mut self) -> Id {
        self.doubt_if(self.flags.multiline, Doubt::LineStart);
        match (self.flags.multiline, self.is_pcre(), &mut self.findings.expressions) {
            (false, _, all) => anchors::edge(all, Side::Behind),
            (true, false, all) => anchors::line_edge(all, Side::Behind),
            (true, true, all) => anchors::start_of_nonfinal_line(all),
        }
    }

    /// `$` or `\Z`.
    pub(super) fn end(&mut self, which: Doubt) -> Id {
        self.ends.push(which);
        match (self.is_pcre(), &mut self.findings.expressions) {
            (true, all) => anchors::end_or_final_break(all),
            (false, all) => anchors::edge(all, Side::Ahead),
        }
    }

    fn quantifier(&mut self) -> Parsed<Option<Count>> {
        for (sign, count) in [("*", Count::ANY), ("+", Count::SOME), ("?", Count::OPTIONAL)] {
            if self.at.eat(sign) {
                return Ok(Some(count));
            }
        }
        let before = self.at;
        let count = self.at.count()?;
        if self.at.since(before.offset).contains(char::is_whitespace) {
            self.doubts.insert(Doubt::SpaceInCount);
            if self.is_pcre() {
                self.at = before;
                return Ok(None);
            }
        }
        Ok(count)
    }

    /// The atom at `start` with the repetitions that follow it.
    fn repeated(&mut self, mut body: Id, start: usize, known_ends: usize) -> Parsed<Id> {
        loop {
            self.skip_blanks()?;
            let sign = self.at.offset;
            let Some(count) = (if self.quoting { None } else { self.quantifier()? }) else { return Ok(body) };
            if count.max.is_none_or(|max| max > 1) {
                self.doubt_ends_since(known_ends);
            }
            let end = self.at.offset;
            self.skip_blanks()?;
            let spaced = self.at.offset > end;
            let [reversed, possessive] = ["?", "+"].map(|suffix| !self.quoting && self.at.sees(suffix));
            self.at.offset += usize::from(reversed || possessive);
            self.doubt_if(possessive, Doubt::Possessive);
            self.doubt_if(reversed && spaced, Doubt::SpaceInQuantifier);
            let lazy = !possessive && self.flags.lazy != reversed;
            body = self.findings.expressions.add(Node::Repeat { body, count, lazy });
            self.findings.check_depth(0, Some(body), sign)?;
            if possessive {
                body = self.atomic(body, start)?;
            }
        }
    }

    pub(super) fn atomic(&mut self, body: Id, start: usize) -> Parsed<Id> {
        if self.reading == Reading::Rust {
            return Ok(body);
        }
        atomic(body, self.findings).map_err(|error| Fault { error, offset: Some(start) })
    }
}
