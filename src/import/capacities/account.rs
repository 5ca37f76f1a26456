//! What became of a table of capacities, and of each of its rows.

use crate::import::{ImportError, problems::NumberProblem};

#[derive(Debug, Default)]
pub(crate) struct Capacities {
    /// Schools' ids, with their seats.
    pub taken: Vec<(String, u32)>,
    /// The schools of the region.
    pub schools: usize,
    /// The column that was read.
    pub column: String,
    /// The columns that could have been, that one among them.
    pub columns: Vec<String>,
    /// The rows that name a school and leave its seats blank.
    pub blank: usize,
    pub skipped: Vec<SkippedRow>,
}

#[derive(Debug)]
pub(crate) struct SkippedRow {
    pub line: u64,
    /// The name or id that it gives.
    pub subject: String,
    pub fault: RowFault,
}

#[derive(Debug)]
pub(crate) enum RowFault {
    NoSuchSchool,
    /// It could be any of these schools.
    Ambiguous(Vec<String>),
    /// It has a school's name, but not that school's id, which is this.
    OtherId(String),
    /// It says what an earlier row does.
    Repeats {
        line: u64,
    },
    /// Another row gives its school other seats than these.
    Disputed {
        seats: u32,
    },
    TooManyCells,
    Blank,
    /// Tables write 0 for what they do not know.
    Zero,
    BadNumber(String, NumberProblem),
}

#[derive(Debug)]
pub(crate) enum CapacityError {
    File(ImportError),
    NoSchools,
    NoSeats,
    /// Any of these columns could hold the seats.
    WhichColumn(Vec<String>),
    NoSuchColumn {
        asked: String,
        columns: Vec<String>,
    },
}

impl std::error::Error for CapacityError {}

impl From<ImportError> for CapacityError {
    fn from(error: ImportError) -> CapacityError {
        CapacityError::File(error)
    }
}
