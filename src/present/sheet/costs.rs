//! Classes, buses and money, for the plan and for each merger.

use super::{Cell, Sheet, Table, number};
use crate::{
    district::Region,
    impact::Cost,
    present::words::{self, about, count},
    scenario::{Outcome, Scenario},
};

const METHOD: &str = "\
    Each grade in a building needs its students over the class size, rounded up, so pooling a \
    grade can save classes. Buses are the students who lose their walk, over the riders of one \
    bus; they are left as fractions. A closure is taken to save its building's whole cost. \
    Longer rides, one-time costs and staff who stay on are not counted.";

pub(crate) fn sheet(region: &Region, scenario: &Scenario, outcome: &Outcome) -> Sheet {
    let costs = &outcome.impact.costs;
    let mut rows = vec![row("The whole plan".into(), &costs.plan)];
    for (place, (entry, cost)) in outcome.mergers.iter().zip(&costs.mergers).enumerate() {
        let name = words::merger_name(region, &entry.merger);
        rows.push(row(format!("{}. {name}", place + 1), cost));
    }
    let head = [
        "Merger",
        "Each year, roughly",
        "Classes today",
        "After",
        "Lose their walk",
        "More buses",
    ];

    let mut sheet = Sheet::default();
    sheet.heading("Classes, buses and money");
    sheet.lead(finding(&costs.plan));
    if let Some(gaps) = gaps(outcome) {
        sheet.text(gaps);
    }
    sheet.table(Table::new("Rough costs", &head, rows));
    sheet.note(format!(
        "{} The unit figures are assumptions until you give your own. {METHOD}",
        words::unit_costs(scenario.settings.costs)
    ));
    if let Some(travel) = &outcome.impact.travel {
        let miles = scenario.settings.travel.walk_miles;
        sheet.note(format!(
            "A walk is at most {miles} mi, by the estimate's distances. {}",
            words::homes(travel.homes)
        ));
    }
    sheet
}

fn row(label: String, cost: &Cost) -> Vec<Cell> {
    vec![
        label.into(),
        number(cost.yearly_change, words::cost_or_saving),
        number(f64::from(cost.classes.before), about),
        number(f64::from(cost.classes.after), about),
        number(cost.lost_walks, about),
        number(cost.buses, words::buses),
    ]
}

fn finding(plan: &Cost) -> String {
    let fewer = plan.classes.before - plan.classes.after;
    let mut parts = vec![match fewer {
        0 => "as many classes as today".into(),
        1 => "1 class fewer".into(),
        _ => format!("{} fewer classes", count(fewer)),
    }];
    if let Some(buses) = plan.buses.filter(|&buses| buses > 0.0) {
        parts.push(format!("{} more buses", words::buses(buses)));
    }
    let buildings = if plan.buildings_saved > 0.0 {
        let dollars = words::rough_dollars(plan.buildings_saved);
        format!(" The buildings that close cost {dollars} a year.")
    } else {
        String::new()
    };
    let sum = match plan.yearly_change {
        0.0 => "would neither cost nor save money".into(),
        dollars => format!("{} a year", words::cost_or_saving(dollars)),
    };
    format!(
        "As a rough estimate, this plan {sum}. It needs {}.{buildings}",
        words::list(parts)
    )
}

/// What the sum leaves out for want of data.
fn gaps(outcome: &Outcome) -> Option<String> {
    let mut gaps = Vec::new();
    match &outcome.impact.travel {
        None => gaps.push("Buses are not counted, since the data has no zones.".into()),
        Some(travel) if travel.homes.unknown > 0 => gaps.push(format!(
            "Walks are not known at {} without a zone.",
            words::several(travel.homes.unknown, "school")
        )),
        Some(_) => {}
    }
    let unknown = outcome.impact.costs.plan.closures_without_cost;
    if unknown > 0 {
        gaps.push(format!(
            "The data has no cost for {}, so that saving is not counted; you can assume one.",
            words::several(unknown, "closed building")
        ));
    }
    (!gaps.is_empty()).then(|| gaps.join(" "))
}
