//! What a search starts from: the whole search space, or a branch that another search has handed over.

use std::sync::Arc;

use super::branching::Branching;
use super::pace::Effort;
use super::relaxation::Relaxation;
use super::tree::Branch;
use crate::solve::encoding::{Class, Classes, Covers, Formula, Pricing};
use crate::solve::engines::board::Board;
use crate::solve::terms::Technique;

/// The search starts from a floor that is this share of the target, and looks for no higher prices.
const NEAR_FLOOR: f64 = 0.9;

pub(crate) struct Task<'a> {
    pub(super) formula: Formula<'a>,
    pub(super) covers: Arc<Covers>,
    pub(super) pricing: Option<Pricing<'a>>,
    pub(super) relaxation: Relaxation,
    pub(super) branch: Branch,
    pub(super) branching: Branching,
    pub(super) effort: Effort,
}

impl<'a> Task<'a> {
    /// The whole search space, starting from the best DSA on the board.
    pub fn root(mut formula: Formula<'a>, board: &Board) -> Self {
        let (classes, uses) = (formula.classes(), |technique| board.options.uses(technique));
        let covers = match uses(Technique::ClassCover) {
            true if uses(Technique::Endings) => Covers::with_endings(classes, &board.stop),
            true => Covers::plain(classes),
            false => Covers::default(),
        };
        let is_near = covers.floor(classes, |cover| cover.price) as f64 > NEAR_FLOOR * board.target() as f64;
        let point = point_of_the_best(&mut formula, &covers, board);
        let multipliers = if is_near { covers.floor_multipliers() } else { Vec::new() };
        Self {
            pricing: (!is_near && !covers.rows.is_empty() && uses(Technique::Prices)).then(|| Pricing::new(classes)),
            covers: Arc::new(covers),
            formula,
            relaxation: Relaxation { point, covers: multipliers, ..Relaxation::default() },
            branch: Branch::default(),
            branching: Branching::default(),
            effort: Effort::default(),
        }
    }

    pub fn bound(&self) -> u64 {
        self.branch.bound
    }
}

/// Whether a root can stay open: the classes of its children are kept, and are likely to stay so.
pub(super) fn can_wait(root: Class, classes: &Classes, covers: &Covers, is_kept: impl Fn(Class) -> bool) -> bool {
    covers.holds(root) && classes.steps(root).all(|(_, target)| is_kept(target))
}

/// Grows the formula by the best DSA, and returns the variables that it makes true.
pub(super) fn point_of_the_best(formula: &mut Formula, covers: &Covers, board: &Board) -> Vec<(u32, f64)> {
    let (kept, classes) = (board.solution(), formula.classes());
    let roots = classes.all().filter(|&root| kept[root] && !can_wait(root, classes, covers, |class| kept[class]));
    let point = if kept.contains(&false) { formula.follow_from(roots.collect(), &kept) } else { vec![1.0; kept.len()] };
    (0..).zip(point).filter(|&(_, value)| value > 0.0).collect()
}
