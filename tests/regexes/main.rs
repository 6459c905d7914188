//! Regexes in every syntax, lists of them, and the options on letters.

mod cases;
mod commands;
mod dice;
mod limits;
mod oracles;
#[allow(dead_code)]
#[path = "../cli/program.rs"]
mod program;

use dsamin::formats::{Input, ReadOptions};
use dsamin::{Automaton, Letter, Limits, Message};

/// The options that these flags stand for. `--alphabet` takes JSON.
fn options<S: AsRef<str>>(flags: impl IntoIterator<Item = S>) -> ReadOptions {
    let (mut options, mut flags) = (ReadOptions::default(), flags.into_iter());
    while let Some(flag) = flags.next() {
        let mut value = || flags.next().unwrap().as_ref().to_owned();
        match flag.as_ref() {
            "--syntax" => options.patterns.syntax = Some(value().parse().unwrap()),
            "--match" => options.patterns.matching = value().parse().unwrap(),
            "--alphabet" => options.extra_letters = serde_json::from_str(&value()).unwrap(),
            "--alphabet-class" => options.patterns.alphabet_classes.push(value()),
            "--merge-letters" => options.patterns.merge_letters = true,
            "--from" => options.format = Some(value().parse().unwrap()),
            other => panic!("{other}"),
        }
    }
    options
}

/// A message with the names of its settings, as in `syntax=pcre`.
fn worded(message: &Message) -> String {
    message
        .naming(|setting| setting.value().map_or(setting.name().into(), |value| format!("{}={value}", setting.name())))
}

fn notes(input: &Input) -> Vec<String> {
    input.messages().iter().map(worded).collect()
}

fn letters(automaton: &Automaton) -> Vec<String> {
    automaton.alphabet().letters().map(|letter| automaton.alphabet().symbol(letter).to_string()).collect()
}

/// A word with a letter from outside the alphabet is rejected.
fn accepts<S: ToString>(automaton: &Automaton, word: impl IntoIterator<Item = S>) -> bool {
    let word: Option<Vec<Letter>> = word.into_iter().map(|name| automaton.alphabet().find(&name.to_string())).collect();
    word.is_some_and(|word| automaton.to_dfa(&Limits::default()).unwrap().accepts(&word))
}
