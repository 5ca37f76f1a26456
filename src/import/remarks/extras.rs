//! Where a named group or a cost comes from, and what is estimated or lacking in it.

use super::district_note::SomeOf;
use crate::import::labels::{Definition, Extra};

/// Columns or codes of one table, which are added up.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Written<'a> {
    pub table: &'a str,
    pub texts: Vec<&'a str>,
    pub are_codes: bool,
    /// Whether the other grades have columns like the one that is named.
    pub has_siblings: bool,
}

/// How a school's figure for a group was estimated. A note lists these in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum GroupEstimate {
    /// The source has no exact figure, and another under the same definition stands in.
    StandIn,
    FromPercents,
    MiddleOfRange,
    /// The figure is out of more students, or fewer, than were imported.
    Scaled,
    /// It was a little above the school's students.
    Capped,
    SpreadOverGrades,
}

/// Why a school has no figure, from the least telling reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Lack {
    Missing,
    Suppressed,
    AboveEnrollment,
    Contradictory,
    /// Its table counts only some of the school's students, and does not say which.
    OtherStudents,
}

pub(crate) enum ExtraNote<'a> {
    Origin {
        extra: Extra,
        written: Vec<Written<'a>>,
        definition: Definition,
        /// Its autumn, unless it is the students'.
        other_year: Option<u16>,
        estimates: Vec<(GroupEstimate, SomeOf)>,
    },
    Gap {
        extra: Extra,
        lack: Lack,
        schools: Vec<&'a str>,
    },
    Preferred {
        extra: Extra,
        taken: Written<'a>,
        others: Vec<Written<'a>>,
    },
}

pub(crate) enum ExtraWarning<'a> {
    Note(ExtraNote<'a>),
    Rivals {
        extra: Extra,
        rivals: Vec<Written<'a>>,
    },
    Unusable {
        extra: Extra,
        written: Written<'a>,
        lack: Lack,
    },
    UnitInDoubt {
        table: &'a str,
        text: &'a str,
    },
    LowCosts(Written<'a>),
    TooManyGroups(usize),
}
