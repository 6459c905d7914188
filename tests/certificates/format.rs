//! Reading certificates.

use dsamin::certificate::Certificate;
use dsamin::formats::{ReadOptions, read_bytes};
use dsamin::{Automaton, ErrorKind, Limits};
use serde_json::json;

use crate::support::*;

/// Written by the first release, with branches and with cuts. Never regenerate them.
const VERSION_1: &str = include_str!("stored/version-1.cert");
const VERSION_1_CUTS: &str = include_str!("stored/version-1-cuts.cert");

fn read_text(text: &[u8]) -> dsamin::Result<Certificate> {
    Certificate::read_bytes(text, &Limits::default())
}

#[test]
fn version_1_stays_valid() {
    use dsamin::checker::{Verdict, check};
    let language = read(in_project("tests/certificates/stored/version-1.dfa"));
    let texts = [VERSION_1, VERSION_1_CUTS];
    for part in ["expand", "lasso", "rup", "rup_from", "pol", "del"] {
        assert!(texts.concat().contains(&format!("\"{part}\"")), "no stored certificate has {part}");
    }
    for text in texts {
        let verdict = check(&language, &read_text(text.as_bytes()).unwrap(), &Limits::default()).unwrap();
        assert_eq!(verdict, Verdict::Minimal { size: 57 });
    }
}

#[test]
fn other_encodings_and_line_ends_read_the_same() {
    let rewritten = |text: &[u8]| {
        let mut bytes = Vec::new();
        read_text(text).unwrap().write(&mut bytes).unwrap();
        bytes
    };
    let windows = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    let utf_16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rewritten(windows.as_bytes()), rewritten(VERSION_1.as_bytes()));
    assert_eq!(rewritten(&utf_16), rewritten(VERSION_1.as_bytes()));
}

#[test]
fn a_certificate_reads_as_its_dsa() {
    let automaton = read_bytes(VERSION_1.as_bytes(), &ReadOptions::default()).unwrap().automaton;
    assert!(matches!(automaton, Automaton::Dsa(dsa) if dsa.size() == 57));
}

#[test]
fn a_cut_off_file_is_refused() {
    for length in (0..VERSION_1.trim_end().len()).step_by(7) {
        let error = read_text(&VERSION_1.as_bytes()[..length]).unwrap_err();
        assert!(error.cause().contains("cut off") && error.place().is_some(), "{error}");
    }
}

#[test]
fn what_the_format_does_not_have_is_refused() {
    let certificate = certify(&paper("m-star-3.dfa"));
    let cases = [
        ("version", json!(3), "has version 3"),
        ("format", json!("other"), "no certificate"),
        ("size", json!(-1), "well-formed"),
        ("clauses", json!([[1]]), "unknown field"),
        ("transitions", json!([]), "unknown field"),
        ("growth", json!([{"clause": [-1]}]), "unknown variant"),
        // VeriPB's unchecked assumption, a weaker conclusion, and text smuggled in as a number.
        ("proof", json!([{"a": []}]), "unknown variant"),
        ("proof", json!([{"conclusion": "NONE"}]), "unknown variant"),
        ("proof", json!([{"rup": ["1 ; a >= 1"]}]), "well-formed"),
        ("proof", json!([{"pol": [[1, -1]]}]), "well-formed"),
        ("proof", json!([{"pol": [[-1, 1]]}]), "well-formed"),
    ];
    for (key, value, cause) in cases {
        let mut changed = certificate.clone();
        changed[key] = value;
        let error = open(&changed).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.cause().contains(cause), "{key}: {error}");
    }
    let repeated = VERSION_1.replace("\"size\"", "\"size\": 1, \"size\"");
    assert!(read_text(repeated.as_bytes()).unwrap_err().cause().contains("duplicate"));
    assert!(open(&certificate["dsa"]).unwrap_err().cause().contains("no certificate"));
    assert!(read_text(format!("{{\"dsa\": {}", "[".repeat(1 << 20)).as_bytes()).is_err());
}

#[test]
fn version_2_stays_valid() {
    use dsamin::checker::{Verdict, check};
    let text = include_str!("stored/version-2.cert");
    assert!(text.contains("\"priced_covers\"") && text.contains("\"half\""));
    let language = read(in_project("tests/certificates/stored/version-2.dfa"));
    let verdict = check(&language, &read_text(text.as_bytes()).unwrap(), &Limits::default()).unwrap();
    assert_eq!(verdict, Verdict::Minimal { size: 2_334_211 });
}
