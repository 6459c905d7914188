//! What the labels of a drawn automaton mean, in JFLAP and DOT.
//!
//! Neither format says whether `a,b` is a list, `λ` the empty word or `0-9` a range. Each question
//! is settled once for the whole file: by the user's option, or else by the file's evidence and its
//! producer, with a note.

mod syntax;

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::{Draft, Label};
use super::scan::brief;
use super::settings::{COMMAS, LAMBDA, LONG_LABELS, RANGES};
use super::{Commas, EmptySign, LongLabels, Ranges, characters};
use crate::automata::State;
use crate::base::error::Result;
use crate::base::message::message;

/// The program whose conventions a file follows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Producer {
    /// JFLAP 4 to 7: a label is a word, or a range in square brackets.
    Jflap,
    /// JFLAP 8: a label is a word over the declared alphabet.
    Jflap8,
    /// AALpy, LearnLib and PySimpleAutomata: a label is one letter.
    Learner,
    /// dk.brics: a label is a character or a range.
    Brics,
    /// DOT from anywhere else, or written by hand.
    Unknown,
}

/// A file's transitions, with each distinct label once.
#[derive(Default)]
pub(super) struct Arrows<'a> {
    /// The text, and the slice of the file where it first stands.
    labels: Vec<(Cow<'a, str>, &'a str)>,
    numbers: FxHashMap<Cow<'a, str>, usize>,
    arrows: Vec<(State, usize, State)>,
}

/// The answers for one file.
struct Reading {
    producer: Producer,
    lists: bool,
    ranges: Option<Ranges>,
    words: bool,
}

impl<'a> Arrows<'a> {
    /// The number of a label.
    pub fn label(&mut self, text: Cow<'a, str>, place: &'a str) -> usize {
        *self.numbers.entry(text).or_insert_with_key(|text| {
            self.labels.push((text.clone(), place));
            self.labels.len() - 1
        })
    }

    pub fn push(&mut self, source: State, label: usize, target: State) {
        self.arrows.push((source, label, target));
    }

    /// Each distinct label with its place.
    pub fn labels(&self) -> impl Iterator<Item = (&str, &'a str)> + Clone {
        self.labels.iter().map(|(text, place)| (&**text, *place))
    }

    fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.labels().map(|(text, _)| text)
    }

    /// Adds the transitions to the draft. `declared` is the alphabet, if the file has one.
    pub fn interpret(&self, producer: Producer, declared: &[Cow<str>], draft: &mut Draft) -> Result<()> {
        draft.options.limits.check_label_letters(self.texts().map(str::len).sum())?;
        let declared: FxHashSet<&str> = declared.iter().map(AsRef::as_ref).collect();
        let lists = self.settle_commas(producer, draft);
        let items = || {
            self.texts()
                .flat_map(|text| syntax::list(text, draft.options.commas).filter(|_| lists).unwrap_or(vec![text]))
        };
        let items: Vec<&str> = items().collect();
        let signs = self.settle_signs(producer, &items, &declared, draft);
        let reading =
            Reading::settle(producer, lists, items.iter().copied().filter(|item| !signs.contains(item)), draft);
        let longest = declared.iter().map(|letter| letter.len()).max().unwrap_or(0);
        let (mut meanings, mut total) = (Vec::new(), 0);
        for (text, place) in self.labels() {
            let mut words = Vec::new();
            draft.at(place);
            for item in syntax::list(text, draft.options.commas).filter(|_| reading.lists).unwrap_or(vec![text]) {
                let before = words.len();
                if item.is_empty() || signs.contains(item) {
                    words.push(Vec::new());
                } else if let Some(ranges) = reading.expand(item) {
                    for letter in ranges.into_iter().flatten() {
                        words.push(vec![draft.letter(letter.to_string())?]);
                        draft.options.limits.check_letters(total + words.len() - before)?;
                    }
                    total += words.len() - before;
                } else {
                    words.push(reading.spell(item, &declared, longest, draft)?);
                }
            }
            meanings.push(words);
        }
        for &(source, label, target) in &self.arrows {
            meanings[label].iter().try_for_each(|word| draft.transition(source, word, target))?;
        }
        Ok(())
    }

    fn settle_commas(&self, producer: Producer, draft: &mut Draft) -> bool {
        if let Some(choice) = draft.options.commas {
            return choice == Commas::List;
        }
        let lists = self.texts().filter_map(|text| Some((text, syntax::list(text, None)?)));
        let stands_alone = |text: &str| self.numbers.contains_key(text);
        let example = lists.clone().next().map(|(text, _)| text);
        let guess = example.is_some()
            && match producer {
                Producer::Jflap => !stands_alone(","),
                Producer::Jflap8 | Producer::Brics => false,
                Producer::Learner => lists.flat_map(|(_, items)| items).any(stands_alone),
                Producer::Unknown => true,
            };
        let with_comma =
            || self.texts().find(|text| text.len() > 1 && text.contains(',') && producer != Producer::Brics);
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
            let doubtful = items.contains(&" ") && !declared.contains(" ") && producer != Producer::Brics;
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
                        Producer::Unknown => false,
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

    /// Whether the label behaves as each letter of a complete DFA does.
    fn leaves_every_source(&self, text: &str) -> bool {
        let label = self.numbers.get(text);
        let with: FxHashSet<State> =
            self.arrows.iter().filter(|arrow| Some(&arrow.1) == label).map(|arrow| arrow.0).collect();
        self.arrows.iter().all(|(source, _, target)| with.contains(source) && with.contains(target))
    }
}

impl Reading {
    fn settle<'b>(
        producer: Producer,
        lists: bool,
        items: impl Iterator<Item = &'b str> + Clone,
        draft: &mut Draft,
    ) -> Self {
        let options = draft.options;
        let jflap = matches!(producer, Producer::Jflap | Producer::Jflap8);
        let words = options.long_labels.map_or(jflap, |choice| choice == LongLabels::Word);
        let reading = Self { producer, lists, ranges: options.ranges, words };
        let is_range = |item: &&str| syntax::ranges(item, producer == Producer::Brics).is_some();
        if options.ranges.is_none() {
            let count = |item| reading.expand(item).map(|ranges| ranges.len());
            let whole = |item| syntax::ranges(item, false).map(|ranges| ranges.len());
            let mut ranges = items.clone().filter(is_range);
            if let Some(item) = ranges.clone().find(|item| count(item).is_some_and(|count| Some(count) < whole(item))) {
                draft.note(message![
                    format!("only the first range in {} was read, as in JFLAP; for all use ", brief(item)),
                    RANGES.to("expand")
                ]);
            } else if let Some(item) = ranges.clone().find(|item| count(item).is_some()) {
                draft.note(message![
                    format!("the label {} was read as a range; to take it as it stands use ", brief(item)),
                    RANGES.to("literal")
                ]);
            }
            if let Some(item) = ranges.find(|item| count(item).is_none()) {
                draft.note(message![
                    format!("the label {} was taken as it stands; for a range use ", brief(item)),
                    RANGES.to("expand")
                ]);
            }
        }
        let mut long = items.filter(|item| item.chars().nth(1).is_some() && !is_range(item));
        if options.long_labels.is_none()
            && producer != Producer::Learner
            && let Some(first) = long.clone().next()
        {
            let spaced = long.find(|item| item.contains(' '));
            let item = brief(spaced.unwrap_or(first));
            let spaces = if spaced.is_some() { ", spaces and all" } else { "" };
            draft.note(if words {
                message![
                    format!("the label {item} was read as a word{spaces}; for one letter use "),
                    LONG_LABELS.to("letter")
                ]
            } else {
                message![format!("the label {item} was read as one letter; for a word use "), LONG_LABELS.to("word")]
            });
        }
        reading
    }

    /// The characters that an item stands for, if it is read as a range.
    fn expand(&self, item: &str) -> Option<Vec<std::ops::RangeInclusive<char>>> {
        let mut ranges = syntax::ranges(item, self.producer == Producer::Brics)?;
        match (self.ranges, self.producer) {
            (Some(Ranges::Expand), _) | (None, Producer::Brics | Producer::Unknown) => {}
            (None, Producer::Jflap) if item.starts_with('[') && item.chars().nth(2) == Some('-') => ranges.truncate(1),
            _ => return None,
        }
        Some(ranges)
    }

    fn spell(&self, item: &str, declared: &FxHashSet<&str>, longest: usize, draft: &mut Draft) -> Result<Vec<Label>> {
        let letters = if !self.words {
            vec![item]
        } else if self.producer == Producer::Jflap8 && !declared.is_empty() {
            syntax::split_over(item, declared, longest)
                .map_err(|why| draft.error(format!("the label {} {why}", brief(item))))?
        } else {
            characters(item).collect()
        };
        letters.into_iter().map(|letter| draft.letter(letter.to_owned())).collect()
    }
}
