//! Counting students, and the indices of segregation.

mod dissimilarity;
mod geary;
mod mix;

pub use dissimilarity::dissimilarity;
pub use geary::geary_c;
pub use mix::{Count, Groups, Mix};
