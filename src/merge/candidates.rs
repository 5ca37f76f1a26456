//! The candidates: each group that can lower the objective within the rules, with its best split.
//!
//! No other merger is needed for a best plan. Mergers share no school and their gains add up, so
//! one with a worse split could take its group's best in its place, and one that gains nothing
//! could be left out. Neither change disturbs the rest of the plan or adds to its mergers.
//!
//! That holds as long as every limit concerns one merger alone, or the number of them. Under a
//! budget of switchers, a split that gains less and moves fewer may be the one that fits; and where
//! schools must close, one that closes two cannot stand in for one that closes one. A group then
//! keeps each split that no other with as many closures matches in both gain and switchers.
//! The argument is our own.

use super::{
    Merger, Problem,
    gain::Score,
    pack::{CandidateIndex, Group, KeepGoing},
    split::{Pool, Split},
};
use crate::{district::SchoolIndex, measure::Objective, order::Order};
use index_vec::IndexVec;
use std::cell::Cell;

/// A search of this many takes about 1 GB. The list ends there, as if time had run out.
const MOST_CANDIDATES: usize = 2_000_000;

/// A pair or triple with a split that a best plan might use.
pub(super) struct Candidate {
    pub schools: Group<SchoolIndex>,
    split: Split,
    pub score: Score,
    /// How many schools it closes.
    pub closures: u32,
}

impl Candidate {
    pub fn merger(&self, problem: &Problem) -> Merger {
        self.split.merger(problem, &self.schools)
    }
}

/// A split, and all that the choice among a group's splits goes by.
struct Scored {
    split: Split,
    score: Score,
    closures: u32,
}

pub(super) struct Candidates {
    pub list: IndexVec<CandidateIndex, Candidate>,
    /// A list that was cut short proves no bound.
    pub is_whole: bool,
}

impl Problem<'_> {
    pub(super) fn candidates(&self, keep_going: KeepGoing) -> Candidates {
        let needs_only_the_best =
            self.limits().is_none() && self.settings.objective != Objective::Utilization;
        let mut list = IndexVec::new();
        let count = Cell::new(0);
        let has_room = &mut || keep_going() && count.get() < MOST_CANDIDATES;
        let is_whole = self.each_promising_group(1, has_room, &mut |group| {
            count.set(list.len());
            if !Pool::might_fit(self, group) {
                return;
            }
            let pool = Pool::new(self, group);
            let mut add = |split: Split, score: Score| {
                let closures = pool.closures(split);
                list.push(Candidate {
                    schools: Group::of(group),
                    split,
                    score,
                    closures,
                });
            };
            if !needs_only_the_best {
                for scored in self.unmatched_splits(&pool) {
                    add(scored.split, scored.score);
                }
            } else if let Some(best) = pool.best_split() {
                add(best.split, best.score);
            }
        });
        Candidates { list, is_whole }
    }

    /// The splits of a group that no other could stand in for, the best first.
    fn unmatched_splits(&self, pool: &Pool) -> Vec<Scored> {
        let budget = self.switcher_budget();
        let mut splits = Vec::new();
        pool.each_fitting_split(|split| {
            let score = Score {
                gain: split.gain,
                switchers: pool.switchers(split),
            };
            if budget.is_none_or(|budget| score.switchers <= budget) {
                let closures = pool.closures(split);
                splits.push(Scored {
                    split,
                    score,
                    closures,
                });
            }
        });
        splits.order_by_key(|scored| (-scored.score.gain, scored.score.switchers));

        let counts_closures = self.settings.closures().is_some();
        let mut kept: Vec<Scored> = Vec::new();
        for scored in splits {
            // By their order, those that are kept gain at least as much.
            let stands_in = |other: &Scored| {
                (!counts_closures || other.closures == scored.closures)
                    && (budget.is_none() || other.score.switchers <= scored.score.switchers)
            };
            if !kept.iter().any(stands_in) && pool.keeps_minutes(scored.split) {
                kept.push(scored);
            }
        }
        kept
    }

    /// Every merger from which the search chooses, for whoever would give them to another solver.
    /// Under a budget, or where schools must close, the same schools may come with several splits.
    pub fn candidate_mergers(&self) -> Vec<Merger> {
        let candidates = self.candidates(&mut || true).list;
        candidates.iter().map(|one| one.merger(self)).collect()
    }

    /// Every merger that would lower the objective on its own, each with its best split, the best
    /// first. Where schools must close, it is every merger that closes one.
    pub fn single_mergers(&self) -> Vec<Merger> {
        self.ranked_mergers(usize::MAX, &mut || true)
    }

    /// The first of [`Problem::single_mergers`], or of those that were found before it was stopped.
    pub(crate) fn ranked_mergers(
        &self,
        most: usize,
        keep_going: &mut dyn FnMut() -> bool,
    ) -> Vec<Merger> {
        let mut candidates = self.candidates(keep_going).list.raw;
        // A group's splits stand together, with its best first.
        candidates.dedup_by(|later, best| *later.schools == *best.schools);
        candidates.order_by_key(|Candidate { score, .. }| (-score.gain, score.switchers));
        candidates.truncate(most);
        candidates.iter().map(|one| one.merger(self)).collect()
    }
}
