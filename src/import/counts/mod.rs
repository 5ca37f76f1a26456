//! A grid to facts, and facts to each school's students by grade and race.

mod contents;
mod facets;
pub mod facts;
pub mod layout;
pub mod record;
pub mod records;
pub mod resolve;
mod row;
