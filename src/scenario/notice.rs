//! What a visitor should know about a scenario's link or its data.

use super::Scenario;
use crate::{district::Region, order::Order};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Notice {
    /// The link fails its checksum, so the search was run again.
    AlteredLink,
    /// The link fails its checksum, and its plan was made by hand.
    AlteredPlanByHand,
    SchoolsChanged,
    HomesChanged,
    /// The scenario names schools, by these ids, that the region lacks.
    UnknownSchools(Vec<String>),
}

impl Scenario {
    pub(super) fn notices(&self, region: &Region) -> Vec<Notice> {
        let mut notices = Vec::new();
        if self.link_was_altered && self.is_by_hand() {
            notices.push(Notice::AlteredPlanByHand);
        } else if self.link_was_altered {
            notices.push(Notice::AlteredLink);
        }

        let group = self.settings.groups.name();
        if has_changed(&self.fingerprint, || region.fingerprint_with(group)) {
            notices.push(Notice::SchoolsChanged);
        } else if has_changed(&self.homes_fingerprint, || region.homes_fingerprint()) {
            notices.push(Notice::HomesChanged);
        }

        let unknown = self.unknown_schools(region);
        if !unknown.is_empty() {
            notices.push(Notice::UnknownSchools(unknown));
        }
        notices
    }

    fn unknown_schools(&self, region: &Region) -> Vec<String> {
        let choices = &self.choices;
        let planned = self.plan.mergers().unwrap_or_default();

        let mut ids: Vec<&String> = Vec::new();
        for merger in planned.iter().chain(&choices.pinned) {
            ids.extend(merger.members());
        }
        ids.extend(choices.forbidden.iter().flatten());
        ids.extend(&choices.left_out);
        ids.extend(choices.capacities.keys());

        ids.retain(|id| region.find(id).is_none());
        ids.order_by(Ord::cmp);
        ids.dedup();
        ids.into_iter().cloned().collect()
    }
}

/// A fingerprint reads all of the data, so today's is taken only if there is one to compare.
fn has_changed(then: &Option<String>, today: impl FnOnce() -> String) -> bool {
    then.as_ref().is_some_and(|then| *then != today())
}
