//! `mergers solve`.

use super::{
    Failure,
    input::{Input, select},
    settings::SettingFlags,
    summary::summary,
    tell,
};
use crate::{
    district::{District, Region},
    export::Report,
    figure::curve::Curve,
    import::write_whole,
    merge::Watcher,
    sample,
    scenario::{Edit, Scenario},
};
use clap::Args;
use std::{
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

/// Find the plan that lowers segregation most
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Solve {
    /// District folders, bundles or a scenario file [default: a fictional sample]
    input: Vec<PathBuf>,
    /// Solve only this district; repeat it to solve several as one region [default: all in the input]
    #[arg(long, value_name = "ID")]
    district: Vec<String>,
    /// Reproduce a link's scenario on the input's data; other flags change it
    #[arg(long, value_name = "URL")]
    link: Option<String>,
    /// Name the scenario, in links and exports
    #[arg(long, allow_hyphen_values = true)]
    title: Option<String>,
    /// Print JSON in place of text
    #[arg(long)]
    json: bool,
    /// Print a link to the result, on the explorer at this address
    #[arg(long, value_name = "SITE", num_args = 0..=1, default_missing_value = "http://localhost:8080/")]
    print_link: Option<String>,
    /// Write the plan, zones, map, charts, brief and scenario file into this folder
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
    #[command(flatten)]
    settings: SettingFlags,
}

const EXAMPLES: &str = "\
Examples:
  mergers solve
  mergers solve virginia --district 5101260 --max-capacity 120
  mergers solve virginia --district 5103240 --district 5101890 --json
  mergers solve dist/data/5101260.json.gz --max-mergers 2 --export fairfax
  mergers solve virginia --district 5101260 --print-link https://example.org/mergers/
  mergers solve virginia --link 'https://example.org/mergers/#district=5101260&max-size=2'";

struct Deadline(Instant);

impl Deadline {
    fn after(seconds: f64) -> Deadline {
        Deadline(Instant::now() + Duration::from_secs_f64(seconds))
    }
}

impl Watcher for Deadline {
    fn keep_going(&mut self) -> bool {
        Instant::now() < self.0
    }
}

impl Solve {
    pub fn run(self) -> Result<String, Failure> {
        let input = Input::read(&self.input, self.export.is_some())?;
        let scenario = self.scenario(input.scenario)?;
        let region = Region::new(self.districts(input.districts, &scenario.districts)?)?;
        let outcome = scenario.evaluate(&region, &mut Deadline::after(scenario.settings.time_limit))?;
        outcome.notices.iter().for_each(|notice| tell("warning", notice));
        outcome.violations.iter().for_each(|violation| tell("warning", &violation.to_string()));

        let report = Report::new(&region, &scenario, &outcome);
        if let Some(folder) = &self.export {
            let answers = scenario.answers(&region, &mut Deadline::after(scenario.settings.time_limit))?;
            let curves = [Curve::TradeOff, Curve::Capacity].map(|curve| report.curve_svg(curve, &answers));
            export(&report, curves, folder)?;
        }
        let link = self.print_link.map(|site| report.link(&site));
        if self.json {
            let mut json = report.json();
            link.into_iter().for_each(|link| json["link"] = link.into());
            return Ok(format!("{json:#}"));
        }
        Ok([summary(&region, &scenario, &outcome)].into_iter().chain(link).collect::<Vec<_>>().join("\n\n"))
    }

    fn scenario(&self, from_file: Option<Scenario>) -> Result<Scenario, Failure> {
        let mut scenario = match &self.link {
            Some(link) => Scenario::from_link(link)?,
            None => from_file.unwrap_or_default(),
        };
        let settings = self.settings.over(scenario.settings.clone())?;
        let other_region = !self.district.is_empty() && self.district != scenario.districts;
        if other_region {
            scenario.districts.clone_from(&self.district);
        }
        if other_region || settings != scenario.settings {
            scenario.apply(Edit::Settings(settings), &[]);
        }
        self.title.iter().for_each(|title| scenario.apply(Edit::Title(title.clone()), &[]));
        Ok(scenario)
    }

    fn districts(&self, given: Vec<District>, ids: &[String]) -> Result<Vec<District>, Failure> {
        if !self.input.is_empty() {
            return select(given, ids, "the input");
        }
        let mut samples = sample::districts();
        if ids.is_empty() {
            samples.truncate(1);
        }
        select(samples, ids, "the samples")
            .map_err(|error| format!("{error}. Name its folder or bundle as INPUT").into())
    }
}

fn export(report: &Report, [trade_off, capacity]: [String; 2], folder: &Path) -> Result<(), Failure> {
    let files = [
        ("plan.csv", Some(report.csv())),
        ("merged-zones.geojson", report.geojson()),
        ("map.svg", report.map_svg()),
        ("histograms.svg", Some(report.histograms_svg())),
        ("trade-off.svg", Some(trade_off)),
        ("capacity.svg", Some(capacity)),
        ("brief.html", Some(report.brief())),
        ("scenario.json", Some(report.scenario_file())),
    ];
    for (name, text) in files {
        match text {
            Some(text) => write_whole(&folder.join(name), text.as_bytes())?,
            None => tell("warning", &format!("{name} is not written, since no school has a zone")),
        }
    }
    tell("wrote", &folder.display().to_string());
    Ok(())
}
