//! Past a limit the answer is a refusal that names its flag; raised, the limit lets the input in.

use dsamin::formats::{Input, ReadOptions, read_bytes, read_file, read_regex};
use dsamin::{ErrorKind, Result};

#[track_caller]
fn assert_refused(result: Result<Input>, flag: &str) {
    let error = result.map(drop).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && crate::with_flags(error.message()).contains(flag), "{error}");
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    [&open.repeat(depth), core, &close.repeat(depth)].concat()
}

#[test]
fn deep_nesting_is_refused_or_read_but_never_overflows_the_stack() {
    let readers: [fn(usize, &ReadOptions) -> Result<Input>; 4] = [
        |depth, options| read_regex(&nested("(a|b", "c", ")?", depth), options),
        |depth, options| {
            read_bytes(format!("digraph {{ start -> p {} }}", nested("{", "p", "}", depth)).as_bytes(), options)
        },
        |depth, options| {
            let start = "<structure><type>fa</type><state id='0'><initial/></state>";
            read_bytes(format!("{start}{}</structure>", nested("<a>", "", "</a>", depth)).as_bytes(), options)
        },
        |depth, options| {
            let start = r#"{"kind":"dfa","alphabet":[],"initial":0,"accepting":[],"transitions":[],"x":"#;
            read_bytes(format!("{start}{}}}", nested("[", "", "]", depth)).as_bytes(), options)
        },
    ];
    let mut raised = ReadOptions::default();
    raised.limits.nesting = 20_001;
    for read in readers {
        read(240, &ReadOptions::default()).unwrap();
        assert_refused(read(260, &ReadOptions::default()), "--max-nesting");
        assert_refused(read(100_000, &ReadOptions::default()), "--max-nesting");
        read(20_000, &raised).unwrap();
    }
}

#[test]
fn determinisation_stops_at_the_limit_on_states() {
    let mut options = ReadOptions::default();
    options.limits.states = 1024;
    assert_eq!(crate::canonical(&read_regex("(a|b)*a(a|b){9}", &options).unwrap().automaton).state_count(), 1024);
    for pattern in ["(a|b)*a(a|b){10}", "(a|b)*a(a|b){40}", "a{1000}{1000}{1000}"] {
        assert_refused(read_regex(pattern, &options), "--max-states");
    }
}

#[test]
fn small_files_that_stand_for_huge_ones_are_refused() {
    let mut options = ReadOptions::default();
    options.limits.table_entries = 100_000;
    let nodes: String = (0..1000).map(|i| format!("n{i} ")).collect();
    for text in [
        "msd_1000 msd_1000 msd_1000\n0 1".to_owned(),
        format!("@NFA\n%Symbol-Vars 40\n%Initial p\np {}1 p", "x".repeat(39)),
        format!("@NFA-bits\n%Initial p\np a0 p\np {}\\true p", (1..40).map(|i| format!("a{i} & ")).collect::<String>()),
        format!(
            "HOA: v1 AP: 1 \"a\" Alias: @0 0 {} --BODY--",
            (0..60).map(|i| format!("Alias: @{} @{i}&@{i} ", i + 1)).collect::<String>()
        ),
        format!(
            "MONA DFA\nnumber of variables: 50\ninitial: 0\nfinal: 1\nbehaviour: 0\nbdd:\n{}-1 0 0",
            (0..50).map(|i| format!("{i} {0} {0}\n", i + 1)).collect::<String>()
        ),
        format!("state,{}\n->*p\n{}", nodes.replace(' ', ","), nodes.replace(' ', "\n")),
        "digraph { start -> p; p -> p [label=\"[10-99999999999]\"] }".to_owned(),
        "msd_999999999999\n0 1".to_owned(),
        format!("digraph {{ {{{nodes}}} -> {{{nodes}}} [label=a] }}"),
        "digraph { start -> p; p -> p [label=\"[!-\u{10ffff}]\"] }".to_owned(),
        format!("dsa\nalphabet p1..p9\ninitial s\naccepting\ns p5 -> s\ns {} -> s", "p1..p9 ".repeat(50)),
        (0..1000).map(|i| format!("{i} {i} x{i}\n")).collect(),
    ] {
        assert_refused(read_bytes(text.as_bytes(), &options), "--max-table");
    }
    assert_refused(read_regex("(a?){2000}", &options), "--max-table");
}

#[test]
fn a_large_file_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(1 << 30).unwrap();
    assert_refused(read_file(file.path(), &ReadOptions::default()), "--max-file-size");
}

#[test]
#[cfg(unix)]
fn an_endless_file_is_refused() {
    let mut options = ReadOptions::default();
    options.limits.file_bytes = 1000;
    assert_refused(read_file("/dev/zero", &options), "--max-file-size");
}
