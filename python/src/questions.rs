//! What can be asked of a language. Answers cross to Python in the JSON of the command line.

use std::path::PathBuf;

use dsamin::certificate::{self, Certificate};
use dsamin::checker::{CheckOptions, check_with};
use dsamin::combine::Operation;
use dsamin::output::write_atomically;
use dsamin::{Dfa, Dsa, EngineStatistics, Options, Report};
use pyo3::prelude::*;
use serde::Serialize;

use crate::automaton::Automaton;
use crate::errors::raised;
use crate::settings::Settings;
use crate::work::{Outcome, attempt, finish};

fn json(value: &impl Serialize) -> dsamin::Result<String> {
    Ok(serde_json::to_string(value).map_err(std::io::Error::from)?)
}

/// What a search has found.
#[pyclass(frozen, module = "dsamin._native")]
pub struct Found {
    /// A JSON object, without the automata.
    #[pyo3(get)]
    keys: String,
    #[pyo3(get)]
    lines: Vec<String>,
    #[pyo3(get)]
    dsa: Option<Automaton>,
    #[pyo3(get)]
    dsas: Vec<Automaton>,
    #[pyo3(get)]
    certificate: Vec<u8>,
    #[pyo3(get)]
    interrupted: bool,
}

impl Found {
    fn new(mut report: Report, statistics: &[EngineStatistics], dsas: Vec<Dsa>) -> dsamin::Result<Self> {
        let lines = std::mem::take(&mut report.lines);
        let Report { keys, automaton, drawing, .. } = report.with_statistics(statistics);
        let dsas = dsas.into_iter().map(|dsa| Automaton::new(dsa, drawing.clone())).collect();
        let dsa = automaton.map(|(_, dsa)| Automaton::new(dsa, drawing));
        Ok(Self { keys: json(&keys)?, lines, dsa, dsas, certificate: Vec::new(), interrupted: false })
    }
}

/// `number` is the size to decide, or the most DSAs to list.
fn answer(question: &str, dfa: &Dfa, number: u64, options: &Options) -> dsamin::Result<Found> {
    match question {
        "certify" => {
            let ((minimum, proof), mut certificate) = (certificate::minimize(dfa, options)?, Vec::new());
            proof.write(&mut certificate)?;
            Ok(Found { certificate, ..Found::new((&minimum).into(), &minimum.statistics, Vec::new())? })
        }
        "decide" => {
            let decision = dsamin::decide(dfa, number, options)?;
            Found::new((&decision).into(), &decision.best.statistics, Vec::new())
        }
        "all_minimal" => {
            let mut minima = dsamin::all_minimal(dfa, usize::try_from(number).unwrap_or(usize::MAX), options)?;
            let dsas = std::mem::take(&mut minima.dsas);
            Found::new((&minima).into(), &minima.minimum.statistics, dsas)
        }
        "fewest_states" => {
            let fewest = dsamin::fewest_states(dfa, options)?;
            Found::new((&fewest).into(), &fewest.statistics, Vec::new())
        }
        _ => {
            let minimum = dsamin::minimize(dfa, options)?;
            Found::new((&minimum).into(), &minimum.statistics, Vec::new())
        }
    }
}

#[pyfunction]
pub fn search(
    py: Python<'_>,
    question: String,
    language: &Automaton,
    number: u64,
    settings: &Settings,
) -> PyResult<Found> {
    let language = language.inner.clone();
    let work = move |options: &Options| {
        answer(&question, &*language.to_dfa(&options.limits.within(None, &options.interrupt))?, number, options)
    };
    let Outcome { value, interruption } = attempt(py, settings, work)?;
    Ok(Found { interrupted: interruption.is_some(), ..value })
}

#[pyfunction]
pub fn apply(
    py: Python<'_>,
    operation: &str,
    operands: Vec<PyRef<'_, Automaton>>,
    settings: &Settings,
) -> PyResult<Automaton> {
    let (operation, limits) = (operation.parse::<Operation>().map_err(raised)?, settings.limits());
    let operands: Vec<_> = operands.iter().map(|operand| operand.inner.clone()).collect();
    let work = move || operation.apply(&operands.iter().map(AsRef::as_ref).collect::<Vec<_>>(), &limits);
    Ok(Automaton::new(finish(py, settings, work)?, Default::default()))
}

#[pyfunction]
pub fn verify(py: Python<'_>, first: &Automaton, second: &Automaton, settings: &Settings) -> PyResult<String> {
    let (first, second, limits) = (first.inner.clone(), second.inner.clone(), settings.limits());
    finish(py, settings, move || json(&dsamin::verify(&first, &second, &limits)?))
}

#[derive(FromPyObject)]
pub enum Stored {
    Contents(pyo3::pybacked::PyBackedBytes),
    File(PathBuf),
}

/// The verdict as JSON, and as a sentence.
#[pyfunction]
pub fn check(
    py: Python<'_>,
    language: &Automaton,
    certificate: Stored,
    export: Option<PathBuf>,
    veripb: Option<PathBuf>,
    settings: &Settings,
) -> PyResult<(String, String)> {
    let (language, search, mut options) = (language.inner.clone(), settings.search(), CheckOptions::default());
    (options.limits, options.time_limit, options.interrupt) = (search.limits, search.time_limit, search.interrupt);
    (options.export, options.program) = (export, veripb);
    finish(py, settings, move || {
        let certificate = match certificate {
            Stored::Contents(bytes) => Certificate::read_bytes(&bytes, &options.limits),
            Stored::File(path) => Certificate::read_file(path, &options.limits),
        }?;
        let verdict = check_with(&language, &certificate, &options)?;
        Ok((json(&verdict)?, verdict.to_string()))
    })
}

/// The suite as JSON, as text and as CSV.
#[pyfunction]
pub fn tests(py: Python<'_>, automaton: &Automaton, settings: &Settings) -> PyResult<(String, String, String)> {
    let (automaton, limits) = (automaton.inner.clone(), settings.limits());
    finish(py, settings, move || {
        let (suite, mut csv) = (dsamin::test_suite(&(*automaton).clone().into(), &limits)?, Vec::new());
        suite.write_csv(&mut csv)?;
        Ok((json(&suite)?, suite.to_string(), String::from_utf8_lossy(&csv).into_owned()))
    })
}

/// Replaces a file in one step.
#[pyfunction]
pub fn write_file(py: Python<'_>, path: PathBuf, data: &[u8]) -> PyResult<()> {
    py.detach(|| write_atomically(path, |out| Ok(out.write_all(data)?))).map_err(raised)
}
