//! Classes, buses and money. Every sum is rounded, and called rough.

use super::{about, count, several};
use crate::{
    impact::Cost,
    merge::{Settings, UnitCosts},
    scenario::Outcome,
};

/// The size of a sum, to two digits: "$1.4 million", "$350,000", "under $1,000".
pub(crate) fn rough_dollars(dollars: f64) -> String {
    let size = dollars.abs();
    if size < 1000.0 {
        return "under $1,000".into();
    }
    let step = 10_u64.pow((size as u64).ilog10() - 1);
    let rounded = (size / step as f64).round() as u64 * step;
    match rounded {
        ..1_000_000 => format!("${}", count(rounded)),
        1_000_000..10_000_000 => format!("${:.1} million", rounded as f64 / 1e6),
        _ => format!("${} million", count(rounded / 1_000_000)),
    }
}

/// "saves $1.4 million", "costs $350,000".
pub(crate) fn cost_or_saving(dollars: f64) -> String {
    if dollars == 0.0 {
        return "no change".into();
    }
    let verb = if dollars < 0.0 { "saves" } else { "costs" };
    format!("{verb} {}", rough_dollars(dollars))
}

/// A fraction of a bus is kept in sight.
pub(crate) fn buses(buses: f64) -> String {
    match buses {
        0.0 => "0".into(),
        ..0.05 => "under 0.1".into(),
        ..9.95 => format!("{buses:.1}"),
        _ => about(buses),
    }
}

/// What a plan or a merger needs, in a sentence.
pub(crate) fn cost_in_brief(cost: &Cost) -> String {
    let classes = cost.classes;
    let mut text = format!(
        "Roughly: {} → {} classes",
        count(classes.before),
        count(classes.after)
    );
    if let Some((walks, more)) = cost.lost_walks.zip(cost.buses) {
        text += &format!(
            "; walks lost: {}; more buses: {}",
            about(walks),
            buses(more)
        );
    }
    text += &format!("; {} a year", cost_or_saving(cost.yearly_change));
    if cost.lost_walks.is_none() {
        text += ", without buses, which need zones";
    }
    if cost.closures_without_cost > 0 {
        let buildings = several(cost.closures_without_cost, "closed building");
        text += &format!(", not counting {buildings} of unknown cost");
    }
    text + "."
}

/// The same of a plan that has mergers, with what it assumes.
pub(crate) fn plan_cost(settings: &Settings, outcome: &Outcome) -> Option<String> {
    if outcome.mergers.is_empty() {
        return None;
    }
    let cost = &outcome.impact.costs.plan;
    let mut text = format!("{} {}", cost_in_brief(cost), unit_costs(settings.costs));
    if cost.buildings_saved > 0.0 {
        text += " A closure is taken to save its building's whole cost.";
    }
    Some(text)
}

/// The unit figures, which must stand with any sum.
pub(crate) fn unit_costs(units: UnitCosts) -> String {
    let building = match units.building_cost {
        Some(dollars) => format!(
            ", and ${} a building whose cost is not given",
            count(dollars)
        ),
        None => String::new(),
    };
    format!(
        "That assumes {} students and ${} a class, and {} riders and ${} a bus{building}.",
        units.class_size,
        count(units.class_cost),
        count(units.bus_riders),
        count(units.bus_cost)
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_keep_two_digits() {
        let sums = [
            400.0,
            1049.0,
            -354_999.0,
            996_000.0,
            1_368_491.0,
            9_960_000.0,
            1.234e9,
        ];
        let expected = [
            "under $1,000",
            "$1,000",
            "$350,000",
            "$1.0 million",
            "$1.4 million",
            "$10 million",
            "$1,200 million",
        ];
        assert_eq!(sums.map(rough_dollars), expected);
    }
}
