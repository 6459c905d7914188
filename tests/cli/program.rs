//! Running the program in a folder of its own.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// The words that end in aab. Its size, 10, is the minimum.
pub const ENDS_IN_AAB: &str = "dsa\nalphabet a b\ninitial p\naccepting q\np aab -> q\nq aab -> q\n";

/// A DFA far too hard to prove while a test waits: its minimum gives away the least vertex cover of a random graph.
pub fn hard_dfa() -> String {
    const VERTICES: u64 = 250;
    let mut seed = 1u64;
    let mut pick = |bound: u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) % bound
    };
    let (mut letters, mut lines) = ("alphabet $ pad1..pad1000000".to_owned(), String::new());
    for from in 0..VERTICES {
        letters += &format!(" v{from}");
        lines += &format!("start v{from} -> {from}\n{from} $ -> end\n");
        for edge in 4 * from..4 * from + 4 {
            let to = (from + 1 + pick(VERTICES - 1)) % VERTICES;
            letters += &format!(" e{edge}");
            lines += &format!("{from} e{edge} -> {to}\n{to} e{edge} -> {from}\n");
        }
    }
    format!("dfa\n{letters}\ninitial start\naccepting end\n{lines}")
}

pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Folder {
    /// A folder that holds `aab.dsa`.
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("aab.dsa", ENDS_IN_AAB);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The arguments are split as a shell would split them, and all three streams are pipes.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dsamin"));
        command.args(shell_words::split(arguments).unwrap()).current_dir(&self.0).env_remove("RUST_LOG");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.pipe("", arguments)
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &str) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // The program may refuse without reading.
        std::thread::spawn(move || stdin.write_all(&input));
        Outcome::of(child)
    }
}

impl Outcome {
    pub fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(self.err.contains(text), "no {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert_eq!(self.exits(2).says(cause).out, "");
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error} in {self:#?}"))
    }
}

pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The `file` of each line.
pub fn files(text: &str) -> Vec<String> {
    json_lines(text).iter().map(|line| line["file"].as_str().unwrap().to_owned()).collect()
}
