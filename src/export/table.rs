//! The plan as CSV.

use super::Report;
use crate::{measure::Mix, words};

const COLUMNS: [&str; 20] = [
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
];

impl Report<'_> {
    /// A row for each school, merged ones first. Grades stand in two columns, since a spreadsheet
    /// reads `3-5` as a date; a byte-order mark tells it that the text is UTF-8.
    pub fn csv(&self) -> String {
        let mut order: Vec<usize> = (0..self.outcome.schools.len()).collect();
        order.sort_by_key(|&school| self.outcome.schools[school].merger.unwrap_or(usize::MAX));
        let groups = self.scenario.settings.groups;
        let shared = [groups.a_label(), groups.b_label(), self.heading(), self.small_print().join(" ")];
        let mut writer = csv::Writer::from_writer(Vec::from("\u{feff}"));
        let rows = order
            .into_iter()
            .map(|school| self.row(school).into_iter().chain(shared.clone()).map(as_text).collect());
        for row in [COLUMNS.map(String::from).to_vec()].into_iter().chain(rows) {
            writer.write_record(row).expect("rows of equal length are written to memory");
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
    }

    fn row(&self, index: usize) -> Vec<String> {
        let (school, result) = (self.region.school(index), &self.outcome.schools[index]);
        let part = result
            .merger
            .and_then(|at| self.outcome.mergers[at].merger.schools.iter().find(|p| p.school == index));
        let (status, grades) = match part.map(|part| part.grades) {
            None => ("unchanged", school.grades()),
            Some(None) => ("closed", None),
            Some(grades) => ("merged", grades),
        };
        let [first, last] = grades.map(|span| [span.first().into(), span.last().into()]).unwrap_or_default();
        let merger = result.merger.map(|place| (place + 1).to_string()).unwrap_or_default();
        let names = [
            school.id.clone(),
            school.name.clone(),
            self.region.district_of(index).id.clone(),
            merger,
            status.into(),
            first,
            last,
        ];
        let (Mix { a, b, total }, after) = (result.before, result.after);
        let numbers = [result.capacity, total, after.total, a, b, after.a, after.b, result.switchers];
        names
            .into_iter()
            .chain(numbers.map(|number| number.to_string()))
            .chain([self.breaches(result.merger)])
            .collect()
    }
}

/// A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text.
fn as_text(cell: String) -> String {
    let cell = words::printable(&cell);
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}
