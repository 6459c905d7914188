//! The flags that give a language, on the command line.

use crate::program::Folder;

const FLAGS: [&str; 6] = ["--match", "--regex-file", "--keywords", "--syntax", "--alphabet-class", "--merge-letters"];

#[test]
fn a_command_that_takes_a_regex_takes_all_its_flags() {
    let (folder, mut count) = (Folder::new(), 0);
    let help = folder.run("--help").out;
    for command in help.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()) {
        let is_name = !command.is_empty() && command.chars().all(|c| c.is_ascii_lowercase());
        let help = if is_name { folder.run(&format!("{command} --help")).out } else { continue };
        if help.contains("--regex <") {
            assert!(FLAGS.iter().all(|flag| help.contains(flag)), "{command}");
            count += 1;
        }
    }
    assert!(count >= 9, "{count}");
}

#[test]
fn lists_stand_where_a_file_does() {
    let folder = Folder::new();
    folder.write("words", "aab\r\n");
    folder.write("regexes", "a{2}b\nb(?<!b)\n");
    assert_eq!(folder.run("minimize --keywords words --match ends --json").exits(0).json()["size"], 10);
    folder.run("verify aab.dsa --keywords words --match ends").exits(0);
    folder.run("verify --regex-file regexes --keywords words").exits(0);
    assert_eq!(folder.run("verify --keywords words aab.dsa --json").exits(1).json()["accepted_by"], "second");
    folder.pipe("b\nab\n", "run --keywords - ab").exits(0);
    folder.run("minimize --keywords words --certificate c").exits(0);
    folder.pipe("aab", "verify - --keywords -").refuses("only one language");
    folder.run("minimize --keywords words --regex a").refuses("cannot be used with");
    folder.run("minimize aab.dsa --keywords words").refuses("either FILE or --regex");
    folder.run("minimize aab.dsa --match ends").refuses("--match applies to");
    folder.run("minimize --keywords missing").refuses("missing");
}

#[test]
fn a_search_is_read_again_over_the_other_languages_letters() {
    let folder = Folder::new();
    folder.write("words", "a\n");
    folder.run("verify --keywords words --regex [bc]*a --match contains").exits(0).says("widened");
    folder.write("log.dfa", "dfa\ninitial p\naccepting q\np open -> q\nq open -> q\np close -> p\nq close -> p\n");
    folder.run("verify log.dfa --regex .*open --syntax events").exits(0);
    folder.run("verify log.dfa --regex .*open").exits(1).says("--syntax events");
}

#[test]
fn letters_merge_only_if_no_language_tells_them_apart() {
    let folder = Folder::new();
    folder.run("verify --regex [0-9]+ --regex ([0-4]|[5-9])+ --merge-letters").exits(0);
    let differ = folder.run("verify --regex [0-9] --regex [0-6]|[7-9]{2} --merge-letters --json").exits(1).json();
    assert_eq!(differ["witness"], serde_json::json!(["[7-9]"]));
    folder.run("minimize --regex x[0-9]+ --merge-letters -o merged.dsa").exits(0);
    folder.run("verify merged.dsa --regex x[0-9]+ --merge-letters").exits(0);
    folder.run("verify merged.dsa --regex x[0-9]* --merge-letters").exits(1);
}
