//! A school, and the district that holds it.

use super::{About, BaseMap, Enrollment, Homes, NamedGroups, Span, TravelSource};
use geo::{MultiPolygon, Point};

/// The largest capacity, and the most students of one race in one grade, that a school can have.
pub const MAX_COUNT: u32 = 100_000;

/// The most dollars that a building can cost in a year.
pub(crate) const MAX_COST: u32 = 1_000_000_000;

/// The most vertices in one shape. The most intricate published zones have tens of thousands.
pub(crate) const MAX_VERTICES: usize = 1_000_000;

/// A school whose zone touches another's. It may lie in another district.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Neighbour {
    /// The neighbour's district.
    pub district_id: String,
    /// The neighbour itself.
    pub school_id: String,
}

/// A school as it is today.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct School {
    /// Unique within a region.
    pub id: String,
    /// The name that readers know.
    pub name: String,
    /// The seats in the building.
    pub capacity: u32,
    /// The building's longitude and latitude.
    pub point: Option<Point>,
    /// Its students.
    pub enrollment: Enrollment,
    /// Its attendance zone, in degrees (WGS84).
    pub zone: Option<MultiPolygon>,
    /// Whether that zone, or part of it, is estimated from the schools' points.
    pub zone_is_estimated: bool,
    /// The schools whose zones touch its own.
    pub neighbours: Vec<Neighbour>,
    /// Where its students live.
    pub homes: Homes,
    /// Its students by income, language and the like.
    pub groups: NamedGroups,
    /// The dollars that the building costs to run for a year.
    pub cost: Option<u32>,
}

impl School {
    /// A school without students, zone or neighbours.
    pub fn new(id: impl Into<String>, name: impl Into<String>, capacity: u32) -> School {
        School {
            id: id.into(),
            name: name.into(),
            capacity,
            ..School::default()
        }
    }

    /// The building's place: known, or else assumed.
    pub fn site(&self) -> Option<Point> {
        self.point.or(self.homes.assumed_site)
    }

    /// The span of the grades that have students today.
    pub fn grades(&self) -> Option<Span> {
        Span::over(self.enrollment.rows().map(|(grade, _)| grade))
    }
}

/// A school district: what one bundle holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct District {
    /// Unique within a site.
    pub id: String,
    /// The name that readers know.
    pub name: String,
    /// Where its data comes from.
    pub about: About,
    /// Its schools.
    pub schools: Vec<School>,
    /// Where the minutes in its schools' [`Homes`] come from.
    pub travel_source: TravelSource,
    /// Its charter and magnet students, in the order of [`Race::ALL`](super::Race::ALL).
    pub choice: Option<[u32; 8]>,
    /// The main roads, water and places around it.
    pub base_map: BaseMap,
}

impl District {
    /// A district of unstated origin.
    pub fn new(id: impl Into<String>, name: impl Into<String>, schools: Vec<School>) -> District {
        District {
            id: id.into(),
            name: name.into(),
            schools,
            ..District::default()
        }
    }
}
