//! The limits on a plan as a whole, besides the number of its mergers: a budget of switchers, and
//! a number of schools to close.

use super::Problem;

/// A percent is read to so many parts, so that 2.3% of 1,000 is 23 and not a hair less.
const PARTS_OF_A_PERCENT: f64 = 1e9;

/// What the limits leave for the search, once the pinned mergers have had their share.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub switchers: Option<u32>,
    pub closures: Option<u32>,
}

impl Problem<'_> {
    /// The most students that may change schools.
    pub(super) fn switcher_budget(&self) -> Option<u32> {
        let parts = (self.settings.max_switchers? * PARTS_OF_A_PERCENT).round() as u128;
        let all_parts = (100.0 * PARTS_OF_A_PERCENT) as u128;
        let students = parts.saturating_mul(self.whole.total.into()) / all_parts;
        Some(u32::try_from(students).unwrap_or(u32::MAX))
    }

    /// `None` if neither limit is set.
    pub(super) fn limits(&self) -> Option<Limits> {
        let mut switchers = self.switcher_budget();
        let mut closures = self.settings.closures();
        if switchers.is_none() && closures.is_none() {
            return None;
        }
        for merger in &self.choices.pinned {
            switchers = switchers.map(|left| left.saturating_sub(self.score(merger).switchers));
            closures = closures.map(|left| left.saturating_sub(self.closures_in(merger)));
        }
        if self.settings.has_list() {
            // No candidate closes any other school, so pinned mergers leave no fewer to close.
            let listed = self.buildings.iter().filter(|building| building.is_listed);
            closures = Some(listed.count() as u32);
        }
        Some(Limits {
            switchers,
            closures,
        })
    }
}
