//! Which jobs the results of an earlier run belong to.

use std::cell::LazyCell;
use std::path::Path;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::jobs::{Entry, Label, Part};
use super::record::Verdict;
use crate::cli::common::FileId;

/// The verdict on each job that needs no more work, under the label that it has in this run.
pub type Finished = FxHashMap<Label, Verdict>;

/// Results that belong to none of the entries are left out.
pub fn assign(stored: Vec<(Label, Verdict)>, entries: &[Entry]) -> Finished {
    if stored.is_empty() {
        return Finished::default();
    }
    let labels: FxHashSet<Label> = entries.iter().map(|entry| entry.label()).collect();
    let by_name = labels.iter().into_group_map_by(|label| label.name.as_str());
    let by_file = LazyCell::new(|| {
        let identify = |entry: &Entry| match entry {
            Entry::File(path) => Some((FileId::of(path)?, entry.label().name)),
            Entry::Pattern(..) => None,
        };
        entries.iter().filter_map(identify).collect::<FxHashMap<_, _>>()
    });
    let file = |name: &str, part| {
        let same = || by_file.get(&FileId::of(Path::new(name))?).cloned();
        by_name.contains_key(name).then(|| name.to_owned()).or_else(same).map(|name| Label { name, part })
    };
    let current = |label: Label| match label.part {
        // Lines may have been added above a pattern, so its line counts only if its name is shared.
        Part::Line(_) => match by_name.get(label.name.as_str())?[..] {
            [only] => Some(only.clone()),
            _ => labels.get(&label).cloned(),
        },
        Part::Automaton(_) => file(&label.name, label.part),
        // CSV has the file and the number in one cell.
        Part::Whole => file(&label.name, Part::Whole).or_else(|| {
            let (name, number) = label.name.rsplit_once('#')?;
            file(name, Part::Automaton(number.parse().ok()?))
        }),
    };
    stored.into_iter().filter_map(|(label, verdict)| Some((current(label)?, verdict))).collect()
}
