//! Minutes from homes to schools: from a table, from roads, or estimated from distance.

mod drives;
#[cfg(feature = "cli")]
pub mod roads;

pub(crate) use drives::{Drives, Leg, Trip};
pub use drives::{Formula, TravelSettings};
