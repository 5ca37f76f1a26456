//! What is told while a fetch runs.

use crate::fetch::Progress;
use std::fmt::{self, Display, Formatter};

impl Display for Progress<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Progress::Schools { area, year } => write!(f, "{area}: schools, {year}"),
            Progress::CopiedSchools(area) => write!(f, "{area}: schools, from the copy"),
            Progress::RaceByGrade { area, year } => {
                write!(f, "{area}: students by grade and race, {year}")
            }
            Progress::CivilRights { area, year } => {
                write!(f, "{area}: English learners and disabilities, {year}")
            }
            Progress::Zones(area) => write!(f, "{area}: zones"),
            Progress::Outline(area) => write!(f, "{area}: outline"),
            Progress::Blocks => f.write_str("census blocks"),
            Progress::BlockRaces => f.write_str("race by census block"),
            Progress::BaseMap => f.write_str("main roads, water and places"),
            Progress::Retrying { host, fault } => write!(f, "{host} {fault}; trying again"),
            Progress::NotKept(error) => write!(f, "the answer is not kept: {error}"),
            Progress::NotFetched {
                area,
                source,
                cause,
            } => write!(f, "{area}: could not fetch {} ({cause})", source.label()),
        }
    }
}
