//! The basis of the simplex method, held so that systems in it are quick to solve.
//!
//! The basis `B` has one variable's entries at each *position*. Elimination gives `B = L D U`, with
//! two unit triangles and a diagonal, once rows and positions are numbered by their steps. Each
//! later pivot multiplies `B` by a matrix that differs from the identity in one column, and is kept
//! as that column. Once those outweigh the triangles, it is time to factor afresh.

use super::elimination::Elimination;
use crate::merge::pack::sparse::{Accumulator, Lists, Nonzero};

/// Rounding errors grow with each update.
const MOST_UPDATES: usize = 400;
/// To factor takes about as long as to go through the triangles so many times.
const COST_OF_FACTORING: usize = 60;

/// What stands at a position of a basis that was just factored.
pub(super) enum Pick {
    /// This one of the columns that were offered.
    Column(usize),
    /// The unit vector of a row that the columns left uncovered.
    Unit,
}

#[derive(Clone)]
pub(super) struct Factors {
    step_of_row: Vec<usize>,
    row_of_step: Vec<usize>,
    lower_by_column: Lists<Nonzero>,
    lower_by_row: Lists<Nonzero>,
    /// One over each value of `D`.
    reciprocals: Vec<f64>,
    upper_by_column: Lists<Nonzero>,
    upper_by_row: Lists<Nonzero>,
    /// For each pivot since, its position, and its matrix's inverse less the identity.
    updated_positions: Vec<usize>,
    updates: Lists<Nonzero>,
    /// The updates' values that solving has gone through so far.
    work_on_updates: usize,
    sums: Accumulator,
}

impl Factors {
    /// Makes a basis of as many of the columns as are independent.
    pub fn new(columns: Vec<Vec<Nonzero>>, row_count: usize) -> (Factors, Vec<Pick>) {
        const NONE: usize = usize::MAX;

        let mut step_of_column = vec![NONE; columns.len()];
        let mut step_of_row = vec![NONE; row_count];
        let mut row_of_step = Vec::with_capacity(row_count);
        let mut reciprocals = vec![1.0; row_count];
        let mut picks = Vec::with_capacity(row_count);

        let mut elimination = Elimination::of(columns, row_count);
        for (number, step) in elimination.steps.iter().enumerate() {
            step_of_column[step.column] = number;
            step_of_row[step.row] = number;
            row_of_step.push(step.row);
            reciprocals[number] = 1.0 / step.pivot;
            picks.push(Pick::Column(step.column));
        }
        for (row, step) in step_of_row.iter_mut().enumerate() {
            if *step == NONE {
                *step = picks.len();
                row_of_step.push(row);
                picks.push(Pick::Unit);
                elimination.lower.close();
                elimination.upper.close();
            }
        }

        let mut lower = elimination.lower;
        for entry in lower.items_mut() {
            entry.at = step_of_row[entry.at];
        }
        let mut upper = Lists::with_capacity(row_count, elimination.upper.items().len());
        for step in 0..row_count {
            for &Nonzero { at, value } in elimination.upper.get(step) {
                let at = step_of_column[at];
                if at != NONE {
                    upper.push(Nonzero { at, value });
                }
            }
            upper.close();
        }

        let factors = Factors {
            step_of_row,
            row_of_step,
            lower_by_row: lower.transposed(row_count),
            lower_by_column: lower,
            reciprocals,
            upper_by_column: upper.transposed(row_count),
            upper_by_row: upper,
            updated_positions: Vec::new(),
            updates: Lists::with_capacity(0, 0),
            work_on_updates: 0,
            sums: Accumulator::new(row_count),
        };
        (factors, picks)
    }

    /// The number of values in the triangles and the diagonal.
    pub fn size(&self) -> usize {
        self.lower_by_row.items().len() + self.upper_by_row.items().len() + self.reciprocals.len()
    }

    pub fn is_stale(&self) -> bool {
        self.updates.len() >= MOST_UPDATES || self.work_on_updates > COST_OF_FACTORING * self.size()
    }

    /// Writes `B⁻¹ a` to `by_position`.
    pub fn solve(&mut self, by_row: &[Nonzero], by_position: &mut Vec<Nonzero>) {
        let sums = &mut self.sums;
        for entry in by_row {
            sums.add(self.step_of_row[entry.at], entry.value);
        }
        sums.substitute_forwards(&self.lower_by_column);
        sums.scale(&self.reciprocals);
        sums.substitute_backwards(&self.upper_by_column);
        for (update, &position) in self.updated_positions.iter().enumerate() {
            let value = sums.get(position);
            if value != 0.0 {
                sums.add_times(value, self.updates.get(update));
            }
        }
        sums.drain_into(by_position);
    }

    /// Writes `c B⁻¹` to `by_row`.
    pub fn solve_transposed(&mut self, by_position: &[Nonzero], by_row: &mut Vec<Nonzero>) {
        let sums = &mut self.sums;
        sums.add_times(1.0, by_position);
        for (update, &position) in self.updated_positions.iter().enumerate().rev() {
            let change = sums.dot(self.updates.get(update));
            if change != 0.0 {
                sums.add(position, change);
            }
        }
        sums.substitute_forwards(&self.upper_by_row);
        sums.scale(&self.reciprocals);
        sums.substitute_backwards(&self.lower_by_row);
        sums.drain_into(by_row);
        for entry in by_row {
            entry.at = self.row_of_step[entry.at];
        }
    }

    /// Puts at the pivot's position the variable whose entries solve to `direction`.
    pub fn exchange(&mut self, direction: &[Nonzero], pivot: Nonzero) {
        for &Nonzero { at, value } in direction {
            let value = if at == pivot.at { 1.0 - value } else { -value };
            let value = value / pivot.value;
            self.updates.push(Nonzero { at, value });
        }
        self.updates.close();
        self.updated_positions.push(pivot.at);
        self.work_on_updates += self.updates.items().len();
    }
}
