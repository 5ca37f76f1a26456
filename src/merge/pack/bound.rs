//! The exact bound on which every proof rests.
//!
//! Put any price `y` on each row, and call a column's weight less the price of its entries its
//! *reduced cost*. A packing weighs the price of the room that it uses, plus its columns' reduced
//! costs. It uses no more than the limits, and takes no column twice, so
//!
//! ```text
//! its weight  ≤  Σ over rows of max(0, y) · limit  +  Σ over columns of max(0, reduced cost)
//! ```
//!
//! A row that must be filled counts `y · limit`, whatever the sign. This holds for *any* prices, and
//! the sum is taken in whole numbers. Weights are whole too, so it may be rounded down.
//!
//! To mend a floating-point answer into a safe bound is the idea of Neumaier and Shcherbina, "Safe
//! bounds in linear and mixed-integer linear programming", Mathematical Programming 99 (2004). They
//! use directed rounding and intervals where this uses whole numbers.

use super::program::{ColumnIndex, Program, SCALE};
use index_vec::IndexVec;

/// Weights and prices may each come to this in all, and their sum still fits in 128 bits.
const MOST_IN_ALL: i128 = i128::MAX / 4;

/// The bound at a program's present prices.
pub(super) struct Bound {
    pub reduced_costs: IndexVec<ColumnIndex, i128>,
    pub scaled: i128,
}

impl Bound {
    pub fn of(program: &Program) -> Bound {
        let mut scaled = 0;
        for row in &program.rows {
            if row.must_fill || row.price > 0 {
                scaled += row.price * i128::from(row.limit);
            }
        }

        let mut reduced_costs = IndexVec::with_capacity(program.columns.len());
        for (column, weighed) in program.columns.iter_enumerated() {
            let mut cost = SCALE * weighed.weight;
            for entry in program.entries(column) {
                let price = program.rows[entry.row].price;
                // WebAssembly has no instruction for so wide a product.
                cost -= match entry.coefficient {
                    1 => price,
                    times => price * i128::from(times),
                };
            }
            scaled += cost.max(0);
            reduced_costs.push(cost);
        }
        Bound {
            reduced_costs,
            scaled,
        }
    }

    /// No packing weighs more.
    pub fn weight(&self) -> i128 {
        self.scaled.div_euclid(SCALE)
    }

    /// The columns that could be in a packing of more than this weight. A packing bears a column's
    /// reduced cost even if that is negative, where the bound counts 0.
    pub fn columns_to_beat(&self, weight: i128) -> Vec<ColumnIndex> {
        let least = (weight + 1) * SCALE - self.scaled;
        let could_win = |&column: &ColumnIndex| self.reduced_costs[column] >= least;
        self.reduced_costs.indices().filter(could_win).collect()
    }

    /// The greatest size of a price at which the sums stay within 128 bits.
    pub fn highest_price(program: &Program) -> i128 {
        let limits = program.rows.iter().map(|row| row.limit);
        let coefficients = program.all_entries().iter().map(|entry| entry.coefficient);
        let terms: u64 = limits.chain(coefficients).map(u64::from).sum();
        // Cuts add terms, but have no price until the next relaxation asks this again.
        MOST_IN_ALL / i128::from(terms + 1)
    }

    /// Whether the weights leave room for that. Only closures in a region far larger than the
    /// nation do not.
    pub fn can_sum(program: &Program) -> bool {
        let heaviest = program.columns.iter().map(|column| column.weight).max();
        heaviest.unwrap_or(0) <= Bound::highest_price(program) / SCALE
    }
}
