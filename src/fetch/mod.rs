//! Any US district's files by its federal id, from the Urban Institute's API and the NCES boundary
//! survey. The answers become files for the importer.

mod client;

use crate::import::File;
use client::{Client, host};
use serde_json::{Value, json};
use std::{collections::BTreeSet, ops::RangeInclusive, path::PathBuf, time::Duration};

/// The Urban Institute's Education Data API.
pub const EDUCATION_API: &str = "https://educationdata.urban.org/api/v1";
/// The query address of the School Attendance Boundary Survey of 2015-16.
pub const ZONES_API: &str =
    "https://nces.ed.gov/opengis/rest/services/K12_School_Locations/SABS_1516/MapServer/0/query";
/// The credit that goes with the data.
pub const SOURCE: &str = "NCES Common Core of Data, via the Urban Institute's Education Data Portal; NCES School Attendance Boundary Survey";

const MAX_PAGES: usize = 2000;
const GRADES: [&str; 14] = ["pk", "k", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"];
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
    ]
    .into_iter()
    .take(if directory.is_empty() { 2 } else { 3 })
    .collect())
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

fn is_of(district: &Value, id: &str) -> bool {
    text(district).trim_start_matches('0') == id.trim_start_matches('0')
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

impl Client<'_> {
    fn zones(&self, id: &str) -> Result<Vec<Value>, FetchError> {
        let (mut features, mut last) = (Vec::new(), Value::Null);
        for _ in 0..MAX_PAGES {
            let pairs = [
                ("where", &*format!("leaid='{id}'")),
                ("outFields", "*"),
                ("outSR", "4326"),
                ("f", "geojson"),
                ("resultOffset", &features.len().to_string()),
            ];
            let address = format!(
                "{}?{}",
                self.services.zones,
                form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish()
            );
            let mut answer = self
                .get(&address, "features")?
                .ok_or_else(|| FetchError(format!("{address}: the service answered 404")))?;
            let has_more = answer["exceededTransferLimit"] == true
                || answer["properties"]["exceededTransferLimit"] == true;
            let page = answer["features"].take();
            if has_more && (page == last || page[0].is_null()) {
                break;
            }
            features.extend(page.as_array().into_iter().flatten().cloned());
            last = page;
            if !has_more {
                let district = |feature: &Value| {
                    feature["properties"]
                        .as_object()?
                        .iter()
                        .find(|(name, _)| name.eq_ignore_ascii_case("leaid"))
                        .map(|(_, own)| is_of(own, id))
                };
                features.retain(|feature| district(feature) != Some(false));
                return match features.is_empty() {
                    true => Err(FetchError(format!(
                        "the boundary survey has no zones for district {id}: the id is wrong, or the district did not take part. Ask it for its zones, and use mergers import"
                    ))),
                    false => Ok(features),
                };
            }
        }
        Err(FetchError(format!("{}: its pages of zones never end", self.services.zones)))
    }

    fn latest_students(&self, id: &str, years: RangeInclusive<u16>) -> Result<(u16, Vec<Value>), FetchError> {
        for year in years.clone().rev() {
            if years.start() == years.end() || !self.directory(id, year)?.is_empty() {
                let students = self.students(id, year)?;
                if students.iter().any(has_students) {
                    return Ok((year, students));
                }
            }
        }
        Err(FetchError(format!(
            "the service has no enrollment for district {id} from {} to {}",
            years.start(),
            years.end()
        )))
    }

    fn students(&self, id: &str, year: u16) -> Result<Vec<Value>, FetchError> {
        (self.tell)(&format!("{id}: students by grade and race, {year}"));
        let pages =
            GRADES.iter().map(|grade| self.rows(&format!("enrollment/{year}/grade-{grade}/race"), id, year));
        Ok(pages.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn directory(&self, id: &str, year: u16) -> Result<Vec<Value>, FetchError> {
        (self.tell)(&format!("{id}: schools, {year}"));
        self.rows(&format!("directory/{year}"), id, year)
    }

    /// Every page's rows. The service ignores a filter that it does not know, so each row is checked.
    fn rows(&self, path: &str, id: &str, year: u16) -> Result<Vec<Value>, FetchError> {
        let base = &self.services.education;
        let (mut address, mut seen, mut rows) =
            (format!("{base}/schools/ccd/{path}/?leaid={id}"), BTreeSet::new(), Vec::new());
        while seen.insert(address.clone()) && seen.len() <= MAX_PAGES {
            let Some(answer) = self.get(&address, "results")? else {
                return if seen.len() == 1 {
                    Ok(rows)
                } else {
                    Err(FetchError(format!("{address}: a later page is missing (404)")))
                };
            };
            rows.extend(
                answer["results"]
                    .as_array()
                    .into_iter()
                    .flatten()
                    .filter(|row| is_of(&row["leaid"], id))
                    .cloned()
                    .map(|mut row| {
                        row["year"] = year.into();
                        row
                    }),
            );
            match answer["next"].as_str() {
                None => return Ok(rows),
                Some(next) if host(next) == host(base) => address = next.into(),
                Some(next) => {
                    return Err(FetchError(format!(
                        "{address}: its next page is on another host ({next}), and is not followed"
                    )));
                }
            }
        }
        Err(FetchError(format!("{address}: its pages never end")))
    }
}
