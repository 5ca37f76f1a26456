//! Every merger that keeps the rules and lowers D.

use super::{Merger, Problem, split::Pool};

/// A pair or triple with its best split.
pub(crate) struct Candidate {
    pub merger: Merger,
    /// How far it lowers `2·A·B·D`.
    pub gain: i64,
    pub switchers: u32,
}

impl Problem<'_> {
    /// Visits each pair and triple of neighbours that the choices leave free and that might lower
    /// D, which takes a school on each side of the region's mix.
    pub(super) fn each_promising_group(&self, mut visit: impl FnMut(&[usize])) {
        let mut is_free = vec![true; self.buildings.len()];
        let pinned = self.choices.pinned.iter().flat_map(Merger::members);
        pinned.chain(&self.choices.left_out).for_each(|&school| is_free[school] = false);
        let mut consider = |group: &[usize]| {
            let imbalances = group.iter().map(|&school| self.buildings[school].imbalance);
            let straddles =
                imbalances.clone().any(i64::is_positive) && imbalances.clone().any(i64::is_negative);
            let is_forbidden =
                || self.choices.forbidden.iter().any(|set| set.iter().all(|school| group.contains(school)));
            if straddles && group.iter().all(|&school| is_free[school]) && !is_forbidden() {
                visit(group);
            }
        };
        for first in 0..self.buildings.len() {
            let neighbours = self.region.neighbours(first);
            for (at, &second) in neighbours.iter().enumerate().filter(|&(_, &second)| second > first) {
                consider(&[first, second]);
                if self.settings.max_size >= 3 {
                    let shared = neighbours[at + 1..]
                        .iter()
                        .filter(|third| self.region.neighbours(second).contains(third));
                    shared.for_each(|&third| consider(&[first, second, third]));
                }
            }
        }
    }

    pub(crate) fn candidates(&self) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        self.each_promising_group(|group| {
            let pool = Pool::new(self, group);
            if let Some(split) = pool.best_split().filter(|split| split.gain > 0) {
                let (merger, switchers) = (pool.merger(split), pool.switchers(split));
                candidates.push(Candidate { merger, gain: split.gain, switchers });
            }
        });
        candidates
    }

    /// Every merger that would lower D on its own, each with its best split, the best first.
    pub fn single_mergers(&self) -> Vec<Merger> {
        let mut candidates = self.candidates();
        candidates.sort_by_key(|candidate| (-candidate.gain, candidate.switchers));
        candidates.into_iter().map(|candidate| candidate.merger).collect()
    }
}
