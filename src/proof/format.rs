//! What a certificate holds, and its JSON. Nothing here is believed until the checker has seen it.

use std::io::{BufWriter, Write};
use std::path::Path;

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use crate::automata::Automaton;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::{Setting, message};
use crate::io::read::{self, InputFormat, ReadOptions};
use crate::io::write::{self, OutputFormat};

const FORMAT: &str = "dsamin certificate";
const LATEST_VERSION: u64 = 2;
const CERTIFICATE: Setting = Setting::new("certificate", "certificate::minimize");

/// A DSA and a proof of a lower bound. Only [`check`](crate::checker::check) says whether either is right.
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) status: Status,
    pub(crate) size: u64,
    pub(crate) lower_bound: u64,
    pub(crate) dsa: Automaton,
    /// The names of the letters of each group. A symbolic class goes by its first letter.
    pub(crate) groups: Vec<Vec<String>>,
    pub(crate) growth: Vec<Growth>,
    /// The classes that have a cover clause.
    pub(crate) covers: Vec<usize>,
    /// New in version 2.
    pub(crate) priced_covers: Vec<PricedCover>,
    pub(crate) proof: Vec<Rule>,
    /// New in version 2. It stands in place of a formula and a proof.
    pub(crate) enumeration: Option<Exhaustion>,
}

/// How the checker can try all sets of kept classes in little time. Wrong advice is refused, or only slow.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exhaustion {
    /// For each class, a number that no transition lowers.
    pub stages: Vec<u32>,
    /// Classes that follow one another, and follow a forced one.
    pub path: Vec<usize>,
    /// From the n-th class of the path, it looks this many classes ahead, divided by n.
    pub reach: usize,
}

/// A class, the last group of an ending, a price, and the ending's earlier groups. No node of that class
/// which ends alike costs less than the price.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct PricedCover(
    pub usize,
    pub usize,
    pub u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")] pub Vec<usize>,
);

impl PricedCover {
    pub fn ending(&self) -> Vec<usize> {
        [&self.3[..], &[self.1]].concat()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    Optimal,
    Bounded,
}

/// One step in the making of the formula.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub(crate) enum Growth {
    Expand(usize),
    Lasso { root: usize, word: Vec<usize> },
}

/// One step of the proof, as VeriPB can repeat it. No other rule can be written down.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Rule {
    /// A clause that follows by unit propagation; node `n` is the literal `n + 1`.
    Rup(Vec<i64>),
    /// The same, with the numbers of the constraints that it takes.
    RupFrom(Vec<i64>, Vec<usize>),
    /// A sum of constraints, each as its number and its multiplier.
    Pol(Vec<(usize, u128)>),
    /// New in version 2: half of the sum of these clauses and of "this literal is at least 0", rounded up.
    Half(Vec<usize>, Vec<i64>),
    /// Derived constraints that are no longer needed.
    Del(Vec<usize>),
}

/// What every version begins with.
#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<u64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    format: String,
    version: u64,
    status: Status,
    size: u64,
    lower_bound: u64,
    #[serde(rename = "dsa")]
    _dsa: IgnoredAny,
    groups: Vec<Vec<String>>,
    growth: Vec<Growth>,
    covers: Vec<usize>,
    #[serde(default)]
    priced_covers: Vec<PricedCover>,
    proof: Vec<Rule>,
    enumeration: Option<Exhaustion>,
}

impl Certificate {
    /// Reads a file, or standard input if the path is `-`. Errors name the file.
    pub fn read_file(path: impl AsRef<Path>, limits: &Limits) -> Result<Self> {
        let (path, options) = (path.as_ref(), read_options(limits));
        Self::parse(&read::load_text(path, &options)?, &options).map_err(|error| error.in_file(path.display()))
    }

    /// Whether its bound rests on an enumeration, which VeriPB cannot follow.
    pub fn has_enumeration(&self) -> bool {
        self.enumeration.is_some()
    }

    /// Reads the contents of a file, in any text encoding.
    pub fn read_bytes(bytes: &[u8], limits: &Limits) -> Result<Self> {
        let options = read_options(limits);
        Self::parse(&read::decode(bytes, &options)?, &options)
    }

    fn parse(text: &str, options: &ReadOptions) -> Result<Self> {
        let stored = serde_json::from_str::<Stored>(text).or_else(|error| {
            // Another kind of file, or a later version, deserves a better message than a missing key.
            if let Ok(Heading { format, version }) = serde_json::from_str(text) {
                check_heading(format.as_deref(), version)?;
            }
            Err(malformed(&error, text))
        })?;
        let Stored {
            format,
            version,
            status,
            size,
            lower_bound,
            groups,
            growth,
            covers,
            priced_covers,
            proof,
            enumeration,
            ..
        } = stored;
        check_heading(Some(&format), Some(version))?;
        // The reader of automata looks under the key `dsa`, so every command sees the DSA that is checked.
        let dsa = read::read_bytes(text.as_bytes(), options)?.automaton;
        let certificate =
            Self { status, size, lower_bound, dsa, groups, growth, covers, priced_covers, proof, enumeration };
        if certificate.version() > version {
            return Err(Error::input(format!(
                "not a well-formed certificate: it has parts that version {version} has not"
            )));
        }
        Ok(certificate)
    }

    /// The first version of the format that can hold it.
    fn version(&self) -> u64 {
        let has_halves = self.proof.iter().any(|rule| matches!(rule, Rule::Half(..)));
        if self.priced_covers.is_empty() && self.enumeration.is_none() && !has_halves { 1 } else { 2 }
    }

    /// Writes it in the first version of the format that can hold it.
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        write!(out, "{{\n\"format\": \"{FORMAT}\",\n\"version\": {}", self.version())?;
        write_key(&mut out, "status", &self.status)?;
        write_key(&mut out, "size", &self.size)?;
        write_key(&mut out, "lower_bound", &self.lower_bound)?;
        write_key(&mut out, "groups", &self.groups)?;
        write_lines(&mut out, "growth", &self.growth)?;
        write_key(&mut out, "covers", &self.covers)?;
        if !self.priced_covers.is_empty() {
            write_key(&mut out, "priced_covers", &self.priced_covers)?;
        }
        write_lines(&mut out, "proof", &self.proof)?;
        self.enumeration.iter().try_for_each(|advice| write_key(&mut out, "enumeration", advice))?;
        write!(out, ",\n\"dsa\": ")?;
        write::write(&self.dsa, OutputFormat::Json, &mut out)?;
        writeln!(out, "}}")?;
        Ok(out.flush()?)
    }
}

fn read_options(limits: &Limits) -> ReadOptions {
    ReadOptions { format: Some(InputFormat::Json), limits: limits.clone(), ..ReadOptions::default() }
}

fn check_heading(format: Option<&str>, version: Option<u64>) -> Result<()> {
    match version {
        _ if format != Some(FORMAT) => {
            Err(Error::input(message!["this is no certificate; a search with ", CERTIFICATE, " writes one"]))
        }
        Some(version) if !(1..=LATEST_VERSION).contains(&version) => Err(Error::input(format!(
            "this certificate has version {version}, and this program reads versions 1 to {LATEST_VERSION}"
        ))),
        _ => Ok(()),
    }
}

fn malformed(error: &serde_json::Error, text: &str) -> Error {
    let cause = if error.is_eof() { "the certificate is cut off" } else { "not a well-formed certificate" };
    let earlier_lines = text.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = earlier_lines.map(str::len).fold(error.column().saturating_sub(1), usize::saturating_add);
    let detail = error.to_string().replace(&format!(" at line {} column {}", error.line(), error.column()), "");
    let detail: String = detail.chars().take(200).map(|c| if c.is_control() { ' ' } else { c }).collect();
    Error::input(format!("{cause}: {detail}")).at(text, offset)
}

fn write_key(out: &mut impl Write, key: &str, value: &impl Serialize) -> std::io::Result<()> {
    write!(out, ",\n\"{key}\": ")?;
    Ok(serde_json::to_writer(out, value)?)
}

fn write_lines(out: &mut impl Write, key: &str, items: &[impl Serialize]) -> std::io::Result<()> {
    write!(out, ",\n\"{key}\": [")?;
    for (index, item) in items.iter().enumerate() {
        out.write_all(if index == 0 { b"\n  " } else { b",\n  " })?;
        serde_json::to_writer(&mut *out, item)?;
    }
    write!(out, "\n]")
}
