//! Signals, kills and closed pipes.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command};

use crate::batch::with_words;
use crate::program::{ENDS_IN_AAB, Folder, Outcome, files, hard_dfa, json_lines};

/// Starts the program, and returns once its log has shown `text`.
fn start_until(mut command: Command, text: &str) -> Child {
    let mut child = command.arg("-v").spawn().unwrap();
    let mut log = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains(text)), "the program ended before {text:?}");
    child
}

fn send(child: &Child, signal: i32) {
    // SAFETY: the child has not been waited for, so the number is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

#[test]
fn a_signal_ends_a_search_with_the_best_dsa() {
    let folder = Folder::new();
    folder.write("hard.dfa", hard_dfa());
    for (signal, flags) in [(libc::SIGINT, ""), (libc::SIGTERM, "--backend varisat"), (libc::SIGTERM, "--threads 2")] {
        let child = start_until(folder.command(&format!("minimize hard.dfa --json -o best.dsa {flags}")), "searching");
        // As `timeout` does.
        send(&child, signal);
        send(&child, signal);
        assert_eq!(Outcome::of(child).exits(3).json()["status"], "bounded");
        folder.run("verify best.dsa hard.dfa").exits(0);
    }
}

#[test]
fn reading_counts_against_the_time_limit() {
    let (automaton, graph) = (("# a comment\n", ENDS_IN_AAB), ("c a comment\n", "p td 2 1\n1 2\n"));
    let folder = Folder::new();
    let commands = [("minimize", automaton), ("tests", automaton), ("encode", automaton), ("cover", graph)];
    let waiting = commands.map(|(command, (comment, rest))| {
        let mut child = folder.command(&format!("{command} - --time-limit 0")).spawn().unwrap();
        // This is more than a pipe holds, so the program has started to read.
        child.stdin.as_mut().unwrap().write_all(comment.repeat(10_000).as_bytes()).unwrap();
        (child, rest)
    });
    std::thread::sleep(std::time::Duration::from_millis(600));
    for (mut child, rest) in waiting {
        child.stdin.take().unwrap().write_all(rest.as_bytes()).unwrap();
        assert_eq!(Outcome::of(child).exits(3).says("there is no result").out, "");
    }
}

#[test]
fn under_nohup_a_hangup_is_no_signal() {
    let folder = Folder::new();
    folder.write("hard.dfa", hard_dfa());
    let mut command = folder.command("batch hard.dfa aab.dsa --json --time-limit 0.5");
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGHUP, libc::SIG_IGN);
            Ok(())
        })
    };
    let child = start_until(command, "minimizing hard.dfa");
    send(&child, libc::SIGHUP);
    assert_eq!(files(&Outcome::of(child).out), ["hard.dfa", "aab.dsa"]);
}

#[test]
fn a_signal_outside_a_search_ends_the_program() {
    let folder = Folder::new();
    // Each waits for standard input, which stays open: before any search, and after one.
    for (arguments, text) in [("run aab.dsa --input -", "read aab.dsa"), ("batch aab.dsa -", "minimizing -")] {
        let mut child = start_until(folder.command(arguments), text);
        let _open = child.stdin.take();
        send(&child, libc::SIGTERM);
        let status = child.wait().unwrap();
        assert!(status.signal() == Some(libc::SIGTERM) || status.code() == Some(130), "{status}");
    }
}

#[test]
fn a_stopped_batch_resumes_without_loss_or_repeat() {
    for (signal, threads) in [(libc::SIGKILL, 1), (libc::SIGKILL, 2), (libc::SIGTERM, 1), (libc::SIGINT, 2)] {
        let folder = with_words(6);
        let easy = folder.read("in/03.dsa");
        let mut expected: Vec<String> = folder.run("batch in --json").out.lines().map(str::to_owned).collect();
        folder.write("in/03.dsa", hard_dfa());
        let batch = format!("batch in -o out.jsonl --threads {threads}");
        let child = start_until(folder.command(&batch), "searching in/03.dsa");
        send(&child, signal);
        let outcome = Outcome::of(child);
        if signal != libc::SIGKILL {
            outcome.exits(3).says("interrupted");
            let lines = json_lines(&folder.read("out.jsonl"));
            assert!(lines.iter().any(|line| line["file"] == "in/03.dsa" && line["interrupted"] == true));
        }
        folder.write("in/03.dsa", easy);
        folder.run(&batch).exits(0);
        let mut lines: Vec<String> = folder.read("out.jsonl").lines().map(str::to_owned).collect();
        lines.sort();
        expected.sort();
        assert_eq!(lines, expected);
    }
}

#[test]
fn a_closed_pipe_is_not_a_panic() {
    let folder = Folder::new();
    let closed = || std::io::pipe().unwrap().1;
    let cases = [
        ("minimize --regex .*a -v", 0),
        ("minimize aab.dsa --to svg", 0),
        ("minimize absent", 2),
        ("verify aab.dsa --regex c", 1),
        ("run aab.dsa aab", 0),
        ("completions bash", 0),
        ("man", 0),
        ("batch aab.dsa --json", 3),
    ];
    for (arguments, status) in cases {
        let outcome = Outcome::of(folder.command(arguments).stdout(closed()).spawn().unwrap()).exits(status);
        assert!(!outcome.err.contains("pipe"), "{outcome:?}");
        Outcome::of(folder.command(arguments).stdout(closed()).stderr(closed()).spawn().unwrap()).exits(status);
    }
    let mut endless = folder.command("run aab.dsa --input -").stdout(closed()).spawn().unwrap();
    while endless.stdin.as_mut().unwrap().write_all("aab".repeat(1000).as_bytes()).is_ok() {}
    Outcome::of(endless).exits(3);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::new();
    for arguments in ["minimize aab.dsa", "minimize aab.dsa --json", "run aab.dsa aab", "batch aab.dsa --json"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        Outcome::of(folder.command(arguments).stdout(full).spawn().unwrap()).refuses("standard output");
    }
}
