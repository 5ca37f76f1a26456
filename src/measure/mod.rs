//! Counting students, the indices of segregation, and statistics across districts.
//!
//! The indices take each school as a [`Mix`]: its students of the two [`Groups`] that are compared.
//! Each gives `None` where it is undefined.
//!
//! ```
//! use mergers::measure::{Count, Groups, Mix, dissimilarity, isolation};
//!
//! // Students by race, in the order of `Race::ALL`: White, Black, and six more.
//! let count = |students| Mix::of(students, Groups::WhiteNonwhite, Count::All);
//! let east = count([75, 25, 0, 0, 0, 0, 0, 0]);
//! let west = count([25, 75, 0, 0, 0, 0, 0, 0]);
//!
//! assert_eq!(dissimilarity(&[east, west]), Some(0.5));
//! assert_eq!(isolation(&[east, west]), Some(0.625));
//! assert_eq!(dissimilarity(&[east + west]), Some(0.0));
//! ```

mod dissimilarity;
mod flattened;
mod groups;
mod indices;
mod mix;
mod races;
mod spatial;
mod statistics;

pub use dissimilarity::dissimilarity;
pub(crate) use dissimilarity::fractional_dissimilarity;
pub use flattened::Flattened;
pub use groups::Groups;
pub(crate) use groups::InvalidGroups;
pub(crate) use indices::diversity;
pub use indices::{Objective, gini, isolation, theil_h, variance_ratio};
pub(crate) use mix::Counter;
pub use mix::{Count, Mix};
pub(crate) use races::{add_races, by_race};
pub use spatial::{Landscape, geary_c};
pub(crate) use statistics::share_of;
pub use statistics::{Fit, Friedman, fit, friedman, median, quantile};
