//! `dsamin check`.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use clap::builder::ValueParser;
use dsamin::certificate::Certificate;
use dsamin::checker::{CheckOptions, Verdict, check_with};
use dsamin::formats::{Input, PatternFile};
use dsamin::{Error, Report, Result};
use rustc_hash::FxHashSet;
use serde_json::json;

use super::batch::files;
use super::batch::jobs::Entry;
use super::batch::places::Directory;
use crate::cli::common::{
    Exit, ReadingArgs, RegexArgs, SearchArgs, Source, check_match, counted, flag, interrupt, interruptible, note,
    print, print_json, printable, tell, usage,
};

const EXAMPLES: &str = "\
Examples:
  dsamin minimize machine.jff --certificate machine.cert
  dsamin check machine.jff machine.cert
  dsamin check machine.jff machine.cert --export proof/ && veripb proof/formula.opb proof/proof.pbp
  dsamin batch automata/ --certificates certificates/
  dsamin check automata/ certificates/

The exit status is 0 if valid, 1 if invalid, and 2 if a file cannot be read. The certificate of a
stopped run is valid and proves only its bounds; with --minimal its exit status is 3. A check that
--time-limit or Ctrl-C stops gives no verdict, and exit status 3.";

const USAGE: &str = "\
dsamin check [OPTIONS] <FILE|--regex REGEX> <CERTIFICATE>
       dsamin check [OPTIONS] <FILE_OR_DIR>... <CERTIFICATE_DIR>
       dsamin check [OPTIONS] --patterns <FILE> <CERTIFICATE_DIR>";

/// Check a certificate: its DSA has the language, and nothing smaller than its bound has
#[derive(Args)]
#[command(after_help = EXAMPLES, override_usage = USAGE)]
pub struct Check {
    /// The language and its certificate; or the paths given to `batch`, and its directory of certificates
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// The patterns that were given to `batch`
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    patterns: Option<PathBuf>,
    /// Succeed only if the bounds meet
    #[arg(long)]
    minimal: bool,
    /// If the certificate is valid, write its formula and proof into DIR, as formula.opb and proof.pbp
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
    /// Have this VeriPB program check the proof too, as a second opinion
    #[arg(long, value_name = "PROGRAM")]
    veripb: Option<PathBuf>,
    /// Give up on a certificate after this long (exit status 3)
    #[arg(long, value_name = "SECONDS", value_parser = as_in_a_search("time_limit"), allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Refuse a certificate that needs more memory [default: 1536M]
    #[arg(long, value_name = "BYTES", value_parser = as_in_a_search("max_memory"))]
    max_memory: Option<u64>,
    /// Print one JSON object, or one for each file of a batch
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    regex: RegexArgs,
    #[command(flatten)]
    reading: ReadingArgs,
}

fn as_in_a_search(id: &str) -> ValueParser {
    let search = SearchArgs::augment_args(clap::Command::new(""));
    let flag = search.get_arguments().find(|flag| flag.get_id() == id);
    flag.expect("a search has this flag").get_value_parser().clone()
}

impl Check {
    pub fn run(self) -> Result<Exit> {
        if self.patterns.is_some() {
            return match &self.paths[..] {
                [directory] if directory.is_dir() && self.regex.source().is_none() => self.check_many(&[], directory),
                _ => Err(usage("with --patterns, give only the directory of certificates")),
            };
        }
        let (source, certificate) = match (self.regex.source(), &self.paths[..]) {
            (Some(source), [certificate]) => (source, certificate),
            (None, [inputs @ .., directory]) if !inputs.is_empty() && directory.is_dir() => {
                return self.check_many(inputs, directory);
            }
            (None, [file, certificate]) if file.as_os_str() == "-" && file == certificate => {
                return Err(usage("only one of FILE and CERTIFICATE can come from standard input"));
            }
            (None, [file, certificate]) => (Source::path(file), certificate),
            _ => {
                return Err(usage(
                    "give FILE or --regex, then CERTIFICATE; or automata, then a directory of certificates",
                ));
            }
        };
        let verdict =
            self.check(|| source.read(&self.reading.options()), &source, certificate, &mut FxHashSet::default())?;
        if self.json { print_json(&json!(verdict)) } else { print(printable(&verdict.to_string()) + "\n") }?;
        let is_valid = matches!(verdict, Verdict::Minimal { .. } | Verdict::Bounded { .. });
        if let Some(directory) = self.export.as_ref().filter(|path| !is_valid && path.join("proof.pbp").exists()) {
            note(format_args!(
                "do not rely on the files in {}: they may be those of an earlier run",
                directory.display()
            ));
        }
        Ok(self.exit(&verdict))
    }

    /// `told` has the notes that need not be told again.
    fn check(
        &self,
        read: impl FnOnce() -> Result<Input>,
        source: &impl Display,
        path: &Path,
        told: &mut FxHashSet<String>,
    ) -> Result<Verdict> {
        let (start, reading) = (Instant::now(), self.reading.options());
        let input = read()?;
        check_match(std::slice::from_ref(&input), &reading)?;
        for text in self.reading.notes(&input, flag).into_iter().filter(|text| told.insert(text.clone())) {
            note(format_args!("{source}: {text}"));
        }
        let certificate = Certificate::read_file(path, &reading.limits)?;
        let mut options = CheckOptions::default();
        options.limits = reading.limits;
        options.limits.solver_bytes = self.max_memory.unwrap_or(options.limits.solver_bytes);
        options.program.clone_from(&self.veripb);
        options.export.clone_from(&self.export);
        if let Some(directory) = &self.export {
            std::fs::create_dir_all(directory).map_err(|error| Error::from(error).in_file(directory.display()))?;
        }
        options.time_limit = self.time_limit.map(|limit| limit.saturating_sub(start.elapsed()));
        options.interrupt = interrupt();
        if certificate.has_enumeration() && (self.veripb.is_some() || self.export.is_some()) {
            note("VeriPB cannot follow the certificate's enumeration: checking that, then searching for another proof");
        }
        interruptible(|| check_with(&input.automaton, &certificate, &options))
            .map_err(|error| error.in_file(path.display()))
    }

    fn check_many(&self, inputs: &[PathBuf], directory: &Path) -> Result<Exit> {
        if self.export.is_some() {
            return Err(usage("--export takes one certificate, not a directory of them"));
        }
        let (files, reading) = (files::list(inputs), self.reading.options());
        let patterns = self.patterns.as_ref().map(|path| PatternFile::open(path, &reading)).transpose()?;
        let entries = Entry::all(&files, patterns.as_ref());
        if entries.is_empty() {
            return Err(usage(format!("found no {} to check", if patterns.is_some() { "patterns" } else { "files" })));
        }
        let certificates = Directory::new(directory, inputs, &entries)?;
        let (mut minimal, mut bounded, mut invalid, mut failed) = (0, 0, 0, 0);
        let (mut told, mut count) = (FxHashSet::default(), entries.len());
        let jobs = entries.iter().map(|entry| entry.jobs(&reading)).inspect(|jobs| count += jobs.len() - 1).flatten();
        for job in jobs.take_while(|_| !interrupt().is_triggered()) {
            let (label, place) = (&job.label, certificates.place(job.entry, job.label.part));
            let result = self.check(|| job.read(&reading), &label.briefly(), &place, &mut told);
            match result {
                Ok(Verdict::Minimal { .. }) => minimal += 1,
                Ok(Verdict::Bounded { .. }) => bounded += 1,
                Ok(Verdict::Stopped) => {}
                Ok(_) => invalid += 1,
                Err(_) => failed += 1,
            }
            match result.map_err(|error| error.naming(flag)) {
                Ok(verdict) if self.json => print_json(&with_verdict(label.report(), &verdict)),
                Err(error) if self.json => print_json(&label.report().key("error", error.to_string())),
                Ok(verdict) => print(printable(&format!("{label}: {verdict}")) + "\n"),
                Err(error) => print(printable(&format!("{label}: error: {error}")) + "\n"),
            }?;
        }
        let total = counted(count, "certificate");
        let unchecked = count - minimal - bounded - invalid;
        tell(format_args!("{total}: {minimal} minimal, {bounded} bounded, {invalid} invalid, {unchecked} not checked"));
        Ok(match (failed, invalid) {
            (0, 0) => Exit::proved(unchecked == 0 && (bounded == 0 || !self.minimal)),
            (0, _) => Exit::No,
            _ => Exit::BadInput,
        })
    }

    fn exit(&self, verdict: &Verdict) -> Exit {
        match verdict {
            Verdict::Minimal { .. } => Exit::Yes,
            Verdict::Bounded { .. } => Exit::proved(!self.minimal),
            Verdict::Stopped => Exit::Stopped,
            _ => Exit::No,
        }
    }
}

fn with_verdict(mut report: Report, verdict: &Verdict) -> Report {
    report.keys.extend(json!(verdict).as_object().cloned().unwrap_or_default());
    report
}
