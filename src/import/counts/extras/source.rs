//! A column or a code that gives an extra, and what it says of one school.

use super::figure::{Figure, Number};
use crate::{
    district::GroupName,
    import::labels::{Extra, ExtraLabel, Level, Piece, Unit},
};
use index_vec::IndexVec;

index_vec::define_index_type! {
    /// A source's place in its table.
    pub struct SourceIndex = u32;
}

pub type Sources = IndexVec<SourceIndex, Source>;

#[derive(Clone, Debug)]
pub struct Source {
    /// Its header, or its code.
    pub text: String,
    /// The options that say what its columns are, or its code. It has a column for each grade, or
    /// one.
    pub keys: Vec<String>,
    pub label: ExtraLabel,
    pub origin: Origin,
    pub is_code: bool,
    pub seen: Seen,
}

/// Why a source is read, from the weightiest reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// An option such as `group.NAME` names it, as this one of so many that are added up.
    Named {
        term: usize,
        terms: usize,
    },
    /// An option says what its column or code is.
    Explained,
    Recognised,
}

/// What a source's plain numbers have in common.
#[derive(Clone, Copy, Debug, Default)]
pub struct Seen {
    pub cells: usize,
    pub highest: f64,
    /// Whether some has a fraction other than a half, which counts of students may have too.
    pub has_fractions: bool,
}

/// How a source's numbers are to be taken.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    Students,
    /// Shares, in which everyone is written as this.
    OutOf(f64),
}

/// How a table writes its other figures.
#[derive(Clone, Copy, Debug, Default)]
pub struct Habits {
    /// `None` if it has no races.
    pub unit_of_races: Option<Unit>,
    /// Whether some of its percents are written out of 100.
    pub has_hundreds: bool,
    /// Whether some group that states no unit has a figure above 100, and so is in counts.
    pub has_counts: bool,
}

/// One cell of one school.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    pub source: SourceIndex,
    pub year: Option<u16>,
    pub rows: RowsOf,
    pub figure: Figure,
}

/// Whom a row, or a column of one grade, is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RowsOf {
    pub level: Level,
    /// Tells apart rows of one level, such as those of half days and of full days.
    pub code: usize,
    /// Whether they are of one race or sex.
    pub is_part: bool,
}

impl Seen {
    pub fn add(&mut self, number: Number) {
        if !number.has_percent_sign && number.bound.is_none() {
            self.cells += 1;
            self.highest = self.highest.max(number.value);
            self.has_fractions |= !number.may_be_thousands && (2.0 * number.value).fract() != 0.0;
        }
    }
}

impl Source {
    /// `None` if its numbers could be counts as well as percents.
    pub fn scale(&self, habits: Habits) -> Option<Scale> {
        let Seen {
            cells,
            highest,
            has_fractions,
        } = self.seen;
        // No district has under 1% of low-income students in every school.
        let is_most_students = self.label.extra == Extra::Group(GroupName::LOW_INCOME)
            && matches!(self.label.piece, Piece::Whole | Piece::Free);
        let is_out_of_100 = highest > 1.0 || (habits.has_hundreds && !is_most_students);
        let shares = Scale::OutOf(if is_out_of_100 { 100.0 } else { 1.0 });

        let looks_like_percents = match habits.unit_of_races {
            Some(unit) => unit == Unit::Percent && cells > 0,
            // Alone in a table, whole percents look just like small counts. A code's figures stand
            // under a header of their own.
            None => !self.is_code && highest > 0.0 && !habits.has_counts,
        };
        // A 1 may as well flag a school that has a program for the group.
        let is_in_doubt = looks_like_percents || highest == 1.0;
        match self.label.unit {
            Some(Unit::Count) => Some(Scale::Students),
            Some(Unit::Percent) => Some(shares),
            None if highest > 100.0 || self.label.extra == Extra::Size => Some(Scale::Students),
            // Staff and test scores have fractions too.
            None if has_fractions => {
                let is_expected = highest <= 1.0 || habits.unit_of_races == Some(Unit::Percent);
                (is_expected || self.origin != Origin::Recognised).then_some(shares)
            }
            None if is_in_doubt && self.origin != Origin::Explained => None,
            None => Some(Scale::Students),
        }
    }
}
