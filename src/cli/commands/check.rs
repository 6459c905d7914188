//! `dsamin check`.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::ValueParser;
use dsamin::certificate::Certificate;
use dsamin::checker::{CheckOptions, Verdict, check_with};
use dsamin::{Error, Result};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::batch::files;
use super::certificates::Directory;
use crate::cli::common::{
    Exit, ReadingArgs, SearchArgs, Source, counted, note, print, print_json, printable, tell, usage,
};

const EXAMPLES: &str = "\
Examples:
  dsamin minimize machine.jff --certificate machine.cert
  dsamin check machine.jff machine.cert
  dsamin check machine.jff machine.cert --export proof/ && veripb proof/formula.opb proof/proof.pbp
  dsamin batch automata/ --certificates certificates/
  dsamin check automata/ certificates/

The exit status is 0 if valid, 1 if invalid, and 2 if a file cannot be read. The certificate of a
stopped run is valid and proves only its bounds; with --minimal its exit status is 3.";

const USAGE: &str = "\
dsamin check [OPTIONS] <FILE|--regex REGEX> <CERTIFICATE>
       dsamin check [OPTIONS] <FILE_OR_DIR>... <CERTIFICATE_DIR>";

/// Check a certificate: its DSA has the language, and nothing smaller than its bound has
#[derive(Args)]
#[command(after_help = EXAMPLES, override_usage = USAGE)]
pub struct Check {
    /// The language and its certificate; or the paths given to `batch`, and its directory of certificates
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// Succeed only if the bounds meet
    #[arg(long)]
    minimal: bool,
    /// Write the rebuilt formula and the proof into DIR, as formula.opb and proof.pbp
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
    /// Have this VeriPB program check the proof, in place of the one built in
    #[arg(long, value_name = "PROGRAM")]
    veripb: Option<PathBuf>,
    /// Refuse a certificate that needs more memory [default: 1536M]
    #[arg(long, value_name = "BYTES", value_parser = bytes_as_in_a_search())]
    max_memory: Option<u64>,
    /// Print one JSON object, or one for each file of a batch
    #[arg(long)]
    json: bool,
    /// A regular expression in place of FILE; it matches whole words
    #[arg(short = 'e', long, value_name = "REGEX", allow_hyphen_values = true, help_heading = "Input")]
    regex: Option<String>,
    #[command(flatten)]
    reading: ReadingArgs,
}

fn bytes_as_in_a_search() -> ValueParser {
    let search = SearchArgs::augment_args(clap::Command::new(""));
    let flag = search.get_arguments().find(|flag| flag.get_id() == "max_memory");
    flag.map_or(clap::value_parser!(u64).into(), |flag| flag.get_value_parser().clone())
}

impl Check {
    pub fn run(self) -> Result<Exit> {
        let (source, certificate) = match (&self.regex, &self.paths[..]) {
            (Some(regex), [certificate]) => (Source::Regex(regex.clone()), certificate),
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
        let verdict = self.check(&source, certificate, &mut FxHashSet::default())?;
        if self.json { print_json(&with_verdict(json!({}), &verdict)) } else { print(sentence(&verdict) + "\n") }?;
        Ok(self.exit(&verdict))
    }

    /// `told` has the notes that need not be told again.
    fn check(&self, source: &Source, path: &Path, told: &mut FxHashSet<String>) -> Result<Verdict> {
        let reading = self.reading.options();
        let input = source.read(&reading)?;
        for text in self.reading.notes(&input).into_iter().filter(|text| told.insert(text.clone())) {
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
        check_with(&input.automaton, &certificate, &options).map_err(|error| error.in_file(path.display()))
    }

    fn check_many(&self, inputs: &[PathBuf], directory: &Path) -> Result<Exit> {
        if self.export.is_some() {
            return Err(usage("--export takes one certificate, not a directory of them"));
        }
        let files = files::list(inputs, None);
        if files.is_empty() {
            return Err(usage("found no files to check"));
        }
        let certificates = Directory::new(directory, inputs, &files)?;
        let (mut minimal, mut bounded, mut invalid, mut failed) = (0, 0, 0, 0);
        let mut told = FxHashSet::default();
        for file in &files {
            let (name, result) =
                (files::name(file), self.check(&Source::path(file), certificates.place(file), &mut told));
            *match result {
                Ok(Verdict::Minimal { .. }) => &mut minimal,
                Ok(Verdict::Bounded { .. }) => &mut bounded,
                Ok(_) => &mut invalid,
                Err(_) => &mut failed,
            } += 1;
            match result {
                Ok(verdict) if self.json => print_json(&with_verdict(json!({"file": name}), &verdict)),
                Err(error) if self.json => print_json(&json!({"file": name, "error": error.to_string()})),
                Ok(verdict) => print(format!("{}: {}\n", printable(&name), sentence(&verdict))),
                Err(error) => print(printable(&format!("{name}: error: {error}")) + "\n"),
            }?;
        }
        let total = counted(files.len(), "certificate");
        tell(format_args!("{total}: {minimal} minimal, {bounded} bounded, {invalid} invalid, {failed} not checked"));
        Ok(match (failed, invalid) {
            (0, 0) => Exit::proved(bounded == 0 || !self.minimal),
            (0, _) => Exit::No,
            _ => Exit::BadInput,
        })
    }

    fn exit(&self, verdict: &Verdict) -> Exit {
        match verdict {
            Verdict::Minimal { .. } => Exit::Yes,
            Verdict::Bounded { .. } => Exit::proved(!self.minimal),
            _ => Exit::No,
        }
    }
}

fn sentence(verdict: &Verdict) -> String {
    match verdict {
        Verdict::Minimal { size } => format!("valid: size {size}, proved minimal"),
        Verdict::Bounded { size, lower_bound } => {
            format!("valid for bounds only: the minimum is between {lower_bound} and {size}")
        }
        Verdict::Invalid(reason) => format!("invalid: {}", printable(reason)),
        other => format!("{other:?}"),
    }
}

/// An invalid certificate establishes no size, so it gets none.
fn with_verdict(mut object: Value, verdict: &Verdict) -> Value {
    let (status, bounds) = match *verdict {
        Verdict::Minimal { size } => ("optimal", Some((size, size))),
        Verdict::Bounded { size, lower_bound } => ("bounded", Some((size, lower_bound))),
        _ => ("invalid", None),
    };
    let (size, lower_bound) = bounds.unzip();
    object["valid"] = bounds.is_some().into();
    object["status"] = status.into();
    object["size"] = size.into();
    object["lower_bound"] = lower_bound.into();
    if let Verdict::Invalid(reason) = verdict {
        object["reason"] = reason.as_str().into();
    }
    object
}
