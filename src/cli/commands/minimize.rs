//! `dsamin minimize`.

use std::path::PathBuf;

use dsamin::{Result, certificate, minimize};

use super::certificates;
use crate::cli::common::{Exit, LanguageArgs, OutputArgs, Report, SearchArgs, note, usage};

const EXAMPLES: &str = "\
Examples:
  dsamin minimize --regex '(a|b)*aab'
  dsamin minimize machine.jff -o machine.svg
  dsamin minimize machine.jff --certificate machine.cert
  dsamin minimize hard.json --time-limit 60 --threads 2 --json";

/// Find a smallest DSA for a language, and prove it minimal
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Minimize {
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
    /// Also write the DSA and a proof of the lower bound to PATH, for `dsamin check`
    #[arg(long, value_name = "PATH", help_heading = "Output")]
    certificate: Option<PathBuf>,
}

impl Minimize {
    pub fn run(self) -> Result<Exit> {
        let output = self.output.open_for_dsa()?;
        self.check_certificate_flag()?;
        let language = self.language.read()?;
        let dfa = language.dfa()?;
        let (minimum, written) = self.search.run(&language.limits, |options| match &self.certificate {
            Some(path) => certificate::minimize(&dfa, options)
                .map(|(minimum, certificate)| (minimum, certificates::write(&certificate, path))),
            None => minimize(&dfa, options).map(|minimum| (minimum, Ok(()))),
        })?;
        let exit = Exit::proved(minimum.is_optimal());
        output.write(Report::minimum(minimum))?;
        // A full disk costs the certificate, but not the result.
        written.map(|()| exit)
    }

    fn check_certificate_flag(&self) -> Result<()> {
        let Some(path) = &self.certificate else { return Ok(()) };
        if self.output.output.as_ref() == Some(path) {
            return Err(usage("-o and --certificate name the same file").in_file(path.display()));
        }
        if self.search.threads > 1 {
            note("a search that writes a certificate runs on one thread");
        }
        certificates::check_writable(path)
    }
}
