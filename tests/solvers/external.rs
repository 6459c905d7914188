//! `--external` with mock solvers, which are shell scripts.

use std::time::Duration;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::program::{Folder, Outcome};
use crate::samples::{assert_external_minima, in_project, paper, sampled};

const SOLVE: &str = "awk -f honest.awk \"$1\"";
const MINIMIZE: &str = "minimize aab.dsa --external 'sh solver.sh {}' --json -o best.dsa";

fn with_solver(script: &str) -> Folder {
    let folder = Folder::new();
    folder.write("honest.awk", include_str!("honest.awk"));
    folder.write("solver.sh", script);
    folder
}

/// The run ends with a warning, a DSA for the language and true bounds.
#[track_caller]
fn survives(script: &str, flags: &str, warning: &str) -> Value {
    let folder = with_solver(script);
    let result = folder.run(&format!("{MINIMIZE} {flags}")).exits(3).says("warning: ").says(warning).json();
    assert_eq!(result["status"], "bounded");
    assert!(result["lower_bound"].as_u64().unwrap() <= 10);
    folder.run("verify best.dsa aab.dsa").exits(0);
    result
}

#[test]
fn an_honest_solver_proves_the_minima() {
    let script = in_project("tests/solvers/honest.awk");
    let command = shell_words::join(["awk", "-f", script.to_str().unwrap()]);
    assert_external_minima(&command, paper(25).into_iter().chain(sampled(25, 25)));
}

#[test]
fn every_result_says_that_the_bound_is_on_trust() {
    let folder = with_solver(&format!("{SOLVE}; exit 30"));
    for (command, status) in [("minimize aab.dsa", 0), ("batch aab.dsa", 0), ("decide aab.dsa -k 9", 1)] {
        let run = folder.run(&format!("{command} --external 'sh solver.sh' --json")).exits(status);
        let result = run.says("taken on trust").json();
        assert_eq!(json!([result["lower_bound"], result["lower_bound_on_trust"]]), json!([10, true]));
        assert_eq!(folder.run(&format!("{command} --json")).json().get("lower_bound_on_trust"), None);
    }
    folder.write("edge.gr", "p td 2 1\n1 2\n");
    for command in ["compare aab.dsa", "cover edge.gr"] {
        let run = |flag| folder.run(&format!("{command} --external 'sh solver.sh' {flag}")).exits(0);
        assert_eq!(run("--json").json()["lower_bound_on_trust"], true);
        assert!(run("").out.contains("taken on trust"));
    }
    let text = folder.run("minimize aab.dsa --external 'sh solver.sh'").exits(0).out;
    assert!(text.contains("taken on trust") && !text.contains("proved"), "{text}");
}

#[test]
fn a_crash_nonsense_or_silence_leaves_the_best_result() {
    for (script, warning) in [
        ("echo out of memory >&2; exit 1", "crashed (exit status: 1); its last words were \"out of memory\""),
        (&format!("{SOLVE}; kill -KILL $$"), "crashed (signal: 9"),
        ("", "printed nothing"),
        ("printf '\\377\\000 hello\\n'", "neither a verdict"),
        ("echo s OPTIMUM FOUND; echo v one", "expected a literal"),
        ("echo s OPTIMUM FOUND; echo o 10", "no model"),
        ("echo s UNKNOWN", "gave up"),
        (&format!("{SOLVE} | sed 's/OPTIMUM FOUND/SATISFIABLE/'"), "did not claim"),
    ] {
        assert_eq!(survives(script, "", warning)["size"], 10);
    }
    survives("while :; do echo c chatter; done", "--max-file-size 64K", "printed more than 65536 bytes");
}

#[test]
fn a_false_answer_is_caught() {
    for (script, warning) in [
        ("echo s UNSATISFIABLE", "called a satisfiable formula unsatisfiable"),
        ("echo s OPTIMUM FOUND; echo v -1 0", "breaks a hard clause"),
        ("echo s OPTIMUM FOUND; echo v 1 2 3 4 0", "but there is a DSA of size 10"),
        (&format!("{SOLVE} | sed 's/^o .*/o 7/'"), "says that the optimum is 7"),
    ] {
        survives(script, "", warning);
    }
}

#[test]
fn earlier_bounds_outlive_a_crash_but_not_a_lie() {
    let bound = |rounds: usize, then: &str, warning: &str| {
        let script = format!("echo >> calls; if [ $(wc -l < calls) -le {rounds} ]; then {SOLVE}; else {then}; fi");
        let folder = with_solver(&script);
        let language = in_project("instances/paper/m-star-6.dfa");
        folder.write("m.dfa", std::fs::read(language).unwrap());
        let run = folder.run("minimize m.dfa --external 'sh solver.sh' --without linear --json");
        run.exits(3).says(&format!("in round {}, {warning}", rounds + 1)).json()["lower_bound"].as_u64().unwrap()
    };
    let own = bound(0, "exit 1", "crashed");
    assert!(bound(1, "exit 1", "crashed") > own);
    assert_eq!(bound(1, "echo s UNSATISFIABLE", "called"), own);
}

#[test]
fn file_names_are_arguments_and_the_files_are_removed() {
    let folder = with_solver(&format!("printf '%s\\n' \"$@\" > arguments; {SOLVE}"));
    let temporary = folder.path("a b; $(touch made) 'c' {}");
    std::fs::create_dir(&temporary).unwrap();
    let mut command = folder.command("minimize aab.dsa --external 'sh solver.sh {} \"in={}\" $HOME *'");
    Outcome::of(command.env("TMPDIR", &temporary).spawn().unwrap()).exits(0);
    let arguments = folder.read("arguments");
    let (file, option, variable, star) = arguments.lines().collect_tuple().unwrap();
    assert!(file.starts_with(temporary.to_str().unwrap()) && file.ends_with(".wcnf"), "{file}");
    assert_eq!((option, variable, star), (&*format!("in={file}"), "$HOME", "*"));
    assert!(!folder.path("made").exists());
    assert_eq!(temporary.read_dir().unwrap().count(), 0);
}

/// Waits for something that is sure to happen; the limit only turns a hang into a failure.
#[track_caller]
fn wait_until(has_happened: impl Fn() -> bool) {
    let mut tries = 0..6000;
    while !has_happened() {
        assert!(tries.next().is_some(), "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Sends `signal` to a run once its solver has written `pids`, and returns the run's outcome.
fn signalled(folder: &Folder, signal: i32) -> Outcome {
    let child = folder.command(MINIMIZE).env("TMPDIR", folder.path("")).spawn().unwrap();
    wait_until(|| folder.path("pids").exists());
    // SAFETY: the child has not been waited for, so the number is still its own.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
    Outcome::of(child)
}

#[test]
fn a_silent_solver_is_stopped() {
    let folder = with_solver("echo $$ > pids; exec sleep 100");
    assert_eq!(signalled(&folder, libc::SIGINT).exits(3).says("was stopped").json()["size"], 10);
    assert_eq!(folder.run(&format!("{MINIMIZE} --time-limit 0.3")).exits(3).json()["status"], "bounded");
}

#[test]
fn a_model_that_comes_with_the_stop_is_used() {
    let size = |last_words: &str| {
        let folder = with_solver(&format!("trap '{last_words}; exit' TERM; kill -INT $PPID; sleep 100 & wait"));
        folder.write("m.dfa", std::fs::read(in_project("instances/paper/m-star-3.dfa")).unwrap());
        let run = folder.run("minimize m.dfa --external 'sh solver.sh' --without linear --json");
        run.exits(3).json()["size"].as_u64().unwrap()
    };
    assert!(size(SOLVE) < size("true"));
}

#[cfg(target_os = "linux")]
mod children {
    use super::*;

    /// A child, one that is deaf to SIGTERM, one in a session of its own, and an orphan.
    const FAMILY: &str = "echo $$ > list
        sleep 100 & echo $! >> list
        (trap '' TERM; exec sleep 100) & echo $! >> list
        setsid sleep 100 & echo $! >> list
        (sleep 100 > /dev/null 2>&1 & echo $! >> list)
        mv list pids";

    fn living(folder: &Folder) -> usize {
        let state = |pid| std::fs::read_to_string(format!("/proc/{pid}/stat")).ok();
        folder.read("pids").lines().filter_map(state).filter(|state| !state.contains(") Z ")).count()
    }

    #[test]
    fn none_outlives_an_answer_a_crash_or_a_signal() {
        for (ending, status) in [(SOLVE, 0), ("exit 1", 3), ("wait", 3)] {
            let folder = with_solver(&format!("{FAMILY}\n{ending}"));
            if ending == "wait" { signalled(&folder, libc::SIGTERM) } else { folder.run(MINIMIZE) }.exits(status);
            assert_eq!((folder.read("pids").lines().count(), living(&folder)), (5, 0), "{ending}");
        }
    }

    #[test]
    fn the_solver_ends_even_if_the_program_is_killed() {
        let folder = with_solver("echo $$ > list; mv list pids; exec sleep 100");
        assert_eq!(signalled(&folder, libc::SIGKILL).status, None);
        wait_until(|| living(&folder) == 0);
    }
}
