//! The study's four sensitivity analyses: other groups, opt-out, minimum enrollment, and mergers
//! across districts.

use super::{analysis::Analysis, figures::Figures, watchers::Watchers};
use crate::{
    district::{District, Region, RegionError},
    measure::{Mix, dissimilarity},
    merge::{Settings, Watcher},
    scenario::{EvaluateError, Outcome, Scenario, SchoolOutcome, WithoutDrafts},
};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// An analysis, with its result or the reason why it has none.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variant {
    /// What was changed.
    pub analysis: Analysis,
    /// What came of it.
    pub result: Result<Figures, String>,
}

/// Why an analysis has no result. Two analyses can fail by one error, which they then share.
#[derive(Clone)]
pub(crate) enum NoResult {
    NoDistrictNextDoor,
    /// The settings give none, and the data has no charter and magnet counts.
    NoOptOutRates,
    WholeGroupLeaves,
    EmptyGroupInOwnBuildings,
    /// The districts next door cannot join the region.
    Region(Rc<RegionError>),
    Evaluation(Rc<EvaluateError>),
}

/// The region with the districts next door, and its best plan.
struct Wider {
    region: Region,
    outcome: Outcome,
}

/// Every analysis of a scenario whose outcome is given. Its edits hold in each; opt-out keeps its
/// plan, and the others search anew.
pub fn sensitivity(
    region: &Region,
    neighbours: &[&District],
    scenario: &Scenario,
    outcome: &Outcome,
    watchers: Watchers,
) -> Vec<Variant> {
    // Two analyses read this one search.
    let wider = solve_wider(region, neighbours, scenario, watchers);
    let wider = || wider.as_ref().map_err(NoResult::clone);

    let mut variants = Vec::new();
    for analysis in Analysis::ALL {
        let result = match analysis {
            Analysis::Baseline => Ok(Figures::of(outcome)),
            Analysis::OptOut => after_opt_out(outcome),
            Analysis::AcrossDistricts => wider().map(|wider| Figures::of(&wider.outcome)),
            Analysis::OwnBuildings => wider().and_then(|wider| own_buildings(region, wider)),
            Analysis::BhWa | Analysis::MinEnrollment(_) => {
                let settings = analysis.settings(&scenario.settings);
                let is_same_search =
                    settings == scenario.settings && scenario.plan.mergers().is_none();
                if is_same_search {
                    Ok(Figures::of(outcome))
                } else {
                    solve(region, scenario, settings, watchers).map(|new| Figures::of(&new))
                }
            }
        };
        variants.push(Variant {
            analysis,
            result: result.map_err(|reason| reason.to_string()),
        });
    }
    variants
}

/// Searches anew, with a scenario's edits and these settings.
fn solve<'a>(
    region: &Region,
    scenario: &Scenario,
    settings: Settings,
    watchers: &mut dyn FnMut() -> Box<dyn Watcher + 'a>,
) -> Result<Outcome, NoResult> {
    let changed = Scenario {
        settings,
        choices: scenario.choices.clone(),
        ..Scenario::default()
    };
    changed
        .evaluate(region, &mut WithoutDrafts(&mut *watchers()))
        .map_err(|error| NoResult::Evaluation(Rc::new(error)))
}

fn solve_wider<'a>(
    own: &Region,
    neighbours: &[&District],
    scenario: &Scenario,
    watchers: &mut dyn FnMut() -> Box<dyn Watcher + 'a>,
) -> Result<Wider, NoResult> {
    if neighbours.is_empty() {
        return Err(NoResult::NoDistrictNextDoor);
    }
    let mut districts = own.districts().to_vec();
    districts.extend(neighbours.iter().copied().cloned());
    let region = Region::new(districts).map_err(|error| NoResult::Region(Rc::new(error)))?;

    let outcome = solve(&region, scenario, scenario.settings.clone(), watchers)?;
    Ok(Wider { region, outcome })
}

fn after_opt_out(outcome: &Outcome) -> Result<Figures, NoResult> {
    let Some(opt_out) = &outcome.impact.opt_out else {
        return Err(NoResult::NoOptOutRates);
    };
    let Some(dissimilarity_after) = opt_out.dissimilarity_after else {
        return Err(NoResult::WholeGroupLeaves);
    };
    Ok(Figures {
        dissimilarity_after,
        objective_before: None,
        objective_after: None,
        rough_yearly_cost: None,
        ..Figures::of(outcome)
    })
}

/// The wider region's plan, counted among the buildings of the region that it started from.
fn own_buildings(own: &Region, wider: &Wider) -> Result<Figures, NoResult> {
    let outcome = &wider.outcome;
    let is_own = |&school: &usize| own.find(&wider.region.school(school).id).is_some();
    let count_own = |schools: &[usize]| schools.iter().copied().filter(is_own).count();

    let schools: Vec<&SchoolOutcome> = (0..wider.region.school_count())
        .filter(is_own)
        .map(|school| &outcome.schools[school])
        .collect();
    let before: Vec<Mix> = schools.iter().map(|school| school.before).collect();
    let after: Vec<Mix> = schools.iter().map(|school| school.after).collect();
    let mergers = outcome
        .mergers
        .iter()
        .filter(|entry| entry.merger.members().any(is_own));

    Ok(Figures {
        students: before.iter().map(|mix| mix.total).sum(),
        dissimilarity_before: dissimilarity(&before).ok_or(NoResult::EmptyGroupInOwnBuildings)?,
        dissimilarity_after: dissimilarity(&after).ok_or(NoResult::EmptyGroupInOwnBuildings)?,
        mergers: mergers.count(),
        switchers: schools.iter().map(|school| school.switchers).sum(),
        added_minutes: None,
        closed: count_own(&outcome.impact.buildings.closed),
        halved: count_own(&outcome.impact.buildings.halved),
        optimal: outcome.optimal,
        objective_before: None,
        objective_after: None,
        rough_yearly_cost: None,
    })
}
