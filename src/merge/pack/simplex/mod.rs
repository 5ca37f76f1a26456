//! The dual simplex method, for variables that each lie between 0 and a most.
//!
//! ```text
//! maximise  Σ cost · x     such that  Σ entries · x = limits,   0 ≤ x ≤ most
//! ```
//!
//! A *basis* is as many variables as there are rows. It sets the rows' prices, at which each of them
//! just breaks even; a variable's *reduced cost* is what it earns beyond the price of its entries.
//! Every other variable stands at its most if that is positive, and at 0 if not, and the basic ones
//! make up the limits. The worth of this is an upper bound, and each pivot lowers it:
//!
//! 1. A basic variable that is out of its range leaves (`basis`). If there is none, the bound is
//!    the optimum.
//! 2. The prices move until another variable breaks even, and that one enters (`ratio`).
//!
//! Any basis will do as a start, so a search resumes from the last one after a cut or a branch.
//!
//! All of this is in floating point, and may end early. Nothing is proven by it: `relax` and `cuts`
//! take its prices and multipliers as suggestions, and do their own sums in whole numbers. It is
//! written here because they need both, and the same digits on every platform.

mod basis;
mod elimination;
mod factors;
mod ratio;

pub(super) use basis::Basic;

use super::{
    packing::KeepGoing,
    sparse::{Accumulator, Lists, Nonzero},
};
use basis::Basis;
use ratio::{LEAST_PIVOT, RatioTest, Variable};
use std::rc::Rc;

const PIVOTS_BETWEEN_CHECKS: usize = 64;
/// Pivoting ends here, in case rounding has led it into a cycle.
const MAX_PIVOTS_PER_ROW: usize = 50;
/// Factors with this many values take about 100 MB. Pivoting ends there, with a looser bound.
const MAX_NONZEROS: usize = 3_000_000;
/// Reduced costs are trusted to this share of the greatest that must be mended.
const PRECISION: f64 = 1e-13;

/// A variable, as a run begins.
pub(super) struct Start {
    pub cost: f64,
    pub most: f64,
    /// Its [`Basic::steepness`], if it should be basic.
    pub steepness: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Optimal,
    /// The bound fell below what was asked for.
    LowEnough,
    Stopped,
}

struct Matrix {
    limits: Vec<f64>,
    by_variable: Lists<Nonzero>,
    by_row: Lists<Nonzero>,
}

#[derive(Clone)]
pub(super) struct Simplex {
    matrix: Rc<Matrix>,
    variables: Vec<Variable>,
    basis: Basis,
    pub prices: Vec<f64>,
    pub bound: f64,
    /// A reduced cost this near to 0 may be on either side.
    tolerance: f64,

    // The rest is room for a pivot's work.
    sums: Accumulator,
    /// By row: how the prices move.
    multipliers: Vec<Nonzero>,
    /// By variable: how its entries' price then moves.
    rates: Vec<Nonzero>,
    test: RatioTest,
    direction: Vec<Nonzero>,
    solution: Vec<Nonzero>,
}

impl Simplex {
    /// Costs that differ by less than `grain` count as equal.
    pub fn new(limits: Vec<f64>, entries: Lists<Nonzero>, starts: &[Start], grain: f64) -> Simplex {
        let row_count = limits.len();
        let mut variables = Vec::with_capacity(starts.len());
        let mut wanted = Vec::with_capacity(row_count);
        let mut to_mend: f64 = 0.0;
        for (variable, start) in starts.iter().enumerate() {
            let Start { cost, most, .. } = *start;
            variables.push(Variable {
                reduced_cost: cost,
                way: if most > 0.0 { 1.0 } else { 0.0 },
                most,
            });
            to_mend = to_mend.max(cost);
            if let Some(steepness) = start.steepness {
                to_mend = to_mend.max(-cost);
                wanted.push(Basic {
                    variable: Some(variable),
                    value: 0.0,
                    most,
                    steepness,
                });
            }
        }

        let mut simplex = Simplex {
            variables,
            basis: Basis::new(&wanted, &entries, row_count),
            prices: vec![0.0; row_count],
            bound: 0.0,
            tolerance: grain.max(PRECISION * to_mend),
            sums: Accumulator::new(starts.len()),
            multipliers: Vec::with_capacity(row_count),
            rates: Vec::with_capacity(starts.len()),
            test: RatioTest::default(),
            direction: Vec::with_capacity(row_count),
            solution: Vec::with_capacity(row_count),
            matrix: Rc::new(Matrix {
                limits,
                by_row: entries.transposed(row_count),
                by_variable: entries,
            }),
        };
        simplex.find_prices();
        simplex.find_values();
        simplex
    }

    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// What stands at each position.
    pub fn basis(&self) -> &[Basic] {
        &self.basis.positions
    }

    /// The multiples of the rows whose sum gives the value at a position.
    pub fn multipliers(&mut self, position: usize) -> &[Nonzero] {
        let factors = &mut self.basis.factors;
        factors.solve_transposed(&[Nonzero::unit(position)], &mut self.multipliers);
        &self.multipliers
    }

    /// Each variable's entry in a sum of multiples of the rows.
    pub fn sum_of_rows(&mut self, multiples: &[Nonzero]) -> &[Nonzero] {
        self.multipliers.clear();
        self.multipliers.extend(multiples);
        self.find_rates();
        &self.rates
    }

    /// From now on these variables must be 0.
    pub fn forbid(&mut self, is_forbidden: &dyn Fn(usize) -> bool) {
        for (number, variable) in self.variables.iter_mut().enumerate() {
            if variable.most > 0.0 && is_forbidden(number) {
                variable.most = 0.0;
                variable.way = 0.0;
            }
        }
        for basic in &mut self.basis.positions {
            basic.most = basic.variable.map_or(0.0, |own| self.variables[own].most);
        }
        self.find_values();
    }

    /// Pivots until the bound is the optimum, or below `enough`.
    pub fn lower(&mut self, enough: f64, most_pivots: usize, keep_going: KeepGoing) -> End {
        for pivots in 1..=most_pivots.min(MAX_PIVOTS_PER_ROW * self.prices.len()) {
            if self.basis.factors.is_stale() {
                self.factor_afresh();
            }
            if self.bound < enough {
                return End::LowEnough;
            }
            let Some(leaving) = self.basis.worst() else {
                return End::Optimal;
            };
            if self.basis.factors.size() > MAX_NONZEROS
                || (pivots % PIVOTS_BETWEEN_CHECKS == 0 && !keep_going())
            {
                break;
            }

            let excess = self.basis.positions[leaving].excess();
            self.multipliers(leaving);
            self.find_rates();
            let test = &mut self.test;
            test.run(&self.variables, &self.rates, excess, self.tolerance);
            self.bound -= test.fall;
            let Some(entering) = test.entering else {
                // Nothing fits, so prices far enough along give any bound.
                let further = 2.0 * (self.bound - enough).max(self.tolerance) / test.slope;
                self.bound -= further * test.slope;
                let step = test.step + further;
                self.move_prices(-excess.signum() * step);
                return End::LowEnough;
            };
            self.move_prices(-excess.signum() * self.test.step);
            self.flip();
            self.exchange(leaving, entering, excess);
        }
        End::Stopped
    }

    /// Lets the basis break even, and puts every variable that then earns at its most.
    fn find_prices(&mut self) {
        let mut costs = Vec::with_capacity(self.prices.len());
        for (at, basic) in self.basis.positions.iter().enumerate() {
            if let Some(variable) = basic.variable {
                self.variables[variable].way = 0.0;
                let value = self.variables[variable].reduced_cost;
                costs.push(Nonzero { at, value });
            }
        }
        let factors = &mut self.basis.factors;
        factors.solve_transposed(&costs, &mut self.multipliers);
        self.find_rates();
        self.move_prices(1.0);

        for (price, limit) in self.prices.iter().zip(&self.matrix.limits) {
            self.bound += price * limit;
        }
        for variable in &mut self.variables {
            if variable.way != 0.0 && variable.reduced_cost > self.tolerance {
                variable.way = -1.0;
                self.bound += variable.reduced_cost * variable.most;
            }
        }
    }

    /// The basic variables make up what the others leave of the limits.
    fn find_values(&mut self) {
        let left = &mut self.direction;
        left.clear();
        for (at, &value) in self.matrix.limits.iter().enumerate() {
            left.push(Nonzero { at, value });
        }
        for (number, variable) in self.variables.iter().enumerate() {
            if variable.way < 0.0 {
                for entry in self.matrix.by_variable.get(number) {
                    left[entry.at].value -= variable.most * entry.value;
                }
            }
        }
        self.basis.factors.solve(left, &mut self.solution);
        self.basis.set_values(&self.solution);
    }

    /// Also clears the rounding errors of the values. A variable that they have made dependent on
    /// the others leaves the basis.
    fn factor_afresh(&mut self) {
        for variable in self.basis.positions.iter().filter_map(|one| one.variable) {
            let variable = &mut self.variables[variable];
            variable.way = if variable.most > 0.0 { 1.0 } else { 0.0 };
        }
        let entries = &self.matrix.by_variable;
        self.basis = Basis::new(&self.basis.positions, entries, self.prices.len());
        for variable in self.basis.positions.iter().filter_map(|one| one.variable) {
            self.variables[variable].way = 0.0;
        }
        self.find_values();
    }

    fn find_rates(&mut self) {
        for multiplier in &self.multipliers {
            let row = self.matrix.by_row.get(multiplier.at);
            self.sums.add_times(multiplier.value, row);
        }
        self.sums.drain_into(&mut self.rates);
    }

    fn move_prices(&mut self, step: f64) {
        for multiplier in &self.multipliers {
            self.prices[multiplier.at] += step * multiplier.value;
        }
        for rate in &self.rates {
            self.variables[rate.at].reduced_cost -= step * rate.value;
        }
    }

    /// Moves each variable that the ratio test has passed to its other end.
    fn flip(&mut self) {
        if self.test.flips.is_empty() {
            return;
        }
        let changes = &mut self.direction;
        changes.clear();
        for &flipped in &self.test.flips {
            let variable = &mut self.variables[flipped];
            for &Nonzero { at, value } in self.matrix.by_variable.get(flipped) {
                let value = value * variable.way * variable.most;
                changes.push(Nonzero { at, value });
            }
            variable.way = -variable.way;
        }
        self.basis.factors.solve(changes, &mut self.solution);
        self.basis.shift(-1.0, &self.solution);
    }

    /// Moves the entering variable until the leaving one is at the end that it had passed.
    fn exchange(&mut self, position: usize, entering: usize, excess: f64) {
        let basis = &mut self.basis;
        let entries = self.matrix.by_variable.get(entering);
        basis.factors.solve(entries, &mut self.direction);
        let pivot = self.direction.iter().find(|rate| rate.at == position);
        let Some(&pivot) = pivot.filter(|pivot| pivot.value.abs() > LEAST_PIVOT / 2.0) else {
            // Rounding has made the row and the column disagree.
            return self.factor_afresh();
        };

        let squares = self.multipliers.iter().map(|one| one.value * one.value);
        basis.factors.solve(&self.multipliers, &mut self.solution);
        basis.update_steepness(&self.direction, pivot, squares.sum(), &self.solution);

        let leaving = basis.positions[position];
        let end = if excess > 0.0 { leaving.most } else { 0.0 };
        let change = (leaving.value - end) / pivot.value;
        basis.shift(-change, &self.direction);
        if let Some(variable) = leaving.variable.filter(|_| leaving.most > 0.0) {
            self.variables[variable].way = -excess.signum();
        }

        let newcomer = &mut self.variables[entering];
        basis.positions[position] = Basic {
            variable: Some(entering),
            value: if newcomer.way < 0.0 {
                newcomer.most
            } else {
                0.0
            },
            most: newcomer.most,
            steepness: leaving.steepness,
        };
        newcomer.way = 0.0;
        newcomer.reduced_cost = 0.0;
        basis.shift(change, &[Nonzero::unit(position)]);
        basis.factors.exchange(&self.direction, pivot);
    }
}
