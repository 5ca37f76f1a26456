//! The basic variables, their values, and which of them should leave.

use super::factors::{Factors, Pick};
use crate::merge::pack::sparse::{Lists, Nonzero};

/// A value that is out of its range by less is within it.
pub(super) const LEEWAY: f64 = 1e-7;
/// In a large region only so many are compared for leaving.
const MOST_COMPARED: usize = 400;
const LEAST_STEEPNESS: f64 = 0.01;

/// What stands at one position of the basis.
#[derive(Clone, Copy)]
pub(in crate::merge::pack) struct Basic {
    /// `None` for a stand-in: a unit vector that completes the basis, and must come to 0.
    pub variable: Option<usize>,
    pub value: f64,
    pub most: f64,
    /// The squared length of the position's row of the inverse, or an estimate of it.
    pub steepness: f64,
}

impl Basic {
    const STAND_IN: Basic = Basic {
        variable: None,
        value: 0.0,
        most: 0.0,
        steepness: 1.0,
    };

    /// How far it is out of its range: negative if it is below.
    #[inline(always)]
    pub(super) fn excess(&self) -> f64 {
        if self.value < -LEEWAY {
            self.value
        } else if self.value > self.most + LEEWAY {
            self.value - self.most
        } else {
            0.0
        }
    }
}

#[derive(Clone)]
pub(super) struct Basis {
    pub positions: Vec<Basic>,
    pub factors: Factors,
    /// The positions that may be out of range.
    suspects: Vec<usize>,
    is_suspect: Vec<bool>,
}

impl Basis {
    /// As many of the wanted variables as are independent, and stand-ins for the rest.
    pub fn new(wanted: &[Basic], entries: &Lists<Nonzero>, row_count: usize) -> Basis {
        let column = |basic: &Basic| match basic.variable {
            Some(variable) => entries.get(variable).to_vec(),
            None => Vec::new(),
        };
        let (factors, picks) = Factors::new(wanted.iter().map(column).collect(), row_count);
        let basic = |pick: &Pick| match *pick {
            Pick::Column(place) => wanted[place],
            Pick::Unit => Basic::STAND_IN,
        };
        Basis {
            positions: picks.iter().map(basic).collect(),
            factors,
            suspects: Vec::with_capacity(row_count),
            is_suspect: vec![false; row_count],
        }
    }

    pub fn set_values(&mut self, values: &[Nonzero]) {
        for basic in &mut self.positions {
            basic.value = 0.0;
        }
        self.shift(1.0, values);
    }

    /// Adds a multiple of a vector to the values.
    pub fn shift(&mut self, times: f64, vector: &[Nonzero]) {
        for &Nonzero { at, value } in vector {
            self.positions[at].value += times * value;
            if !self.is_suspect[at] && self.positions[at].excess() != 0.0 {
                self.is_suspect[at] = true;
                self.suspects.push(at);
            }
        }
    }

    /// The position that is farthest out of range for its steepness, if any is out.
    pub fn worst(&mut self) -> Option<usize> {
        let mut worst = None;
        let mut worst_slope = 0.0;
        let mut compared = 0;
        let mut place = self.suspects.len();
        while place > 0 && compared < MOST_COMPARED {
            place -= 1;
            let position = self.suspects[place];
            let basic = &self.positions[position];
            let excess = basic.excess();
            if excess == 0.0 {
                self.is_suspect[position] = false;
                self.suspects.swap_remove(place);
                continue;
            }
            if excess * excess > worst_slope * basic.steepness {
                worst_slope = excess * excess / basic.steepness;
                worst = Some(position);
            }
            compared += 1;
        }
        worst
    }

    /// A pivot subtracts from each row of the inverse a multiple of the pivot's row. `length` is the
    /// squared length of that row, and `products` its product with each of the others.
    pub fn update_steepness(
        &mut self,
        direction: &[Nonzero],
        pivot: Nonzero,
        length: f64,
        products: &[Nonzero],
    ) {
        // Both lists are in rising order.
        let mut next = 0;
        for rate in direction {
            while next < products.len() && products[next].at < rate.at {
                next += 1;
            }
            let product = match products.get(next) {
                Some(product) if product.at == rate.at => product.value,
                _ => 0.0,
            };
            let ratio = rate.value / pivot.value;
            let steepness = &mut self.positions[rate.at].steepness;
            *steepness += ratio * (ratio * length - 2.0 * product);
            // An estimate can come out too low, or even negative.
            *steepness = steepness.max(LEAST_STEEPNESS + 0.1 * ratio * ratio);
        }
        self.positions[pivot.at].steepness = length / (pivot.value * pivot.value);
    }
}
