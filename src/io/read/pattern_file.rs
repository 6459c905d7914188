//! A file of patterns that are each a language of their own.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Map, Value};

use super::decode::{self, Guess};
use super::input::Input;
use super::options::ReadOptions;
use super::pattern_options::Syntax;
use super::regex;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::Message;
use crate::io::letters::LetterList;

type Object = Map<String, Value>;

/// The keys of a line of JSON.
const KEYS: [&str; 7] = ["regex", "name", "alphabet", "alphabet_class", "match", "syntax", "merge_letters"];

/// A regex a line, or JSON Lines. Blank lines are passed over, and a bad line fails only when it is read.
///
/// A line of JSON has `regex`, and may have `name`, and `alphabet`, `alphabet_class`, `match`, `syntax` and
/// `merge_letters`, which add to the [`ReadOptions`] or replace them for that line.
///
/// ```no_run
/// use dsamin::formats::{PatternFile, ReadOptions};
/// let options = ReadOptions::default();
/// let file = PatternFile::open("patterns.jsonl", &options)?;
/// for pattern in file.patterns() {
///     println!("{}: {}", pattern.name, file.read(pattern)?.automaton.alphabet());
/// }
/// # Ok::<(), dsamin::Error>(())
/// ```
#[derive(Debug)]
pub struct PatternFile<'a> {
    name: String,
    is_json: bool,
    guess: Option<Guess>,
    patterns: Vec<Pattern>,
    options: &'a ReadOptions,
}

/// A line of a [`PatternFile`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pattern {
    /// The name that the line gives, or else its regex, or else its text.
    pub name: String,
    /// Where it stands, counted from 1.
    pub line: usize,
    /// The line as it stands.
    pub text: String,
}

impl<'a> PatternFile<'a> {
    /// Loads a file in any text encoding, or standard input if the path is `-`.
    pub fn open(path: impl AsRef<Path>, options: &'a ReadOptions) -> Result<Self> {
        let name = decode::file_name(path.as_ref());
        let (text, guess) = decode::load_or_guess(path.as_ref(), options).map_err(|error| error.in_file(&name))?;
        if is_json_document(&text) {
            let cause = "this JSON does not have one object a line, as in {\"name\": \"x\", \"regex\": \"a*b\"}";
            return Err(Error::input(cause).in_file(name));
        }
        let lines = || text.lines().zip(1..).filter(|(text, _)| !text.trim().is_empty());
        // A regex for JSON may look like an object, but a file of nothing else is hardly a list of such regexes.
        let is_json = lines().any(|(text, _)| object_in(text).is_ok_and(|object| object.contains_key("regex")))
            || lines().all(|(text, _)| object_in(text).is_ok_and(|object| !object.is_empty()));
        let pattern = |(text, line): (&str, usize)| {
            let given = is_json.then(|| name_in(text)).flatten();
            Pattern { name: given.unwrap_or_else(|| text.to_owned()), line, text: text.to_owned() }
        };
        Ok(Self { name, is_json, guess, patterns: lines().map(pattern).collect(), options })
    }

    /// The lines that are not blank.
    pub fn patterns(&self) -> &[Pattern] {
        &self.patterns
    }

    /// The language of a line. Errors name the file and the line.
    pub fn read(&self, pattern: &Pattern) -> Result<Input> {
        self.read_within(pattern, &self.options.limits)
    }

    /// As [`read`](Self::read), with limits of its own, such as a [time](Limits::within).
    pub fn read_within(&self, pattern: &Pattern, limits: &Limits) -> Result<Input> {
        let options = ReadOptions { limits: limits.clone(), ..self.options.clone() };
        let input = if self.is_json { read_object } else { read_plain }(&pattern.text, &options);
        let noted = input.and_then(|input| {
            let encoding = self.guess.as_ref().map(|guess| guess.judge(input.automaton.alphabet()));
            Ok(input.after(encoding.transpose().map_err(|error| Error::input(error.message().clone()))?))
        });
        noted.map_err(|error| {
            let (column, cause) = match error.place() {
                Some((_, column)) if self.is_json => (String::new(), format!("at character {column} of the regex: ")),
                Some((_, column)) => (format!(":{column}"), String::new()),
                None => Default::default(),
            };
            let cause = Message::from(cause).then(error.message().clone());
            Error::saying(error.kind(), cause).in_file(format_args!("{}:{}{column}", self.name, pattern.line))
        })
    }
}

/// A list of objects, or an object over several lines: read a line at a time, either would give nonsense.
fn is_json_document(text: &str) -> bool {
    let has_keys = |value: &Value| value.as_object().is_some_and(|object| !object.is_empty());
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    match values.next() {
        Some(Ok(Value::Array(items))) => items.first().is_some_and(has_keys) && values.next().is_none(),
        Some(Ok(first)) => has_keys(&first) && text[..values.byte_offset()].trim_start().contains('\n'),
        _ => false,
    }
}

/// With its keys in lower case, and without those that are null.
fn object_in(line: &str) -> Result<Object> {
    if !line.trim_start().starts_with('{') {
        return Err(Error::input("expected a JSON object, as on the other lines"));
    }
    let object: Object = serde_json::from_str(line).map_err(|error| {
        let cause = error.to_string().replace(" at line 1 column ", " at column ");
        let advice = if cause.contains("escape") { "; in JSON a backslash is written twice" } else { "" };
        Error::input(format!("malformed JSON: {cause}{advice}"))
    })?;
    let given = object.into_iter().filter(|(_, value)| !value.is_null());
    Ok(given.map(|(key, value)| (key.trim().to_lowercase().replace('-', "_"), value)).collect())
}

fn name_in(line: &str) -> Option<String> {
    let object = object_in(line).ok()?;
    let name = object.get("name").filter(|&name| name != "").or_else(|| object.get("regex"))?;
    Some(name.as_str().map_or_else(|| name.to_string(), str::to_owned))
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a string or a list of strings")]
enum OneOrMany {
    One(String),
    Many(Vec<String>),
}

fn value_of<'a, T: Deserialize<'a>>(key: &str, object: &'a Object) -> Result<Option<T>> {
    let value = object.get(key).map(T::deserialize).transpose();
    value.map_err(|error| Error::input(format!("the key \"{key}\": {error}")))
}

fn parsed<T: std::str::FromStr<Err = Error>>(key: &str, object: &Object) -> Result<Option<T>> {
    let value = value_of::<&str>(key, object)?.map(str::parse).transpose();
    value.map_err(|error| Error::input(format!("the key \"{key}\": {error}")))
}

fn read_plain(line: &str, options: &ReadOptions) -> Result<Input> {
    let spaces_count = matches!(options.patterns.syntax, None | Some(Syntax::Rust | Syntax::Pcre));
    let has_margin = spaces_count && line.trim() != line;
    let note = has_margin.then(|| "white space at the start or end of the line was read as letters".into());
    Ok(regex::read(line, options)?.after(note))
}

fn read_object(line: &str, options: &ReadOptions) -> Result<Input> {
    let object = object_in(line)?;
    let regex = value_of::<&str>("regex", &object)?.ok_or_else(|| Error::input("the key \"regex\" is missing"))?;
    let (mut options, mut letters) = (options.clone(), None);
    let patterns = &mut options.patterns;
    patterns.syntax = parsed("syntax", &object)?.or(patterns.syntax);
    patterns.matching = parsed("match", &object)?.unwrap_or(patterns.matching);
    patterns.merge_letters = value_of("merge_letters", &object)?.unwrap_or(patterns.merge_letters);
    match value_of("alphabet_class", &object)? {
        Some(OneOrMany::One(class)) => patterns.alphabet_classes.push(class),
        Some(OneOrMany::Many(classes)) => patterns.alphabet_classes.extend(classes),
        None => {}
    }
    match value_of("alphabet", &object)? {
        Some(OneOrMany::Many(names)) => options.extra_letters.extend(names),
        _ => letters = parsed::<LetterList>("alphabet", &object)?,
    }
    options.extra_letters.extend(letters.iter().flat_map(LetterList::names).cloned());

    let input = regex::read(regex, &options)?;
    let surprise = letters.and_then(|letters| letters.note(input.automaton.alphabet()));
    let unknown = object.keys().filter(|key| !KEYS.contains(&key.as_str()));
    let unknown = unknown.map(|key| format!("the key {key:?} is passed over; the keys are {}", KEYS.join(", ")).into());
    Ok(input.after(unknown.chain(surprise)))
}
