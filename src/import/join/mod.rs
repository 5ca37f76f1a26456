//! Which zone, and which record of each table, is which school.

mod ids;
pub mod known;
pub mod matching;
mod pools;
mod rivals;
pub mod roster;
pub mod scope;
mod suggestions;
pub mod unzoned;
pub mod years;
pub mod zoned;
