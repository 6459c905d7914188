//! `dsamin minimize`.

mod every;
mod review;
mod states;

use std::path::PathBuf;

use dsamin::{Dsa, Limits, Result, certificate, derivation, minimize};
use itertools::Itertools;

use self::every::EveryArgs;
use self::review::review;
use super::certificates;
use crate::cli::common::{Exit, Language, LanguageArgs, Output, OutputArgs, Report, SearchArgs, usage};

const EXAMPLES: &str = "\
Examples:
  dsamin minimize --regex '(a|b)*aab'
  dsamin minimize machine.jff -o machine.svg
  dsamin minimize machine.jff --certificate machine.cert
  dsamin minimize machine.jff --all --limit 5
  dsamin minimize machine.jff --objective states
  dsamin minimize hard.json --time-limit 60 --threads 2 --json";

/// Find a smallest DSA for a language, and prove it minimal
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Minimize {
    #[command(flatten)]
    language: LanguageArgs,
    /// What to minimise
    #[arg(long, value_name = "WHAT", default_value = "size", help_heading = "Question")]
    objective: Objective,
    #[command(flatten)]
    every: EveryArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// Also write the DSA and a proof of the lower bound to PATH, for `dsamin check`
    #[arg(long, value_name = "PATH", help_heading = "Output", conflicts_with = "every")]
    certificate: Option<PathBuf>,
    /// Give, in place of the DSA, the DFA from which `dsamin derive` derives it
    #[arg(long, help_heading = "Output", conflicts_with = "every")]
    refinement: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Objective {
    /// States + transitions + total label length
    Size,
    /// States alone, however long the labels get
    States,
}

impl Minimize {
    pub fn run(self) -> Result<Exit> {
        let output = if self.refinement { self.output.open() } else { self.output.open_for_dsa() }?;
        self.check_flags(&output)?;
        let language = self.language.read_within(self.search.reading_time())?;
        match self.objective {
            Objective::States => states::run(&language, &self.search, &output),
            Objective::Size if self.every.is_wanted() => self.every.run(&language, &self.search, &output),
            Objective::Size => self.find_one(&language, &output),
        }
    }

    fn find_one(&self, language: &Language, output: &Output) -> Result<Exit> {
        let dfa = language.dfa()?;
        let (minimum, written) = self.search.run(&language.limits, |options| match &self.certificate {
            Some(path) => certificate::minimize(&dfa, options)
                .map(|(minimum, certificate)| (minimum, certificates::write(&certificate, path))),
            None => minimize(&dfa, options).map(|minimum| (minimum, Ok(()))),
        })?;
        let mut report = Report::from(&minimum).titled(&language.source);
        if self.refinement {
            report = with_refinement(report, &minimum.dsa, &language.limits)?;
        }
        let report = review(report, language, Some(minimum.dsa.size()));
        output.write(self.search.with_stats(report, &minimum.statistics))?;
        // A full disk costs the certificate, but not the result.
        written.map(|()| Exit::proved(minimum.is_optimal()))
    }

    fn check_flags(&self, output: &Output) -> Result<()> {
        if self.objective == Objective::States
            && (self.every.is_wanted() || self.certificate.is_some() || self.refinement)
        {
            return Err(usage("--all, --count, --certificate and --refinement go with --objective size only"));
        }
        self.every.check(output)?;
        let Some(path) = &self.certificate else { return Ok(()) };
        certificates::check_writable(path)
    }
}

fn with_refinement(report: Report, dsa: &Dsa, limits: &Limits) -> Result<Report> {
    let (dfa, kept) = derivation::refinement(dsa, limits)?;
    let names: Vec<String> = kept.iter().map(|&state| dfa.name(state).into_owned()).collect();
    Ok(report.line(format!("the DSA is derived from this DFA with {}", keep_flags(&names))).with_refinement(dfa, &kept))
}

/// The arguments, ready for a shell, that have `derive` keep these states.
fn keep_flags(names: &[String]) -> String {
    let flag = |value: &String| {
        let joint = if value.starts_with('-') { '=' } else { ' ' };
        format!("--keep{joint}{}", shell_words::quote(value))
    };
    if names.iter().any(|name| name.contains(',')) { names.iter().map(flag).join(" ") } else { flag(&names.join(",")) }
}
