//! What holds for every command with a given flag.

use crate::program::Folder;

const SEARCHES: [&str; 12] = [
    "minimize aab.dsa",
    "minimize aab.dsa --all",
    "minimize aab.dsa --objective states",
    "minimize aab.dsa --certificate proof",
    "decide aab.dsa -k 10",
    "combine star aab.dsa",
    "batch aab.dsa",
    "tests dfa.txt",
    "compare aab.dsa",
    "derive dfa.txt",
    "encode aab.dsa -o formula.wcnf",
    "cover edge.gr",
];

fn with_inputs() -> Folder {
    let folder = Folder::new();
    folder.write("dfa.txt", include_str!("../../instances/paper/m-star-10.dfa"));
    folder.write("edge.gr", "p td 2 1\n1 2\n");
    folder
}

#[test]
fn every_search_gives_statistics_on_request() {
    let folder = with_inputs();
    for command in SEARCHES {
        let plain = folder.run(&format!("{command} --json")).exits(0).json();
        let mut full = folder.run(&format!("{command} --json --stats")).exits(0).json();
        let statistics = full.as_object_mut().unwrap().remove("statistics").expect(command);
        assert_eq!(full, plain);
        let engine = statistics[0]["engine"].as_str().expect(command);
        let run = folder.run(&format!("{command} --stats")).exits(0);
        assert!((run.out + &run.err).contains(&format!("{engine}: ")), "{command}");
    }
    folder.run("batch aab.dsa --csv --stats").refuses("JSON Lines");
}

#[test]
fn messages_name_flags_and_never_fields() {
    let folder = with_inputs();
    folder.run("batch aab.dsa --certificates proofs").exits(0);
    for command in SEARCHES.into_iter().chain(["check aab.dsa proofs", "batch aab.dsa --csv", "batch aab.dsa --json"]) {
        let run = folder.run(&format!("{command} --max-file-size 9")).exits(2);
        let text = run.out + &run.err;
        assert!(text.contains("--max-file-size") && !text.contains("::"), "{command}: {text}");
    }
}

#[test]
fn an_alphabet_that_looks_like_a_class_gets_a_note() {
    let run = |letters| Folder::new().run(&format!("minimize aab.dsa --alphabet '{letters}'")).exits(0);
    for (letters, class) in [("ascii", "ascii"), ("[a-z]", "'[a-z]'"), (r"\d", r"'\d'"), ("DIGITS", "'[0-9]'")] {
        run(letters).says(&format!("--alphabet-class {class}"));
    }
    for letters in ["a-z", "xyz", "[]", "ascii,", r#"["[", "]"]"#] {
        assert_eq!(run(letters).err, "");
    }
}

#[test]
fn a_drawing_can_hide_the_dead_state() {
    let folder = Folder::new();
    for command in ["convert --canonical", "minimize", "decide -k 99"] {
        let drawing = |flag| folder.run(&format!("{command} --regex a*|b --to svg {flag}")).exits(0).out;
        assert!(drawing("--hide-dead").contains("Not shown") && !drawing("").contains("Not shown"), "{command}");
    }
    folder.run("minimize aab.dsa --hide-dead").exits(0).says("is for drawings");
    folder.run("minimize aab.dsa --all --to html").refuses("one picture");
}

#[test]
fn a_hint_names_a_flag_of_the_command_at_hand() {
    let folder = Folder::new();
    folder.write("list.txt", "error\nfail(ed)?\n");
    folder.run("minimize").refuses("--regex");
    folder.run("minimize (a|b)*a").refuses("for a regex use --regex");
    assert!(!folder.run("minimize absent.dsa").exits(2).err.contains("--regex"));
    folder.run("minimize list.txt").refuses("use --keywords, for a regex a line --regex-file");
    folder.run("batch list.txt --json").exits(2).says("use --from keywords, for a regex a line --patterns");
    folder.run("batch list.txt --from regex").exits(0).says("--patterns");
}

#[test]
fn a_space_among_the_letters_can_be_seen() {
    let folder = Folder::new();
    folder.run("convert --regex 'a .'").exits(0).says(r#"{" " a}"#);
    let moves = folder.run("run --regex 'a ' --alphabet open, --list '[\"a\", \" \"]'").exits(0).out;
    assert!(moves.contains(r#"[" "]"#), "{moves}");
}
