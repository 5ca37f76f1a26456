//! Rezoning in a worker, with drafts while the search goes on.

use super::{
    clock::{Clock, Deadline},
    messages::{Analysis, Reply},
    worker::send,
};
use crate::{
    district::Region,
    merge::Settings,
    present::{
        export::{LinkCode, Report},
        figure::map::Atlas,
        sheet::{self, Part},
        words,
    },
    rezone::{Follower, Rezoning, rezone_within},
    scenario::{Outcome, Scenario, SeatRange},
};
use js_sys::Date;
use std::error::Error;

/// Drawing new zones takes a moment, so quick rounds are not shown.
const BETWEEN_DRAFTS_MS: f64 = 300.0;

/// A rezoning, with the settings that decide it.
pub struct LastRezoning {
    settings: Settings,
    plan: Rezoning,
}

/// Searches again only if `last` was made under other rules for rezoning.
pub fn analyse(
    region: &Region,
    scenario: &Scenario,
    outcome: &Outcome,
    code: Option<&LinkCode>,
    last: &mut Option<LastRezoning>,
) -> Result<Analysis, Box<dyn Error>> {
    let settings = deciding_settings(&scenario.settings);
    let mut range_clock = Clock::new(scenario.seconds_for_range());
    let range = scenario.seat_range(region, outcome, &mut range_clock)?;
    let mut clock = Clock::new(scenario.settings.time_limit);
    let mut reporter = Reporter {
        same_seats: scenario.with_rezonings_seats(region, outcome, &mut clock)?,
        region,
        scenario,
        outcome,
        code,
        range,
        atlas: Atlas::new(region),
        clock: Clock::for_heartbeats(),
        last_draft_ms: Date::now(),
    };

    let plan = match last.take().filter(|last| last.settings == settings) {
        Some(last) => last.plan,
        None => {
            let mut deadline = Deadline::after(settings.time_limit);
            rezone_within(region, &settings, &mut reporter, &mut deadline)?
        }
    };
    let mut analysis = reporter.analysis(&plan);
    if let Some(text) = words::rezoning_cut_short(&settings, &plan) {
        analysis
            .sheet
            .parts
            .insert(0, Part::Alert(words::sentence(text)));
    }
    *last = Some(LastRezoning { settings, plan });
    Ok(analysis)
}

/// The settings that rezoning reads, with all others at their defaults.
fn deciding_settings(settings: &Settings) -> Settings {
    Settings {
        groups: settings.groups,
        count: settings.count,
        seed: settings.seed,
        travel: settings.travel,
        rezoning: settings.rezoning,
        time_limit: settings.time_limit,
        ..Settings::default()
    }
}

/// Sends the page the search's progress and its drafts.
struct Reporter<'a> {
    region: &'a Region,
    scenario: &'a Scenario,
    outcome: &'a Outcome,
    same_seats: Option<Outcome>,
    code: Option<&'a LinkCode>,
    range: Option<SeatRange>,
    atlas: Option<Atlas>,
    clock: Clock,
    last_draft_ms: f64,
}

impl Reporter<'_> {
    fn analysis(&self, plan: &Rezoning) -> Analysis {
        let same_seats = self.same_seats.as_ref();
        let report = Report::new(self.region, self.scenario, self.outcome)
            .with_range(self.range.as_ref())
            .with_rezoning(plan)
            .with_same_seats(same_seats)
            .with_code(self.code);
        let atlas = self.atlas.as_ref();
        let sheet = sheet::rezoning::sheet(
            self.region,
            self.scenario,
            self.outcome,
            same_seats,
            plan,
            atlas,
        );
        Analysis {
            downloads: [report.rezoning_files(), report.pictures(&sheet)].concat(),
            sheet,
            effort: Some(plan.effort),
            ..Analysis::default()
        }
    }
}

impl Follower for Reporter<'_> {
    fn progress(&mut self, done: f64) {
        self.clock.done = Some(done);
        self.clock.beat();
    }

    fn wants_draft(&mut self) -> bool {
        Date::now() > self.last_draft_ms + BETWEEN_DRAFTS_MS
    }

    fn draft(&mut self, plan: Rezoning) {
        send(&Reply::Draft(self.analysis(&plan).into()));
        self.last_draft_ms = Date::now();
    }
}
