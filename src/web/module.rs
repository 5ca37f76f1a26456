//! What the JavaScript module does.

use crate::{
    merge::Watcher,
    present::export::Report,
    scenario::{Opened, Scenario},
};
use js_sys::Date;
use std::error::Error;

/// Ends a search at a time on JavaScript's clock.
struct Deadline {
    milliseconds: f64,
}

impl Deadline {
    fn after(seconds: f64) -> Deadline {
        Deadline {
            milliseconds: Date::now() + 1000.0 * seconds,
        }
    }
}

impl Watcher for Deadline {
    fn keep_going(&mut self) -> bool {
        Date::now() < self.milliseconds
    }

    fn wants_drafts(&self) -> bool {
        false
    }
}

/// The JSON of `mergers solve --json`. A link that names no district is about all of the bundles'.
pub fn solve_to_json(bundles: &[Vec<u8>], link: &str) -> Result<String, Box<dyn Error>> {
    let scenario = Scenario::from_link(link)?;
    let region = Opened::from_files(&mut bundles.iter().map(Vec::as_slice), &scenario)?.region;

    let mut deadline = Deadline::after(scenario.settings.time_limit);
    let outcome = scenario.evaluate(&region, &mut deadline)?;
    let mut deadline = Deadline::after(scenario.seconds_for_range());
    let range = scenario.seat_range(&region, &outcome, &mut deadline)?;
    let report = Report::new(&region, &scenario, &outcome).with_range(range.as_ref());
    Ok(report.json().to_string())
}
