//! Students by grade, held so that those of any span of grades take one subtraction.

use crate::{district::Grade, measure::Mix};
use std::ops::Range;

/// One more than the grades, and then up to a length that vector instructions take in whole.
const LENGTH: usize = (Grade::COUNT + 1).next_multiple_of(4);

/// Entry `n` is the total over the first `n` grades.
#[derive(Clone, Debug, Default)]
pub(crate) struct RunningTotals {
    a: [u32; LENGTH],
    b: [u32; LENGTH],
    total: [u32; LENGTH],
    /// A bit for each grade that has any.
    pub(super) grades: u16,
}

impl RunningTotals {
    #[inline(always)]
    pub(super) fn of(grades: &[Mix; Grade::COUNT]) -> RunningTotals {
        let mut totals = RunningTotals::default();
        let mut so_far = Mix::default();
        for (grade, &class) in grades.iter().enumerate() {
            so_far = so_far + class;
            totals.a[grade + 1] = so_far.a;
            totals.b[grade + 1] = so_far.b;
            totals.total[grade + 1] = so_far.total;
            totals.grades |= u16::from(class.total > 0) << grade;
        }
        totals
    }

    #[inline(always)]
    pub(super) fn add(&mut self, other: &RunningTotals) {
        for entry in 0..LENGTH {
            self.a[entry] += other.a[entry];
            self.b[entry] += other.b[entry];
            self.total[entry] += other.total[entry];
        }
        self.grades |= other.grades;
    }

    /// The students of some grades, by their places among all grades.
    #[inline(always)]
    pub(super) fn over(&self, Range { start, end }: Range<usize>) -> Mix {
        Mix {
            a: self.a[end] - self.a[start],
            b: self.b[end] - self.b[start],
            total: self.total[end] - self.total[start],
        }
    }

    #[inline(always)]
    pub fn in_grade(&self, grade: Grade) -> Mix {
        self.over(grade.index()..grade.index() + 1)
    }
}
