//! The commands, as a user runs them.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::support::project;

fn pipe(commands: &str) -> (i32, String) {
    pipe_in(&project("instances"), commands)
}

/// The exit status and standard output of the last of some commands joined by ` | `.
fn pipe_in(folder: &Path, commands: &str) -> (i32, String) {
    commands.split(" | ").fold((0, String::new()), |(status, input), command| {
        assert_eq!(status, 0, "before {command}");
        let mut program = Command::new(env!("CARGO_BIN_EXE_dsamin"));
        program.args(command.split(' ')).current_dir(folder);
        let mut child = program.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    })
}

#[test]
fn commands_give_their_keys_and_statuses() {
    let cases = [
        ("derive paper/m-star-10.dfa", 0, json!({"/status": "optimal", "/size": 67})),
        ("derive paper/m-star-star-10.dfa --keep q0,p --keep q4", 0, json!({"/size": 55})),
        ("derive paper/m-star-star-10.dfa --canonical", 0, json!({"/size": 67})),
        (
            "derive paper/m-star-10.dfa --keep q0,p,q4",
            1,
            json!({"/obstacle/label": ["b"], "/obstacle/word": ["a", "b"]}),
        ),
        ("derive paper/m-star-10.dfa --time-limit 0", 3, json!({"/status": "bounded"})),
        ("derive paper/a2.dsa", 0, json!({"/size": 12})),
        ("derive paper/a2.dsa --tracking", 0, json!({"/size": 10})),
        ("derive paper/m-star-2.dfa --keep q0,p,q4 --induced", 1, json!({"/witness": ["a", "b", "a"]})),
        (
            "derive paper/m-star-2.dfa --keep q0,p,q4 --simple-words",
            0,
            json!({"/simple_words/1": ["q0", ["a", "b"], "q2"]}),
        ),
        ("derive --regex (ab)* --dga", 0, json!({"/dga/transitions": [["q0", ["a", "b"], "q0"]]})),
        ("derive --regex (ab)* --dga --keep q0", 0, json!({"/size": 4})),
        ("generate m-star | compare -", 0, json!({"/derived_dsa/size": 67, "/minimal_dsa/size": 55})),
        ("reduce graphs/path-3.gr -k 1", 0, json!({"/delta": 625, "/threshold": 3749})),
        ("reduce graphs/petersen.gr | minimize -", 0, json!({"/size": 5_469_439})),
        ("reduce graphs/triangle.gr --to json | minimize -", 0, json!({"/size": 7853})),
        ("cover graphs/path-3.gr --exact", 0, json!({"/status": "optimal", "/cover": [2], "/size": 2562})),
        ("cover graphs/cube.col --plain", 0, json!({"/cover_size": 4})),
        ("cover graphs/petersen.gr --time-limit 0", 3, json!({"/status": "bounded"})),
        ("generate if-else | verify - paper/if-else-95.dsa", 0, json!({"/equivalent": true})),
        ("generate ends-with --letters 20 | minimize -", 0, json!({"/size": 44})),
        ("generate keywords ab --anywhere | verify - paper/contains-ab.dfa", 0, json!({"/equivalent": true})),
    ];
    for (commands, expected_status, keys) in cases {
        let (status, output) = pipe(&format!("{commands} --json"));
        assert_eq!(status, expected_status, "{commands}");
        let result: Value = serde_json::from_str(&output).unwrap();
        for (pointer, expected) in keys.as_object().unwrap() {
            assert_eq!(result.pointer(pointer), Some(expected), "{commands}: {pointer}");
        }
    }
}

#[test]
fn a_minimal_dsa_for_m_g_is_verified_at_the_papers_delta() {
    let folder = tempfile::tempdir().unwrap();
    let reduce = "generate graph --vertices 20 | reduce -";
    for format in ["json", "text"] {
        let (status, dsa) = pipe(&format!("{reduce} --to {format} | minimize - --to {format}"));
        assert!(status == 0 && dsa.len() < 100_000 && dsa.contains("12960000"), "{dsa}");
        std::fs::write(folder.path().join("dsa"), dsa).unwrap();
        assert_eq!(pipe_in(folder.path(), &format!("{reduce} | verify - dsa")).0, 0);
        assert_eq!(pipe_in(folder.path(), "generate graph --vertices 20 --seed 2 | reduce - | verify - dsa").0, 1);
    }
}

#[test]
fn a_covers_certificate_checks_against_the_reduction_of_its_graph_alone() {
    let folder = tempfile::tempdir().unwrap();
    let run = |commands: &str| pipe_in(folder.path(), commands).0;
    let graph = "p td 4 4\n1 2\n2 3\n1 3\n3 4\n";
    std::fs::write(folder.path().join("g.gr"), graph).unwrap();
    std::fs::write(folder.path().join("other.gr"), graph.replace("3 4\n", "2 4\n")).unwrap();
    assert_eq!(run("cover g.gr --exact --certificate g.cert"), 0);
    assert_eq!(run("reduce g.gr | check - g.cert"), 0);
    assert_eq!(run("reduce other.gr | check - g.cert"), 1);
    assert_eq!(run("cover g.gr --exact --certificate ./g.gr"), 2);
    assert_eq!(std::fs::read_to_string(folder.path().join("g.gr")).unwrap(), graph);
}

#[test]
fn a_cover_is_a_pace_solution() {
    assert!(pipe("cover graphs/path-3.gr").1.ends_with("\ns vc 3 1\n2\n"));
}

#[test]
fn mistakes_end_with_status_2() {
    for command in [
        "derive paper/m-star-2.dfa --keep nobody",
        "derive paper/m-star-2.dfa --tracking",
        "derive paper/m-star-2.dfa --keep q0,q4 --dga",
        "cover paper/m-star-2.dfa",
        "cover graphs/triangle.gr --delta 1",
        "cover graphs/triangle.gr --certificate unwritten.cert",
        "cover graphs/triangle.gr --exact --certificate -",
        "derive paper/m-star-2.dfa --encoding direct",
        "generate graph --vertices 3 --edges 4",
    ] {
        assert_eq!(pipe(command), (2, String::new()), "{command}");
    }
}

/// A record of this program's output: people name instances by their seeds, so it must never change.
#[test]
fn a_seed_always_gives_the_same_instance() {
    let families = [
        "random --states 4",
        "planted --states 2 --labels 2 --dsa",
        "keywords --count 1 --letters 2",
        "graph --vertices 6",
    ];
    let made: String = families.iter().map(|family| pipe(&format!("generate {family} --seed 7 --json")).1).collect();
    let parse = |text: &str| text.lines().map(|line| serde_json::from_str(line).unwrap()).collect::<Vec<Value>>();
    assert_eq!(parse(&made), parse(include_str!("seed-7.jsonl")));
}
