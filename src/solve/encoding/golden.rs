//! The formulas in `encodings/golden` are what the code makes today.

use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;

use super::{Classes, Formula, Lit};
use crate::io::read::read_file;

/// Every root expanded, the initial class's trie to depth 2, and its lasso cuts.
fn describe(instance: &Path) -> String {
    let automaton = read_file(instance, &Default::default()).unwrap().automaton;
    let canonical = automaton.to_dfa(&Default::default()).unwrap().canonical();
    let classes = Classes::new(&canonical, true).unwrap();
    let mut formula = Formula::new(&classes, true, u64::MAX);
    classes.all().for_each(|root| formula.expand(root));
    for child in formula.tries()[0].children() {
        if formula.is_open(child) {
            formula.expand(child);
        }
    }
    formula.cut_lassos(
        0,
        &classes.all().map(|class| f64::from(u8::from(classes.is_forced(class)))).collect_vec(),
        &Default::default(),
    );
    let spell = |group: usize| match &classes.groups()[group][..] {
        single @ [_] => canonical.alphabet().spell(single),
        letters => format!("[{}]", canonical.alphabet().spell(letters)),
    };
    let (tries, mut text) = (formula.tries(), String::new());
    let name = |id| match tries[id].depth() {
        0 => format!("kept({id})"),
        _ => format!("inner({},{})", tries.root(id), tries.word(id).into_iter().map(spell).join("")),
    };
    for class in classes.all() {
        let row = classes.steps(class).map(|(group, to)| format!("{}→{to}", spell(group))).join(" ");
        writeln!(text, "class {class}: {row}{}", if classes.accepts(class) { " accepting" } else { "" }).unwrap();
    }
    for id in (0..tries.len()).filter(|&id| !tries[id].is_barred()) {
        writeln!(text, "cost {} {}{}", formula.costs()[id], name(id), if formula.is_open(id) { " open" } else { "" })
            .unwrap();
    }
    for clause in formula.clauses().since(0) {
        let literal = |lit: &Lit| format!("{}{}", if lit.is_positive() { "" } else { "¬" }, name(lit.var()));
        writeln!(text, "{}", clause.iter().map(literal).join(" ∨ ")).unwrap();
    }
    text
}

#[test]
fn lazy_formulas_are_unchanged() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for instance in ["contains-ab.dfa", "a2.dsa", "m-star-4.dfa"] {
        let text = describe(&root.join("instances/paper").join(instance));
        let golden = root.join("encodings/golden").join(instance).with_extension("lazy");
        if std::env::var_os("UPDATE_GOLDEN").is_some() {
            std::fs::write(&golden, &text).unwrap();
        }
        assert_eq!(text, std::fs::read_to_string(golden).unwrap().replace("\r\n", "\n"), "{instance}");
    }
}
