//! Who bears a plan's closures, and how a list of schools fares beside the best.

use super::{
    added, aim, capitalised, change, cost_or_saving, count, has_uncounted, index, list, objective,
    percent, several, shares_of_pair,
};
use crate::{
    district::{Race, Region},
    impact::GroupEffect,
    measure::{Objective, share_of},
    merge::{Hindrance, StillOpen},
    scenario::{Outcome, Scenario},
};

/// The share of each race and named group whose school closes, where schools must close.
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
    let effects = outcome.impact.groups.iter();
    let named: Vec<String> = effects.filter_map(burden_of_named_group).collect();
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

fn burden_of_named_group(effect: &GroupEffect) -> Option<String> {
    effect.groups.name()?;
    let share = if has_uncounted(effect, effect.displaced) {
        "an unknown share".into()
    } else {
        percent(share_of(
            effect.displaced.a.into(),
            effect.students.a.into(),
        ))
    };
    Some(format!("{share} of {}", effect.groups.a_students()))
}

/// The listed schools that stay open, in a sentence for each reason.
pub(crate) fn still_open(outcome: &Outcome) -> Option<String> {
    reasons_for(&outcome.still_open, outcome.optimal)
}

/// `is_proven` tells whether the plan is known to close as many as any can.
pub(crate) fn reasons_for(still_open: &[StillOpen], is_proven: bool) -> Option<String> {
    let with_others = if is_proven {
        "Could close, but not along with the others"
    } else {
        "Could close, but not in this plan"
    };
    let reasons = [
        (
            Hindrance::NotInData,
            "Not found in the data, by that name or for want of a zone",
        ),
        (
            Hindrance::SharedName,
            "Several schools' name, so give an id",
        ),
        (Hindrance::NoNeighbour, "Without a zone that has a neighbor"),
        (Hindrance::Edits, "Kept by your edits"),
        (Hindrance::NoFigure, "Without a count of the chosen group"),
        (
            Hindrance::NoRoom,
            "More than any neighbor can hold under these rules",
        ),
        (
            Hindrance::NoRoomWithFigure,
            "Without a neighbor that has both room and a count of the chosen group",
        ),
        (
            Hindrance::Limits,
            "Kept by a limit on mergers, switchers or minutes",
        ),
        (Hindrance::NotWithTheOthers, with_others),
        (Hindrance::OutOfTime, "No reason found in the time so far"),
    ];
    let mut sentences = Vec::new();
    for (reason, wording) in reasons {
        let entries = still_open.iter();
        let alike = entries.filter(|entry| entry.reason == reason);
        let names = list(alike.map(|entry| &entry.name));
        if !names.is_empty() {
            sentences.push(format!("{wording}: {names}."));
        }
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}

/// How the best plan that closes as many schools compares with a list's.
pub(crate) fn best_in_brief(outcome: &Outcome) -> Option<String> {
    let best = outcome.best_closures.as_deref()?;
    let schools = several(best.closures().len(), "school");
    let found = if best.optimal { "" } else { " found" };
    if is_the_best(outcome, best) {
        return Some(format!("No plan{found} that closes {schools} does better."));
    }
    Some(format!(
        "With the best plan{found} that closes {schools}: {} {}, and {}.",
        aim(best.objective),
        change(best.objective_change()),
        several(best.switchers as usize, "switcher")
    ))
}

/// The same, with the schools that it closes.
pub(crate) fn beside_the_best(region: &Region, outcome: &Outcome) -> Option<String> {
    let best = outcome.best_closures.as_deref()?;
    let mut text = best_in_brief(outcome)?;
    if !is_the_best(outcome, best) {
        text += &format!(" It closes {}.", closed_names(region, best));
    }
    Some(text)
}

fn is_the_best(outcome: &Outcome, best: &Outcome) -> bool {
    best.objective_after == outcome.objective_after && best.switchers == outcome.switchers
}

fn closed_names(region: &Region, outcome: &Outcome) -> String {
    let closed = outcome.closures().into_iter();
    list(closed.map(|school| &region.school(school).name))
}

pub(crate) const LIST_TABLE_HEAD: [&str; 3] = ["Figure", "The list", "The best"];

/// The rows under [`LIST_TABLE_HEAD`]; none unless a list closes some school.
pub(crate) fn list_rows(region: &Region, outcome: &Outcome) -> Vec<[String; 3]> {
    let Some(best) = outcome.best_closures.as_deref() else {
        return Vec::new();
    };
    let mut rows = Vec::new();
    let mut row = |label: &str, figure: &dyn Fn(&Outcome) -> String| {
        rows.push([capitalised(label), figure(outcome), figure(best)]);
    };
    let after = |value: f64, relative: f64| format!("{}, {}", index(value), change(relative));

    row("Schools that close", &|plan| closed_names(region, plan));
    if outcome.objective != Objective::Dissimilarity {
        row(objective(outcome.objective), &|plan| {
            after(plan.objective_after, plan.objective_change())
        });
    }
    row("Segregation after", &|plan| {
        after(plan.dissimilarity_after, plan.relative_change())
    });
    row("Switchers", &|plan| count(plan.switchers));
    row("Minutes added, estimated", &|plan| {
        let travel = plan.impact.travel.as_ref();
        added(travel.and_then(|travel| travel.switchers.added))
    });
    row("Each year, roughly", &|plan| {
        let cost = plan.impact.costs.plan;
        let unknown = if cost.closures_without_cost > 0 {
            ", without buildings of unknown cost"
        } else {
            ""
        };
        cost_or_saving(cost.yearly_change) + unknown
    });
    for (place, effect) in outcome.impact.groups.iter().enumerate() {
        row(
            &format!("School closes: {}", effect.groups.pair_label()),
            &|plan| {
                let effect = &plan.impact.groups[place];
                shares_of_pair(effect, effect.displaced)
            },
        );
    }
    rows
}
