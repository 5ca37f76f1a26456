//! Counting students, the indices of segregation, and statistics across districts.

mod dissimilarity;
mod groups;
mod indices;
mod mix;
mod spatial;
mod statistics;

pub use dissimilarity::dissimilarity;
pub(crate) use dissimilarity::fractional_dissimilarity;
pub use groups::Groups;
pub use indices::{Objective, gini, isolation, theil_h, variance_ratio};
pub(crate) use indices::{add_races, diversity};
pub(crate) use mix::Counter;
pub use mix::{Count, Mix};
pub use spatial::{Landscape, geary_c};
pub(crate) use statistics::share_of;
pub use statistics::{Fit, Friedman, fit, friedman, median, quantile};
