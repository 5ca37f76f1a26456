//! Mergers with the seats that rezoning has.
//!
//! Rezoning may fill a school to some percent over today's enrollment, whatever its capacity, and
//! mergers are held to its capacity. That alone can decide which does more. So the two are compared
//! by a second search for mergers, in which every school has just rezoning's ceiling.

use super::{EvaluateError, Outcome, Scenario, evaluate::solve_aside};
use crate::{
    district::Region,
    measure::Objective,
    merge::{Choices, Problem, Settings, Watcher},
};

impl Scenario {
    /// The best plan if each school could hold what rezoning lets it, without the user's edits.
    /// `None` where mergers answer another question than rezoning does, or have a budget that it
    /// has not. `outcome` is this scenario's own.
    pub fn with_rezonings_seats(
        &self,
        region: &Region,
        outcome: &Outcome,
        watcher: &mut dyn Watcher,
    ) -> Result<Option<Outcome>, EvaluateError> {
        let settings = &self.settings;
        let asks_more = settings.max_switchers.is_some()
            || settings.closures().is_some()
            || settings.objective == Objective::Utilization;
        if asks_more {
            return Ok(None);
        }

        let mut equal = Scenario {
            settings: Settings {
                max_capacity: 100,
                objective: Objective::Dissimilarity,
                ..settings.clone()
            },
            choices: Choices::default(),
            ..Scenario::default()
        };
        let percent = 100 + u64::from(settings.rezoning.max_school_growth);
        for (school, result) in region.schools().zip(&outcome.schools) {
            let seats = u64::from(result.before.total) * percent / 100;
            let seats = u32::try_from(seats).unwrap_or(u32::MAX);
            equal.choices.capacities.insert(school.id.clone(), seats);
        }

        let choices = equal.choices_in(region);
        let best = solve_aside(&Problem::new(region, &equal.settings, &choices)?, watcher)?;
        best.map(|best| equal.outcome_of(region, &best)).transpose()
    }
}
