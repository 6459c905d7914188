//! The direct encoding against the lazy one, the known minima and brute force.

use dsamin::Encoding;
use dsamin::{Answer, decide};

use crate::brute_force::smallest_dsas;
use crate::program::Folder;
use crate::samples::{in_project, paper, sampled, using};
use crate::support::{dfa, each_backend, proved};

#[test]
fn agrees_on_the_papers_small_examples_under_each_back_end() {
    for mut options in each_backend() {
        options.encoding = Encoding::Direct;
        for sample in paper(17) {
            assert_eq!(proved(&sample.language, &options).dsa.size(), sample.minimum, "{:?}", sample.language);
        }
    }
}

#[test]
fn agrees_on_sampled_languages() {
    for sample in sampled(150, 18) {
        let found = proved(&sample.language, &using(Encoding::Direct));
        assert_eq!(found.dsa.size(), sample.minimum, "{:?}", sample.language);
    }
}

#[test]
fn agrees_with_brute_force_on_every_language_with_a_tiny_dsa() {
    for (letters, size) in [(1, 9), (2, 8), (3, 6)] {
        for (language, dsas) in smallest_dsas(letters, size) {
            assert_eq!(proved(&language, &using(Encoding::Direct)).dsa.size(), dsas[0].size(), "{language:?}");
        }
    }
}

#[test]
fn decides_on_both_sides_of_the_minimum() {
    for sample in sampled(20, 14) {
        for size in [0, sample.minimum - 1, sample.minimum, sample.minimum + 3, u64::MAX] {
            let answer = decide(&dfa(&sample.language), size, &using(Encoding::Direct)).unwrap().answer;
            let expected = if size < sample.minimum { Answer::No } else { Answer::Yes };
            assert_eq!(answer, expected, "{size} for {:?}", sample.language);
        }
    }
}

#[test]
fn the_searching_commands_take_the_flag() {
    let folder = Folder::new();
    folder.write("class.dfa", "dfa\nalphabet a p1..p3\ninitial s\naccepting t\ns a -> t\nt p1..p3 -> t\n");
    for command in
        ["minimize aab.dsa", "minimize class.dfa", "batch aab.dsa", "combine reversal -e ab", "minimize -e ''"]
    {
        let direct = folder.run(&format!("{command} --encoding direct --json -v")).exits(0);
        let lazy = folder.run(&format!("{command} --json")).exits(0).json();
        assert_eq!(direct.json()["size"], lazy["size"], "{command}");
        assert!(lazy["size"] == 1 || direct.err.contains("direct encoding for size"), "{direct:?}");
    }
    folder.run("decide aab.dsa --size 9 --encoding direct").exits(1);
}

#[test]
fn a_limit_gives_a_refusal_or_the_bounds() {
    let folder = Folder::new();
    folder.run("minimize -e '(a|b)*a(a|b){9}' --encoding direct").refuses("too large");
    folder.run("encode aab.dsa --encoding direct --size 18446744073709551615").refuses("too large");
    for (limit, warning) in [("--max-memory 600K", "too large"), ("--time-limit 0", "")] {
        let run = folder.run(&format!("minimize aab.dsa --encoding direct --json -o best.dsa {limit}"));
        assert_eq!(run.exits(3).says(warning).json()["status"], "bounded");
        folder.run("verify best.dsa aab.dsa").exits(0);
    }
}

#[test]
fn the_golden_formula_is_unchanged() {
    let folder = Folder::new();
    let text = folder.run("encode --regex 'b*a+b' --encoding direct --size 6").exits(0).out;
    let golden = in_project("encodings/golden/first-ab-6.cnf");
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        std::fs::write(&golden, &text).unwrap();
    }
    assert_eq!(text, std::fs::read_to_string(golden).unwrap().replace("\r\n", "\n"));
}
