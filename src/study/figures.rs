//! A plan in a few numbers.

use crate::{measure::share_of, scenario::Outcome};
use serde::{Deserialize, Serialize};

/// A plan in a few numbers.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    /// The students who are counted.
    pub students: u32,
    /// D today.
    pub dissimilarity_before: f64,
    /// D after.
    pub dissimilarity_after: f64,
    /// How many mergers there are.
    pub mergers: usize,
    /// The students who change schools.
    pub switchers: u32,
    /// The mean minutes added to their drive.
    pub added_minutes: Option<f64>,
    /// Schools that close.
    pub closed: usize,
    /// Schools that stay open at half their size or less.
    pub halved: usize,
    /// Whether the plan is proven best.
    pub optimal: bool,
    /// The objective today, where the analysis has one of its own.
    #[serde(default)]
    pub objective_before: Option<f64>,
    /// The objective after, likewise.
    #[serde(default)]
    pub objective_after: Option<f64>,
    /// The dollars that are added each year, to the nearest thousand: negative for a saving.
    #[serde(default)]
    pub rough_yearly_cost: Option<f64>,
}

impl Figures {
    pub(crate) fn of(outcome: &Outcome) -> Figures {
        let travel = outcome.impact.travel.as_ref();
        Figures {
            students: outcome.students.total,
            dissimilarity_before: outcome.dissimilarity_before,
            dissimilarity_after: outcome.dissimilarity_after,
            mergers: outcome.mergers.len(),
            switchers: outcome.switchers,
            added_minutes: travel.and_then(|travel| travel.switchers.added),
            closed: outcome.impact.buildings.closed.len(),
            halved: outcome.impact.buildings.halved.len(),
            optimal: outcome.optimal,
            objective_before: Some(outcome.objective_before),
            objective_after: Some(outcome.objective_after),
            rough_yearly_cost: Some(outcome.impact.costs.plan.rounded_yearly_change()),
        }
    }

    /// The change in D as a share of today's.
    pub fn relative_change(&self) -> f64 {
        share_of(
            self.dissimilarity_after - self.dissimilarity_before,
            self.dissimilarity_before,
        )
    }

    /// The same of the objective.
    pub fn objective_change(&self) -> Option<f64> {
        let before = self.objective_before?;
        Some(share_of(self.objective_after? - before, before))
    }

    /// The share of students who change schools.
    pub fn share_switching(&self) -> f64 {
        f64::from(self.switchers) / f64::from(self.students)
    }
}
