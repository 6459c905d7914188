//! `minimize` and `decide`, and through them the flags that all commands share.

use serde_json::json;

use crate::program::{ENDS_IN_AAB, Folder, Outcome, hard_dfa};

#[test]
fn json_has_the_documented_keys() {
    let result = Folder::new().run("minimize --regex (a|b)*aab --json").exits(0).json();
    assert_eq!(result["status"], "optimal");
    assert_eq!([&result["size"], &result["lower_bound"]], [10, 10]);
    assert_eq!(result["dfa"], json!({"states": 4, "size": 20}));
    assert_eq!(result["dsa"]["transitions"][0][1], json!(["a", "a", "b"]));
}

#[test]
fn every_form_of_output_pipes_back_in() {
    let folder = Folder::new();
    for form in ["", "--json", "--to json", "--to text", "-o -"] {
        let output = folder.pipe(ENDS_IN_AAB, &format!("minimize - {form}")).exits(0).out;
        assert_eq!(folder.pipe(output, "verify - aab.dsa").exits(0).err, "", "{form}");
    }
}

#[test]
fn the_dsa_under_json_is_that_of_the_json_format() {
    let folder = Folder::new();
    let class = json!({"prefix": "x", "first": 1, "last": 3});
    let odd = json!({"kind": "dfa", "alphabet": ["\"", "\\", "é\n", class], "initial": "p", "accepting": ["q"],
        "transitions": [["p", "\"", "r"], ["r", "é\n", "q"], ["q", class, "p"]]});
    let empty = json!({"kind": "dfa", "alphabet": [], "initial": "p", "accepting": [], "transitions": []});
    for input in [odd.to_string(), empty.to_string(), ENDS_IN_AAB.to_owned()] {
        let run = |flag| folder.pipe(&input, &format!("minimize - {flag}")).exits(0).json();
        assert_eq!(run("--json")["dsa"], run("--to json"));
    }
}

#[test]
fn the_summary_is_a_comment_in_text_and_on_standard_error_otherwise() {
    let folder = Folder::new();
    let text = folder.run("minimize aab.dsa").exits(0);
    assert!(
        text.out.starts_with("# optimal: size 10, proved minimal\n# 2 states + 2 transitions + total label length 6\n")
    );
    assert!(folder.run("minimize aab.dsa --to dot").exits(0).says("optimal: size 10").out.starts_with("digraph"));
}

#[test]
fn a_file_takes_the_format_of_its_extension() {
    let folder = Folder::new();
    let cases =
        [("a.svg", "<svg"), ("a.DOT", "digraph"), ("a.json", "\"kind\""), ("a.tex", "tikzpicture"), ("a", "\ndsa\n")];
    for (name, mark) in cases {
        assert!(folder.run(&format!("minimize aab.dsa -o {name}")).exits(0).out.contains("size 10"));
        assert!(folder.read(name).contains(mark), "{name}");
    }
    assert_eq!(folder.run("minimize aab.dsa -o b.json --to dot --json").exits(0).json()["size"], 10);
    assert!(folder.read("b.json").starts_with("digraph"));
    folder.run("minimize aab.dsa -o c.unknown").exits(0).says("text is written");
    folder.run("minimize aab.dsa -o aab.dsa").exits(0);
    folder.run("verify aab.dsa a.json").exits(0);
}

/// With no time limit, each of these would hang if the search came first.
#[test]
fn output_that_cannot_be_written_refuses_before_the_search() {
    let folder = Folder::new();
    folder.write("in/hard.dfa", hard_dfa());
    folder.write("old.att", "old");
    let cases = [
        ("-o missing/out.dsa", "missing/out.dsa"),
        ("-o in", "in: "),
        ("-o new/", "not the name of a file"),
        ("-o out.png", "cannot write .png"),
        ("-o old.att", "DFA"),
        ("--json --to dot", "-o FILE"),
    ];
    for (flags, cause) in cases {
        folder.run(&format!("minimize in/hard.dfa {flags}")).refuses(cause);
    }
    folder.run("minimize absent -o old.att --to text").refuses("absent");
    assert_eq!(folder.read("old.att"), "old");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn bad_input_names_the_file_the_place_and_the_cause() {
    let folder = Folder::new();
    folder.write("bad.dsa", ENDS_IN_AAB.replace("q aab -> q", "p aab -> p"));
    folder.run("minimize bad.dsa").says("bad.dsa:6:3").says("| p aab -> p").refuses("two targets");
    folder.run("minimize aab.dsa --from json").refuses("aab.dsa:1:");
    folder.run("minimize aab.dsa --regex a").refuses("either FILE or --regex");
    folder.run("minimize").refuses("FILE");
    for flags in [
        "--time-limit -1",
        "--time-limit nan",
        "--threads 0",
        "--backend z3",
        "--to x",
        "--max-memory 1X",
        "--without magic",
    ] {
        folder.run(&format!("minimize aab.dsa {flags}")).refuses("invalid value");
    }
}

#[test]
fn each_limit_names_the_flag_that_raises_it() {
    let folder = Folder::new();
    for (input, flag) in [
        ("aab.dsa", "--max-file-size"),
        ("--regex (((((a)))))", "--max-nesting"),
        ("--regex aaaaaa", "--max-states"),
        ("aab.dsa", "--max-table"),
    ] {
        folder.run(&format!("minimize {input} {flag} 3")).refuses(flag);
        folder.run(&format!("minimize {input} {flag} 1000")).exits(0);
    }
}

#[test]
fn the_alphabet_can_be_written_in_several_ways() {
    let folder = Folder::new();
    let cases: [(&str, &[&str]); 8] = [
        ("bc", &["a", "b", "c"]),
        ("a-c0-1", &["a", "b", "c", "0", "1"]),
        ("open,close", &["a", "open", "close"]),
        ("'open b-c'", &["a", "open", "b", "c"]),
        ("open,", &["a", "open"]),
        (", --alphabet ' '", &["a", ",", " "]),
        ("-+", &["a", "-", "+"]),
        (r#"'["x y", ","]'"#, &["a", "x y", ","]),
    ];
    for (value, letters) in cases {
        let result = folder.run(&format!("minimize --regex a.* --json --alphabet {value}")).exits(0).json();
        assert_eq!(result["dsa"]["alphabet"], json!(letters), "{value}");
    }
    folder.run("minimize --regex a --alphabet z-a").refuses("backwards");
    folder.pipe("0 1 open open\n1\n", "minimize - --alphabet shut").exits(0).says("--alphabet shut,");
}

#[test]
fn notes_and_logs_go_to_standard_error() {
    let folder = Folder::new();
    assert_eq!(folder.run("minimize aab.dsa").exits(0).err, "");
    folder.run("minimize --regex .*a --json").exits(0).says("note: ").json();
    folder.run("minimize aab.dsa --json -v").exits(0).says("INFO").json();
    Outcome::of(folder.command("minimize aab.dsa").env("RUST_LOG", "info").spawn().unwrap()).says("INFO");
}

#[test]
fn decide_answers_by_its_exit_status() {
    let folder = Folder::new();
    let yes = folder.run("decide aab.dsa --size 10 --json --backend varisat --without grouping,lassos").exits(0).json();
    assert_eq!(yes["answer"], "yes");
    folder.pipe(yes["dsa"].to_string(), "verify - aab.dsa").exits(0);
    let no = folder.run("decide aab.dsa --size 9 --json -o none.dsa").exits(1).json();
    assert_eq!([&no["answer"], &no["dsa"], &no["lower_bound"]], [&json!("no"), &json!(null), &json!(10)]);
    assert!(!folder.path("none.dsa").exists());
    assert!(folder.run("decide aab.dsa --size 9").exits(1).out.starts_with("# no: "));
}

#[test]
fn a_limit_gives_the_best_dsa_and_both_bounds() {
    let folder = Folder::new();
    folder.write("hard.dfa", hard_dfa());
    for limit in ["--time-limit 0", "--time-limit 0.3 --backend varisat"] {
        let result = folder.run(&format!("minimize hard.dfa --json {limit}")).exits(3).json();
        assert_eq!(result["status"], "bounded");
        assert!(result["lower_bound"].as_u64().unwrap() < result["size"].as_u64().unwrap());
        folder.pipe(result.to_string(), "verify - hard.dfa").exits(0);
    }
    let bounds = folder.run("minimize hard.dfa --json --time-limit 0").json();
    let size = bounds["lower_bound"].as_u64().unwrap().midpoint(bounds["size"].as_u64().unwrap());
    let unknown = folder.run(&format!("decide hard.dfa --size {size} --json --time-limit 0")).exits(3).json();
    assert_eq!([&unknown["answer"], &unknown["dsa"]["kind"]], ["unknown", "dsa"]);
}
