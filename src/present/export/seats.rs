//! What exports say of seats and of mergers' margins, and the table for true capacities.

use super::{
    Report,
    files::Download,
    spreadsheet::{Field, spreadsheet},
};
use crate::{
    present::words::RangeWords,
    scenario::{MORE_SEATS, Margin, Margins},
};
use serde_json::{Value, json};

impl Report<'_> {
    /// The range and why there is one, if the report has it.
    pub(crate) fn range_in_words(&self) -> Option<String> {
        let range = self.range?;
        Some(RangeWords::of(self.scenario, self.outcome, range).in_full())
    }

    pub(super) fn seats_json(&self) -> Value {
        let seats = &self.outcome.seats;
        let range = self.range.map(|range| {
            json!({
                "fewest_seats": range.fewest_seats,
                "most_seats": range.most_seats,
                "percent_more_seats": MORE_SEATS,
                "text": self.range_in_words(),
            })
        });
        json!({
            "basis": seats.basis,
            "in_doubt": seats.are_in_doubt(),
            "stand_ins": seats.stand_ins,
            "corrected": seats.corrected,
            "range": range,
        })
    }

    pub(super) fn margins_json(&self, margins: &Margins) -> Value {
        let id = |school: usize| &self.region.school(school).id;
        let describe = |margin: Margin| {
            json!({
                "spare": margin.spare,
                "school_id": id(margin.school),
                "cohort_of": margin.cohort_of.map(id),
            })
        };
        json!({
            "ceiling": margins.ceiling().map(describe),
            "floor": margins.floor().map(describe),
            "tight": margins.is_tight(),
        })
    }

    /// A school's students to spare under its ceiling and above its floor, and whether its merger
    /// is tight.
    pub(super) fn margin_fields(&self, school: usize) -> [Field; 3] {
        let Some(place) = self.outcome.schools[school].merger else {
            return [Field::EMPTY; 3];
        };
        let margins = &self.outcome.mergers[place].margins;
        let spare = |margin: Option<Margin>| Field::number(margin.map(|own| own.spare as f64));
        let [ceiling, floor] = margins.at(school).map(spare);
        [ceiling, floor, Field::text(margins.is_tight())]
    }

    /// A row for each school, to be filled in and given back. Only corrections stand under
    /// `capacity`, or a stand-in that was left as it is would come back as a true figure.
    pub(crate) fn capacity_form(&self) -> Download {
        let corrected = &self.scenario.choices.capacities;
        let rows = self.region.schools().map(|school| {
            vec![
                Field::text(&school.id),
                Field::text(&school.name),
                Field::text(school.enrollment.total()),
                Field::text(school.capacity),
                corrected.get(&school.id).map_or(Field::EMPTY, Field::text),
            ]
        });
        let head = [
            "school_id",
            "name",
            "students",
            "figure_in_data",
            "capacity",
        ];
        let text = spreadsheet(&head, rows);
        Download::new("capacities.csv", "Save a table to fill in", text)
    }
}
