//! Why a stored file cannot be read.

use crate::district::{Grade, GroupName};

/// Why a bundle, an index or a scenario file cannot be read.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// It is some other kind of file than the one named.
    OtherKind(&'static str),
    /// It ends too soon.
    CutOff(&'static str),
    /// A later release wrote it.
    Newer {
        /// The kind of file.
        kind: &'static str,
        /// The file's version.
        found: u32,
        /// The newest version that this release reads.
        known: u32,
    },
    /// The kind of file, and what is wrong in it.
    Damaged(&'static str, String),
}

/// What is wrong in a file that is whole and of the right kind.
pub(crate) enum Damage {
    TooLargeUnzipped {
        limit_megabytes: u64,
    },
    TooManySchools,
    NoSchoolsOrNoId,
    TooManyChoiceStudents,
    School {
        id: String,
        damage: SchoolDamage,
    },
    BaseMap(PointDamage),
    /// An index names a file that may lie outside its folder.
    UnsafeFileName(String),
}

pub(crate) enum SchoolDamage {
    /// The id of a neighbour that the district should have, and lacks.
    UnknownNeighbour(String),
    RepeatedOrOverfullGrade(Grade),
    RepeatedOrOverfullGroup(GroupName),
    TooManyGroups,
    CostOutOfRange,
    /// In its own point, or in those of its homes.
    Point(PointDamage),
    TooManyVertices,
    PolygonWithoutRing,
    RingPoint(PointDamage),
    ShortRing,
    UnevenHomeLists,
    PeopleOutOfRange,
    MinutesOutOfRange,
}

pub(crate) enum PointDamage {
    NoLatitude,
    NotOnEarth,
}
