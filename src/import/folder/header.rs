//! Finding the header of a CSV file whose columns are known, and which a spreadsheet may have
//! saved with titles above it or another delimiter.

use crate::{
    district::Race,
    import::{
        cells::delimited,
        labels::{self, Subject},
        problems::CsvProblem,
    },
};
use csv::StringRecord;

/// How many rows are searched.
const MAX_TITLE_ROWS: usize = 20;

pub struct Header {
    pub delimiter: u8,
    /// How many rows stand above it, without the blank ones.
    pub title_rows: usize,
    /// In lower case, with underscores between words.
    pub names: Vec<String>,
}

impl Header {
    /// Fails unless the likeliest row has each of the required columns once.
    pub fn find(text: &str, required: &[&str]) -> Result<Header, CsvProblem> {
        let header = Header::with_most_of(text, required);

        let missing: Vec<String> = required
            .iter()
            .filter(|column| header.position(column).is_none())
            .map(|&column| column.into())
            .collect();
        if !missing.is_empty() {
            return Err(CsvProblem::MissingColumns(missing));
        }
        for &column in required {
            if header.names.iter().filter(|&name| name == column).count() > 1 {
                return Err(CsvProblem::RepeatedColumn(column.into()));
            }
        }
        Ok(header)
    }

    fn with_most_of(text: &str, required: &[&str]) -> Header {
        let mut best = Header {
            delimiter: b',',
            title_rows: 0,
            names: Vec::new(),
        };
        for delimiter in delimited::DELIMITERS {
            let rows = delimited::first_rows(text.as_bytes(), delimiter, MAX_TITLE_ROWS);
            for (title_rows, row) in rows.iter().enumerate() {
                let candidate = Header {
                    delimiter,
                    title_rows,
                    names: column_names(row),
                };
                if candidate.count_of(required) == required.len() {
                    return candidate;
                }
                if candidate.count_of(required) > best.count_of(required) {
                    best = candidate;
                }
            }
        }
        best
    }

    pub fn position(&self, column: &str) -> Option<usize> {
        self.names.iter().position(|name| name == column)
    }

    fn count_of(&self, columns: &[&str]) -> usize {
        columns
            .iter()
            .filter_map(|column| self.position(column))
            .count()
    }
}

/// In a table of grades, a race may be headed as agencies do, unless the folder's own name for it
/// stands there too.
fn column_names(row: &StringRecord) -> Vec<String> {
    let plain: Vec<String> = row.iter().map(plain_name).collect();
    let has = |column: &str| plain.iter().any(|name| name == column);

    let mut names = plain.clone();
    if has("grade") {
        for (name, cell) in names.iter_mut().zip(row) {
            if let Some(race) = whole_race(cell)
                && !has(race.column())
            {
                *name = race.column().into();
            }
        }
    }
    names
}

fn plain_name(cell: &str) -> String {
    cell.trim()
        .trim_matches('"')
        .to_lowercase()
        .replace([' ', '-', '\n'], "_")
}

/// The race that a header names, if it counts all its students, and not one grade or sex of them.
fn whole_race(header: &str) -> Option<Race> {
    let subject = labels::subject(header)?;
    let otherwise = Subject {
        race: None,
        ..subject
    };
    subject.race.filter(|_| otherwise == Subject::EVERYONE)
}
