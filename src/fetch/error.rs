//! Why a request, or a whole fetch, came to nothing.

use super::{Area, InvalidId};
use std::ops::RangeInclusive;

/// Why a district could not be fetched.
#[derive(Clone, Debug, thiserror::Error)]
pub struct FetchError(Problem);

#[derive(Clone, Debug)]
pub(crate) enum Problem {
    Request {
        address: String,
        fault: Fault,
        tries: u32,
    },
    /// The service works, and has no rows for the question.
    Absent(Absence),
    /// Several services could have given the same thing; this is why each did not.
    AllFailed(Vec<FetchError>),
    /// No service gave the table of schools, and not only for want of rows.
    NoTable {
        area: Area,
        errors: Vec<FetchError>,
        detail: Detail,
    },
    /// No list in which to look up a name answered.
    NoList {
        errors: Vec<FetchError>,
        /// With a state, one more list can be asked.
        has_state: bool,
    },
    TooLate {
        limit_seconds: u64,
    },
    InvalidId(InvalidId),
    /// Of some districts that are fetched together, this one has no zones and another has.
    MixedZones {
        unzoned_id: String,
    },
    NoElementarySchool,
    Layer(LayerProblem),
    Check(CheckProblem),
}

/// How much to tell of a request that failed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Detail {
    Host,
    WholeAddress,
}

/// An error for a reader, with the host in place of the whole address.
pub(crate) struct Brief<'a>(pub &'a FetchError);

/// What went wrong with one request. A `String` is the network's or the parser's own message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    Unreachable(String),
    /// The thread that sent it ended without a reply.
    Lost,
    /// After so many seconds.
    TimedOut(u64),
    /// Status 403, which is how some hosts turn away programs.
    Refused,
    Status(u16),
    /// ArcGIS reports its errors with status 200, and usually with a message.
    Reported(Option<String>),
    /// It is cut off, or is not JSON.
    Broken(String),
    /// Another try would not help.
    Unusable(Flaw),
}

/// Why a request or its answer is of no use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// With the network's message.
    InvalidAddress(String),
    NoList {
        key: &'static str,
    },
    NoLayer,
    NoYear,
    EmptyPage,
    MissingPage,
    RepeatedPage,
    EndlessPages {
        limit: usize,
    },
    #[cfg(feature = "cli")]
    TooLarge {
        megabytes: u64,
    },
    FewerRowsThanCounted,
    TooManyRows {
        limit: usize,
    },
}

/// What a service that answered does not have.
#[derive(Clone, Debug)]
pub(crate) enum Absence {
    /// No service has any, for any of the years.
    Enrollment {
        area: Area,
        years: RangeInclusive<u16>,
    },
    NcesLayer {
        year: u16,
    },
    /// NCES's layer is of another year than was asked for.
    WantedYear {
        found: u16,
    },
    Students {
        host: String,
        area: Area,
    },
    StudentsInYear {
        host: String,
        area: Area,
        year: u16,
    },
    /// For any of the years.
    UrbanStudents(Area),
    Totals {
        year: u16,
    },
    MagnetFlags,
    /// No Civil Rights Data Collection of a near year has the schools.
    CivilRights,
    Shapes(Area),
    /// Nothing says where the district is, so its blocks cannot be asked for.
    Bounds,
    Blocks,
    BlockRaces,
    /// In a district's own layer.
    Features {
        host: String,
    },
    /// In one list of districts.
    MatchingName,
}

/// Why an address that a user gave names no one layer.
#[derive(Clone, Debug)]
pub(crate) enum LayerProblem {
    NotHttps {
        address: String,
    },
    UnknownKind {
        address: String,
    },
    /// It names a service, of whose layers any may be meant.
    Ambiguous(Vec<LayerChoice>),
}

#[derive(Clone, Debug)]
pub(crate) struct LayerChoice {
    pub address: String,
    pub name: String,
}

/// What only the check of the services finds.
#[derive(Clone, Debug)]
pub(crate) enum CheckProblem {
    /// The question needs a name or a point from a table of schools, and none came.
    NotAsked,
    NotFoundByName(Area),
    NoCompleteSchool,
    /// The copy of NCES's layer has a later year than this program knows of.
    LaterYear(u16),
}

impl FetchError {
    pub(crate) fn new(problem: Problem) -> FetchError {
        FetchError(problem)
    }

    pub(crate) fn absent(absence: Absence) -> FetchError {
        FetchError(Problem::Absent(absence))
    }

    pub(crate) fn unusable(address: &str, flaw: Flaw) -> FetchError {
        FetchError(Problem::Request {
            address: address.into(),
            fault: Fault::Unusable(flaw),
            tries: 1,
        })
    }

    pub(crate) fn all_failed(errors: Vec<FetchError>) -> FetchError {
        FetchError(Problem::AllFailed(errors))
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.0
    }

    /// Whether every service that was asked works, and has nothing. That is no outage.
    pub(crate) fn is_absent(&self) -> bool {
        match &self.0 {
            Problem::Absent(_) => true,
            Problem::AllFailed(errors) => errors.iter().all(FetchError::is_absent),
            _ => false,
        }
    }

    pub(crate) fn has_status(&self, status: u16) -> bool {
        matches!(&self.0, Problem::Request { fault, .. } if *fault == Fault::Status(status))
    }
}
