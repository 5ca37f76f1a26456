//! A study's tables as CSV; `docs/command.md` describes them.

use super::spreadsheet::{Field, plain};
use crate::{
    present::words,
    study::{Row, Study, Variant},
};

const DISTRICT_COLUMNS: [&str; 29] = [
    "district_id",
    "district_name",
    "schools",
    "students",
    "geary_c",
    "dissimilarity_before",
    "dissimilarity_after",
    "lower_bound",
    "optimal",
    "switchers",
    "mergers",
    "relative_change",
    "travel_source",
    "minutes_before",
    "minutes_after",
    "minutes_added",
    "minutes_added_white",
    "minutes_added_black",
    "minutes_added_hispanic",
    "minutes_added_asian",
    "change_per_minute",
    "rezoning_relative_change",
    "rezoning_share_rezoned",
    "rezoning_change_per_share",
    "notes",
    "error",
    "objective_before",
    "objective_after",
    "rough_yearly_cost",
];

const SENSITIVITY_COLUMNS: [&str; 16] = [
    "district_id",
    "analysis",
    "students",
    "dissimilarity_before",
    "dissimilarity_after",
    "relative_change",
    "mergers",
    "switchers",
    "minutes_added",
    "closed",
    "halved",
    "optimal",
    "error",
    "objective_before",
    "objective_after",
    "rough_yearly_cost",
];

impl Study {
    /// `districts.csv`: a row for each district, those that failed too.
    pub fn csv(&self) -> String {
        let solved = self.rows.iter().map(district_row);
        let failed = self
            .faults
            .iter()
            .map(|fault| failed_row(&DISTRICT_COLUMNS, &fault.id, &fault.name, &fault.reason));
        plain(&DISTRICT_COLUMNS, solved.chain(failed))
    }

    /// `sensitivity.csv`: a row for each district and analysis.
    pub fn sensitivity_csv(&self) -> String {
        let mut rows = Vec::new();
        for district in &self.rows {
            for variant in &district.variants {
                rows.push(analysis_row(&district.point.id, variant));
            }
        }
        plain(&SENSITIVITY_COLUMNS, rows.into_iter())
    }
}

fn district_row(row: &Row) -> Vec<Field> {
    let point = &row.point;
    let [dissimilarity_before, dissimilarity_after] = point.dissimilarity;
    let [white, black, hispanic, asian] = point.added_by_race;
    let travel_source = row
        .travel
        .map_or("", |(source, _)| words::source_name(source));
    vec![
        Field::text(&point.id),
        Field::text(&point.name),
        Field::number(row.schools as f64),
        Field::number(point.students),
        Field::number(point.geary_c),
        Field::number(dissimilarity_before),
        Field::number(dissimilarity_after),
        Field::number(row.lower_bound),
        Field::text(row.figures.optimal),
        Field::text(row.figures.switchers),
        Field::text(row.figures.mergers),
        Field::number(point.change),
        Field::text(travel_source),
        Field::number(point.minutes.map(|[before, _]| before)),
        Field::number(point.minutes.map(|[_, after]| after)),
        Field::number(point.added),
        Field::number(white),
        Field::number(black),
        Field::number(hispanic),
        Field::number(asian),
        Field::number(point.change_per_minute()),
        Field::number(point.rezoning.map(|[change, _]| change)),
        Field::number(point.rezoning.map(|[_, share]| share)),
        Field::number(point.change_per_share_rezoned()),
        Field::text(notes(row).join(" ")),
        Field::EMPTY,
        Field::number(row.figures.objective_before),
        Field::number(row.figures.objective_after),
        Field::number(row.figures.rough_yearly_cost),
    ]
}

fn notes(row: &Row) -> Vec<String> {
    let mut notes = words::origins(&[&row.about]);
    if let Some(own) = row.groups.first() {
        notes.extend(words::group_caveats(None, own));
    }
    notes.extend(words::reasons_for(&row.still_open, row.figures.optimal));
    notes
}

fn analysis_row(district_id: &str, variant: &Variant) -> Vec<Field> {
    let name = variant.analysis.name();
    match &variant.result {
        Err(reason) => failed_row(&SENSITIVITY_COLUMNS, district_id, &name, reason),
        Ok(figures) => vec![
            Field::text(district_id),
            Field::text(name),
            Field::number(f64::from(figures.students)),
            Field::number(figures.dissimilarity_before),
            Field::number(figures.dissimilarity_after),
            Field::number(figures.relative_change()),
            Field::number(figures.mergers as f64),
            Field::number(f64::from(figures.switchers)),
            Field::number(figures.added_minutes),
            Field::number(figures.closed as f64),
            Field::number(figures.halved as f64),
            Field::text(figures.optimal),
            Field::EMPTY,
            Field::number(figures.objective_before),
            Field::number(figures.objective_after),
            Field::number(figures.rough_yearly_cost),
        ],
    }
}

/// A row that has only its first two cells, and as its `error` the reason why.
fn failed_row(columns: &[&str], id: &str, name: &str, reason: &str) -> Vec<Field> {
    let mut row = vec![Field::text(id), Field::text(name)];
    for &column in &columns[row.len()..] {
        row.push(Field::text(if column == "error" { reason } else { "" }));
    }
    row
}
