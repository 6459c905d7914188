//! Which class to decide on. A few sweeps with the class pinned show what each half would gain, and the
//! answer is remembered: this is reliability branching (Achterberg, Koch and Martin, 2005).

use std::cmp::Reverse;

use super::round::Round;
use crate::base::stop::Stop;
use crate::solve::encoding::{Class, Lit};

/// Only this many classes compete: those that are most in doubt and that the bound leans on most.
const CANDIDATES: usize = 20;

/// A class that is nearer than this to 0 or 1 is not tried.
const LEAST_DOUBT: f64 = 0.05;

const MOST_TRIALS: usize = 8;
const TRIAL_SWEEPS: usize = 12;

/// A decision is lopsided if its unlikely half would close this share of the gap. Several such are taken at once,
/// since the branches between them would be solved only to be split again.
const LOPSIDED: f64 = 0.25;
const MOST_DECISIONS: usize = 4;

/// Smaller gains count as this, so that the other half still matters.
const LEAST_GAIN: f64 = 0.1;

#[derive(Debug, Default)]
pub(super) struct Branching {
    /// By class: how fast the bound rose as its value went to 0, and to 1.
    slopes: Vec<Option<[f64; 2]>>,
    pub work: u64,
}

impl Branching {
    pub fn for_another_search(&self) -> Self {
        Self { slopes: self.slopes.clone(), work: 0 }
    }

    /// Decisions on free classes, to be taken one after another. Trials go on only while all of them have taken less than `most_work`.
    pub fn choose(
        &mut self,
        free: impl Iterator<Item = Class>,
        point: &[f64],
        round: &Round,
        gap: f64,
        most_work: u64,
        stop: &Stop,
    ) -> Vec<Lit> {
        let loads = round.loads(point.len());
        let doubt = |class: Class| point[class].min(1.0 - point[class]);
        // Floats above 0 have the order of their bits.
        let rank = |class: Class| (Reverse(((doubt(class) + 1e-3) * (loads[class] + 1e-3)).to_bits()), class);
        let mut ranked: Vec<_> = free.map(rank).collect();
        ranked.sort_unstable();
        let Some(&(_, best_ranked)) = ranked.first() else { return Vec::new() };
        let mut candidates: Vec<Class> = ranked.into_iter().take(CANDIDATES).map(|(_, class)| class).collect();
        candidates.retain(|&class| doubt(class) > LEAST_DOUBT && loads[class] > 0.0);
        self.slopes.resize(point.len(), None);
        let (mut tried, mut unpinned) = (Vec::new(), None);
        while candidates.len() > 1 && tried.len() < MOST_TRIALS && self.work < most_work && !stop.is_due() {
            // With all of them known, the best is tried again until it has been tried on this branch.
            let unknown = candidates.iter().copied().find(|&class| self.slopes[class].is_none());
            let next = unknown.or_else(|| self.best(&candidates, point));
            let Some(class) = next.filter(|class| !tried.contains(class)) else { break };
            let mut outlook = |pin| {
                let (outlook, work) = round.programme.outlook(pin, TRIAL_SWEEPS, stop);
                self.work += work;
                outlook
            };
            let before = *unpinned.get_or_insert_with(|| outlook(None));
            let slope =
                |value: f64| (outlook(Some((round.column_of(class), value))) - before) / (value - point[class]).abs();
            self.slopes[class] = Some([0.0, 1.0].map(slope));
            tried.push(class);
        }
        let best = self.best(&candidates, point).unwrap_or(best_ranked);
        let likely = |class: Class| Lit::new(class, point[class] > 0.5);
        let is_lopsided = |class: Class| {
            let gain = |slopes: [f64; 2]| slopes[usize::from(point[class] <= 0.5)] * (1.0 - doubt(class));
            self.slopes[class].is_some_and(|slopes| gain(slopes) > LOPSIDED * gap)
        };
        candidates.retain(|&class| class != best && is_lopsided(class) && is_lopsided(best));
        std::iter::once(best).chain(candidates).take(MOST_DECISIONS).map(likely).collect()
    }

    /// The class whose two gains have the highest product.
    fn best(&self, candidates: &[Class], point: &[f64]) -> Option<Class> {
        let score = |&class: &Class| {
            let [down, up] = self.slopes[class]?;
            Some(((down * point[class]).max(LEAST_GAIN) * (up * (1.0 - point[class])).max(LEAST_GAIN), class))
        };
        candidates.iter().rev().filter_map(score).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, class)| class)
    }
}
