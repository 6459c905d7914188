//! The keyword arguments of one call, as the library's options.

use std::str::FromStr;
use std::time::{Duration, Instant};

use dsamin::formats::ReadOptions;
use dsamin::words::LetterList;
use dsamin::{Backend, Limits, Options};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::errors::{raised, refusal};

const MOST_THREADS: usize = 1024;

/// So that a canonical DFA that is soon built gives a result even at a time limit of 0.
const GRACE: Duration = Duration::from_millis(500);

/// Made at the start of a call, from when the time limit counts.
#[pyclass(frozen, module = "dsamin._native")]
pub struct Settings {
    reading: ReadOptions,
    search: Options,
    /// The value of `alphabet`, if that was text, which may deserve a note.
    pub letters: Option<LetterList>,
    pub progress: Option<Py<PyAny>>,
    start: Instant,
}

#[pymethods]
impl Settings {
    #[new]
    fn new(options: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (reading, search) = Default::default();
        let mut settings = Self { reading, search, letters: None, progress: None, start: Instant::now() };
        for (name, value) in options {
            settings.set(&Argument { name: name.extract()?, value })?;
        }
        Ok(settings)
    }
}

impl Settings {
    /// The limits, which hold also for time.
    pub fn limits(&self) -> Limits {
        self.reading.limits.within(self.time_left(), &self.search.interrupt)
    }

    pub fn reading(&self) -> ReadOptions {
        self.reading.clone().with_limits(self.limits())
    }

    pub fn search(&self) -> Options {
        let mut options = self.search.clone().with_limits(self.reading.limits.clone()).with_grace(GRACE);
        options.time_limit = self.time_left();
        options
    }

    fn time_left(&self) -> Option<Duration> {
        self.search.time_limit.map(|limit| limit.saturating_sub(self.start.elapsed()))
    }

    fn set(&mut self, given: &Argument) -> PyResult<()> {
        let Self { reading, search, .. } = self;
        match &*given.name {
            "alphabet" if given.value.is_instance_of::<PyString>() => {
                self.letters = given.choice()?;
                reading.extra_letters = self.letters.iter().flat_map(LetterList::names).cloned().collect();
            }
            "alphabet" => reading.extra_letters = given.texts()?,
            "alphabet_class" => reading.patterns.alphabet_classes = given.texts()?,
            "syntax" => reading.patterns.syntax = given.choice()?,
            "match" => reading.patterns.matching = given.choice()?.unwrap_or(reading.patterns.matching),
            "merge_letters" => reading.patterns.merge_letters = given.value.is_truthy()?,
            "format" => reading.format = given.choice()?,
            "automaton" => reading.automaton = given.text()?,
            "charset" => reading.encoding = given.text()?,
            "initial" => reading.initial = given.text()?,
            "commas" => reading.commas = given.choice()?,
            "lambda_" => reading.lambda = given.choice()?,
            "zero" => reading.zero = given.choice()?,
            "ranges" => reading.ranges = given.choice()?,
            "long_labels" => reading.long_labels = given.choice()?,
            "slash" => reading.slash = given.choice()?,
            "fourth_column" => reading.fourth_column = given.choice()?,
            "guards" => reading.guards = given.choice()?,
            "wildcards" => reading.wildcards = given.choice()?,
            "max_file_size" => given.count(&mut reading.limits.file_bytes)?,
            "max_nesting" => given.count(&mut reading.limits.nesting)?,
            "max_states" => given.count(&mut reading.limits.states)?,
            "max_table" => given.count(&mut reading.limits.table_entries)?,
            "max_memory" => given.count(&mut reading.limits.solver_bytes)?,
            "time_limit" => search.time_limit = given.seconds()?,
            "threads" => {
                given.count(&mut search.threads)?;
                if !(1..=MOST_THREADS).contains(&search.threads) {
                    return Err(given.refusal(&format!("a number from 1 to {MOST_THREADS}")));
                }
            }
            "backend" => match given.text()?.as_deref() {
                Some("cadical") => search.backend = Backend::Cadical,
                Some("varisat") => search.backend = Backend::Varisat,
                Some(_) => return Err(given.refusal("'cadical' or 'varisat'")),
                None => {}
            },
            "encoding" => search.encoding = given.choice()?.unwrap_or(search.encoding),
            "external" => search.external = given.choice()?,
            "without" => {
                search.disabled = given.texts()?.iter().map(|name| given.parse(name)).collect::<PyResult<_>>()?
            }
            "progress" if given.value.is_none() => {}
            "progress" if given.value.is_callable() => self.progress = Some(given.value.clone().unbind()),
            "progress" => return Err(given.refusal("True or a function of the two bounds")),
            name => return Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'"))),
        }
        Ok(())
    }
}

/// One keyword argument. `None` always leaves the default.
struct Argument<'py> {
    name: String,
    value: Bound<'py, PyAny>,
}

impl<'py> Argument<'py> {
    fn refusal(&self, expected: &str) -> PyErr {
        refusal(format!("{}: expected {expected}, not {:?}", self.name, self.value))
    }

    fn text(&self) -> PyResult<Option<String>> {
        (!self.value.is_none()).then(|| self.value.str()?.extract()).transpose()
    }

    /// One string, or the items of a collection. Those of a set are sorted, so that each run gives the same answer.
    fn texts(&self) -> PyResult<Vec<String>> {
        if self.value.is_none() || self.value.is_instance_of::<PyString>() {
            return Ok(self.text()?.into_iter().collect());
        }
        let items = self.value.try_iter().map_err(|_| self.refusal("a string or a list"))?;
        let mut texts: Vec<String> = items.map(|item| item?.str()?.extract()).collect::<PyResult<_>>()?;
        if self.value.hasattr("isdisjoint")? {
            texts.sort();
        }
        Ok(texts)
    }

    fn parse<T: FromStr<Err = dsamin::Error>>(&self, text: &str) -> PyResult<T> {
        text.parse().map_err(|error: dsamin::Error| raised(error.in_file(&self.name)))
    }

    fn choice<T: FromStr<Err = dsamin::Error>>(&self) -> PyResult<Option<T>> {
        self.text()?.map(|text| self.parse(&text)).transpose()
    }

    fn count<T: FromPyObjectOwned<'py>>(&self, field: &mut T) -> PyResult<()> {
        if !self.value.is_none() {
            *field = self.value.extract().map_err(|_| self.refusal("a whole number that is not negative"))?;
        }
        Ok(())
    }

    fn seconds(&self) -> PyResult<Option<Duration>> {
        match self.value.extract::<Option<f64>>() {
            Ok(None) => Ok(None),
            Ok(Some(seconds)) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).ok()),
            _ => Err(self.refusal("a number of seconds")),
        }
    }
}
