//! The other indices, the pattern on the map, and the use of buildings.

use super::{Cell, Sheet, Table, number};
use crate::{
    district::Region,
    impact::{Indices, Usage},
    measure::share_of,
    present::words::{self, index, percent},
    scenario::{Outcome, Scenario},
};

/// A pattern whose p-value is no greater is said to be more than chance.
const SIGNIFICANCE: f64 = 0.05;

pub(crate) fn sheet(region: &Region, scenario: &Scenario, outcome: &Outcome) -> Sheet {
    let mut sheet = Sheet::default();
    sheet.heading("Other measures of segregation");
    indices(&mut sheet, outcome, &scenario.settings.groups.a_students());
    let groups = outcome.impact.groups.iter();
    let rows = groups.map(|effect| words::group_row(effect).map(Cell::from).into());
    sheet.table(Table::new(
        "Dissimilarity by group",
        &words::GROUP_TABLE_HEAD,
        rows,
    ));
    if region.districts().len() > 1 {
        sheet.table(districts(region, outcome));
    }

    if let Some(pattern) = pattern(region, outcome) {
        sheet.heading("The pattern on the map");
        sheet.text(pattern);
    }

    sheet.heading("Buildings, and changes of school");
    sheet.table(use_of_buildings(outcome));
    sheet.text(shrunken_schools(region, outcome));
    school_changes(&mut sheet, outcome);
    sheet
}

/// An index today and after, and its relative change.
fn index_row(label: &str, before: Option<f64>, after: Option<f64>) -> Vec<Cell> {
    let change = before.zip(after).map(|(before, after)| {
        // A difference that is only rounding would read "down under 0.1%".
        let difference = ((after - before) * 1e12).round() / 1e12;
        share_of(difference, before)
    });
    vec![
        label.into(),
        number(before, index),
        number(after, index),
        number(change, words::change),
    ]
}

fn indices(sheet: &mut Sheet, outcome: &Outcome, group: &str) {
    let indices = &outcome.impact.indices;
    let row = |label: &str, pick: fn(Indices) -> Option<f64>| {
        index_row(label, pick(indices.before), pick(indices.after))
    };
    let isolation = format!("Isolation of {group}");
    let rows = [
        index_row(
            "Dissimilarity",
            Some(outcome.dissimilarity_before),
            Some(outcome.dissimilarity_after),
        ),
        row("Variance ratio", |indices| indices.variance_ratio),
        row("Theil's H, all races", |indices| indices.theil_h),
        row("Gini", |indices| indices.gini),
        row(&isolation, |indices| indices.isolation),
    ];
    let head = ["Index", "Today", "After", "Change"];
    sheet.table(Table::new("Indices of segregation", &head, rows));
    sheet.note(format!(
        "The first four run from 0, fully mixed, to 1, fully apart. The variance ratio and Gini \
         weigh lopsided schools more than dissimilarity does, and Theil's H compares each \
         school's diversity with the whole's. Isolation is the share of {group} at the \
         school of the average such student."
    ));
}

fn districts(region: &Region, outcome: &Outcome) -> Table {
    let rows = region
        .districts()
        .iter()
        .zip(&outcome.impact.districts)
        .map(|(district, own)| index_row(&district.name, own.before, own.after));
    let head = ["Among the buildings of", "Today", "After", "Change"];
    Table::new("Dissimilarity among each district's buildings", &head, rows)
}

fn pattern(region: &Region, outcome: &Outcome) -> Option<String> {
    let landscape = outcome.landscape(region);
    let geary = words::geary_value(outcome.geary_c?);
    let moran = words::signed(landscape.moran_i()?, 2);
    let p = landscape.geary_p_value()?;
    let verdict = if p <= SIGNIFICANCE {
        "more clustered than chance would make them"
    } else {
        "no more clustered than chance could make them"
    };
    Some(format!(
        "Geary's C is {geary} and Moran's I, which is near 1 where like borders like, is {moran}. \
         The schools are {verdict}: p = {p:.3}, from 999 shuffles of the schools among the zones."
    ))
}

fn use_of_buildings(outcome: &Outcome) -> Table {
    let usage = &outcome.impact.buildings.usage;
    let row = |label: &str, pick: fn(Usage) -> f64, write: fn(f64) -> String| {
        vec![
            label.into(),
            number(usage.before.map(pick), write),
            number(usage.after.map(pick), write),
        ]
    };
    let points = |spread| words::signed(100.0 * spread, 1);
    let rows = [
        row("Mean of the open buildings", |usage| usage.mean, percent),
        row(
            "Spread (standard deviation, in points)",
            |usage| usage.spread,
            points,
        ),
        row("Emptiest", |usage| usage.lowest, percent),
        row("Fullest", |usage| usage.highest, percent),
        row(
            "Buildings above 100%",
            |usage| usage.over_capacity as f64,
            words::about,
        ),
    ];
    let head = ["Share of seats filled", "Today", "After"];
    Table::new("Use of buildings", &head, rows)
}

/// Names the schools that close, and those that are halved.
fn shrunken_schools(region: &Region, outcome: &Outcome) -> String {
    let named = |schools: &[usize], fate: &str| match schools.len() {
        0 => format!("No school would {fate}."),
        count => format!(
            "{} would {fate}: {}.",
            words::several(count, "school"),
            words::list(schools.iter().map(|&school| &region.school(school).name))
        ),
    };
    let buildings = &outcome.impact.buildings;
    format!(
        "{} {}",
        named(&buildings.closed, "close"),
        named(&buildings.halved, "stay open at half its size or less")
    )
}

fn school_changes(sheet: &mut Sheet, outcome: &Outcome) {
    let changes = outcome.impact.school_changes;
    let mut rows = Vec::new();
    for (label, students) in ["None", "One", "Two"].into_iter().zip(changes.students) {
        let share = f64::from(students) / f64::from(outcome.students.total);
        rows.push(vec![
            label.into(),
            words::count(students).into(),
            number(share, percent),
        ]);
    }
    let head = ["Changes of school", "Students after", "Share"];
    sheet.table(Table::new("Changes of school", &head, rows));
    sheet.note(format!(
        "A child now passes through its school's grades in one building. After the plan it would \
         change buildings {:.2} times on average.",
        changes.mean
    ));
}
