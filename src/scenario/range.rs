//! How far a result could move if stand-ins gave way to true capacities.
//!
//! Each end is the best plan on other seats: at one, a building has only as many as it is known to
//! have filled, and at the other half as many again. `docs/method.md` has the evidence for these.

use super::{
    EvaluateError, Outcome, Plan, Scenario,
    evaluate::solve_in_full,
    seats::{SeatBasis, stand_ins},
};
use crate::{
    district::Region,
    measure::{Objective, share_of},
    merge::{Choices, Merger, Problem, Watcher},
};
use serde::{Deserialize, Serialize};

/// The percent of seats that the range's far end adds.
pub(crate) const MORE_SEATS: u32 = 50;
/// An estimate needs no proof, so it is not worth a long wait.
const MOST_SECONDS: f64 = 3.0;

/// The best plans on the fewest and on the most seats that the buildings are likely to have. It
/// is an estimate, and true capacities can give a result outside it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SeatRange {
    /// `None` if no plan was found that closes as many schools as must close.
    pub fewest_seats: Option<RangeEnd>,
    /// Likewise.
    pub most_seats: Option<RangeEnd>,
}

/// The best plan that was found at one end of a [`SeatRange`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RangeEnd {
    /// The change in the objective as a share of today's: negative if the plan helps.
    pub change: f64,
    /// How many mergers it has.
    pub mergers: usize,
    /// How many schools it closes. More seats may let more of a list close.
    pub closed: usize,
    /// The students who change schools.
    pub switchers: u32,
    /// Whether it is proven best on those seats.
    pub optimal: bool,
}

impl Scenario {
    /// The range around this scenario's outcome, or `None` if its seats are no stand-in. The
    /// settings and edits hold at both ends, and both plans are checked.
    ///
    /// ```
    /// use mergers::district::{CapacityBasis, Region};
    /// use mergers::{merge::Unlimited, sample, scenario::Scenario};
    ///
    /// let mut district = sample::districts().remove(0);
    /// district.about.capacity = Some(CapacityBasis::HighestEnrollment);
    /// let region = Region::new(vec![district])?;
    ///
    /// let scenario = Scenario::default();
    /// let outcome = scenario.evaluate(&region, &mut Unlimited)?;
    /// let range = scenario.seat_range(&region, &outcome, &mut Unlimited)?.unwrap();
    /// assert!(range.most_seats.unwrap().change <= outcome.objective_change());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn seat_range(
        &self,
        region: &Region,
        outcome: &Outcome,
        watcher: &mut dyn Watcher,
    ) -> Result<Option<SeatRange>, EvaluateError> {
        if !outcome.seats.are_in_doubt() {
            return Ok(None);
        }

        let mut fewest = self.choices_in(region);
        let mut most = fewest.clone();
        let mut is_fewest_as_given = true;
        for stand_in in stand_ins(region, &fewest) {
            let given = region.school(stand_in.school).capacity;
            let filled = self.seats_filled(region, stand_in.school, stand_in.basis);
            let with_more = filled.saturating_mul(100 + MORE_SEATS) / 100;
            is_fewest_as_given &= filled == given;
            fewest.capacities.insert(stand_in.school, filled);
            most.capacities
                .insert(stand_in.school, with_more.max(given));
        }

        let own = (self.plan == Plan::Best || outcome.optimal).then(|| RangeEnd::of(outcome));
        let fewest_seats = match own {
            Some(own) if is_fewest_as_given => Some(own),
            _ => self.best_on(region, &fewest, watcher)?,
        };
        let mut most_seats = self.best_on(region, &most, watcher)?;

        // A search that was cut short may not even have reached a plan that needs fewer seats.
        for known in [fewest_seats, own].into_iter().flatten() {
            if most_seats.is_none_or(|end| !end.optimal && known.change < end.change) {
                most_seats = Some(RangeEnd {
                    optimal: false,
                    ..known
                });
            }
        }
        Ok(Some(SeatRange {
            fewest_seats,
            most_seats,
        }))
    }

    /// The seconds that the page and the command give to [`Scenario::seat_range`].
    pub(crate) fn seconds_for_range(&self) -> f64 {
        self.settings.time_limit.min(MOST_SECONDS)
    }

    /// The seats that a building is known to have filled.
    fn seats_filled(&self, region: &Region, school: usize, basis: SeatBasis) -> u32 {
        let school = region.school(school);
        // Use is measured against the seats, so only scaling them alike keeps the ends comparable.
        if basis != SeatBasis::Assumed || self.settings.objective == Objective::Utilization {
            return school.capacity;
        }
        school.enrollment.total().min(school.capacity.into()) as u32
    }

    fn best_on(
        &self,
        region: &Region,
        choices: &Choices,
        watcher: &mut dyn Watcher,
    ) -> Result<Option<RangeEnd>, EvaluateError> {
        let problem = Problem::new(region, &self.settings, choices)?;
        let today = problem.objective_after(0);
        let best = solve_in_full(&problem, watcher)?;
        let closed = |plan: &[Merger]| {
            plan.iter()
                .map(|one| problem.closures_in(one) as usize)
                .sum()
        };
        Ok(best.map(|best| RangeEnd {
            change: share_of(best.objective - today, today),
            mergers: best.mergers.len(),
            closed: closed(&best.mergers),
            switchers: best.switchers,
            optimal: best.optimal,
        }))
    }
}

impl RangeEnd {
    fn of(outcome: &Outcome) -> RangeEnd {
        RangeEnd {
            change: outcome.objective_change(),
            mergers: outcome.mergers.len(),
            closed: outcome.closures().len(),
            switchers: outcome.switchers,
            optimal: outcome.optimal,
        }
    }
}
