//! What was gathered, as files that the importer reads.

use super::gathered::{ALL, Count, Listed, Shape};
use crate::import::File;
use serde_json::json;
use std::collections::BTreeSet;

const STUDENTS: [&str; 8] =
    ["year", "ncessch", "school_name", "leaid", "lea_name", "grade", "race", "enrollment"];
const DIRECTORY: [&str; 9] =
    ["year", "ncessch", "school_name", "latitude", "longitude", "charter", "magnet", "virtual", "enrollment"];

/// The codes of the seven races; the others are kinds of "unknown".
const KNOWN_RACES: std::ops::RangeInclusive<i8> = 1..=7;

/// The students in the Urban Institute's layout, and the schools' points, kinds and earlier totals.
pub(super) fn tables(year: u16, schools: &[&Listed]) -> Vec<File> {
    let mut students = Vec::new();
    let mut directory = Vec::new();
    for school in schools {
        let start = |year: u16| vec![year.to_string(), school.id.clone(), school.name.clone()];
        for count in best_counts(school) {
            let district = [school.district_id.clone(), school.district_name.clone()];
            let figures = [count.grade.into(), count.race.into(), count.students.map_or(-1, i64::from)];
            students.push(
                [start(year), district.into(), figures.map(|figure| figure.to_string()).into()].concat(),
            );
        }
        let place = school.point.map(|[lon, lat]| [lat.to_string(), lon.to_string()]).unwrap_or_default();
        let kinds = [school.is_charter, school.is_magnet == Some(true), school.is_virtual]
            .map(|is_so| u8::from(is_so).to_string());
        let earlier = school.earlier.iter().map(|(&year, &total)| (year, total));
        for (year, total) in [(year, school.total.unwrap_or(0))].into_iter().chain(earlier) {
            directory.push([start(year), place.to_vec(), kinds.to_vec(), vec![total.to_string()]].concat());
        }
    }
    vec![
        File::in_memory("enrollment.csv", csv(&STUDENTS, &students)),
        File::in_memory("directory.csv", csv(&DIRECTORY, &directory)).as_directory(),
    ]
}

pub(super) fn layer<'a>(name: &str, shapes: impl IntoIterator<Item = &'a Shape>) -> File {
    let features = Vec::from_iter(shapes.into_iter().map(|shape| &shape.feature));
    File::in_memory(
        name,
        json!({ "type": "FeatureCollection", "features": features }).to_string().into_bytes(),
    )
}

/// A school's cells where they say all that its margins do, and else the margins.
fn best_counts(school: &Listed) -> Vec<Count> {
    let cells = stated_cells(&school.cells);
    let is_whole = |grade: i8| {
        let own = || cells.iter().filter(|cell| cell.grade == grade);
        let can_be_filled = own().all(|cell| cell.students.is_some())
            || own().any(|cell| cell.race == ALL && cell.students.is_some());
        can_be_filled && own().any(|cell| cell.race != ALL && cell.has_students())
    };
    let taught = school.counts().filter(|count| count.grade <= 12 && count.has_students());
    let grades = BTreeSet::from_iter(taught.map(|count| count.grade));
    if school.margins.is_empty() || (!cells.is_empty() && grades.into_iter().all(is_whole)) {
        return cells;
    }
    let total = school.total.map(|total| Count { grade: ALL, race: ALL, students: Some(total) });
    school.margins.iter().copied().chain(total).collect()
}

/// Without the nulls that hide nobody: those of "unknown race", which a total shows anyway, and
/// those of a grade that has no students.
fn stated_cells(cells: &[Count]) -> Vec<Count> {
    let is_taught = |grade: i8| cells.iter().any(|cell| cell.grade == grade && cell.has_students());
    let stated = cells.iter().filter(|cell| match cell.race {
        race if KNOWN_RACES.contains(&race) => true,
        8 | 9 | ALL => cell.students.is_some(),
        _ => false,
    });
    stated.filter(|cell| is_taught(cell.grade)).copied().collect()
}

fn csv(header: &[&str], rows: &[Vec<String>]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let written =
        writer.write_record(header).and_then(|()| rows.iter().try_for_each(|row| writer.write_record(row)));
    written.expect("rows of equal length are written to memory");
    writer.into_inner().unwrap_or_default()
}
