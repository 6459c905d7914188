//! What the exported formulas mean, by a solver that reads their text.

use dsamin::Encoding;
use dsamin::export::{Extent, FormulaFormat};
use serde_json::json;

use crate::program::{Folder, hard_dfa};
use crate::samples::{paper, sampled, text, varisat};

#[test]
fn dimacs_has_a_model_from_the_minimum_on() {
    for sample in paper(60).into_iter().chain(sampled(60, 45)) {
        sample.assert_threshold(Encoding::Lazy, FormulaFormat::Dimacs, varisat);
    }
    for sample in paper(13).into_iter().chain(sampled(30, 13)) {
        sample.assert_threshold(Encoding::Direct, FormulaFormat::Dimacs, varisat);
    }
}

#[test]
fn a_model_with_room_to_spare_is_a_dsa_too() {
    for sample in sampled(40, 12) {
        for &encoding in Encoding::ALL {
            let export = sample.export(encoding, FormulaFormat::Dimacs, Some(sample.minimum + 6), Extent::Closed);
            let size = sample.solve(&export, varisat).0.unwrap();
            assert!((sample.minimum..=sample.minimum + 6).contains(&size), "{:?}", sample.language);
        }
    }
}

#[test]
fn relaxations_lose_no_dsa_and_say_what_they_are() {
    let (mut open_models, mut exact_files) = (0, 0);
    for sample in sampled(40, 40) {
        for extent in [Extent::Open, Extent::Depth(0), Extent::Depth(1), Extent::Depth(3)] {
            let export = |size| sample.export(Encoding::Lazy, FormulaFormat::Dimacs, Some(size), extent);
            assert_eq!(sample.solve(&export(sample.minimum), varisat).1, None, "{:?}", sample.language);
            let below = export(sample.minimum - 1);
            let kind = if below.is_exact() { "c kind exact\n" } else { "c kind relaxation\n" };
            assert!(String::from_utf8(text(&below)).unwrap().contains(kind));
            let (size, bound) = sample.solve(&below, varisat);
            assert_eq!(size, None);
            assert!(bound.is_some() || !below.is_exact() && extent != Extent::Open, "{:?}", sample.language);
            open_models += usize::from(bound.is_none());
            exact_files += usize::from(below.is_exact());
        }
    }
    assert!(open_models > 0 && exact_files > 0);
}

#[test]
fn any_letters_survive_the_header() {
    let folder = Folder::new();
    let (long, class) = ("x y".repeat(90), json!({"prefix": "p", "first": 1, "last": 2}));
    let language = json!({"kind": "dfa", "alphabet": ["é\n*", long, class], "initial": "s", "accepting": ["t"],
        "transitions": [["s", "é\n*", "t"], ["s", long, "s"], ["s", class, "s"]]});
    folder.write("odd.json", language.to_string());
    for encoding in Encoding::ALL {
        let formula = folder.run(&format!("encode odd.json --size 6 --encoding {encoding}")).exits(0).out;
        assert!(formula.is_ascii() && formula.lines().all(|line| line.len() <= 120));
        folder.write("odd.cnf", &formula);
        folder.pipe(varisat(formula.as_bytes()), "decode odd.cnf - -o found.json").exits(0);
        folder.run("verify found.json odd.json").exits(0);
    }
}

#[test]
fn short_opb_lacks_only_the_end_of_the_first_line() {
    let folder = Folder::new();
    for flags in ["", "--size 9"] {
        let encode = |format| folder.run(&format!("encode aab.dsa --to {format} {flags}")).exits(0).out;
        let (full, short) = (encode("opb"), encode("opb-short"));
        let (start, rest) = full.split_once(" #equal= 0 intsize= ").unwrap();
        assert!(start.starts_with("* #variable= ") && !start.contains('\n'));
        let rest = rest.split_once('\n').unwrap().1.replace("* format opb\n", "* format opb-short\n");
        assert_eq!(short, format!("{start}\n{rest}"));
        folder.write("short.opb", short);
        folder.pipe("s UNKNOWN\n", "decode short.opb -").exits(3);
    }
}

#[test]
fn the_format_follows_the_flag_the_extension_or_the_size() {
    let folder = Folder::new();
    for (flags, format) in [
        ("-o f.OPB", "opb"),
        ("-o f.cnf -k 10", "dimacs"),
        ("-o f.wcnf -k 10", "wcnf"),
        ("-o f.wcnf --to opb", "opb"),
        ("-o f -k 10", "dimacs"),
        ("-o f", "wcnf"),
    ] {
        let summary = folder.run(&format!("encode aab.dsa --json {flags}")).exits(0).json();
        assert_eq!((&summary["format"], &summary["kind"]), (&json!(format), &json!("exact")));
        let formula = folder.read(flags.split(' ').nth(1).unwrap());
        assert!(formula.contains(&format!(" format {format}\n")));
        assert_eq!(summary["variables"], formula.lines().filter(|line| line[1..].starts_with(" var ")).count());
    }
}

#[test]
fn a_stopped_search_leaves_a_relaxation() {
    let folder = Folder::new();
    folder.write("hard.dfa", hard_dfa());
    let run = folder.run("encode hard.dfa --time-limit 0 -o hard.wcnf --json").exits(3).says("was stopped");
    assert_eq!(run.json()["kind"], "relaxation");
    assert!(folder.read("hard.wcnf").contains("The optimum is a lower bound"));
}
