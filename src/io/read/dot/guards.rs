//! Drawings whose labels are guards: the formulas of Spot and ltlf2dfa, and MONA's columns of bits.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::graph::{Graph, Key};
use super::marks::Marks;
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::base::message::message;
use crate::io::read::draft::Draft;
use crate::io::read::labels::{Arrows, Guard, Guarded, Producer, Step, constant, parse_formula};
use crate::io::read::scan::brief;
use crate::io::read::settings::GUARDS;
use crate::io::read::{Guards, mona};

/// The transitions, if the labels are guards.
pub fn read<'a, 'b: 'a>(
    graph: &Graph,
    marks: &Marks,
    arrows: &'a Arrows,
    draft: &mut Draft<'b>,
) -> Result<Option<Guarded<'a>>> {
    let (choice, limits) = (draft.options.guards, &draft.options.limits);
    let labels = || arrows.labels().map(|(text, _)| text);
    let Some(first) = labels().next().filter(|_| choice != Some(Guards::Letter)) else { return Ok(None) };
    let from_spot = check_acceptance(graph, marks, draft)?;
    let from_mona = graph.name == "MONA_DFA";
    let has_bits = from_mona && labels().all(|label| label.bytes().all(|byte| b"01X, \n".contains(&byte)));
    if !(from_spot || from_mona || choice.is_some()) {
        let Some(evidence) = Evidence::of(labels(), limits) else { return Ok(None) };
        if !evidence.is_convincing() || marks.producer(graph) == Producer::Learner {
            let text = format!("the label {} was not read as a guard; for that use ", brief(evidence.example));
            draft.note(message![text, GUARDS.to(Guards::Formula)]);
            return Ok(None);
        }
    }
    let mut guarded = if has_bits { Guarded::over_bits(first.lines().count(), limits)? } else { Guarded::new(limits) };
    let mut guards = Vec::new();
    for (label, place) in arrows.labels() {
        let guard = if has_bits { columns(label, &mut guarded) } else { guarded.formula(label) };
        guards.push(guard.map_err(|error| draft.at(place).locate(error))?);
    }
    arrows.all().iter().try_for_each(|&(source, label, target)| guarded.push(source, guards[label], target))?;
    if choice.is_none() {
        let letters = if has_bits { mona::explanation(&guarded) } else { guarded.explain() };
        let words = if from_spot { ", on finite words" } else { "" };
        let text = format!("the labels were read as guards{words}: {letters}; for letters use ");
        draft.note(message![text, GUARDS.to(Guards::Letter)]);
    }
    Ok(Some(guarded))
}

/// Whether the drawing is Spot's, whose caption names the acceptance. Only Büchi's on states fits finite words.
fn check_acceptance(graph: &Graph, marks: &Marks, draft: &mut Draft) -> Result<bool> {
    let caption = graph.value(&graph.attributes, Key::Label);
    let mentions = |words: &[&str]| words.iter().any(|word| caption.text.contains(word));
    if marks.marker(graph).is_none_or(|node| node.name.text != "I") || !mentions(&["Büchi", "Inf(", "Fin(", "[all]"]) {
        return Ok(false);
    }
    if mentions(&["Fin(", "co-Büchi", "gen. Büchi"]) || !draft.some_state_accepts() && mentions(&["Inf(", "[all]"]) {
        let cause = "this is an ω-automaton, not a language of finite words: it needs Büchi acceptance on states";
        return Err(draft.at(caption.place).error(cause));
    }
    Ok(true)
}

/// MONA writes a line for each variable, and in it a column for each pattern.
fn columns(label: &str, guarded: &mut Guarded) -> Result<Guard> {
    let rows = label.lines().map(|row| row.bytes().filter(|bit| b"01X".contains(bit)).collect_vec()).collect_vec();
    let count = rows.iter().map(Vec::len).all_equal_value().map_err(|_| Error::input("expected columns of bits"))?;
    let mut formula = vec![Step::Constant(false)];
    for column in 0..count {
        formula.extend(guarded.cube(rows.iter().map(|row| row[column]))?);
        formula.push(Step::Or);
    }
    guarded.add(formula)
}

/// What labels that are all formulas show.
#[derive(Default)]
struct Evidence<'a> {
    /// The first with an operator.
    example: &'a str,
    conjunction: bool,
    truth: bool,
    plain: FxHashSet<&'a str>,
    negated: FxHashSet<&'a str>,
}

impl<'a> Evidence<'a> {
    fn of(labels: impl Iterator<Item = &'a str>, limits: &Limits) -> Option<Self> {
        let mut evidence = Self::default();
        for label in labels {
            let mut names = Vec::new();
            let steps = parse_formula(label, limits, |name, steps| {
                steps.push(Step::Variable(names.len() as u32));
                names.push(name);
                Ok(())
            });
            let steps = steps.ok()?;
            if steps.len() > 1 && evidence.example.is_empty() {
                evidence.example = label;
            }
            // `R&D` is a name.
            evidence.conjunction |= steps.contains(&Step::And) && (steps.contains(&Step::Not) || label.contains(' '));
            for (at, step) in steps.iter().enumerate() {
                let Step::Variable(number) = *step else { continue };
                match (names[number as usize], steps.get(at + 1)) {
                    (name, _) if constant(name).is_some() => evidence.truth = true,
                    (name, Some(Step::Not)) => _ = evidence.negated.insert(name),
                    (name, _) => _ = evidence.plain.insert(name),
                }
            }
        }
        Some(evidence).filter(|evidence| !evidence.example.is_empty())
    }

    /// Alone, `a|b` may be a list and `!a` a message that is sent.
    fn is_convincing(&self) -> bool {
        let has_both_signs = !self.plain.is_empty() && self.plain.is_subset(&self.negated);
        self.conjunction || has_both_signs || self.truth && !self.negated.is_empty()
    }
}
