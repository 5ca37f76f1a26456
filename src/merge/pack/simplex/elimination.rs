//! Gaussian elimination of a sparse matrix, in an order that keeps it sparse.
//!
//! Each step takes a column with the fewest values left, and in it the row with the fewest, among
//! those whose value is large enough to divide by. A packing's bases are nearly trees, so most
//! steps add no new values. This is a cheap form of Markowitz's rule.
//!
//! The matrix need not be square, nor its columns independent: those that depend on others get no
//! step.

use crate::merge::pack::sparse::{Lists, Nonzero};
use std::mem::take;

/// A pivot is at least this share of the largest value in its column.
const STABLE_SHARE: f64 = 0.1;
const LEAST_PIVOT: f64 = 1e-7;
const NEGLIGIBLE: f64 = 1e-12;

pub(super) struct Step {
    pub row: usize,
    pub column: usize,
    pub pivot: f64,
}

pub(super) struct Elimination {
    pub steps: Vec<Step>,
    /// For each step, the rest of its column, by row and over the pivot.
    pub lower: Lists<Nonzero>,
    /// For each step, the rest of its row, by column and over the pivot.
    pub upper: Lists<Nonzero>,
}

/// The part of the matrix that is still to be eliminated.
struct Rest {
    columns: Vec<Vec<Nonzero>>,
    /// For each row, the columns with a value in it. Some may have lost it, or be done.
    columns_of_row: Vec<Vec<usize>>,
    row_lengths: Vec<usize>,
    /// Columns by their length when it last changed, so some are out of date.
    by_length: Vec<Vec<usize>>,
    /// The rows that have come down to one value.
    lone_rows: Vec<usize>,
    /// By row. It is all zeros between steps.
    scratch: Vec<f64>,
}

impl Elimination {
    pub fn of(columns: Vec<Vec<Nonzero>>, row_count: usize) -> Elimination {
        let mut done = Elimination {
            steps: Vec::with_capacity(row_count),
            lower: Lists::with_capacity(row_count, row_count),
            upper: Lists::with_capacity(row_count, row_count),
        };
        let mut rest = Rest::new(columns, row_count);
        while let Some(column) = rest.next_column() {
            let mut entries = take(&mut rest.columns[column]);
            for entry in &entries {
                rest.shorten_row(entry.at);
            }
            let Some(place) = rest.best_pivot(&entries) else {
                continue;
            };

            let Nonzero { at: row, value } = entries.swap_remove(place);
            for entry in &mut entries {
                entry.value /= value;
                done.lower.push(*entry);
            }
            done.lower.close();
            for other in take(&mut rest.columns_of_row[row]) {
                if let Some(removed) = rest.eliminate(other, row, &entries) {
                    done.upper.push(Nonzero {
                        at: other,
                        value: removed / value,
                    });
                }
            }
            done.upper.close();
            done.steps.push(Step {
                row,
                column,
                pivot: value,
            });
        }
        done
    }
}

impl Rest {
    /// Longer columns wait together.
    const LONGEST: usize = 32;

    fn new(columns: Vec<Vec<Nonzero>>, row_count: usize) -> Rest {
        let mut rest = Rest {
            columns,
            columns_of_row: vec![Vec::new(); row_count],
            row_lengths: vec![0; row_count],
            by_length: vec![Vec::new(); Rest::LONGEST + 1],
            lone_rows: Vec::new(),
            scratch: vec![0.0; row_count],
        };
        for column in (0..rest.columns.len()).rev() {
            for entry in &rest.columns[column] {
                rest.columns_of_row[entry.at].push(column);
                rest.row_lengths[entry.at] += 1;
            }
            rest.file(column);
        }
        let is_lone = |&row: &usize| rest.row_lengths[row] == 1;
        rest.lone_rows = (0..row_count).filter(is_lone).collect();
        rest
    }

    fn file(&mut self, column: usize) {
        let length = self.columns[column].len().min(Rest::LONGEST);
        self.by_length[length].push(column);
    }

    fn shorten_row(&mut self, row: usize) {
        self.row_lengths[row] -= 1;
        if self.row_lengths[row] == 1 {
            self.lone_rows.push(row);
        }
    }

    /// A column of one value, or else one that is alone in a row, or else a shortest.
    fn next_column(&mut self) -> Option<usize> {
        for length in 1..=Rest::LONGEST {
            while let Some(column) = self.by_length[length].pop() {
                if self.columns[column].len().min(Rest::LONGEST) == length {
                    return Some(column);
                }
            }
            while let Some(row) = self.lone_rows.pop() {
                let holds_row =
                    |&&column: &&usize| self.columns[column].iter().any(|entry| entry.at == row);
                if let Some(&column) = self.columns_of_row[row].iter().find(holds_row) {
                    return Some(column);
                }
            }
        }
        None
    }

    /// The place among a column's values of the one to divide by.
    fn best_pivot(&self, entries: &[Nonzero]) -> Option<usize> {
        let sizes = entries.iter().map(|entry| entry.value.abs());
        let least = (STABLE_SHARE * sizes.fold(0.0, f64::max)).max(LEAST_PIVOT);
        (0..entries.len())
            .filter(|&place| entries[place].value.abs() >= least)
            .min_by_key(|&place| self.row_lengths[entries[place].at])
    }

    /// Clears a column's value in the pivot's row by subtracting the pivot's column, and gives it.
    fn eliminate(&mut self, column: usize, row: usize, multipliers: &[Nonzero]) -> Option<f64> {
        let place = self.columns[column].iter().position(|one| one.at == row)?;
        let mut entries = take(&mut self.columns[column]);
        let removed = entries.swap_remove(place).value;

        for multiplier in multipliers {
            self.scratch[multiplier.at] = -removed * multiplier.value;
        }
        entries.retain_mut(|entry| {
            entry.value += take(&mut self.scratch[entry.at]);
            let stays = entry.value.abs() > NEGLIGIBLE;
            if !stays {
                self.shorten_row(entry.at);
            }
            stays
        });
        // What is left in the scratch falls where the column had no value.
        for &Nonzero { at, .. } in multipliers {
            let value = take(&mut self.scratch[at]);
            if value != 0.0 {
                entries.push(Nonzero { at, value });
                self.columns_of_row[at].push(column);
                self.row_lengths[at] += 1;
            }
        }

        self.columns[column] = entries;
        self.file(column);
        Some(removed)
    }
}
