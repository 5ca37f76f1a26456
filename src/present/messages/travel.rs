//! What `travel` reports. Only routing on roads has anything to say, and only the command routes.

#![cfg(feature = "cli")]

use crate::travel::roads::{OpenStreetMap, RoadsError, RoadsFault, Stage, Warning};
use std::fmt::{self, Display, Formatter};

impl Stage {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Stage::ReadingRoads => "Reading roads",
            Stage::ReadingPoints => "Reading their points",
            Stage::Routing => "Routing",
            Stage::ReadingLandmarks => "Reading water and places",
        }
    }
}

impl Display for OpenStreetMap {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("© OpenStreetMap contributors (ODbL)")
    }
}

impl Display for RoadsError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.file.display(), self.fault)
    }
}

impl Display for RoadsFault {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            RoadsFault::CannotOpen { io_error } => f.write_str(io_error),
            RoadsFault::NotPbf { decoder_error } => {
                write!(f, "it is not a whole .osm.pbf file ({decoder_error})")
            }
            RoadsFault::NoRoads => f.write_str("it holds no roads for cars"),
            RoadsFault::NoDistrictReached => f.write_str(
                "its roads reach under half of the homes of every district; is it of the right \
                 place?",
            ),
        }
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Warning::UnroutedHomes {
                district,
                unrouted,
                homes,
            } => write!(
                f,
                "{district}: {unrouted} of {homes} homes have no route to their school; their \
                 times are missing"
            ),
            Warning::UnreachedDistricts(names) => write!(
                f,
                "the roads reach at most half of the homes in these districts, and are not used \
                 there: {}",
                names.join(", ")
            ),
        }
    }
}
