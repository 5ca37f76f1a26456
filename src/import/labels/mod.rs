//! Words to what they mean: a grade, a race, a year, a column's role, a school's name.

mod grades;
pub mod names;
mod roles;
mod subject;
mod words;
mod years;

pub use grades::{Level, is_secondary, level, span};
pub use roles::Role;
pub use subject::{Sex, Subject, race_in, subject};
pub use words::{is_in, words};
pub use years::{school_year, year, year_in};
