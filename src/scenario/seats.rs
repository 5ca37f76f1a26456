//! Which capacities are only a stand-in for a building's seats.
//!
//! A district's [`About`](crate::district::About) may say. Where it does not, the figures can: a
//! highest enrollment is never below today's, and often equals it, which a true capacity does only
//! by chance.

use crate::{
    district::{CapacityBasis, District, Region},
    merge::Choices,
};
use serde::{Deserialize, Serialize};

/// One school in so many, if exactly full, shows that capacity was taken from enrollment.
const FULL_ONE_IN: usize = 10;
/// Stand-ins at no more than one school in so many are too few to doubt the result for.
const NEGLIGIBLE_ONE_IN: usize = 20;

/// What a district's capacities are, from the firmest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SeatBasis {
    Fictional,
    Stated,
    /// The data does not say, but some schools have more students than seats.
    LikelyStated,
    /// The data does not say, and the figures do not tell.
    #[default]
    Unknown,
    /// The data does not say, but many schools are exactly full.
    LikelyEnrollment,
    HighestEnrollment,
    Assumed,
}

impl SeatBasis {
    fn of(district: &District) -> SeatBasis {
        match district.about.capacity {
            Some(CapacityBasis::Stated) => SeatBasis::Stated,
            Some(CapacityBasis::HighestEnrollment) => SeatBasis::HighestEnrollment,
            Some(CapacityBasis::Assumed) => SeatBasis::Assumed,
            None if district.about.fictional => SeatBasis::Fictional,
            None => SeatBasis::by_figures(district),
        }
    }

    fn by_figures(district: &District) -> SeatBasis {
        let fill = Fill::of(std::slice::from_ref(district));
        if fill.exactly_full > 1 && fill.exactly_full * FULL_ONE_IN >= district.schools.len() {
            SeatBasis::LikelyEnrollment
        } else if fill.overfull > 0 {
            SeatBasis::LikelyStated
        } else {
            SeatBasis::Unknown
        }
    }

    /// Whether such capacities are, or may be, something other than the buildings' own.
    pub fn may_be_stand_in(self) -> bool {
        self >= SeatBasis::Unknown
    }
}

/// How schools' students compare with the capacities in the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Fill {
    pub exactly_full: usize,
    pub overfull: usize,
}

impl Fill {
    fn of(districts: &[District]) -> Fill {
        let mut fill = Fill::default();
        for school in districts.iter().flat_map(|district| &district.schools) {
            let students = school.enrollment.total();
            let seats = u64::from(school.capacity);
            fill.exactly_full += usize::from(students > 0 && students == seats);
            fill.overfull += usize::from(students > seats);
        }
        fill
    }
}

/// A school whose capacity may be a stand-in, and which the user has not corrected.
pub(super) struct StandIn {
    pub school: usize,
    pub basis: SeatBasis,
}

pub(super) fn stand_ins(region: &Region, choices: &Choices) -> Vec<StandIn> {
    let bases: Vec<SeatBasis> = region.districts().iter().map(SeatBasis::of).collect();
    let mut stand_ins = Vec::new();
    for school in 0..region.school_count() {
        let basis = bases[region.district_number(school)];
        if basis.may_be_stand_in() && !choices.capacities.contains_key(&school) {
            stand_ins.push(StandIn { school, basis });
        }
    }
    stand_ins
}

/// What is known of the capacities that a result rests on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Seats {
    /// The least firm of the districts'.
    pub basis: SeatBasis,
    pub schools: usize,
    /// The schools whose capacity may be a stand-in, and is not corrected.
    pub stand_ins: usize,
    pub corrected: usize,
    pub fill: Fill,
}

impl Seats {
    pub fn of(region: &Region, choices: &Choices) -> Seats {
        let stand_ins = stand_ins(region, choices);
        // A district whose capacities are all corrected no longer speaks for the rest.
        let of_stand_ins = stand_ins.iter().map(|stand_in| stand_in.basis).max();
        let of_districts = || region.districts().iter().map(SeatBasis::of).max();
        Seats {
            basis: of_stand_ins.or_else(of_districts).unwrap_or_default(),
            schools: region.school_count(),
            stand_ins: stand_ins.len(),
            corrected: choices.capacities.len(),
            fill: Fill::of(region.districts()),
        }
    }

    /// Whether enough of them may be stand-ins that the result needs a range.
    pub fn are_in_doubt(&self) -> bool {
        self.stand_ins * NEGLIGIBLE_ONE_IN > self.schools
    }
}
