//! A table's header, the columns that say which school a row is of, and that of its seats.

use super::{account::CapacityError, schools::Directory};
use crate::{
    district::MAX_COUNT,
    import::{
        cells::{NumberedRow, cell, filled_cells, grid::SAMPLE_ROWS, numbers::parse_count},
        labels::Role,
    },
};
use csv::StringRecord;
use std::collections::BTreeMap;

/// A table that names some of the region's schools.
pub struct Table {
    sheet: Option<String>,
    /// Empty if it has none.
    header: StringRecord,
    /// Those below the header.
    pub rows: Vec<NumberedRow>,
    /// How many cells a row should have.
    pub width: usize,
    pub ids: Option<usize>,
    pub names: Option<usize>,
}

impl Table {
    pub fn of(
        sheet: Option<String>,
        mut rows: Vec<NumberedRow>,
        directory: &Directory,
    ) -> Option<Table> {
        let header = take_header(&mut rows, directory);
        let mut table = Table {
            sheet,
            width: match header.len() {
                0 => usual_width(&rows),
                width => width,
            },
            header,
            rows,
            ids: None,
            names: None,
        };
        table.names = table.column_of_names(directory);
        table.ids = table.column_of_ids(directory);
        (table.names.is_some() || table.ids.is_some()).then_some(table)
    }

    /// Ranks the ways to read one text.
    pub fn promise(&self) -> (bool, usize) {
        (!self.columns_of_seats().is_empty(), self.width)
    }

    fn role(&self, column: usize) -> Role {
        Role::of(cell(&self.header, column))
    }

    /// The first column with the highest score, if that is above 0. Of those with a header, only
    /// one that could stand over ids or names counts.
    fn best_key(&self, score: &dyn Fn(&StringRecord, usize) -> i64) -> Option<usize> {
        let mut best = None;
        let mut best_score = 0;
        for column in 0..self.width {
            if matches!(self.role(column), Role::Id | Role::Name | Role::Ignored) {
                let total = self.rows.iter().map(|row| score(&row.cells, column)).sum();
                if total > best_score {
                    best = Some(column);
                    best_score = total;
                }
            }
        }
        best
    }

    fn column_of_names(&self, directory: &Directory) -> Option<usize> {
        let is_name = |row: &StringRecord, column: usize| {
            i64::from(!directory.with_name(cell(row, column)).is_empty())
        };
        let by_header = || (0..self.width).find(|&column| self.role(column) == Role::Name);
        self.best_key(&is_name).or_else(by_header)
    }

    /// Seats, or another agency's ids, may equal ours by chance. The names then disagree.
    fn column_of_ids(&self, directory: &Directory) -> Option<usize> {
        self.best_key(&|row, column| {
            let by_id = directory.with_id(cell(row, column));
            let by_name = directory.with_name(cell(row, self.names));
            match by_id.first() {
                None => 0,
                Some(school) if by_name.is_empty() || by_name.contains(school) => 1,
                Some(_) => -1,
            }
        })
    }

    /// Those that are called a capacity, and those that hold mostly whole numbers.
    fn columns_of_seats(&self) -> Vec<usize> {
        let holds_numbers = |column: usize| {
            let cells = self.rows.iter().map(|row| cell(&row.cells, column));
            let filled: Vec<&str> = cells.filter(|text| !text.is_empty()).collect();
            let is_number = |text: &&&str| parse_count(text, MAX_COUNT).is_ok();
            let numbers = filled.iter().filter(is_number).count();
            numbers > 0 && 2 * numbers >= filled.len()
        };
        let could_hold_seats = |&column: &usize| {
            let is_key = [self.ids, self.names].contains(&Some(column));
            !is_key && (self.role(column) == Role::Capacity || holds_numbers(column))
        };
        (0..self.width).filter(could_hold_seats).collect()
    }
}

/// Removes the header and any titles above it. It is the row that is most like one, before any
/// names a school.
fn take_header(rows: &mut Vec<NumberedRow>, directory: &Directory) -> StringRecord {
    let is_school =
        |text: &str| !directory.with_name(text).is_empty() || !directory.with_id(text).is_empty();
    let is_number = |text: &str| parse_count(text, MAX_COUNT).is_ok();

    let mut header = None;
    let mut best_score = 0;
    for (place, row) in rows.iter().enumerate().take(SAMPLE_ROWS) {
        let cells = || filled_cells(&row.cells);
        let is_title = cells().count() < 2;
        if is_title {
            continue;
        }
        if cells().any(is_school) {
            break;
        }
        let has = |role: Role| cells().any(|text| Role::of(text) == role);
        let names_schools = has(Role::Id) || has(Role::Name);
        // A school that the region lacks may have a name that reads as a header.
        let has_numbers = cells().any(is_number);
        let score = 2 * u8::from(has(Role::Capacity)) + u8::from(names_schools && !has_numbers);
        if score > best_score {
            header = Some(place);
            best_score = score;
        }
    }
    let header = header.and_then(|place| rows.drain(..=place).next_back());
    header.map(|row| row.cells).unwrap_or_default()
}

/// A row's cells, less the empty ones at its end.
pub fn width(row: &StringRecord) -> usize {
    let last = (0..row.len()).rfind(|&column| !cell(row, column).is_empty());
    last.map_or(0, |column| column + 1)
}

/// The commonest number of cells, which stands in for a header's. Rows of one cell have no say.
fn usual_width(rows: &[NumberedRow]) -> usize {
    let mut tally: BTreeMap<usize, usize> = BTreeMap::new();
    for row in rows.iter().filter(|row| row.cells.len() > 1) {
        *tally.entry(row.cells.len()).or_default() += 1;
    }
    let commonest = tally.into_iter().rev().max_by_key(|&(_, rows)| rows);
    commonest.map_or(1, |(width, _)| width)
}

/// A column that could hold the seats.
pub struct Offer<'a> {
    pub table: &'a Table,
    pub column: usize,
    /// Its header, with its place or its sheet where that is needed to tell it from others.
    pub label: String,
    pub is_called_capacity: bool,
}

impl Offer<'_> {
    /// Words in its first row may be a header that was not recognised, such as "Teachers".
    fn has_no_header(&self) -> bool {
        let first = self.table.rows.first();
        let starts_with_words =
            first.is_some_and(|row| cell(&row.cells, self.column).starts_with(char::is_alphabetic));
        self.table.header.is_empty() && !starts_with_words
    }
}

pub fn offers(tables: &[Table]) -> Vec<Offer<'_>> {
    let mut offers = Vec::new();
    for table in tables {
        for column in table.columns_of_seats() {
            let header = cell(&table.header, column);
            let namesakes = filled_cells(&table.header).filter(|own| *own == header);
            let mut label = match namesakes.count() {
                _ if header.is_empty() => format!("column {}", column + 1),
                0 | 1 => header.split_whitespace().collect::<Vec<_>>().join(" "),
                _ => format!("{header}#{}", column + 1),
            };
            if let Some(sheet) = table.sheet.as_ref().filter(|_| tables.len() > 1) {
                label = format!("{sheet}: {label}");
            }
            offers.push(Offer {
                table,
                column,
                label,
                is_called_capacity: table.role(column) == Role::Capacity,
            });
        }
    }
    offers
}

/// The labels of the offers that are called a capacity, or else of all.
pub fn labels(offers: &[Offer], only_capacities: bool) -> Vec<String> {
    let wanted = offers
        .iter()
        .filter(|offer| offer.is_called_capacity || !only_capacities);
    wanted.map(|offer| offer.label.clone()).collect()
}

/// As in an import, a column that is called just "Capacity" goes before other capacities.
pub fn choose<'a>(
    offers: &'a [Offer<'a>],
    asked: Option<&str>,
) -> Result<&'a Offer<'a>, CapacityError> {
    if offers.is_empty() {
        return Err(CapacityError::NoSeats);
    }
    let only = |is_wanted: &dyn Fn(&Offer) -> bool| {
        let mut wanted = offers.iter().filter(|offer| is_wanted(offer));
        wanted.next().filter(|_| wanted.next().is_none())
    };
    if let Some(asked) = asked {
        let found = only(&|offer| offer.label.eq_ignore_ascii_case(asked.trim()));
        return found.ok_or_else(|| CapacityError::NoSuchColumn {
            asked: asked.into(),
            columns: labels(offers, false),
        });
    }

    let header = |offer: &Offer| cell(&offer.table.header, offer.column).to_lowercase();
    let any_is_called_capacity = offers.iter().any(|offer| offer.is_called_capacity);
    only(&|offer| offer.is_called_capacity)
        .or_else(|| only(&|offer| header(offer) == "capacity"))
        // A lone column that is called something else, such as "Enrollment", is asked about.
        .or_else(|| only(&|_| true).filter(|offer| offer.has_no_header()))
        .ok_or_else(|| CapacityError::WhichColumn(labels(offers, any_is_called_capacity)))
}
