//! A packing as an integer program.
//!
//! ```text
//! maximise    Σ weight · x          each column's x is 0 or 1
//! such that   Σ coefficient · x  ≤  limit      in each row
//! ```
//!
//! A column is an item. A row is a school, a limit on the whole, or a cut. Coefficients and limits
//! are whole and never negative, so to take nothing always fits, and to drop a column never breaks
//! a row.
//!
//! A program also carries the prices and the basis of its last relaxation. Those that are made from
//! it inherit them, so that their relaxations begin near their end.

use super::{
    components::{Component, linked},
    packing::{CandidateIndex, Packing},
    sparse::Lists,
};
use index_vec::{IndexVec, index_vec};

/// Prices and reduced costs are held in units of one over this.
pub(super) const SCALE: i128 = 1 << 20;

index_vec::define_index_type! {
    /// A row's place in one [`Program`].
    pub(super) struct RowIndex = u32;
}

index_vec::define_index_type! {
    /// A column's place in one [`Program`].
    pub(super) struct ColumnIndex = usize;
}

#[derive(Clone)]
pub(super) struct Program {
    pub columns: IndexVec<ColumnIndex, Column>,
    pub rows: IndexVec<RowIndex, Row>,
    /// For each column; its schools come first.
    entries: Lists<Entry>,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub candidate: CandidateIndex,
    pub weight: i128,
    /// Its steepness in the last basis, if it was in that.
    pub basic: Option<f32>,
}

/// What a column takes of one row.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub row: RowIndex,
    pub coefficient: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub kind: Kind,
    pub limit: u32,
    /// Set by a branch whose other side searches the packings that leave the row empty. Bounds need
    /// not hold for those, but any packing that is found still counts.
    pub must_fill: bool,
    pub price: i128,
    /// As for a column, of the row's slack: the room that the columns leave in it.
    pub basic: Option<f32>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    School,
    /// A limit on the whole.
    Total,
    /// A cut follows from the other rows, so it may be dropped.
    Cut,
}

impl Row {
    pub fn new(kind: Kind, limit: u32) -> Row {
        Row {
            kind,
            limit,
            must_fill: false,
            price: 0,
            basic: Some(1.0),
        }
    }
}

/// Rows to be added to a program.
pub(super) trait NewRows {
    fn rows(&self) -> Vec<Row>;

    /// Gives `add` each of the new rows in which a column has a coefficient, by its place among them.
    fn coefficients(&mut self, of: &Column, entries: &[Entry], add: &mut dyn FnMut(usize, u32));
}

impl Program {
    /// A row for each school, under that school's number, and then one for the cap.
    pub fn of(component: &Component, cap: Option<usize>) -> Program {
        let mut program = Program::with_capacity(component.members.len(), 4);
        program.rows = index_vec![Row::new(Kind::School, 1); component.school_count];
        let cap_row = cap.map(|cap| program.rows.push(Row::new(Kind::Total, cap as u32)));

        for member in &component.members {
            let schools = member.schools.iter().map(|one| RowIndex::new(one.index()));
            for row in schools.chain(cap_row) {
                program.entries.push(Entry {
                    row,
                    coefficient: 1,
                });
            }
            program.close_column(Column {
                candidate: member.candidate,
                weight: member.weight,
                basic: None,
            });
        }
        program
    }

    fn with_capacity(columns: usize, entries_each: usize) -> Program {
        Program {
            columns: IndexVec::with_capacity(columns),
            rows: IndexVec::new(),
            entries: Lists::with_capacity(columns, columns * entries_each),
        }
    }

    /// Ends a column whose entries have been pushed.
    fn close_column(&mut self, column: Column) {
        self.entries.close();
        self.columns.push(column);
    }

    #[inline(always)]
    pub fn entries(&self, column: ColumnIndex) -> &[Entry] {
        self.entries.get(column.index())
    }

    pub fn all_columns(&self) -> Vec<ColumnIndex> {
        self.columns.indices().collect()
    }

    pub fn all_entries(&self) -> &[Entry] {
        self.entries.items()
    }

    pub fn schools(&self, column: ColumnIndex) -> impl Iterator<Item = RowIndex> {
        let rows = self.entries(column).iter().map(|entry| entry.row);
        rows.take_while(|&row| self.rows[row].kind == Kind::School)
    }

    /// Takes each column that still fits, in the order given.
    pub fn greedy(&self, order: &[ColumnIndex]) -> Packing {
        let mut room = Room::of(self);
        let mut packing = Packing::default();
        for &column in order {
            if room.take(self.entries(column)) {
                packing.items.push(self.columns[column].candidate);
                packing.weight += self.columns[column].weight;
            }
        }
        packing
    }

    /// The program of only these columns, with new rows, and without the cuts that have no price.
    /// Columns that could never fit are left out too.
    pub fn narrowed(&self, columns: &[ColumnIndex], new: &mut dyn NewRows) -> Program {
        let entries_each = self.all_entries().len() / self.columns.len().max(1) + 2;
        let mut narrowed = Program::with_capacity(columns.len(), entries_each);

        let mut new_numbers: IndexVec<RowIndex, Option<RowIndex>> = IndexVec::new();
        for &row in &self.rows {
            let is_idle = row.kind == Kind::Cut && row.basic.is_some();
            new_numbers.push((!is_idle).then(|| narrowed.rows.push(row)));
        }
        let first_new = narrowed.rows.next_idx();
        narrowed.rows.extend(new.rows());

        let mut entries = Vec::new();
        for &column in columns {
            entries.clear();
            let old = self.entries(column);
            for &Entry { row, coefficient } in old {
                if let Some(row) = new_numbers[row] {
                    entries.push(Entry { row, coefficient });
                }
            }
            new.coefficients(&self.columns[column], old, &mut |place, coefficient| {
                let row = first_new + place;
                entries.push(Entry { row, coefficient });
            });

            let fits = |entry: &Entry| entry.coefficient <= narrowed.rows[entry.row].limit;
            if entries.iter().all(fits) {
                narrowed.entries.extend(&entries);
                narrowed.close_column(self.columns[column]);
            }
        }
        narrowed
    }

    /// The independent programs that this one falls into, smallest first. `None` if a row that must
    /// be filled has no column.
    pub fn into_parts(self) -> Option<Vec<Program>> {
        let mut demand: IndexVec<RowIndex, u64> = index_vec![0; self.rows.len()];
        for entry in self.all_entries() {
            demand[entry.row] += u64::from(entry.coefficient);
        }
        let mut binds: IndexVec<RowIndex, bool> = IndexVec::with_capacity(self.rows.len());
        for (row, demand) in self.rows.iter().zip(demand) {
            if row.must_fill && demand == 0 {
                return None;
            }
            // A row with room for all of its columns at once does not link them.
            binds.push(demand > row.limit.into() || (row.kind == Kind::School && demand > 0));
        }

        let binding = |column: usize| {
            let entries = self.entries.get(column).iter();
            entries.filter(|entry| binds[entry.row])
        };
        let rows_of = |column| binding(column).map(|entry| entry.row.index());
        let groups = linked(self.columns.len(), self.rows.len(), rows_of);
        if groups.len() == 1 && binds.iter().all(|&binds| binds) {
            return Some(vec![self]);
        }

        // No row is in two parts, so one table of new numbers serves for all.
        let mut new_numbers: IndexVec<RowIndex, _> = index_vec![None; self.rows.len()];
        let entries_each = self.all_entries().len().div_ceil(self.columns.len().max(1));
        let mut parts = Vec::with_capacity(groups.len());
        for group in groups {
            let mut part = Program::with_capacity(group.len(), entries_each);
            for column in group {
                for &Entry { row, coefficient } in binding(column) {
                    let row =
                        *new_numbers[row].get_or_insert_with(|| part.rows.push(self.rows[row]));
                    part.entries.push(Entry { row, coefficient });
                }
                part.close_column(self.columns[column]);
            }
            parts.push(part);
        }
        Some(parts)
    }
}

/// No rows at all.
impl NewRows for () {
    fn rows(&self) -> Vec<Row> {
        Vec::new()
    }

    fn coefficients(&mut self, _: &Column, _: &[Entry], _: &mut dyn FnMut(usize, u32)) {}
}

/// What the columns taken so far leave of each row.
pub(super) struct Room(IndexVec<RowIndex, u32>);

impl Room {
    pub fn of(program: &Program) -> Room {
        Room(program.rows.iter().map(|row| row.limit).collect())
    }

    pub fn admits(&self, entries: &[Entry]) -> bool {
        let fits = |entry: &Entry| entry.coefficient <= self.0[entry.row];
        entries.iter().all(fits)
    }

    /// Takes a column if it fits, and says whether it did.
    pub fn take(&mut self, entries: &[Entry]) -> bool {
        let fits = self.admits(entries);
        if fits {
            for entry in entries {
                self.0[entry.row] -= entry.coefficient;
            }
        }
        fits
    }
}
