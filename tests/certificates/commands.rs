//! `minimize --certificate`, `batch --certificates` and `check`.

use serde_json::json;

use crate::program::{ENDS_IN_AAB, Folder, hard_dfa, json_lines};

/// A folder that also holds `aab.cert`.
fn certified() -> Folder {
    let folder = Folder::new();
    assert_eq!(folder.run("minimize aab.dsa --certificate aab.cert --json").exits(0).json()["size"], 10);
    folder
}

#[test]
fn a_certificate_is_checked_against_a_file_a_regex_or_a_pipe() {
    let folder = certified();
    let valid = json!({"valid": true, "status": "optimal", "size": 10, "lower_bound": 10});
    assert_eq!(folder.run("check aab.dsa aab.cert --json --minimal").exits(0).json(), valid);
    assert_eq!(folder.run("check --regex '(b|a)*aab' aab.cert").exits(0).out, "valid: size 10, proved minimal\n");
    assert_eq!(folder.pipe(ENDS_IN_AAB, "check - aab.cert --json").exits(0).json(), valid);
    assert_eq!(folder.pipe(folder.read("aab.cert"), "check aab.dsa - --json").exits(0).json(), valid);
    folder.run("verify aab.cert aab.dsa").exits(0);
}

#[test]
fn invalid_is_status_1_and_unreadable_is_status_2() {
    let folder = certified();
    let outcome = folder.run("check --regex '(a|b)*abb' aab.cert --json").exits(1).json();
    assert_eq!((&outcome["valid"], &outcome["size"]), (&json!(false), &json!(null)));
    assert!(folder.run("check aab.dsa aab.cert --alphabet c").exits(1).out.starts_with("invalid: the alphabets"));
    folder.write("cut.cert", &folder.read("aab.cert")[..100]);
    folder.run("check aab.dsa cut.cert").says("cut.cert:").refuses("cut off");
    folder.run("check aab.dsa missing.cert").refuses("missing.cert");
    folder.run("check aab.cert aab.dsa").refuses("aab.dsa:1:1: not a well-formed certificate");
    folder.run("check aab.cert").refuses("then CERTIFICATE");
    folder.run("check - -").refuses("standard input");
    folder.run("check aab.dsa aab.cert --max-memory 1K").refuses("--max-memory");
}

#[test]
fn a_stopped_run_never_reads_as_minimal() {
    let folder = Folder::new();
    folder.write("hard.json", hard_dfa());
    let run = folder.run("minimize hard.json --time-limit 0 --certificate hard.cert --json").exits(3).json();
    let expected = json!({"valid": true, "status": "bounded", "size": run["size"], "lower_bound": run["lower_bound"]});
    assert_eq!(folder.run("check hard.json hard.cert --json").exits(0).json(), expected);
    let said = folder.run("check hard.json hard.cert --minimal").exits(3).out;
    assert!(said.contains("bounds only") && !said.contains("minimal"), "{said}");
}

#[test]
fn a_stopped_check_gives_no_verdict() {
    let folder = certified();
    let stopped = json!({"valid": null, "status": "stopped", "size": null, "lower_bound": null});
    assert_eq!(folder.run("check aab.dsa aab.cert --time-limit 0 --json").exits(3).json(), stopped);
    folder.run("check aab.dsa aab.cert --time-limit 600").exits(0);
    folder.run("batch aab.dsa --certificates proofs").exits(0);
    folder.run("check aab.dsa proofs --time-limit 0").exits(3).says("1 not checked");
}

#[test]
fn a_place_that_cannot_be_written_refuses_before_the_input_is_read() {
    let folder = Folder::new();
    folder.run("minimize missing.dfa --certificate nowhere/x.cert").refuses("nowhere/x.cert");
    folder.run("minimize missing.dfa --certificate -").refuses("name a file");
    folder.run("minimize missing.dfa --certificate x -o x").refuses("the same file");
    folder.run("batch missing.dfa --certificates aab.dsa").refuses("aab.dsa");
}

#[test]
fn the_formula_and_the_proof_are_exported() {
    let folder = certified();
    folder.run("check aab.dsa aab.cert --export out/new").exits(0);
    assert!(folder.read("out/new/formula.opb").contains(">= -9 ;"));
    assert!(folder.read("out/new/formula.opb").lines().next().unwrap().contains(" #equal= 0 intsize= "));
    assert!(folder.read("out/new/proof.pbp").contains("conclusion UNSAT"));
}

#[test]
fn a_batch_is_certified_and_checked() {
    let folder = Folder::new();
    folder.write("all/one/x.dsa", ENDS_IN_AAB);
    folder.write("all/two/x.dsa", ENDS_IN_AAB.replace("aab", "abbb"));
    for shard in ["1/2", "2/2"] {
        folder.run(&format!("batch all --certificates all/proofs --shard {shard}")).exits(0);
    }
    let sizes = |out: &str| json_lines(out).iter().map(|line| line["size"].as_u64()).collect::<Vec<_>>();
    assert_eq!(sizes(&folder.run("check ./all/ all/proofs --json").exits(0).out), [Some(10), Some(11)]);
    folder.run("check all/one/x.dsa all/proofs/one").exits(0);

    folder.write("all/proofs/two/x.dsa.cert", folder.read("all/proofs/one/x.dsa.cert"));
    assert_eq!(sizes(&folder.run("check all all/proofs --json").exits(1).says("1 invalid").out), [Some(10), None]);
    folder.write("all/new.dsa", ENDS_IN_AAB);
    folder.run("check all all/proofs").exits(2).says("1 not checked");
    folder.run("batch all/one all/two --certificates flat").refuses("would have this certificate");
}

#[test]
fn resuming_says_what_has_no_certificate() {
    let folder = Folder::new();
    folder.run("batch aab.dsa -o results.csv").exits(0);
    folder.run("batch aab.dsa -o results.csv --certificates proofs").exits(0).says("no certificate for 1 input");
}

#[test]
fn a_certificate_with_an_enumeration_is_exported_through_a_second_proof() {
    let folder = Folder::new();
    folder.run("minimize --regex (ab){20} --certificate ab.cert").exits(0);
    let check = "check --regex (ab){20} ab.cert --export proof --time-limit 100";
    folder.run(check).exits(0).says("searching for another proof");
    assert!(std::fs::read_to_string(folder.path("proof/formula.opb")).unwrap().contains("a size below 87"));
}
