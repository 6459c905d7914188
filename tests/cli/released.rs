//! What version 0.1.0 stored still opens. It wrote the files in `released/`, all but the solvers' models, and they
//! must never be written anew. Their language is `(a|b)*aab`, but that of `direct.cnf` is `(a|b)*b`.

use std::path::Path;

use crate::program::Folder;

fn stored() -> Folder {
    let folder = Folder::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/released").read_dir().unwrap() {
        let entry = entry.unwrap();
        folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    folder
}

#[test]
fn automata_and_results_have_their_language_states_and_transitions() {
    let folder = stored();
    let dfas = ["dfa", "json", "att", "jff", "mata", "dot"].map(|format| format!("canonical.{format}"));
    let dsas = ["minimum.dsa", "minimum.json", "minimum.dot", "result.json", "decision.json", "states.json"];
    for (file, states, transitions) in dfas.iter().map(|dfa| (dfa.as_str(), 4, 8)).chain(dsas.map(|dsa| (dsa, 2, 2))) {
        folder.run(&format!("verify {file} --regex '(a|b)*aab'")).exits(0);
        let read = folder.run(&format!("convert {file} --to json")).exits(0).json();
        let count = |key: &str| read[key].as_array().unwrap().len();
        assert_eq!((count("states"), count("transitions")), (states, transitions), "{file}");
    }
}

#[test]
fn batch_files_are_resumed_and_keep_their_lines() {
    let folder = stored();
    for file in ["batch.jsonl", "batch.csv"] {
        let before = folder.read(file);
        folder.run(&format!("batch canonical.dfa minimum.dsa aab.dsa -o {file}")).exits(0).says("has 2 of 3 files");
        let after = folder.read(file);
        let added = after.strip_prefix(&before).unwrap_or_else(|| panic!("{after}"));
        assert!(added.lines().count() == 1 && added.contains("aab.dsa"), "{after}");
    }
}

#[test]
fn formulas_decode_their_models() {
    let folder = stored();
    let lazy = ["lazy.cnf", "lazy.wcnf", "lazy.opb"].map(|formula| (formula, "(a|b)*aab", 10));
    for (formula, regex, size) in lazy.into_iter().chain([("direct.cnf", "(a|b)*b", 6)]) {
        let decoded = folder.run(&format!("decode {formula} {formula}.model --json")).exits(0);
        assert_eq!(decoded.json()["size"], size, "{formula}");
        folder.pipe(decoded.out, &format!("verify - --regex '{regex}'")).exits(0);
    }
}

#[test]
fn a_certificate_proves_its_minimum() {
    let folder = stored();
    folder.run("check canonical.dfa minimum.cert --minimal").exits(0);
    folder.run("check --regex '(a|b)*abb' minimum.cert").exits(1);
}
