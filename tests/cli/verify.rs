//! `verify`, and how two inputs come to share an alphabet.

use serde_json::json;

use crate::program::Folder;

#[test]
fn either_input_may_be_a_regex_and_their_order_is_kept() {
    let folder = Folder::new();
    let same = folder.run("verify --regex (ab)*a --regex a(ba)* --json").exits(0).json();
    assert_eq!([&same["equivalent"], &same["witness"]], [&json!(true), &json!(null)]);
    for (inputs, side) in [("aab.dsa --regex [ab]*ab", "second"), ("--regex [ab]*ab aab.dsa", "first")] {
        let result = folder.run(&format!("verify {inputs} --json")).exits(1).json();
        assert_eq!(result, json!({"equivalent": false, "witness": ["a", "b"], "accepted_by": side}));
    }
    let text = folder.run("verify --regex a+ --regex a*").exits(1).out;
    assert_eq!(
        text,
        "not equivalent: they differ on the empty word\n  accepted by regex 'a*'\n  rejected by regex 'a+'\n"
    );
}

#[test]
fn alphabets_are_widened_with_a_line_that_says_so() {
    let folder = Folder::new();
    assert_eq!(folder.run("verify aab.dsa --regex [ab]*aab").exits(0).err, "");
    folder.run("verify aab.dsa --regex [abc]*aab").exits(0).says("aab.dsa: the alphabets differ").says("waits through");
    folder.write("aab.dfa", folder.run("convert aab.dsa --canonical").exits(0).out);
    let rejected = folder.run("verify aab.dfa --regex [abc]*aab --json").exits(1).says("rejects 1 letter more (\"c\")");
    assert_eq!(rejected.json()["witness"], json!(["c", "a", "a", "b"]));
}

#[test]
fn a_dot_matches_the_letters_of_the_other_input() {
    let folder = Folder::new();
    folder.run("verify --regex .*a --regex [abc]*a").exits(0).says("widened");
    folder.run("verify --regex .*a --regex .*a|b{0}a").exits(0);
    folder.run("verify --regex .* --regex a*").exits(0);
    folder.write("class.dfa", "dfa\nalphabet a x1..x9\ninitial p\naccepting q\np a, x1..x9 -> q\n");
    folder.run("verify class.dfa --regex a|.").exits(0);
    folder.run("verify class.dfa --regex a").exits(1);
}

#[test]
fn it_takes_exactly_two() {
    let folder = Folder::new();
    folder.run("verify aab.dsa").refuses("expected 2 languages");
    folder.run("verify aab.dsa aab.dsa --regex a").refuses("expected 2 languages");
    folder.run("verify - -").refuses("standard input");
}
