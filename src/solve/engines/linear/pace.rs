//! How much a round does, and when the bound has stalled. Dearer cuts come in one stall after another.

use super::path_cuts::Reach;

/// A branch's first rounds take this many sweeps, and later ones more.
const SWEEPS: usize = 24;
const ROUNDS_PER_RISE: usize = 8;
const MOST_SWEEPS: usize = 48;

/// The bound has stalled when this many rounds have closed less than this share of its gap.
const STALL_ROUNDS: usize = 3;
const SLOW_STALL_ROUNDS: usize = 8;
const STALL_SHARE: f64 = 0.1;

/// A root that stalls below this share of the target is given long cuts, and the lesser share to stall at.
/// Branching would not close such a gap, as on a long periodic word; elsewhere long cuts only cost time.
const WIDE_GAP: f64 = 0.8;
const PATIENT_STALL_SHARE: f64 = 0.02;

/// Below this share, path cuts from further away come before parity cuts.
const NARROW_GAP: f64 = 0.97;

/// The cuts that the rounds look for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Effort {
    pub reach: Reach,
    pub seeks_parity_cuts: bool,
}

#[derive(Debug)]
pub(super) struct Pace {
    pub effort: Effort,
    /// The best bound after each round since the branch or the effort has changed.
    history: Vec<f64>,
}

impl Pace {
    pub fn new(effort: Effort) -> Self {
        Self { effort, history: Vec::new() }
    }

    pub fn rounds(&self) -> usize {
        self.history.len()
    }

    pub fn restart(&mut self) {
        self.history.clear();
    }

    pub fn sweeps(&self) -> usize {
        (SWEEPS * (1 + self.rounds() / ROUNDS_PER_RISE)).min(MOST_SWEEPS)
    }

    /// Notes a round's bound. A slow bound may rest for some rounds before it rises.
    pub fn has_stalled(&mut self, bound: f64, target: u64, is_slow: bool) -> bool {
        let best = self.history.last().map_or(bound, |best| best.max(bound));
        self.history.push(best);
        let window = if is_slow { SLOW_STALL_ROUNDS } else { STALL_ROUNDS };
        let gap = (target.saturating_sub(1) as f64 - best).max(0.1);
        let earlier = self.history.len().checked_sub(window + 1).map(|round| self.history[round]);
        let share = if self.effort.reach == Reach::Long { PATIENT_STALL_SHARE } else { STALL_SHARE };
        earlier.is_some_and(|earlier| best - earlier <= share * gap)
    }

    /// After a stall at this share of the target, takes up the next kind of cut if one is allowed and may help.
    pub fn tries_harder(&mut self, share: f64, allowed: Effort) -> bool {
        let wanted = match share {
            ..WIDE_GAP => Reach::Long,
            WIDE_GAP..NARROW_GAP => Reach::Far,
            _ => Reach::Near,
        };
        let before = self.effort;
        self.effort.reach = before.reach.max(wanted.min(allowed.reach));
        self.effort.seeks_parity_cuts |= allowed.seeks_parity_cuts && self.effort.reach == before.reach;
        if self.effort != before {
            self.restart();
        }
        self.effort != before
    }
}
