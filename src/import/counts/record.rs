//! What a table says of each school.

use super::{
    extras::source::{Entry, Habits, Sources},
    facts::Counts,
    terms::Terms,
};
use crate::{
    district::Span,
    import::{ImportError, labels::names::id_key, remedy::Remedy},
};
use geo::Point;
use index_vec::IndexVec;

/// The most different capacities that are kept for one school and year.
const MOST_RIVALS: usize = 8;

index_vec::define_index_type! {
    /// A table's place among those that were given.
    pub struct TableIndex = usize;
}

index_vec::define_index_type! {
    /// A record's place in its table.
    pub struct RecordIndex = usize;
}

pub type Tables = IndexVec<TableIndex, Table>;

/// All the rows of one school in one table.
#[derive(Debug, Default)]
pub struct Record {
    /// One for each of the table's id columns.
    pub ids: Vec<String>,
    pub name: String,
    pub district: StatedDistrict,
    /// In a table with federal ids; empty for a school that has none.
    pub federal_district: Option<Box<str>>,
    pub capacities: Box<[Capacity]>,
    pub point: Option<Point>,
    pub span: Option<Span>,
    pub has_unread_point: bool,
    pub is_charter: bool,
    pub is_magnet: bool,
    pub is_virtual: bool,
    pub years: Vec<YearCounts>,
    /// Its cells of named groups and costs.
    pub extras: Vec<Entry>,
    /// The first fault that is not one year's. It stops the import only if the school has a zone.
    pub fault: Option<Box<ImportError>>,
    /// The year of the row that its name, point and flags are from.
    pub described: Option<u16>,
}

/// A school's district as a table writes it. What the table lacks is empty.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StatedDistrict {
    pub id: String,
    pub name: String,
}

impl StatedDistrict {
    /// Whether this is its id or its name.
    pub fn is_called(&self, text: &str) -> bool {
        let key = id_key(text);
        id_key(&self.id) == key || id_key(&self.name) == key
    }
}

#[derive(Debug)]
pub struct YearCounts {
    /// The autumn of the school year, if it is known.
    pub year: Option<u16>,
    pub counts: Counts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capacity {
    pub year: Option<u16>,
    pub seats: u32,
}

pub struct Table {
    pub name: String,
    pub id_columns: Vec<String>,
    pub records: IndexVec<RecordIndex, Record>,
    pub terms: Terms,
    /// Its columns and codes that give named groups and costs.
    pub extras: Sources,
    pub habits: Habits,
    /// Whether it gives nothing else, so that it must not change or stop an import.
    pub has_only_extras: bool,
    /// The most that a suppressed cell is likely to hide.
    pub likely_bound: u32,
    pub dash_is_zero: bool,
    /// A dash that was taken for 0, though a note in the table says that it hides a count.
    pub disputed_dash: Option<&'static str>,
    /// What to do about two rows that say different things of one school.
    pub remedy_for_rivals: Remedy,
    /// Whether it only describes schools, and gives no year's students.
    pub is_directory: bool,
    /// Whether its first id is the federal one.
    pub is_federal: bool,
}

impl Record {
    pub fn label(&self) -> &str {
        if self.name.is_empty() {
            self.ids.first().map_or("", |id| id)
        } else {
            &self.name
        }
    }

    /// How a user names it in an answer: by id, or else by name.
    pub fn handle(&self) -> &str {
        match self.ids.first() {
            Some(id) if !id.is_empty() => id,
            _ => &self.name,
        }
    }

    pub fn counts(&self, year: Option<u16>) -> Option<&Counts> {
        let own = self.years.iter().find(|own| own.year == year)?;
        Some(&own.counts)
    }

    pub fn counts_mut(&mut self, year: Option<u16>) -> &mut Counts {
        if let Some(place) = self.years.iter().position(|own| own.year == year) {
            return &mut self.years[place].counts;
        }

        // Most schools have one year, and a vector would make room for four.
        self.years.reserve_exact(1);
        let place = self.years.len();
        self.years.push(YearCounts {
            year,
            counts: Counts::default(),
        });
        &mut self.years[place].counts
    }

    pub fn add_capacity(&mut self, new: Capacity) {
        let rivals = self
            .capacities
            .iter()
            .filter(|known| known.year == new.year);
        if !self.capacities.contains(&new) && rivals.count() < MOST_RIVALS {
            self.capacities = [&self.capacities[..], &[new]].concat().into();
        }
    }
}

impl Table {
    /// Those of every school and year.
    pub fn counts(&self) -> impl Iterator<Item = &Counts> {
        let years = self.records.iter().flat_map(|record| &record.years);
        years.map(|year| &year.counts)
    }

    pub fn counts_mut(&mut self) -> impl Iterator<Item = &mut Counts> {
        let years = self.records.iter_mut().flat_map(|record| &mut record.years);
        years.map(|year| &mut year.counts)
    }
}
