//! What a table gives besides races and grades: named groups, costs, another count of a school.
//!
//! `plan` finds the columns that give them, `reader` takes their cells as each row goes by, and
//! `figure` reads one cell. Nothing here can fail, or touch the counts.

pub mod figure;
pub mod plan;
pub mod reader;
pub mod source;
