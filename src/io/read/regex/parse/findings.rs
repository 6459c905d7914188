//! What the parsers find in the patterns of one language, and the bound on their work.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};
use crate::base::message::Message;
use crate::io::read::regex::expression::{Expressions, Id, set_of};

/// An error, and the byte of the pattern at which it lies.
pub struct Fault {
    pub error: Error,
    pub offset: Option<usize>,
}

pub type Parsed<T> = Result<T, Fault>;

impl Fault {
    pub fn at(offset: usize, cause: impl Into<Message>) -> Self {
        Self { error: Error::input(cause), offset: Some(offset) }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { error, offset: None }
    }
}

/// A note, which may matter only if the alphabet has certain letters.
pub struct Remark {
    pub message: Message,
    pub only_with: Option<ClassUnicode>,
    /// The line of a list on which it first arose.
    pub line: Option<usize>,
}

/// Levels of expression for one level of brackets.
const LEVELS_PER_BRACKET: usize = 8;
/// So much work on classes and atomic groups is allowed whatever the limit on tables is.
const LITTLE_WORK: usize = 400_000;

pub struct Findings<'a> {
    pub limits: &'a Limits,
    pub expressions: Expressions,
    /// The first construct that would match more over a larger alphabet.
    pub open: Option<String>,
    pub remarks: Vec<Remark>,
    /// The line of a list that is being parsed.
    pub line: Option<usize>,
    /// Each named event with the character that stands for it in sets.
    pub events: FxHashMap<String, char>,
    named: FxHashSet<(char, char)>,
    work: usize,
}

impl<'a> Findings<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        let (expressions, events, named) = Default::default();
        Self { limits, expressions, open: None, remarks: Vec::new(), line: None, events, named, work: 0 }
    }

    /// The characters that the patterns name.
    pub fn named(&self) -> ClassUnicode {
        set_of(self.named.iter().copied())
    }

    pub fn name(&mut self, set: &ClassUnicode) {
        self.named.extend(set.iter().map(|range| (range.start(), range.end())));
    }

    /// Names a character, and gives the expression for it.
    pub fn letter(&mut self, letter: char) -> Id {
        self.named.insert((letter, letter));
        self.expressions.letter(letter)
    }

    /// Names these characters in both cases.
    pub fn name_in_both_cases(&mut self, set: &ClassUnicode) -> Result<()> {
        let (ascii, others): (Vec<_>, Vec<_>) = set.iter().partition(|range| range.end().is_ascii());
        let (ascii, others) = (ClassUnicode::new(ascii), ClassUnicode::new(others));
        // k folds to the Kelvin sign too, which nobody means to name.
        let ascii = ascii_part(&self.folded(ascii)?);
        self.name(&ascii);
        let others = self.folded(others)?;
        self.name(&others);
        Ok(())
    }

    pub fn folded(&mut self, mut set: ClassUnicode) -> Result<ClassUnicode> {
        self.spend_on_folding(set.iter().map(ClassUnicodeRange::len).sum())?;
        set.case_fold_simple();
        Ok(set)
    }

    /// Names an event, and gives the character that stands for it.
    pub fn event(&mut self, name: &str) -> Result<char> {
        if let Some(&known) = self.events.get(name) {
            return Ok(known);
        }
        let fresh = ('\0'..char::MAX).nth(self.events.len());
        let fresh = fresh.ok_or_else(|| Error::limit("the patterns name more than a million events"))?;
        self.events.insert(name.to_owned(), fresh);
        Ok(fresh)
    }

    pub fn mark_open(&mut self, construct: &str) {
        let shown =
            || construct.chars().map(|c| if c.is_control() { c.escape_debug().collect() } else { c.to_string() });
        self.open.get_or_insert_with(|| shown().collect());
    }

    pub fn note(&mut self, message: impl Into<Message>) {
        self.remark(message.into(), || None);
    }

    pub fn remark(&mut self, message: Message, only_with: impl FnOnce() -> Option<ClassUnicode>) {
        if self.remarks.iter().all(|known| known.message != message) {
            self.remarks.push(Remark { message, only_with: only_with(), line: self.line });
        }
    }

    /// Counts work, in entries of a table, that a few bytes of pattern can cause.
    pub fn spend(&mut self, entries: usize, on: &str) -> Result<()> {
        self.work = self.work.saturating_add(entries);
        if self.work > self.limits.table_entries.max(LITTLE_WORK) {
            return Err(Error::past(MAX_TABLE, format!("the pattern's {on} take too much room")));
        }
        Ok(())
    }

    /// Folding visits each member of a class.
    pub fn spend_on_folding(&mut self, members: usize) -> Result<()> {
        self.spend(members / 8, "classes")
    }

    /// Refuses the bracket or operator at `offset` if it lies too deep, or makes `expression` too deep.
    pub fn check_depth(&self, brackets: usize, expression: Option<Id>, offset: usize) -> Parsed<()> {
        let levels = expression.map_or(0, |id| self.expressions.traits(id).depth);
        let depth = brackets.max(levels / LEVELS_PER_BRACKET);
        self.limits.check_nesting(depth).map_err(|error| Fault { error, offset: Some(offset) })
    }
}

pub(super) fn ascii_part(set: &ClassUnicode) -> ClassUnicode {
    let mut part = set_of([('\0', '\x7f')]);
    part.intersect(set);
    part
}
