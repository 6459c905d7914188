//! From an exported formula and a solver's output to a verified DSA.

use std::path::Path;

use itertools::Itertools;

use super::constraints::evaluate;
use super::header::Header;
use crate::automata::verifier::verify;
use crate::automata::{Dfa, Dsa};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::io::read::{self, ReadOptions, load_text};
use crate::solve::encoding::direct::{Name, read_dsa};
use crate::solve::encoding::{Classes, Labelling};
use crate::solve::exchange::{Claim, Reply};
use crate::solve::terms::Encoding;

/// What a solver's output amounts to.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// What has been checked.
    pub finding: Finding,
    /// No DSA is smaller, if the solver is right that its model is optimal or that there is none.
    pub claimed_lower_bound: Option<u64>,
}

/// What a solver found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// A model, which gave this DSA for the language in the formula's header.
    Dsa(Dsa),
    /// A model of a relaxation that is no DSA, because this variable of an open node is true.
    OpenNode(usize),
    /// It says that there is no model.
    Unsatisfiable,
    /// It gave up.
    Unknown,
}

/// Checks a solver's output against the formula that [`encode`](super::encode) wrote, and rebuilds its DSA.
pub fn decode(formula: &[u8], output: &[u8], limits: &Limits) -> Result<Decoded> {
    let text = |bytes, name| read::decode(bytes, &reading(limits)).map_err(|error| error.in_file(name));
    let names = ["formula", "solver output"];
    decode_texts(&text(formula, names[0])?, &text(output, names[1])?, names, limits)
}

/// As [`decode`], from two files; `-` is standard input.
pub fn decode_files(formula: impl AsRef<Path>, output: impl AsRef<Path>, limits: &Limits) -> Result<Decoded> {
    let paths = [formula.as_ref(), output.as_ref()];
    let names = paths.map(|path| if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() });
    let text = |path| load_text(path, &reading(limits));
    decode_texts(&text(paths[0])?, &text(paths[1])?, [&names[0], &names[1]], limits)
}

fn reading(limits: &Limits) -> ReadOptions {
    ReadOptions { limits: limits.clone(), ..ReadOptions::default() }
}

fn decode_texts(formula: &str, output: &str, names: [&str; 2], limits: &Limits) -> Result<Decoded> {
    let [in_formula, in_output] = names.map(|name| move |error: Error| error.in_file(name));
    let header = Header::read(formula, limits).map_err(in_formula)?;
    let reply = Reply::parse(output, header.variables.len()).map_err(in_output)?;
    let Some(model) = &reply.model else {
        return match (reply.claim, header.size) {
            (Some(Claim::Unsatisfiable), None) => {
                Err(in_output(Error::input("the solver says UNSATISFIABLE, but this formula has a model")))
            }
            (Some(Claim::Unsatisfiable), Some(size)) if size >= header.dfa.size() => Err(in_output(Error::input(
                format!("the solver says UNSATISFIABLE, but the DFA itself has size {}", header.dfa.size()),
            ))),
            (Some(Claim::Unsatisfiable), Some(size)) => {
                Ok(Decoded { finding: Finding::Unsatisfiable, claimed_lower_bound: Some(size + 1) })
            }
            _ => Ok(Decoded { finding: Finding::Unknown, claimed_lower_bound: None }),
        };
    };
    let cost = evaluate(formula, &header, model).map_err(in_formula)?;
    let is_optimum = header.objective_terms > 0 && reply.claims_optimum(cost).map_err(in_output)?;
    let finding = match header.variables.iter().zip(model).position(|(&(_, is_open), &value)| is_open && value) {
        Some(var) => Finding::OpenNode(var + 1),
        None => Finding::Dsa(rebuild(&header, model, limits).map_err(in_formula)?),
    };
    let known = if let Finding::Dsa(dsa) = &finding { dsa.size() } else { u64::MAX }.min(header.dfa.size());
    if is_optimum && known < cost {
        let cause = format!("the solver says that the optimum is {cost}, but there is a DSA of size {known}");
        return Err(in_output(Error::input(cause)));
    }
    Ok(Decoded { finding, claimed_lower_bound: is_optimum.then_some(cost) })
}

fn rebuild(header: &Header, model: &[bool], limits: &Limits) -> Result<Dsa> {
    let facts = header.variables.iter().zip(model).filter(|(_, value)| **value).map(|(&(name, _), _)| name);
    let dsa = match header.encoding {
        Encoding::Direct => read_dsa(&header.dfa, facts).map(|(dsa, _)| dsa),
        Encoding::Lazy => label_kept_classes(&header.dfa, facts, limits),
    };
    let mismatch = || Error::input("the model satisfies the formula but gives no DSA for its header; was it edited?");
    let dsa = dsa.filter(|dsa| header.size.is_none_or(|size| dsa.size() <= size)).ok_or_else(mismatch)?;
    match verify(&dsa, &header.dfa, limits) {
        Err(error) if error.kind() == crate::ErrorKind::Internal => Err(mismatch()),
        verdict => verdict.map(|()| dsa),
    }
}

/// The smallest DSA on the model's kept classes, which is the model's own if that is optimal.
fn label_kept_classes<'a>(dfa: &Dfa, facts: impl Iterator<Item = Name<'a>>, limits: &Limits) -> Option<Dsa> {
    let (canonical, class_of) = dfa.canonical_with_classes();
    let (mut kept, facts) = (vec![false; canonical.state_count()], facts.collect_vec());
    for fact in facts.iter().filter(|fact| fact.family == "kept") {
        kept[(*class_of.get(*fact.numbers().first()?)?)?.index()] = true;
    }
    let classes = Classes::new(&canonical, true).ok()?;
    let has_forced = classes.all().all(|class| kept[class] || !classes.is_forced(class));
    // The DSA reads past no node that the model does not, so an edited file cannot make it grow without end.
    let limits = Limits { table_entries: facts.len().saturating_mul(classes.groups().len()), ..limits.clone() };
    has_forced.then(|| Labelling::build(&classes, &kept, &limits).ok())?
}
