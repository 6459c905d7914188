//! What a solved round gives back: its multipliers, the rows behind its bound, and parity cuts.

use std::sync::Arc;

use super::balance::Column;
use super::dual_bound::scaled;
use super::parity::Elimination;
use super::programme::Programme;
use super::relaxation::Relaxation;
use super::round::{Origin, PREFIX, Round, SUFFIX, Setting};
use crate::solve::encoding::{Covers, Formula, Var};
use crate::solve::engines::journal::{Half, Source};

/// A parity cut marks a place where the relaxation is truly weak, so it counts this many times in a class's load.
const PARITY_LOAD: f64 = 5.0;

impl Round {
    /// Parity cuts that the round's point breaks.
    pub fn parity_cuts(
        &mut self,
        relaxation: &Relaxation,
        Setting { formula, covers, point, .. }: Setting,
    ) -> Vec<Half> {
        let (programme, mut elimination, mut origins) = (&self.programme, Elimination::default(), Vec::new());
        let short = programme.short_rows.iter().map(|row| (row.negative, &row.positives[..])).zip(&self.short_origins);
        let long =
            programme.long_rows.iter().map(|row| (row.negative, programme.positives_of(row))).zip(&self.long_origins);
        let mut literals = Vec::new();
        let mut offer = |((negative, positives), &origin): ((Column, &[Column]), &Origin)| {
            literals.clear();
            for &column in positives {
                literals.extend((column >= Programme::FIRST).then(|| (column, programme.value(column), true)));
            }
            literals.extend((negative >= Programme::FIRST).then(|| (negative, programme.value(negative), false)));
            if !matches!(origin, Origin::Cover(_)) && elimination.add_clause(&literals) {
                origins.push(origin);
            }
        };
        short.for_each(&mut offer);
        long.for_each(offer);
        let values = (0..programme.costs.len() as Column).map(|column| programme.value(column));
        let distances: Vec<f64> = values.map(|value| value.min(1.0 - value)).collect();
        let found = elimination.solve(&distances, elimination.work + 100 * self.row_count() as u64);
        self.programme.work += elimination.work + 6 * self.row_count() as u64;
        let half = |rows: Vec<u32>| {
            let clauses =
                rows.into_iter().map(|row| source(origins[row as usize], relaxation, formula, covers)).collect();
            Half::new(clauses, formula, |var| point.values[var] > 0.5)
        };
        found.into_iter().map(half).collect()
    }

    fn multipliers(&self) -> impl Iterator<Item = (Origin, f64)> {
        let Programme { short_rows, long_rows, weighted_rows, .. } = &self.programme;
        let (short, long) = (short_rows.iter().map(|row| row.multiplier), long_rows.iter().map(|row| row.multiplier));
        let origins = self.short_origins.iter().chain(&self.long_origins).chain(&self.weighted_origins);
        origins.copied().zip(short.chain(long).chain(weighted_rows.iter().map(|row| row.multiplier)))
    }

    /// Hands the multipliers back to the relaxation that was loaded.
    pub fn store(&self, relaxation: &mut Relaxation) {
        self.multipliers().for_each(|(origin, multiplier)| match origin {
            Origin::Demand(place) => relaxation.demands[place as usize].1 = multiplier,
            Origin::Prefix(var) if multiplier > 0.0 => relaxation.links.push((var, PREFIX as u32, multiplier)),
            Origin::Suffix(var) if multiplier > 0.0 => relaxation.links.push((var, SUFFIX as u32, multiplier)),
            Origin::Prefix(_) | Origin::Suffix(_) => {}
            Origin::Cut(place) => relaxation.cuts[place as usize].multiplier = multiplier,
            Origin::Cover(row) => relaxation.covers[row as usize] = multiplier,
            Origin::Parity(place) => relaxation.parity_cuts[place as usize].multiplier = multiplier,
        });
    }

    /// The rows that make up the bound, with their scaled multipliers.
    pub fn combination(&self, relaxation: &Relaxation, formula: &Formula, covers: &Covers) -> Vec<(Source, i128)> {
        let scaled = self.multipliers().map(|(origin, multiplier)| (origin, scaled(multiplier)));
        scaled
            .filter(|&(_, times)| times > 0)
            .map(|(origin, times)| (source(origin, relaxation, formula, covers), times))
            .collect()
    }

    /// For each class, the multipliers of the rows that hold its variable: how much the bound leans on it.
    pub fn loads(&self, classes: usize) -> Vec<f64> {
        let mut loads = vec![0.0; self.programme.costs.len()];
        self.programme.for_each_paid_row(|negative, positives, multiplier| {
            positives.iter().chain([&negative]).for_each(|&column| loads[column as usize] += multiplier);
        });
        for row in &self.programme.weighted_rows {
            row.terms.iter().for_each(|&(column, times)| {
                loads[column as usize] += PARITY_LOAD * row.multiplier * f64::from(times.abs())
            });
        }
        (0..classes)
            .map(|class| self.column_of(class))
            .map(|column| if column > 0 { loads[column as usize] } else { 0.0 })
            .collect()
    }
}

fn source(origin: Origin, relaxation: &Relaxation, formula: &Formula, covers: &Covers) -> Source {
    let link = |var: u32, link: usize| Source::Clause(formula.links(var as Var)[link].unwrap_or_default());
    match origin {
        Origin::Demand(place) => Source::Clause(relaxation.demands[place as usize].0 as usize),
        Origin::Prefix(var) => link(var, PREFIX),
        Origin::Suffix(var) => link(var, SUFFIX),
        Origin::Cut(place) => Source::Cut(Arc::clone(&relaxation.cuts[place as usize].literals)),
        Origin::Cover(row) => {
            Source::Cover(covers.rows[row as usize].class as u32, covers.rows[row as usize].group as u32)
        }
        Origin::Parity(place) => Source::Half(Arc::clone(&relaxation.parity_cuts[place as usize].half)),
    }
}
