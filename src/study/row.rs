//! One district of a study.

use super::{
    figures::Figures,
    point::Point,
    sensitivity::{Variant, sensitivity},
    watchers::Watchers,
};
use crate::{
    district::{About, District, Fault, Region, TravelSource},
    impact::{GroupEffect, HomesUsed},
    merge::{Settings, StillOpen},
    rezone::{Follower, RezoneError, rezone_within},
    scenario::Scenario,
};
use serde::{Deserialize, Serialize};
use std::error::Error;

/// One district's results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// What the figures draw of it.
    pub point: Point,
    /// How many schools it has.
    pub schools: usize,
    /// No plan has a lower objective.
    pub lower_bound: f64,
    /// The best plan under the study's settings.
    pub figures: Figures,
    /// Where its minutes and homes come from, if it has zones.
    pub travel: Option<(TravelSource, HomesUsed)>,
    /// The sensitivity analyses.
    pub variants: Vec<Variant>,
    /// Its data's source and notes.
    pub about: About,
    /// What the plan does for each pair of groups. The settings' own pair comes first.
    #[serde(default)]
    pub groups: Vec<GroupEffect>,
    /// The entries of `close-schools` that the plan does not close.
    #[serde(default)]
    pub still_open: Vec<StillOpen>,
    /// The effort that rezoning reached, which is less than the settings' if time ran out.
    #[serde(default)]
    pub rezoning_effort: Option<u32>,
}

/// Solves one district under the settings and each sensitivity analysis. `find` gives the districts
/// next door by id. With a follower, the district is rezoned too.
pub fn study_district<'d>(
    district: &District,
    find: &dyn Fn(&str) -> Option<&'d District>,
    settings: &Settings,
    watchers: Watchers,
    rezoning: Option<&mut dyn Follower>,
) -> Result<Row, Fault> {
    solve(district, find, settings, watchers, rezoning).map_err(|error| Fault {
        id: district.id.clone(),
        name: district.name.clone(),
        reason: error.to_string(),
    })
}

fn solve<'d>(
    district: &District,
    find: &dyn Fn(&str) -> Option<&'d District>,
    settings: &Settings,
    watchers: Watchers,
    follower: Option<&mut dyn Follower>,
) -> Result<Row, Box<dyn Error>> {
    let region = Region::new(vec![district.clone()])?;
    let scenario = Scenario {
        settings: settings.clone(),
        ..Scenario::default()
    };
    let outcome = scenario.evaluate(&region, &mut *watchers())?;

    let rezone = |follower| rezone_within(&region, settings, follower, &mut *watchers());
    let rezoning = match follower.map(rezone) {
        Some(Ok(rezoning)) => Some(rezoning),
        // A district without zones still has its mergers to show.
        None | Some(Err(RezoneError::NoZones)) => None,
        Some(Err(error)) => return Err(error.into()),
    };

    let neighbours: Vec<&District> = region.bordering().into_iter().filter_map(find).collect();
    let travel = outcome.impact.travel.as_ref();
    Ok(Row {
        point: Point::of(district, &outcome, rezoning.as_ref()),
        schools: region.school_count(),
        lower_bound: outcome.lower_bound,
        figures: Figures::of(&outcome),
        travel: travel.map(|travel| (travel.source, travel.homes)),
        variants: sensitivity(&region, &neighbours, &scenario, &outcome, watchers),
        about: district.about.clone(),
        groups: outcome.impact.groups,
        still_open: outcome.still_open,
        rezoning_effort: rezoning.map(|rezoning| rezoning.effort),
    })
}
