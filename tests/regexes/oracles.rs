//! Seeded patterns against regex-automata, against sets of words, and against our other parser.
//! `benches/regexes.py` has PCRE2 and Python judge look-around and atomic groups.

use std::collections::BTreeSet;

use dsamin::formats::{MergedLetters, read_keywords, read_regex, read_regexes};
use dsamin::{ErrorKind, Limits, distinguish};
use itertools::Itertools;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::dice::Dice;
use crate::{accepts, letters, notes, options};

fn words(letters: &str, longest: usize) -> Vec<String> {
    let of_length = |n| std::iter::repeat_n(letters.chars(), n).multi_cartesian_product().map(String::from_iter);
    (0..=longest).flat_map(of_length).collect()
}

fn rust_pattern(dice: &mut Dice, depth: usize) -> String {
    const LETTERS: &str = r"a a a é é aé - \n . [a-] [^a] \w \W (?i:A)";
    const PLACES: &str = r"() ^ $ \b \B (?-u:\b) \b{start} \b{end-half} (?m:^) (?m:$) (?mR:^) (?mR:$)";
    if depth == 0 {
        let atoms = dice.pick(&[LETTERS, LETTERS, PLACES]);
        return dice.pick(&atoms.split(' ').collect_vec()).to_owned();
    }
    let (left, right) = (rust_pattern(dice, depth - 1), rust_pattern(dice, depth - 1));
    match dice.below(6) {
        0..3 => format!("{left}{right}"),
        3 => format!("({left}|{right})"),
        _ => format!("({left}){}", dice.pick(&["*", "+", "?", "{2}", "{2,}", "{0,2}"])),
    }
}

#[test]
fn searches_with_anchors_and_boundaries_agree_with_regex_automata() {
    let (mut dice, words, mut matches) = (Dice(1), words("aé-\n\r", 3), 0);
    let modes = [("whole", r"\A", r"\z"), ("contains", "", ""), ("starts", r"\A", ""), ("ends", "", r"\z")];
    for round in 0..400 {
        let (mode, before, after) = dice.pick(&modes);
        let patterns = (0..=dice.below(2)).map(|_| rust_pattern(&mut dice, 1 + round % 3)).collect_vec();
        let options = options(["--match", mode, "--alphabet-class", r"[aé\n\r-]"]);
        let automaton = read_regexes(&patterns, &options).unwrap().automaton;
        let oracle = PikeVM::new(&format!("(?s){before}(?:{}){after}", patterns.join("|"))).unwrap();
        let mut cache = oracle.create_cache();
        for word in &words {
            // A match starts between characters, not between their bytes.
            let starts = (0..=word.len()).filter(|&start| word.is_char_boundary(start));
            let from = |start| regex_automata::Input::new(word).range(start..).anchored(regex_automata::Anchored::Yes);
            let expected = starts.map(from).any(|input| oracle.is_match(&mut cache, input));
            assert_eq!(accepts(&automaton, word.chars()), expected, "{patterns:?}, {mode}, on {word:?}");
            matches += usize::from(expected);
        }
    }
    assert!(matches > 5000, "{matches}");
}

const LONGEST: usize = 5;

/// A pattern as a textbook and with events, and its words up to `LONGEST` letters.
fn algebra(dice: &mut Dice, depth: usize) -> ([String; 2], BTreeSet<String>) {
    if depth == 0 {
        let (textbook, events, words) =
            dice.pick(&[("a", "a", "a"), ("b", "b", "b"), ("Σ", ".", "a b"), ("ε", "()", "")]);
        return ([textbook.into(), events.into()], words.split(' ').map(String::from).collect());
    }
    let ((left, these), (right, those)) = (algebra(dice, depth - 1), algebra(dice, depth - 1));
    let joined = |first: &BTreeSet<String>, second: &BTreeSet<String>| -> BTreeSet<String> {
        first.iter().cartesian_product(second).map(|(u, v)| format!("{u}{v}")).filter(|w| w.len() <= LONGEST).collect()
    };
    let star = || (0..LONGEST).fold(BTreeSet::from([String::new()]), |so_far, _| &so_far | &joined(&so_far, &these));
    let (forms, words) = match dice.below(8) {
        0..3 => (["L R", "L R"], joined(&these, &those)),
        3 => (["L + R", "L | R"], &these | &those),
        4 => (["L ∩ R", "L & R"], &these & &those),
        5 => (["¬L", "~L"], &BTreeSet::from_iter(words("ab", LONGEST)) - &these),
        6 => (["L^2", "L{2}"], joined(&these, &these)),
        _ => (["L^*", "L*"], star()),
    };
    ([0, 1].map(|i| format!("({})", forms[i].replace('L', &left[i]).replace('R', &right[i]))), words)
}

#[test]
fn intersections_and_complements_agree_with_sets_of_words() {
    let (mut dice, words) = (Dice(2), words("ab", LONGEST));
    for round in 0..200 {
        let (patterns, expected) = algebra(&mut dice, 1 + round % 4);
        for (pattern, syntax) in patterns.iter().zip(["textbook", "events"]) {
            let automaton =
                read_regex(pattern, &options(["--syntax", syntax, "--alphabet-class", "[ab]"])).unwrap().automaton;
            assert_eq!(
                BTreeSet::from_iter(words.iter().filter(|w| accepts(&automaton, w.chars())).cloned()),
                expected,
                "{pattern}"
            );
        }
    }
}

fn soup(dice: &mut Dice) -> String {
    const PIECES: &str = r"a a b z A é - - - [ [ [ ] ] ] ] [^ ^ $ . & ~ : | ( ) (?: (?i) (?x) (?x) (?m) * + ? {2} { } , 1 # 
        \w \d \S \b \n \v \< \- \] \x41 [:alpha:] [:^upper:] \p{Ogham}";
    let pieces = PIECES.split_whitespace().chain([" ", " "]).collect_vec();
    (0..1 + dice.below(7)).map(|_| dice.pick(&pieces)).collect()
}

#[test]
fn without_a_note_the_default_reading_is_pcres() {
    let (mut dice, mut silent, mut different) = (Dice(3), 0, 0);
    for _ in 0..3000 {
        let (pattern, class) = (soup(&mut dice), dice.pick(&["[ab]", r"[a\n^ ]", "[aé]"]));
        let pattern = if dice.below(3) == 0 { format!("[{pattern}]") } else { pattern };
        let flags = ["--alphabet-class", class, "--match", dice.pick(&["whole", "contains"]), "--syntax", "pcre"];
        let (Ok(default), Ok(pcre)) =
            (read_regex(&pattern, &options(&flags[..4])), read_regex(&pattern, &options(flags)))
        else {
            continue;
        };
        let is_same = letters(&default.automaton) == letters(&pcre.automaton)
            && distinguish(&default.automaton, &pcre.automaton, &Limits::default()).unwrap().is_none();
        assert!(is_same || !notes(&default).is_empty(), "{pattern:?} with {flags:?}");
        silent += usize::from(default.notes.is_empty());
        different += usize::from(!is_same);
    }
    assert!(silent > 500 && different > 50, "{silent} {different}");
}

#[test]
fn any_text_is_read_or_refused_in_every_syntax() {
    const MORE: [&str; 18] = [
        "\\", "\\Q", "\\E", "(?", "(?<", "(?(", "(?>", "(*", "\\N{", "\\c", "\\u", "\\p", "/", "\"", "²", "¬", "∩", "0",
    ];
    let (mut dice, mut read) = (Dice(4), 0);
    for round in 0..5000 {
        let pattern =
            [dice.pick(&MORE).repeat(dice.below(2)), soup(&mut dice), dice.pick(&MORE).into(), soup(&mut dice)];
        let syntax = dsamin::formats::Syntax::ALL[round % 5];
        let pattern = pattern[..2 + dice.below(3)].concat();
        match read_regex(&pattern, &options(["--syntax", syntax.name()])) {
            Ok(_) => read += 1,
            Err(error) => assert!(error.kind() == ErrorKind::Input && error.place().is_some(), "{pattern}: {error}"),
        }
    }
    assert!(read > 300, "{read}");
}

#[test]
fn merged_letters_keep_the_words_and_cannot_merge_further() {
    let (mut dice, words) = (Dice(5), words("aé-]\n7", 3));
    for round in 0..100 {
        let (pattern, flags) =
            (rust_pattern(&mut dice, 1 + round % 3), ["--alphabet-class", "bytes", "--merge-letters"]);
        let plain = read_regex(&pattern, &options(&flags[..2])).unwrap().automaton;
        let merged = read_regex(&pattern, &options(flags)).unwrap().automaton;
        let (dfa, finder) = (merged.to_dfa(&Limits::default()).unwrap(), MergedLetters::of(merged.alphabet()));
        for word in &words {
            let classes = word.chars().map(|c| finder.find(&c.to_string()).unwrap()).collect_vec();
            assert_eq!(dfa.accepts(&classes), accepts(&plain, word.chars()), "{pattern} on {word:?}");
        }
        let column = |letter| dfa.states().map(|state| dfa.target(state, letter)).collect_vec();
        assert!(dfa.alphabet().letters().map(column).all_unique(), "{pattern}");
        assert_eq!(dfa.state_count(), dfa.canonical().state_count());
    }
}

#[test]
fn a_search_for_keywords_agrees_with_searching_strings() {
    let (mut dice, texts) = (Dice(6), words("ab.", 5));
    for _ in 0..40 {
        let keywords = (0..1 + dice.below(6)).map(|_| &texts[dice.below(121)]).collect_vec();
        let automaton =
            read_keywords(&keywords, &options(["--match", "ends", "--alphabet-class", "[ab.]"])).unwrap().automaton;
        for text in &texts {
            assert_eq!(accepts(&automaton, text.chars()), keywords.iter().any(|k| text.ends_with(*k)), "{keywords:?}");
        }
    }
}
