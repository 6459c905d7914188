//! The comments at the top of an exported formula: what it means, its language and its variables.
//!
//! They are plain ASCII in lines of bounded length, whatever the letters are.

use std::io::{self, Write};

use itertools::Itertools;
use serde_json::Value;

use super::FormulaFormat;
use super::formula::{Basis, Export};
use crate::automata::{Automaton, Dfa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::io::read::{InputFormat, ReadOptions, read_bytes};
use crate::io::write::to_json;
use crate::solve::encoding::direct::Name;
use crate::solve::exchange::fault;
use crate::solve::terms::Encoding;

const VERSION: &str = "1";
const LINE_LENGTH: usize = 100;

impl Export {
    /// Writes the formula, after a header that says what it means and holds all that [`decode`](super::decode) needs.
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        Ok(self.problem.write(self.format, out, |out| write(self, out))?)
    }
}

fn write(export: &Export, out: &mut dyn Write) -> io::Result<()> {
    let mark = export.format.comment();
    let encoding = if matches!(export.basis, Basis::Direct(_)) { Encoding::Direct } else { Encoding::Lazy };
    writeln!(out, "{mark} dsamin-formula {VERSION}")?;
    explain(export).iter().try_for_each(|line| writeln!(out, "{mark} | {line}"))?;
    writeln!(out, "{mark} format {}\n{mark} encoding {encoding}", export.format)?;
    writeln!(out, "{mark} kind {}", if export.is_exact() { "exact" } else { "relaxation" })?;
    export.size.iter().try_for_each(|size| writeln!(out, "{mark} size {size}"))?;
    writeln!(out, "{mark} variables {}\n{mark} constraints {}", export.variables(), export.constraints())?;
    let terms = if export.has_objective() { export.problem.costs.len() } else { 0 };
    writeln!(out, "{mark} objective-terms {terms}")?;
    let dfa = to_json(&Automaton::Dfa(export.dfa.clone()));
    let mut write_json = |key: &str, value: &Value| {
        let text = plain_ascii(value);
        let mut pieces = text.as_bytes().chunks(LINE_LENGTH).map(String::from_utf8_lossy);
        pieces.try_for_each(|piece| writeln!(out, "{mark} {key} {piece}"))
    };
    write_json("dfa", &dfa)?;
    for (number, group) in export.groups.iter().enumerate() {
        let letters = group.iter().map(|letter| dfa["alphabet"][letter.index()].clone()).collect();
        write_json(&format!("letter {number}"), &letters)?;
    }
    for (var, name) in export.problem.cnf.names.iter().enumerate() {
        let flag = if export.open.binary_search(&var).is_ok() { " open" } else { "" };
        writeln!(out, "{mark} var {} {name}{flag}", var + 1)?;
    }
    Ok(())
}

/// Compact JSON has spaces and other awkward characters only in strings, where they can be escaped.
fn plain_ascii(value: &Value) -> String {
    let mut text = String::new();
    for unit in value.to_string().encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii_graphic() => text.push(byte.into()),
            _ => text += &format!("\\u{unit:04x}"),
        }
    }
    text
}

fn explain(export: &Export) -> Vec<String> {
    let mut lines =
        vec!["Smallest deterministic suffix-reading automata (DSAs) for the language of the DFA below.".into()];
    lines.push(match export.basis {
        Basis::Direct(size) => format!("The direct encoding, with room for every DSA of size at most {size}."),
        Basis::Closed => "The lazy encoding as grown by a search that proved the minimum; open nodes forbidden.".into(),
        Basis::Open => "The lazy encoding as grown by a search that proved the minimum; open nodes allowed.".into(),
        Basis::Stopped => "The lazy encoding as grown by a search that was stopped; open nodes allowed.".into(),
        Basis::Depth(depth) => format!("The lazy encoding for all words of up to {depth} letters."),
    });
    lines.push(match export.is_exact() {
        true => "EXACT: every model gives a DSA whose size is at most the model's cost.".into(),
        false => "RELAXATION: a model gives a DSA only if every variable marked `open` is false.".into(),
    });
    if let Some(size) = export.size {
        let then = if export.is_exact() { "there is" } else { "there may or may not be" };
        lines.push(format!("Satisfiable: {then} a DSA of size at most {size}. Unsatisfiable: there is none."));
    }
    if export.has_objective() {
        let is_minimum = export.is_exact() || export.basis == Basis::Open;
        lines.push(format!("The optimum is {}the minimum size.", if is_minimum { "" } else { "a lower bound on " }));
    }
    if export.basis == Basis::Closed {
        lines
            .push("That no smaller DSA lies beyond the forbidden nodes rests on that search, not on this file.".into());
    }
    lines.push(match export.basis {
        Basis::Direct(_) => {
            "kept(c): a state for qc. child(i,a,k), label(i,a): where letter a leads from slot i.".into()
        }
        _ => "kept(c): a state for qc. inner(v,a): it reads past the word of variable v and then letter a.".into(),
    });
    lines.push("`dsamin decode THIS_FILE SOLVER_OUTPUT` turns a model into a verified DSA.".into());
    lines
}

/// A header, read back.
pub(super) struct Header<'a> {
    pub format: FormulaFormat,
    pub encoding: Encoding,
    pub size: Option<u64>,
    pub constraints: usize,
    pub objective_terms: usize,
    pub dfa: Dfa,
    /// Each variable's name, and whether it is an open node's.
    pub variables: Vec<(Name<'a>, bool)>,
}

impl<'a> Header<'a> {
    pub fn read(text: &'a str, limits: &Limits) -> Result<Self> {
        let comments = text.lines().map(str::trim).filter(|line| !line.is_empty());
        let entries = comments.map_while(|line| line.strip_prefix(['c', '*']));
        let entries = entries.filter_map(|line| line.trim_start().split_once(' ')).into_group_map();
        let all = |key: &str| entries.get(key).into_iter().flatten().map(|value| value.trim());
        match all("dsamin-formula").next() {
            Some(VERSION) => {}
            Some(other) => return Err(fault(text, other, "this formula needs a later version of dsamin")),
            None => return Err(Error::input("this is no formula from `dsamin encode`, or its comments were removed")),
        }
        let value = |key: &str| all(key).next().ok_or_else(|| Error::input(format!("the header has no `{key}` line")));
        let number = |value: &str| value.parse::<u64>().map_err(|_| fault(text, value, "expected a whole number"));
        let count = |key: &str| Ok::<_, Error>(usize::try_from(number(value(key)?)?).unwrap_or(usize::MAX));
        let variable = |(var, entry): (usize, &'a str)| {
            let mut words = entry.split_ascii_whitespace();
            let is_in_order = words.next().and_then(|word| word.parse().ok()) == Some(var + 1);
            let name = words.next().and_then(Name::parse).filter(|_| is_in_order);
            let name = name.ok_or_else(|| fault(text, entry, format!("expected the name of variable {}", var + 1)))?;
            Ok::<_, Error>((name, words.next() == Some("open")))
        };
        let variables: Vec<_> = all("var").enumerate().map(variable).try_collect()?;
        if variables.len() != count("variables")? {
            return Err(fault(text, value("variables")?, format!("the header names {} variables", variables.len())));
        }
        let options = ReadOptions { format: Some(InputFormat::Json), limits: limits.clone(), ..ReadOptions::default() };
        let dfa = match read_bytes(all("dfa").join("").as_bytes(), &options).map(|input| input.automaton) {
            Ok(Automaton::Dfa(dfa)) => dfa,
            Ok(_) => return Err(fault(text, value("dfa")?, "expected a DFA")),
            Err(error) => return Err(fault(text, value("dfa")?, format!("in the header's DFA: {}", error.cause()))),
        };
        let (format, encoding) = (value("format")?, value("encoding")?);
        Ok(Self {
            format: format.parse().map_err(|error: Error| fault(text, format, error.cause()))?,
            encoding: encoding.parse().map_err(|error: Error| fault(text, encoding, error.cause()))?,
            size: all("size").next().map(number).transpose()?,
            constraints: count("constraints")?,
            objective_terms: count("objective-terms")?,
            dfa,
            variables,
        })
    }
}
