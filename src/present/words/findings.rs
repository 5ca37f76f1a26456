//! What an outcome means, in plain words.

use super::{objective, percent, several};
use crate::{
    measure::Objective,
    merge::{Hindrance, Settings, StillOpen},
    scenario::{Outcome, Scenario},
};

/// The answer in one sentence.
pub(crate) fn headline(scenario: &Scenario, outcome: &Outcome) -> String {
    headline_clauses(scenario, outcome).concat()
}

/// The headline in the pieces that the page sets on lines of their own.
pub(crate) fn headline_clauses(scenario: &Scenario, outcome: &Outcome) -> Vec<String> {
    let measure = match scenario.settings.objective {
        Objective::Dissimilarity => "segregation".into(),
        Objective::Utilization => objective(Objective::Utilization).into(),
        other => format!("segregation ({})", objective(other)),
    };
    if outcome.mergers.is_empty() {
        let none_helps = outcome.openings.is_some() && outcome.optimal && !scenario.is_by_hand();
        let sentence = if none_helps {
            format!("No merger would lower {measure} under these rules.")
        } else if is_none_found(outcome) {
            "No school on the list is found in the data.".into()
        } else if scenario.settings.has_list() && outcome.optimal && !scenario.is_by_hand() {
            "No school on the list can close under these rules.".into()
        } else {
            "This plan has no mergers, so nothing would change.".into()
        };
        return vec![sentence];
    }

    let rise = outcome.objective_after - outcome.objective_before;
    let relative_change = outcome.objective_change();
    let effect = if rise == 0.0 {
        format!("leave {measure} as it is")
    } else if relative_change == 0.0 {
        // A rise from 0 is no share of anything.
        format!("raise {measure}")
    } else {
        let verb = if rise < 0.0 { "lower" } else { "raise" };
        format!("{verb} {measure} by {}", percent(relative_change))
    };
    let settings = &scenario.settings;
    let closed = outcome.closures().len();
    let action = if settings.closures().is_none() || closed == 0 {
        several(outcome.mergers.len(), "merger")
    } else if !settings.has_list() || !outcome.violations.is_empty() {
        format!("Closing {}", several(closed, "school"))
    } else if outcome.still_open.is_empty() {
        format!("Closing the {}", several(closed, "listed school"))
    } else {
        let listed = closed + outcome.still_open.len();
        format!("Closing {closed} of the {listed} listed schools")
    };
    let switchers = several(outcome.switchers as usize, "student");
    let share = switcher_share(outcome);
    vec![
        format!("{action} would {effect}; "),
        format!("{switchers}, {share}, would change schools."),
    ]
}

fn is_none_found(outcome: &Outcome) -> bool {
    let is_unknown = |entry: &StillOpen| entry.reason == Hindrance::NotInData;
    !outcome.still_open.is_empty() && outcome.still_open.iter().all(is_unknown)
}

pub(crate) fn switcher_share(outcome: &Outcome) -> String {
    percent(f64::from(outcome.switchers) / f64::from(outcome.students.total))
}

/// "White students and non-White students".
pub(crate) fn subject(settings: &Settings) -> String {
    format!(
        "{} and {} students",
        settings.groups.a_students(),
        settings.groups.b_label()
    )
}

/// What "segregation" stands for in a file or a table.
pub(crate) fn segregation_meaning(settings: &Settings) -> String {
    format!(
        "Segregation is the dissimilarity index between {}.",
        subject(settings)
    )
}
