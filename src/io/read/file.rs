//! A file, which may hold several automata.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::path::Path;

use itertools::Itertools;

use super::decode::{self, Guess};
use super::sections::Section;
use super::settings::{AUTOMATON, KEYWORDS, REGEX_FILE};
use super::{
    Input, InputFormat, ReadOptions, att, ba, detect, dot, fado, hoa, jflap, json, mata, mona, regex, table, text,
    timbuk, walnut,
};
use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_STATES};
use crate::base::message::message;

/// So many automata fit in a file whatever the limit on states is.
const FEW_AUTOMATA: usize = 1 << 16;

/// A file that has been loaded and divided into its automata, none of which has been parsed yet.
///
/// ```
/// use dsamin::formats::{AutomataFile, ReadOptions};
/// let options = ReadOptions::default();
/// let file = AutomataFile::from_bytes(b"0 1 a\n1\n--\n0 0 b\n0 0 c\n0\n", &options)?;
/// let letters = file.numbers().map(|number| Ok(file.read(number)?.automaton.alphabet().len()));
/// assert_eq!(letters.collect::<dsamin::Result<Vec<_>>>()?, [1, 2]);
/// # Ok::<(), dsamin::Error>(())
/// ```
#[derive(Debug)]
pub struct AutomataFile<'a> {
    text: Cow<'a, str>,
    guess: Option<Guess>,
    format: InputFormat,
    sections: Vec<Section>,
    chosen: Option<usize>,
    name: Option<String>,
    options: &'a ReadOptions,
}

impl<'a> AutomataFile<'a> {
    /// Loads a file, or standard input if the path is `-`. Errors name the file.
    pub fn open(path: impl AsRef<Path>, options: &'a ReadOptions) -> Result<Self> {
        let name = decode::file_name(path.as_ref());
        let loaded = decode::load_or_guess(path.as_ref(), options);
        match loaded.and_then(|(text, guess)| Self::new(text.into(), guess, options)) {
            Ok(file) => Ok(Self { name: Some(name), ..file }),
            Err(error) => Err(error.in_file(name)),
        }
    }

    /// Takes the contents of a file, in any text encoding.
    pub fn from_bytes(bytes: &'a [u8], options: &'a ReadOptions) -> Result<Self> {
        let (text, guess) = decode::decode_or_guess(bytes, options)?;
        Self::new(text, guess, options)
    }

    fn new(text: Cow<'a, str>, guess: Option<Guess>, options: &'a ReadOptions) -> Result<Self> {
        let format = options.format.map_or_else(|| detect::format_of(&text), Ok)?;
        let sections = sections(&text, format, options)?;
        let mut file = Self { text, guess, format, sections, chosen: None, name: None, options };
        if let Some(choice) = &options.automaton {
            file.chosen = file.find(choice)?;
        }
        Ok(file)
    }

    /// How many automata the file holds: at least one.
    pub fn count(&self) -> usize {
        self.sections.len()
    }

    /// The number, from 1, of each automaton, or only of the one that [`ReadOptions::automaton`] chooses.
    pub fn numbers(&self) -> RangeInclusive<usize> {
        self.chosen.map_or(1..=self.count(), |number| number..=number)
    }

    /// The name that the file gives an automaton.
    pub fn name(&self, number: usize) -> Option<&str> {
        self.sections.get(number.checked_sub(1)?)?.name.as_deref()
    }

    /// Reads the automaton with this number, counted from 1.
    pub fn read(&self, number: usize) -> Result<Input> {
        self.read_as(number, self.options)
    }

    /// As [`read`](Self::read), with these limits in place of those of the options.
    pub fn read_within(&self, number: usize, limits: &Limits) -> Result<Input> {
        self.read_as(number, &ReadOptions { limits: limits.clone(), ..self.options.clone() })
    }

    fn read_as(&self, number: usize, options: &ReadOptions) -> Result<Input> {
        let section = number.checked_sub(1).and_then(|index| self.sections.get(index));
        let section = section.ok_or_else(|| self.none_is(&number.to_string()));
        section.and_then(|section| self.read_section(section, options)).map_err(|error| self.in_file(error))
    }

    /// Reads the chosen automaton, or else the only one.
    pub(super) fn read_one(&self) -> Result<Input> {
        if let (None, Some(second)) = (self.chosen, self.sections.get(1)) {
            let cause = message!["the file holds several automata; choose one with ", AUTOMATON, self.choices()];
            return Err(self.in_file(Error::input(cause).at(&self.text, second.range.start)));
        }
        self.read(*self.numbers().start())
    }

    fn in_file(&self, error: Error) -> Error {
        self.name.iter().fold(error, Error::in_file)
    }

    fn read_section(&self, section: &Section, options: &ReadOptions) -> Result<Input> {
        let text = &self.text[section.range.clone()];
        let input = regex::with_letter_options(self.format, options, |options| parse(text, self.format, options));
        let input = input.map_err(|error| self.relocated(error, section))?;
        let encoding = self.guess.as_ref().map(|guess| guess.judge(input.automaton.alphabet())).transpose()?;
        let unused = options.automaton.as_ref().filter(|_| self.chosen.is_none()).map(|choice| {
            message!["the file holds one automaton, which was read whatever ", AUTOMATON.to(choice), " says"]
        });
        Ok(input.after(encoding.into_iter().chain(unused)))
    }

    /// A reader counts lines from the start of its section.
    fn relocated(&self, error: Error, section: &Section) -> Error {
        let Some((line, column)) = error.place().filter(|_| section.range.start > 0) else { return error };
        let rest = &self.text[section.range.start..];
        let above: usize = rest.split_inclusive('\n').take(line - 1).map(str::len).sum();
        let before: usize = rest[above..].chars().take(column - 1).map(char::len_utf8).sum();
        Error::saying(error.kind(), error.message().clone()).at(&self.text, section.range.start + above + before)
    }

    /// A number comes before a name, so that every automaton can be chosen. A file with one automaton
    /// passes, since two files may be read with the same options.
    fn find(&self, choice: &str) -> Result<Option<usize>> {
        let numbers = 1..=self.count();
        if let Some(number) = choice.parse().ok().filter(|number| numbers.contains(number)) {
            return Ok(Some(number));
        }
        match numbers.filter(|&number| self.name(number) == Some(choice)).at_most_one() {
            Ok(None) if self.count() > 1 => Err(self.none_is(choice)),
            Ok(found) => Ok(found),
            Err(mut all) => Err(Error::input(format!(
                "several automata are named {choice:?}; choose by number: {}",
                all.join(", ")
            ))),
        }
    }

    fn none_is(&self, choice: &str) -> Error {
        Error::input(message![
            format!("the file holds no automaton {choice:?}; choose with "),
            AUTOMATON,
            self.choices()
        ])
    }

    fn choices(&self) -> String {
        const SHOWN: usize = 5;
        let mut names = self.sections.iter().filter_map(|section| section.name.as_ref()).unique();
        let shown = names.by_ref().take(SHOWN).map(|name| super::scan::brief(name)).join(", ");
        let more = if names.next().is_some() { ", …" } else { "" };
        let by_name = if shown.is_empty() { shown } else { format!(" or by name ({shown}{more})") };
        format!(", by number (1 to {}){by_name}", self.count())
    }
}

/// Where a format cannot tell its automata apart, its reader gets the whole text, and says why.
fn sections(text: &str, format: InputFormat, options: &ReadOptions) -> Result<Vec<Section>> {
    let found: Box<dyn Iterator<Item = Section>> = match format {
        InputFormat::Text => Box::new(text::sections(text)),
        InputFormat::Json => Box::new(json::sections(text)),
        InputFormat::Att => Box::new(att::sections(text)),
        InputFormat::Dot => Box::new(dot::sections(text)),
        InputFormat::Mata => Box::new(mata::sections(text)),
        InputFormat::Fado => Box::new(fado::sections(text)),
        InputFormat::Timbuk => Box::new(timbuk::sections(text)),
        InputFormat::Hoa => Box::new(hoa::sections(text)),
        InputFormat::Mona => Box::new(mona::sections(text)),
        _ => Box::new(std::iter::empty()),
    };
    let mut sections = Vec::new();
    for section in found {
        if sections.len() >= options.limits.states.max(FEW_AUTOMATA) {
            return Err(Error::past(MAX_STATES, format!("the file holds more than {} automata", sections.len())));
        }
        sections.push(section);
    }
    if sections.is_empty() {
        sections.push(Section::of(text, text));
    }
    Ok(sections)
}

fn parse(text: &str, format: InputFormat, options: &ReadOptions) -> Result<Input> {
    match format {
        InputFormat::Text => text::read(text, options),
        InputFormat::Json => json::read(text, options),
        InputFormat::Att => att::read(text, options),
        InputFormat::Regex => read_one_regex(text.trim_matches('\n'), options),
        InputFormat::RegexList | InputFormat::Keywords => regex::read_lines(text, format, options),
        InputFormat::Jflap => jflap::read(text, options),
        InputFormat::Dot => dot::read(text, options),
        InputFormat::Mata => mata::read(text, options),
        InputFormat::Ba => ba::read(text, options),
        InputFormat::Walnut => walnut::read(text, options),
        InputFormat::Table => table::read(text, options),
        InputFormat::Fado => fado::read(text, options),
        InputFormat::Timbuk => timbuk::read(text, options),
        InputFormat::Hoa => hoa::read(text, options),
        InputFormat::Mona => mona::read(text, options),
    }
}

fn read_one_regex(pattern: &str, options: &ReadOptions) -> Result<Input> {
    let input = regex::read(pattern, options)?;
    let has_breaks = pattern.contains('\n') && input.automaton.alphabet().find("\n").is_some();
    Ok(input.after(has_breaks.then(|| {
        let (regexes, words) = (REGEX_FILE, KEYWORDS);
        message!["the line breaks are letters of one regex; for a regex a line use ", regexes, ", for words ", words]
    })))
}
