//! All that makes a district's answer better, asked for at once. What does not come in time is done
//! without.
//!
//! The parts run by turns on one thread, and each adds to the same `Gathered` as soon as it has
//! something. None may hold a borrow of that across an `await`.

use super::Scope;
use crate::fetch::{
    Absence, Area, Brief, Client, FetchError, Gathered, Problem, Source, Status,
    codes::GRADES,
    gathered::bounds_of,
    schools::{SchoolTable, set_cells},
    services::{census, civil_rights, nces, urban},
};
use futures_util::{
    FutureExt, StreamExt,
    future::{join, join5, select_ok},
    stream,
};
use geo::{BoundingRect, Coord, LineString, Rect};
use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
};

/// The capacity rule looks back over six years, this one included.
const YEARS_BACK: u16 = 5;
/// A browser has six connections to a host, and years that hang must not take them all.
const YEARS_AT_ONCE: usize = 3;
/// The federal directory has not flagged magnet schools since this autumn.
const LAST_YEAR_WITH_MAGNETS: u16 = 2021;
/// In degrees: the widest margin that estimated zones have around the schools.
const MARGIN: Coord = Coord { x: 0.2, y: 0.14 };

/// One year's students, by school id.
type Totals = BTreeMap<String, u32>;

/// No shapes came, or they have no points.
#[derive(Clone)]
struct NoBounds;

struct Improver<'a> {
    client: &'a Client<'a>,
    scope: &'a Scope,
    year: u16,
    gathered: RefCell<Gathered>,
    watch: &'a dyn Fn(&Gathered),
}

pub(super) async fn improve(
    client: &Client<'_>,
    scope: &Scope,
    gathered: Gathered,
    watch: &dyn Fn(&Gathered),
) -> Gathered {
    let improver = Improver {
        client,
        scope,
        year: gathered.year,
        gathered: gathered.into(),
        watch,
    };
    let limit = client.timing.for_the_rest;
    if scope.area.is_district() {
        client.within(limit, improver.run()).await;
    } else {
        improver.run().await;
    }

    let mut gathered = improver.gathered.into_inner();
    let too_late = FetchError::new(Problem::TooLate {
        limit_seconds: limit.as_secs(),
    });
    gathered.account.give_up(too_late);
    gathered
}

impl Improver<'_> {
    async fn run(&self) {
        // Blocks are asked for by a box, which the zones or the outline give: whichever is first.
        // Both are shared, so that the other still runs to its end.
        let zones = self.zones().boxed_local().shared();
        let outline = self.outline().boxed_local().shared();
        let census = async {
            let bounds = match select_ok([zones.clone(), outline.clone()]).await {
                Ok((bounds, _slower)) => Some(bounds),
                Err(NoBounds) => self.bounds_around_the_schools(),
            };
            join(self.blocks(bounds), self.block_races(bounds)).await;
        };
        // Each part notes in the account how it went.
        let _ = join5(
            self.race_by_grade_and_magnets(),
            self.earlier_years(),
            zones.clone(),
            outline.clone(),
            census,
        )
        .await;
        // Last, so that its requests neither delay the others nor have their host taken for down.
        self.other_groups().await;
    }

    fn area(&self) -> &Area {
        &self.scope.area
    }

    fn awaits(&self, source: Source) -> bool {
        self.gathered.borrow().account.awaits(source)
    }

    /// Notes how a source went, and lets `keep` add what came.
    fn settle<T>(
        &self,
        source: Source,
        result: Result<T, FetchError>,
        keep: impl FnOnce(&mut Gathered, T),
    ) {
        if !self.awaits(source) {
            return;
        }
        let mut gathered = self.gathered.borrow_mut();
        let status = match result {
            Ok(found) => {
                keep(&mut gathered, found);
                Status::Received
            }
            Err(error) if error.is_absent() => Status::Absent,
            Err(error) => Status::Failed(Brief(&error).to_string()),
        };
        gathered.account.set(source, status);
        (self.watch)(&gathered);
    }

    /// Both are the Urban Institute's. The year's directory comes first, since it shows whether the
    /// year is published.
    async fn race_by_grade_and_magnets(&self) {
        if !self.awaits(Source::RaceByGrade) && !self.awaits(Source::Magnets) {
            return;
        }
        let directory = match self.directory_at_hand() {
            Some(directory) => Ok(directory),
            None => urban::directory(self.client, self.area(), self.year).await,
        };
        if let Ok(directory) = &directory {
            self.complete_lunches(directory);
        }
        let directory_error = directory.as_ref().err().cloned();
        join(self.race_by_grade(directory_error), self.magnets(directory)).await;
    }

    fn complete_lunches(&self, directory: &SchoolTable) {
        let gathered = &mut *self.gathered.borrow_mut();
        for school in &mut gathered.schools {
            if let Some(listed) = directory.find(&school.id) {
                let completed = school.lunch.completed(listed.lunch);
                gathered.uses_urban |= completed != school.lunch;
                school.lunch = completed;
            }
        }
    }

    async fn other_groups(&self) {
        if !self.awaits(Source::OtherGroups) {
            return;
        }
        let found = civil_rights::shares(self.client, self.area(), self.year).await;
        self.settle(Source::OtherGroups, found, |gathered, mut collection| {
            gathered.uses_urban = true;
            gathered.shares_year = Some(collection.autumn);
            for school in &mut gathered.schools {
                school.shares = collection.by_school.remove(&school.id).unwrap_or_default();
            }
        });
    }

    /// Only NCES gives margins, so a table without any is the Urban Institute's directory.
    fn directory_at_hand(&self) -> Option<SchoolTable> {
        let schools = &self.gathered.borrow().schools;
        let is_from_urban = schools.iter().all(|school| school.margins.is_empty());
        is_from_urban.then(|| SchoolTable::new(self.year, schools.clone()))
    }

    async fn race_by_grade(&self, directory_error: Option<FetchError>) {
        if !self.awaits(Source::RaceByGrade) {
            return;
        }
        let grades = grades_taught(&self.gathered.borrow());
        let cells = match directory_error {
            Some(error) => Err(error),
            None => urban::cells(self.client, self.area(), self.year, &grades)
                .await
                .map_err(|no_cells| no_cells.error),
        };
        self.settle(Source::RaceByGrade, cells, |gathered, cells| {
            gathered.uses_urban = true;
            set_cells(&mut gathered.schools, cells);
        });
    }

    /// From the latest directory that flags them.
    async fn magnets(&self, this_year: Result<SchoolTable, FetchError>) {
        let mut found = this_year.and_then(with_magnet_flags);
        let earlier_years = self.year - YEARS_BACK..=LAST_YEAR_WITH_MAGNETS.min(self.year - 1);
        for year in earlier_years.rev() {
            let is_absent = found.as_ref().is_err_and(FetchError::is_absent);
            if !is_absent || !self.awaits(Source::Magnets) {
                break;
            }
            let directory = urban::directory(self.client, self.area(), year).await;
            found = directory.and_then(with_magnet_flags);
        }

        self.settle(Source::Magnets, found, |gathered, directory| {
            gathered.uses_urban = true;
            gathered.magnet_year = Some(directory.autumn);
            for school in &mut gathered.schools {
                let listed = directory.find(&school.id);
                school.is_magnet = listed.and_then(|listed| listed.is_magnet);
            }
        });
    }

    /// Each year counts as soon as it is in, so that one slow year does not cost the others.
    async fn earlier_years(&self) {
        if !self.awaits(Source::EarlierYears) {
            return;
        }
        let years = self.year - YEARS_BACK..self.year;
        let results = stream::iter(years.rev())
            .map(|year| self.earlier_year(year))
            .buffer_unordered(YEARS_AT_ONCE)
            .collect()
            .await;
        self.settle(Source::EarlierYears, overall(results), |_, ()| {});
    }

    async fn earlier_year(&self, year: u16) -> Result<(), FetchError> {
        if self.has_totals_of(year) {
            return Ok(());
        }
        let mut attempts = Vec::new();
        if self.client.routes.asks_others && year >= nces::FIRST_YEAR {
            attempts.push(self.totals_from_nces(year).boxed_local());
        }
        attempts.push(self.totals_from_urban(year).boxed_local());
        let totals = self
            .client
            .first_of(attempts, self.scope.head_start())
            .await
            .map_err(FetchError::all_failed)?;

        for school in &mut self.gathered.borrow_mut().schools {
            if let Some(&total) = totals.get(&school.id) {
                school.earlier.insert(year, total);
            }
        }
        Ok(())
    }

    /// An earlier attempt may have got some of the years.
    fn has_totals_of(&self, year: u16) -> bool {
        let schools = &self.gathered.borrow().schools;
        schools
            .iter()
            .any(|school| school.earlier.contains_key(&year))
    }

    async fn totals_from_nces(&self, year: u16) -> Result<Totals, FetchError> {
        let table = nces::schools(self.client, self.area(), year).await?;
        not_empty(totals_in(table, year), year)
    }

    async fn totals_from_urban(&self, year: u16) -> Result<Totals, FetchError> {
        let directory = urban::directory(self.client, self.area(), year).await?;
        let mut totals = totals_in(directory, year);
        if totals.is_empty() {
            totals = urban::totals(self.client, self.area(), year).await?;
        }
        self.gathered.borrow_mut().uses_urban = true;
        not_empty(totals, year)
    }

    /// Gives the zones' bounds.
    async fn zones(&self) -> Result<Rect, NoBounds> {
        if self.awaits(Source::Zones) {
            let found = nces::zones(self.client, self.area()).await;
            self.settle(Source::Zones, found, |gathered, zones| {
                gathered.zones = zones;
            });
        }
        bounds_of(&self.gathered.borrow().zones).ok_or(NoBounds)
    }

    /// Gives the outline's bounds.
    async fn outline(&self) -> Result<Rect, NoBounds> {
        if self.awaits(Source::Outline) {
            let layers = [nces::outlines_layer(), nces::copied_outlines_layer()];
            let attempts = layers
                .iter()
                .map(|layer| nces::outlines(self.client, layer, self.area()).boxed_local());
            let found = self
                .client
                .first_of(attempts.collect(), self.scope.head_start())
                .await
                .map_err(FetchError::all_failed);
            self.settle(Source::Outline, found, |gathered, outlines| {
                gathered.outlines = outlines;
            });
        }
        bounds_of(&self.gathered.borrow().outlines).ok_or(NoBounds)
    }

    fn bounds_around_the_schools(&self) -> Option<Rect> {
        let gathered = self.gathered.borrow();
        let schools = gathered.neighbourhood_schools();
        let points: LineString = schools.filter_map(|school| school.point).collect();
        let bounds = points.bounding_rect()?;
        Some(Rect::new(bounds.min() - MARGIN, bounds.max() + MARGIN))
    }

    async fn blocks(&self, bounds: Option<Rect>) {
        if !self.awaits(Source::Blocks) {
            return;
        }
        let found = match bounds {
            Some(bounds) => census::blocks(self.client, bounds).await,
            None => Err(FetchError::absent(Absence::Bounds)),
        };
        self.settle(Source::Blocks, found, |gathered, blocks| {
            gathered.blocks = blocks;
        });
    }

    async fn block_races(&self, bounds: Option<Rect>) {
        if !self.awaits(Source::BlockRaces) {
            return;
        }
        let found = match bounds {
            Some(bounds) => census::block_races(self.client, bounds).await,
            None => Err(FetchError::absent(Absence::Bounds)),
        };
        self.settle(Source::BlockRaces, found, |gathered, races| {
            gathered.block_races = races;
        });
    }
}

/// Each grade is a request of its own, so only those of the schools that may get a zone are asked
/// for.
fn grades_taught(gathered: &Gathered) -> Vec<i8> {
    let taught: BTreeSet<i8> = gathered
        .neighbourhood_schools()
        .flat_map(|school| &school.margins)
        .filter(|count| count.is_of_all_races() && count.students != Some(0))
        .map(|count| count.grade)
        .collect();
    GRADES.filter(|grade| taught.contains(grade)).collect()
}

fn with_magnet_flags(directory: SchoolTable) -> Result<SchoolTable, FetchError> {
    let mut flags = directory.schools.iter().map(|school| school.is_magnet);
    if flags.all(|flag| flag.is_none()) {
        return Err(FetchError::absent(Absence::MagnetFlags));
    }
    Ok(directory)
}

/// None if the table turns out to be of another year.
fn totals_in(table: SchoolTable, year: u16) -> Totals {
    let mut totals = Totals::new();
    if table.autumn != year {
        return totals;
    }
    for school in table.schools {
        if let Some(total @ 1..) = school.total {
            totals.insert(school.id, total);
        }
    }
    totals
}

fn not_empty(totals: Totals, year: u16) -> Result<Totals, FetchError> {
    if totals.is_empty() {
        return Err(FetchError::absent(Absence::Totals { year }));
    }
    Ok(totals)
}

/// The years together have failed if any one did, and else are absent only if all of them are.
fn overall(years: Vec<Result<(), FetchError>>) -> Result<(), FetchError> {
    let mut errors = years.iter().filter_map(|year| year.as_ref().err());
    if let Some(failure) = errors.find(|error| !error.is_absent()) {
        return Err(failure.clone());
    }
    years.into_iter().reduce(Result::or).unwrap_or(Ok(()))
}
