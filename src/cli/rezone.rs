//! `mergers rezone`.

use super::{
    Failure,
    case::{Case, CaseFlags},
    input::Borders,
    output::write_all,
    warn,
    watch::{Deadline, RezoningBar},
};
use crate::{
    present::{
        figure::map::Atlas,
        sheet::{self, Part},
        words,
    },
    rezone::rezone_within,
    scenario::View,
};
use clap::Args;

/// Redraw the zones to lower segregation, and compare that with mergers
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Rezone {
    #[command(flatten)]
    case: CaseFlags,
}

const EXAMPLES: &str = "\
Examples:
  mergers rezone
  mergers rezone virginia --district 5101260 --max-rezoned 10 --json
  mergers rezone virginia --district 5101260 --seed 2 --effort 8 --export fairfax";

impl Rezone {
    pub fn run(self) -> Result<String, Failure> {
        // Which blocks are neighbours depends on the zones' shapes, so only the page's shapes give
        // the page's plan.
        let mut case = self.case.solve(Borders::Simplified)?;
        case.scenario.view = View::Rezoning;

        let settings = &mut case.scenario.settings;
        let mut deadline = Deadline::after(settings.time_limit);
        let plan = rezone_within(
            &case.region,
            settings,
            &mut RezoningBar::new(),
            &mut deadline,
        )?;
        warn(words::rezoning_cut_short(settings, &plan).as_slice());
        // So that the link and the exports give this very plan.
        settings.rezoning.effort = plan.effort;

        let Case {
            region,
            scenario,
            outcome,
            ..
        } = &case;
        let mut deadline = Deadline::after(scenario.settings.time_limit);
        let same_seats = scenario.with_rezonings_seats(region, outcome, &mut deadline)?;
        let same_seats = same_seats.as_ref();
        let report = case
            .report()
            .with_rezoning(&plan)
            .with_same_seats(same_seats);
        let link = self.case.link(&report)?;

        // Only exports show the maps.
        let atlas = self.case.export.as_ref().and_then(|_| Atlas::new(region));
        let mut sheet =
            sheet::rezoning::sheet(region, scenario, outcome, same_seats, &plan, atlas.as_ref());
        if let Some(folder) = &self.case.export {
            let code = self.case.code(link.as_deref());
            let mut files = report.with_code(code.as_ref()).rezoning_files();
            files.extend(report.pictures(&sheet));
            write_all(folder, &files)?;
        }

        if self.case.json
            && let Some(mut json) = report.rezoning_json()
        {
            if let Some(link) = link {
                json["link"] = link.into();
            }
            return Ok(format!("{json:#}"));
        }

        // The region's name takes the place of the sheet's heading.
        sheet.parts[0] = Part::Text(words::region_name(region));
        sheet.note(report.small_print().join(" "));
        let mut sections = vec![sheet.to_text()];
        sections.extend(link);
        Ok(words::paragraphs(sections))
    }
}
