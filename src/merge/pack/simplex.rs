//! The revised simplex method, with a dense inverse: a packing's bases are small and nearly trees.
//!
//! It is written here because the proof needs the duals and the rows of the inverse, and must
//! resume from a basis with new costs.

use super::{KeepGoing, program::Program};

/// Smaller entries of the inverse are rounding error.
const ZERO: f64 = 1e-9;
const PIVOTS_BETWEEN_CHECKS: usize = 64;

/// Variables are the program's columns, and then a slack for each row.
pub(super) struct Simplex<'a> {
    program: &'a Program,
    entries_of_row: Vec<Vec<(usize, f64)>>,
    /// The basic variable at each position, and its value under slightly widened limits.
    pub basis: Vec<usize>,
    values: Vec<f64>,
    /// The inverse of the basis: `inverse[row * size + position]`.
    inverse: Vec<f64>,
    size: usize,
}

impl<'a> Simplex<'a> {
    pub fn new(program: &'a Program) -> Simplex<'a> {
        let (size, columns) = (program.rows.len(), program.columns.len());
        let mut entries_of_row: Vec<_> = (0..size).map(|row| vec![(columns + row, 1.0)]).collect();
        for (index, column) in program.columns.iter().enumerate() {
            column.entries.iter().for_each(|&(row, entry)| entries_of_row[row].push((index, entry as f64)));
        }
        let mut inverse = vec![0.0; size * size];
        (0..size).for_each(|row| inverse[row * size + row] = 1.0);
        // Unequal widenings break the ties on which the method could cycle.
        let mut random = oorandom::Rand32::new(0);
        let values =
            program.rows.iter().map(|row| row.limit as f64 + 1e-6 * (1.0 + f64::from(random.rand_float())));
        Simplex {
            program,
            entries_of_row,
            basis: (columns..columns + size).collect(),
            values: values.collect(),
            inverse,
            size,
        }
    }

    /// Pivots until no variable gains more than `tolerance`, and gives the duals for `costs`.
    pub fn maximise(&mut self, mut costs: Vec<f64>, tolerance: f64, keep_going: KeepGoing) -> Vec<f64> {
        let mut duals = vec![0.0; self.size];
        let basic_costs: Vec<f64> = self.basis.iter().map(|&variable| costs[variable]).collect();
        if basic_costs.iter().any(|&cost| cost != 0.0) {
            for (row, inverse) in self.inverse.chunks(self.size).enumerate() {
                let price = inverse.iter().zip(&basic_costs).map(|(entry, cost)| entry * cost).sum();
                self.raise_dual(row, price, &mut duals, &mut costs);
            }
        }
        let (mut direction, mut moved) = (vec![0.0; self.size], Vec::new());
        for pivots in 1..50 * self.size {
            let steepest = |best: (usize, f64), (variable, &cost): (usize, &f64)| {
                if cost > best.1 { (variable, cost) } else { best }
            };
            let (entering, gain) = costs.iter().enumerate().fold((0, 0.0), steepest);
            if gain <= tolerance || (pivots % PIVOTS_BETWEEN_CHECKS == 0 && !keep_going()) {
                break;
            }
            self.find_direction(entering, &mut direction, &mut moved);
            let blocking = moved.iter().filter(|&&(_, rate)| rate > 1e-7);
            let step = |&(position, rate): &(usize, f64)| self.values[position] / rate;
            let Some(&(leaving, rate)) = blocking.min_by(|a, b| step(a).total_cmp(&step(b))) else { break };
            exchange(&mut self.values, &moved, leaving, rate);
            for row in 0..self.size {
                let inverse = &mut self.inverse[row * self.size..][..self.size];
                if inverse[leaving].abs() > ZERO {
                    let entry = exchange(inverse, &moved, leaving, rate);
                    self.raise_dual(row, gain * entry, &mut duals, &mut costs);
                }
            }
            self.basis[leaving] = entering;
            costs[entering] = 0.0;
        }
        duals
    }

    fn raise_dual(&self, row: usize, by: f64, duals: &mut [f64], costs: &mut [f64]) {
        duals[row] += by;
        self.entries_of_row[row].iter().for_each(|&(variable, entry)| costs[variable] -= by * entry);
    }

    /// Lists the positions whose values fall as a variable enters, each with its rate.
    fn find_direction(&self, entering: usize, direction: &mut [f64], moved: &mut Vec<(usize, f64)>) {
        let slack = [(entering.saturating_sub(self.program.columns.len()), 1)];
        let entries = self.program.columns.get(entering).map_or(&slack[..], |column| &column.entries);
        self.apply_inverse(entries.iter().copied(), direction);
        moved.clear();
        moved.extend(direction.iter().copied().enumerate().filter(|(_, rate)| rate.abs() > ZERO));
    }

    fn apply_inverse(&self, entries: impl Iterator<Item = (usize, i64)>, result: &mut [f64]) {
        result.fill(0.0);
        for (row, entry) in entries {
            let inverse = &self.inverse[row * self.size..][..self.size];
            result.iter_mut().zip(inverse).for_each(|(sum, value)| *sum += entry as f64 * value);
        }
    }

    /// The value at each position of the basis, under the true limits.
    pub fn basic_values(&self) -> Vec<f64> {
        let mut values = vec![0.0; self.size];
        self.apply_inverse(self.program.rows.iter().map(|row| row.limit).enumerate(), &mut values);
        values
    }

    /// The multiples of the rows whose sum gives the value at a position.
    pub fn multipliers(&self, position: usize) -> Vec<(usize, f64)> {
        let entries = self.inverse.iter().copied().skip(position).step_by(self.size);
        entries.enumerate().filter(|(_, entry)| entry.abs() > ZERO).collect()
    }
}

/// Rewrites a vector in the new basis, and gives its entry at the pivot.
fn exchange(vector: &mut [f64], moved: &[(usize, f64)], leaving: usize, rate: f64) -> f64 {
    let step = vector[leaving] / rate;
    moved.iter().for_each(|&(position, rate)| vector[position] -= step * rate);
    vector[leaving] = step;
    step
}
