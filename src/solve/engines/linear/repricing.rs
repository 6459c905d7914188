//! How much work the search for prices gets beside the rounds.

use crate::base::stop::Stop;
use crate::solve::encoding::Pricing;

/// While the prices promise a higher bound they get this many times the search's work, and else as small a part.
const RATIO: u64 = 6;

/// While the bound is still rising by itself, only a floor this many times as high is worth the hurry.
const FAR_HIGHER: f64 = 2.5;

/// A long search for prices waits for this many rounds, which may get there sooner.
const EARLY_ROUNDS: usize = 4;

const WORK_BETWEEN_LOOKS: u64 = 1_000_000;

/// How the rounds are doing.
pub(super) struct Standing {
    pub bound: u64,
    /// What the prices so far would give. They only fall, so a floor that is too low will stay so.
    pub floor: u64,
    pub rounds: usize,
    pub is_stalled: bool,
    pub work: u64,
}

impl Standing {
    fn work_due(&self, pricing: &Pricing) -> u64 {
        let is_hurried = match self.is_stalled {
            true => self.floor > self.bound,
            false if self.rounds < EARLY_ROUNDS && pricing.has_outgrown_the_table() => false,
            false => self.floor as f64 > FAR_HIGHER * self.bound as f64,
        };
        if is_hurried { self.work * RATIO } else { self.work / RATIO }
    }

    /// Gives the prices the work that is due. Returns whether they are final.
    pub fn advance(&self, pricing: &mut Pricing, most_bytes: u64, stop: &Stop) -> bool {
        while pricing.work < self.work_due(pricing) && !stop.is_due() && pricing.bytes() < most_bytes {
            if pricing.advance(self.work_due(pricing).min(pricing.work + WORK_BETWEEN_LOOKS)) {
                return true;
            }
        }
        false
    }
}
