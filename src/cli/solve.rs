//! `mergers solve`.

use super::{
    Failure,
    case::{Case, CaseFlags},
    input::Borders,
    output::write_all,
    summary::summary,
    tell,
    watch::Deadline,
};
use crate::{
    district::District,
    present::{export::LinkCode, sheet, words},
    study::{Variant, sensitivity},
};
use clap::Args;
use serde_json::json;
use std::path::Path;

/// Find the plan that lowers segregation most
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Solve {
    /// Also print what the result rests on, travel by race, costs, the other indices and the use of
    /// buildings
    #[arg(long)]
    details: bool,
    /// Add the four sensitivity analyses
    #[arg(long)]
    sensitivity: bool,
    #[command(flatten)]
    case: CaseFlags,
}

const EXAMPLES: &str = "\
Examples:
  mergers solve
  mergers solve virginia --district 5101260 --max-capacity 120 --details
  mergers solve virginia --district 5101260 --capacities capacities.csv
  mergers solve virginia --district 5103240 --with-neighbors --json
  mergers solve virginia --district 5101260 --sensitivity --opt-out 20,5
  mergers solve dist/data/5101260.json.gz --max-mergers 2 --export fairfax
  mergers solve virginia --district 5101260 --print-link https://example.org/mergers/
  mergers solve plano --print-link https://example.org/mergers/ --embed
  mergers solve virginia --link 'https://example.org/mergers/#district=5101260&max-size=2'";

impl Solve {
    pub fn run(self) -> Result<String, Failure> {
        // Only exports draw the zones.
        let borders = match self.case.export {
            Some(_) => Borders::Simplified,
            None => Borders::AsGiven,
        };
        let case = self.case.solve(borders)?;
        let link = self.case.link(&case.report())?;
        if let Some(folder) = &self.case.export {
            export(&case, self.case.code(link.as_deref()), folder)?;
        }

        let variants = self.sensitivity.then(|| analyse(&case));
        let output = if self.case.json {
            as_json(&case, variants.unwrap_or_default(), link)
        } else {
            self.as_text(&case, variants, link)
        };
        // The process is about to end, which frees a state's zones and homes far sooner.
        std::mem::forget(case);
        Ok(output)
    }

    fn as_text(&self, case: &Case, variants: Option<Vec<Variant>>, link: Option<String>) -> String {
        let Case {
            region,
            scenario,
            outcome,
            ..
        } = case;
        let range = case.range.as_ref();
        let mut sections = vec![summary(region, scenario, outcome, range)];
        if self.details {
            let grounds = sheet::grounds::grounds(region, scenario, outcome, range);
            sections.push(sheet::grounds::sheet(&grounds).to_text());
            sections.push(sheet::travel::sheet(region, scenario, outcome).to_text());
            sections.push(sheet::costs::sheet(region, scenario, outcome).to_text());
            sections.push(sheet::measures::sheet(region, scenario, outcome).to_text());
        }
        if let Some(variants) = variants {
            let sheet = sheet::sensitivity::sheet(scenario, outcome, &neighbours(case), &variants);
            sections.push(sheet.to_text());
        }
        sections.extend(link);
        words::paragraphs(sections)
    }
}

fn as_json(case: &Case, variants: Vec<Variant>, link: Option<String>) -> String {
    let mut json = case.report().json();
    if let Some(link) = link {
        json["link"] = link.into();
    }
    for variant in variants {
        json["sensitivity"][variant.analysis.name()] = match variant.result {
            Ok(figures) => json!(figures),
            Err(reason) => json!({ "error": reason }),
        };
    }
    format!("{json:#}")
}

/// The sensitivity analyses, each with the whole time limit.
fn analyse(case: &Case) -> Vec<Variant> {
    let time_limit = case.scenario.settings.time_limit;
    sensitivity(
        &case.region,
        &neighbours(case),
        &case.scenario,
        &case.outcome,
        &mut || Box::new(Deadline::after(time_limit)),
    )
}

fn neighbours(case: &Case) -> Vec<&District> {
    case.neighbours.iter().collect()
}

fn export(case: &Case, code: Option<LinkCode>, folder: &Path) -> Result<(), Failure> {
    let Case {
        region,
        scenario,
        outcome,
        ..
    } = case;
    let deadline = || Deadline::after(scenario.settings.time_limit);
    let mut answers = scenario.answers(region, &mut deadline())?;
    let mut second_deadline = deadline();
    answers.switchers = scenario.switcher_curve(region, &mut second_deadline)?;
    answers.may_lack_points |= scenario.may_lack_points(&mut second_deadline);
    if answers.may_lack_points {
        tell(
            "warning",
            "time ran out, so curves may lack points or be left out; raise --time-limit",
        );
    }
    if region.schools().all(|school| school.zone.is_none()) {
        tell(
            "warning",
            "no map or zones are written, since no school has a zone",
        );
    }

    let report = case.report().with_code(code.as_ref());
    let mut files = report.plan_files();
    files.push(report.capacity_form());
    files.extend(report.curve_files(&answers));
    files.extend(report.pictures(&sheet::travel::sheet(region, scenario, outcome)));
    write_all(folder, &files)
}
