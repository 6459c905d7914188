//! Real files, which are other people's and lie outside the project.

use std::path::{Path, PathBuf};

use dsamin::ErrorKind;
use dsamin::formats::{Commas, EmptySign, ReadOptions, read_bytes, read_file};

use crate::robustness::assert_round_trips;
use crate::{canonical, resaved};

fn corpus() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus")
}

#[test]
#[ignore = "needs ../shared"]
fn every_file_gives_its_outcome() {
    let table = std::fs::read_to_string(corpus().join("SOURCES.tsv")).unwrap();
    let mut automata = 0;
    for row in table.lines().skip(1) {
        let [file, .., expected, states] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let result = read_file(corpus().join(file), &ReadOptions::default());
        if file.starts_with("gr/") || file.starts_with("dimacs/") {
            assert!(result.expect_err(file).cause().contains("this is a graph"), "{file}");
            continue;
        }
        automata += 1;
        if let Some(reason) = expected.strip_prefix("refuse: ").filter(|reason| !reason.contains("bit-vector")) {
            let error = result.expect_err(file);
            let named = |word: &str| error.cause().contains(word);
            assert!(
                error.kind() == ErrorKind::Input
                    && reason
                        .split([' ', '/', '(', ')', ','])
                        .filter(|w| *w != "identity" && *w != "symbol")
                        .all(named),
                "{error}"
            );
            continue;
        }
        let automaton = result.unwrap_or_else(|error| panic!("{error:#}")).automaton;
        assert!(["?", "-"].contains(&states) || canonical(&automaton).state_count().to_string() == states, "{file}");
        assert_round_trips(&automaton);
        if let Ok(text) = std::fs::read_to_string(corpus().join(file)) {
            resaved::assert_saving_changes_nothing(&text.replace("\r\n", "\n"), file);
        }
    }
    assert_eq!(automata, 79);
}

#[test]
#[ignore = "needs ../shared"]
fn files_with_two_readings_give_each() {
    let mut literal = ReadOptions::default();
    (literal.commas, literal.lambda) = (Some(Commas::Literal), Some(EmptySign::Letter));
    for (file, flag, counts) in [
        ("comma-reads-2.jff", "--commas", [4, 6]),
        ("literal-lambda.jff", "--lambda", [2, 4]),
        ("notes-prose-reads.jff", "--long-labels", [90, 90]),
    ] {
        let bytes = std::fs::read(corpus().join("jflap").join(file)).unwrap();
        let inputs = [&ReadOptions::default(), &literal].map(|options| read_bytes(&bytes, options).unwrap());
        assert!(matches!(inputs[0].messages(), [note] if crate::with_flags(note).contains(flag)), "{file}");
        assert_eq!(inputs.map(|input| canonical(&input.automaton).state_count()), counts, "{file}");
    }
}
