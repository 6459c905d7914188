//! Transitions whose labels a person may have typed, in JFLAP, DOT and tables.
//!
//! No such format says whether `a,b` is a list, `λ` the empty word or `0-9` a range. Each question
//! is settled once for the whole file: by the user's option, or else by the file's evidence and its
//! producer, with a note.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::producer::Producer;
use super::ranges::RangeReading;
use super::syntax;
use super::wildcards::Wildcard;
use crate::automata::State;
use crate::base::error::Result;
use crate::base::message::message;
use crate::base::ordering::Ordered;
use crate::io::read::draft::{Draft, Label};
use crate::io::read::scan::{brief, characters};
use crate::io::read::settings::{COMMAS, LAMBDA, LONG_LABELS, WILDCARDS};
use crate::io::read::{Commas, EmptySign, LongLabels, Wildcards};

/// Whether a label is surely read as the one letter that it spells.
pub fn is_plain_letter(label: &str) -> bool {
    let has_notation =
        label.chars().nth(1).is_some() && !label.chars().all(|c| c.is_alphanumeric() || "_ &!".contains(c));
    let is_wildcard = Wildcard::is_plain(label) && Wildcard::of(label).is_some();
    !label.trim().is_empty() && !has_notation && !is_wildcard && !syntax::is_empty_sign(label)
}

/// A file's transitions, with each distinct label once.
#[derive(Default)]
pub struct Arrows<'a> {
    labels: Vec<Written<'a>>,
    numbers: FxHashMap<(Cow<'a, str>, bool), usize>,
    arrows: Vec<(State, usize, State)>,
}

struct Written<'a> {
    text: Cow<'a, str>,
    /// The slice of the file where it first stands.
    place: &'a str,
    /// Whether the file says that it is one letter.
    exact: bool,
}

/// What one label stands for.
#[derive(Default)]
struct Meaning {
    words: Vec<Vec<Label>>,
    /// For each wildcard, the letters that it leaves out.
    all_but: Vec<FxHashSet<Label>>,
    otherwise: bool,
}

/// The answers for one file.
struct Reading<'a> {
    producer: Producer,
    declared: FxHashSet<&'a str>,
    longest_declared: usize,
    signs: FxHashSet<&'a str>,
    wildcards: FxHashSet<&'a str>,
    ranges: RangeReading<'a>,
    words: bool,
    /// Letters that ranges have stood for so far.
    expanded: usize,
}

impl<'a> Arrows<'a> {
    /// The number of a label.
    pub fn label(&mut self, text: Cow<'a, str>, place: &'a str) -> usize {
        self.number(text, place, false)
    }

    /// The number of a label that is one letter, whatever it looks like.
    pub fn letter(&mut self, text: Cow<'a, str>, place: &'a str) -> usize {
        self.number(text, place, true)
    }

    fn number(&mut self, text: Cow<'a, str>, place: &'a str, exact: bool) -> usize {
        *self.numbers.entry((text, exact)).or_insert_with_key(|(text, _)| {
            self.labels.push(Written { text: text.clone(), place, exact });
            self.labels.len() - 1
        })
    }

    pub fn push(&mut self, source: State, label: usize, target: State) {
        self.arrows.push((source, label, target));
    }

    /// Each distinct label with its place, in the order of their numbers.
    pub fn labels(&self) -> impl Iterator<Item = (&str, &'a str)> + Clone {
        self.labels.iter().map(|label| (&*label.text, label.place))
    }

    /// Source, number of the label, and target.
    pub fn all(&self) -> &[(State, usize, State)] {
        &self.arrows
    }

    /// The labels that are in doubt.
    fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.labels.iter().filter(|label| !label.exact).map(|label| &*label.text)
    }

    fn find(&self, text: &str) -> Option<usize> {
        let numbers: &FxHashMap<(Cow<str>, bool), usize> = &self.numbers;
        numbers.get(&(text.into(), false)).copied()
    }

    /// Adds the transitions to the draft. `declared` is the alphabet, if the file has one.
    pub fn interpret(&self, producer: Producer, declared: &[Cow<str>], draft: &mut Draft) -> Result<()> {
        let options = draft.options;
        options.limits.check_label_letters(self.texts().map(str::len).sum())?;
        let lists = self.settle_commas(producer, draft);
        let items = |text| syntax::list(text, options.commas).filter(|_| lists).unwrap_or(vec![text]);
        let mut reading = self.settle(producer, self.texts().flat_map(items).collect(), declared, draft);
        let mut meanings = Vec::new();
        for label in &self.labels {
            let mut meaning = Meaning::default();
            draft.at(label.place);
            if label.exact {
                meaning.words.push(vec![draft.letter(label.text.to_string())?]);
            } else {
                items(&label.text).into_iter().try_for_each(|item| reading.add(item, &mut meaning, draft))?;
            }
            if producer == Producer::Table && !draft.closed_alphabet {
                meaning.words.iter().flatten().for_each(|&letter| _ = draft.declare(letter));
            }
            meanings.push(meaning);
        }
        let alphabet = if reading.wildcards.is_empty() { Vec::new() } else { whole_alphabet(declared, draft)? };
        let mut work = 0;
        for meaning in &mut meanings {
            work += meaning.all_but.len() * alphabet.len();
            options.limits.check_label_letters(work)?;
            let is_meant = |letter: &&Label| meaning.all_but.iter().any(|left_out| !left_out.contains(letter));
            if !meaning.all_but.is_empty() {
                meaning.words.extend(alphabet.iter().filter(is_meant).map(|&letter| vec![letter]));
            }
        }
        for &(source, label, target) in &self.arrows {
            meanings[label].words.iter().try_for_each(|word| draft.transition(source, word, target))?;
        }
        let defaults = self.arrows.iter().filter(|arrow| meanings[arrow.1].otherwise).collect_vec();
        if !defaults.is_empty() {
            options.limits.check_transitions(defaults.len().saturating_mul(alphabet.len()))?;
            let read: FxHashSet<_> = draft.edges().map(|(source, letter, _)| (source, letter)).collect();
            for &(source, _, target) in defaults {
                let mut rest = alphabet.iter().filter(|&&letter| !read.contains(&(source, letter)));
                rest.try_for_each(|&letter| draft.transition(source, &[letter], target))?;
            }
        }
        Ok(())
    }

    fn settle<'b>(
        &self,
        producer: Producer,
        mut items: Vec<&'b str>,
        declared: &'b [Cow<str>],
        draft: &mut Draft,
    ) -> Reading<'b> {
        let declared: FxHashSet<&str> = declared.iter().map(AsRef::as_ref).collect();
        let signs = self.settle_signs(producer, &items, &declared, draft);
        items.retain(|item| !item.is_empty() && !signs.contains(item));
        let wildcards = self.settle_wildcards(producer, &items, &declared, draft);
        items.retain(|item| !wildcards.contains(item));
        let ranges = RangeReading::settle(producer, &items, draft);
        items.retain(|item| item.chars().nth(1).is_some() && !ranges.concerns(item));
        let words = settle_long_labels(producer, &items, draft);
        let longest_declared = declared.iter().map(|letter| letter.len()).max().unwrap_or(0);
        Reading { producer, declared, longest_declared, signs, wildcards, ranges, words, expanded: 0 }
    }

    fn settle_commas(&self, producer: Producer, draft: &mut Draft) -> bool {
        if let Some(choice) = draft.options.commas {
            return choice == Commas::List;
        }
        if producer == Producer::Libfsm {
            return false;
        }
        let lists = self.texts().filter_map(|text| Some((text, syntax::list(text, None)?)));
        let stands_alone = |text: &str| self.find(text).is_some();
        let example = lists.clone().next().map(|(text, _)| text);
        let guess = example.is_some()
            && match producer {
                Producer::Jflap => !stands_alone(","),
                Producer::Jflap8 | Producer::Brics | Producer::Libfsm => false,
                Producer::Learner => lists.flat_map(|(_, items)| items).any(stands_alone),
                Producer::Mata | Producer::Table | Producer::Unknown => true,
            };
        let is_range = |text: &str| producer == Producer::Brics || producer == Producer::Jflap && text.contains('[');
        let with_comma = || self.texts().find(|text| text.len() > 1 && text.contains(',') && !is_range(text));
        match example.or_else(with_comma).map(brief) {
            Some(label) if guess => draft.note(message![
                format!("the label {label} was read as a list; to take it as it stands use "),
                COMMAS.to("literal")
            ]),
            Some(label) => draft.note(message![
                format!("the label {label} was taken as it stands; for a list use "),
                COMMAS.to("list")
            ]),
            None => {}
        }
        guess
    }

    /// The labels that stand for the empty word.
    fn settle_signs<'b>(
        &self,
        producer: Producer,
        items: &[&'b str],
        declared: &FxHashSet<&str>,
        draft: &mut Draft,
    ) -> FxHashSet<&'b str> {
        let mut signs = items.iter().copied().filter(|item| syntax::is_empty_sign(item)).peekable();
        let Some(&sign) = signs.peek() else {
            // People also type a space for the empty word.
            let doubtful = items.contains(&" ")
                && !declared.contains(" ")
                && !matches!(producer, Producer::Brics | Producer::Libfsm);
            if doubtful && draft.options.lambda.is_none() {
                draft.note(message![
                    "the label \" \" was read as a letter, the space; for the empty word use ",
                    LAMBDA.to("empty")
                ]);
            }
            return (doubtful && draft.options.lambda == Some(EmptySign::Empty)).then_some(" ").into_iter().collect();
        };
        let empty = draft.options.lambda.map_or_else(
            || {
                let greek = |item: &&str| !syntax::is_empty_sign(item) && item.contains(|c| ('α'..='ω').contains(&c));
                let is_letter = items.iter().any(greek)
                    || declared.contains(sign)
                    || match producer {
                        Producer::Jflap | Producer::Jflap8 => items.contains(&""),
                        Producer::Learner => self.leaves_every_source(sign),
                        Producer::Brics => true,
                        Producer::Libfsm | Producer::Mata | Producer::Table | Producer::Unknown => false,
                    };
                draft.note(if is_letter {
                    message![
                        format!("the label {} was taken as it stands; for the empty word use ", brief(sign)),
                        LAMBDA.to("empty")
                    ]
                } else {
                    message![
                        format!("the label {} was read as the empty word; for a letter use ", brief(sign)),
                        LAMBDA.to("letter")
                    ]
                });
                !is_letter
            },
            |choice| choice == EmptySign::Empty,
        );
        signs.filter(|_| empty).collect()
    }

    /// The labels that stand for letters named elsewhere.
    fn settle_wildcards<'b>(
        &self,
        producer: Producer,
        items: &[&'b str],
        declared: &FxHashSet<&str>,
        draft: &mut Draft,
    ) -> FxHashSet<&'b str> {
        let (found, others): (Vec<&str>, Vec<&str>) = items.iter().partition(|item| Wildcard::of(item).is_some());
        match draft.options.wildcards {
            _ if producer == Producer::Libfsm => return FxHashSet::default(),
            Some(choice) => return found.into_iter().filter(|_| choice == Wildcards::Expand).collect(),
            None => {}
        }
        let among_capitals = others.iter().any(|item| item.contains(|c| ('Α'..='Ω').contains(&c)));
        let has_letters = !others.is_empty() || self.labels.iter().any(|label| label.exact);
        let sigma_is_letter = among_capitals
            || !has_letters && draft.options.extra_letters.is_empty()
            || producer == Producer::Learner && self.leaves_every_source("Σ");
        // People copy the start marker of dk.brics, which itself writes Σ as an escape.
        let is_copy = producer == Producer::Brics && !self.labels.iter().any(|label| label.place.starts_with("\"\\"));
        let is_typed = is_copy || matches!(producer, Producer::Learner | Producer::Table | Producer::Unknown);
        let (expanded, kept): (Vec<&str>, Vec<&str>) = found
            .into_iter()
            .filter(|item| !declared.contains(item) && (Wildcard::is_plain(item) || producer == Producer::Unknown))
            .partition(|&item| is_typed && Wildcard::is_plain(item) && !(item == "Σ" && sigma_is_letter));
        if let Some(label) = expanded.first().copied().map(brief) {
            let text = format!("the label {label} ranges over the letters that the file names; for a letter use ");
            draft.note(message![text, WILDCARDS.to("letter")]);
        }
        if let Some(label) = kept.first().copied().map(brief) {
            let text = format!("the label {label} was taken as it stands; for a wildcard use ");
            draft.note(message![text, WILDCARDS.to("expand")]);
        }
        expanded.into_iter().collect()
    }

    /// Whether the label behaves as each letter of a complete DFA does.
    fn leaves_every_source(&self, text: &str) -> bool {
        let label = self.find(text);
        let with: FxHashSet<State> =
            self.arrows.iter().filter(|arrow| Some(arrow.1) == label).map(|arrow| arrow.0).collect();
        self.arrows.iter().all(|(source, _, target)| with.contains(source) && with.contains(target))
    }
}

/// Whether a label of several characters is a word.
fn settle_long_labels(producer: Producer, long: &[&str], draft: &mut Draft) -> bool {
    if let Some(choice) = draft.options.long_labels {
        return choice == LongLabels::Word;
    }
    let words = matches!(producer, Producer::Jflap | Producer::Jflap8);
    let names_letters = matches!(producer, Producer::Learner | Producer::Mata | Producer::Table);
    if let Some(first) = long.first().filter(|_| !names_letters) {
        let spaced = long.iter().find(|item| item.contains(' '));
        let item = brief(spaced.unwrap_or(first));
        let (reading, other) = match (words, spaced) {
            (true, Some(_)) => ("a word, spaces and all; for one letter", LongLabels::Letter),
            (true, None) => ("a word; for one letter", LongLabels::Letter),
            (false, _) => ("one letter; for a word", LongLabels::Word),
        };
        draft.note(message![format!("the label {item} was read as {reading} use "), LONG_LABELS.to(other)]);
    }
    words
}

/// What a wildcard ranges over: the letters of the file, and those that the user adds.
fn whole_alphabet(declared: &[Cow<str>], draft: &mut Draft) -> Result<Vec<Label>> {
    let added = declared.iter().map(AsRef::as_ref).chain(draft.options.extra_letters.iter().map(String::as_str));
    let names = draft.letters().chain(added).map(str::to_owned).ordered().dedup();
    names.map(|name| draft.letter(name)).collect()
}

impl Reading<'_> {
    /// Adds what one item of a label stands for.
    fn add(&mut self, item: &str, meaning: &mut Meaning, draft: &mut Draft) -> Result<()> {
        if item.is_empty() || self.signs.contains(item) {
            meaning.words.push(Vec::new());
        } else if let Some(wildcard) = self.wildcards.contains(item).then(|| Wildcard::of(item)).flatten() {
            match wildcard {
                Wildcard::AllBut(names) => meaning.all_but.push(self.letters(names, draft)?.into_iter().collect()),
                Wildcard::Otherwise => meaning.otherwise = true,
            }
        } else if let Some(set) = self.ranges.expand(item) {
            meaning.words.extend(self.letters(set.letters(), draft)?.into_iter().map(|letter| vec![letter]));
        } else {
            meaning.words.push(self.spell(item, draft)?);
        }
        Ok(())
    }

    fn letters(&mut self, names: impl Iterator<Item = String>, draft: &mut Draft) -> Result<Vec<Label>> {
        let limits = &draft.options.limits;
        limits.check_letters(names.size_hint().0)?;
        let letter = |name| {
            self.expanded += 1;
            limits.check_letters(self.expanded)?;
            draft.letter(name)
        };
        names.map(letter).collect()
    }

    fn spell(&self, item: &str, draft: &mut Draft) -> Result<Vec<Label>> {
        let letters = if !self.words {
            vec![item]
        } else if self.producer == Producer::Jflap8 && !self.declared.is_empty() {
            syntax::split_over(item, &self.declared, self.longest_declared)
                .map_err(|why| draft.error(format!("the label {} {why}", brief(item))))?
        } else {
            characters(item).collect()
        };
        letters.into_iter().map(|letter| draft.letter(letter.to_owned())).collect()
    }
}
