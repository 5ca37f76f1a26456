//! What is wrong with a file, a district folder or an option.
//!
//! A problem follows its place and a colon, so it starts in lower case and has no full stop.

mod files;
mod folder;
mod layers;
mod options;
mod warnings;

use crate::import::problems::ReadingProblem;
use std::fmt::{self, Display, Formatter};

impl Display for ReadingProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::File(problem) => problem.fmt(f),
            Self::Workbook(damage) => damage.fmt(f),
            Self::Shapefile(problem) => problem.fmt(f),
            Self::GeoPackage(problem) => problem.fmt(f),
            Self::Json(problem) => problem.fmt(f),
            Self::Kml(problem) => problem.fmt(f),
            Self::Wkt(problem) => problem.fmt(f),
            Self::Projection(problem) => problem.fmt(f),
            Self::Csv(problem) => problem.fmt(f),
            Self::Folder(problem) => problem.fmt(f),
            Self::ZoneFile(problem) => problem.fmt(f),
            Self::BaseMap(problem) => problem.fmt(f),
            Self::Option(problem) => problem.fmt(f),
        }
    }
}
