//! A file as people really save it reads as the clean one does.

use std::process::Command;

use dsamin::formats::{ReadOptions, read_bytes, read_regex};

use crate::{assert_same, canonical, files_in, letters, read};

pub fn assert_saving_changes_nothing(text: &str, name: &str) {
    let clean = read(text);
    let marked = format!("\u{feff}{text}");
    let utf_16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let mut variants: Vec<(&str, Vec<u8>)> = vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf_16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf_16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf_16(text, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("CR CR LF", text.replace('\n', "\r\r\n").into()),
        ("blank lines", format!("\n \n{}\n\n", text.replace('\n', "\n\n")).into()),
        ("stray spaces", format!("  {}", text.replace('\n', " \t\n  ")).into()),
        ("no last line end", text.trim_end().into()),
        ("the end mark of DOS", format!("{text}\x1a").into()),
    ];
    if let (legacy, _, false) = encoding_rs::WINDOWS_1252.encode(text) {
        variants.push(("windows-1252", legacy.into()));
    }
    let keywords = [
        "dfa",
        "dsa",
        "alphabet",
        "Alphabet",
        "initial",
        "Initial",
        "accepting",
        "Final",
        "digraph",
        "shape",
        "doublecircle",
        "label",
        "transition",
        "structure",
        "msd_",
        "<eps>",
    ];
    // BA has no keywords: there such words are names.
    if !name.ends_with(".ba") {
        let shouted = keywords.iter().fold(text.to_owned(), |text, word| text.replace(word, &word.to_uppercase()));
        variants.push(("keywords in capitals", shouted.into()));
    }
    for (how, bytes) in variants {
        let input =
            read_bytes(&bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{name}, {how}: {error:#}"));
        assert_same(&input.automaton, &clean, &format!("{name}, {how}"));
    }
}

#[test]
fn every_sample_reads_alike_however_it_is_saved() {
    let expected = read_regex("(a|é)*b", &ReadOptions::default()).unwrap().automaton;
    for file in files_in("samples") {
        let (text, name) = (std::fs::read_to_string(&file).unwrap(), file.display().to_string());
        if name.ends_with("walnut.txt") {
            assert_eq!(letters(&read(&text)), ["(0,0)", "(0,1)", "(1,0)", "(1,1)"]);
            assert_eq!(canonical(&read(&text)).state_count(), 3);
        } else if file.file_stem().is_some_and(|stem| stem == "bits") {
            let dfa = canonical(&read(&text));
            assert_eq!((dfa.state_count(), dfa.alphabet().size()), (3, 4), "{name}");
        } else {
            assert_same(&read(&text), &expected, &name);
        }
        assert_saving_changes_nothing(&text, &name);
    }
}

#[test]
fn a_code_page_is_declared_named_or_noted() {
    let greek = |text: &str| encoding_rs::ISO_8859_7.encode(text).0.into_owned();
    let xml =
        "<?xml version='1.0' encoding='ISO-8859-7'?><structure><type>re</type><expression>δ</expression></structure>";
    assert_eq!(letters(&read(greek(xml))), ["δ"]);
    let mut options = ReadOptions::default();
    assert!(read_bytes(&greek("0 0 δ"), &options).unwrap().notes[0].contains("ReadOptions::encoding"));
    assert!(
        read_bytes(&["0 0 é\n".as_bytes(), &greek("0 0 δ")].concat(), &options)
            .unwrap_err()
            .cause()
            .contains("ReadOptions::encoding")
    );
    let commented = ["# é ".as_bytes(), &greek("δ\nmsd_2\n0 1")].concat();
    assert_eq!(letters(&read(commented)), ["0", "1"]);
    options.encoding = Some("iso-8859-7".into());
    assert_eq!(letters(&read_bytes(&greek("0 0 δ"), &options).unwrap().automaton), ["δ"]);
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_reads_alike_after_graphviz_has_rewritten_it() {
    let samples = files_in("samples").into_iter().filter(|file| file.extension().is_some_and(|end| end == "dot"));
    for (file, format) in samples.flat_map(|file| [(file.clone(), "-Tcanon"), (file, "-Tdot")]) {
        let rewritten = Command::new("dot").arg(format).arg(&file).output().unwrap().stdout;
        assert_same(&read(&rewritten), &read(std::fs::read(&file).unwrap()), &String::from_utf8_lossy(&rewritten));
    }
}
