//! Counting students, the indices of segregation, and statistics across districts.

mod dissimilarity;
mod groups;
mod indices;
mod mix;
mod races;
mod spatial;
mod statistics;

pub use dissimilarity::dissimilarity;
pub(crate) use dissimilarity::fractional_dissimilarity;
pub use groups::Groups;
pub(crate) use indices::diversity;
pub use indices::{Objective, gini, isolation, theil_h, variance_ratio};
pub(crate) use mix::Counter;
pub use mix::{Count, Mix};
pub(crate) use races::{add_races, by_race};
pub use spatial::{Landscape, geary_c};
pub(crate) use statistics::share_of;
pub use statistics::{Fit, Friedman, fit, friedman, median, quantile};
