//! Schools, grades, races, zones and neighbours: the plain types that everything else uses.
//!
//! A [`District`] is data as it was read. A [`Region`] is one or more of them, checked and
//! numbered for the search.
//!
//! ```
//! use mergers::district::{District, Neighbour, Region, School};
//!
//! let mut oak = School::new("oak", "Oak Street", 300);
//! // White, Black, Hispanic and so on, as in `Race::ALL`.
//! oak.enrollment.set_grade("K".parse()?, [30, 5, 10, 0, 0, 0, 0, 0]);
//! oak.neighbours.push(Neighbour {
//!     district_id: "town".into(),
//!     school_id: "elm".into(),
//! });
//! let elm = School::new("elm", "Elm Park", 250);
//!
//! let region = Region::new(vec![District::new("town", "Town", vec![oak, elm])])?;
//!
//! // Schools are numbered in the order of their ids, and neighbours are mutual.
//! assert_eq!(region.find("elm"), Some(0));
//! assert_eq!(region.neighbours(0), [1]);
//! assert_eq!(region.school(1).enrollment.total(), 45);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod about;
mod base_map;
mod enrollment;
mod finder;
mod fingerprint;
mod grade;
mod homes;
mod named_group;
mod numbering;
mod projection;
mod question;
mod race;
mod reading;
mod records;
mod region;
mod school;
mod settling;
mod state;

pub use about::{About, CapacityBasis, CountStanding, ZoneBasis};
pub use base_map::{BaseMap, Landmark, LandmarkKind};
pub use enrollment::Enrollment;
pub(crate) use finder::ZoneFinder;
pub use grade::{Grade, Span, UnknownGrade};
pub use homes::{Home, Homes, TravelSource};
pub(crate) use homes::{MAX_MINUTES, MAX_PEOPLE, Spread, UNITS_PER_DEGREE};
pub(crate) use named_group::MAX_GROUPS;
pub use named_group::{GroupCount, GroupName, InvalidGroupName, NamedGroups};
pub(crate) use numbering::SchoolIndex;
pub(crate) use projection::{METRES_PER_MILE, Projection, miles_between, width_in_metres};
pub use question::Question;
pub use race::{Race, Races};
pub use reading::{Check, Reading, Taken, Usage};
pub use records::{Fault, Published};
pub(crate) use region::{MAX_SCHOOLS, MAX_STUDENTS};
pub use region::{Region, RegionError};
pub use school::{District, MAX_COUNT, Neighbour, School};
pub(crate) use school::{MAX_COST, MAX_VERTICES};
pub(crate) use settling::spread;
pub(crate) use state::{State, is_federal_id};
