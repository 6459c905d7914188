//! What cannot be honoured is refused, never ignored.

use dsamin::Encoding;
use dsamin::{Options, all_minimal, certificate, families, fewest_states};

use crate::program::Folder;
use crate::samples::using;

#[test]
fn commands_refuse_before_they_write() {
    let folder = Folder::new();
    for flag in ["--external solver", "--encoding direct"] {
        for (command, other) in [("minimize", "--certificate"), ("batch", "--certificates")] {
            folder.run(&format!("{command} aab.dsa {other} proof -o out {flag}")).refuses(&format!("with {other}:"));
        }
        folder.run(&format!("derive aab.dsa {flag}")).refuses("with derive:");
        folder.pipe("p td 2 1\n1 2\n", &format!("cover - --plain {flag}")).refuses("for a plain vertex cover");
    }
    for (arguments, cause) in [
        ("batch aab.dsa --external solver --encoding direct", "--external cannot be used with --encoding direct"),
        ("encode aab.dsa --external solver", "--external cannot be used with encode"),
        ("encode aab.dsa --to dimacs", "give --size"),
        ("encode aab.dsa --encoding direct --depth 2", "no open nodes"),
        ("encode -e '(a|b)*a(a|b){5}c(a|b)*|(ab|ba|aa)*' --depth 99 --max-memory 1M", "too large"),
        ("minimize aab.dsa --external ''", "names no program"),
        ("minimize aab.dsa --external 'solver \"{}'", "closing quote"),
        ("minimize aab.dsa --external 'solver {} | tee log'", "no shell runs"),
        ("minimize aab.dsa --external ./absent", "cannot run the external solver \"./absent\""),
    ] {
        folder.run(&format!("{arguments} -o out")).refuses(cause);
    }
    assert!(!folder.path("out").exists() && !folder.path("proof").exists());
    folder.run("encode aab.dsa --json").refuses("add -o FILE");
    folder.run("encode aab.dsa -o absent/f.wcnf").refuses("absent/f.wcnf");
}

#[test]
fn the_library_refuses_too() {
    let mut external = Options::default();
    external.external = Some("solver".parse().unwrap());
    let dfa = families::m_star(3, &external.limits).unwrap();
    for (options, setting) in
        [(external, "`Options::external`"), (using(Encoding::Direct), "`Options::encoding = direct`")]
    {
        let refusals = [
            certificate::minimize(&dfa, &options).err(),
            all_minimal(&dfa, 1, &options).err(),
            fewest_states(&dfa, &options).err(),
        ];
        assert!(refusals.into_iter().all(|refusal| refusal.unwrap().cause().starts_with(setting)));
    }
}
