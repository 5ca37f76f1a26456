//! How many students each of the two groups has.

use super::{
    Groups,
    races::{by_race, sum_races},
};
use crate::district::{Grade, GroupName, Race, Races, School};
use serde::{Deserialize, Serialize};
use std::{iter::Sum, ops};

/// Which students are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Count {
    /// Every student.
    #[default]
    All,
    /// As the 2025 study's code does: students of two or more races are subtracted from a
    /// grade's total where they should be added.
    Study,
}

/// One grade of one school, as it is counted.
pub(crate) struct Counted {
    pub total: u32,
    /// None exceeds the total, but under [`Count::Study`] their sum may.
    pub races: [u32; 8],
}

impl Count {
    #[inline(always)]
    pub(crate) fn counted(self, students: [u32; 8]) -> Counted {
        let everyone = sum_races(students);
        match self {
            Count::All => Counted {
                total: everyone,
                races: students,
            },
            Count::Study => {
                // Once to undo their adding, and once to subtract them.
                let total = everyone.saturating_sub(2 * students[Race::TwoOrMore as usize]);
                Counted {
                    total,
                    races: by_race(|race| students[race].min(total)),
                }
            }
        }
    }

    /// A grade's students by race, scaled to the total that is counted.
    #[inline]
    pub(crate) fn weights(self, students: [u32; 8]) -> [f64; 8] {
        let Counted { total, races } = self.counted(students);
        let scale = f64::from(total) / f64::from(sum_races(races).max(1));
        by_race(|race| f64::from(races[race]) * scale)
    }
}

/// Some students, and how many of them are in each group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mix {
    /// Students of group A.
    pub a: u32,
    /// Students of group B.
    pub b: u32,
    /// All students, those of neither group too.
    pub total: u32,
}

/// [`Mix::of`] for many grades, without a branch for each race.
#[derive(Debug)]
pub(crate) struct Counter {
    /// All ones for each race of the group, and 0 for the others.
    mask_a: [u32; 8],
    mask_b: [u32; 8],
    /// Whether group B is the total less group A. Under the study's count, that is not the sum of
    /// its races.
    b_is_the_rest: bool,
    /// A named group cannot be told from the races, so both of its masks are empty.
    named: Option<GroupName>,
    count: Count,
}

impl Counter {
    pub fn new(groups: Groups, count: Count) -> Counter {
        let mask =
            |races: Races| Race::ALL.map(|race| if races.contains(race) { u32::MAX } else { 0 });
        let named = groups.name();
        let [races_a, races_b] = match named {
            Some(_) => Default::default(),
            None => groups.races(),
        };
        Counter {
            mask_a: mask(races_a),
            mask_b: mask(races_b),
            b_is_the_rest: groups == Groups::WhiteNonwhite,
            named,
            count,
        }
    }

    /// Each grade of a school. Without a figure for a named group, its students are in neither.
    pub fn grades(&self, school: &School) -> [Mix; Grade::COUNT] {
        let mut grades = [Mix::default(); Grade::COUNT];
        for (grade, students) in school.enrollment.rows() {
            grades[grade.index()] = self.mix(students);
        }
        if let Some(count) = self.named.and_then(|name| school.groups.get(name)) {
            for (mix, in_group) in grades.iter_mut().zip(count.by_grade(&school.enrollment)) {
                mix.a = in_group;
                mix.b = mix.total.saturating_sub(in_group);
            }
        }
        grades
    }

    /// The sum of [`Counter::grades`].
    #[inline]
    pub fn school(&self, school: &School) -> Mix {
        if self.count == Count::All && self.named.is_none() {
            return self.mix(school.enrollment.by_race());
        }
        self.grades(school).into_iter().sum()
    }

    #[inline]
    pub fn mix(&self, students: [u32; 8]) -> Mix {
        let Counted { total, races } = self.count.counted(students);
        let sum = |mask: &[u32; 8]| sum_races(by_race(|race| races[race] & mask[race]));
        let a = sum(&self.mask_a);
        let b = if self.b_is_the_rest {
            total - a
        } else {
            sum(&self.mask_b)
        };
        Mix { a, b, total }
    }
}

impl Mix {
    /// Counts one grade of one school, given in the order of [`Race::ALL`]. Races tell nothing of
    /// a named group, so under one only the total is counted.
    pub fn of(students: [u32; 8], groups: Groups, count: Count) -> Mix {
        Counter::new(groups, count).mix(students)
    }

    /// Group A's share of the two groups, unless both are empty.
    pub fn share(self) -> Option<f64> {
        let students = self.in_either_group();
        (students > 0.0).then(|| f64::from(self.a) / students)
    }

    pub(crate) fn in_either_group(self) -> f64 {
        f64::from(self.a) + f64::from(self.b)
    }

    /// `a·B − b·A`: positive where group A is commoner here than in the whole.
    pub(crate) fn imbalance(self, whole: Mix) -> i64 {
        i64::from(self.a) * i64::from(whole.b) - i64::from(self.b) * i64::from(whole.a)
    }
}

impl ops::Add for Mix {
    type Output = Mix;

    fn add(self, other: Mix) -> Mix {
        Mix {
            a: self.a + other.a,
            b: self.b + other.b,
            total: self.total + other.total,
        }
    }
}

impl Sum for Mix {
    fn sum<I: Iterator<Item = Mix>>(mixes: I) -> Mix {
        mixes.fold(Mix::default(), ops::Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_study_hides_twice_the_multiracial_students() {
        let grade = [40, 10, 5, 3, 1, 1, 6, 2];
        let mix = |groups, count| Mix::of(grade, groups, count);
        assert_eq!(
            mix(Groups::WhiteNonwhite, Count::All),
            Mix {
                a: 40,
                b: 28,
                total: 68
            }
        );
        assert_eq!(
            mix(Groups::WhiteNonwhite, Count::Study),
            Mix {
                a: 40,
                b: 16,
                total: 56
            }
        );
        assert_eq!(
            mix(Groups::BhWa, Count::All),
            Mix {
                a: 43,
                b: 15,
                total: 68
            }
        );
    }

    #[test]
    fn the_study_caps_each_race_at_a_total_that_is_never_negative() {
        let study = |grade| Mix::of(grade, Groups::WhiteNonwhite, Count::Study);
        assert_eq!(
            study([9, 0, 0, 0, 0, 0, 4, 0]),
            Mix {
                a: 5,
                b: 0,
                total: 5
            }
        );
        assert_eq!(study([1, 0, 0, 0, 0, 0, 4, 0]), Mix::default());
    }
}
