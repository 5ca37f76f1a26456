//! Main roads, water and place names, by which readers know where they are. No result rests on
//! them.

use geo::LineString;
use serde::{Deserialize, Serialize};

/// What is drawn with a district's zones. It is empty where the data has nothing of the kind.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BaseMap {
    /// Whose data it is. Every map that draws it shows this.
    pub credit: String,
    /// Where names compete for room, the earlier of a kind wins.
    pub landmarks: Vec<Landmark>,
}

impl BaseMap {
    /// A base map of these landmarks.
    pub fn new(credit: impl Into<String>, landmarks: Vec<Landmark>) -> BaseMap {
        BaseMap {
            credit: credit.into(),
            landmarks,
        }
    }

    /// Whether there is nothing to draw.
    pub fn is_empty(&self) -> bool {
        self.landmarks.is_empty()
    }
}

/// A stretch of road, a body of water or a place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Landmark {
    /// What it is.
    pub kind: LandmarkKind,
    /// It may be empty.
    pub name: String,
    /// In degrees (WGS84). Water has its shore, counterclockwise, and then its islands', clockwise.
    /// All else has one line, and a place's is of one point.
    pub lines: Vec<LineString>,
}

impl Landmark {
    /// A landmark of these lines.
    pub fn new(kind: LandmarkKind, name: impl Into<String>, lines: Vec<LineString>) -> Landmark {
        Landmark {
            kind,
            name: name.into(),
            lines,
        }
    }
}

/// What a [`Landmark`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LandmarkKind {
    /// A lake, a bay or a wide river, as an area.
    Water,
    /// A river or a coast, as a line.
    River,
    /// A through street, which is drawn only close up.
    Street,
    /// A main road.
    Road,
    /// An expressway.
    Highway,
    /// A town or a neighbourhood.
    Place,
}
