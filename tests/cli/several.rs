//! `batch` on a file that holds several automata.

use serde_json::json;

use crate::program::{Folder, json_lines};

/// `many.dot` has the words a, aa and aaa, and after the second a graph that is no automaton.
fn with_many() -> Folder {
    let graph = |name: &str, length: usize| {
        let edges: String = (0..length).map(|from| format!("{from} -> {} [label=a]; ", from + 1)).collect();
        format!("digraph {name} {{ s [shape=point]; s -> 0; {length} [shape=doublecircle]; {edges}}}\n")
    };
    let folder = Folder::new();
    folder.write(
        "many.dot",
        [graph("one", 1), graph("two", 2), "digraph bad { 0 -> }\n".into(), graph("three", 3)].concat(),
    );
    folder
}

#[test]
fn each_automaton_gets_a_line_and_a_bad_one_fails_alone() {
    let folder = with_many();
    let run = folder.run("batch many.dot aab.dsa --json").exits(2).says("5 automata of 2 files");
    let lines = json_lines(&run.out);
    let found: Vec<_> =
        lines.iter().map(|line| json!([line["automaton"], line["automaton_name"], line["size"]])).collect();
    assert_eq!(
        json!(found),
        json!([[1, "one", 4], [2, "two", 5], [3, "bad", null], [4, "three", 6], [null, null, 10]])
    );
    assert!(lines[2]["error"].as_str().unwrap().starts_with("many.dot:3:"));
    assert_eq!(folder.run("batch many.dot aab.dsa --json --threads 4").out, run.out);
    assert_eq!(folder.run("batch many.dot --automaton two --json").exits(0).json(), lines[1]);
    assert!(folder.run("batch many.dot").out.contains("many.dot#4 three\n"));
}

#[test]
fn a_run_resumes_in_the_middle_of_a_file() {
    let folder = with_many();
    for name in ["out.jsonl", "out.csv"] {
        folder.run(&format!("batch many.dot aab.dsa -o {name}")).exits(2);
        let whole = folder.read(name);
        for (end, _) in whole.match_indices('\n') {
            folder.write(name, &whole[..=end]);
            folder.run(&format!("batch many.dot aab.dsa -o {name}")).exits(2).says("4 optimal, 0 bounded, 1 failed");
            assert_eq!(folder.read(name), whole);
        }
        folder.run(&format!("batch ./many.dot -o {name}")).exits(2);
        assert_eq!(folder.read(name), whole);
    }
}

#[test]
fn each_automaton_has_a_certificate_of_its_own() {
    let folder = with_many();
    folder.run("batch many.dot --certificates proofs").exits(2);
    folder.run("check many.dot proofs").exits(2).says("4 certificates: 3 minimal, 0 bounded, 0 invalid, 1 not checked");
    folder.run("check many.dot --automaton two proofs/many.dot#2.cert").exits(0);
    folder.run("check many.dot --automaton one proofs/many.dot#2.cert").exits(1);
}
