//! A small pattern that stands for a huge automaton is refused, and a deep one never overflows the stack.

use dsamin::formats::{ReadOptions, read_keywords, read_regex, read_regexes};
use dsamin::{ErrorKind, Result};

use crate::{options, worded};

#[track_caller]
fn assert_refused<T>(result: Result<T>, setting: &str) {
    let error = result.map(drop).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && worded(error.message()).contains(setting), "{error}");
}

fn tight(syntax: &str) -> ReadOptions {
    let mut options = options(["--syntax", syntax]);
    (options.limits.states, options.limits.table_entries) = (1000, 200_000);
    options
}

#[test]
fn blow_ups_are_refused() {
    for (syntax, pattern) in [
        ("pcre", "[ab]*(?<=a.{30})b".to_owned()),
        ("pcre", "(?=.*a.{30}$)[ab]*".to_owned()),
        ("pcre", "(a(?=.{30}b)|b)*".to_owned()),
        ("pcre", ('a'..='z').map(|letter| format!("(?=.*{letter})")).collect::<String>() + ".*"),
        ("pcre", "(?>((a|b){99}){99})".to_owned()),
        ("pcre", "a{1,4000000000}+".to_owned()),
        ("pcre", "(?:(?:){60000}){60000}".to_owned()),
        ("pcre", r"(?i)[\0-\x{10ffff}]".repeat(9)),
        ("rust", r"(?i)[\s\S]".repeat(9)),
        ("rust", r"\pL".repeat(300)),
        ("textbook", "((a^999)^999)^999".to_owned()),
        ("textbook", "¬(Σ*aΣ^30)b".to_owned()),
        ("events", "(a{31})* & (a{37})* & (a{41})*".to_owned()),
    ] {
        assert_refused(read_regex(&pattern, &tight(syntax)), "max_");
    }
    assert_refused(read_regexes(&["a"; 10_000], &tight("pcre")), "max_table");
    assert_refused(read_keywords(&["a".repeat(2000)], &tight("pcre")), "max_states");
    let mut wide = tight("pcre");
    wide.patterns.alphabet_classes.push("unicode".into());
    assert_refused(read_regex("a", &wide), "max_table");
}

#[test]
fn deep_nesting_is_read_or_refused() {
    for (syntax, open, close) in [
        ("pcre", "(a|b", ")?"),
        ("pcre", "(?!a|", ")"),
        ("pcre", "(?<=", ")"),
        ("pcre", "(?>", "|b)"),
        ("textbook", "¬(b+", ")"),
        ("events", "(a* & ", ")+"),
    ] {
        let read = |depth: usize| {
            read_regex(&[&open.repeat(depth), "a", &close.repeat(depth)].concat(), &options(["--syntax", syntax]))
        };
        read(240).unwrap_or_else(|error| panic!("{open}: {error}"));
        assert_refused(read(260), "max_nesting");
        assert_refused(read(50_000), "max_nesting");
    }
    for (syntax, operator) in [("pcre", "{1}"), ("textbook", "^1"), ("events", "?")] {
        let read = |count| read_regex(&format!("a{}", operator.repeat(count)), &options(["--syntax", syntax]));
        read(1900).unwrap();
        assert_refused(read(50_000), "max_nesting");
    }
}

#[test]
fn an_error_in_a_list_names_its_pattern() {
    let error = read_regexes(&["a", "b("], &ReadOptions::default()).unwrap_err();
    assert_eq!(error.to_string(), "pattern 2:1:2: unclosed group");
}
