//! One whole number for each candidate, whose sum ranks plans.
//!
//! Plans are ranked by gain, and then by fewest switchers. One sum does both if a candidate weighs
//!
//! ```text
//! gain · (the region's students + 1) − switchers
//! ```
//!
//! No student switches twice, so all of a plan's switchers count for less than one unit of gain.
//!
//! Where schools must close, the packing may close *at most* that many, and each closure earns a
//! bonus that outweighs any difference between two plans. So the heaviest packing closes as many as
//! can be closed, and is the best of those that do. The bonus also makes every weight positive.

use super::{
    Problem,
    candidates::{Candidate, Candidates},
    gain::Score,
    pack::{Item, Items},
};

/// More than any plan gains, with room left to add the pinned mergers' gain.
const UNREACHABLE_GAIN: i64 = i64::MAX / 2;

/// Two would rank plans rightly. With more, a bound also tells the closures apart from the rest.
const SPREADS_IN_A_BONUS: i128 = 64;

pub(super) struct Weights {
    of_gain: i128,
    /// 0 unless schools must close.
    of_closure: i128,
    spread: i128,
}

impl Weights {
    pub fn new(problem: &Problem, candidates: &Candidates) -> Weights {
        let mut weights = Weights {
            of_gain: i128::from(problem.whole.total) + 1,
            of_closure: 0,
            spread: 0,
        };
        if let Some(closures) = problem.settings.closures() {
            // A plan has no more mergers than closures, so without its bonuses it weighs less than
            // `spread`, whether above 0 or below.
            let sizes = candidates
                .list
                .iter()
                .map(|candidate| weights.of_score(candidate.score).abs());
            weights.spread = i128::from(closures) * sizes.max().unwrap_or(0) + 1;
            weights.of_closure = SPREADS_IN_A_BONUS * weights.spread;
        }
        weights
    }

    fn of_score(&self, score: Score) -> i128 {
        i128::from(score.gain) * self.of_gain - i128::from(score.switchers)
    }

    pub fn items(&self, candidates: &Candidates) -> Items {
        let item = |candidate: &Candidate| Item {
            schools: candidate.schools,
            weight: self.of_score(candidate.score)
                + self.of_closure * i128::from(candidate.closures),
        };
        candidates.list.iter().map(item).collect()
    }

    /// The most that a packing with so many closures can gain if it weighs no more than `bound`.
    /// Its switchers take less than one unit of gain off its weight, so the quotient is rounded up.
    pub fn most_gain(&self, bound: i128, closures: u32) -> i64 {
        let without_bonus = bound - self.of_closure * i128::from(closures);
        let gain = (without_bonus + self.of_gain - 1).div_euclid(self.of_gain);
        i64::try_from(gain).map_or(UNREACHABLE_GAIN, |gain| gain.min(UNREACHABLE_GAIN))
    }

    /// The most schools that a packing can close if it weighs no more than `bound`. Schools must
    /// be asked to close, or there is no bonus to count.
    pub fn most_closures(&self, bound: i128) -> u32 {
        let closures = (bound + self.spread) / self.of_closure;
        u32::try_from(closures).unwrap_or(u32::MAX)
    }
}
