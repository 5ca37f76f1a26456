//! D if a share of each group leaves every merged school.
//!
//! As in Landry and Gillani's 2025 study, a group's rate is its charter and magnet students over
//! its zoned ones, and it applies to all of a merged school's students, not only to switchers.

use crate::{
    measure::{Count, Mix, dissimilarity, fractional_dissimilarity},
    merge::{Merger, OptOutRates, Problem},
};
use serde::{Deserialize, Serialize};

/// The plan's result once families have left. The plan itself is not changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OptOut {
    /// The shares of group A and of group B that leave, for each of the region's districts.
    pub rates: Vec<[f64; 2]>,
    /// The students who leave.
    pub leavers: f64,
    /// D with the new totals, unless a whole group has left.
    pub dissimilarity_after: Option<f64>,
}

impl OptOut {
    pub(super) fn of(problem: &Problem, plan: &[Merger], after: &[Mix]) -> Option<OptOut> {
        let rates = match problem.settings.opt_out {
            OptOutRates::Percents(percents) => {
                let rates = percents.map(|percent| percent / 100.0);
                vec![rates; problem.region.districts().len()]
            }
            _ => rates_of_choice(problem)?,
        };

        let groups = |mix: &Mix| [f64::from(mix.a), f64::from(mix.b)];
        let mut schools: Vec<[f64; 2]> = after.iter().map(groups).collect();
        let mut leavers = 0.0;
        for &school in plan.iter().flat_map(Merger::members) {
            let rates = rates[problem.region.district_number(school)];
            for (students, rate) in schools[school].iter_mut().zip(rates) {
                leavers += *students * rate;
                *students *= 1.0 - rate;
            }
        }

        // With no one gone, the exact sum keeps rounding from showing as a change.
        let dissimilarity_after = if leavers == 0.0 {
            dissimilarity(after)
        } else {
            fractional_dissimilarity(&schools)
        };
        Some(OptOut {
            rates,
            leavers,
            dissimilarity_after,
        })
    }
}

/// Each district's rates from its charter and magnet students, if every district counts those.
fn rates_of_choice(problem: &Problem) -> Option<Vec<[f64; 2]>> {
    // They are counted by race alone.
    if problem.settings.groups.name().is_some() {
        return None;
    }
    let districts = problem.region.districts();
    let mut zoned = vec![Mix::default(); districts.len()];
    for (school, building) in problem.buildings.iter().enumerate() {
        let sum = &mut zoned[problem.region.district_number(school)];
        *sum = *sum + building.today;
    }

    let rate = |choosers: u32, zoned: u32| (f64::from(choosers) / f64::from(zoned.max(1))).min(1.0);
    let mut rates = Vec::new();
    for (district, zoned) in districts.iter().zip(zoned) {
        let choosers = Mix::of(district.choice?, problem.settings.groups, Count::All);
        rates.push([rate(choosers.a, zoned.a), rate(choosers.b, zoned.b)]);
    }
    Some(rates)
}
