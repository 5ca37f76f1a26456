//! What a table says of each school.

use super::facts::Counts;
use crate::{district::Span, import::ImportError};
use geo::Point;

#[derive(Debug, Default)]
pub struct Record {
    /// One for each of the table's id columns.
    pub ids: Vec<String>,
    pub name: String,
    /// The district's id and name, as far as the table has them.
    pub district: [String; 2],
    /// In a table with federal ids; empty for a school that has none.
    pub federal_district: Option<Box<str>>,
    pub capacity: Option<u32>,
    pub point: Option<Point>,
    pub span: Option<Span>,
    pub has_unread_point: bool,
    pub is_charter: bool,
    pub is_magnet: bool,
    pub is_virtual: bool,
    pub years: Vec<(Option<u16>, Counts)>,
    /// The first cell that could not be read. It stops the import only if the school has a zone.
    pub fault: Option<Box<ImportError>>,
    /// The year of the row that its name, point and flags are from.
    pub described: Option<u16>,
}

pub struct Table {
    pub name: String,
    pub id_columns: Vec<String>,
    pub records: Vec<Record>,
    pub is_directory: bool,
    pub is_federal: bool,
}

impl Record {
    pub fn label(&self) -> &str {
        if self.name.is_empty() { self.ids.first().map_or("", |id| id) } else { &self.name }
    }

    pub fn counts(&self, year: Option<u16>) -> Option<&Counts> {
        self.years.iter().find(|(own, _)| *own == year).map(|(_, counts)| counts)
    }
}
