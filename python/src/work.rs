//! Long work, on a thread of its own. The caller's thread lets go of the GIL, and wakes to run signal
//! handlers and callbacks, which Python allows only there.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use dsamin::{Bounds, Options};
use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError};
use pyo3::prelude::*;

use crate::errors::{keyword, raised, tell};
use crate::settings::Settings;

const TICK: Duration = Duration::from_millis(50);
/// What a program's main thread has.
const STACK: usize = 8 << 20;

enum Event<T> {
    Bounds(Bounds),
    Setback(String),
    Done(dsamin::Result<T>),
}

/// The result of work, and the Ctrl-C that cut it short, if one did.
pub struct Outcome<T> {
    pub value: T,
    pub interruption: Option<PyErr>,
}

/// Work that has nothing to show unless it ends.
pub fn finish<T: Send + 'static>(
    py: Python<'_>,
    settings: &Settings,
    work: impl FnOnce() -> dsamin::Result<T> + Send + 'static,
) -> PyResult<T> {
    let Outcome { value, interruption } = attempt(py, settings, |_| work())?;
    interruption.map_or(Ok(value), Err)
}

/// The first Ctrl-C asks the work for what it has. A second, or any other exception, leaves it to end alone.
pub fn attempt<T: Send + 'static>(
    py: Python<'_>,
    settings: &Settings,
    work: impl FnOnce(&Options) -> dsamin::Result<T> + Send + 'static,
) -> PyResult<Outcome<T>> {
    let (sender, mut events) = channel();
    let (bounds, setbacks) = (sender.clone(), sender.clone());
    let mut options =
        settings.search().with_setbacks(move |why| drop(setbacks.send(Event::Setback(why.naming(keyword)))));
    if settings.progress.is_some() {
        options = options.with_progress(move |better| drop(bounds.send(Event::Bounds(better))));
    }
    let interrupt = options.interrupt.clone();
    std::thread::Builder::new().stack_size(STACK).spawn(move || drop(sender.send(Event::Done(work(&options)))))?;

    let (mut interruption, mut result) = (None, None);
    loop {
        let waiting = &mut events;
        let news = py.detach(move || wait(waiting))?;
        if let Err(error) = pass_on(py, settings, news, &mut result) {
            interrupt.trigger();
            if interruption.is_some() || !error.is_instance_of::<PyKeyboardInterrupt>(py) {
                return Err(error);
            }
            interruption = Some(error);
        }
        match result.take() {
            Some(Ok(value)) => return Ok(Outcome { value, interruption }),
            Some(Err(error)) => return Err(interruption.unwrap_or_else(|| raised(error))),
            None => {}
        }
    }
}

/// Whatever has happened within a tick.
fn wait<T>(events: &Receiver<Event<T>>) -> PyResult<Vec<Event<T>>> {
    match events.recv_timeout(TICK) {
        Ok(first) => Ok([first].into_iter().chain(events.try_iter()).collect()),
        Err(RecvTimeoutError::Timeout) => Ok(Vec::new()),
        Err(RecvTimeoutError::Disconnected) => Err(PyRuntimeError::new_err("internal error: dsamin's thread panicked")),
    }
}

fn pass_on<T>(
    py: Python<'_>,
    settings: &Settings,
    news: Vec<Event<T>>,
    result: &mut Option<dsamin::Result<T>>,
) -> PyResult<()> {
    // A slow callback gets only the latest bounds.
    let (mut latest, mut setbacks) = (None, Vec::new());
    for event in news {
        match event {
            Event::Bounds(bounds) => latest = Some(bounds),
            Event::Setback(why) => setbacks.push(why),
            Event::Done(done) => *result = Some(done),
        }
    }
    if let Some((progress, Bounds { lower, upper, .. })) = settings.progress.as_ref().zip(latest) {
        progress.call1(py, (lower, upper))?;
    }
    setbacks.iter().try_for_each(|why| tell(py, why))?;
    // Work that has ended leaves a signal to Python, so that Ctrl-C ends a loop over quick searches.
    if result.is_none() { py.check_signals() } else { Ok(()) }
}
