//! Sums of rows that give a strong cut when they are divided by 2 or by 3.
//!
//! Rounding down takes the remainder off the limit, and gives back each column's remainder times the
//! amount that is taken of it, and likewise for the rows' slacks. So the sum should leave a
//! remainder in its limit, and none in whatever there is much of. Gaussian elimination on the
//! remainders clears those variables one by one, the largest first, and each row that it makes on
//! the way is tried.

use crate::{
    merge::pack::{program::Program, relax::Relaxation, sparse::Nonzero},
    order::Order,
};

/// A cut that the relaxation's answer breaks by less is not worth a row.
pub(super) const LEAST_VIOLATION: f64 = 0.02;
/// The table is dense. A region with more rows soon falls into parts with fewer.
const MOST_ROWS: usize = 1500;
/// A row with more room than this would give back all that rounding takes off.
const MOST_SLACK: f64 = 0.9;

/// A sum of the program's rows, in remainders.
#[derive(Clone)]
struct Sum {
    /// Of each variable, then of the limit, and then the multiple of each row that is in use.
    remainders: Vec<u8>,
    /// How many rows were added to make it. It saturates, and must do so alike on every platform.
    length: u32,
    has_been_pivot: bool,
}

/// A column or a slack that is above 0.
struct Present {
    amount: f64,
    entries: Vec<(usize, u32)>,
}

struct Table {
    divisor: u8,
    amounts: Vec<f64>,
    /// The program's rows that are in use.
    rows: Vec<usize>,
    sums: Vec<Sum>,
}

/// Adds to `found` the multipliers of each sum whose cut the relaxation's answer breaks.
pub(super) fn find(program: &Program, relaxation: &Relaxation, found: &mut Vec<Vec<Nonzero>>) {
    if program.rows.len() > MOST_ROWS {
        return;
    }
    for divisor in [2, 3] {
        let mut table = Table::new(program, relaxation, divisor);
        for variable in 0..table.amounts.len() {
            if let Some(pivot) = table.eliminate(variable) {
                table.try_sum(&pivot, found);
            }
        }
        for sum in &table.sums {
            table.try_sum(sum, found);
        }
    }
}

impl Table {
    fn new(program: &Program, relaxation: &Relaxation, divisor: u8) -> Table {
        let mut slacks: Vec<f64> = program.rows.iter().map(|row| row.limit.into()).collect();
        let mut present = Vec::new();
        for taken in &relaxation.taken {
            let mut entries = Vec::new();
            for entry in program.entries(taken.column) {
                slacks[entry.row.index()] -= taken.amount * f64::from(entry.coefficient);
                entries.push((entry.row.index(), entry.coefficient));
            }
            let amount = taken.amount;
            present.push(Present { amount, entries });
        }
        let is_tight = |&row: &usize| slacks[row] < MOST_SLACK;
        let rows: Vec<usize> = (0..slacks.len()).filter(is_tight).collect();
        for &row in rows.iter().filter(|&&row| slacks[row] > 1e-6) {
            present.push(Present {
                amount: slacks[row],
                entries: vec![(row, 1)],
            });
        }
        present.order_by(|one, other| other.amount.total_cmp(&one.amount));

        let remainder = |number: u32| (number % u32::from(divisor)) as u8;
        let mut sums = Vec::with_capacity(rows.len());
        for (place, &row) in rows.iter().enumerate() {
            let mut remainders = vec![0; present.len() + 1 + rows.len()];
            remainders[present.len()] = remainder(program.rows[row].limit);
            remainders[present.len() + 1 + place] = 1;
            sums.push(Sum {
                remainders,
                length: 1,
                has_been_pivot: false,
            });
        }
        for (variable, one) in present.iter().enumerate() {
            for &(row, coefficient) in &one.entries {
                if let Ok(place) = rows.binary_search(&row) {
                    sums[place].remainders[variable] = remainder(coefficient);
                }
            }
        }
        Table {
            divisor,
            amounts: present.iter().map(|one| one.amount).collect(),
            rows,
            sums,
        }
    }

    /// Clears a variable from all sums but one, which it gives: the shortest that has not served.
    fn eliminate(&mut self, variable: usize) -> Option<Sum> {
        let sums = self.sums.iter_mut().enumerate();
        let (own_place, pivot) = sums
            .filter(|(_, sum)| !sum.has_been_pivot && sum.remainders[variable] != 0)
            .min_by_key(|(_, sum)| sum.length)?;
        pivot.has_been_pivot = true;
        let pivot = pivot.clone();

        let divisor = self.divisor;
        for (place, sum) in self.sums.iter_mut().enumerate() {
            while place != own_place && sum.remainders[variable] != 0 {
                for (own, added) in sum.remainders.iter_mut().zip(&pivot.remainders) {
                    // The remainder without a division, which vector instructions lack.
                    let total = *own + added;
                    *own = total.min(total.wrapping_sub(divisor));
                }
                sum.length = sum.length.saturating_add(pivot.length);
            }
        }
        Some(pivot)
    }

    fn try_sum(&self, sum: &Sum, found: &mut Vec<Vec<Nonzero>>) {
        let (of_variables, rest) = sum.remainders.split_at(self.amounts.len());
        let of_limit = rest[0];
        if of_limit == 0 {
            return;
        }
        for times in 1..self.divisor {
            let fractions = [0, 1, 2].map(|remainder: u8| {
                f64::from(remainder * times % self.divisor) / f64::from(self.divisor)
            });
            let fraction = |remainder: u8| fractions[usize::from(remainder)];

            let mut violation = fraction(of_limit);
            let mut terms = of_variables.iter().zip(&self.amounts);
            let stays_broken = terms.all(|(&remainder, amount)| {
                violation -= fraction(remainder) * amount;
                violation > LEAST_VIOLATION
            });
            if stays_broken {
                let multiples = self.rows.iter().zip(&rest[1..]);
                let used = multiples.filter(|&(_, &multiple)| multiple != 0);
                let multiplier = |(&at, &multiple): (&usize, &u8)| Nonzero {
                    at,
                    value: fraction(multiple),
                };
                found.push(used.map(multiplier).collect());
            }
        }
    }
}
