//! Imports run one way, in the order of the table in `docs/code.md`.

use std::fs;
use std::path::{Path, PathBuf};

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| files_under(entry.unwrap().path())).collect()
}

#[test]
fn a_module_imports_only_from_those_listed_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let page = fs::read_to_string(root.join("docs/code.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| `src/`")).skip(1).take_while(|row| !row.is_empty());
    let order: Vec<&str> = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect();
    let rank = |name: &str| order.iter().position(|&listed| listed == name);
    for file in files_under(root.join("src")) {
        let module = Path::new(file.strip_prefix(root).unwrap().iter().nth(1).unwrap()).file_stem().unwrap();
        if module == "lib" || module == "main" {
            continue;
        }
        let own = rank(module.to_str().unwrap()).unwrap_or_else(|| panic!("{module:?} is not on the map"));
        let text = fs::read_to_string(&file).unwrap();
        let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        for path in code.flat_map(|line| line.split("crate::").skip(1)) {
            let name = path.split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap();
            let is_type = name.starts_with(char::is_uppercase);
            assert!(is_type || rank(name).is_some_and(|used| used <= own), "{} uses crate::{path}", file.display());
        }
    }
}
