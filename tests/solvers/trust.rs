//! What is taken from an outside solver, and what a result then says of its bound.

use dsamin::{Dfa, Options, Report, decide, minimize};
use serde_json::json;

use crate::program::Folder;
use crate::samples::in_project;

/// A solver that runs `script`, in which `solve` prints the true optimum.
fn solver(script: &str) -> String {
    let awk = in_project("tests/solvers/honest.awk");
    let script = format!("file=$2; awk=$1; solve() {{ awk -f \"$awk\" \"$file\"; }}; {script}");
    shell_words::join(["sh", "-c", &script, "sh", awk.to_str().unwrap(), "{}"])
}

#[test]
fn a_good_model_outlives_a_timeout_but_its_claim_does_not() {
    let folder = Folder::new();
    folder.write("m.dfa", std::fs::read(in_project("instances/paper/m-star-3.dfa")).unwrap());
    let run = |script: &str| {
        let command = shell_words::quote(&solver(script)).into_owned();
        folder.run(&format!("minimize m.dfa --external {command} --without linear --json -o best.dsa")).exits(3)
    };
    let without_model = run("exit 124").says("timed out").json();
    for (status, warning) in [(124, "timed out"), (137, "crashed"), (1, "crashed")] {
        let result = run(&format!("solve; exit {status}")).says(warning).json();
        assert!(result["size"].as_u64() < without_model["size"].as_u64(), "{result}");
        assert_eq!(result["lower_bound"], without_model["lower_bound"]);
        assert_eq!(result.get(Report::TRUST_KEY), None);
        folder.run("verify best.dsa m.dfa").exits(0);
    }
}

#[test]
fn a_caller_can_tell_whose_word_a_bound_is() {
    let dfa = Dfa::from_regex("(a|b)*aab").unwrap();
    let using = |script| Options::default().with_external(solver(script).parse().unwrap()).with_setbacks(|_| ());
    let trusted = minimize(&dfa, &using("solve")).unwrap();
    assert!(trusted.is_optimal() && trusted.lower_bound_on_trust);
    assert_eq!(json!(trusted)[Report::TRUST_KEY], true);
    assert!(trusted.to_string().contains("on trust") && !trusted.to_string().contains("proved"));
    assert!(Report::from(&trusted).drawing.lower_bound_on_trust);
    let refusal = decide(&dfa, 9, &using("solve")).unwrap();
    assert!(refusal.best.lower_bound_on_trust && refusal.to_string().contains("on trust"));

    for options in [Options::default(), using("exit 1"), using("echo s UNSATISFIABLE")] {
        let own = minimize(&dfa, &options).unwrap();
        assert!(!own.lower_bound_on_trust && json!(own).get(Report::TRUST_KEY).is_none());
    }
}

#[test]
fn every_layout_of_a_batch_tells() {
    let command = shell_words::quote(&solver("solve")).into_owned();
    for layout in ["", "--csv", "--json"] {
        let results = Folder::new().run(&format!("batch aab.dsa --external {command} {layout}")).exits(0).out;
        assert!(results.contains("trust"), "{results}");
    }
}
