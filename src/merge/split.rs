//! The ways in which a pair or triple can split its grades.

use super::{Merger, Problem};
use crate::district::{Grade, Span};

const MAX_SCHOOLS: usize = 3;

/// The students of a pair or triple, as running totals over the grades that have any.
pub(super) struct Pool<'a> {
    problem: &'a Problem<'a>,
    schools: &'a [usize],
    grades: Vec<Grade>,
    students: [u32; Grade::COUNT + 1],
    imbalance: [i64; Grade::COUNT + 1],
    own_students: [[u32; Grade::COUNT + 1]; MAX_SCHOOLS],
}

/// One way to split: the `i`th open school takes the pool's grades `cuts[i]..cuts[i + 1]`.
#[derive(Clone, Copy)]
pub(super) struct Split {
    /// Places in the pool's list of schools, youngest grades first.
    order: &'static [usize],
    cuts: [usize; MAX_SCHOOLS + 1],
    pub gain: i64,
}

/// The largest and smallest enrollment that an open school must be fit for: its own, and those
/// of the younger cohorts that will move up into it.
pub(super) struct Load {
    pub school: usize,
    pub most: u32,
    pub least: u32,
}

/// Every order of `open` schools out of `schools`.
fn orders(schools: usize, open: usize) -> &'static [&'static [usize]] {
    match (schools, open) {
        (2, 1) => &[&[0], &[1]],
        (2, 2) => &[&[0, 1], &[1, 0]],
        (3, 1) => &[&[0], &[1], &[2]],
        (3, 2) => &[&[0, 1], &[0, 2], &[1, 0], &[1, 2], &[2, 0], &[2, 1]],
        (3, 3) => &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]],
        _ => &[],
    }
}

impl<'a> Pool<'a> {
    /// Pools two or three schools.
    pub fn new(problem: &'a Problem, schools: &'a [usize]) -> Pool<'a> {
        let mut pool = Pool {
            problem,
            schools,
            grades: Vec::with_capacity(Grade::COUNT),
            students: Default::default(),
            imbalance: Default::default(),
            own_students: Default::default(),
        };
        for grade in Grade::all() {
            let mixes = schools.iter().map(|&school| problem.buildings[school].grades[grade.index()]);
            let (mix, at) = (mixes.clone().sum::<crate::measure::Mix>(), pool.grades.len());
            if mix.total > 0 {
                pool.grades.push(grade);
                pool.students[at + 1] = pool.students[at] + mix.total;
                pool.imbalance[at + 1] = pool.imbalance[at] + mix.imbalance(problem.whole);
                pool.own_students
                    .iter_mut()
                    .zip(mixes)
                    .for_each(|(own, mix)| own[at + 1] = own[at] + mix.total);
            }
        }
        pool
    }

    /// Visits every split, whether it fits or not; those that close fewer schools come first.
    pub fn each_split(&self, with_closures: bool, mut visit: impl FnMut(Split)) {
        let today: i64 =
            self.schools.iter().map(|&school| self.problem.buildings[school].imbalance.abs()).sum();
        let (schools, end) = (self.schools.len(), self.grades.len());
        let mut try_cuts = |open: usize, cuts: [usize; MAX_SCHOOLS + 1]| {
            let spans = cuts[..=open].windows(2);
            let after: i64 =
                spans.map(|span| (self.imbalance[span[1]] - self.imbalance[span[0]]).abs()).sum();
            orders(schools, open).iter().for_each(|order| visit(Split { order, cuts, gain: today - after }));
        };
        if schools == 3 {
            for first in 1..end {
                (first + 1..end).for_each(|second| try_cuts(3, [0, first, second, end]));
            }
        }
        if schools == 2 || with_closures {
            (1..end).for_each(|cut| try_cuts(2, [0, cut, end, end]));
        }
        if with_closures && end > 0 {
            try_cuts(1, [0, end, end, end]);
        }
    }

    /// The split within the rules that gains most, and then has the fewest switchers.
    pub fn best_split(&self) -> Option<Split> {
        let mut best: Option<(Split, u32)> = None;
        self.each_split(self.problem.settings.min_enrollment == 0, |split| {
            if best.is_none_or(|(best, _)| split.gain >= best.gain) && self.fits(split) {
                let switchers = self.switchers(split);
                if best.is_none_or(|(best, fewest)| split.gain > best.gain || switchers < fewest) {
                    best = Some((split, switchers));
                }
            }
        });
        best.map(|(split, _)| split)
    }

    fn fits(&self, split: Split) -> bool {
        self.loads(split).all(|load| {
            let building = &self.problem.buildings[load.school];
            building.floor <= load.least && load.most <= building.ceiling
        })
    }

    pub fn loads(&self, split: Split) -> impl Iterator<Item = Load> + '_ {
        split.order.iter().enumerate().scan((0, u32::MAX), move |(most, least), (at, &place)| {
            let students = self.students[split.cuts[at + 1]] - self.students[split.cuts[at]];
            (*most, *least) = (students.max(*most), students.min(*least));
            Some(Load { school: self.schools[place], most: *most, least: *least })
        })
    }

    pub fn closes_a_school(&self, split: Split) -> bool {
        split.order.len() < self.schools.len()
    }

    pub fn switchers(&self, split: Split) -> u32 {
        let staying = split.order.iter().enumerate().map(|(at, &place)| {
            self.own_students[place][split.cuts[at + 1]] - self.own_students[place][split.cuts[at]]
        });
        self.students[self.grades.len()] - staying.sum::<u32>()
    }

    /// The merger that a split stands for. Its spans also cover grades that the count hides.
    pub fn merger(&self, split: Split) -> Merger {
        let is_taught =
            |grade: &Grade| self.schools.iter().any(|&s| self.problem.buildings[s].teaches[grade.index()]);
        let span = |at: usize| {
            let (from, until) = (self.grades[split.cuts[at]], self.grades.get(split.cuts[at + 1]));
            let within =
                |grade: &Grade| (at == 0 || *grade >= from) && until.is_none_or(|until| grade < until);
            Span::over(Grade::all().filter(within).filter(is_taught))
        };
        let rank = |place: usize| split.order.iter().position(|&open| open == place);
        Merger::new(
            self.schools.iter().enumerate().map(|(place, &school)| (school, rank(place).and_then(span))),
        )
    }
}
