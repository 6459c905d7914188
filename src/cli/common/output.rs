//! The flags of every command that yields an automaton.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use dsamin::output::{DrawOptions, OutputFormat, write, write_atomically, write_with};
use dsamin::{Alphabet, Automaton, Dsa, Error, ErrorKind, Report, Result, State};

use super::console::{note, print, print_json, print_with, printable, tell};
use super::numbered::{numbered, warn_of_leftovers};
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
    #[command(flatten)]
    pub drawing: DrawingArgs,
}

#[derive(Default, clap::Args)]
pub struct DrawingArgs {
    /// In a drawing, leave out the dead state and the edges into it
    #[arg(long)]
    hide_dead: bool,
}

/// Where a result will go, checked before the work is done.
pub struct Output {
    file: Option<PathBuf>,
    format: OutputFormat,
    json: bool,
    hide_dead: bool,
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
        let hide_dead = self.drawing.hide_dead;
        if hide_dead
            && !matches!(format, OutputFormat::Dot | OutputFormat::Svg | OutputFormat::Tikz | OutputFormat::Html)
        {
            note(format_args!("--hide-dead is for drawings, so {format} keeps every state"));
        }
        Ok(Output { file, format, json: self.json, hide_dead })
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
        if self.file.is_none() && matches!(self.format, OutputFormat::Svg | OutputFormat::Tikz | OutputFormat::Html) {
            return Err(usage(format!("{} holds one picture; add -o FILE for numbered files", self.format)));
        }
        Ok(())
    }

    /// The summary, and the automata one after another or in numbered files. With none, this is [`write`](Self::write).
    pub fn write_several(&self, mut report: Report, automata: Vec<Automaton>, noun: &str) -> Result<()> {
        if let Some(path) = &self.file {
            warn_of_leftovers(path, automata.len());
        }
        if automata.is_empty() {
            return self.write(report);
        }
        let (to_console, drawing) = (Self { file: None, ..*self }, self.drawing(&report));
        report.automaton.take_if(|_| !self.json);
        let Some(path) = &self.file else {
            to_console.write(report)?;
            let separator = if self.format == OutputFormat::Text { "\n" } else { "" };
            return (1..).zip(automata).filter(|_| !self.json).try_for_each(|(number, automaton)| {
                print(separator)?;
                to_console.write(Report::default().line(format!("{noun} {number}")).automaton("dsa", automaton))
            });
        };
        for (number, automaton) in (1..).zip(automata) {
            let file = numbered(path, number);
            report.lines.push(format!("wrote {}", file.display()));
            write_atomically(&file, |out| write_with(&automaton, self.format, &drawing, out))?;
        }
        Self { format: OutputFormat::Text, ..to_console }.write(report)
    }

    /// Text has the summary as comments before the automaton, so that it reads back. Any other
    /// format has standard output to itself, and the summary goes to standard error.
    pub fn write(&self, report: Report) -> Result<()> {
        let fill = |automaton: &Automaton, out: &mut dyn Write| {
            if self.format == OutputFormat::Text {
                out.write_all(report.comments().as_bytes()).map_err(Error::from)?;
            }
            write_with(automaton, self.format, &self.drawing(&report), out)
        };
        match (&report.automaton, &self.file) {
            (Some((_, automaton)), Some(path)) => match write_atomically(path, |out| fill(automaton, out)) {
                // A picture that is too large must not cost the result of a search.
                Err(error) if error.kind() == ErrorKind::Limit && !report.lines.is_empty() => {
                    return Self { file: None, format: OutputFormat::Text, ..*self }.write(report).and(Err(error));
                }
                written => written?,
            },
            (None, Some(path)) => {
                let old = if path.is_file() { ", which keeps what it held before" } else { "" };
                note(format_args!("there is no automaton to write to {}{old}", path.display()));
            }
            (_, None) if self.json => {}
            (automaton, None) if self.format != OutputFormat::Text || automaton.is_some() => {
                if self.format != OutputFormat::Text {
                    report.lines.iter().for_each(|line| tell(printable(line)));
                }
                return automaton.iter().try_for_each(|(_, automaton)| print_with(|out| fill(automaton, out)));
            }
            (_, None) => {}
        }
        if self.json { print_json(&report) } else { print(report.comments()) }
    }

    fn drawing(&self, report: &Report) -> DrawOptions {
        let mut drawing = report.drawing.clone();
        drawing.hide_dead = self.hide_dead;
        drawing
    }
}
