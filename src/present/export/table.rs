//! The plan as CSV.

use super::{
    Report,
    spreadsheet::{Field, spreadsheet},
};
use crate::{district::Span, present::words};

const COLUMNS: [&str; 29] = [
    "school_id",
    "name",
    "district_id",
    "merger",
    "status",
    "first_grade",
    "last_grade",
    "capacity",
    "students_before",
    "students_after",
    "group_a_before",
    "group_b_before",
    "group_a_after",
    "group_b_after",
    "switchers",
    "broken_rules",
    "group_a",
    "group_b",
    "scenario",
    "notes",
    "merger_added_minutes",
    "merger_classes_before",
    "merger_classes_after",
    "merger_lost_walks",
    "merger_buses",
    "merger_rough_yearly_cost",
    "can_gain",
    "can_lose",
    "merger_is_tight",
];

impl Report<'_> {
    /// A row for each school, merged ones first. Grades stand in two columns, since a spreadsheet
    /// reads `3-5` as a date.
    pub fn csv(&self) -> String {
        let mut schools: Vec<usize> = (0..self.outcome.schools.len()).collect();
        let after_all_mergers = self.outcome.mergers.len();
        schools.sort_by_key(|&school| {
            let merger = self.outcome.schools[school].merger;
            merger.unwrap_or(after_all_mergers)
        });

        let shared = self.cells_of_every_row();
        let rows = schools.into_iter().map(|school| {
            let mut row = self.cells_of_school(school);
            row.extend(shared.iter().map(Field::text));
            row.push(Field::number(self.minutes_added_by_merger_of(school)));
            row.extend(self.cost_of_merger_of(school).map(Field::number));
            row.extend(self.margin_fields(school));
            row
        });
        spreadsheet(&COLUMNS, rows)
    }

    /// The columns from `school_id` to `broken_rules`.
    fn cells_of_school(&self, index: usize) -> Vec<Field> {
        let school = self.region.school(index);
        let result = &self.outcome.schools[index];
        let grades = self.grades_after(index);
        let status = match (result.merger, grades) {
            (None, _) => "unchanged",
            (Some(_), None) => "closed",
            (Some(_), Some(_)) => "merged",
        };
        vec![
            Field::text(&school.id),
            Field::text(&school.name),
            Field::text(&self.region.district_of(index).id),
            result
                .merger
                .map_or(Field::EMPTY, |place| Field::text(place + 1)),
            Field::text(status),
            grades.map_or(Field::EMPTY, |span| Field::text(span.first().code())),
            grades.map_or(Field::EMPTY, |span| Field::text(span.last().code())),
            Field::text(result.capacity),
            Field::text(result.before.total),
            Field::text(result.after.total),
            Field::text(result.before.a),
            Field::text(result.before.b),
            Field::text(result.after.a),
            Field::text(result.after.b),
            Field::text(result.switchers),
            result
                .merger
                .map_or(Field::EMPTY, |place| Field::text(self.breaches(place))),
        ]
    }

    /// The columns from `group_a` to `notes`.
    fn cells_of_every_row(&self) -> [String; 4] {
        let settings = &self.scenario.settings;
        let mut notes = self.small_print();
        if let Some(travel) = &self.outcome.impact.travel {
            notes.push(words::travel_source(travel.source, settings.travel));
        }
        notes.extend(words::plan_cost(settings, self.outcome));
        [
            settings.groups.a_label(),
            settings.groups.b_label(),
            self.heading(),
            notes.join(" "),
        ]
    }

    fn grades_after(&self, school: usize) -> Option<Span> {
        let Some(place) = self.outcome.schools[school].merger else {
            return self.region.school(school).grades();
        };
        let parts = &self.outcome.mergers[place].merger.schools;
        parts.iter().find(|part| part.school == school)?.grades
    }

    /// The columns from `merger_classes_before`, rounded as far as they are rough.
    fn cost_of_merger_of(&self, school: usize) -> [Option<f64>; 5] {
        let costs = &self.outcome.impact.costs.mergers;
        let place = self.outcome.schools[school].merger;
        let Some(cost) = place.and_then(|place| costs.get(place)) else {
            return [None; 5];
        };
        [
            Some(cost.classes.before.into()),
            Some(cost.classes.after.into()),
            cost.lost_walks.map(f64::round),
            cost.buses.map(|buses| (buses * 10.0).round() / 10.0),
            Some(cost.rounded_yearly_change()),
        ]
    }

    fn minutes_added_by_merger_of(&self, school: usize) -> Option<f64> {
        let travel = self.outcome.impact.travel.as_ref()?;
        let place = self.outcome.schools[school].merger?;
        travel.mergers[place].added
    }
}
