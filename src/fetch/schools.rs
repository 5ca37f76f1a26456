//! Schools and their students, as the services list them.

use super::{
    codes::{ALL_RACES, KINDERGARTEN},
    groups::{Lunch, Shares},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, ops::RangeInclusive};

/// Some students, with their grade and race as in `codes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Count {
    pub grade: i8,
    pub race: i8,
    /// `None` if it is missing or suppressed.
    pub students: Option<u32>,
}

impl Count {
    pub fn has_students(&self) -> bool {
        self.students.is_some_and(|students| students > 0)
    }

    pub fn is_of_all_races(&self) -> bool {
        self.race == ALL_RACES
    }
}

/// All that the services say of one school.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct SchoolRecord {
    pub id: String,
    pub name: String,
    pub district_id: String,
    pub district_name: String,
    /// Longitude and latitude.
    pub point: Option<[f64; 2]>,
    pub is_charter: bool,
    pub is_magnet: Option<bool>,
    pub is_virtual: bool,
    /// A special-education, alternative or technical school, to which no street is assigned.
    pub is_special: bool,
    pub total: Option<u32>,
    /// Totals by grade, and totals by race. Only NCES gives these.
    pub margins: Vec<Count>,
    /// Counts by grade and race. Only the Urban Institute gives these.
    pub cells: Vec<Count>,
    /// Its totals in earlier years, by their autumns.
    pub earlier: BTreeMap<u16, u32>,
    #[serde(default)]
    pub lunch: Lunch,
    #[serde(default)]
    pub shares: Shares,
}

impl SchoolRecord {
    fn counts(&self) -> impl Iterator<Item = &Count> {
        self.margins.iter().chain(&self.cells)
    }

    pub fn has_students(&self) -> bool {
        self.counts().any(Count::has_students)
    }

    /// Whether it has students, or their counts are missing. A closed school's are zero or not
    /// applicable.
    pub fn may_have_students(&self) -> bool {
        if self.has_students() {
            return true;
        }
        match self.total {
            Some(total) => total > 0,
            None => self.counts().any(|count| count.students.is_none()),
        }
    }

    /// As the importer judges: one that starts at grade 4 and runs to 7 is a middle school.
    pub fn is_elementary(&self) -> bool {
        self.teaches_any(KINDERGARTEN..=3) || (self.teaches_any(4..=4) && !self.teaches_any(7..=12))
    }

    /// Whether it is an elementary school of the kind that has a zone.
    pub fn is_neighbourhood_school(&self) -> bool {
        self.is_elementary() && !self.is_charter && !self.is_virtual && !self.is_special
    }

    fn teaches_any(&self, grades: RangeInclusive<i8>) -> bool {
        self.counts()
            .any(|count| grades.contains(&count.grade) && count.has_students())
    }
}

/// One year's schools, in the order of their ids.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct SchoolTable {
    pub autumn: u16,
    pub schools: Vec<SchoolRecord>,
}

impl SchoolTable {
    pub fn new(autumn: u16, mut schools: Vec<SchoolRecord>) -> SchoolTable {
        schools.sort_by(|one, other| one.id.cmp(&other.id));
        schools.dedup_by(|one, other| one.id == other.id);
        SchoolTable { autumn, schools }
    }

    pub fn find(&self, id: &str) -> Option<&SchoolRecord> {
        let place = self
            .schools
            .binary_search_by(|school| school.id.as_str().cmp(id))
            .ok()?;
        Some(&self.schools[place])
    }
}

/// Counts by grade and race, by school id.
pub(super) type Cells = BTreeMap<String, Vec<Count>>;

/// Gives each school its cells.
pub(super) fn set_cells(schools: &mut [SchoolRecord], mut cells: Cells) {
    for school in schools {
        school.cells = cells.remove(&school.id).unwrap_or_default();
    }
}
