//! Imports run one way: between the folders of `docs/code.md` in its order, and at any depth without a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use regex_automata::meta::Regex;

/// A module's path below the crate's root.
type Module = Vec<String>;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| files_under(entry.unwrap().path())).collect()
}

/// The code of each module, without comments and unit tests.
fn modules() -> BTreeMap<Module, String> {
    let source = root().join("src");
    let files = files_under(source.clone()).into_iter().filter(|file| file.extension().is_some_and(|end| end == "rs"));
    let entry = |file: PathBuf| {
        let path = file.strip_prefix(&source).unwrap().with_extension("");
        let module = path.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod").collect();
        let text = fs::read_to_string(&file).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        (module, code.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n"))
    };
    let is_code = |(module, _): &(Module, String)| !["lib", "main", "tests"].contains(&&**module.last().unwrap());
    files.map(entry).filter(is_code).collect()
}

/// Each path of the tree that `text` starts with, such as `a::{b, c::d}`, and what is left of the text.
fn paths_of(text: &str) -> (Vec<Module>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut paths = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (more, after) = paths_of(rest);
            paths.extend(more);
            rest = after[after.find([',', '}']).unwrap()..].trim_start_matches(',');
        }
        return (paths, &rest.trim_start()[1..]);
    }
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    let (tails, rest) = rest.strip_prefix("::").map_or((vec![Vec::new()], rest), paths_of);
    (tails.into_iter().map(|tail| [vec![name.to_owned()], tail].concat()).collect(), rest)
}

fn absolute(from: &Module, path: &[String]) -> Module {
    let mut module = from.clone();
    for part in path {
        match &**part {
            "crate" => module.clear(),
            "super" => _ = module.pop(),
            "self" => {}
            _ => module.push(part.clone()),
        }
    }
    module
}

/// The file that defines what a path names, through any re-exports.
fn definition(modules: &BTreeMap<Module, String>, path: &[String]) -> Option<Module> {
    let length = (1..=path.len()).rfind(|&length| modules.contains_key(&path[..length]))?;
    let module = path[..length].to_vec();
    let uses = modules[&module].match_indices("use ").flat_map(|(at, _)| paths_of(&modules[&module][at + 4..]).0);
    let mut origins = uses.filter(|used| used.last() == path.get(length)).map(|used| absolute(&module, &used));
    origins.find(|origin| origin.len() > length + 1).map_or(Some(module.clone()), |origin| definition(modules, &origin))
}

/// Every pair of a file and another that it imports from. A re-export is no import.
fn imports() -> BTreeSet<(Module, Module)> {
    let modules = modules();
    let start = Regex::new(r"(?:pub(?:\([^)]*\))? use [^;]*;)|(?:\bin )?\b[a-z_0-9]+::").unwrap();
    let mut imports = BTreeSet::new();
    for (module, code) in &modules {
        for found in start.find_iter(code).filter(|found| !code[..found.start()].ends_with("::")) {
            for path in paths_of(&code[found.start()..]).0 {
                let target = definition(&modules, &absolute(module, &path));
                imports.extend(target.filter(|target| target != module).map(|target| (module.clone(), target)));
            }
        }
    }
    imports
}

/// What is left when everything that imports nothing, or that nothing imports, has been taken away.
fn circles(mut edges: BTreeSet<(Module, Module)>) -> Vec<String> {
    loop {
        let (sources, targets): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
        let before = edges.len();
        edges.retain(|(from, to)| targets.contains(from) && sources.contains(to));
        if edges.len() == before {
            return edges.iter().map(|(from, to)| format!("{} -> {}", from.join("::"), to.join("::"))).collect();
        }
    }
}

#[test]
fn a_folder_imports_only_from_those_listed_before_it() {
    let page = fs::read_to_string(root().join("docs/code.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| `src/`")).skip(2).take_while(|row| !row.is_empty());
    let order: Vec<&str> = rows.map(|row| row.split('`').nth(1).unwrap()).collect();
    let rank = |module: &Module| order.iter().position(|&listed| listed == module[0]).expect("not on the map");
    let imports = imports();
    assert!(imports.iter().any(|(from, to)| from[0] == "solve" && to.join("::") == "automata::dfa"));
    for (from, to) in &imports {
        assert!(rank(to) <= rank(from), "{from:?} imports from {to:?}");
    }
}

#[test]
fn no_files_or_folders_import_in_a_circle() {
    // An import counts between the two children of the deepest folder that holds both ends.
    let siblings = |(from, to): (Module, Module)| {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        (from[..from.len().min(shared + 1)].to_vec(), to[..to.len().min(shared + 1)].to_vec())
    };
    let mut by_depth: BTreeMap<usize, BTreeSet<_>> = BTreeMap::new();
    for (from, to) in imports().into_iter().map(siblings) {
        by_depth.entry(from.len().max(to.len())).or_default().insert((from, to));
    }
    let circles: Vec<String> = by_depth.into_values().flat_map(circles).collect();
    assert!(circles.is_empty(), "these imports lie on or between circles:\n{}", circles.join("\n"));
}

#[test]
fn the_library_names_no_flag_of_the_command_line() {
    let flag = Regex::new(r#"[ "(`]--[a-z]{2}"#).unwrap();
    let library = modules().into_iter().filter(|(module, _)| module[0] != "cli");
    let naming: Vec<String> =
        library.filter(|(_, code)| flag.is_match(code)).map(|(name, _)| name.join("::")).collect();
    assert!(naming.is_empty(), "these should mention a `Setting`:\n{}", naming.join("\n"));
}
