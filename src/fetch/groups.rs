//! What the services say of a school's named groups.

use serde::{Deserialize, Serialize};

/// The Common Core's counts of students by their families' income, each `None` if it is missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Lunch {
    pub free: Option<u32>,
    pub reduced: Option<u32>,
    pub free_or_reduced: Option<u32>,
    pub certified: Option<u32>,
    /// Only the Urban Institute says so.
    pub has_community_eligibility: bool,
}

/// From the Civil Rights Data Collection: the students in each group, and all that it counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Shares {
    pub english_learners: Option<[u32; 2]>,
    pub disabilities: Option<[u32; 2]>,
}

impl Lunch {
    /// With what it lacks from another copy of the same year.
    pub fn completed(self, other: Lunch) -> Lunch {
        Lunch {
            free: self.free.or(other.free),
            reduced: self.reduced.or(other.reduced),
            free_or_reduced: self.free_or_reduced.or(other.free_or_reduced),
            certified: self.certified.or(other.certified),
            has_community_eligibility: self.has_community_eligibility
                || other.has_community_eligibility,
        }
    }

    /// Free or reduced, free, reduced, and certified.
    pub fn counts(self) -> [Option<u32>; 4] {
        // Whoever is certified eats free, so beside them a 0 means that nothing was reported.
        let lunches = [self.free_or_reduced, self.free, self.reduced];
        let is_unreported = self.certified > Some(0) && lunches.iter().all(|&own| own <= Some(0));
        let [both, free, reduced] = if is_unreported { [None; 3] } else { lunches };
        [both, free, reduced, self.certified]
    }
}
