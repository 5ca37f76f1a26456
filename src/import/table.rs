//! A CSV file whose columns are found by name, and whose faults are named by row.

use super::{ImportError, text};
use crate::district::MAX_COUNT;
use csv::StringRecord;
use std::{
    fmt::Display,
    path::{Path, PathBuf},
};

/// How many rows of titles may stand above the header.
const MAX_TITLE_ROWS: usize = 20;

pub(super) struct Table {
    path: PathBuf,
    header: Vec<String>,
    records: Vec<(usize, StringRecord)>,
}

impl Table {
    pub fn read(path: &Path, columns: &[&str], warnings: &mut Vec<String>) -> Result<Table, ImportError> {
        Table::read_optional(path, columns, warnings)?
            .ok_or_else(|| ImportError::in_file(path, "the file is missing"))
    }

    pub fn read_optional(
        path: &Path,
        columns: &[&str],
        warnings: &mut Vec<String>,
    ) -> Result<Option<Table>, ImportError> {
        let Some(text) = text::read_optional(path, warnings)? else { return Ok(None) };
        let (delimiter, titles, header) = find_header(&text, columns);
        let missing: Vec<&str> =
            columns.iter().copied().filter(|&name| !header.iter().any(|h| h == name)).collect();
        if !missing.is_empty() {
            return Err(ImportError::in_file(path, format!("there is no column {}", missing.join(", "))));
        }
        if let Some(name) = columns.iter().find(|&name| header.iter().filter(|&h| h == name).count() > 1) {
            return Err(ImportError::in_file(path, format!("the column {name} stands twice")));
        }
        let table = Table {
            path: path.into(),
            header,
            records: records(&text, delimiter).skip(titles + 1).collect(),
        };
        table.rows().try_for_each(|row| row.check_width())?;
        Ok(Some(table))
    }

    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.records.iter().map(|(line, record)| Row { table: self, line: *line, record })
    }
}

/// The rows that are not blank, each with the line on which it starts.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, StringRecord)> {
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    // Valid text in rows of any length cannot fail to parse.
    reader.into_records().flatten().filter(|record| record.iter().any(|cell| !cell.is_empty())).map(
        |record| {
            let (line, byte) =
                record.position().map_or((0, 0), |at| (at.line() as usize, at.byte() as usize));
            // The reader places a row before the empty lines that it skipped.
            let skipped = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
            (line + skipped, record)
        },
    )
}

/// The delimiter and row that show the most of the wanted columns, and that row's names.
fn find_header(text: &str, columns: &[&str]) -> (u8, usize, Vec<String>) {
    let mut best = (0, (b',', 0, Vec::new()));
    for delimiter in *b",;\t|" {
        for (row, (_, record)) in records(text, delimiter).take(MAX_TITLE_ROWS).enumerate() {
            let names: Vec<String> = record.iter().map(column_name).collect();
            let found = columns.iter().filter(|&column| names.iter().any(|name| name == column)).count();
            if found > best.0 {
                best = (found, (delimiter, row, names));
            }
        }
    }
    best.1
}

fn column_name(cell: &str) -> String {
    cell.trim_matches('"').to_lowercase().replace([' ', '-', '\n'], "_")
}

pub(super) struct Row<'a> {
    table: &'a Table,
    line: usize,
    record: &'a StringRecord,
}

impl<'a> Row<'a> {
    /// The cell, or nothing if the table has no such column.
    pub fn cell(&self, column: &str) -> &'a str {
        let index = self.table.header.iter().position(|name| name == column);
        index.and_then(|index| self.record.get(index)).unwrap_or_default()
    }

    pub fn text(&self, column: &str) -> Result<&'a str, ImportError> {
        Some(self.cell(column))
            .filter(|cell| !cell.is_empty())
            .ok_or_else(|| self.error(format!("{column} is empty")))
    }

    pub fn id(&self, column: &str) -> Result<&'a str, ImportError> {
        let id = self.text(column)?;
        if id.to_ascii_uppercase().contains("E+") && id.parse::<f64>().is_ok() {
            return Err(
                self.error(format!("{column} {id} was rounded by a spreadsheet; save the column as text"))
            );
        }
        Ok(id)
    }

    pub fn count(&self, column: &str) -> Result<u32, ImportError> {
        let cell = self.text(column)?;
        parse_count(cell).map_err(|problem| self.error(format!("{column} is \"{cell}\", {problem}")))
    }

    pub fn error(&self, problem: impl Display) -> ImportError {
        let place = match self.cell("school_id") {
            "" => format!("row {}", self.line),
            id => format!("row {}, school {id}", self.line),
        };
        ImportError::at(&self.table.path, place, problem)
    }

    /// A stray delimiter would shift every later cell into the wrong column.
    fn check_width(&self) -> Result<(), ImportError> {
        let named = self.table.header.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        if self.record.iter().skip(self.table.header.len().max(named)).all(str::is_empty) {
            return Ok(());
        }
        Err(self.error(format!(
            "it has {} cells but the header has {named}; put quotes around a cell that holds a comma",
            self.record.len()
        )))
    }
}

fn parse_count(cell: &str) -> Result<u32, String> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if cell.strip_prefix(['-', '−']).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
        return Err("but a count cannot be negative".into());
    }
    // Three zeros are not among these: "1.000" is a thousand in much of the world.
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|end| cell.strip_suffix(end)).unwrap_or(cell);
    let groups: Vec<&str> = whole.split([',', ' ', '\u{a0}', '\u{202f}']).collect();
    let grouped_in_threes =
        groups.len() == 1 || (groups[0].len() <= 3 && groups[1..].iter().all(|g| g.len() == 3));
    if !grouped_in_threes || !groups.iter().all(|group| is_digits(group)) {
        return Err("which is not a whole number".into());
    }
    let count = groups.concat().parse().ok().filter(|&count| count <= MAX_COUNT);
    count.ok_or_else(|| format!("which is above the limit of {MAX_COUNT}"))
}

#[cfg(test)]
mod tests {
    use super::parse_count;

    #[test]
    fn counts_are_read_as_people_write_them_and_never_guessed() {
        for (cell, count) in [("0", 0), ("1,204", 1204), ("1 204", 1204), ("12.0", 12), ("007", 7)] {
            assert_eq!(parse_count(cell), Ok(count));
        }
        for cell in ["-1", "1.5", "1.000", "1,5", "<10", "*", "NaN", "1e3", "100001", "99999999999"] {
            assert!(parse_count(cell).is_err(), "{cell}");
        }
    }
}
