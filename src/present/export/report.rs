//! What every export is made from, and what every export says.

use super::LinkCode;
use crate::{
    district::Region,
    present::words::{self, Standing},
    rezone::Rezoning,
    scenario::{Outcome, Scenario, SeatRange, encode_file},
};

/// A scenario with its region and its outcome.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(super) region: &'a Region,
    pub(super) scenario: &'a Scenario,
    pub(super) outcome: &'a Outcome,
    pub(super) rezoning: Option<&'a Rezoning>,
    pub(super) same_seats: Option<&'a Outcome>,
    pub(super) code: Option<&'a LinkCode>,
    pub(super) range: Option<&'a SeatRange>,
}

impl<'a> Report<'a> {
    /// The outcome must be that of this scenario on this region.
    pub fn new(region: &'a Region, scenario: &'a Scenario, outcome: &'a Outcome) -> Report<'a> {
        Report {
            region,
            scenario,
            outcome,
            rezoning: None,
            same_seats: None,
            code: None,
            range: None,
        }
    }

    /// The same report with new zones beside the mergers; they must be of this region and these
    /// settings.
    pub fn with_rezoning(self, rezoning: &'a Rezoning) -> Report<'a> {
        Report {
            rezoning: Some(rezoning),
            ..self
        }
    }

    /// The same report with the result of [`Scenario::with_rezonings_seats`]. Without one, it does
    /// not say whether mergers or rezoning do more.
    pub fn with_same_seats(self, same_seats: Option<&'a Outcome>) -> Report<'a> {
        Report { same_seats, ..self }
    }

    /// The same report with this code on its brief; it must be of a link to this plan.
    pub fn with_code(self, code: Option<&'a LinkCode>) -> Report<'a> {
        Report { code, ..self }
    }

    /// The same report with what [`Scenario::seat_range`] gave for its outcome, which the brief
    /// and the JSON then state.
    pub fn with_range(self, range: Option<&'a SeatRange>) -> Report<'a> {
        Report { range, ..self }
    }

    /// The link that opens this very plan on the explorer at the address `site`.
    pub fn link(&self, site: &str) -> String {
        let site = site.split('#').next().unwrap_or_default();
        format!("{site}#{}", self.settled_scenario().to_link())
    }

    /// The same link with the region's data in it, so that it opens on any copy of the explorer.
    #[cfg(feature = "import")]
    pub fn link_with_data(&self, site: &str) -> Result<String, crate::scenario::LinkError> {
        use crate::scenario::{DataSource, Held};

        let source = DataSource {
            held: Some(Held::pack(self.region)?),
            ..DataSource::default()
        };
        let scenario = &self.scenario.with_source(source);
        Ok(Report { scenario, ..*self }.link(site))
    }

    /// The scenario and its data, as the text of one file.
    pub fn scenario_file(&self) -> String {
        encode_file(&self.settled_scenario(), self.region)
    }

    /// The scenario with this very plan in it.
    fn settled_scenario(&self) -> Scenario {
        self.scenario.settled(self.region, self.outcome)
    }

    /// The user's title, if any, and the region.
    pub(crate) fn heading(&self) -> String {
        let mut name = words::region_name(self.region);
        if self.region.is_fictional() {
            name += " (fictional)";
        }
        match self.scenario.title.trim() {
            "" => format!("School mergers in {name}"),
            title => format!("{title} · {name}"),
        }
    }

    /// What must be read with the figures.
    pub(crate) fn small_print(&self) -> Vec<String> {
        let mut lines = vec![
            Standing::of(self.scenario, self.outcome).to_string(),
            words::segregation_meaning(&self.scenario.settings),
            words::rules(self.scenario),
        ];
        lines.extend(words::own_group_caveats(self.region, self.outcome));
        lines.extend(words::still_open(self.outcome));
        lines.extend(words::beside_the_best(self.region, self.outcome));
        lines.extend(words::closure_burden(
            self.region,
            self.scenario,
            self.outcome,
        ));
        lines.extend(words::seat_doubt(&self.outcome.seats));
        lines.extend(self.outcome.notices.iter().cloned());
        lines.extend(words::sources(self.region));
        lines
    }

    /// The rules that the merger at this place in the plan breaks, in one line.
    pub(super) fn breaches(&self, merger: usize) -> String {
        let own: Vec<String> = self
            .outcome
            .violations
            .iter()
            .filter(|violation| violation.merger == Some(merger))
            .map(ToString::to_string)
            .collect();
        own.join(" ")
    }
}
