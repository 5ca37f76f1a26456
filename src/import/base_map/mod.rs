//! From any source's roads, water and places to a district's base map, which is small enough to
//! download and to draw at every move of the map.

mod chains;
mod features;
mod surroundings;

pub(crate) use chains::chains;
pub(crate) use features::{landmarks_of, water};
pub(crate) use surroundings::Surroundings;
