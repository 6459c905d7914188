//! `batch -o`, run again.

use crate::batch::with_words;
use crate::program::{Folder, files};

/// A kill can leave any prefix of the output.
#[test]
fn output_cut_at_any_byte_is_completed() {
    let folder = with_words(1);
    // Files that are absent can have any name, on any system.
    let inputs = "in '=é\"\n,x' \"'y\" aab.dsa";
    for (name, stride) in [("out.csv", 1), ("out.jsonl", 5)] {
        let batch = format!("batch {inputs} -o {name}");
        folder.run(&batch).exits(2);
        let whole = folder.read(name);
        let near_line_end = |cut: usize| whole.as_bytes()[cut.saturating_sub(1)..].iter().take(2).any(|&b| b == b'\n');
        for cut in (0..=whole.len()).filter(|&cut| cut.is_multiple_of(stride) || near_line_end(cut)) {
            folder.write(name, &whole.as_bytes()[..cut]);
            folder.run(&batch).exits(2).says("2 optimal, 0 bounded, 2 failed");
            assert_eq!(folder.read(name), whole, "cut at {cut}");
        }
    }
}

#[test]
fn finished_files_are_not_read_again_unless_restarted() {
    let folder = with_words(2);
    folder.run("batch in -o out.jsonl").exits(0);
    folder.write("in/01.dsa", "spoilt");
    folder.run("batch in aab.dsa -o out.jsonl").exits(0).says("has 2 of 3 files");
    assert_eq!(files(&folder.read("out.jsonl")).len(), 3);
    folder.run("batch in -o out.jsonl --restart").exits(2);
    assert_eq!(files(&folder.read("out.jsonl")).len(), 2);
}

#[test]
fn a_file_that_is_not_its_own_output_is_left_alone() {
    let folder = Folder::new();
    let line = folder.run("batch aab.dsa --json").out;
    let cases = [
        ("notes.txt", "precious".to_owned()),
        ("other.jsonl", "{\"file\":\"x\"}\n".to_owned()),
        ("damaged.jsonl", format!("{}\n{line}", &line[..20])),
        ("mixed.csv", line),
    ];
    for (name, contents) in cases {
        folder.write(name, &contents);
        folder.run(&format!("batch aab.dsa -o {name}")).refuses("--restart");
        assert_eq!(folder.read(name), contents);
    }
}

#[test]
fn two_runs_cannot_share_a_file() {
    let folder = Folder::new();
    let held = std::fs::File::create(folder.path("out.jsonl")).unwrap();
    held.lock().unwrap();
    folder.run("batch aab.dsa -o out.jsonl").refuses("another batch");
}
