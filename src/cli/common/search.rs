//! The flags of every command that searches.

use std::time::Duration;

use dsamin::{Backend, Encoding, EngineStatistics, External, Limits, Options, Report, Technique};

use super::limits::parse_bytes;
use super::progress::Progress;
use super::signals::{interrupt, interruptible};
use super::{flag, note, one_of, printable, tell};

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// Stop after this long with the best DSA and both bounds (exit status 3)
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Threads to use; one gives the same answer on every run
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: u16,
    /// The SAT solver [default: cadical, if it is built in]
    #[arg(long, value_name = "SOLVER")]
    backend: Option<Solver>,
    /// The formula: one that grows as needed, or a static one for each size, which is far slower
    #[arg(long, value_name = "ENCODING", default_value_t = Encoding::Lazy, value_parser = one_of(Encoding::ALL))]
    encoding: Encoding,
    /// Search with this MaxSAT solver, as 'rc2.py -vv {}'; its lower bound is taken on trust
    ///
    /// {} stands for a WCNF file. The command is split into words as a shell would, but no shell runs.
    #[arg(long, value_name = "COMMAND")]
    external: Option<External>,
    /// Cap a search's memory; if the proof needs more, the result is the bounds [default: 1536M]
    #[arg(long, value_name = "BYTES", value_parser = parse_bytes)]
    max_memory: Option<u64>,
    /// Switch techniques off, to measure their worth; the minimum stays the same
    #[arg(long, value_name = "TECHNIQUE,...", value_delimiter = ',', value_parser = one_of(Technique::ALL))]
    #[arg(hide_short_help = true)]
    without: Vec<Technique>,
    /// Say what each engine did: its time, its work, and the bounds that it moved
    #[arg(long)]
    pub stats: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Solver {
    Cadical,
    Varisat,
}

/// Reading may go on this long past the time limit, so that a small input has a result even at a limit of 0.
pub const GRACE: Duration = Duration::from_millis(500);

impl SearchArgs {
    /// How long the input may still take to read.
    pub fn reading_time(&self) -> Option<Duration> {
        self.time_limit.map(|limit| limit.saturating_sub(super::elapsed()).saturating_add(GRACE))
    }

    /// Runs `search` with these settings, live progress, and signals turned into a request to stop.
    /// The time limit counts from the start of the program, so several searches share it.
    pub fn run<T>(&self, limits: &Limits, search: impl FnOnce(&Options) -> T) -> T {
        let mut options = self.options(limits);
        options.time_limit = self.time_limit.map(|limit| limit.saturating_sub(super::elapsed()));
        let progress = Progress::start("searching");
        if let Some(show) = progress.as_ref().map(Progress::setter) {
            options = options.with_progress(move |bounds| show(format!("{bounds}  (Ctrl-C stops with the best DSA)")));
        }
        interruptible(|| {
            log::info!("searching with {options:?}");
            search(&options)
        })
    }

    /// The settings alone, for a command that keeps its own time and shows its own progress.
    pub fn options(&self, limits: &Limits) -> Options {
        let mut options = Options::default();
        options.time_limit = self.time_limit;
        options.grace = Some(GRACE);
        options.interrupt = interrupt();
        options.threads = self.threads.into();
        options.backend = match self.backend {
            Some(Solver::Cadical) => Backend::Cadical,
            Some(Solver::Varisat) => Backend::Varisat,
            None => Backend::default(),
        };
        options.encoding = self.encoding;
        options.external.clone_from(&self.external);
        if self.external.is_some() {
            note(Report::TRUST_CAVEAT);
        }
        options.disabled.clone_from(&self.without);
        options.limits = limits.clone();
        options.limits.solver_bytes = self.max_memory.unwrap_or(limits.solver_bytes);
        options.with_setbacks(|setback| tell(format_args!("warning: {}", printable(&setback.naming(flag)))))
    }

    /// Adds the statistics if they were asked for.
    pub fn with_stats(&self, report: Report, statistics: &[EngineStatistics]) -> Report {
        if self.stats { report.with_statistics(statistics) } else { report }
    }
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse::<f64>().ok().filter(|&seconds| seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 30 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
