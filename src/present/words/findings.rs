//! What an outcome means, in plain words.

use super::{objective, percent, several};
use crate::{
    measure::Objective,
    merge::Settings,
    scenario::{Outcome, Scenario, SchoolOutcome},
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
    // A school that is already empty counts too, if the plan closes it.
    let is_closed = |school: &&SchoolOutcome| school.merger.is_some() && school.after.total == 0;
    let closed = outcome.schools.iter().filter(is_closed).count();
    let action = if scenario.settings.closures().is_some() && closed > 0 {
        format!("Closing {}", several(closed, "school"))
    } else {
        several(outcome.mergers.len(), "merger")
    };
    let switchers = several(outcome.switchers as usize, "student");
    let share = switcher_share(outcome);
    vec![
        format!("{action} would {effect}; "),
        format!("{switchers}, {share}, would change schools."),
    ]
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
