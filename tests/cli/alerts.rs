//! `run` on live streams.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc::channel;
use std::time::Duration;

use serde_json::json;

use crate::program::{Folder, Outcome, json_lines};

const SESSION: &str = "dsa\nalphabet open read fermé\ninitial p\naccepting q\np open fermé -> q\nq open fermé -> q\n";

fn positions(outcome: Outcome) -> Vec<u64> {
    json_lines(&outcome.out).iter().map(|line| line["position"].as_u64().unwrap()).collect()
}

#[test]
fn each_acceptance_gets_a_line() {
    let folder = Folder::new();
    let lines = json_lines(&folder.pipe("aab\nbaabb", "run aab.dsa --input - --alerts --json").exits(0).out);
    let second = json!({"position": 7, "line": 2, "column": 4, "label": ["a", "a", "b"], "state": "q"});
    assert_eq!((lines.len(), &lines[1]), (2, &second));
    assert_eq!(folder.run("run aab.dsa baabb --alerts").exits(0).out, "accepted at 4: [aab] -> q\n");
    assert_eq!(folder.run("run aab.dsa abab --alerts").exits(1).out, "");
    assert_eq!(folder.run("run aab.dsa aabaabb --alerts --quiet").exits(0).out, "2 alerts in 7 letters\n");
    assert_eq!(positions(folder.run("run --regex (ab)* ababa --alerts --json").exits(0)), [0, 2, 4]);
}

#[test]
fn what_is_unknown_can_be_skipped() {
    let folder = Folder::new();
    folder.write("session.dsa", SESSION);
    let watch = |file: &str, text: &[u8]| folder.pipe(text, &format!("run {file} -i - --alerts --json --skip-unknown"));
    assert_eq!(positions(watch("aab.dsa", b"A a,\xff\xc3a1\xe2\x86\x92b aab\xe2").exits(0)), [3, 6]);
    assert_eq!(positions(watch("session.dsa", "boot open ping fermé\r\nopen read fermé".as_bytes())), [2]);
    // Neither the end of a very long name nor a name with a broken byte is a letter.
    for length in 40..60 {
        assert_eq!(watch("session.dsa", format!("{}open fermé", "x".repeat(length)).as_bytes()).exits(1).out, "");
    }
    watch("session.dsa", b"op\xffen ferm\xc3\xa9 \xffopen ferm\xc3\xa9").exits(1);
    watch("session.dsa", b"OPEN READ").exits(1).says("nothing in it is a letter");
    folder.run(r#"run session.dsa --skip-unknown --list '["open", "x y", "fermé"]'"#).exits(0);
}

#[test]
fn alerts_before_an_error_are_kept() {
    let folder = Folder::new();
    for (text, cause) in [(&b"aabxaab"[..], "column 4: \"x\" is not a letter"), (b"aab\xffaab", "column 4: the word")] {
        let outcome = folder.pipe(text, "run aab.dsa --input - --alerts --json").exits(2);
        assert_eq!(positions(outcome.says(cause).says("--skip-unknown")), [3]);
    }
}

#[test]
fn output_does_not_wait_for_more_input() {
    let folder = Folder::new();
    folder.write("session.dsa", SESSION);
    for (flags, expected) in [("--alerts", "[open fermé] -> q"), ("", "reads [open fermé] -> q")] {
        let mut child = folder.command(&format!("run session.dsa --input - {flags}")).spawn().unwrap();
        let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (send, lines) = channel();
        std::thread::spawn(move || BufReader::new(output).lines().try_for_each(|line| send.send(line.unwrap())));
        // Each piece ends inside a character.
        for piece in [&b"open ferm\xc3\xa9\nopen ferm\xc3"[..], b"\xa9\nopen ferm\xc3"] {
            input.write_all(piece).unwrap();
            assert!(lines.recv_timeout(Duration::from_secs(60)).unwrap().ends_with(expected));
        }
        drop(input);
        Outcome::of(child).exits(2).says("line 3, column 10");
    }
}

#[test]
fn a_reader_that_leaves_ends_an_endless_stream() {
    let mut child = Folder::new().command("run --regex a* --input - --alerts").current_dir(".").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    drop(child.stdout.take());
    while input.write_all(&[b'a'; 4096]).is_ok() {}
    assert_eq!(Outcome::of(child).exits(3).err, "");
}
