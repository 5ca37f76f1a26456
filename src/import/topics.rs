//! The topics of the questions that belong with no one file.

pub const ZONES: &str = "The zones";
pub const ABOUT: &str = "The district";
pub const COUNTS: &str = "The counts";
pub const SEATS: &str = "The capacities";
pub const MATCHES: &str = "Zones without a school";
