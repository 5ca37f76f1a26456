//! A CSV file whose columns are found by name, and whose faults are named by row.

use super::{header::Header, layout::FORMULA_STARTS};
use crate::{
    district::{Grade, MAX_COUNT, Race},
    import::{
        ImportError,
        cells::{self, NumberedRow, delimited, numbers, text},
        dialects,
        labels::{Level, Sex, Subject, names},
        problems::{CsvProblem, FolderWarning, NumberProblem, Place, Problem},
    },
};
use csv::StringRecord;
use geo::Point;
use std::path::Path;

/// A note below a table may hold a few commas, and so seem to have several cells.
const MAX_CELLS_OF_PROSE: usize = 3;

pub struct Table {
    /// Its path, as errors show it.
    file: String,
    header: Header,
    /// Without titles, header and footers.
    rows: Vec<NumberedRow>,
}

impl Table {
    /// Reads a file that must have these columns, the first of which holds its rows' ids.
    pub fn read(
        path: &Path,
        columns: &[&str],
        warnings: &mut Vec<FolderWarning>,
    ) -> Result<Table, ImportError> {
        Table::read_optional(path, columns, warnings)?
            .ok_or_else(|| ImportError::new(Place::path(path), CsvProblem::MissingFile))
    }

    /// The same, but `None` if there is no such file.
    pub fn read_optional(
        path: &Path,
        columns: &[&str],
        warnings: &mut Vec<FolderWarning>,
    ) -> Result<Option<Table>, ImportError> {
        let Some(text) = text::read_optional(path, warnings)? else {
            return Ok(None);
        };
        Table::parse(path, &text, columns).map(Some)
    }

    /// The same for a text that is at hand. `path` is for errors.
    pub fn parse(path: &Path, text: &str, columns: &[&str]) -> Result<Table, ImportError> {
        let header = Header::find(text, columns)
            .map_err(|problem| ImportError::new(Place::path(path), problem))?;

        let file = path.display().to_string();
        let mut rows = Vec::new();
        let mut keep = |line: u64, cells: &StringRecord| {
            let cells = cells.clone();
            rows.push(NumberedRow { line, cells });
            Ok(())
        };
        // The text is already decoded, so no first bytes need tell its encoding.
        delimited::read(
            &mut text.as_bytes(),
            &[],
            header.delimiter,
            &file,
            &mut keep,
        )?;

        rows.drain(..rows.len().min(header.title_rows + 1));
        let id_column = header.position(columns[0]).unwrap_or(0);
        while let Some(last) = rows.last()
            && is_footer(&last.cells, id_column, columns.len())
        {
            rows.pop();
        }

        let table = Table { file, header, rows };
        for row in table.rows() {
            row.check_width()?;
        }
        Ok(table)
    }

    pub fn has(&self, column: &str) -> bool {
        self.header.position(column).is_some()
    }

    /// The names of its columns, in lower case and with underscores between words. A column without
    /// a head has an empty one.
    pub fn columns(&self) -> &[String] {
        &self.header.names
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.iter().map(|row| Row {
            table: self,
            line: row.line,
            cells: &row.cells,
        })
    }
}

/// A footer is a line of prose, or a total. A row that was cut off after its id is neither, and
/// must be reported. The row is not blank.
fn is_footer(row: &StringRecord, id_column: usize, required_columns: usize) -> bool {
    let filled: Vec<&str> = cells::filled_cells(row).collect();
    let first = filled[0];
    let is_prose = first.contains([' ', ':'])
        && filled.len() <= MAX_CELLS_OF_PROSE
        && filled.len() < required_columns
        && filled.iter().all(|cell| cell.parse::<f64>().is_err());

    let id = row.get(id_column).unwrap_or_default().trim();
    let is_total = names::is_total(first) && (id.is_empty() || id == first);
    is_prose || is_total
}

pub struct Row<'a> {
    table: &'a Table,
    line: u64,
    cells: &'a StringRecord,
}

impl<'a> Row<'a> {
    /// The cell, or nothing if the table has no such column.
    pub fn cell(&self, column: &str) -> &'a str {
        let index = self.table.header.position(column);
        let cell = index.and_then(|index| self.cells.get(index));
        let cell = cell.unwrap_or_default().trim();
        match cell.strip_prefix('\'') {
            Some(name) if name.starts_with(FORMULA_STARTS) => name,
            _ => cells::unwrapped(cell),
        }
    }

    /// A cell that must not be empty.
    pub fn text(&self, column: &str) -> Result<&'a str, ImportError> {
        let cell = self.cell(column);
        if cell.is_empty() {
            let column = column.into();
            return Err(self.error(CsvProblem::EmptyCell { column }));
        }
        Ok(cell)
    }

    pub fn id(&self, column: &str) -> Result<&'a str, ImportError> {
        let id = self.text(column)?;
        if let Err(rounded) = names::check_unrounded(id) {
            let column = column.into();
            return Err(self.error(CsvProblem::RoundedId { column, rounded }));
        }
        Ok(id)
    }

    /// In any of the words that agencies use.
    pub fn grade(&self, column: &str) -> Result<Grade, ImportError> {
        let text = self.text(column)?;
        if let Ok(grade) = text.parse() {
            return Ok(grade);
        }
        match dialects::subject(text) {
            Some(Subject {
                level: Level::Grade(grade),
                race: None,
                sex: Sex::All,
                is_percent: false,
                ..
            }) => Ok(grade),
            _ => Err(self.error(CsvProblem::NotAGrade { cell: text.into() })),
        }
    }

    pub fn count(&self, column: &str) -> Result<u32, ImportError> {
        self.number(column, |cell| numbers::parse_count(cell, MAX_COUNT))
    }

    /// The counts in the eight race columns.
    pub fn races(&self, limit: u32) -> Result<[u32; 8], ImportError> {
        let mut students = [0; 8];
        for race in Race::ALL {
            students[race as usize] =
                self.number(race.column(), |cell| numbers::parse_count(cell, limit))?;
        }
        Ok(students)
    }

    /// A number from 0 that may have a fraction.
    pub fn amount(&self, column: &str, limit: f64) -> Result<f64, ImportError> {
        self.number(column, |cell| numbers::parse_amount(cell, limit))
    }

    /// A sum of money, to the nearest dollar. `None` if the cell is empty.
    pub fn dollars(&self, column: &str) -> Result<Option<u32>, ImportError> {
        if self.cell(column).is_empty() {
            return Ok(None);
        }
        self.number(column, numbers::parse_dollars).map(Some)
    }

    /// People in a block.
    pub fn people(&self, column: &str) -> Result<f64, ImportError> {
        self.number(column, |cell| numbers::parse_people(cell, self.cell("lat")))
    }

    /// A number within a limit on either side of 0, too small to have thousands.
    pub fn signed(&self, column: &str, limit: f64) -> Result<f64, ImportError> {
        self.number(column, |cell| numbers::parse_signed(cell, limit))
    }

    /// From `lat` and `lon`. `None` if both are empty.
    pub fn point(&self) -> Result<Option<Point>, ImportError> {
        if self.cell("lat").is_empty() && self.cell("lon").is_empty() {
            return Ok(None);
        }
        let longitude = self.signed("lon", 180.0)?;
        let latitude = self.signed("lat", 90.0)?;
        Ok(Some(Point::new(longitude, latitude)))
    }

    fn number<T>(
        &self,
        column: &str,
        parse: impl Fn(&str) -> Result<T, NumberProblem>,
    ) -> Result<T, ImportError> {
        let cell = self.text(column)?;
        parse(cell).map_err(|problem| {
            self.error(CsvProblem::NotANumber {
                column: column.into(),
                cell: cell.into(),
                problem,
            })
        })
    }

    /// A problem with this row.
    pub fn error(&self, problem: impl Into<Problem>) -> ImportError {
        let file = self.table.file.clone();
        let line = self.line;
        let place = match self.cell("school_id") {
            "" => Place::Row { file, line },
            id => Place::SchoolRow {
                file,
                line,
                school: id.into(),
            },
        };
        ImportError::new(place, problem)
    }

    /// A stray delimiter would shift every later cell into the wrong column.
    fn check_width(&self) -> Result<(), ImportError> {
        let names = &self.table.header.names;
        let mut beyond_header = self.cells.iter().skip(names.len());
        if beyond_header.all(|cell| cell.trim().is_empty()) {
            return Ok(());
        }
        let last_named = names.iter().rposition(|name| !name.is_empty());
        Err(self.error(CsvProblem::RowTooWide {
            cells: self.cells.len(),
            columns: last_named.map_or(0, |last| last + 1),
        }))
    }
}
