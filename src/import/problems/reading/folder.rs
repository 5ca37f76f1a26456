//! What is wrong with a district folder, or with another table whose columns are fixed.

use super::files::NumberProblem;
use crate::{
    district::{Grade, GroupName, InvalidGroupName},
    import::labels::names::RoundedId,
};

/// A fault in the form of a CSV file, whatever it lists.
#[derive(Clone, Debug)]
pub(crate) enum CsvProblem {
    MissingFile,
    MissingColumns(Vec<String>),
    RepeatedColumn(String),
    RowTooWide {
        cells: usize,
        columns: usize,
    },
    EmptyCell {
        column: String,
    },
    RoundedId {
        column: String,
        rounded: RoundedId,
    },
    NotANumber {
        column: String,
        cell: String,
        problem: NumberProblem,
    },
    NotAGrade {
        cell: String,
    },
}

/// A fault in what the files list. Schools, districts and blocks are given by their ids.
#[derive(Clone, Debug)]
pub(crate) enum FolderProblem {
    NoSuchFolder,
    /// There are neither zones nor a list of neighbours.
    NoNeighbours,
    OwnNeighbour {
        school: String,
    },
    NoSchools,
    TooManySchools {
        limit: usize,
    },
    RepeatedSchool,
    UnknownSchool {
        school: String,
    },
    NoStudents,
    RepeatedGrade(Grade),
    NoGroups,
    SharesForCounts {
        column: String,
    },
    GroupName(InvalidGroupName),
    TooManyGroups {
        limit: usize,
    },
    GroupAboveEnrollment {
        group: GroupName,
        students: u32,
        enrolled: u64,
    },
    GroupSumsDiffer {
        group: GroupName,
        whole: u32,
        of_grades: u64,
    },
    NoDistricts,
    RepeatedDistrict {
        district: String,
    },
    UnknownDistrict {
        district: String,
    },
    TwoDistrictNames {
        district: String,
        here: String,
        above: String,
    },
    BlockWithoutPoint,
    RepeatedBlock {
        block: String,
    },
    UnknownBlock {
        block: String,
    },
    /// Two ids are the same but for leading zeros.
    AmbiguousBlockIds,
    TravelWithoutBlocks,
    RepeatedDrive {
        block: String,
    },
}

/// A fault in `zones.geojson`.
#[derive(Clone, Debug)]
pub(crate) enum ZoneFileProblem {
    NotACollection { cause: String },
    NoSchoolId,
    NotAPolygon { geometry: &'static str },
    TooManyVertices { limit: usize },
    RingTooShort,
    NotDegrees { position: Vec<f64> },
}

/// A fault in a feature of `base-map.geojson`.
#[derive(Clone, Debug)]
pub(crate) enum BaseMapProblem {
    UnknownKind { given: String },
    UnfitShape { geometry: &'static str },
    NotDegrees { position: Vec<f64> },
}
