//! A table's rows, gathered into a record for each school.

use super::{
    extras::{self, plan::Plan, source::Entry},
    layout::Layout,
    marks,
    record::{Record, RecordIndex, Table},
    row::Reader,
    subtotals,
};
use crate::import::{
    ErrorKind, ImportError, Options, Report,
    cells::{cell, filled_cells, grid::Grid},
    dialects,
    labels::{self, Role, names},
    problems::{Problem, TableProblem},
    remarks::{file_note::FileNote, warning::Warning},
};
use csv::StringRecord;
use index_vec::IndexVec;
use std::collections::HashMap;

/// Several times the nation's schools.
const MAX_SCHOOLS: usize = 500_000;
const MOST_IDS: usize = 3;

/// `wanted` says whether the schools of the district with this federal id are to be kept.
pub fn read(
    grid: &Grid,
    layout: &Layout,
    plan: &Plan,
    options: &Options,
    wanted: &dyn Fn(&str) -> bool,
    report: &mut Report,
) -> Result<Table, ImportError> {
    let columns = Columns::of(layout, options);
    let mut reader = Reader::new(grid, layout, options);
    let mut extras = extras::reader::Reader::new(&grid.name, layout, plan, options);
    let mut roll = Roll::default();
    let mut seen = 0;
    let mut hiding_dash = None;
    grid.each_row(&mut |line, row| {
        seen += 1;
        if seen <= layout.skip || !columns.is_data(row) {
            hiding_dash = hiding_dash.or(marks::dash_said_to_hide(cell(row, 0)));
            return Ok(());
        }
        let mut failed = columns.failed_filters(row);
        match (failed.next(), failed.next()) {
            (None, _) => {
                take_row(line, row, &columns, wanted, &mut roll, &mut reader)?;
                if let Some(record) = roll.current {
                    extras.take(row, &mut roll.records[record].extras);
                }
            }
            // Beside "All students" stand the rows of groups.
            (Some(column), None) if extras.reads_kinds_in(column) => {
                extras.take_group(row, roll.unfiled_of(row, &columns));
            }
            _ => hiding_dash = hiding_dash.or(marks::dash_said_to_hide(cell(row, 0))),
        }
        Ok(())
    })?;
    roll.file_the_unfiled();
    let (extras, habits) = extras.finish();
    note(&grid.name, layout, &roll, &reader, report);

    roll.records.shrink_to_fit();
    let id_columns = columns.ids.iter().map(|&column| &layout.headers[column]);
    let mut table = Table {
        name: grid.name.clone(),
        id_columns: id_columns.cloned().collect(),
        records: roll.records,
        likely_bound: reader.marks.likely_bound,
        dash_is_zero: reader.has_zero_dashes,
        disputed_dash: hiding_dash.filter(|_| reader.has_zero_dashes),
        remedy_for_rivals: reader.remedy_for_rivals(),
        terms: reader.terms,
        extras,
        habits,
        has_only_extras: false,
        is_directory: false,
        is_federal: columns.is_federal,
    };
    subtotals::settle(&mut table);
    Ok(table)
}

fn take_row(
    line: u64,
    row: &StringRecord,
    columns: &Columns,
    wanted: &dyn Fn(&str) -> bool,
    roll: &mut Roll,
    reader: &mut Reader,
) -> Result<(), ImportError> {
    // Reports name a school only on the first of its rows.
    let continues = columns.id(row).is_empty()
        && cell(row, columns.name).is_empty()
        && reader.facets.are_stated_in(row)
        && !row.iter().any(names::is_total);
    if !continues {
        roll.turn_to(row, columns, wanted)
            .map_err(|problem| reader.fault(line, problem))?;
    }

    if roll.records.len() > MAX_SCHOOLS {
        let problem = TableProblem::TooManySchools { limit: MAX_SCHOOLS };
        return Err(reader.fault(line, problem).of_kind(ErrorKind::TooLarge));
    }
    let mut beyond_header = row.iter().skip(columns.headers.len());
    if beyond_header.any(|cell| !cell.trim().is_empty()) {
        return Err(reader.fault(line, TableProblem::MoreCellsThanHeader));
    }

    match roll.current {
        Some(record) => reader.take(line, row, &columns.ids, &mut roll.records[record]),
        None => Ok(()),
    }
}

/// The columns that say whose a row is, and whether it is read.
struct Columns<'a> {
    headers: &'a [String],
    /// The best first.
    ids: Vec<usize>,
    is_federal: bool,
    name: Option<usize>,
    district: Option<usize>,
    federal_district: Option<usize>,
    indicator: Option<usize>,
    /// A row is read only if it has these cells.
    filters: Vec<Filter<'a>>,
}

struct Filter<'a> {
    column: usize,
    kind: &'a str,
}

impl<'a> Columns<'a> {
    fn of(layout: &'a Layout, options: &'a Options) -> Columns<'a> {
        let mentions =
            |column: usize, word: &str| layout.headers[column].to_lowercase().contains(word);
        let mut ids = layout.columns(Role::Id);
        ids.sort_by_key(|&column| (!mentions(column, "nces"), !mentions(column, "sch")));
        ids.truncate(MOST_IDS);

        let is_federal_district = |&column: &usize| {
            mentions(column, "nces") || labels::words(&layout.headers[column]).concat() == "leaid"
        };

        let mut filters = Vec::new();
        for (header, kind) in options.with_prefix("only.") {
            let is_named = |other: &String| other.eq_ignore_ascii_case(header);
            if let Some(column) = layout.headers.iter().position(is_named) {
                filters.push(Filter { column, kind });
            }
        }
        for whole in &layout.wholes {
            filters.push(Filter {
                column: whole.column,
                kind: &whole.kind,
            });
        }

        Columns {
            headers: &layout.headers,
            is_federal: ids.first().is_some_and(|&column| mentions(column, "nces")),
            ids,
            name: layout.column(Role::Name),
            district: layout
                .column(Role::DistrictId)
                .or(layout.column(Role::DistrictName)),
            federal_district: layout
                .columns(Role::DistrictId)
                .into_iter()
                .find(is_federal_district),
            indicator: layout.column(Role::Indicator),
            filters,
        }
    }

    fn id<'row>(&self, row: &'row StringRecord) -> &'row str {
        cell(row, self.ids.first().copied())
    }

    fn is_data(&self, row: &StringRecord) -> bool {
        let is_heading = filled_cells(row).nth(1).is_none();
        let repeats_header = |&column: &usize| {
            !self.headers[column].is_empty() && cell(row, column) == self.headers[column]
        };

        !is_heading
            && !self.ids.iter().chain(&self.name).any(repeats_header)
            && !dialects::is_derived_row(cell(row, self.indicator))
    }

    /// The columns in which a row is not of the kind that is read.
    fn failed_filters(&self, row: &StringRecord) -> impl Iterator<Item = usize> {
        let fails = |filter: &&Filter| !cell(row, filter.column).eq_ignore_ascii_case(filter.kind);
        self.filters
            .iter()
            .filter(fails)
            .map(|filter| filter.column)
    }

    /// What all the ways to write a row's school have in common.
    fn identity(&self, row: &StringRecord) -> String {
        let owner = self.owner(row);
        let school = match self.id(row) {
            "" => names::plain(cell(row, self.name)) + owner.other_id,
            id => names::id_key(id),
        };
        let district = names::plain(&names::id_key(owner.district));
        format!("{district}\n{school}")
    }

    /// The cells that tell a row's school from others.
    fn owner<'row>(&self, row: &'row StringRecord) -> Owner<&'row str> {
        let id = self.id(row);
        let mut owner = Owner {
            district: "",
            id_or_name: if id.is_empty() {
                cell(row, self.name)
            } else {
                id
            },
            other_id: "",
        };
        if !self.is_federal {
            owner.district = cell(row, self.district);
        } else if id.is_empty() {
            // A new school may lack its federal id, and is then told apart by its district and its
            // other id.
            owner.district = cell(row, self.district);
            owner.other_id = cell(row, self.ids.get(1).copied());
        }
        owner
    }
}

/// A row's school as it is written. What is not needed to tell it from others is empty.
struct Owner<Text> {
    district: Text,
    id_or_name: Text,
    other_id: Text,
}

impl Owner<&str> {
    fn is(&self, other: &Owner<String>) -> bool {
        self.district == other.district
            && self.id_or_name == other.id_or_name
            && self.other_id == other.other_id
    }

    fn to_owned(&self) -> Owner<String> {
        Owner {
            district: self.district.into(),
            id_or_name: self.id_or_name.into(),
            other_id: self.other_id.into(),
        }
    }
}

/// The schools that were met so far.
#[derive(Default)]
struct Roll {
    records: IndexVec<RecordIndex, Record>,
    by_identity: HashMap<String, RecordIndex>,
    /// The last row's. A school's rows mostly stand together, which saves looking it up.
    owner: Option<Owner<String>>,
    /// The last row's record, unless it is a total or is not wanted.
    current: Option<RecordIndex>,
    has_totals: bool,
    /// The extras of rows that are not counted, by their schools' identities.
    unfiled: HashMap<String, Vec<Entry>>,
}

impl Roll {
    fn unfiled_of(&mut self, row: &StringRecord, columns: &Columns) -> &mut Vec<Entry> {
        self.unfiled.entry(columns.identity(row)).or_default()
    }

    fn file_the_unfiled(&mut self) {
        for (identity, entries) in self.unfiled.drain() {
            if let Some(&record) = self.by_identity.get(&identity) {
                self.records[record].extras.extend(entries);
            }
        }
    }

    /// Makes a row's school the current one, with a new record if it has none.
    fn turn_to(
        &mut self,
        row: &StringRecord,
        columns: &Columns,
        wanted: &dyn Fn(&str) -> bool,
    ) -> Result<(), Problem> {
        let owner = columns.owner(row);
        if self.owner.as_ref().is_some_and(|last| owner.is(last)) {
            return Ok(());
        }
        self.owner = Some(owner.to_owned());
        if let Some(last) = self.current.take() {
            for year in &mut self.records[last].years {
                year.counts.shrink();
            }
        }

        let id = columns.id(row);
        let name = cell(row, columns.name);
        names::check_unrounded(id)?;
        if (id.is_empty() && name.is_empty()) || names::is_total(name) || names::is_total(id) {
            self.has_totals = true;
            return Ok(());
        }
        let federal_district = columns
            .is_federal
            .then(|| names::federal_district(id, cell(row, columns.federal_district)));
        if !federal_district.as_deref().is_none_or(wanted) {
            return Ok(());
        }

        let record = self
            .by_identity
            .entry(columns.identity(row))
            .or_insert_with(|| {
                self.records.push(Record {
                    federal_district: federal_district.map(Into::into),
                    ..Record::default()
                })
            });
        self.current = Some(*record);
        Ok(())
    }
}

fn note(table: &str, layout: &Layout, roll: &Roll, reader: &Reader, report: &mut Report) {
    for whole in &layout.wholes {
        report.note(
            table,
            FileNote::OnlyRowsOfKind {
                header: &layout.headers[whole.column],
                kind: &whole.kind,
            },
        );
    }
    report.note(
        table,
        FileNote::Schools {
            schools: roll.records.len(),
            skips_totals: roll.has_totals,
        },
    );

    if let Some(record) = roll.records.iter().find(|record| record.has_unread_point) {
        report.warn(Warning::PointsNotInDegrees {
            table,
            school: record.label(),
        });
    }
    if reader.repeats > 0 {
        report.warn(Warning::RepeatedCounts {
            table,
            counts: reader.repeats,
        });
    }
}
