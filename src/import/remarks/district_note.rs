//! What must travel with a district: what its figures rest on, and what is estimated or left out.

use super::{
    evidence::Conflict,
    reasons::{Estimate, LeftOut},
};

pub(crate) enum DistrictNote<'a> {
    Estimated(Estimate, SomeOf),
    Conflict(Conflict<'a>),
    /// The headroom is in percent.
    CapacityIsHighestTotal {
        schools: SomeOf,
        headroom: u32,
    },
    CapacityIsThisYear {
        schools: SomeOf,
        headroom: u32,
    },
    ZonedCharters {
        schools: usize,
        are_included: bool,
    },
    CornersDoNotTouch,
    StreetsBetweenZones {
        reach_metres: f64,
    },
    NoOutline,
    /// Schools that the layer lacks, and that were given land.
    Opened(Vec<&'a str>),
    Closed(Vec<ClosedSchool<'a>>),
    /// Schools of the district's table that no zone is for, but for middle and high schools.
    WithoutZones(Vec<&'a str>),
    ZonesLeftOut {
        reason: LeftOut,
        zones: usize,
    },
    SchoolsLeftOut {
        reason: LeftOut,
        schools: usize,
        students: u64,
    },
}

/// How many of a district's schools a note is about.
#[derive(Clone, Copy)]
pub(crate) struct SomeOf {
    pub some: usize,
    pub all: usize,
}

pub(crate) struct ClosedSchool<'a> {
    pub name: &'a str,
    /// The schools that took over its land.
    pub heirs: &'a [String],
}
