//! For programs: districts as files for the importer, from the Urban Institute and the boundary
//! survey.

use super::{
    Area, Client, FetchError, Gathered, NativeNetwork, Problem, Progress, Routes, Scope, Timing,
    gather,
    schools::SchoolRecord,
    tables::{layer, tables, tables_of_groups},
};
use crate::import::File;
use std::{collections::BTreeSet, ops::RangeInclusive, path::PathBuf, time::Duration};

/// The credit that goes with the data.
pub const SOURCE: &str = "NCES Common Core of Data, via the Urban Institute's Education Data \
    Portal; NCES School Attendance Boundary Survey";

const TIMEOUT: Duration = Duration::from_secs(40);

/// Where to ask, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Services {
    /// In place of [`EDUCATION_API`](super::EDUCATION_API).
    pub education: String,
    /// In place of [`ZONES_API`](super::ZONES_API).
    pub zones: String,
    /// The folder in which answers are kept.
    pub cache: Option<PathBuf>,
    /// Whether to ask again for what is kept.
    pub refresh: bool,
    /// The pause between requests to the Urban Institute, which asks for a second. Waits before
    /// retries grow with it.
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
            pause: Timing::PAUSE,
        }
    }

    fn client<'a>(&self, network: &'a NativeNetwork) -> Client<'a> {
        let routes = Routes {
            mirror: None,
            education: self.education.clone(),
            zones: self.zones.clone(),
            asks_others: false,
        };
        Client::new(network, routes, Timing::unhurried(self.pause, TIMEOUT))
    }
}

/// The zones, the students of the latest of `years` that has any, and the totals of the five years
/// before it. A year is its autumn's. `tell` is told of each step, and of whatever did not come.
///
/// If no district has zones, no file of them is given, and the importer estimates them.
pub fn fetch(
    ids: &[String],
    years: RangeInclusive<u16>,
    services: &Services,
    tell: &dyn Fn(&str),
) -> Result<Vec<File>, FetchError> {
    let areas = distinct_areas(ids)?;
    let mut network = NativeNetwork::new(tell);
    network.cache.clone_from(&services.cache);
    network.refresh = services.refresh;
    let client = services.client(&network);

    let mut years = years;
    let mut districts = Vec::new();
    for area in areas {
        let scope = Scope {
            area,
            years,
            is_awaited: false,
        };
        let gathered = futures_executor::block_on(gather(&client, &scope, None, &|_| {}))?;
        for (source, cause) in gathered.account.failures() {
            client.tell(Progress::NotFetched {
                area: &scope.area,
                source,
                cause,
            });
        }
        // One folder has one year.
        years = gathered.year..=gathered.year;
        districts.push(gathered);
    }
    files_of(&districts, *years.end())
}

fn distinct_areas(ids: &[String]) -> Result<Vec<Area>, FetchError> {
    let distinct: BTreeSet<&String> = ids.iter().collect();
    distinct
        .into_iter()
        .map(|id| Area::district(id).map_err(|id| FetchError::new(Problem::InvalidId(id))))
        .collect()
}

fn files_of(districts: &[Gathered], year: u16) -> Result<Vec<File>, FetchError> {
    let mut files = Vec::new();
    if districts.iter().any(|district| !district.zones.is_empty()) {
        // One import either reads its zones or estimates them.
        if let Some(unzoned) = districts.iter().find(|district| district.zones.is_empty()) {
            let unzoned_id = unzoned.district_id().into();
            return Err(FetchError::new(Problem::MixedZones { unzoned_id }));
        }
        let zones = districts.iter().flat_map(|district| &district.zones);
        files.push(layer("zones.geojson", zones));
    }

    let schools: Vec<&SchoolRecord> = districts
        .iter()
        .flat_map(|district| &district.schools)
        .filter(|school| school.may_have_students())
        .collect();
    files.extend(tables(year, &schools));
    let shares_year = districts.iter().find_map(|district| district.shares_year);
    files.extend(tables_of_groups(year, shares_year, &schools));
    Ok(files)
}
