//! Rows of cells from CSV, TSV and workbooks. Text is streamed, so its size does not matter.

use super::text;
use crate::import::{File, ImportError};
use calamine::{Data, Reader, Sheets};
use csv::StringRecord;
use std::io::{Cursor, Read};

/// Enough rows to find the header, and to see what each column holds.
pub const SAMPLE_ROWS: usize = 400;
const SAMPLE_BYTES: u64 = 1 << 20;
const MAX_LINE_BYTES: usize = 16 << 20;
const MAX_SHEET_CELLS: u64 = 50_000_000;

pub type Visit<'a> = &'a mut dyn FnMut(u64, &StringRecord) -> Result<(), ImportError>;

/// One table, or one way to read a text as a table.
pub struct Grid {
    pub name: String,
    /// The first rows that are not blank.
    pub sample: Vec<StringRecord>,
    rows: Rows,
}

enum Rows {
    Text(File, u8),
    Held(Vec<(u64, StringRecord)>),
}

impl Grid {
    pub fn held(name: String, rows: impl Iterator<Item = (u64, StringRecord)>) -> Grid {
        let rows = Vec::from_iter(rows.filter(|(_, row)| !is_blank(row)));
        Grid {
            name,
            sample: rows.iter().take(SAMPLE_ROWS).map(|(_, row)| row.clone()).collect(),
            rows: Rows::Held(rows),
        }
    }

    /// A text read with each likely delimiter.
    pub fn of_text(file: &File) -> Result<Vec<Grid>, ImportError> {
        let start = file.start(SAMPLE_BYTES)?;
        let grid = |delimiter: u8| {
            let mut sample = Vec::new();
            // The sample may end within a character, which the whole text does not.
            let _ = read_text(&mut &start[..], &start, delimiter, file, &mut |_, row| {
                sample.extend((sample.len() < SAMPLE_ROWS).then(|| row.clone()));
                Ok(())
            });
            Grid { name: file.short_name().into(), sample, rows: Rows::Text(file.clone(), delimiter) }
        };
        Ok(b",\t;|".map(grid).into())
    }

    pub fn of_workbook(file: &File) -> Result<Vec<Grid>, ImportError> {
        let unreadable = |error: &dyn std::fmt::Display| {
            file.fault(format!("the workbook is damaged, or locked with a password ({error})"))
        };
        let bytes = file.bytes()?;
        let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(&bytes[..]))
            .map_err(|error| unreadable(&error))?;
        let mut grids = Vec::new();
        for sheet in book.sheet_names() {
            // A sheet is laid out in full, so two cells far apart could ask for all memory.
            if let Sheets::Xlsx(book) = &mut book
                && let Ok(mut cells) = book.worksheet_cells_reader(&sheet)
            {
                let mut corner = (0, 0);
                while let Some(cell) = cells.next_cell().map_err(|error| unreadable(&error))? {
                    if *cell.get_value() != calamine::DataRef::Empty {
                        corner = (corner.0.max(cell.get_position().0), corner.1.max(cell.get_position().1));
                    }
                }
                if (u64::from(corner.0) + 1) * (u64::from(corner.1) + 1) > MAX_SHEET_CELLS {
                    return Err(file.fault(format!("the sheet {sheet} spans more than the limit of {MAX_SHEET_CELLS} cells; save it as CSV")));
                }
            }
            let range = book.worksheet_range(&sheet).map_err(|error| unreadable(&error))?;
            let first = u64::from(range.start().map_or(0, |(row, _)| row)) + 1;
            let rows = (first..)
                .zip(range.rows())
                .map(|(line, cells)| (line, cells.iter().map(cell_text).collect()));
            grids.push(Grid::held(format!("{}, sheet {sheet}", file.short_name()), rows));
        }
        Ok(grids)
    }

    /// Visits every row that is not blank, with its line.
    pub fn each_row(&self, visit: Visit) -> Result<(), ImportError> {
        match &self.rows {
            Rows::Held(rows) => rows.iter().try_for_each(|(line, row)| visit(*line, row)),
            Rows::Text(file, delimiter) => {
                let start = file.start(4)?;
                file.stream(|reader| read_text(reader, &start, *delimiter, file, visit))
            }
        }
    }
}

fn cell_text(cell: &Data) -> String {
    match cell {
        // A spreadsheet takes "3-5" for a date, and its serial number would pass for a count.
        Data::DateTime(_) => "(a date)".into(),
        other => other.to_string(),
    }
}

fn is_blank(row: &StringRecord) -> bool {
    row.iter().all(|cell| cell.trim().is_empty())
}

fn read_text(
    reader: &mut dyn Read,
    start: &[u8],
    delimiter: u8,
    file: &File,
    visit: Visit,
) -> Result<(), ImportError> {
    let wide = Some(text::unmarked_encoding(&start[..start.len().min(2)]))
        .filter(|encoding| !encoding.is_ascii_compatible());
    let decoded = encoding_rs_io::DecodeReaderBytesBuilder::new()
        .encoding(wide)
        .bom_override(true)
        .utf8_passthru(true)
        .strip_bom(true)
        .build(reader);
    let since_row = std::cell::Cell::new(0);
    let lines = Lines { text: decoded, since_row: &since_row, after_cr: false };
    let mut rows = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .buffer_capacity(1 << 16)
        .from_reader(lines);
    let mut bytes = csv::ByteRecord::new();
    while rows.read_byte_record(&mut bytes).map_err(|error| file.fault(error))? {
        since_row.set(0);
        // The reader places a row before the empty lines that it skipped, so count back from its end.
        let breaks = bytes.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
        let line =
            bytes.position().map_or(0, |at| at.line()).max(rows.position().line().saturating_sub(1 + breaks));
        // Row by row, since the national files have their first Windows-1252 byte far in.
        let row = StringRecord::from_byte_record(bytes).unwrap_or_else(|error| {
            error
                .into_byte_record()
                .iter()
                .map(|cell| {
                    text::unmarked_encoding(cell)
                        .output_encoding()
                        .decode_without_bom_handling(cell)
                        .0
                        .into_owned()
                })
                .collect()
        });
        if !is_blank(&row) {
            visit(line, &row)?;
        }
        bytes = row.into_byte_record();
    }
    Ok(())
}

/// Makes every line end an LF, so that rows are numbered alike, and refuses an endless row.
struct Lines<'a, R> {
    text: R,
    since_row: &'a std::cell::Cell<usize>,
    after_cr: bool,
}

impl<R: Read> Read for Lines<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        loop {
            let (read, mut kept) = (self.text.read(buffer)?, 0);
            for at in 0..read {
                let byte = buffer[at];
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += usize::from(!(std::mem::replace(&mut self.after_cr, byte == b'\r') && byte == b'\n'));
            }
            self.since_row.set(self.since_row.get() + read);
            if self.since_row.get() > MAX_LINE_BYTES {
                return Err(std::io::Error::other(
                    "a row is longer than the limit of 16 MB; is a quotation mark left open?",
                ));
            }
            if kept > 0 || read == 0 {
                return Ok(kept);
            }
        }
    }
}
