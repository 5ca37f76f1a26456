//! Which zone, and which record of each table, is which school.

pub mod matching;
pub mod scope;
pub mod unzoned;
pub mod years;
pub mod zoned;
