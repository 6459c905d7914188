//! `dsamin encode`.

use std::path::PathBuf;

use dsamin::export::{Extent, FormulaFormat, Request, encode};
use dsamin::output::write_atomically;
use dsamin::{Report, Result};

use crate::cli::common::{Exit, LanguageArgs, SearchArgs, check_writable, one_of, print, print_json, tell, usage};

const EXAMPLES: &str = "\
Examples:
  dsamin encode --regex '(a|b)*aab' --encoding direct --size 10 -o aab.cnf    is there a DSA of size at most 10?
  dsamin encode machine.jff -o machine.wcnf                                   the optimum is the minimum size
  dsamin encode hard.json --depth 4 --to opb                                  a lower bound, without a search

The lazy formula may be infinite, so without --depth a search first finds the part that matters. If that
search is stopped, the file is a relaxation and the exit status is 3.";

/// Write a formula for a SAT, MaxSAT or pseudo-Boolean solver
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Encode {
    /// Allow only DSAs of at most this size; DIMACS needs it
    #[arg(short = 'k', long, value_name = "K")]
    size: Option<u64>,
    /// Write the lazy formula for all words of up to N letters, without a search
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
    /// Allow the open nodes: a relaxation, whose lower bound does not rest on the search that grew it
    #[arg(long, conflicts_with = "depth")]
    open: bool,
    #[command(flatten)]
    language: LanguageArgs,
    #[command(flatten)]
    search: SearchArgs,
    /// Write the formula to this file, in the format of its extension unless --to names one
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// The format of the formula [default: dimacs with --size, else wcnf]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(FormulaFormat::ALL), help_heading = "Output")]
    to: Option<FormulaFormat>,
    /// Describe the formula as one JSON object; needs -o
    #[arg(long, help_heading = "Output")]
    json: bool,
}

impl Encode {
    pub fn run(mut self) -> Result<Exit> {
        self.output.take_if(|path| path.as_os_str() == "-");
        if self.json && self.output.is_none() {
            return Err(usage("--json and the formula both want standard output; add -o FILE"));
        }
        // A file that cannot be written should not cost a long search.
        self.output.as_deref().map(check_writable).transpose()?;
        let (request, language) = (self.request(), self.language.read_within(self.search.reading_time())?);
        let dfa = language.dfa()?;
        let export = self.search.run(&language.limits, |options| encode(&dfa, &request, options))?;
        match &self.output {
            Some(path) => write_atomically(path, |out| export.write(out))?,
            None => {
                let mut text = Vec::new();
                export.write(&mut text)?;
                print(text)?;
            }
        }
        let report = self.search.with_stats(Report::from(&export), export.statistics());
        if self.json {
            print_json(&report)?;
        } else {
            report.lines.iter().for_each(tell);
        }
        if export.was_stopped() {
            tell("the search that grew the formula was stopped, so its optimum may be below the minimum");
        }
        Ok(Exit::proved(!export.was_stopped()))
    }

    fn request(&self) -> Request {
        let usual = if self.size.is_some() { FormulaFormat::Dimacs } else { FormulaFormat::Wcnf };
        let format = self.to.or_else(|| self.output.as_ref().and_then(FormulaFormat::from_extension));
        let mut request = Request::new(format.unwrap_or(usual));
        request.size = self.size;
        request.extent = self.depth.map_or(if self.open { Extent::Open } else { Extent::Closed }, Extent::Depth);
        request
    }
}
