//! What the user should look at, in an import that goes on.

use super::{
    district_note::DistrictNote,
    evidence::{Conflict, SuggestedMatches, SuppressedCell},
    extras::ExtraWarning,
};
use crate::{
    district::Span,
    import::{
        error::ImportError,
        problems::{HousingWarning, LayerWarning},
        remedy::{MapExample, Remedy},
    },
};

/// Tables and schools are given by name, and years by their autumns.
pub(crate) enum Warning<'a> {
    // Reading a table
    PointsNotInDegrees {
        table: &'a str,
        school: &'a str,
    },
    RepeatedCounts {
        table: &'a str,
        counts: usize,
    },
    NoColumnOfWhite {
        table: &'a str,
    },
    DashesTakenForZero {
        table: &'a str,
    },
    /// A directory that gives nothing, and the first few of its ignored columns.
    IdleDirectory {
        table: &'a str,
        ignored: &'a [String],
    },
    /// A fault in a year that would only show a school's size.
    UnusedCounts(&'a ImportError),
    /// A fault in a table that has only groups or costs.
    UnusedExtras(&'a ImportError),
    Extra(ExtraWarning<'a>),

    // Years
    TitleAgainstName {
        table: &'a str,
        titled: u16,
        named: u16,
    },
    NamedForAnotherYear {
        table: &'a str,
    },
    GradesOfAnotherYear {
        table: &'a str,
        year: u16,
        wanted: u16,
    },
    GradesWithOtherTotals {
        table: &'a str,
    },

    // Joins, and answers that name nothing
    TableMatchesNothing {
        table: &'a str,
    },
    SuggestionsNotTaken(&'a SuggestedMatches<'a>),
    AnswerNamesNoColumn {
        key: &'a str,
    },
    AnswerNamesNoZone {
        key: &'a str,
    },
    AnswerNamesNoSchool {
        key: &'a str,
    },
    /// An item of the option `keep` or `leave-out`.
    ListNamesNoSchool {
        item: &'a str,
    },

    // Counts and capacities
    RacesMissing {
        school: &'a str,
    },
    Suppressed {
        school: &'a str,
        cell: Option<&'a SuppressedCell>,
    },
    SpanAgainstName {
        school: &'a str,
        assumed: Span,
        named: Span,
    },
    Raceless {
        students: u64,
    },
    Conflict(Conflict<'a>),
    NoSpareSeats,

    // Zones and points
    Layer(LayerWarning),
    Housing(HousingWarning),
    PointFarFromZone {
        school: &'a str,
    },
    FewInOwnZones {
        inside: usize,
        schools: usize,
    },
    Unplaced {
        schools: usize,
        example: &'a str,
    },
    OutlineUnused {
        district: &'a str,
    },
    NoZonesTouch,

    /// A district's note that is worth a warning too.
    Note(DistrictNote<'a>),
    MoreThanShown,
}

impl Warning<'_> {
    pub fn remedy(&self) -> Option<Remedy> {
        match *self {
            Warning::IdleDirectory { ignored, .. } => {
                let header = ignored.first()?.clone();
                Some(Remedy::Map(MapExample::CapacityIn(header)))
            }
            Warning::SuggestionsNotTaken(_) => Some(Remedy::TakeSuggestions),
            Warning::SpanAgainstName { school, named, .. } => Some(Remedy::GiveGrades {
                school: school.into(),
                grades: named,
            }),
            Warning::NoSpareSeats => Some(Remedy::AssumeHeadroom),
            _ => None,
        }
    }
}
