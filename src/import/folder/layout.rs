//! The files of a district folder and their columns, which its readers and its writer share.

use crate::district::Race;

pub const SCHOOLS: &str = "schools.csv";
pub const ENROLLMENT: &str = "enrollment.csv";
pub const GROUPS: &str = "groups.csv";
pub const ZONES: &str = "zones.geojson";
pub const ADJACENCY: &str = "adjacency.csv";
pub const BLOCKS: &str = "blocks.csv";
pub const TRAVEL: &str = "travel.csv";
pub const CHOICE: &str = "choice.csv";
pub const BASE_MAP: &str = "base-map.geojson";
pub const ABOUT: &str = "about.toml";

pub const SCHOOL_COLUMNS: [&str; 5] = [
    "school_id",
    "name",
    "district_id",
    "district_name",
    "capacity",
];
/// These may follow a school's other columns.
pub const POINT_COLUMNS: [&str; 2] = ["lat", "lon"];
/// And so may this.
pub const COST: &str = "cost";
/// A column for each named group follows these.
pub const GROUP_COLUMNS: [&str; 2] = ["school_id", "grade"];
pub const ADJACENCY_COLUMNS: [&str; 2] = ["school_a", "school_b"];
/// A column for each race may follow these.
pub const BLOCK_COLUMNS: [&str; 4] = ["block_id", "lat", "lon", "population"];
pub const TRAVEL_COLUMNS: [&str; 3] = ["block_id", "school_id", "minutes"];

/// The property that marks a zone as worked out from the schools' points.
pub const ESTIMATED: &str = "estimated";

/// A spreadsheet would run a name that starts with one of these, so it is written after an
/// apostrophe, which the reader takes off again.
pub const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

pub fn enrollment_columns() -> Vec<&'static str> {
    with_races(&["school_id", "grade"])
}

pub fn choice_columns() -> Vec<&'static str> {
    with_races(&["district_id"])
}

/// These columns, and then one for each race.
pub fn with_races(columns: &[&'static str]) -> Vec<&'static str> {
    [columns, &Race::ALL.map(Race::column)].concat()
}
