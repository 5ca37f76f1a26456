//! What is wrong with a file, and where.

use std::{fmt::Display, path::Path};

/// A fault in a file. Its message names the file and, where there is one, the row and school.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{place}: {problem}")]
pub struct ImportError {
    place: String,
    problem: String,
}

impl ImportError {
    pub(crate) fn in_file(path: &Path, problem: impl Display) -> ImportError {
        ImportError { place: path.display().to_string(), problem: problem.to_string() }
    }

    pub(crate) fn about(place: impl Display, problem: impl Display) -> ImportError {
        ImportError { place: place.to_string(), problem: problem.to_string() }
    }

    pub(crate) fn at(path: &Path, place: impl Display, problem: impl Display) -> ImportError {
        ImportError { place: format!("{}, {place}", path.display()), problem: problem.to_string() }
    }
}
