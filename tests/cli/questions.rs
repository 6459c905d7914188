//! `minimize` with `--all`, `--count`, `--objective states` and `--refinement`, and on a DSA with faults.

use serde_json::json;

use crate::program::{Folder, hard_dfa, json_lines};

/// The paper's language with two minimal DSAs.
fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("two.dsa", include_str!("../../instances/paper/not-unique.dsa"));
    folder.write("star.dfa", include_str!("../../instances/paper/m-star-10.dfa"));
    folder
}

#[test]
fn all_lists_both_of_the_papers_minima() {
    let folder = folder();
    let result = folder.run("minimize two.dsa --all --json").exits(0).json();
    assert_eq!([&result["count"], &result["complete"], &result["size"]], [&json!(2), &json!(true), &json!(8)]);
    let dsas = result["dsas"].as_array().unwrap();
    assert_ne!(dsas[0], dsas[1]);
    for dsa in dsas {
        folder.pipe(dsa.to_string(), "verify - two.dsa").exits(0);
    }
    let text = folder.run("minimize two.dsa --all").exits(0).out;
    assert!(text.contains("# exactly 2 minimal DSAs"), "{text}");
    assert_eq!(text.lines().filter(|&line| line == "dsa").count(), 2);
    assert_eq!(folder.run("minimize two.dsa --all --to dot").exits(0).out.matches("digraph").count(), 2);
}

#[test]
fn all_writes_numbered_files() {
    let folder = folder();
    assert!(folder.run("minimize two.dsa --all -o least.json").exits(0).out.contains("wrote least-2.json"));
    assert_ne!(folder.read("least-1.json"), folder.read("least-2.json"));
    folder.run("verify least-1.json least-2.json").exits(0);
    assert!(!folder.path("least.json").exists() && !folder.path("least-3.json").exists());
    assert_eq!(json_lines(&folder.run("minimize two.dsa --all -o bare --json").exits(0).out).len(), 1);
    folder.run("verify bare-1 bare-2").exits(0);
    folder.run("minimize two.dsa --all --to svg").refuses("add -o FILE");
}

#[test]
fn a_count_is_complete_only_within_its_limits() {
    let folder = folder();
    let count = |flags, status| {
        let result = folder.run(&format!("minimize two.dsa --json {flags}")).exits(status).json();
        (result["count"].as_u64().unwrap(), result["complete"] == true, result["dsas"].as_array().map(Vec::len))
    };
    assert_eq!(count("--count", 0), (2, true, None));
    assert_eq!(count("--count --limit 1", 3), (1, false, None));
    assert_eq!(count("--all --limit 2", 0), (2, true, Some(2)));
    assert_eq!(count("--all --limit 1", 3), (1, false, Some(1)));
    let stopped = folder.pipe(hard_dfa(), "minimize - --all --time-limit 0").exits(3).out;
    assert!(stopped.contains("no DSA is counted") && stopped.contains("\ndsa\n"), "{stopped}");
}

#[test]
fn the_fewest_states_may_take_a_larger_size() {
    let folder = folder();
    let result = folder.run("minimize two.dsa --objective states --json").exits(0).json();
    assert_eq!([&result["states"], &result["lower_bound"]], [3, 3]);
    assert_eq!(result["status"], "optimal");
    folder.pipe(result.to_string(), "verify - two.dsa").exits(0);
    // With two states, each of the 16 words is a label.
    let fewest = folder.run("minimize --regex (a|b){4} --objective states --json").exits(0).json();
    assert_eq!([&fewest["states"], &fewest["size"]], [2, 2 + 16 * 5]);
    assert_eq!(folder.run("minimize --regex (a|b){4} --json").exits(0).json()["size"], 21);
    let stopped = folder.pipe(hard_dfa(), "minimize - --objective states --time-limit 0 --json").exits(3).json();
    assert_eq!(stopped["status"], "bounded");
}

#[test]
fn the_minimum_is_derived_from_its_refinement() {
    let folder = folder();
    let result = folder.run("minimize star.dfa --refinement -o refined.att --json").exits(0).json();
    folder.run("verify refined.att star.dfa").exits(0);
    let keep: Vec<_> = result["keep"].as_array().unwrap().iter().map(|name| name.as_str().unwrap()).collect();
    let derive = format!("derive - --keep {} --json", keep.join(","));
    assert_eq!(folder.pipe(result["refinement"].to_string(), &derive).exits(0).json()["size"], 55);
    let text = folder.run("minimize star.dfa --refinement").exits(0).out;
    assert_eq!(folder.pipe(text, &derive).exits(0).json()["size"], 55);
    assert_eq!(folder.run("derive star.dfa --json").exits(0).json()["size"], 67);
}

#[test]
fn the_hint_of_a_refinement_can_be_pasted_whatever_the_states_are_called() {
    let folder = Folder::new();
    for (p, q) in [("{p,q}", "p"), ("it's", "a b"), ("-1", "$q")] {
        let transitions = json!([[p, ["a", "b"], q], [q, ["a", "b"], q]]);
        let dsa =
            json!({"kind": "dsa", "alphabet": ["a", "b"], "initial": p, "accepting": [q], "transitions": transitions});
        let summary = folder.pipe(dsa.to_string(), "minimize - --refinement -o refined.dfa").exits(0).out;
        let flags = summary.lines().find_map(|line| line.split_once("from this DFA with ")).unwrap().1;
        let derived = folder.run(&format!("derive refined.dfa --json {flags}")).exits(0).json();
        assert_eq!([&derived["kept"], &derived["size"]], [&json!([p, q]), &json!(8)], "{flags}");
    }
}

#[test]
fn a_given_dsa_is_reviewed() {
    let folder = folder();
    folder.write("faulty.dsa", "dsa\nalphabet a b\ninitial p\naccepting q\np a -> q\np ab -> p\np ba -> q\nr a -> q\n");
    let result = folder.run("minimize faulty.dsa --json").exits(0).json();
    let kinds: Vec<_> = result["input"]["findings"].as_array().unwrap().iter().map(|found| &found["kind"]).collect();
    assert_eq!(kinds, ["unreachable_state", "blocked_label", "useless_bigger_suffix"]);
    assert_eq!([&result["input"]["size"], &result["size"]], [13, 4]);
    let text = folder.run("minimize faulty.dsa").exits(0).out;
    assert!(text.contains("smaller by 9 (69%)") && text.contains(r#"state "r" is unreachable"#), "{text}");
    assert!(folder.run("minimize star.dfa --json").exits(0).json().get("input").is_none());
}

#[test]
fn questions_that_do_not_mix_are_refused() {
    let folder = folder();
    folder.run("minimize two.dsa --objective states --all").refuses("--objective size only");
    folder.run("minimize two.dsa --objective states --certificate c").refuses("--objective size only");
    folder.run("minimize two.dsa --all --certificate c").refuses("cannot be used with");
    folder.run("minimize two.dsa --limit 3").refuses("--all");
}

#[test]
fn a_picture_that_is_too_large_does_not_cost_the_result() {
    let folder = folder();
    let outcome = folder.run("minimize --regex a{0,200} -o chain.svg").exits(2).says("DOT");
    folder.pipe(outcome.out, "verify - --regex a{0,200}").exits(0);
    assert!(!folder.path("chain.svg").exists());
}

#[test]
fn the_memory_limit_ends_a_search_with_its_bounds() {
    for flags in ["", "--threads 2", "--without linear", "--certificate c", "--count"] {
        let result = folder().pipe(hard_dfa(), &format!("minimize - --max-memory 1K --json {flags}")).exits(3).json();
        assert!(result["lower_bound"].as_u64() < result["size"].as_u64(), "{flags}");
    }
}
