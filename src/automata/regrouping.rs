//! Finds the groups of letters in a DSA that lists every label, as a file does.
#![deny(clippy::arithmetic_side_effects, clippy::cast_possible_truncation)]
#![deny(clippy::cast_possible_wrap, clippy::cast_sign_loss)]

use std::borrow::Cow;

use itertools::Itertools;

use super::dsa::{Dsa, Transition};
use super::groups::Groups;
use crate::base::error::Result;
use crate::base::ordering::Ordered;
use crate::base::random::Random;

impl Dsa {
    /// The same DSA over groups of letters that can stand for each other at any place of any label.
    pub(super) fn regrouped(&self) -> Result<Cow<'_, Self>> {
        if !self.groups().are_singletons() {
            return Ok(Cow::Borrowed(self));
        }
        let groups = self.likely_groups();
        if groups.are_singletons() || !self.states().all(|state| treat_alike(self.outgoing(state), &groups)) {
            return Ok(Cow::Borrowed(self));
        }
        let grouped = self.with_labels(self.alphabet(), groups.clone(), |source, labels| {
            let is_first = |t: &Transition| t.label.iter().all(|&letter| groups.first_like(letter) == letter);
            self.outgoing(source).filter(is_first).for_each(|t| labels.push(t.label.iter().copied(), t.target));
        });
        grouped.map(Cow::Owned)
    }

    /// Letters with equal sums of hashes of their surroundings: the transition with one place blanked out.
    fn likely_groups(&self) -> Groups {
        let mix = |a: u64, b: u64| Random::new(a.rotate_left(32) ^ b).next();
        let mut sums = vec![0u64; self.alphabet().len()];
        for Transition { source, label, target } in self.transitions() {
            let terms = label.iter().zip(1..).map(|(letter, place)| mix(place, letter.0.into()));
            let whole = terms.clone().fold(mix(source.0.into(), target.0.into()).rotate_left(1), u64::wrapping_add);
            for (letter, term) in label.iter().zip(terms) {
                sums[letter.index()] = sums[letter.index()].wrapping_add(mix(whole.wrapping_sub(term), 0));
            }
        }
        Groups::by_key(sums.into_iter())
    }
}

/// Whether each of these distinct labels comes with all the words like it, and they share a target.
fn treat_alike<'a>(transitions: impl Iterator<Item = Transition<'a>>, groups: &Groups) -> bool {
    let standard = |t: Transition| (t.label.iter().map(|&letter| groups.first_like(letter)).collect_vec(), t.target);
    let mut counted = transitions.map(standard).ordered().dedup_with_count();
    counted.all(|(count, (label, _))| count == groups.count_words_like(&label))
}
