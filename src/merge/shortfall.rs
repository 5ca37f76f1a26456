//! Too few schools can close, and what may stand in the way.

use super::Problem;
use serde::{Deserialize, Serialize};

/// No plan was found that closes as many schools as were asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CannotClose {
    /// How many were asked for.
    pub asked: u32,
    /// The most that a plan was found to close.
    pub found: u32,
    /// No plan closes more. It equals `found` unless the search was stopped.
    pub most: u32,
    #[serde(default)]
    pub(crate) restraints: Restraints,
}

/// What limits closures, besides seats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Restraints {
    pub max_mergers: Option<u32>,
    /// A merger keeps one of its schools open.
    pub most_closures_in_a_merger: u32,
    pub has_budget: bool,
    pub limits_minutes: bool,
    pub has_edits: bool,
    /// Whether some schools are not merged for want of a figure for the named group.
    pub lacks_figures: bool,
}

impl Problem<'_> {
    pub(super) fn restraints(&self) -> Restraints {
        let settings = self.settings;
        Restraints {
            max_mergers: settings.max_mergers,
            most_closures_in_a_merger: settings.max_size.saturating_sub(1),
            has_budget: settings.max_switchers.is_some(),
            limits_minutes: settings.max_added_minutes.is_some(),
            has_edits: self.choices.constrain(),
            lacks_figures: !self.schools_without_figure().is_empty(),
        }
    }
}
