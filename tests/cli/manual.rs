//! The README and the docs tell the truth: their `console` blocks are replayed, and their links lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::program::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Example {
    command: String,
    output: String,
}

fn pages() -> Vec<(PathBuf, String)> {
    let entries = ["", "docs", "encodings", "instances"].map(|name| fs::read_dir(Path::new(ROOT).join(name)).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let pages = paths.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => examples.push(Example { command: command.to_owned(), output: String::new() }),
                None => examples.last_mut().unwrap().output += &format!("{line}\n"),
            }
        }
    }
    examples
}

/// A page's examples run in order, in a folder that looks like the checkout.
#[test]
fn the_examples_print_what_the_pages_show() {
    let programs = Path::new(env!("CARGO_BIN_EXE_dsamin")).parent().unwrap();
    let search_path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for (path, page) in pages() {
        let folder = Folder::new();
        for name in ["docs", "instances"] {
            std::os::unix::fs::symlink(Path::new(ROOT).join(name), folder.path(name)).unwrap();
        }
        for Example { command, output } in examples(&page) {
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(folder.path(""));
            let printed = shell.env("PATH", &search_path).env_remove("RUST_LOG").output().unwrap().stdout;
            assert_eq!(String::from_utf8(printed).unwrap(), output, "{}: $ {command}", path.display());
            count += 1;
        }
    }
    assert!(count > 30, "only {count} examples were found");
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| -> String {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&letter| letter.is_alphanumeric() || letter == '-').collect()
    };
    for (path, page) in pages() {
        let prose = page.split("```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect::<String>();
        for link in prose.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            if link.contains("://") {
                continue;
            }
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_heading = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{}: {link}", path.display());
        }
    }
}

#[test]
fn the_page_on_commands_names_every_technique() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/commands.md")).unwrap();
    for technique in dsamin::Technique::ALL {
        assert!(page.contains(&format!("`{technique}`")), "{technique}");
    }
}
