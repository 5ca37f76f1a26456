//! Why some schools are, or are not, merged.

use super::{aim, list, percent, several};
use crate::{
    district::Region,
    measure::{Objective, share_of},
    scenario::{MergerOutcome, Outcome, questions::Verdict},
};

/// "lowers segregation by 2.1%, with 640 switchers".
pub(crate) fn effect(outcome: &Outcome, merger: &MergerOutcome) -> String {
    let size = percent(outcome.relative(merger.objective_change));
    let aim = aim(outcome.objective);
    let change = match merger.objective_change {
        0.0 => format!("leaves {aim} as it is"),
        ..0.0 => format!("lowers {aim} by {size}"),
        _ if outcome.objective_before == 0.0 => format!("raises {aim}"),
        _ => format!("raises {aim} by {size}"),
    };
    format!(
        "{change}, with {}",
        several(merger.switchers as usize, "switcher")
    )
}

/// A warning on a merger of the plan that moves many students for little.
pub(crate) fn low_yield(outcome: &Outcome, merger: &MergerOutcome) -> Option<String> {
    if !outcome.moves_many_for_little(merger) {
        return None;
    }
    let plan_gain = outcome.objective_before - outcome.objective_after;
    Some(format!(
        "It moves many for little: {} of the plan's switchers, for {} of its gain.",
        percent(share_of(merger.switchers.into(), outcome.switchers.into())),
        percent(share_of(-merger.objective_change, plan_gain))
    ))
}

/// A line for each merger that moves many for little, or one line for all if they are many.
pub(crate) fn low_yields(outcome: &Outcome) -> Vec<String> {
    const MOST_LINES: usize = 3;

    let mut numbers = Vec::new();
    let mut lines = Vec::new();
    for (place, entry) in outcome.mergers.iter().enumerate() {
        if let Some(warning) = low_yield(outcome, entry) {
            numbers.push((place + 1).to_string());
            lines.push(format!("Merger {}: {warning}", place + 1));
        }
    }
    if lines.len() > MOST_LINES {
        let numbers = list(numbers);
        return vec![format!("Mergers {numbers} move many students for little.")];
    }
    lines
}

/// What the rules and the plan make of some schools that a user asks about.
pub(crate) fn verdict(region: &Region, outcome: &Outcome, verdict: &Verdict) -> String {
    let effect = effect(outcome, &verdict.outcome);
    if verdict.violations.is_empty() {
        let why = place_in_plan(region, outcome, verdict);
        return format!("The rules allow this merger. Its best split {effect}. {why}");
    }

    let kind = if verdict.must_help && verdict.outcome.objective_change < 0.0 {
        "split that helps"
    } else {
        "split"
    };
    format!("No {kind} keeps the rules. The closest {effect}, but:")
}

/// Whether the plan has a merger that the rules allow and, if not, why.
fn place_in_plan(region: &Region, outcome: &Outcome, verdict: &Verdict) -> String {
    let merger = &verdict.outcome.merger;
    let has_the_same_schools = |entry: &&MergerOutcome| entry.merger.has_schools_of(merger);
    if let Some(entry) = outcome.mergers.iter().find(has_the_same_schools) {
        return if entry.merger == *merger {
            "It is in the plan.".into()
        } else {
            "The plan merges them, with another split.".into()
        };
    }

    let change = verdict.outcome.objective_change;
    let is_about_mix = outcome.objective != Objective::Utilization;
    if verdict.must_help && change == 0.0 && is_about_mix && lie_on_one_side(outcome, verdict) {
        return "The schools lie on the same side of the overall mix, so no split can help.".into();
    }
    if verdict.must_help && change >= 0.0 {
        return "No split of their grades evens them out.".into();
    }

    let is_taken = |school: &&usize| outcome.schools[**school].merger.is_some();
    let taken = merger.members().filter(is_taken);
    let taken = list(taken.map(|&school| &region.school(school).name));
    if taken.is_empty() {
        "It is not in this plan.".into()
    } else {
        format!("The plan merges {taken} otherwise; this would take that place.")
    }
}

/// Whether no two of the schools lie on opposite sides of the region's mix.
fn lie_on_one_side(outcome: &Outcome, verdict: &Verdict) -> bool {
    let imbalances = || {
        let schools = verdict.schools.iter();
        schools.map(|school| school.before.imbalance(outcome.students))
    };
    imbalances().all(|imbalance| imbalance >= 0) || imbalances().all(|imbalance| imbalance <= 0)
}
