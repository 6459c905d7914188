//! `convert`.

use crate::program::Folder;

#[test]
fn the_canonical_and_the_tracking_dfa_keep_the_language() {
    let folder = Folder::new();
    // Tracking: each of the two states, its copy, and its prefixes a and aa.
    for (flags, states) in [("--canonical", 4), ("--to canonical", 4), ("--tracking", 8), ("--to tracking", 8)] {
        let dfa = folder.run(&format!("convert aab.dsa {flags} --json")).exits(0).json();
        assert_eq!((dfa["kind"].as_str(), dfa["states"].as_array().unwrap().len()), (Some("dfa"), states));
        folder.pipe(dfa.to_string(), "verify - aab.dsa").exits(0);
    }
    folder.run("convert aab.dsa --canonical --to tracking").refuses("either");
    folder.run("convert aab.dsa --json --to dot").refuses("two formats");
}

#[test]
fn a_dsa_stays_a_dsa_or_refuses() {
    let folder = Folder::new();
    assert_eq!(folder.run("convert aab.dsa --to JSON").exits(0).json()["kind"], "dsa");
    folder.run("convert aab.dsa --to att").refuses("DFA");
    assert_eq!(folder.run("convert aab.dsa --to canonical -o aab.att").exits(0).out, "");
    folder.run("verify aab.att aab.dsa").exits(0);
}

#[test]
fn json_has_a_line_for_each_key_and_each_transition() {
    let folder = Folder::new();
    let written = |rest: &str| {
        let dsa = format!("dsa\nalphabet transitions k1..k3\nstates p\ninitial p\naccepting\n{rest}");
        folder.pipe(dsa, "convert - --to json").exits(0).out
    };
    let class = r#"{"prefix":"k","first":1,"last":3}"#;
    let heading = format!(
        r#"{{
  "kind": "dsa",
  "alphabet": ["transitions", {class}],
  "states": ["p"],
  "initial": "p",
  "accepting": [],
  "transitions": ["#
    );
    assert_eq!(written(""), format!("{heading}]\n}}\n"));
    let lines = format!(r#"    ["p", ["transitions"], "p"],{}    ["p", [{class}, {class}], "p"]"#, '\n');
    assert_eq!(written("p transitions, k1..k3 k1..k3 -> p"), format!("{heading}\n{lines}\n  ]\n}}\n"));
}
