//! One cell of a group or a cost. Whether its number is a count or a percent is for its whole
//! column to show.

use crate::import::{
    cells::numbers,
    labels::{is_in, vocabulary},
};

/// More than any school has, and enough for thousands to be marked.
const MOST_STUDENTS: f64 = 100_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Figure {
    Number(Number),
    Dollars(u32),
    /// The publisher has it, and withholds it.
    Suppressed,
    /// The publisher has none, or the cell cannot be read.
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    pub value: f64,
    pub bound: Option<Bound>,
    pub has_percent_sign: bool,
    /// "1.204" is a thousand and more in much of the world.
    pub may_be_thousands: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    Under,
    AtMost,
    AtLeast,
}

/// Longer signs come before those that they start with.
const BOUNDS: [(&str, Bound); 7] = [
    ("<=", Bound::AtMost),
    ("≤", Bound::AtMost),
    ("<", Bound::Under),
    ("n<", Bound::Under),
    (">=", Bound::AtLeast),
    ("≥", Bound::AtLeast),
    (">", Bound::AtLeast),
];

impl Figure {
    pub const ZERO: Figure = Figure::Number(Number {
        value: 0.0,
        bound: None,
        has_percent_sign: false,
        may_be_thousands: false,
    });

    /// A cell of students, which is not blank.
    pub fn of_students(cell: &str) -> Figure {
        let cell = cell.to_lowercase();
        if let Some(number) = Number::read(&cell) {
            return Figure::Number(number);
        }
        // Negative codes and words such as "null" say that nothing was reported.
        let is_unreported = cell.parse::<f64>().is_ok() || is_in(vocabulary::UNREPORTED, &cell);
        let is_mark =
            is_in(vocabulary::SUPPRESSION_MARKS, &cell) || cell.chars().all(|letter| letter == '*');
        if is_mark && !is_unreported {
            Figure::Suppressed
        } else {
            Figure::Missing
        }
    }

    pub fn exceeds(self, limit: f64) -> bool {
        matches!(self, Figure::Number(number) if number.value > limit)
    }

    /// No building runs for nothing, so 0 stands for an unknown cost.
    pub fn of_dollars(cell: &str) -> Figure {
        match numbers::parse_dollars(cell) {
            Ok(dollars) if dollars > 0 => Figure::Dollars(dollars),
            _ => Figure::Missing,
        }
    }
}

impl Number {
    fn read(cell: &str) -> Option<Number> {
        // Reports write "118 (23.6%)".
        let cell = match cell
            .strip_suffix("%)")
            .and_then(|rest| rest.split_once('('))
        {
            Some((count, _)) => count,
            None => cell,
        };
        let signed = BOUNDS
            .iter()
            .find_map(|&(sign, bound)| Some((cell.strip_prefix(sign)?, Some(bound))));
        let (rest, bound) = signed.unwrap_or((cell, None));
        let digits = rest.trim_end_matches('%').trim();
        Some(Number {
            value: numbers::parse_amount(digits, MOST_STUDENTS).ok()?,
            bound,
            has_percent_sign: rest.ends_with('%'),
            may_be_thousands: digits.split_once('.').is_some_and(|(whole, fraction)| {
                whole != "0" && !whole.is_empty() && fraction.len() == 3
            }),
        })
    }
}
