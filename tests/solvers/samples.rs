//! Languages with their minima, and a SAT solver that reads the exported text by itself.

use std::path::{Path, PathBuf};

use dsamin::Encoding;
use dsamin::export::{Decoded, Export, Extent, Finding, FormulaFormat, Request, decode, encode};
use dsamin::formats::read_file;
use dsamin::{Dfa, Limits, Options, Technique};
use itertools::Itertools;

use crate::brute_force::Table;
use crate::support::{Seeded, dfa, minimum, model, proved, table};

pub struct Sample {
    pub language: Table,
    pub dfa: Dfa,
    pub minimum: u64,
}

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The paper's examples whose minimum, as another program computed it, is at most `most`.
pub fn paper(most: u64) -> Vec<Sample> {
    let rows = std::fs::read_to_string(in_project("instances/minima.tsv")).unwrap();
    let sample = |row: &str| {
        let cells = row.split('\t').collect_vec();
        let automaton = read_file(in_project("instances").join(cells[6]), &Default::default()).unwrap().automaton;
        let dfa = automaton.to_dfa(&Limits::default()).unwrap().into_owned();
        Sample { language: table(&dfa), dfa, minimum: cells[4].parse().unwrap() }
    };
    let samples = rows.lines().skip(1).map(sample).filter(|sample| sample.minimum <= most).collect_vec();
    assert!(samples.len() >= 10);
    samples
}

/// Seeded languages whose minimum, by the lazy encoding, is between 4 and `most`.
pub fn sampled(count: usize, most: u64) -> Vec<Sample> {
    let sample = |language| Sample { dfa: dfa(&language), minimum: minimum(&language), language };
    let all = Seeded(most).languages(20 * count).into_iter().map(sample);
    let samples = all.filter(|sample| (4..=most).contains(&sample.minimum)).take(count).collect_vec();
    assert_eq!(samples.len(), count);
    samples
}

pub fn using(encoding: Encoding) -> Options {
    let mut options = Options::default();
    options.encoding = encoding;
    options
}

pub fn text(export: &Export) -> Vec<u8> {
    let mut bytes = Vec::new();
    export.write(&mut bytes).unwrap();
    bytes
}

impl Sample {
    pub fn export(&self, encoding: Encoding, format: FormulaFormat, size: Option<u64>, extent: Extent) -> Export {
        let mut request = Request::new(format);
        (request.size, request.extent) = (size, extent);
        encode(&self.dfa, &request, &using(encoding)).unwrap()
    }

    /// The size of the DSA in a solver's output, which the oracle has checked, and the bound that is claimed.
    pub fn solve(&self, export: &Export, solver: impl Fn(&[u8]) -> String) -> (Option<u64>, Option<u64>) {
        let formula = text(export);
        let decoded = decode(&formula, solver(&formula).as_bytes(), &Limits::default());
        let Decoded { finding, claimed_lower_bound, .. } =
            decoded.unwrap_or_else(|error| panic!("{error} for {:?}", self.language));
        let Finding::Dsa(dsa) = finding else { return (None, claimed_lower_bound) };
        assert_eq!(model(&dsa).language(), self.language.minimal());
        (Some(model(&dsa).size()), claimed_lower_bound)
    }

    /// The formula for the minimum gives a minimal DSA, and that for one less has no model.
    #[track_caller]
    pub fn assert_threshold(&self, encoding: Encoding, format: FormulaFormat, solver: impl Fn(&[u8]) -> String) {
        let ask = |size| self.solve(&self.export(encoding, format, Some(size), Extent::Closed), &solver);
        assert_eq!(ask(self.minimum).0, Some(self.minimum), "{encoding} {format} {:?}", self.language);
        assert_eq!(ask(self.minimum - 1), (None, Some(self.minimum)), "{encoding} {format} {:?}", self.language);
    }
}

pub fn varisat(formula: &[u8]) -> String {
    let mut solver = varisat::Solver::new();
    solver.add_dimacs_cnf(formula).unwrap();
    solver.solve().unwrap();
    match solver.model() {
        Some(model) => format!("s SATISFIABLE\nv {} 0\n", model.iter().join(" ")),
        None => "s UNSATISFIABLE\n".into(),
    }
}

/// With the formula grown at home first, and with all growth left to the rounds.
pub fn assert_external_minima(command: &str, samples: impl IntoIterator<Item = Sample>) {
    let mut options = Options::default();
    options.external = Some(command.parse().unwrap());
    for sample in samples {
        for disabled in [vec![], vec![Technique::Linear]] {
            options.disabled = disabled;
            assert_eq!(proved(&sample.language, &options).dsa.size(), sample.minimum, "{:?}", sample.language);
        }
    }
}
