//! Minima that another program computed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use dsamin::formats::{ReadOptions, read_file};
use dsamin::{Limits, minimize};
use serde_json::Value;

use crate::support::{assert_sound, each_backend, table};

type Row = BTreeMap<String, String>;

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn rows(path: &str) -> Vec<Row> {
    let reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(in_project(path));
    reader.unwrap_or_else(|error| panic!("{path}: {error}")).deserialize().map(Result::unwrap).collect()
}

fn figures<const N: usize>(row: &Row, columns: [&str; N]) -> [u64; N] {
    columns.map(|column| row[column].parse().unwrap())
}

#[test]
fn every_instance_has_its_minimum_under_each_back_end() {
    let rows = rows("instances/minima.tsv");
    assert_eq!(rows.len(), in_project("instances/paper").read_dir().unwrap().count());
    for row in rows {
        let input = read_file(in_project("instances").join(&row["file"]), &ReadOptions::default()).unwrap();
        assert_eq!(input.notes, [""; 0], "{row:?}");
        let dfa = input.automaton.to_dfa(&Limits::default()).unwrap();
        for options in each_backend() {
            let found = minimize(&dfa, &options).unwrap();
            let states = found.canonical.state_count() as u64;
            assert_eq!(
                [dfa.alphabet().size(), states, found.canonical.size(), found.lower_bound, found.dsa.size()],
                figures(&row, ["letters", "dfa_states", "dfa_size", "minimum", "minimum"]),
                "{row:?} with {options:?}"
            );
            assert_sound(&found, &table(&dfa));
        }
    }
}

#[test]
#[ignore = "needs ../shared/minima.tsv"]
fn the_table_of_instances_has_every_reference_row() {
    let (ours, theirs) = (rows("instances/minima.tsv"), rows("../shared/minima.tsv"));
    assert!(!theirs.is_empty());
    for row in theirs {
        assert!(ours.iter().any(|ours| row.iter().all(|(column, value)| ours[column] == *value)), "{row:?}");
    }
}

#[test]
#[ignore = "needs ../shared/mlregtest and tar"]
fn batch_proves_all_of_mlregtest() {
    let folder = tempfile::tempdir().unwrap();
    let archive = in_project("../shared/mlregtest/acceptors.tar.gz");
    assert!(Command::new("tar").arg("-xzf").arg(archive).current_dir(&folder).status().unwrap().success());
    let mut batch = Command::new(env!("CARGO_BIN_EXE_dsamin"));
    let output = batch.args(["batch", "--json", "--threads", "2"]).arg(folder.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let expected = rows("../shared/mlregtest/minima.tsv");
    let mut expected: BTreeMap<&str, &Row> = expected.iter().map(|row| (row["name"].as_str(), row)).collect();
    assert_eq!(expected.len(), 1470);
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let result: Value = serde_json::from_str(line).unwrap();
        let name = Path::new(result["file"].as_str().unwrap()).file_stem().unwrap().to_str().unwrap();
        let row = expected.remove(name).unwrap_or_else(|| panic!("{name} is unknown or repeated"));
        let found = ["/dfa/states", "/dfa/size", "/lower_bound", "/size"];
        let found = found.map(|key| result.pointer(key).and_then(Value::as_u64).unwrap());
        assert_eq!(found, figures(row, ["dfa_states", "dfa_size", "minimum", "minimum"]), "{name}");
    }
    assert!(expected.is_empty(), "no result for {:?}", expected.keys());
}
