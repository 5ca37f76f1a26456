//! What is odd about a file, but does not stop the reading.

use std::path::PathBuf;

/// A layer was read otherwise than its file states.
#[derive(Clone, Debug)]
pub(crate) struct LayerWarning {
    pub file: String,
    pub correction: Correction,
}

/// Where the coordinates themselves leave no doubt that the file is wrong about them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Correction {
    AlreadyDegrees,
    SwappedAxes,
}

/// Census blocks that were not used.
#[derive(Clone, Debug)]
pub(crate) enum HousingWarning {
    BlocksInNoZone {
        dropped: usize,
        of_blocks: usize,
        people: f64,
        first_id: String,
    },
    /// The names of the schools whose zones' blocks hold fewer people than they have students.
    TooFewPeople { schools: Vec<String> },
}

#[derive(Clone, Debug)]
pub(crate) enum FolderWarning {
    ReadAsWindows1252 {
        path: PathBuf,
    },
    UnknownKey {
        path: PathBuf,
        key: String,
        known: &'static [&'static str],
    },
    UnknownDistrict {
        path: PathBuf,
        id: String,
    },
    Housing {
        path: PathBuf,
        warning: HousingWarning,
    },
    /// The names of the schools that have rows for only some of their grades.
    GradesWithoutGroups {
        path: PathBuf,
        schools: Vec<String>,
    },
    /// The names of the schools that have an empty cell among a group's grades.
    BlankGrades {
        path: PathBuf,
        schools: Vec<String>,
    },
    /// Holds the error that the cell gives.
    CostLeftOut(String),
    SchoolWithoutStudents {
        name: String,
        id: String,
    },
    SchoolWithoutZone {
        name: String,
        id: String,
    },
}
