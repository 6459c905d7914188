//! `batch`: which files, in what order, in what form.

use crate::program::{ENDS_IN_AAB, Folder, files, hard_dfa, json_lines};

/// A folder whose directory `in` holds the words a, aa, … as DSAs. Each is minimal, of size 3 + its length.
pub fn with_words(count: usize) -> Folder {
    let folder = Folder::new();
    for length in 1..=count {
        let text = format!("dsa\nalphabet a\ninitial p\naccepting q\np {} -> q\n", "a".repeat(length));
        folder.write(&format!("in/{length:02}.dsa"), text);
    }
    folder
}

#[test]
fn a_line_is_the_file_and_the_result_of_minimize() {
    let folder = Folder::new();
    let mut line = folder.run("batch aab.dsa --json").exits(0).json();
    assert_eq!(line.as_object_mut().unwrap().remove("file").unwrap(), "aab.dsa");
    line["input"] = serde_json::json!({"states": 2, "size": 10, "findings": []});
    assert_eq!(line, folder.run("minimize aab.dsa --json").json());
    assert!(folder.run("batch aab.dsa --json --timings").json()["seconds"].is_f64());
    let table = folder.run("batch aab.dsa").exits(0).says("1 optimal").out;
    assert_eq!(
        table.lines().nth(1).unwrap().split_whitespace().collect::<Vec<_>>(),
        ["optimal", "10", "10", "20", "aab.dsa"]
    );
}

#[test]
fn threads_change_neither_the_order_nor_the_results() {
    let folder = with_words(40);
    let alone = folder.run("batch in --json").exits(0).out;
    let sizes: Vec<u64> = json_lines(&alone).iter().map(|line| line["size"].as_u64().unwrap()).collect();
    assert_eq!(sizes, Vec::from_iter(4..44));
    assert_eq!(folder.run("batch in --json --threads 5").exits(0).out, alone);
}

#[test]
fn directories_are_searched_and_each_file_is_done_once() {
    let folder = with_words(1);
    for name in ["in/deep/er.dsa", "in/.hidden", "in/results.jsonl"] {
        folder.write(name, ENDS_IN_AAB);
    }
    let output = folder.run("batch aab.dsa in in/01.dsa --json").exits(0).out;
    assert_eq!(files(&output.replace("\\\\", "/")), ["aab.dsa", "in/01.dsa", "in/deep/er.dsa"]);
    for _ in 0..2 {
        folder.run("batch in -o in/out").exits(0).says("2 files in");
    }
    std::fs::create_dir(folder.path("empty")).unwrap();
    folder.run("batch empty").refuses("no files");
}

#[test]
fn a_bad_or_hard_file_does_not_stop_the_rest() {
    let folder = Folder::new();
    folder.write("bad.json", "{\"kind\": ");
    folder.write("hard.dfa", hard_dfa());
    let lines = json_lines(&folder.run("batch bad.json absent aab.dsa --json").exits(2).says("2 failed").out);
    assert!(lines[0]["error"].as_str().unwrap().starts_with("bad.json:1:") && lines[1]["error"].is_string());
    assert_eq!(lines[2]["size"], 10);
    // The limit is for each file: the second has its own, though the first has used one up.
    let lines = json_lines(&folder.run("batch hard.dfa aab.dsa --json --time-limit 1").exits(3).out);
    assert_eq!([&lines[0]["status"], &lines[1]["status"]], ["bounded", "optimal"]);
    assert!(lines[0]["interrupted"].is_null());
}

#[test]
fn shards_part_the_files() {
    let folder = with_words(7);
    let shard = |index, count| files(&folder.run(&format!("batch in --json --shard {index}/{count}")).exits(0).out);
    for count in [1, 3, 9] {
        let mut all: Vec<String> = (1..=count).flat_map(|index| shard(index, count)).collect();
        all.sort();
        assert_eq!(all, files(&folder.run("batch in --json").out));
    }
    for bad in ["0/3", "4/3", "1/0", "2", "a/b"] {
        folder.run(&format!("batch in --shard {bad}")).refuses("from 1 to N");
    }
}

#[test]
fn csv_cells_are_never_formulas() {
    let folder = Folder::new();
    folder.write("=1+1", ENDS_IN_AAB);
    folder.write("a,b", ENDS_IN_AAB);
    let output = folder.run("batch --csv -- =1+1 a,b @absent -x").exits(2).out;
    let rows: Vec<_> = csv::Reader::from_reader(output.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!(rows[0].iter().take(6).collect::<Vec<_>>(), ["'=1+1", "optimal", "10", "10", "4", "20"]);
    assert_eq!([&rows[1][0], &rows[2][0], &rows[2][1], &rows[3][0]], ["a,b", "'@absent", "error", "'-x"]);
    assert!(!rows.iter().flatten().any(|cell| cell.starts_with(['=', '+', '-', '@'])));
}

#[test]
fn tables_are_found_but_not_results_or_other_data() {
    let folder = Folder::new();
    folder.run("convert aab.dsa --canonical -o table.csv").exits(0);
    folder.run("batch aab.dsa -o earlier.csv").exits(0);
    folder.write("marks.csv", "student,mark\nA,7\nB,9\n");
    let run = folder.run("batch . --json").exits(0).says("marks.csv is passed over");
    assert_eq!(files(&run.out.replace("\\\\", "/")), ["./aab.dsa", "./table.csv"]);
    folder.run("batch . -o table.csv --restart").refuses("would overwrite the input");
}

#[test]
fn a_way_of_matching_is_not_ignored_for_an_automaton() {
    let folder = Folder::new();
    folder.run("batch aab.dsa --certificates .").exits(0);
    folder.run("batch aab.dsa --match ends --json").exits(2).says("--match applies to");
    folder.run("check aab.dsa aab.dsa.cert --match ends").refuses("--match applies to");
}
