//! What is odd about a file, but does not stop the reading.

use crate::import::problems::{Correction, FolderWarning, HousingWarning, LayerWarning};
use std::fmt::{self, Display, Formatter};

impl Display for LayerWarning {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let correction = match self.correction {
            Correction::AlreadyDegrees => {
                "it states a projection in feet or meters, but its coordinates are plainly \
                 degrees, and are read so"
            }
            Correction::SwappedAxes => {
                "its latitude comes before its longitude, which would put it in Antarctica or off \
                 the earth; they are swapped"
            }
        };
        write!(f, "{}: {correction}.", self.file)
    }
}

impl Display for HousingWarning {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::BlocksInNoZone {
                dropped,
                of_blocks,
                people,
                first_id,
            } => write!(
                f,
                "{dropped} of {of_blocks} blocks, with {people:.0} people, lie in no zone and are \
                 dropped; the first is {first_id}"
            ),
            Self::TooFewPeople { schools } => write!(
                f,
                "these zones' blocks hold fewer people than their schools have students, so \
                 evenly spread points stand in: {}",
                schools.join(", ")
            ),
        }
    }
}

impl Display for FolderWarning {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::ReadAsWindows1252 { path } => write!(
                f,
                "{} is not UTF-8 and was read as Windows-1252; check names with accents",
                path.display()
            ),
            Self::UnknownKey { path, key, known } => write!(
                f,
                "{}: \"{key}\" is ignored; the keys are {}",
                path.display(),
                known.join(", ")
            ),
            Self::UnknownDistrict { path, id } => {
                write!(f, "{}: district {id} is not in schools.csv", path.display())
            }
            Self::Housing { path, warning } => write!(f, "{}: {warning}", path.display()),
            Self::GradesWithoutGroups { path, schools } => write!(
                f,
                "{}: some grades of these schools have no row, and are taken to have no students \
                 in any group: {}",
                path.display(),
                schools.join(", ")
            ),
            Self::BlankGrades { path, schools } => write!(
                f,
                "{}: these schools have a blank among a group's grades, and so no figure for that \
                 group; write 0 where a grade has none: {}",
                path.display(),
                schools.join(", ")
            ),
            Self::CostLeftOut(error) => write!(f, "{error}; the cost is taken as unknown"),
            Self::SchoolWithoutStudents { name, id } => {
                write!(f, "{name} ({id}) has no students in enrollment.csv")
            }
            Self::SchoolWithoutZone { name, id } => {
                write!(f, "{name} ({id}) has no zone in zones.geojson")
            }
        }
    }
}
