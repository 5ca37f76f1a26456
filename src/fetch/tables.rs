//! What was gathered, as files that the importer reads.

use super::{
    codes::{ALL_GRADES, ALL_RACES, GRADES, KNOWN_RACES, UNKNOWN_RACES},
    gathered::Shape,
    note::Collection,
    schools::{Count, SchoolRecord},
};
use crate::import::File;
use serde_json::{Value, json};

const ENROLLMENT_HEADER: [&str; 8] = [
    "year",
    "ncessch",
    "school_name",
    "leaid",
    "lea_name",
    "grade",
    "race",
    "enrollment",
];
const DIRECTORY_HEADER: [&str; 9] = [
    "year",
    "ncessch",
    "school_name",
    "latitude",
    "longitude",
    "charter",
    "magnet",
    "virtual",
    "enrollment",
];
const LUNCH_HEADER: [&str; 6] = [
    "year",
    "ncessch",
    "free_or_reduced_lunch_count",
    "free_lunch_count",
    "reduced_lunch_count",
    "direct_certification_count",
];
const SHARES_HEADER: [&str; 4] = [
    "year",
    "ncessch",
    "percent_english_learners",
    "percent_with_disabilities",
];

/// The Urban Institute's code for a count that is missing.
const MISSING: i64 = -1;

/// The students in the Urban Institute's layout, and the schools' points, kinds and earlier totals.
pub(super) fn tables(year: u16, schools: &[&SchoolRecord]) -> Vec<File> {
    let mut enrollment = Vec::new();
    let mut directory = Vec::new();
    for school in schools {
        for count in best_counts(school) {
            enrollment.push(enrollment_row(school, year, count));
        }
        directory.push(directory_row(school, year, school.total.unwrap_or(0)));
        for (&earlier_year, &total) in &school.earlier {
            directory.push(directory_row(school, earlier_year, total));
        }
    }
    vec![
        File::in_memory("enrollment.csv", csv(ENROLLMENT_HEADER, &enrollment)),
        File::in_memory("directory.csv", csv(DIRECTORY_HEADER, &directory)).as_directory(),
    ]
}

/// Those of the tables of named groups that have any figure. Their names and headers are what a
/// district's notes say that the figures are from.
pub(super) fn tables_of_groups(
    year: u16,
    shares_year: Option<u16>,
    schools: &[&SchoolRecord],
) -> Vec<File> {
    let percent =
        |[some, all]: [u32; 2]| format!("{:.3}%", 100.0 * f64::from(some) / f64::from(all));
    let mut lunches = Vec::new();
    let mut shares = Vec::new();
    for school in schools {
        let counts = school.lunch.counts();
        if counts.iter().any(Option::is_some) {
            let [both, free, reduced, certified] =
                counts.map(|count| count.map(|count| count.to_string()).unwrap_or_default());
            lunches.push([
                year.to_string(),
                school.id.clone(),
                both,
                free,
                reduced,
                certified,
            ]);
        }
        if let Some(year) = shares_year {
            let own = [school.shares.english_learners, school.shares.disabilities];
            let [learners, disabled] = own.map(|share| share.map(percent).unwrap_or_default());
            shares.push([year.to_string(), school.id.clone(), learners, disabled]);
        }
    }

    let mut files = Vec::new();
    if !lunches.is_empty() {
        files.push(File::in_memory(
            Collection::CommonCore.to_string(),
            csv(LUNCH_HEADER, &lunches),
        ));
    }
    if !shares.is_empty() {
        let name = Collection::CivilRights.to_string();
        files.push(File::in_memory(name, csv(SHARES_HEADER, &shares)));
    }
    files
}

/// Zones or outlines as GeoJSON.
pub(super) fn layer<'a>(name: &str, shapes: impl IntoIterator<Item = &'a Shape>) -> File {
    let features: Vec<&Value> = shapes.into_iter().map(|shape| &shape.feature).collect();
    let collection = json!({ "type": "FeatureCollection", "features": features });
    File::in_memory(name, collection.to_string().into_bytes())
}

fn enrollment_row(school: &SchoolRecord, year: u16, count: Count) -> [String; 8] {
    [
        year.to_string(),
        school.id.clone(),
        school.name.clone(),
        school.district_id.clone(),
        school.district_name.clone(),
        count.grade.to_string(),
        count.race.to_string(),
        count.students.map_or(MISSING, i64::from).to_string(),
    ]
}

fn directory_row(school: &SchoolRecord, year: u16, total: u32) -> [String; 9] {
    let [longitude, latitude] = match school.point {
        Some(point) => point.map(|degrees| degrees.to_string()),
        None => Default::default(),
    };
    let flag = |is_set: bool| String::from(if is_set { "1" } else { "0" });
    [
        year.to_string(),
        school.id.clone(),
        school.name.clone(),
        latitude,
        longitude,
        flag(school.is_charter),
        flag(school.is_magnet == Some(true)),
        flag(school.is_virtual),
        total.to_string(),
    ]
}

fn csv<const COLUMNS: usize>(header: [&str; COLUMNS], rows: &[[String; COLUMNS]]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer
        .write_record(header)
        .and_then(|()| rows.iter().try_for_each(|row| writer.write_record(row)))
        .expect("rows of equal length are written to memory");
    writer.into_inner().unwrap_or_default()
}

/// A school's cells where they say all that its margins do, and else the margins; and its total, by
/// which the importer sees who is missing.
fn best_counts(school: &SchoolRecord) -> Vec<Count> {
    let cells = stated_cells(&school.cells);
    let mut counts = if school.margins.is_empty() || cover_the_margins(&cells, school) {
        cells
    } else {
        school.margins.clone()
    };
    // A school without any row would vanish without a word.
    if school.total.is_some() || counts.is_empty() {
        counts.push(Count {
            grade: ALL_GRADES,
            race: ALL_RACES,
            students: school.total,
        });
    }
    counts
}

/// Without the nulls that hide nobody: those of "unknown race", which a total shows anyway, and
/// those of a grade that has no students.
fn stated_cells(cells: &[Count]) -> Vec<Count> {
    let is_stated = |cell: &Count| {
        if cell.is_of_all_races() || UNKNOWN_RACES.contains(&cell.race) {
            cell.students.is_some()
        } else {
            KNOWN_RACES.contains(&cell.race)
        }
    };
    let is_taught = |grade: i8| {
        cells
            .iter()
            .any(|cell| cell.grade == grade && cell.has_students())
    };
    cells
        .iter()
        .filter(|cell| is_stated(cell) && is_taught(cell.grade))
        .copied()
        .collect()
}

/// Whether the cells give races for each of their own grades, and for each that the margins show.
fn cover_the_margins(cells: &[Count], school: &SchoolRecord) -> bool {
    // A grade whose total is missing hides students only if the school's total has room for them.
    let in_known_grades = school
        .margins
        .iter()
        .filter(|margin| margin.is_of_all_races())
        .filter_map(|margin| margin.students)
        .fold(0, u32::saturating_add);
    let has_room = school.total.is_none_or(|total| total > in_known_grades);
    let may_have_students =
        |margin: &Count| margin.has_students() || (margin.students.is_none() && has_room);

    let taught = school
        .margins
        .iter()
        .filter(|margin| GRADES.contains(&margin.grade) && may_have_students(margin));
    let mut to_cover = cells.iter().chain(taught);
    !cells.is_empty() && to_cover.all(|count| give_races_of(count.grade, cells))
}

/// Whether a grade has students of some race, and its total makes up for any count that is missing.
fn give_races_of(grade: i8, cells: &[Count]) -> bool {
    let own = || cells.iter().filter(|cell| cell.grade == grade);
    let has_every_count = own().all(|cell| cell.students.is_some());
    let has_total = own().any(|cell| cell.is_of_all_races() && cell.students.is_some());
    let has_a_race = own().any(|cell| !cell.is_of_all_races() && cell.has_students());
    has_a_race && (has_every_count || has_total)
}
