//! `batch --patterns`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::program::{Folder, json_lines};

fn results(contents: impl AsRef<[u8]>, flags: &str, status: i32) -> Vec<Value> {
    json_lines(&Folder::new().pipe(contents, &format!("batch --patterns - --json {flags}")).exits(status).out)
}

#[test]
fn a_line_of_json_means_what_the_flags_of_minimize_do() {
    let cases = [
        (json!({"regex": "(a|b)*aab"}), "--regex (a|b)*aab --alphabet z"),
        (json!({"regex": "ab", "match": "ends", "alphabet": "c-e"}), "--regex ab --match ends -a z -a c-e"),
        (json!({"regex": ".a", "alphabet": ["x y", ","]}), r#"--regex .a -a z -a '["x y", ","]'"#),
        (json!({"Regex": "(a+b)*a", "syntax": "Textbook", "match": null}), "--regex (a+b)*a --syntax textbook -a z"),
        (
            json!({"regex": "a.", "alphabet_class": "[0-9]", "merge_letters": true}),
            "--regex a. --alphabet-class [0-9] --merge-letters -a z",
        ),
    ];
    let lines = results(cases.iter().map(|(line, _)| line).join("\n"), "--alphabet z", 0);
    for (line, (_, flags)) in lines.iter().zip_eq(&cases) {
        assert_eq!(
            line["dsa"],
            Folder::new().run(&format!("minimize {flags} --json")).exits(0).json()["dsa"],
            "{flags}"
        );
        assert_eq!((line.get("file"), line["name"].is_string()), (None, true));
    }
}

#[test]
fn a_bad_line_fails_alone_and_says_where() {
    let lines = results("a*b\n\n  \na(b\n#c\n", "", 2);
    let found: Vec<_> = lines.iter().map(|line| json!([line["name"], line["line"], line["status"]])).collect();
    assert_eq!(json!(found), json!([["a*b", 1, "optimal"], ["a(b", 4, null], ["#c", 5, "optimal"]]));
    assert!(lines[1]["error"].as_str().unwrap().starts_with("standard input:4:2: "), "{}", lines[1]);

    let bad = [
        (r#"{"regex": "\d"}"#, "a backslash is written twice"),
        (r#"{"pattern": "a"}"#, "\"regex\" is missing"),
        (r#"{"regex": 7}"#, "the key \"regex\""),
        (r#"{"regex": "a", "match": "somewhere"}"#, "not one of: whole"),
        (r#"{"regex": "a", "alphabet": "z-a"}"#, "runs backwards"),
        (r#"{"regex": "a(b"}"#, "at character 2 of the regex"),
        (r#"{"regex": "abcdefgh"}"#, "--max-states"),
        ("a*b", "expected a JSON object"),
    ];
    let text = bad.iter().map(|(line, _)| *line).chain([r#"{"name": 7, "regex": "a", "mach": "ends"}"#]).join("\n");
    let lines = results(text, "--max-states 5", 2);
    for ((line, (_, cause)), number) in lines.iter().zip(bad).zip(1..) {
        let error = line["error"].as_str().unwrap();
        assert!(error.starts_with(&format!("standard input:{number}: ")) && error.contains(cause), "{error}");
    }
    assert_eq!(json!([lines[8]["name"], lines[8]["size"]]), json!(["7", 4]));
    assert!(lines[8]["notes"].to_string().contains("mach"));
}

#[test]
fn files_as_people_save_them_give_the_same_results() {
    for clean in ["é+b\n[ab]*c\n", "{\"name\": \"é\", \"regex\": \"é+b\"}\n{\"regex\": \"c\"}\n"] {
        let expected = results(clean, "", 0);
        let utf_16: Vec<u8> = format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let texts = [
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            format!("\u{feff}{clean}\n \n"),
            clean.trim().into(),
        ];
        for bytes in texts.map(String::into_bytes).into_iter().chain([utf_16]) {
            assert_eq!(results(bytes, "", 0), expected);
        }
        let latin_1 = results(clean.chars().map(|c| c as u8).collect_vec(), "", 0);
        assert_eq!(latin_1[0]["dsa"], expected[0]["dsa"]);
        assert!(latin_1[0]["notes"].to_string().contains("--charset"));
    }
}

#[test]
fn no_other_file_is_misread_in_silence() {
    let folder = Folder::new();
    for text in [r#"[{"regex": "a"}]"#, "[\n  {\"regex\": \"a\"}\n]\n", "{\n  \"regex\": \"a\"\n}\n"] {
        folder.pipe(text, "batch --patterns -").refuses("one object a line");
    }
    folder.pipe("\n", "batch --patterns -").refuses("no patterns");
    folder.run("batch --patterns absent").refuses("absent");
    folder.run("batch aab.dsa --patterns aab.dsa").refuses("cannot be used with");
    assert!(results("ab \n", "", 0)[0]["notes"].to_string().contains("white space"));
    assert_eq!(results("[12]\n", "", 0)[0]["size"], 6);
}

#[test]
fn a_run_resumes_after_a_cut_and_after_lines_are_added() {
    let patterns = "a\n=b,\"c\na\n(\nab\n";
    for name in ["out.jsonl", "out.csv"] {
        let (folder, batch) = (Folder::new(), format!("batch --patterns list -o {name}"));
        folder.write("list", patterns);
        folder.run(&batch).exits(2);
        let whole = folder.read(name);
        for cut in whole.match_indices('\n').flat_map(|(end, _)| [end - 3, end + 1]) {
            folder.write(name, &whole.as_bytes()[..cut]);
            folder.run(&batch).exits(2).says("4 optimal, 0 bounded, 1 failed");
            assert_eq!(folder.read(name), whole);
        }
        folder.write("list", patterns.replace("(\n", "new\n(\n"));
        folder.run(&batch).exits(2).says("has 5 of 6 patterns");
        assert_eq!(folder.read(name).lines().count(), whole.lines().count() + 1);
        folder.run(&format!("batch aab.dsa -o {name}")).refuses("--restart");
    }
}

#[test]
fn a_thousand_patterns_keep_their_order_across_threads_and_shards() {
    let text = (0..1000).map(|number| format!("{number}.")).join("\n");
    let run = Folder::new().pipe(&text, "batch --patterns - --json --threads 3").exits(0).says("1000 optimal");
    assert!(json_lines(&run.out).iter().map(|line| line["line"].as_u64().unwrap()).eq(1..=1000));
    assert!(run.err.lines().count() < 100, "the notes are capped");
    assert!(
        results(&text, "--shard 2/100", 0).iter().map(|line| line["line"].as_u64().unwrap()).eq((2..1000).step_by(100))
    );
}

#[test]
fn certificates_stay_in_their_directory_whatever_the_names() {
    let folder = Folder::new();
    let names = ["plain", "../up", "twin", "Twin", "", "a/b"];
    folder
        .write("list", names.iter().zip(1..).map(|(name, n)| json!({"name": name, "regex": "a".repeat(n)})).join("\n"));
    folder.run("batch --patterns list --certificates proofs").exits(0);
    assert_eq!(folder.path("proofs").read_dir().unwrap().count(), names.len());
    folder.run("check --regex a proofs/plain.cert").exits(0);
    folder.run("check --patterns list proofs --minimal").exits(0).says("6 minimal");
}

#[test]
fn the_time_limit_holds_for_reading_a_pattern_too() {
    let lines = results("(a|b)*a(a|b){40}\nab\n", "--time-limit 0 --max-states 1000000000", 2);
    assert!(lines[0]["error"].as_str().unwrap().contains("stopped"), "{}", lines[0]);
    assert!(lines[1]["size"].is_u64());
}
