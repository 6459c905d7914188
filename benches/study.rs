//! The measurements behind `docs/study.md`, as CSV: one row for each file given, or with no files
//! one for each small language. `benches/study.py` runs this and writes the page's tables.

use std::path::PathBuf;
use std::time::Duration;

use dsamin::combine::{Operation, combine};
use dsamin::comparison::compare;
use dsamin::{Alphabet, Dfa, Letter, Options, Result, State, all_minimal, fewest_states, formats};
use itertools::Itertools;
use serde::Serialize;

/// For each number of letters, the most states of a small language's canonical DFA.
const SMALL: [(usize, usize); 3] = [(1, 8), (2, 4), (3, 3)];

const SECONDS_PER_SEARCH: u64 = 2;

/// A figure is left out unless it is proved.
#[derive(Serialize)]
struct Row {
    name: String,
    letters: u64,
    states: usize,
    dfa: u64,
    trim: u64,
    dga: Option<u64>,
    derived: Option<u64>,
    minimum: Option<u64>,
    is_unique: Option<bool>,
    complement: Option<u64>,
    states_of_minimum: usize,
    fewest_states: Option<usize>,
}

fn measure(name: String, dfa: &Dfa, options: &Options) -> Result<Row> {
    let sizes = compare(dfa, options)?;
    let [dga, derived, minimum] =
        [sizes.smallest_dga, sizes.derived_dsa, sizes.minimal_dsa].map(|figure| figure.proved.then_some(figure.size));
    let minima = all_minimal(dfa, 1, options)?;
    let complement = combine(Operation::Complement, &[&dfa.clone().into()], options)?;
    let fewest = fewest_states(dfa, options)?;
    Ok(Row {
        name,
        letters: dfa.alphabet().size(),
        states: sizes.complete_dfa.states,
        dfa: sizes.complete_dfa.size,
        trim: sizes.trim_dfa.size,
        dga,
        derived,
        minimum,
        is_unique: (minima.is_complete || minima.exceeds_limit).then_some(minima.is_complete),
        complement: complement.is_optimal().then_some(complement.lower_bound),
        states_of_minimum: sizes.minimal_dsa.states,
        fewest_states: fewest.is_optimal().then_some(fewest.lower_bound),
    })
}

/// Whether the table's states first occur as targets in their own order, each before its row.
fn is_breadth_first(table: &[usize], letters: usize) -> bool {
    let mut reached = 1;
    table.iter().enumerate().all(|(entry, &target)| {
        let is_in_order = entry / letters < reached && target <= reached;
        reached = reached.max(target + 1);
        is_in_order
    })
}

/// Each language whose canonical DFA has this shape, once, named by its rows; `*` marks accepting states.
fn for_each_language(letters: usize, states: usize, mut visit: impl FnMut(String, &Dfa) -> Result<()>) -> Result<()> {
    let alphabet = Alphabet::new(('a'..='z').take(letters))?;
    let tables = (0..states * letters).map(|entry| 0..states.min(entry + 2)).multi_cartesian_product();
    for table in tables.filter(|table| is_breadth_first(table, letters)) {
        for accepting in (0..states).map(|_| [false, true]).multi_cartesian_product() {
            let row = |(row, &accepts): (&[usize], &bool)| row.iter().join("") + if accepts { "*" } else { "" };
            let name = table.chunks(letters).zip(&accepting).map(row).join(" ");
            let mut dfa = Dfa::new(alphabet.clone(), State::new(0), accepting)?;
            for (entry, &target) in table.iter().enumerate() {
                dfa.add_transition(State::new(entry / letters), Letter::new(entry % letters), State::new(target))?;
            }
            if dfa.canonical().state_count() == states {
                visit(name, &dfa)?;
            }
        }
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut options = Options::default();
    options.time_limit = Some(Duration::from_secs(SECONDS_PER_SEARCH));
    let mut output = csv::Writer::from_writer(std::io::stdout().lock());
    let mut write =
        |name, dfa: &Dfa| Ok(output.serialize(measure(name, dfa, &options)?).map_err(std::io::Error::from)?);
    let files: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    for file in &files {
        let automaton = formats::read_file(file, &Default::default())?.automaton;
        write(
            file.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            &*automaton.to_dfa(&options.limits)?,
        )?;
    }
    for (letters, most_states) in SMALL.into_iter().filter(|_| files.is_empty()) {
        (1..=most_states).try_for_each(|states| for_each_language(letters, states, &mut write))?;
    }
    Ok(output.flush()?)
}
