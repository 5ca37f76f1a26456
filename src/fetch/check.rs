//! Whether each service still answers as the rest of this module expects, and lets browsers ask.

use super::{
    Area, CheckProblem, Client, FetchError, NativeNetwork, Problem,
    codes::KNOWN_RACES,
    lookup::agencies_named,
    schools::{SchoolRecord, SchoolTable},
    services::{census, civil_rights, nces, tiger, urban},
};
use geo::{Coord, Rect};

/// Some hundred metres around a school, in degrees.
const NEARBY: Coord = Coord { x: 0.01, y: 0.01 };
/// Any one shows whether the Urban Institute's counts come.
const CHECKED_GRADE: i8 = 1;

#[derive(Clone, Copy)]
pub(crate) enum Service {
    Schools,
    CopiedSchools,
    UrbanDirectory,
    UrbanEnrollment,
    CivilRights,
    Zones,
    Outlines,
    CopiedOutlines,
    Agencies,
    Blocks,
    BlockRaces,
    BaseMap,
    /// NCES's layer of this autumn.
    EarlierSchools(u16),
}

pub(crate) struct Finding {
    pub service: Service,
    /// Why its answer is of no use, if so.
    pub problem: Option<FetchError>,
    /// Whether a page on another site may read it; `None` where there was no answer to tell by.
    pub cors: Option<bool>,
}

impl Finding {
    pub fn is_well(&self) -> bool {
        self.problem.is_none() && self.cors == Some(true)
    }
}

/// Asks one service after another, so that what the network notes of browsers is of one alone.
struct Checker<'a> {
    client: &'a Client<'a>,
    network: &'a NativeNetwork<'a>,
    area: &'a Area,
    findings: Vec<Finding>,
}

/// Asks each service once about a district that all of them have, with the code that fetches.
pub(crate) async fn check_services(
    client: &Client<'_>,
    network: &NativeNetwork<'_>,
    area: &Area,
) -> Vec<Finding> {
    let mut checker = Checker {
        client,
        network,
        area,
        findings: Vec::new(),
    };
    let schools = checker.tables().await;
    checker.enrollment().await;
    checker.shapes().await;
    checker.agencies(&schools).await;
    checker.census(&schools).await;
    checker.earlier_years().await;
    checker.findings
}

impl Checker<'_> {
    fn note(&mut self, service: Service, problem: Option<FetchError>) {
        let cors = if self.network.take_closed_to_browsers() {
            Some(false)
        } else if problem.is_none() {
            Some(true)
        } else {
            None
        };
        self.findings.push(Finding {
            service,
            problem,
            cors,
        });
    }

    /// Gives the schools of every table that came.
    async fn tables(&mut self) -> Vec<SchoolRecord> {
        let own = nces::schools(self.client, self.area, nces::LATEST_YEAR).await;
        let problem = match &own {
            Ok(table) => lacks_fields(table),
            Err(error) => Some(error.clone()),
        };
        self.note(Service::Schools, problem);

        let copy = nces::copied_schools(self.client, self.area).await;
        let problem = match &copy {
            Ok(table) => lacks_fields(table).or_else(|| has_moved_on(table)),
            Err(error) => Some(error.clone()),
        };
        self.note(Service::CopiedSchools, problem);

        let directory = urban::directory(self.client, self.area, nces::LATEST_YEAR).await;
        self.note(Service::UrbanDirectory, directory.as_ref().err().cloned());

        let tables = [own, copy, directory].into_iter().filter_map(Result::ok);
        tables.flat_map(|table| table.schools).collect()
    }

    async fn enrollment(&mut self) {
        let cells = urban::cells(self.client, self.area, nces::LATEST_YEAR, &[CHECKED_GRADE]).await;
        let problem = cells.err().map(|no_cells| no_cells.error);
        self.note(Service::UrbanEnrollment, problem);

        let shares = civil_rights::shares(self.client, self.area, civil_rights::LATEST_YEAR).await;
        self.note(Service::CivilRights, shares.err());
    }

    async fn shapes(&mut self) {
        let zones = nces::zones(self.client, self.area).await;
        self.note(Service::Zones, zones.err());

        let outlines = nces::outlines(self.client, &nces::outlines_layer(), self.area).await;
        self.note(Service::Outlines, outlines.err());

        let copy = nces::outlines(self.client, &nces::copied_outlines_layer(), self.area).await;
        self.note(Service::CopiedOutlines, copy.err());
    }

    /// The district must be found under the name that its schools give it.
    async fn agencies(&mut self, schools: &[SchoolRecord]) {
        let Some(school) = schools.first() else {
            return self.note(Service::Agencies, Some(failed(CheckProblem::NotAsked)));
        };
        let problem = match agencies_named(self.client, &school.district_name).await {
            Ok(found) if found.iter().any(|listing| self.area.holds(&listing.id)) => None,
            Ok(_) => Some(failed(CheckProblem::NotFoundByName(self.area.clone()))),
            Err(error) => Some(error),
        };
        self.note(Service::Agencies, problem);
    }

    async fn census(&mut self, schools: &[SchoolRecord]) {
        let Some(point) = schools.iter().find_map(|school| school.point) else {
            self.note(Service::Blocks, Some(failed(CheckProblem::NotAsked)));
            self.note(Service::BlockRaces, Some(failed(CheckProblem::NotAsked)));
            return;
        };
        let point = Coord::from(point);
        let nearby = Rect::new(point - NEARBY, point + NEARBY);

        let blocks = census::blocks(self.client, nearby).await;
        self.note(Service::Blocks, blocks.err());

        let races = census::block_races(self.client, nearby).await;
        self.note(Service::BlockRaces, races.err());

        let (_, failure) = tiger::landmarks(self.client, nearby, nearby).await;
        self.note(Service::BaseMap, failure);
    }

    async fn earlier_years(&mut self) {
        for year in nces::FIRST_YEAR..nces::LATEST_YEAR {
            let table = nces::schools(self.client, self.area, year).await;
            self.note(Service::EarlierSchools(year), table.err());
        }
    }
}

/// A renamed field would otherwise pass for schools that lack it.
fn lacks_fields(table: &SchoolTable) -> Option<FetchError> {
    let has_a_complete_school = table.schools.iter().any(is_complete);
    (!has_a_complete_school).then(|| failed(CheckProblem::NoCompleteSchool))
}

fn is_complete(school: &SchoolRecord) -> bool {
    let has_race = |race: i8| school.margins.iter().any(|margin| margin.race == race);
    KNOWN_RACES.into_iter().all(has_race)
        && school.is_elementary()
        && school.point.is_some()
        && school.total.is_some()
}

fn has_moved_on(table: &SchoolTable) -> Option<FetchError> {
    (table.autumn > nces::LATEST_YEAR).then(|| failed(CheckProblem::LaterYear(table.autumn)))
}

fn failed(problem: CheckProblem) -> FetchError {
    FetchError::new(Problem::Check(problem))
}
