//! A live line on the terminal, for work that turns out to be long.

use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::thread::JoinHandle;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// The line on the screen, which other messages must step around.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// The line is removed when this is dropped.
pub struct Progress {
    bar: ProgressBar,
    ticker: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// `None` unless standard error is a terminal that the log is not writing to.
    pub fn start(message: &'static str) -> Option<Self> {
        if !stderr().is_terminal() || log::max_level() >= log::Level::Info {
            return None;
        }
        let style = ProgressStyle::with_template("{spinner} {elapsed:>3}  {wide_msg}").ok()?;
        let bar = ProgressBar::hidden().with_style(style).with_message(message);
        let (finish, finished) = channel();
        let shown = bar.clone();
        let ticker = std::thread::spawn(move || {
            let goes_on = |wait| finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if goes_on(DELAY) {
                set_shown(Some(shown.clone()));
                shown.set_draw_target(ProgressDrawTarget::stderr());
                while goes_on(TICK) {
                    shown.tick();
                }
                shown.finish_and_clear();
                set_shown(None);
            }
        });
        Some(Self { bar, ticker: Some((finish, ticker)) })
    }

    /// A function that replaces the line's text, from any thread.
    pub fn setter(&self) -> impl Fn(String) + Send + Sync + use<> {
        let bar = self.bar.clone();
        move |message| bar.set_message(message)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((finish, ticker)) = self.ticker.take() {
            drop(finish);
            let _ = ticker.join();
        }
    }
}

fn set_shown(bar: Option<ProgressBar>) {
    if let Ok(mut shown) = SHOWN.lock() {
        *shown = bar;
    }
}

/// Takes the line off the screen while `write` runs.
pub fn suspended<T>(write: impl FnOnce() -> T) -> T {
    match SHOWN.lock().ok().and_then(|shown| shown.clone()) {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}
