//! `tests`.

use serde_json::json;

use crate::program::Folder;

#[test]
fn the_words_come_as_text_json_or_csv() {
    let folder = Folder::new();
    assert!(folder.run("tests aab.dsa").exits(0).out.ends_with("caught: 6 of 6\nreject \"\"\naccept \"aabaab\"\n"));
    let word = ["a", "a", "b", "a", "a", "b"];
    let tests = json!([{"word": [], "accepted": false}, {"word": word, "accepted": true}]);
    assert_eq!(folder.run("tests aab.dsa --json").exits(0).json()["tests"], tests);
    assert_eq!(folder.run("tests --regex (a|b)*aab --to json").exits(0).json()["tests"], tests);
    let csv = folder.run("tests aab.dsa --csv").exits(0).out;
    assert!(csv.starts_with("word,accepted,letters\n,false,[]\naabaab,true,\"[\"\"a\"\","), "{csv}");
    assert!(folder.run("tests aab.dsa -o words.CSV").exits(0).out.starts_with("# 2 words, 6 letters"));
    assert_eq!(folder.read("words.CSV"), csv);
    assert_eq!(folder.run("tests aab.dsa --canonical --json").exits(0).json()["fired"], 8);
    folder.run("tests aab.dsa --json --csv").refuses("--csv");
    folder.run("tests aab.dsa -o aab.dsa").exits(2);
}

#[test]
fn awkward_letters_stay_what_they_are() {
    let folder = Folder::new();
    folder.write(
        "odd.dsa",
        "dsa\nalphabet \"=1\" \"a b\" k1..k9\ninitial p\naccepting q\np \"=1\", \"a b\" -> q\nq k1..k9 -> q\n",
    );
    let text = folder.run("tests odd.dsa").exits(0).out;
    assert!(text.contains("accept [\"a b\"]\n") && text.contains("\"k1\"]\n"), "{text}");
    assert!(folder.run("tests odd.dsa --csv").exits(0).out.contains("\n'=1"));
    for test in folder.run("tests odd.dsa --json").json()["tests"].as_array().unwrap() {
        folder.run(&format!("run odd.dsa --list '{}'", test["word"])).exits(i32::from(test["accepted"] == false));
    }
}

#[test]
fn a_search_that_is_stopped_still_gives_words() {
    let folder = Folder::new();
    let outcome = folder.run("tests --regex (a|b)*aab --time-limit 0 --json").exits(3).says("not proved minimal");
    assert!(outcome.json()["tests"].as_array().unwrap().len() >= 2);
}
