//! What follows a backslash.

use regex_syntax::hir::ClassUnicode;

use super::group::{backreference, recursion};
use super::parser::Parser;
use crate::base::error::Result;
use crate::io::read::regex::expression::{Id, Node, Side, set_of};
use crate::io::read::regex::parse::anchors::{self, Boundary};
use crate::io::read::regex::parse::doubts::Doubt;
use crate::io::read::regex::parse::findings::{Fault, Parsed, ascii_part};
use crate::io::read::regex::parse::sets::{self, ENTRIES_PER_UNICODE_CLASS, Shorthand, negated_if};

/// What may stand both in a class and outside.
pub(super) enum Item {
    /// A code point, which may be a surrogate.
    Code(u32),
    /// A set whose letters have been named, and whose cases have been seen to.
    Set(ClassUnicode),
}

const HORIZONTAL_SPACE: [(char, char); 9] = [
    ('\t', '\t'),
    (' ', ' '),
    ('\u{a0}', '\u{a0}'),
    ('\u{1680}', '\u{1680}'),
    ('\u{180e}', '\u{180e}'),
    ('\u{2000}', '\u{200a}'),
    ('\u{202f}', '\u{202f}'),
    ('\u{205f}', '\u{205f}'),
    ('\u{3000}', '\u{3000}'),
];
const VERTICAL_SPACE: [(char, char); 3] = [('\n', '\r'), ('\u{85}', '\u{85}'), ('\u{2028}', '\u{2029}')];

const RUST_BOUNDARIES: [(&str, Boundary); 4] = [
    ("b{start}", Boundary::Edge(Side::Behind)),
    ("b{end}", Boundary::Edge(Side::Ahead)),
    ("b{start-half}", Boundary::Half(Side::Behind)),
    ("b{end-half}", Boundary::Half(Side::Ahead)),
];

impl Parser<'_, '_, '_> {
    pub(super) fn literal(&mut self, letter: char) -> Result<Id> {
        if !self.flags.ignore_case {
            return Ok(self.findings.letter(letter));
        }
        let cases = self.named_with_cases(set_of([(letter, letter)]))?;
        Ok(self.findings.expressions.set(&cases))
    }

    /// Names these letters, and gives those that they match.
    pub(super) fn named_with_cases(&mut self, mut set: ClassUnicode) -> Result<ClassUnicode> {
        if self.flags.ignore_case && !self.flags.ascii_cases {
            self.findings.name_in_both_cases(&set)?;
            return self.findings.folded(set);
        }
        if self.flags.ignore_case {
            set.union(&ascii_part(&self.findings.folded(ascii_part(&set))?));
        }
        self.findings.name(&set);
        Ok(set)
    }

    /// The escape at `start`, outside a class.
    pub(super) fn escaped_atom(&mut self, start: usize) -> Parsed<Id> {
        if let Some(anchor) = self.anchor(start)? {
            return Ok(anchor);
        }
        let mut ahead = self.at;
        let number = ahead.digits(10, usize::MAX);
        let is_group = number.len() == 1 || number.parse().is_ok_and(|number: usize| number <= self.captures);
        if self.at.sees("g<") || self.at.sees("g'") {
            return Err(recursion(start));
        } else if self.at.rest().starts_with(['g', 'k', '8', '9']) || is_group && !number.starts_with('0') {
            return Err(backreference(start));
        } else if self.at.eat("R") {
            return Ok(self.line_break());
        } else if !self.at.sees("N{") || self.sees_count_after_one()? {
            if self.at.eat("N") {
                self.findings.mark_open(r"\N");
                return Ok(anchors::within_line(&mut self.findings.expressions));
            }
            self.doubt_if(self.at.rest().starts_with(['<', '>']), Doubt::AngleEscape);
        }
        match self.escape(start)? {
            Item::Set(set) => Ok(self.findings.expressions.set(&set)),
            Item::Code(code) => {
                let letter =
                    char::from_u32(code).ok_or_else(|| Fault::at(start, "a lone surrogate is no character"))?;
                Ok(self.literal(letter)?)
            }
        }
    }

    fn sees_count_after_one(&self) -> Parsed<bool> {
        let mut ahead = self.at;
        ahead.take();
        Ok(ahead.count()?.is_some())
    }

    fn anchor(&mut self, start: usize) -> Parsed<Option<Id>> {
        if let Some(&(_, kind)) = RUST_BOUNDARIES.iter().find(|(name, _)| self.at.eat(name)) {
            if self.is_pcre() {
                return Err(Fault::at(start, "this boundary is Rust's; PCRE has \\b(?=\\w) and \\b(?<=\\w)"));
            }
            return Ok(Some(self.boundary(kind)?));
        }
        let before = self.at;
        Ok(Some(match self.at.take() {
            Some('b') => self.boundary(Boundary::Either)?,
            Some('B') => self.boundary(Boundary::Neither)?,
            Some('A' | 'G') => anchors::edge(&mut self.findings.expressions, Side::Behind),
            Some('z') => anchors::edge(&mut self.findings.expressions, Side::Ahead),
            Some('Z') => self.end(Doubt::CapitalZ),
            // It moves only the reported start of a match.
            Some('K') => self.findings.expressions.empty_word(),
            _ => {
                self.at = before;
                return Ok(None);
            }
        }))
    }

    pub(super) fn boundary(&mut self, kind: Boundary) -> Result<Id> {
        let unicode = self.is_unicode(Shorthand::Word)?;
        Ok(anchors::boundary(&mut self.findings.expressions, kind, unicode))
    }

    fn is_unicode(&mut self, kind: Shorthand) -> Result<bool> {
        self.doubt_if(self.flags.unicode.is_none(), Doubt::Shorthand(kind));
        let unicode = self.flags.unicode.unwrap_or(!self.is_pcre());
        self.findings.spend(if unicode { kind.entries() } else { 0 }, "classes")?;
        Ok(unicode)
    }

    /// `\R`, which never takes the CR of a CR LF alone.
    fn line_break(&mut self) -> Id {
        self.findings.name(&set_of([('\n', '\r')]));
        let all = &mut self.findings.expressions;
        let pair = [all.letter('\r'), all.letter('\n')];
        let pair = all.sequence(pair);
        let single = [all.not_beside(Side::Ahead, pair), all.ranges(&VERTICAL_SPACE)];
        let single = all.sequence(single);
        let either = all.choice([pair, single]);
        all.add(Node::Committed(either))
    }

    /// The escape at `start`, if it means the same in a class and outside.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Item> {
        if self.at.peek().is_some_and(|c| c.is_digit(8)) {
            return self.code(8, 1..=3, start).map(Item::Code);
        }
        let sign = self.at.take().ok_or_else(|| Fault::at(start, "the pattern ends in a backslash"))?;
        self.doubt_if(sign == 'v', Doubt::VerticalSpace);
        let spaces = match sign {
            'd' | 'D' => self.shorthand(Shorthand::Digit)?,
            's' | 'S' => self.shorthand(Shorthand::Space)?,
            'w' | 'W' => self.shorthand(Shorthand::Word)?,
            'h' | 'H' => set_of(HORIZONTAL_SPACE),
            'v' if self.is_pcre() => set_of(VERTICAL_SPACE),
            'V' => set_of(VERTICAL_SPACE),
            'p' | 'P' => return self.property(sign == 'P', start).map(Item::Set),
            _ => return self.character(sign, start).map(Item::Code),
        };
        self.findings.name(&ascii_part(&spaces));
        self.findings.mark_open(self.at.since(start));
        Ok(Item::Set(negated_if(sign.is_ascii_uppercase(), spaces)))
    }

    fn shorthand(&mut self, kind: Shorthand) -> Result<ClassUnicode> {
        Ok(kind.members(self.is_unicode(kind)?).clone())
    }

    fn property(&mut self, negated: bool, start: usize) -> Parsed<ClassUnicode> {
        let from = self.at.offset;
        let name = if self.at.eat("{") {
            let name = self.at.take_while(|c| c != '}');
            self.at.take().map_or("", |_| name)
        } else {
            self.at.take();
            self.at.since(from)
        };
        let negated = negated ^ name.starts_with('^') ^ name.contains("!=");
        let name = name.trim_start_matches('^').replace("!=", "=").replace("L&", "LC");
        self.findings.spend(ENTRIES_PER_UNICODE_CLASS, "classes")?;
        let set =
            sets::called(&format!("\\p{{{name}}}")).ok_or_else(|| Fault::at(start, "unknown Unicode property"))?;
        if negated {
            self.findings.mark_open(self.at.since(start));
        }
        Ok(negated_if(negated, self.named_with_cases(set)?))
    }

    fn character(&mut self, sign: char, start: usize) -> Parsed<u32> {
        let refusal = |cause: &str| Err(Fault::at(start, cause));
        match sign {
            'a' => Ok(0x07),
            'b' => Ok(0x08),
            't' => Ok(0x09),
            'n' => Ok(0x0a),
            'v' => Ok(0x0b),
            'f' => Ok(0x0c),
            'r' => Ok(0x0d),
            'e' => Ok(0x1b),
            'c' => match self.at.take() {
                Some(key @ ' '..='~') => Ok(u32::from(key.to_ascii_uppercase()) ^ 0x40),
                _ => refusal("\\c takes a printable ASCII character, as in \\cI"),
            },
            'x' | 'u' | 'U' if self.at.eat("{") => self.braced_code(16, start),
            'o' if self.at.eat("{") => self.braced_code(8, start),
            'N' if self.at.eat("{U+") => self.braced_code(16, start),
            'N' if self.at.sees("{") => refusal("characters by name are not supported; write \\x{…}"),
            'x' => self.code(16, 1..=2, start),
            'u' => self.utf_16(start),
            'U' => self.code(16, 8..=8, start),
            'X' => refusal("\\X, a grapheme cluster, is not supported"),
            'C' => refusal("\\C, a code unit, is not supported"),
            _ if sign.is_ascii_alphabetic() => refusal(&format!("\\{sign} means nothing here")),
            _ => Ok(sign.into()),
        }
    }

    /// `\uXXXX`, or two of them that make a surrogate pair.
    fn utf_16(&mut self, start: usize) -> Parsed<u32> {
        let high = self.code(16, 4..=4, start)?;
        let mut ahead = self.at;
        let low = ahead.eat(r"\u").then(|| u32::from_str_radix(ahead.digits(16, 4), 16));
        let (0xd800..0xdc00, Some(Ok(low @ 0xdc00..0xe000))) = (high, low) else { return Ok(high) };
        self.at = ahead;
        Ok(0x10000 + ((high - 0xd800) << 10) + low - 0xdc00)
    }

    fn braced_code(&mut self, radix: u32, start: usize) -> Parsed<u32> {
        let code = self.code(radix, 1..=16, start)?;
        if self.at.eat("}") { Ok(code) } else { Err(Fault::at(self.at.offset, "a digit or } should stand here")) }
    }

    fn code(&mut self, radix: u32, length: std::ops::RangeInclusive<usize>, start: usize) -> Parsed<u32> {
        let digits = self.at.digits(radix, *length.end());
        if !length.contains(&digits.len()) {
            return Err(Fault::at(start, "this escape has too few digits"));
        }
        let code = u32::from_str_radix(digits, radix).ok().filter(|&code| code <= u32::from(char::MAX));
        code.ok_or_else(|| Fault::at(start, "no character has this number"))
    }
}
