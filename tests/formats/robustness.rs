//! What must hold for any bytes at all. The fuzzer and the tests share it.

use dsamin::formats::{
    Commas, EmptySign, FourthColumn, Guards, InputFormat, LongLabels, Match, Ranges, ReadOptions, Slash, Wildcards,
    read_bytes,
};
use dsamin::output::{OutputFormat, write};
use dsamin::reduction::Graph;
use dsamin::{Automaton, ErrorKind, Limits, distinguish};

/// The parser refuses the bytes, or gives an automaton that survives being written and read again.
pub fn check(parser: &str, bytes: &[u8]) {
    let mut options = ReadOptions::default();
    options.limits.states = 300;
    options.limits.table_entries = 20_000;
    options.limits.nesting = 30;
    // The length picks the options, so that every input stays a plain file.
    match bytes.len() % 8 {
        0 => {
            (options.commas, options.ranges) = (Some(Commas::List), Some(Ranges::Expand));
            (options.lambda, options.long_labels) = (Some(EmptySign::Empty), Some(LongLabels::Word));
            (options.slash, options.fourth_column) = (Some(Slash::Letter), Some(FourthColumn::Weight));
        }
        2 => {
            (options.guards, options.wildcards) = (Some(Guards::Formula), Some(Wildcards::Expand));
            options.automaton = Some("2".into());
        }
        1 => options.extra_letters = vec!["a".into(), "p2".into(), "0".into()],
        3 => options.patterns.merge_letters = true,
        4 => options.patterns.matching = Match::Contains,
        _ => {}
    }
    if parser == "graph" {
        if let Ok(graph) = Graph::parse(&String::from_utf8_lossy(bytes), &options.limits) {
            assert!(graph.edges().iter().all(|&(u, v)| u.max(v) <= graph.vertex_count()));
        }
        return;
    }
    options.format = parser.parse::<InputFormat>().ok();
    if let Ok(syntax) = parser.parse() {
        (options.format, options.patterns.syntax) = (Some(InputFormat::RegexList), Some(syntax));
    }
    match read_bytes(bytes, &options) {
        Ok(input) if input.automaton.alphabet().size() <= 100 && size(&input.automaton) <= 200 => {
            assert_round_trips(&input.automaton)
        }
        Ok(_) => {}
        Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error:#}"),
    }
}

/// Each format refuses before writing, or reads back, told by content, with the same letters, size and language.
pub fn assert_round_trips(automaton: &Automaton) {
    use OutputFormat::{Att, Csv, Dot, Foma, Jflap, Json, Mata, Text, Tsv};
    for format in [Text, Json, Att, Foma, Jflap, Mata, Dot, Csv, Tsv] {
        let mut bytes = Vec::new();
        if let Err(error) = write(automaton, format, &mut bytes) {
            assert!(bytes.is_empty() && format != Json, "{format}: {error}");
            continue;
        }
        let text = String::from_utf8_lossy(&bytes);
        let back = read_bytes(&bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error:#}\n{text}"));
        assert_eq!(back.format, if format == Foma { InputFormat::Att } else { format.name().parse().unwrap() });
        let (back_format, back, letters) = (back.format, back.automaton, automaton.alphabet());
        assert_eq!(back.alphabet().size(), letters.size(), "{text}");
        assert_eq!(back.alphabet().union(letters).unwrap().size(), letters.size(), "{text}");
        // AT&T leaves out the states from which nothing is accepted, and has its own way to accept nothing.
        let is_trimmed = back_format == InputFormat::Att
            && (size(&back) < size(automaton) || text.lines().all(|line| line.contains('\t')));
        assert!(size(&back) == size(automaton) || is_trimmed, "{text}");
        assert_eq!(distinguish(automaton, &back, &Limits::default()).unwrap(), None, "{text}");
    }
}

fn size(automaton: &Automaton) -> u64 {
    match automaton {
        Automaton::Dsa(dsa) => dsa.size(),
        other => other.to_dfa(&Limits::default()).unwrap().size(),
    }
}
