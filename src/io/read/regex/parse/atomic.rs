//! Atomic groups and possessive repetitions, as look-ahead.
//!
//! An atomic group keeps the first match that backtracking finds. That is the one path on which each choice is taken
//! only where no earlier choice could have reached the end of the group, and "could not" is a negative look-ahead.

use super::findings::Findings;
use crate::base::error::{Error, Result};
use crate::io::read::regex::expression::{Count, Id, Node, Side};

/// Table entries to charge for the few expressions that one step makes.
const ENTRIES_PER_STEP: usize = 1000;

/// The expression that has only the first match of `body`.
pub(super) fn atomic(body: Id, findings: &mut Findings) -> Result<Id> {
    let first = first_match(body, None, findings)?;
    Ok(findings.expressions.add(Node::Committed(first)))
}

/// `rest` is what follows within the group, or `None` if that cannot fail.
fn first_match(expression: Id, rest: Option<Id>, findings: &mut Findings) -> Result<Id> {
    findings.spend(ENTRIES_PER_STEP, "atomic groups")?;
    let mut made = Vec::new();
    match findings.expressions.node(expression).clone() {
        Node::Sequence(parts) => {
            let mut rest = rest;
            for &part in parts.iter().rev() {
                made.push(first_match(part, rest, findings)?);
                rest = followed(part, rest, findings)?;
            }
            Ok(findings.expressions.sequence(made.into_iter().rev()))
        }
        Node::Choice(parts) => {
            let mut earlier_fail = Vec::new();
            for part in parts {
                findings.spend(10 * earlier_fail.len(), "atomic groups")?;
                let first = first_match(part, rest, findings)?;
                made.push(findings.expressions.sequence(earlier_fail.iter().copied().chain([first])));
                let taken = followed(part, rest, findings)?;
                earlier_fail.push(fails(taken, findings));
            }
            Ok(findings.expressions.choice(made))
        }
        Node::Repeat { body, count, lazy } => repeated(body, count, lazy, rest, findings),
        _ => Ok(expression),
    }
}

fn repeated(body: Id, count: Count, lazy: bool, rest: Option<Id>, findings: &mut Findings) -> Result<Id> {
    if findings.expressions.traits(body).may_be_empty && count.max.is_none_or(|max| max > count.min.max(1)) {
        return Err(Error::input(
            "an atomic group or possessive repetition with a loop over what may be empty is not supported: \
             engines differ on it",
        ));
    }
    // With `done` copies behind it: one more copy, what must match from there, and the place where the loop is left.
    let copy = |done: u32, findings: &mut Findings| -> Result<(Id, Id)> {
        let left = Count { min: count.min.saturating_sub(done + 1), max: count.max.map(|max| max - done - 1) };
        let more = findings.expressions.repeat(body, left);
        let after = followed(more, rest, findings)?;
        let first = first_match(body, after, findings)?;
        if done < count.min {
            return Ok((first, first));
        }
        if lazy {
            let cannot_leave = fails(rest, findings);
            let all = &mut findings.expressions;
            return Ok((all.sequence([cannot_leave, first]), all.not_beside(Side::Ahead, cannot_leave)));
        }
        let taken = followed(body, after, findings)?;
        Ok((first, fails(taken, findings)))
    };
    let mut parts = Vec::new();
    for done in 0..count.max.unwrap_or(count.min) {
        let (taken, left) = copy(done, findings)?;
        parts.push(if done < count.min { taken } else { findings.expressions.choice([taken, left]) });
    }
    if count.max.is_none() {
        let (taken, left) = copy(count.min, findings)?;
        parts.extend([findings.expressions.repeat(taken, Count::ANY), left]);
    }
    Ok(findings.expressions.sequence(parts))
}

/// What must match if `part` is followed by `rest`.
fn followed(part: Id, rest: Option<Id>, findings: &mut Findings) -> Result<Option<Id>> {
    let Some(rest) = rest else {
        return Ok(Some(part).filter(|&part| !findings.expressions.traits(part).never_fails));
    };
    // A flat list, since compiling recurses into nested ones.
    let parts = match findings.expressions.node(rest) {
        Node::Sequence(parts) => [&[part], &parts[..]].concat(),
        _ => vec![part, rest],
    };
    findings.spend(10 * parts.len(), "atomic groups")?;
    Ok(Some(findings.expressions.sequence(parts)))
}

/// The places from which `ahead` has no match.
fn fails(ahead: Option<Id>, findings: &mut Findings) -> Id {
    let all = &mut findings.expressions;
    match ahead {
        Some(ahead) => all.not_beside(Side::Ahead, ahead),
        None => all.choice([]),
    }
}
