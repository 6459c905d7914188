//! `run`.

use serde_json::json;

use crate::program::{ENDS_IN_AAB, Folder};

const DOOR: &str = "dfa\nalphabet open close \"a b\" k1..k99\ninitial shut\naccepting shut\n\
    shut open -> ajar\najar close -> shut\nshut \"a b\", k1..k99 -> shut\n";

#[test]
fn each_move_shows_its_stretch_and_its_label() {
    let folder = Folder::new();
    let expected = "1-5      p reads ba[aab] -> q\n6-8      q reads [aab] -> q\n";
    let accepted = folder.run("run aab.dsa baaabaab").exits(0).out;
    assert_eq!(accepted, format!("{expected}accepted: the word ends in q after 2 moves\n"));
    let rejected = folder.run("run aab.dsa baaabaabba").exits(1).out;
    assert!(rejected.starts_with(&format!("{expected}9-10     q reads ba and no label fires\nrejected")), "{rejected}");
    let result = folder.run("run aab.dsa baabb --json").exits(1).json();
    let moves = json!([{"from": "p", "start": 0, "end": 4, "label": ["a", "a", "b"], "to": "q"}]);
    assert_eq!(result, json!({"moves": moves, "accepted": false, "state": "q", "length": 5, "pending": 1}));
}

#[test]
fn the_empty_word_and_a_regex() {
    let folder = Folder::new();
    assert_eq!(folder.run("run aab.dsa '' --json").exits(1).json()["moves"], json!([]));
    folder.run("run --regex a* ''").exits(0);
    folder.run("run --regex (ab)+ abab").exits(0);
    folder.run("run --regex -+ -- ---").exits(0);
    folder.run("run --regex é→ é→").exits(0);
    folder.pipe("aba", "run --regex (ab)+ --input -").exits(1);
}

#[test]
fn letters_may_be_long() {
    let folder = Folder::new();
    folder.write("door.dfa", DOOR);
    folder.run("run door.dfa --separator ';' 'open;close;a b'").exits(0);
    folder.run(r#"run door.dfa --list '["a b", "k7"]'"#).exits(0);
    folder.run("run door.dfa open,close,k12").exits(0);
    folder.write("door.dfa", DOOR.replace("\"a b\"", "lock"));
    assert!(folder.run("run door.dfa 'open close  k99'").exits(0).out.contains("ajar reads [close] -> shut"));
    folder.run("run door.dfa 'open open close'").exits(1);
    folder.run("run door.dfa 'open k100'").refuses("column 6: \"k100\" is not a letter");
}

#[test]
fn a_letter_outside_the_alphabet_is_an_error_until_it_is_added() {
    let folder = Folder::new();
    folder.run("run aab.dsa aabcaab").refuses("column 4: \"c\" is not a letter");
    folder.run("run aab.dsa aabcaab --alphabet c").exits(0);
    let broken = folder.pipe("aab\nac", "run aab.dsa --input - --json").exits(2).says("line 2, column 2").json();
    assert!(broken["error"].is_string() && broken["accepted"].is_null());
    folder.pipe(b"aa\xff", "run aab.dsa --input -").refuses("UTF-8");
    folder.pipe(ENDS_IN_AAB, "run - --input -").refuses("standard input");
    folder.run("run aab.dsa").refuses("WORD");
}

#[test]
fn a_word_may_be_saved_in_any_way() {
    let folder = Folder::new();
    let utf16: Vec<u8> = "\u{feff}baab\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [&b"baab\n"[..], b"\xef\xbb\xbfbaab\r\n\r\n", &utf16] {
        assert_eq!(folder.pipe(saved, "run aab.dsa --input -").exits(0).err, "");
    }
    folder.pipe("ba\nab\n", "run aab.dsa --input -").exits(0).says("white space");
    folder.pipe("ba\nab", "run aab.dsa --input - --alphabet '\n'").exits(1);
}

#[test]
fn a_long_word_streams() {
    let folder = Folder::new();
    // Three bytes each, so that letters straddle the chunks in which the file is read.
    folder.write("long.txt", "→".repeat(1_000_000) + "aab");
    let text = folder.run("run aab.dsa --alphabet → --input long.txt").exits(0).out;
    assert!(text.starts_with(&format!("1-1000003 p reads …{}[aab] -> q\n", "→".repeat(40))), "{text}");
    let word = "aab".repeat(50_000);
    let result = folder.pipe(&word, "run aab.dsa --input - --json").exits(0).json();
    assert_eq!(result["moves"].as_array().unwrap().len(), 50_000);
    let quiet = folder.pipe(&word, "run aab.dsa --input - --json --quiet").exits(0).json();
    assert_eq!(quiet, json!({"accepted": true, "state": "q", "length": 150_000, "pending": 0}));
    folder.write("door.dfa", DOOR);
    assert!(folder.pipe(word, "run door.dfa --input -").exits(2).err.len() < 400);
}

#[test]
fn merged_letters_go_by_their_members_or_by_their_names() {
    let folder = Folder::new();
    folder.run(r"minimize --regex 'x\d+' --merge-letters -o merged.dsa").exits(0);
    for word in ["x123", "'x [0-9] [0-9]'", r#"--list '["x", "7"]'"#, "--separator / x/1/2"] {
        folder.run(&format!("run merged.dsa {word}")).exits(0);
    }
    folder.run("run merged.dsa x,x").exits(1);
    folder.run("run merged.dsa x1y").refuses("column 3: \"y\" is not a letter");
    folder.pipe("x12\n", "run merged.dsa --input -").exits(0);
    folder.write("tags.dfa", "dfa\nalphabet \"[start]\" \"[stop]\"\ninitial p\naccepting q\np \"[start]\" -> q\n");
    folder.run("run tags.dfa stop --skip-unknown").exits(1).says("nothing in it is a letter");
}
