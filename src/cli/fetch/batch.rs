//! The districts of one run, each imported on its own, so that one's failure costs no other.

use super::neighbours::link_across_districts;
use crate::{
    cli::{
        Failure,
        import::{Imported, explain},
        tell,
    },
    district::{District, Fault, State},
    fetch::{
        Account, Area, Brief, Client, Gathered, Progress, Scope, Source, Status, fetch_base_map,
        gather,
    },
    import::{File, ImportError, Options, Report},
    present::words,
};
use futures_executor::block_on;
use rayon::prelude::*;
use serde_json::{Map, Value, json};
use std::{collections::BTreeSet, fmt::Display, time::SystemTime};

/// The options that list schools.
const SCHOOL_LISTS: [&str; 2] = ["leave-out", "keep"];

pub(super) struct Batch<'a> {
    client: &'a Client<'a>,
    options: &'a Options,
    year: Option<u16>,
    /// The schools that the options list, and no district has had so far.
    unmatched: Vec<&'a str>,
    districts: Vec<District>,
    /// The ids of the districts whose zones end at a margin, and not at their true border.
    unbounded: BTreeSet<String>,
    report: Report,
    failures: Vec<Fault>,
    /// How many agencies have no school that could be merged.
    passed_over: usize,
    /// For the JSON report: each source's status, by area.
    sources: Map<String, Value>,
}

/// One district, with the report of its own import.
struct Member {
    district: District,
    report: Report,
}

impl<'a> Batch<'a> {
    pub fn new(client: &'a Client<'a>, options: &'a Options, year: Option<u16>) -> Batch<'a> {
        let listed = SCHOOL_LISTS.into_iter().flat_map(|key| options.list(key));
        Batch {
            client,
            options,
            year,
            unmatched: listed.collect(),
            districts: Vec::new(),
            unbounded: BTreeSet::new(),
            report: Report::default(),
            failures: Vec::new(),
            passed_over: 0,
            sources: Map::new(),
        }
    }

    pub fn add_district(&mut self, area: Area, own_files: &[File]) -> Result<(), Failure> {
        let is_the_same = |district: &District| area.holds(&district.id);
        if self.districts.iter().any(is_the_same) {
            return Ok(());
        }
        let gathered = self.gather(area)?;
        // Districts that are named together are solved together, so they are of one year.
        self.year = Some(gathered.year);

        let options = options_for(&gathered, self.options)?;
        let mut report = Report::default();
        let result = gathered.import(own_files, &options, &mut report);
        let mut district = explain(result, &report)?;
        if self.client.routes.asks_others {
            self.add_base_map(&mut district);
        }

        // These are told of a district that was named, and not of each of a state's.
        self.report.files.append(&mut report.files);
        self.report.questions.append(&mut report.questions);
        self.keep(Member { district, report }, &gathered);
        Ok(())
    }

    fn add_base_map(&self, district: &mut District) {
        let fetched = block_on(fetch_base_map(self.client, district));
        district.base_map = fetched.base_map;
        if let Some(failure) = &fetched.failure {
            let lack = "the map lacks some or all of its roads, water and places";
            let cause = Brief(failure);
            tell("warning", &format!("{}: {lack} ({cause}).", district.id));
        }
    }

    pub fn add_state(&mut self, state: State) {
        let agencies = match self.gather(Area::State(state)) {
            Ok(gathered) => gathered.into_districts(),
            Err(error) => return self.fail(state.code, state.name, &error),
        };
        let (wanted, others): (Vec<_>, Vec<_>) = agencies
            .into_iter()
            .partition(Gathered::has_neighbourhood_schools);
        self.passed_over += others.len();

        let options = self.options;
        let results: Vec<_> = wanted
            .par_iter()
            .map(|gathered| import_of_a_state(gathered, options))
            .collect();
        for (gathered, result) in wanted.iter().zip(results) {
            match result {
                Ok(member) => self.keep(member, gathered),
                Err(error) => self.fail(gathered.district_id(), gathered.district_name(), &error),
            }
        }
    }

    pub fn fail(&mut self, id: &str, name: &str, error: &dyn Display) {
        let label = if id == name {
            id.into()
        } else {
            format!("{name} ({id})")
        };
        tell("failed", &format!("{label}: {error}"));
        self.failures.push(Fault {
            id: id.into(),
            name: name.into(),
            reason: error.to_string(),
        });
    }

    pub fn finish(mut self) -> Result<Imported, Failure> {
        if self.districts.is_empty() {
            let cause = match self.failures.first() {
                Some(fault) => fault.reason.as_str(),
                None => "none has a neighborhood elementary school",
            };
            return Err(format!("no district could be fetched: {cause}").into());
        }
        self.districts.sort_by(|one, other| one.id.cmp(&other.id));
        link_across_districts(&mut self.districts, &self.unbounded, self.options);
        self.report_omissions();

        let more_json = vec![
            ("sources", json!(self.sources)),
            ("failures", json!(self.failures)),
        ];
        Ok(Imported {
            districts: self.districts,
            report: self.report,
            more_json,
        })
    }

    fn gather(&mut self, area: Area) -> Result<Gathered, Failure> {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let scope = Scope::new(area, self.year, now);
        let gathered = block_on(gather(self.client, &scope, None, &|_| {}))?;

        let account = &gathered.account;
        tell_account(&scope.area, account);
        let statuses =
            Source::ALL.map(|source| json!({ "source": source, "status": account.of(source) }));
        self.sources.insert(scope.area.to_string(), json!(statuses));
        Ok(gathered)
    }

    fn keep(&mut self, Member { district, report }: Member, gathered: &Gathered) {
        if !gathered.is_bounded(&district) {
            self.unbounded.insert(district.id.clone());
        }
        self.districts.push(district);
        self.unmatched.retain(|school| !gathered.has_school(school));
        self.report.absorb(report);
    }

    fn report_omissions(&mut self) {
        for school in &self.unmatched {
            self.report.warnings.push(format!(
                "\"{school}\", which is to be kept or left out, names no school."
            ));
        }
        if self.passed_over > 0 {
            let agencies = self.passed_over;
            self.report.files.push(format!(
                "Agencies without a neighborhood elementary school are passed over: {agencies}."
            ));
        }
        if !self.failures.is_empty() {
            let names = words::list(self.failures.iter().map(|fault| &fault.name));
            let line = format!("These failed, and are left out: {names}.");
            self.report.files.push(line);
        }
    }
}

/// One of a state's districts, for which the user can give no files.
fn import_of_a_state(gathered: &Gathered, options: &Options) -> Result<Member, ImportError> {
    let mut report = Report::default();
    let district = gathered.import(&[], &options_for(gathered, options)?, &mut report)?;
    Ok(Member { district, report })
}

/// The options without the other districts' schools, which its import would warn of.
fn options_for(gathered: &Gathered, all: &Options) -> Result<Options, ImportError> {
    let mut options = all.clone();
    for key in SCHOOL_LISTS {
        let mut schools = all.list(key);
        schools.retain(|school| gathered.has_school(school));
        options.set(key, &schools.join(","))?;
    }
    Ok(options)
}

/// Tells which sources failed, which came, and which have nothing.
fn tell_account(area: &Area, account: &Account) {
    for (source, cause) in account.failures() {
        let failure = Progress::NotFetched {
            area,
            source,
            cause,
        };
        let advice = "What came is kept: run the command again to ask for the rest";
        tell("warning", &format!("{failure}. {advice}."));
    }

    for (kind, status) in [("has", Status::Received), ("lacks", Status::Absent)] {
        let labels: Vec<&str> = Source::ALL
            .into_iter()
            .filter(|&source| *account.of(source) == status)
            .map(Source::label)
            .collect();
        if !labels.is_empty() {
            tell(kind, &format!("{area}: {}", words::list(labels)));
        }
    }
}
