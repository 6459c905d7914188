//! Ctrl-C and SIGTERM: a search returns what it has, and anything else just ends.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use dsamin::Interrupt;

/// How long a result that is already found may take to be written.
const GRACE: Duration = Duration::from_millis(500);
/// Signals closer together are one request: `timeout` sends each twice.
const REPEAT: Duration = Duration::from_secs(1);
/// What shells report for a program that Ctrl-C ended.
const KILLED: i32 = 130;

static SEARCHES: AtomicUsize = AtomicUsize::new(0);

/// Until the first search, signals keep their default action.
static INTERRUPT: LazyLock<Interrupt> = LazyLock::new(|| {
    let interrupt = Interrupt::default();
    let switch = interrupt.clone();
    let mut first: Option<Instant> = None;
    let handler = move || {
        let searching = SEARCHES.load(Ordering::SeqCst) > 0;
        switch.trigger();
        match first {
            None if searching => first = Some(Instant::now()),
            Some(first) if first.elapsed() < REPEAT => {}
            _ => {
                std::thread::sleep(GRACE);
                std::process::exit(KILLED);
            }
        }
    };
    if let Err(error) = respecting_nohup(|| ctrlc::set_handler(handler)) {
        log::warn!("a signal will end the search without a result: {error}");
    }
    interrupt
});

/// The switch that signals trigger.
pub fn interrupt() -> Interrupt {
    INTERRUPT.clone()
}

/// Runs a search that watches [`interrupt`], and so is left to end by itself.
pub fn interruptible<T>(search: impl FnOnce() -> T) -> T {
    SEARCHES.fetch_add(1, Ordering::SeqCst);
    let result = search();
    SEARCHES.fetch_sub(1, Ordering::SeqCst);
    result
}

/// The handler takes SIGHUP too, which must stay ignored under `nohup`.
#[cfg(unix)]
fn respecting_nohup<T>(install: impl FnOnce() -> T) -> T {
    // SAFETY: ignoring a signal installs no code of ours.
    let ignore = || unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) };
    let was_ignored = ignore() == libc::SIG_IGN;
    let result = install();
    if was_ignored {
        ignore();
    }
    result
}

#[cfg(not(unix))]
fn respecting_nohup<T>(install: impl FnOnce() -> T) -> T {
    install()
}
