//! The pictures in the documentation are what the program writes.

use std::path::Path;
use std::process::Command;

#[test]
fn every_published_picture_is_current() {
    let pictures = [
        ("if-else.svg", "convert docs/pictures/if-else.dsa"),
        ("login.svg", "minimize --regex .*login.*(error|fail) --alphabet a-z"),
    ];
    for (file, arguments) in pictures {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dsamin"));
        command.current_dir(env!("CARGO_MANIFEST_DIR"));
        let output = command.args(arguments.split(' ')).args(["--to", "svg"]).output().unwrap();
        assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        let published = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/pictures").join(file);
        let (published, written) =
            (std::fs::read_to_string(published).unwrap(), String::from_utf8(output.stdout).unwrap());
        assert!(
            published.lines().eq(written.lines()),
            "docs/pictures/{file} is stale: write it with `dsamin {arguments}`"
        );
    }
}
