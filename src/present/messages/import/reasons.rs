//! Why a school is left out, and why its counts are estimates. These are the keys of a report's
//! tallies.

use crate::import::remarks::reasons::{Estimate, LeftOut};
use std::fmt::{self, Display, Formatter};

impl Display for LeftOut {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::ZonedCharter => "a charter school, left out by the user",
            Self::Charter => "a charter school, which has no zone",
            Self::CoversOthers => "a district-wide zone, or one that covers several others",
            Self::Magnet => "a magnet school, which has no zone",
            Self::Secondary => "a middle or high school",
            Self::Preschool => "a preschool, which has no zone",
            Self::Suppressed => "a suppressed count that cannot be estimated",
            Self::Virtual => "a virtual school, which has no zone",
            Self::OpenEnrollment => "an open-enrollment zone",
            Self::InNoGrade => "in a school's total, but in no grade from PK to 12",
            Self::OtherDistrict => "in another district",
            Self::Closed => "its school has closed, or no longer reports young students",
            Self::NoShape => "its zone has no shape",
            Self::Unassigned => "land that is assigned to no school",
            Self::ByUser => "left out by the user",
            Self::NoGrades => "no counts by grade",
            Self::NoRaces => "no counts by race",
            Self::Unmatched => "no school in the enrollment table matches it",
            Self::NoStudents => "no students from PK to 12",
            Self::NoPoint => "no usable point to estimate a zone from",
            Self::NoZone => "no zone in the layer matches it",
            Self::RacesMissing => {
                "races are missing: every one is 0, blank or suppressed, though the school has \
                 students"
            }
            Self::NoTotal => "races are percents, and no table has a total",
        })
    }
}

impl Display for Estimate {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::LikeOtherGrades => {
                "a grade without races is given the mix of the school's other grades"
            }
            Self::FromPercents => "counts are worked out from percents",
            Self::Rounded => "counts with fractions are rounded",
            Self::Scaled => {
                "race totals and grade totals disagree, so races are scaled to the grades' sum"
            }
            Self::EvenGrades => "students are taken to be spread evenly over the school's grades",
            Self::FromMargins => {
                "students by grade and race are estimated from grade totals and race totals"
            }
            Self::ToAnotherCount => "students are scaled to another count of their school",
            Self::Suppressed => "suppressed or missing counts are estimated",
        })
    }
}
