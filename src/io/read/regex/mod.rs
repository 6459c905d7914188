//! Regular expressions and lists of them, and the options on letters that hold for every format.
//!
//! `parse` makes an `expression` of each syntax, and `compile` makes its DFA.

mod compile;
mod expression;
mod letters;
mod merge;
mod parse;
mod settings;

use super::input::Input;
use super::options::{InputFormat, ReadOptions};
use super::pattern_options::{Match, PatternOptions, Syntax};
use super::scan::{offset_in, with_stack};
use crate::automata::Automaton;
use crate::base::error::{Error, Result};
use crate::base::limits::MAX_TABLE;
use expression::Id;
use letters::Letters;
pub use merge::{MergedLetters, merge_letters};
use parse::Findings;

/// What one byte of pattern can take, in table entries of four bytes: while it is parsed, and once it has been.
const ENTRIES_PER_BYTE: usize = 100;
const ENTRIES_PER_LISTED_BYTE: usize = 25;
const ENTRIES_PER_KEYWORD_BYTE: usize = 10;

/// Where patterns stand.
#[derive(Clone, Copy)]
enum Origin<'a> {
    /// Each is a slice of this text.
    Text(&'a str),
    /// Each is a text of its own.
    List,
}

impl InputFormat {
    /// Whether this is a regex or a list, to which [`PatternOptions::syntax`] and [`PatternOptions::matching`] apply.
    pub fn is_patterns(self) -> bool {
        matches!(self, Self::Regex | Self::RegexList | Self::Keywords)
    }
}

pub(super) fn read(pattern: &str, options: &ReadOptions) -> Result<Input> {
    union(&[pattern], Origin::Text(pattern), InputFormat::Regex, options)
}

/// A file with a regex or a keyword on each line that is not blank.
pub(super) fn read_lines(text: &str, format: InputFormat, options: &ReadOptions) -> Result<Input> {
    check_length(text.len(), format, options)?;
    let lines: Vec<&str> = text.split('\n').filter(|line| !line.trim().is_empty()).collect();
    if lines.is_empty() {
        return Err(Error::input("the list is empty"));
    }
    union(&lines, Origin::Text(text), format, options)
}

/// The words that match any of these regular expressions. Each has its own flags, and all have one alphabet.
///
/// ```
/// use dsamin::formats::{Match, ReadOptions, read_regexes};
/// let mut options = ReadOptions::default();
/// options.patterns.matching = Match::Ends;
/// let input = read_regexes(&["ab+a", "(?i)c"], &options)?;
/// assert_eq!(input.automaton.alphabet().len(), 4);
/// # Ok::<(), dsamin::Error>(())
/// ```
pub fn read_regexes(patterns: &[impl AsRef<str>], options: &ReadOptions) -> Result<Input> {
    union(&patterns.iter().map(AsRef::as_ref).collect::<Vec<_>>(), Origin::List, InputFormat::RegexList, options)
}

/// The words that match any of these literal words. Under [`Syntax::Events`], a word is names between spaces.
pub fn read_keywords(words: &[impl AsRef<str>], options: &ReadOptions) -> Result<Input> {
    union(&words.iter().map(AsRef::as_ref).collect::<Vec<_>>(), Origin::List, InputFormat::Keywords, options)
}

/// Reads a file with `read`. For an automaton, this adds the classes of letters and merges letters.
pub(super) fn with_letter_options(
    format: InputFormat,
    options: &ReadOptions,
    read: impl FnOnce(&ReadOptions) -> Result<Input>,
) -> Result<Input> {
    if format.is_patterns() {
        return read(options);
    }
    let extra_letters = letters::added(options)?.into_owned();
    let mut input = read(&ReadOptions { extra_letters, patterns: PatternOptions::default(), ..options.clone() })?;
    if options.patterns.merge_letters {
        let was_dsa = matches!(input.automaton, Automaton::Dsa(_));
        input.automaton = merge_letters(std::slice::from_ref(&input.automaton), &options.limits)?.remove(0);
        let changed_kind = was_dsa && !matches!(input.automaton, Automaton::Dsa(_));
        input = input.after(changed_kind.then(|| "to merge its letters, the DSA was made its canonical DFA".into()));
    }
    Ok(input)
}

fn check_length(bytes: usize, format: InputFormat, options: &ReadOptions) -> Result<()> {
    let (entries, what) = match format {
        InputFormat::Keywords => (ENTRIES_PER_KEYWORD_BYTE, "list"),
        InputFormat::RegexList => (ENTRIES_PER_LISTED_BYTE, "list"),
        _ => (ENTRIES_PER_BYTE, "pattern"),
    };
    let longest = (options.limits.table_entries / entries).max(1 << 10);
    if bytes > longest {
        return Err(Error::past(MAX_TABLE, format!("the {what} has more than {longest} bytes")));
    }
    Ok(())
}

fn union(patterns: &[&str], origin: Origin, format: InputFormat, options: &ReadOptions) -> Result<Input> {
    check_length(patterns.iter().map(|pattern| pattern.len()).sum(), format, options)?;
    let limits = &options.limits;
    let nesting = patterns.iter().filter(|_| format != InputFormat::Keywords);
    let levels = nesting.map(|pattern| parse::levels(pattern, limits)).max().unwrap_or(0);
    with_stack(levels, parse::STACK_PER_LEVEL, || {
        let mut findings = Findings::new(limits);
        let root = searched(parse_all(patterns, origin, format, options, &mut findings)?, options, &mut findings);
        let letters = Letters::new(&findings, options)?;
        let notes = letters.notes(&findings, patterns, options);
        let (dfa, class_of) = compile::compile(findings.expressions, root, &letters.codes, limits)?;
        let dfa = if options.patterns.merge_letters {
            merge::merged(&[dfa], &letters.alphabet, &class_of, limits)?.remove(0)
        } else {
            merge::with_columns(&dfa, &letters.alphabet, &class_of, limits)?
        };
        Ok(Input::new(dfa.into(), format, notes))
    })
}

fn parse_all(
    patterns: &[&str],
    origin: Origin,
    format: InputFormat,
    options: &ReadOptions,
    findings: &mut Findings,
) -> Result<Id> {
    let spaces_count = !matches!(options.patterns.syntax, Some(Syntax::Events | Syntax::Textbook | Syntax::Delimited));
    let (mut parts, mut line, mut counted) = (Vec::new(), 1, 0);
    for (number, &pattern) in (1..).zip(patterns) {
        if let (Origin::Text(text), true) = (origin, format != InputFormat::Regex) {
            let start = offset_in(text, pattern);
            line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count();
            findings.line = Some(line);
            if pattern.trim() != pattern && spaces_count {
                findings.note("white space at the start or end of a line was read as letters");
            }
        }
        let part = if format == InputFormat::Keywords {
            parse::keyword(pattern, &options.patterns, findings)
        } else {
            check_length(pattern.len(), InputFormat::Regex, options)?;
            parse::regex(pattern, &options.patterns, findings)
        };
        parts.push(part.map_err(|fault| {
            match (origin, fault.offset) {
                (Origin::Text(_), None) => fault.error,
                (Origin::Text(text), Some(offset)) => fault.error.at(text, offset_in(text, pattern) + offset),
                (Origin::List, offset) => offset
                    .into_iter()
                    .fold(fault.error, |error, at| error.at(pattern, at))
                    .in_file(format!("pattern {number}")),
            }
        })?);
    }
    Ok(findings.expressions.choice(parts))
}

/// The words that have a match of `pattern` where the user asks for it.
fn searched(pattern: Id, options: &ReadOptions, findings: &mut Findings) -> Id {
    let (all, matching) = (&mut findings.expressions, options.patterns.matching);
    let before = matches!(matching, Match::Contains | Match::Ends).then(|| all.any_word());
    let after = matches!(matching, Match::Contains | Match::Starts).then(|| all.any_word());
    all.sequence(before.into_iter().chain([pattern]).chain(after))
}
