//! `decode` on solvers' output in each dialect, and on output that is wrong.

use itertools::Itertools;
use serde_json::json;

use crate::program::Folder;
use crate::samples::varisat;

/// A folder with `f.cnf` and `f.wcnf` for the words that end in aab, and the literals of an optimal model of both.
fn solved() -> (Folder, Vec<i32>) {
    let folder = Folder::new();
    folder.run("encode aab.dsa --size 10 -o f.cnf").exits(0);
    folder.run("encode aab.dsa -o f.wcnf").exits(0);
    let answer = varisat(folder.read("f.cnf").as_bytes());
    let literals = answer.split_whitespace().filter_map(|word| word.parse().ok()).filter(|&literal| literal != 0);
    (folder, literals.collect())
}

#[test]
fn every_dialect_gives_the_same_dsa() {
    let (folder, model) = solved();
    let (list, bits) = (model.iter().join(" "), model.iter().map(|&literal| u8::from(literal > 0)).join(""));
    let named =
        model.iter().map(|literal| format!("{}x{}", if *literal < 0 { "-" } else { "" }, literal.abs())).join(" ");
    let plain = format!("s SATISFIABLE\nv {list} 0\n");
    let expected = folder.pipe(&plain, "decode f.cnf - --json").exits(0).json();
    assert_eq!((&expected["size"], &expected["lower_bound"]), (&json!(10), &json!(null)));
    for output in [
        format!("c a log\nv {list}\ns SATISFIABLE\n").into_bytes(),
        format!("s SATISFIABLE\nv {}\nv 0\n", model.iter().join("\nv ")).into_bytes(),
        format!("s SATISFIABLE\nv {named}\n").into_bytes(),
        format!("v {}\nv {bits}\ns SATISFIABLE\n", "0".repeat(bits.len())).into_bytes(),
        format!("SAT\n{list} 0\n").into_bytes(),
        format!("\u{feff}\n{}", plain.replace('\n', "\r\n\r\n")).into_bytes(),
        format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        assert_eq!(folder.pipe(&output, "decode f.cnf - --json").exits(0).json(), expected);
    }
}

#[test]
fn a_claim_is_passed_on_as_a_claim() {
    let (folder, model) = solved();
    let optimum = format!("o 10\ns OPTIMUM FOUND\nv {}\n", model.iter().join(" "));
    assert!(folder.pipe(&optimum, "decode f.wcnf -").exits(0).out.contains("taken on trust"));
    folder.run("encode aab.dsa --size 9 -o nine.cnf").exits(0);
    for (formula, output, status, answer) in [("f.wcnf", &*optimum, 0, "yes"), ("nine.cnf", "s UNSATISFIABLE", 1, "no")]
    {
        let result = folder.pipe(output, &format!("decode {formula} - --json")).exits(status).json();
        assert_eq!(
            json!([result["answer"], result["lower_bound"], result["lower_bound_on_trust"]]),
            json!([answer, 10, true])
        );
    }
    assert_eq!(folder.pipe("s UNKNOWN", "decode f.cnf - --json").exits(3).json()["answer"], "unknown");
}

#[test]
fn a_model_with_an_open_node_is_no_dsa() {
    let folder = Folder::new();
    folder.run("encode aab.dsa --depth 1 --size 9 -o f.cnf").exits(0).says("relaxation");
    assert!(folder.pipe(varisat(folder.read("f.cnf").as_bytes()), "decode f.cnf -").exits(3).out.contains("open node"));
}

#[test]
fn wrong_output_is_refused() {
    let (folder, model) = solved();
    let false_cost = format!("o 9\ns OPTIMUM FOUND\nv {}\n", model.iter().join(" "));
    for (output, cause) in [
        ("", "printed nothing"),
        ("Segmentation fault", "neither a verdict"),
        ("s PERHAPS", "standard input:1:3: this is no verdict"),
        ("s OPTIMUM FOUND", "no model"),
        ("s SATISFIABLE\nv 1 two", "standard input:2:5: expected a literal"),
        ("s SATISFIABLE\nv 1 2 -1", "both true and false"),
        ("s SATISFIABLE\nv 11", "2 values"),
        ("s SATISFIABLE\nv -1 0", "breaks this constraint"),
        ("s UNSATISFIABLE", "has a model"),
        (&false_cost, "its model costs 10"),
    ] {
        folder.pipe(output, "decode f.wcnf -").refuses(cause);
    }
    // With all four classes kept, the fifth variable is a node that no label needs.
    folder.run("encode aab.dsa --depth 3 -o deep.wcnf").exits(0);
    folder.pipe("s OPTIMUM FOUND\nv 1 2 3 4 5 0", "decode deep.wcnf -").refuses("but there is a DSA");
}

#[test]
fn a_damaged_formula_is_refused() {
    let (folder, model) = solved();
    folder.write("model", format!("s SATISFIABLE\nv {} 0\n", model.iter().join(" ")));
    let formula = folder.read("f.cnf");
    for (damaged, cause) in [
        (formula.lines().filter(|line| !line.starts_with('c')).join("\n"), "comments were removed"),
        (formula.replace("dsamin-formula 1", "dsamin-formula 2"), "later version"),
        (formula.lines().dropping_back(1).join("\n"), "cut off"),
        (formula.replace("c var 2 ", "c var 7 "), "the name of variable 2"),
        (formula.replace("kept(0)", "kept(99)"), "was it edited"),
        (formula.replace("c size 10", "c size 9"), "was it edited"),
    ] {
        folder.pipe(damaged, "decode - model").refuses(cause);
    }
    folder.run("decode f.cnf model --max-file-size 100").refuses("--max-file-size");
    folder.run("decode model f.cnf").refuses("model: this is no formula");
    folder.run("decode - -").refuses("only one");
}
