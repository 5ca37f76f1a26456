//! Schools, grades, races, zones and neighbours: the plain types that everything else uses.

mod grade;
mod projection;
mod race;
mod region;
mod school;

pub use grade::{Grade, Span, UnknownGrade};
pub(crate) use projection::Projection;
pub use race::Race;
pub use region::{Region, RegionError};
pub use school::{About, District, Enrollment, MAX_COUNT, Neighbour, School};
