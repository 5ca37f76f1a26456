//! Any US district's files by its federal id, from the Urban Institute's API and the NCES boundary
//! survey. The answers become files for the importer.

mod client;
mod pages;

use crate::import::File;
use client::Client;
use serde_json::{Value, json};
use std::{collections::BTreeSet, ops::RangeInclusive, path::PathBuf, time::Duration};

/// The Urban Institute's Education Data API.
pub const EDUCATION_API: &str = "https://educationdata.urban.org/api/v1";
/// The query address of the School Attendance Boundary Survey of 2015-16.
pub const ZONES_API: &str =
    "https://nces.ed.gov/opengis/rest/services/K12_School_Locations/SABS_1516/MapServer/0/query";
/// The credit that goes with the data.
pub const SOURCE: &str = "NCES Common Core of Data, via the Urban Institute's Education Data Portal; NCES School Attendance Boundary Survey";

const COUNTS: [&str; 6] = ["year", "ncessch", "grade", "race", "sex", "enrollment"];
const DIRECTORY: [&str; 9] = [
    "year",
    "ncessch",
    "school_name",
    "lea_name",
    "latitude",
    "longitude",
    "charter",
    "magnet",
    "enrollment",
];

/// Why a district could not be fetched.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct FetchError(String);

/// Where to ask, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Services {
    /// In place of [`EDUCATION_API`].
    pub education: String,
    /// In place of [`ZONES_API`].
    pub zones: String,
    /// The folder in which answers are kept.
    pub cache: Option<PathBuf>,
    /// Whether to ask again for what is kept.
    pub refresh: bool,
    /// The pause before each request. Retries wait ten times as long, and twice that each time.
    pub pause: Duration,
}

impl Services {
    /// Services at these addresses, without a cache.
    pub fn new(education: &str, zones: &str) -> Services {
        Services {
            education: education.trim_end_matches('/').into(),
            zones: zones.into(),
            cache: None,
            refresh: false,
            pause: Duration::from_millis(200),
        }
    }
}

/// The zones, the students of the latest of `years` that has any, and the totals of the five years
/// before it. A year is its autumn's. `tell` is told of each step.
pub fn fetch(
    ids: &[String],
    years: RangeInclusive<u16>,
    services: &Services,
    tell: &dyn Fn(&str),
) -> Result<Vec<File>, FetchError> {
    if let Some(id) = ids.iter().find(|id| id.len() != 7 || !id.bytes().all(|byte| byte.is_ascii_digit())) {
        return Err(FetchError(format!("\"{id}\" is not an NCES district id, which has 7 digits")));
    }
    let (client, mut years) = (Client { services, tell }, years);
    let (mut features, mut counts, mut directory) = (Vec::new(), Vec::new(), Vec::new());
    for id in BTreeSet::from_iter(ids) {
        tell(&format!("{id}: zones"));
        features.extend(client.zones(id)?);
        let (year, students) = client.latest_students(id, years.clone())?;
        // One folder has one year.
        years = year..=year;
        counts.extend(students);
        for earlier in (year.saturating_sub(5)..=year).rev() {
            let schools = client.directory(id, earlier)?;
            if earlier < year && !schools.iter().any(has_students) {
                counts.extend(client.students(id, earlier)?);
            }
            directory.extend(schools);
        }
    }
    let zones = json!({ "type": "FeatureCollection", "features": features }).to_string();
    Ok(vec![
        File::in_memory("zones.geojson", zones.into_bytes()),
        File::in_memory("enrollment.csv", table(&COUNTS, &counts)),
        File::in_memory("directory.csv", table(&DIRECTORY, &directory)).as_directory(),
    ])
}

fn has_students(row: &Value) -> bool {
    row["enrollment"].as_f64().is_some_and(|students| students > 0.0)
}

fn text(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        other => other.as_str().map_or_else(|| other.to_string(), String::from),
    }
}

fn table(columns: &[&str], rows: &[Value]) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // In this service -2 is a missing count too, where the CCD's own files mean "none" by it.
    let cell = |row: &Value, column: &str| {
        if column == "enrollment" && !row[column].as_f64().is_some_and(|count| count >= 0.0) {
            "-1".into()
        } else {
            text(&row[column])
        }
    };
    let body = rows.iter().map(|row| Vec::from_iter(columns.iter().map(|column| cell(row, column))));
    for row in [Vec::from_iter(columns.iter().map(|&name| name.to_owned()))].into_iter().chain(body) {
        writer.write_record(row).expect("rows of equal length are written to memory");
    }
    writer.into_inner().unwrap_or_default()
}
