//! The pictures in the hands of the programs that they are written for.

use std::process::Command;

use dsamin::Automaton;
use dsamin::formats::{ReadOptions, read_bytes};
use dsamin::output::{OutputFormat, to_json};
use itertools::Itertools;

use crate::samples::{self, drawn};

fn samples() -> [Automaton; 6] {
    [
        samples::awkward(),
        samples::oversized(),
        samples::symbolic(),
        samples::paper(),
        samples::seeded(30),
        samples::seeded(32),
    ]
}

/// Runs a shell command beside the picture, and returns what it printed. A warning is a failure.
fn run(command: &str, file: &str, picture: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), picture).unwrap();
    let output = Command::new("sh").args(["-c", command]).current_dir(&folder).output().unwrap();
    let (printed, errors) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && errors.is_empty(), "{command}: {errors}{printed}");
    printed.into_owned()
}

/// The lines of text in an SVG picture, sorted. Graphviz makes some spaces unbreakable.
fn shown(svg: &str) -> Vec<String> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(svg, options).unwrap();
    let lines = document.descendants().filter(|node| node.has_tag_name("text"));
    let pieces = lines.map(|line| line.descendants().filter_map(|node| node.is_text().then(|| node.text())?).join(""));
    pieces.map(|line| line.replace('\u{a0}', " ")).sorted().collect()
}

#[test]
fn dot_reads_back_exactly() {
    for automaton in samples() {
        let read = read_bytes(drawn(&automaton, OutputFormat::Dot).as_bytes(), &ReadOptions::default()).unwrap();
        assert_eq!(to_json(&read.automaton), to_json(&automaton));
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_shows_the_same_text_as_our_svg() {
    for automaton in samples() {
        let theirs = run("dot -Tsvg a.dot", "a.dot", &drawn(&automaton, OutputFormat::Dot));
        assert_eq!(shown(&theirs), shown(&drawn(&automaton, OutputFormat::Svg)));
    }
}

#[test]
#[ignore = "needs rsvg-convert"]
fn svg_renders() {
    for automaton in samples() {
        let head = run(
            "rsvg-convert -w 2000 -a a.svg -o a.png && head -c 4 a.png",
            "a.svg",
            &drawn(&automaton, OutputFormat::Svg),
        );
        assert!(head.ends_with("PNG"));
    }
}

const LATEX: &str = "pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape a.tex";

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn tikz_compiles_to_one_page_with_every_glyph() {
    let printable = (' '..='\u{3ff}').chain("⊥⊤∅∧∨→←≤≥".chars()).collect_vec();
    let words = (0..printable.len())
        .chunks(8)
        .into_iter()
        .enumerate()
        .map(|(i, word)| (i / 12, word.collect(), i / 12))
        .collect_vec();
    let every_character = samples::dsa(dsamin::Alphabet::new(printable).unwrap(), 11, words).into();
    for automaton in samples().into_iter().chain([every_character]) {
        let log = run(&format!("{LATEX} && cat a.log"), "a.tex", &drawn(&automaton, OutputFormat::Tikz));
        assert!(log.contains("(1 page") && !log.contains("Missing character") && !log.contains("Warning"), "{log}");
    }
}

#[test]
#[ignore = "needs pdflatex with TikZ, and pdftotext"]
fn tex_prints_its_special_characters_as_they_are() {
    let word = "a\"<>&%$_#^~[*!?@|<<";
    let letters = word.chars().unique().collect_vec();
    let label = word.chars().map(|c| letters.iter().position(|&letter| letter == c).unwrap()).collect();
    let automaton = samples::dsa(dsamin::Alphabet::new(letters).unwrap(), 2, [(0, label, 1)]);
    let text =
        run(&format!("{LATEX} > log && pdftotext a.pdf -"), "a.tex", &drawn(&automaton.into(), OutputFormat::Tikz));
    assert!(text.contains(word), "{text}");
}
