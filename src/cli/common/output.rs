//! The flags of every command that yields an automaton.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dsamin::output::{OutputFormat, write, write_atomically};
use dsamin::{Alphabet, Automaton, Dsa, Error, ErrorKind, Result, State};

use super::console::{note, print, print_with, printable, tell};
use super::report::Report;
use super::{one_of, usage};

/// Extensions under which text would be a nasty surprise.
const PICTURES: [&str; 7] = ["png", "pdf", "jpg", "jpeg", "gif", "eps", "ps"];

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write the automaton to this file, in the format of its extension unless --to names one
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The format of the automaton [default: text]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(OutputFormat::ALL))]
    pub to: Option<OutputFormat>,
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
}

/// Where a result will go, checked before the work is done.
pub struct Output {
    file: Option<PathBuf>,
    format: OutputFormat,
    json: bool,
}

impl OutputArgs {
    /// Call this first, so that a mistake does not cost a long search.
    pub fn open(&self) -> Result<Output> {
        let file = self.output.clone().filter(|path| path.as_os_str() != "-");
        let format = match (self.to, &file) {
            (Some(format), None) if self.json && format != OutputFormat::Json => {
                return Err(usage(format!("--json and --to {format} both want standard output; add -o FILE")));
            }
            (Some(format), _) => format,
            (None, Some(path)) => format_of(path)?,
            (None, None) => OutputFormat::Text,
        };
        file.as_deref().map(check_writable).transpose()?;
        Ok(Output { file, format, json: self.json })
    }

    /// As [`open`](Self::open), and refuses a format that holds only DFAs.
    pub fn open_for_dsa(&self) -> Result<Output> {
        let output = self.open()?;
        let trial = Dsa::new(Alphabet::default(), State::new(0), vec![true])?;
        write(&trial.into(), output.format, &mut io::sink())?;
        Ok(output)
    }
}

fn format_of(path: &Path) -> Result<OutputFormat> {
    let Some(extension) = path.extension().map(|extension| extension.to_string_lossy().to_lowercase()) else {
        return Ok(OutputFormat::Text);
    };
    if PICTURES.contains(&extension.as_str()) {
        let cause = format!("cannot write .{extension}; write .svg, or .dot for Graphviz, or .tex for LaTeX");
        return Err(usage(cause).in_file(path.display()));
    }
    Ok(OutputFormat::from_extension(path).unwrap_or_else(|| {
        note(format_args!("no format has the extension .{}, so text is written (see --to)", printable(&extension)));
        OutputFormat::Text
    }))
}

fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
}

/// Fails if a file could not be written at `path`, and changes nothing there.
pub fn check_writable(path: &Path) -> Result<()> {
    // Opening a named pipe would block, and closing it would end its reader's input.
    if path.metadata().is_ok_and(|target| !target.is_file() && !target.is_dir()) {
        return Ok(());
    }
    if path.file_name().is_none() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(usage("this is not the name of a file").in_file(path.display()));
    }
    let mut opened = false;
    let trial = write_atomically(path, |_| {
        opened = true;
        Err(usage("only a trial"))
    });
    if opened { Ok(()) } else { trial }
}

impl Output {
    pub fn is_json(&self) -> bool {
        self.json
    }

    /// Fails if [`write_several`](Self::write_several) would put documents end to end that do not allow it.
    pub fn check_several(&self) -> Result<()> {
        if self.file.is_none() && matches!(self.format, OutputFormat::Svg | OutputFormat::Tikz) {
            return Err(usage(format!("{} holds one picture; add -o FILE for numbered files", self.format)));
        }
        Ok(())
    }

    /// The summary, and the automata one after another or in numbered files.
    pub fn write_several(&self, mut report: Report, automata: Vec<Automaton>, noun: &str) -> Result<()> {
        let mut titled = (1..).zip(automata).map(|(number, automaton)| (number, format!("{noun} {number}"), automaton));
        let to_console = Self { file: None, ..*self };
        let Some(path) = &self.file else {
            report.automaton.take_if(|_| !self.json);
            to_console.write(report)?;
            let separator = if self.format == OutputFormat::Text { "\n" } else { "" };
            return titled.filter(|_| !self.json).try_for_each(|(_, title, automaton)| {
                print(separator)?;
                to_console.write(Report::default().line(title).automaton("dsa", automaton))
            });
        };
        titled.try_for_each(|(number, _, automaton)| {
            let file = numbered(path, number);
            report.lines.push(format!("wrote {}", file.display()));
            write_atomically(&file, |out| write(&automaton, self.format, out))
        })?;
        report.automaton.take_if(|_| !self.json);
        Self { format: OutputFormat::Text, ..to_console }.write(report)
    }

    /// Text has the summary as comments before the automaton, so that it reads back. Any other
    /// format has standard output to itself, and the summary goes to standard error.
    pub fn write(&self, report: Report) -> Result<()> {
        let summary =
            |mark: &str| -> String { report.lines.iter().map(|line| format!("{mark}{}\n", printable(line))).collect() };
        let fill = |automaton: &Automaton, out: &mut dyn Write| {
            if self.format == OutputFormat::Text {
                out.write_all(summary("# ").as_bytes()).map_err(Error::from)?;
            }
            write(automaton, self.format, out)
        };
        match (&report.automaton, &self.file) {
            (Some((_, automaton)), Some(path)) => match write_atomically(path, |out| fill(automaton, out)) {
                // A picture that is too large must not cost the result of a search.
                Err(error) if error.kind() == ErrorKind::Limit && !report.lines.is_empty() => {
                    return Self { file: None, format: OutputFormat::Text, ..*self }.write(report).and(Err(error));
                }
                written => written?,
            },
            (None, Some(path)) => note(format_args!("there is no automaton to write to {}", path.display())),
            (_, None) if self.json => {}
            (automaton, None) if self.format != OutputFormat::Text || automaton.is_some() => {
                if self.format != OutputFormat::Text {
                    report.lines.iter().for_each(|line| tell(printable(line)));
                }
                return automaton.iter().try_for_each(|(_, automaton)| print_with(|out| fill(automaton, out)));
            }
            (_, None) => {}
        }
        print(if self.json { report.into_json_line()? } else { summary("# ") })
    }
}
