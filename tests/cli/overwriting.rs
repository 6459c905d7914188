//! No command writes over its own input or over another of its results, however the paths are spelt.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::program::{ENDS_IN_AAB, Folder, Outcome, files};

/// `IN` is read, and `OUT` is written.
const COMMANDS: [(&str, &str); 21] = [
    ("minimize IN --certificate OUT", ENDS_IN_AAB),
    ("minimize IN -o OUT --to svg", ENDS_IN_AAB),
    ("minimize IN --automaton 1 -o OUT", ENDS_IN_AAB),
    ("decide IN -k 10 -o OUT --to tikz", ENDS_IN_AAB),
    ("convert IN -o OUT --to html", ENDS_IN_AAB),
    ("combine union aab.dsa IN -o OUT --to svg", ENDS_IN_AAB),
    ("derive IN -o OUT --to svg", ENDS_IN_AAB),
    ("tests IN -o OUT", ENDS_IN_AAB),
    ("encode IN -o OUT", ENDS_IN_AAB),
    ("minimize --regex-file IN -o OUT", "a*b\n"),
    ("minimize --keywords IN --certificate OUT", "ab\n"),
    ("convert --keywords IN -o OUT", "ab\n"),
    ("combine union aab.dsa --regex-file IN -o OUT", "a*b\n"),
    ("decode IN aab.dsa -o OUT", "p cnf 1 1\n1 0\n"),
    ("decode aab.dsa IN -o OUT", "s UNSATISFIABLE\n"),
    ("reduce IN -o OUT", "p td 2 1\n1 2\n"),
    ("cover IN --exact --certificate OUT", "p td 2 1\n1 2\n"),
    ("batch aab.dsa IN -o OUT --restart", ENDS_IN_AAB),
    ("batch . -o OUT --restart", ENDS_IN_AAB),
    ("batch --patterns IN -o OUT --restart", "a*b\n"),
    ("batch --patterns IN -o OUT", "{\"name\":\"x\",\"regex\":\"a\"}"),
];

/// Paths that lead to the file `x`, whether or not it exists.
fn spellings(folder: &Folder) -> Vec<String> {
    fs::create_dir(folder.path("sub")).unwrap();
    let mut all = vec!["x".to_owned(), "./x".into(), "sub/../x".into(), format!("'{}'", folder.path("x").display())];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../x", folder.path("sub/link")).unwrap();
        std::os::unix::fs::symlink("..", folder.path("sub/up")).unwrap();
        all.extend(["sub/link".into(), "sub/up/x".into()]);
        if fs::hard_link(folder.path("x"), folder.path("sub/hard")).is_ok() {
            all.push("sub/hard".into());
        }
    }
    all
}

fn contents(directory: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    paths.filter_map(|path| Some((path.clone(), fs::read(path).ok()?))).collect()
}

#[track_caller]
fn refuses_and_changes_nothing(folder: &Folder, command: &str, cause: &str) {
    let before = contents(&folder.path(""));
    folder.run(command).refuses(cause);
    assert_eq!(contents(&folder.path("")), before, "{command}");
}

#[test]
fn no_input_is_overwritten() {
    for (command, input) in COMMANDS {
        let folder = Folder::new();
        folder.write("x", input);
        for other in spellings(&folder) {
            for (read, written) in [("x", &*other), (&other, "x")] {
                let command = command.replace("OUT", "\0").replace("IN", read).replace('\0', written);
                refuses_and_changes_nothing(&folder, &command, "would overwrite the input");
            }
        }
    }
}

#[test]
fn two_results_cannot_share_a_file_even_if_it_is_new() {
    for exists in [false, true] {
        let folder = Folder::new();
        if exists {
            folder.write("x", "old");
        }
        for other in spellings(&folder) {
            refuses_and_changes_nothing(&folder, &format!("minimize aab.dsa -o x --certificate {other}"), "same file");
        }
    }
}

#[test]
fn an_automaton_may_replace_the_one_that_it_was_made_from() {
    for command in ["minimize x", "decide x -k 10", "convert x --to json", "combine union x aab.dsa", "derive x"] {
        let folder = Folder::new();
        folder.write("x", format!("# mine\n{ENDS_IN_AAB}"));
        folder.run(&format!("{command} -o ./x")).exits(0);
        assert!(!folder.read("x").contains("mine"));
        folder.run("verify x aab.dsa").exits(0);
    }
}

#[test]
fn files_that_are_written_without_being_named_are_guarded_too() {
    let folder = Folder::new();
    folder.run("minimize aab.dsa --certificate proof.pbp").exits(0);
    for name in ["formula.opb", "least-1.dsa", "aab.dsa.cert"] {
        folder.write(name, ENDS_IN_AAB);
    }
    for command in [
        "check aab.dsa proof.pbp --export .",
        "check aab.dsa proof.pbp --export new/..",
        "check formula.opb absent --export ./",
        "minimize least-1.dsa --all -o ./least.dsa",
        "batch aab.dsa aab.dsa.cert --certificates .",
        "batch aab.dsa --certificates new -o ./new/aab.dsa.cert",
    ] {
        refuses_and_changes_nothing(&folder, command, "would overwrite");
    }
}

#[cfg(unix)]
#[test]
fn redirected_streams_count_as_their_files() {
    let folder = Folder::new();
    let mut reading = folder.command("encode - -o aab.dsa");
    let child = reading.stdin(File::open(folder.path("aab.dsa")).unwrap()).spawn().unwrap();
    Outcome::of(child).refuses("would overwrite the input on standard input");
    let into_log = |arguments| {
        Outcome::of(folder.command(arguments).stdout(File::create(folder.path("log")).unwrap()).spawn().unwrap())
    };
    into_log("minimize aab.dsa --certificate log").refuses("standard output and --certificate");
    into_log("convert aab.dsa -o /dev/stdout").exits(0);
    folder.run("verify log aab.dsa").exits(0);
    into_log("batch . --json").exits(0);
    assert_eq!(files(&folder.read("log")), ["./aab.dsa"]);
    folder.run("minimize aab.dsa -o /dev/null --certificate /dev/null").exits(0);
}

#[test]
fn results_of_an_earlier_run_are_pointed_out_and_kept() {
    let folder = Folder::new();
    folder.write("two.dsa", "dsa\nalphabet a b\ninitial p\naccepting r\np a -> q\nq ba -> r\n");
    for other in ["least-02.svg", "least-2.dot", "least-x.svg", "least-2-1.svg"] {
        folder.write(other, "");
    }
    assert_eq!(folder.run("minimize two.dsa --all -o least.svg").exits(0).err, "");
    let second = folder.read("least-2.svg");
    assert!(
        folder.run("minimize aab.dsa --all -o least.svg").exits(0).says("earlier run").err.ends_with(": least-2.svg\n")
    );
    assert_eq!(folder.read("least-2.svg"), second);
    folder.run("minimize aab.dsa -o least.svg").exits(0);
    assert!(folder.run("minimize two.dsa --all -o least.svg").exits(0).err.ends_with(": least.svg\n"));
    folder.run("decide aab.dsa -k 9 -o least.svg").exits(1).says("keeps what it held before");

    folder.run("batch two.dsa --certificates proofs").exits(0);
    folder.write("two.dsa", "spoilt");
    folder.run("batch two.dsa --certificates proofs").exits(2).says("two.dsa.cert is left from an earlier run");
}

#[test]
fn a_batch_does_each_file_once_under_any_spelling() {
    for results in ["out.jsonl", "out.csv"] {
        let folder = Folder::new();
        folder.write("x", ENDS_IN_AAB);
        let all = spellings(&folder);
        assert_eq!(files(&folder.run(&format!("batch {} --json", all.join(" "))).exits(0).out), ["x"]);
        folder.run(&format!("batch x aab.dsa -o {results}")).exits(0);
        let first = folder.read(results);
        for paths in all.iter().map(|path| format!("{path} ./aab.dsa")).chain([".".into(), "sub/..".into()]) {
            folder.run(&format!("batch {paths} -o {results}")).exits(0).says("has 2 of 2 files");
            assert_eq!(folder.read(results), first, "{paths}");
        }
    }
}
