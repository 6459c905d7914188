//! Help, completions and man pages.

use crate::program::Folder;

fn commands(folder: &Folder) -> Vec<String> {
    let help = folder.run("--help").exits(0).out;
    let lines = help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = lines.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let names: Vec<String> = names.filter(|&name| name != "help").map(str::to_owned).collect();
    assert!(names.contains(&"minimize".to_owned()), "{help}");
    names
}

#[test]
fn every_command_has_an_example_a_man_page_and_completions() {
    let folder = Folder::new();
    folder.run("man -o pages").exits(0);
    assert_eq!(folder.run("man").exits(0).out, folder.read("pages/dsamin.1"));
    let scripts = ["bash", "zsh", "fish"].map(|shell| folder.run(&format!("completions {shell}")).exits(0).out);
    for name in commands(&folder) {
        let help = folder.run(&format!("{name} --help")).exits(0).out;
        let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("dsamin {name}")), "{name} has no example");
        assert_eq!(folder.run(&format!("man {name}")).exits(0).out, folder.read(&format!("pages/dsamin-{name}.1")));
        assert!(scripts.iter().all(|script| script.contains(&name)), "{name}");
    }
    folder.run("man nothing").refuses("no command");
}
