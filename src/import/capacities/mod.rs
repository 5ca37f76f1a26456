//! A table of true capacities for the schools of a region that is already open.
//!
//! It needs only a column of ids or names and one of seats, so the columns are told by what they
//! hold as well as by their headers. Every row is either taken or accounted for.

mod account;
mod columns;
mod schools;

pub(crate) use account::{Capacities, CapacityError, RowFault, SkippedRow};

use super::{
    File, ImportError,
    cells::{NumberedRow, cell, filled_cells, grid::Grid, numbers::parse_count},
    files::{XLS_SIGNATURE, ZIP_SIGNATURE},
};
use crate::district::{MAX_COUNT, Region};
use columns::Table;
use schools::Directory;
use std::collections::BTreeMap;

/// `column` is the header of the seats, where the user has chosen among several.
pub(crate) fn read_capacities(
    file: &File,
    region: &Region,
    column: Option<&str>,
) -> Result<Capacities, CapacityError> {
    let directory = Directory::of(region);
    let tables = tables(file, &directory)?;
    if tables.is_empty() {
        return Err(CapacityError::NoSchools);
    }
    let offers = columns::offers(&tables);
    let chosen = columns::choose(&offers, column)?;

    let mut read = read_rows(chosen.table, chosen.column, &directory);
    read.column.clone_from(&chosen.label);
    read.columns = columns::labels(&offers, chosen.is_called_capacity);
    Ok(read)
}

/// The sheets that name any of the schools, or a text under the delimiter that suits it best.
fn tables(file: &File, directory: &Directory) -> Result<Vec<Table>, ImportError> {
    let start = file.start(XLS_SIGNATURE.len() as u64)?;
    let is_workbook = start == ZIP_SIGNATURE || start == XLS_SIGNATURE;
    let grids = if is_workbook {
        // Refuses a workbook that would unzip to more than can be held.
        file.contents()?;
        Grid::of_workbook(file)?
    } else {
        Grid::of_text(file)?
    };

    let mut tables = Vec::new();
    for grid in grids {
        let mut rows = Vec::new();
        grid.each_row(&mut |line, cells| {
            let cells = cells.clone();
            rows.push(NumberedRow { line, cells });
            Ok(())
        })?;
        tables.extend(Table::of(grid.sheet, rows, directory));
    }
    if !is_workbook {
        let best = tables.into_iter().rev().max_by_key(Table::promise);
        tables = best.into_iter().collect();
    }
    Ok(tables)
}

/// A row that gives a school's seats.
struct Claim<'a> {
    row: &'a NumberedRow,
    seats: u32,
}

fn read_rows(table: &Table, column: usize, directory: &Directory) -> Capacities {
    let mut read = Capacities {
        schools: directory.region.school_count(),
        ..Capacities::default()
    };
    let skip = |row: &NumberedRow, fault| SkippedRow {
        line: row.line,
        subject: subject(table, row),
        fault,
    };

    let mut claims: BTreeMap<usize, Vec<Claim>> = BTreeMap::new();
    for row in &table.rows {
        match read_row(table, row, column, directory) {
            Ok((school, seats)) => claims.entry(school).or_default().push(Claim { row, seats }),
            Err(RowFault::Blank) => read.blank += 1,
            Err(fault) => read.skipped.push(skip(row, fault)),
        }
    }

    for (school, claims) in claims {
        let seats = claims[0].seats;
        if claims.iter().all(|claim| claim.seats == seats) {
            let id = directory.region.school(school).id.clone();
            read.taken.push((id, seats));
            let line = claims[0].row.line;
            for claim in &claims[1..] {
                read.skipped
                    .push(skip(claim.row, RowFault::Repeats { line }));
            }
        } else {
            for Claim { row, seats } in claims {
                read.skipped.push(skip(row, RowFault::Disputed { seats }));
            }
        }
    }
    read.skipped.sort_by_key(|row| row.line);
    read
}

/// The row's school and its seats.
fn read_row(
    table: &Table,
    row: &NumberedRow,
    column: usize,
    directory: &Directory,
) -> Result<(usize, u32), RowFault> {
    let cells = &row.cells;
    let school = directory.find(cell(cells, table.ids), cell(cells, table.names))?;
    // An unquoted "1,204" would else be read as 1.
    if columns::width(cells) > table.width {
        return Err(RowFault::TooManyCells);
    }
    let text = cell(cells, column);
    if text.is_empty() {
        return Err(RowFault::Blank);
    }
    match parse_count(text, MAX_COUNT) {
        Ok(0) => Err(RowFault::Zero),
        Ok(seats) => Ok((school, seats)),
        Err(problem) => Err(RowFault::BadNumber(text.into(), problem)),
    }
}

/// What its user knows a row by.
fn subject(table: &Table, row: &NumberedRow) -> String {
    const MOST_LETTERS: usize = 80;

    let keys = [table.names, table.ids].map(|column| cell(&row.cells, column));
    let mut texts = keys.into_iter().chain(filled_cells(&row.cells));
    let text = texts.find(|text| !text.is_empty()).unwrap_or_default();
    text.chars().take(MOST_LETTERS).collect()
}
