//! What `solve` and `rezone` share: from inputs and flags to a scenario on a region.

use super::{
    Failure,
    capacities::CapacityFlags,
    input::{Borders, Input, OnFault, Selection, select},
    settings::SettingFlags,
    warn,
    watch::Deadline,
};
use crate::{
    district::{District, Region},
    present::export::{LinkCode, Report},
    sample,
    scenario::{DataSource, Edit, Outcome, Scenario, SeatRange},
};
use clap::Args;
use std::path::{Path, PathBuf};

const LOCAL_SITE: &str = "http://localhost:8080/";

#[derive(Args)]
pub(super) struct CaseFlags {
    /// District folders, bundles, folders of bundles or a scenario file [default: a fictional
    /// sample]
    input: Vec<PathBuf>,
    /// Solve only this district; repeat it to solve several as one region [default: all in the
    /// input]
    #[arg(long, value_name = "ID")]
    district: Vec<String>,
    /// Add every district of the input that borders those chosen
    #[arg(long, alias = "with-neighbours")]
    with_neighbors: bool,
    /// Reproduce a link's scenario, on the input's data or else on the link's own; other flags
    /// change it
    #[arg(long, value_name = "URL")]
    link: Option<String>,
    /// Name the scenario, in links and exports
    #[arg(long, allow_hyphen_values = true)]
    title: Option<String>,
    /// Print JSON in place of text
    #[arg(long)]
    pub json: bool,
    /// Print a link to the result, on the explorer at this address; an exported brief gets it as a
    /// QR code
    #[arg(long, value_name = "SITE", num_args = 0..=1, default_missing_value = LOCAL_SITE)]
    print_link: Option<String>,
    /// Put the data into that link, so that it opens on any copy of the explorer
    #[arg(long, requires = "print_link")]
    embed: bool,
    /// Write the plan, zones, maps, charts and brief into this folder
    #[arg(long, value_name = "DIR")]
    pub export: Option<PathBuf>,
    #[command(flatten)]
    capacities: CapacityFlags,
    #[command(flatten)]
    settings: SettingFlags,
}

/// A scenario on its region, solved.
pub(super) struct Case {
    pub region: Region,
    /// The input's other districts that border the region.
    pub neighbours: Vec<District>,
    pub scenario: Scenario,
    pub outcome: Outcome,
    /// Present where seats are a stand-in.
    pub range: Option<SeatRange>,
}

impl CaseFlags {
    pub fn solve(&self, borders: Borders) -> Result<Case, Failure> {
        let input = Input::read(&self.input, borders, OnFault::Stop)?;
        let mut scenario = self.scenario(input.scenario)?;
        let Selection { chosen, mut others } = self.districts(input.districts, &scenario)?;

        let mut region = Region::new(chosen)?;
        if self.with_neighbors {
            let bordering = take_bordering(&region, &mut others);
            region = Region::new([region.districts(), &bordering].concat())?;
            // Any edit drops a sent plan and its fingerprints, which were the smaller region's.
            scenario.apply(Edit::Settings(scenario.settings.clone()), &[]);
        }
        let neighbours = take_bordering(&region, &mut others);
        scenario.districts = region
            .districts()
            .iter()
            .map(|district| district.id.clone())
            .collect();
        if let Some(edit) = self.capacities.edit(&region)? {
            scenario.apply(edit, &[]);
        }

        let mut deadline = Deadline::showing_the_gap(scenario.settings.time_limit);
        let outcome = scenario.evaluate(&region, &mut deadline)?;
        warn(&outcome.notices);
        warn(&outcome.violations);
        let mut deadline = Deadline::after(scenario.seconds_for_range());
        let range = scenario.seat_range(&region, &outcome, &mut deadline)?;
        Ok(Case {
            region,
            neighbours,
            scenario,
            outcome,
            range,
        })
    }

    /// The link to a result, if one is asked for.
    pub fn link(&self, report: &Report) -> Result<Option<String>, Failure> {
        let Some(site) = &self.print_link else {
            return Ok(None);
        };
        if self.input.is_empty() && Path::new(site).exists() {
            warn(&[format!(
                "{site} is taken as the site of the link; to solve it, name it before --print-link"
            )]);
        }
        let link = if self.embed {
            report.link_with_data(site)?
        } else {
            report.link(site)
        };
        Ok(Some(link))
    }

    /// The QR code of that link, if a brief is written and the link can have one.
    pub fn code(&self, link: Option<&str>) -> Option<LinkCode> {
        let link = link.filter(|_| self.export.is_some())?;
        LinkCode::new(link).inspect_err(|why| warn(&[why])).ok()
    }

    /// The link's scenario, or else the file's, with the flags laid over it.
    fn scenario(&self, from_file: Option<Scenario>) -> Result<Scenario, Failure> {
        let mut scenario = match &self.link {
            Some(link) => Scenario::from_link(link)?,
            None => from_file.unwrap_or_default(),
        };
        if !self.input.is_empty() {
            scenario.source = DataSource::default();
        }

        let settings = self.settings.over(scenario.settings.clone())?;
        let is_other_region = !self.district.is_empty() && self.district != scenario.districts;
        if is_other_region {
            scenario.districts.clone_from(&self.district);
        }
        if is_other_region || settings != scenario.settings {
            scenario.apply(Edit::Settings(settings), &[]);
        }
        if let Some(title) = &self.title {
            scenario.apply(Edit::Title(title.clone()), &[]);
        }
        Ok(scenario)
    }

    /// The scenario's districts: from the input, or else from the link, or else from the samples.
    fn districts(&self, given: Vec<District>, scenario: &Scenario) -> Result<Selection, Failure> {
        let ids = &scenario.districts;
        let source = &scenario.source;
        if !self.input.is_empty() {
            return select(given, ids, "the input");
        }
        if let Some(held) = &source.held {
            return select(held.districts()?, ids, "the link");
        }

        // Solving never goes to the network, so data that is elsewhere is the user's to get.
        if let Some(year) = source.federal {
            let year_flag = match year.autumn() {
                Some(autumn) => format!(" --year {autumn}"),
                None => String::new(),
            };
            let fetch = format!("mergers fetch {}{year_flag} --out FOLDER", ids.join(" "));
            let advice = format!(
                "the link only names its district; run `{fetch}`, and name FOLDER as INPUT"
            );
            return Err(advice.into());
        }
        if let Some(address) = &source.address {
            let advice = format!(
                "the link's data is at {address}; download it, and name that file as INPUT"
            );
            return Err(advice.into());
        }
        select_samples(ids)
    }
}

/// With no id, the first sample is chosen.
fn select_samples(ids: &[String]) -> Result<Selection, Failure> {
    let samples = sample::districts();
    let first = [samples[0].id.clone()];
    let ids = if ids.is_empty() { &first } else { ids };
    select(samples, ids, "the samples")
        .map_err(|error| format!("{error}. Name its folder or bundle as INPUT").into())
}

/// Takes the districts that border the region out of `others`.
fn take_bordering(region: &Region, others: &mut Vec<District>) -> Vec<District> {
    let ids = region.bordering();
    others
        .extract_if(.., |district| ids.contains(&district.id.as_str()))
        .collect()
}

impl Case {
    pub fn report(&self) -> Report<'_> {
        Report::new(&self.region, &self.scenario, &self.outcome).with_range(self.range.as_ref())
    }
}
