//! Who bears a plan's closures.

use super::{count, list, percent};
use crate::{
    district::{Race, Region},
    measure::share_of,
    scenario::{Outcome, Scenario},
};

/// The share of each race and named group whose school closes, if the question is which schools to close.
pub(crate) fn closure_burden(
    region: &Region,
    scenario: &Scenario,
    outcome: &Outcome,
) -> Option<String> {
    scenario.settings.closures()?;
    let displaced = outcome.impact.buildings.displaced(region);
    if displaced.all.students == 0 {
        return None;
    }

    let mut parts = Vec::new();
    for (race, own) in Race::ALL.into_iter().zip(displaced.by_race) {
        // A share of a handful of students would say little.
        if 100 * own.out_of >= displaced.all.out_of {
            parts.push(format!("{} of {}", percent(own.share()), race.label()));
        }
    }
    let mut named = Vec::new();
    for effect in &outcome.impact.groups {
        if effect.groups.name().is_some() {
            let share = share_of(effect.displaced.a.into(), effect.students.a.into());
            named.push(format!(
                "{} of {}",
                percent(share),
                effect.groups.a_students()
            ));
        }
    }
    let also = if named.is_empty() {
        String::new()
    } else {
        format!("; {}", list(named))
    };
    Some(format!(
        "The closing schools hold {} students, {} of all: {} students{also}. Races under 1% of \
         the enrollment are not listed.",
        count(displaced.all.students),
        percent(displaced.all.share()),
        list(parts)
    ))
}
