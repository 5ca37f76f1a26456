//! Why a link cannot be opened or made.

use crate::{bundle::FormatError, merge::SettingError};

/// Why a link cannot be opened.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// Its end is missing.
    CutOff,
    /// A later release made it.
    Newer(u32),
    /// It has a setting that is unknown or out of range.
    Setting(#[from] SettingError),
    /// Its plan cannot be read.
    Damaged(String),
    /// A region is past what a link can hold.
    TooLarge(String),
}

/// What [`LinkError::Damaged`] puts in words.
#[derive(Debug)]
pub(crate) enum Damage {
    TooLong,
    NotAVersion(String),
    UnreadablePlan,
    PlanTooLarge,
    MergedTwice { school: String },
    MergerSize,
    ImpossibleEdit,
    NotAYear(String),
    BadAddress,
    NoFederalId,
    TwoSources,
    UnversionedData,
    Data(BadData),
}

impl From<Damage> for LinkError {
    fn from(damage: Damage) -> LinkError {
        LinkError::Damaged(damage.to_string())
    }
}

/// What is wrong with the data that a link holds.
#[derive(Debug)]
pub(crate) enum BadData {
    Unreadable,
    UnpacksTooFar,
    LongText { most_bytes: usize },
    TooMany { what: Limited, limit: usize },
    NoDistrict,
    UnreadableAbout,
    SchoolInNoDistrict,
    BrokenId,
    CountOutOfRange,
    BrokenZone,
    UnknownSchool,
    Unsound(FormatError),
}

/// What a link may hold only so many of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limited {
    Districts,
    Schools,
    NeighbourPairs,
    Vertices,
    Homes,
    Drives,
    /// Pairs of a zone and a school to which it has drive times.
    Routes,
    Groups,
}

/// A region has more schools than a link can hold.
pub(crate) struct TooManySchools {
    pub limit: usize,
}
