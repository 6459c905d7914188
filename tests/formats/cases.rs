//! Runs the cases in `cases/`. Each is a line `=== title`, lines `key: value`, a line `---`, and the input.
//!
//! Options are `flag` (as on the command line) and `jflap` (the input is `from to read` lines, with 0
//! initial and these states accepting). Expected are `language` (a regex, which also fixes the letters
//! unless `letters` does), `letters` (JSON), `states` (of the canonical DFA), `size`, each `note`, and
//! `error` with its `place`.

use dsamin::formats::{ReadOptions, read_bytes, read_regex};
use dsamin::{Automaton, Limits, distinguish};

use crate::robustness::assert_round_trips;
use crate::{canonical, files_in, letters, with_flags};

fn options<'a>(flags: impl Iterator<Item = &'a str>) -> ReadOptions {
    let mut options = ReadOptions::default();
    for flag in flags {
        match flag.split_once(' ').unwrap() {
            ("--from", value) => options.format = Some(value.parse().unwrap()),
            ("--alphabet", value) => options.extra_letters = value.split(',').map(String::from).collect(),
            ("--automaton", value) => options.automaton = Some(value.to_owned()),
            ("--initial", value) => options.initial = Some(value.to_owned()),
            ("--commas", value) => options.commas = Some(value.parse().unwrap()),
            ("--lambda", value) => options.lambda = Some(value.parse().unwrap()),
            ("--zero", value) => options.zero = Some(value.parse().unwrap()),
            ("--ranges", value) => options.ranges = Some(value.parse().unwrap()),
            ("--long-labels", value) => options.long_labels = Some(value.parse().unwrap()),
            ("--guards", value) => options.guards = Some(value.parse().unwrap()),
            ("--wildcards", value) => options.wildcards = Some(value.parse().unwrap()),
            ("--slash", value) => options.slash = Some(value.parse().unwrap()),
            ("--fourth-column", value) => options.fourth_column = Some(value.parse().unwrap()),
            other => panic!("{other:?}"),
        }
    }
    options
}

fn jflap(accepting: &str, transitions: &str) -> String {
    let mut xml = String::from("<structure><type>fa</type>\n");
    for id in '0'..='3' {
        let (initial, end) =
            (if id == '0' { "<initial/>" } else { "" }, if accepting.contains(id) { "<final/>" } else { "" });
        xml += &format!("<state id='{id}'>{initial}{end}</state>\n");
    }
    for line in transitions.lines().filter(|line| !line.is_empty()) {
        let (from, to, read) = (&line[..1], &line[2..3], line.get(4..).unwrap_or(""));
        xml += &format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>\n");
    }
    xml + "</structure>"
}

fn run(case: &str) {
    let (head, input) = case.split_once("\n---\n").unwrap();
    let values =
        |key: &'static str| head.lines().skip(1).filter_map(move |line| line.strip_prefix(key)?.strip_prefix(": "));
    let value = |key| values(key).next();
    let known = ["flag", "jflap", "language", "letters", "states", "size", "note", "error", "place"];
    assert_eq!(known.iter().flat_map(|key| values(key)).count(), head.lines().count() - 1, "an unknown key");
    let input = value("jflap").map_or(input.to_owned(), |accepting| jflap(accepting, input));
    let result = read_bytes(input.as_bytes(), &options(values("flag")));
    if let Some(cause) = value("error") {
        let error = result.expect_err("no refusal");
        assert!(with_flags(error.message()).contains(cause), "{error:#}");
        assert_eq!(
            error.place().map(|(line, column)| format!("{line}:{column}")).as_deref(),
            value("place"),
            "{error:#}"
        );
        return;
    }
    let input = result.unwrap_or_else(|error| panic!("{error:#}"));
    assert!(value("language").or(value("states")).is_some(), "the case expects nothing");
    if let Some(pattern) = value("language") {
        let expected = read_regex(pattern, &ReadOptions::default()).unwrap().automaton;
        assert_eq!(distinguish(&input.automaton, &expected, &Limits::default()).unwrap(), None);
        assert!(value("letters").is_some() || letters(&input.automaton) == letters(&expected), "other letters");
    }
    if let Some(expected) = value("letters") {
        assert_eq!(letters(&input.automaton), serde_json::from_str::<Vec<String>>(expected).unwrap());
    }
    if let Some(states) = value("states") {
        assert_eq!(canonical(&input.automaton).state_count().to_string(), states);
    }
    if let Some(size) = value("size") {
        assert!(matches!(&input.automaton, Automaton::Dsa(dsa) if dsa.size().to_string() == size), "another size");
    }
    assert_eq!(input.notes.len(), values("note").count(), "{:?}", input.notes);
    assert!(
        input.messages().iter().zip(values("note")).all(|(note, part)| with_flags(note).contains(part)),
        "{:?}",
        input.notes
    );
    assert_round_trips(&input.automaton);
}

#[test]
fn every_case_gives_its_result() {
    let mut failed = Vec::new();
    for file in files_in("cases") {
        for case in format!("\n{}", std::fs::read_to_string(&file).unwrap()).split("\n=== ").skip(1) {
            if std::panic::catch_unwind(|| run(case)).is_err() {
                eprintln!("in {}: {}", file.display(), case.lines().next().unwrap());
                failed.push(case.lines().next().unwrap().to_owned());
            }
        }
    }
    assert_eq!(failed, [""; 0]);
}

#[test]
fn errors_show_the_line_with_the_place_marked() {
    let text = "dfa\nalphabet é\ninitial p\naccepting\np é, c -> p\n";
    let error = read_bytes(text.as_bytes(), &ReadOptions::default());
    let shown = format!("{:#}", error.unwrap_err().in_file("x.dfa"));
    assert_eq!(shown, "x.dfa:5:6: unknown letter \"c\": not in the alphabet\n  | p é, c -> p\n  |      ^");
}
