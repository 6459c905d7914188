//! Simulated annealing on the classes about which a DSA and the linear solution differ.

use super::choice::{Choice, TOO_COSTLY};
use crate::base::random::Random;
use crate::solve::encoding::{Class, Classes};

/// A class takes part if the two differ on it by more than this.
const LEAST_DOUBT: f64 = 0.1;

const MOVES_PER_CLASS: usize = 10;

/// The temperature falls evenly to 0 from this share of the cost of a state.
const FIRST_HEAT: f64 = 0.3;

/// This share of the moves keep one class in place of a neighbour.
const SWAPS: f64 = 0.3;

#[derive(Debug, Default)]
pub(super) struct Annealing {
    /// The classes that take part, as a list and by class.
    doubtful: Vec<Class>,
    is_doubtful: Vec<bool>,
    moves_left: usize,
    pub work: u64,
}

impl Annealing {
    pub fn start(&mut self, kept: &[bool], hint: &[f64]) {
        let is_doubtful = |(&is_kept, value): (&bool, &f64)| (value - f64::from(u8::from(is_kept))).abs() > LEAST_DOUBT;
        self.is_doubtful = kept.iter().zip(hint).map(is_doubtful).collect();
        self.doubtful = (0..kept.len()).filter(|&class| self.is_doubtful[class]).collect();
        self.moves_left = MOVES_PER_CLASS * self.doubtful.len();
        self.work += kept.len() as u64;
    }

    /// Whether its latest start found nothing to do.
    pub fn is_idle(&self) -> bool {
        self.doubtful.is_empty()
    }

    pub fn is_hot(&self) -> bool {
        self.moves_left > 0
    }

    pub fn step(&mut self, classes: &Classes, choice: &mut Choice, neighbours: &[Vec<Class>], random: &mut Random) {
        self.moves_left -= 1;
        let class = self.doubtful[random.below(self.doubtful.len())];
        let heat = FIRST_HEAT * self.moves_left as f64 / (MOVES_PER_CLASS * self.doubtful.len()) as f64;
        // Drawing the allowed loss first lets a move that is too dear end early.
        let loss = heat * classes.root_cost(class) as f64 * -(1.0 - random.fraction()).ln();
        let most = choice.total.saturating_add(loss as u64).min(TOO_COSTLY - 1);
        let mut partners = Vec::new();
        if random.fraction() < SWAPS {
            for &other in &neighbours[class] {
                if choice.kept[other] != choice.kept[class] && self.is_doubtful[other] {
                    partners.push(other);
                }
            }
            self.work += 4 * neighbours[class].len() as u64;
        }
        if partners.is_empty() {
            choice.flip(class, most);
            return;
        }
        let other = partners[random.below(partners.len())];
        let (added, dropped) = if choice.kept[class] { (other, class) } else { (class, other) };
        if choice.flip(added, TOO_COSTLY) && !choice.flip(dropped, most) {
            choice.roll_back();
        }
    }
}
