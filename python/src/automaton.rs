//! Automata: reading, running and writing them.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use dsamin::formats::{self, Input, ReadOptions};
use dsamin::output::{DrawOptions, OutputFormat, caveats, write_atomically, write_with};
use dsamin::words::WordReader;
use dsamin::{Dfa, Dsa, Letter, Limits, Monitor};
use pyo3::prelude::*;

use crate::errors::{keyword, raised, refusal, tell};
use crate::settings::Settings;
use crate::work::finish;

#[pyclass(frozen, module = "dsamin._native")]
#[derive(Clone)]
pub struct Automaton {
    pub inner: Arc<dsamin::Automaton>,
    drawing: DrawOptions,
    /// For many words, a DFA is far quicker than indexing the labels for each. `None` if it is too large.
    table: Arc<OnceLock<Option<Dfa>>>,
}

#[derive(FromPyObject)]
enum Word {
    Text(String),
    Letters(Vec<String>),
}

/// A move's source, label and target, and the positions that it read.
type Move = (String, Vec<String>, String, u64, u64);

impl Automaton {
    pub fn new(inner: impl Into<dsamin::Automaton>, drawing: DrawOptions) -> Self {
        Self { inner: Arc::new(inner.into()), drawing, table: Arc::default() }
    }

    fn letters(
        &self,
        py: Python<'_>,
        word: Word,
        separator: Option<char>,
        skip_unknown: bool,
    ) -> PyResult<Vec<Letter>> {
        let mut reader =
            WordReader::new(self.inner.alphabet()).with_separator(separator).skipping_unknown(skip_unknown);
        let text = match word {
            Word::Text(text) => text,
            Word::Letters(names) => return reader.read_list(&names).map_err(raised),
        };
        let mut letters = Vec::new();
        reader.read(text.as_bytes(), &mut letters).map_err(raised)?;
        reader.notes().iter().try_for_each(|note| tell(py, &note.naming(keyword)))?;
        Ok(letters)
    }

    fn with_dsa<T>(&self, work: impl FnOnce(&Dsa) -> T) -> T {
        match &*self.inner {
            dsamin::Automaton::Dsa(dsa) => work(dsa),
            other => work(&other.clone().into()),
        }
    }

    fn tell_caveats(&self, py: Python<'_>, format: OutputFormat) -> PyResult<()> {
        caveats(&self.inner, format).iter().try_for_each(|note| tell(py, &note.naming(keyword)))
    }

    fn drawing(&self, hide_dead: bool, title: Option<String>) -> DrawOptions {
        let mut drawing = self.drawing.clone();
        (drawing.hide_dead, drawing.title) = (hide_dead, title.or(drawing.title));
        drawing
    }
}

#[pymethods]
impl Automaton {
    #[getter]
    fn is_dsa(&self) -> bool {
        matches!(*self.inner, dsamin::Automaton::Dsa(_))
    }

    #[getter]
    fn size(&self) -> u64 {
        match &*self.inner {
            dsamin::Automaton::Dfa(dfa) => dfa.size(),
            _ => self.with_dsa(Dsa::size),
        }
    }

    fn accepts(&self, py: Python<'_>, word: Word, separator: Option<char>, skip_unknown: bool) -> PyResult<bool> {
        let word = self.letters(py, word, separator, skip_unknown)?;
        let track = || match &*self.inner {
            dsamin::Automaton::Dsa(dsa) => dsa.tracking_dfa(&Limits::default()).ok(),
            _ => None,
        };
        Ok(self.table.get_or_init(track).as_ref().map_or_else(|| self.inner.accepts(&word), |dfa| dfa.accepts(&word)))
    }

    fn moves(
        &self,
        py: Python<'_>,
        word: Word,
        separator: Option<char>,
        skip_unknown: bool,
    ) -> PyResult<(Vec<Move>, bool)> {
        let word = self.letters(py, word, separator, skip_unknown)?;
        Ok(self.with_dsa(|dsa| {
            let (run, name) = (dsa.run(&word), |state| dsa.name(state).into_owned());
            let moves = run.moves.iter().map(|dsamin::Move { transition, read, .. }| {
                let label = dsa.alphabet().names(transition.label);
                (name(transition.source), label, name(transition.target), read.start, read.end)
            });
            (moves.collect(), run.accepted)
        }))
    }

    fn alerts(&self, py: Python<'_>, word: Word, separator: Option<char>, skip_unknown: bool) -> PyResult<Vec<u64>> {
        let word = self.letters(py, word, separator, skip_unknown)?;
        let watch = |dsa: &Dsa| {
            let mut monitor = Monitor::new(dsa);
            let at_start = monitor.is_accepting().then_some(0);
            let later = (1..).zip(word).filter(|&(_, letter)| monitor.read(letter)).map(|(position, _)| position);
            at_start.into_iter().chain(later).collect()
        };
        Ok(py.detach(|| self.with_dsa(watch)))
    }

    /// The canonical DFA, or else the DFA itself or the tracking DFA, made complete.
    fn dfa(&self, py: Python<'_>, canonical: bool, settings: &Settings) -> PyResult<Self> {
        let (automaton, limits) = (self.inner.clone(), settings.limits());
        finish(py, settings, move || {
            let dfa = automaton.to_dfa(&limits)?;
            Ok(Self::new(
                if canonical { dfa.canonical() } else { dfa.completed().into_owned() },
                DrawOptions::default(),
            ))
        })
    }

    fn render(&self, py: Python<'_>, format: &str, hide_dead: bool, title: Option<String>) -> PyResult<String> {
        let (format, drawing, mut bytes) =
            (format.parse().map_err(raised)?, self.drawing(hide_dead, title), Vec::new());
        py.detach(|| write_with(&self.inner, format, &drawing, &mut bytes)).map_err(raised)?;
        self.tell_caveats(py, format)?;
        Ok(String::from_utf8(bytes)?)
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        hide_dead: bool,
        title: Option<String>,
    ) -> PyResult<()> {
        let unknown = || refusal(format!("{}: no format has this extension; name one with format=", path.display()));
        let format = match format {
            Some(name) => name.parse().map_err(raised)?,
            None => OutputFormat::from_extension(&path).ok_or_else(unknown)?,
        };
        let drawing = self.drawing(hide_dead, title);
        py.detach(|| write_atomically(&path, |out| write_with(&self.inner, format, &drawing, out))).map_err(raised)?;
        self.tell_caveats(py, format)
    }
}

fn read(
    py: Python<'_>,
    settings: &Settings,
    reader: impl FnOnce(&ReadOptions) -> dsamin::Result<Input> + Send + 'static,
) -> PyResult<Automaton> {
    let options = settings.reading();
    let input = finish(py, settings, move || reader(&options))?;
    let on_letters = settings.letters.as_ref().and_then(|letters| letters.note(input.automaton.alphabet()));
    input.messages().iter().chain(&on_letters).try_for_each(|note| tell(py, &note.naming(keyword)))?;
    Ok(Automaton::new(input.automaton, DrawOptions::default()))
}

#[pyfunction]
pub fn read_file(py: Python<'_>, path: PathBuf, settings: &Settings) -> PyResult<Automaton> {
    read(py, settings, |options| formats::read_file(path, options))
}

#[pyfunction]
pub fn read_bytes(py: Python<'_>, data: Vec<u8>, settings: &Settings) -> PyResult<Automaton> {
    read(py, settings, move |options| formats::read_bytes(&data, options))
}

#[pyfunction]
pub fn read_regexes(py: Python<'_>, patterns: Vec<String>, settings: &Settings) -> PyResult<Automaton> {
    read(py, settings, move |options| match &patterns[..] {
        [pattern] => formats::read_regex(pattern, options),
        _ => formats::read_regexes(&patterns, options),
    })
}

#[pyfunction]
pub fn read_keywords(py: Python<'_>, words: Vec<String>, settings: &Settings) -> PyResult<Automaton> {
    read(py, settings, move |options| formats::read_keywords(&words, options))
}
