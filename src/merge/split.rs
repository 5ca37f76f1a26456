//! The ways in which a pair or triple can split its grades, and the best of them.
//!
//! Each open school takes one unbroken span of grades. So a split is two choices: where the grades
//! are divided, and which school takes which span. Fourteen grades can be divided in three in 78
//! ways, and three schools ordered in 6, so every split is tried and the best is exact.
//!
//! Three things make that quick:
//!
//! - With running totals over the grades, a span's students take one subtraction.
//! - A fall in segregation depends on the spans alone, not on who takes them. It is worked out once
//!   for each division, and the orders are tried only if it is as good as the best so far.
//! - A span that is too small or too large for all of the schools is passed over at once.
//!
//! A split fits if each open school's floor and ceiling admit its own span and every younger one,
//! since those cohorts will move up into it. The rules are Landry and Gillani's (2025), as
//! `docs/method.md` gives them; the search is our own.

use super::{Merger, Problem, Settings, gain::Score};
use crate::{
    district::{Grade, SchoolIndex, Span},
    measure::{Mix, Objective, add_races},
};
use std::ops::{Range, RangeInclusive};

const MAX_SCHOOLS: usize = 3;

/// Entry `n` is the total over a pool's first `n` grades.
type RunningTotals<T> = [T; Grade::COUNT + 1];

/// The students of a pair or triple, by grade.
pub(super) struct Pool<'a> {
    problem: &'a Problem<'a>,
    schools: &'a [SchoolIndex],
    /// The first `grade_count` of these are the pool's grades: those with counted students.
    grades: [Grade; Grade::COUNT],
    grade_count: usize,
    /// A bit for each grade that any of the schools teaches, even if the count hides its students.
    taught: u16,
    students: RunningTotals<u32>,
    imbalance: RunningTotals<i64>,
    /// For each of `schools`, the students that it has today.
    own_students: [RunningTotals<u32>; MAX_SCHOOLS],
    floors: [u32; MAX_SCHOOLS],
    ceilings: [u32; MAX_SCHOOLS],
}

/// Whether a split may, or must, leave a school with no grades.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Closures {
    Allowed,
    Barred,
    Required,
}

impl Closures {
    pub fn under(settings: &Settings) -> Closures {
        if settings.closures().is_some() {
            Closures::Required
        } else if settings.min_enrollment == 0 {
            Closures::Allowed
        } else {
            Closures::Barred
        }
    }
}

/// A pool's grades, divided into one span for each open school.
#[derive(Clone, Copy)]
struct Division {
    span_count: usize,
    /// Where each span begins among the pool's grades, and then where the last one ends.
    edges: [usize; MAX_SCHOOLS + 1],
}

impl Division {
    /// The `n`th youngest span, as places among the pool's grades.
    #[inline(always)]
    fn span(&self, n: usize) -> Range<usize> {
        self.edges[n]..self.edges[n + 1]
    }

    fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.span_count).map(|n| self.span(n))
    }
}

/// One way to split a pool's grades among its schools.
#[derive(Clone, Copy)]
pub(super) struct Split {
    division: Division,
    /// The school that takes each span, as its place in the pool. Any other school closes.
    hosts: &'static [usize],
    pub gain: i64,
}

/// The best split of a pool.
#[derive(Clone, Copy)]
pub(super) struct BestSplit {
    pub split: Split,
    pub score: Score,
}

/// The largest and smallest enrollment that an open school must be fit for: its own, and those
/// of the younger cohorts that will move up into it.
pub(super) struct Load {
    pub school: SchoolIndex,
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
        (3, 3) => &[
            &[0, 1, 2],
            &[0, 2, 1],
            &[1, 0, 2],
            &[1, 2, 0],
            &[2, 0, 1],
            &[2, 1, 0],
        ],
        _ => &[],
    }
}

impl<'a> Pool<'a> {
    /// Pools two or three schools.
    pub fn new(problem: &'a Problem, schools: &'a [SchoolIndex]) -> Pool<'a> {
        let mut pool = Pool {
            problem,
            schools,
            grades: Grade::ALL,
            grade_count: 0,
            taught: 0,
            students: Default::default(),
            imbalance: Default::default(),
            own_students: Default::default(),
            floors: Default::default(),
            ceilings: Default::default(),
        };
        for (place, &school) in schools.iter().enumerate() {
            let building = &problem.buildings[school];
            pool.taught |= building.teaches;
            pool.floors[place] = building.floor;
            pool.ceilings[place] = building.ceiling;
        }
        for grade in Grade::ALL {
            if pool.teaches(grade) {
                pool.add_grade(grade);
            }
        }
        pool
    }

    #[inline(always)]
    fn teaches(&self, grade: Grade) -> bool {
        self.taught >> grade.index() & 1 == 1
    }

    /// Extends the running totals by a grade, unless it has no counted students.
    #[inline(always)]
    fn add_grade(&mut self, grade: Grade) {
        let place = self.grade_count;
        let mut pooled = Mix::default();
        for (own, &school) in self.own_students.iter_mut().zip(self.schools) {
            let class = self.problem.buildings[school].grades[grade.index()];
            own[place + 1] = own[place] + class.total;
            pooled = pooled + class;
        }
        if pooled.total == 0 {
            return;
        }
        self.grades[place] = grade;
        self.students[place + 1] = self.students[place] + pooled.total;
        self.imbalance[place + 1] = self.imbalance[place] + pooled.imbalance(self.problem.whole);
        self.grade_count += 1;
    }

    #[inline(always)]
    fn students_in(&self, span: Range<usize>) -> u32 {
        self.students[span.end] - self.students[span.start]
    }

    /// The split within the rules that gains most, if any gains, and then has the fewest switchers.
    /// A tie goes to the first that is met. The objective must be an index of segregation.
    pub fn best_split(&self) -> Option<BestSplit> {
        let closures = Closures::under(self.problem.settings);
        let mut best: Option<BestSplit> = None;
        self.each_division(closures, self.sizes_that_might_fit(), |division| {
            let gain = self.gain(&division);
            let least_gain = best.as_ref().map_or(1, |best| best.score.gain);
            if gain < least_gain {
                return;
            }
            for split in self.splits(division, gain) {
                if !self.fits(split) {
                    continue;
                }
                let switchers = self.switchers(split);
                let score = Score { gain, switchers };
                let is_better = best.as_ref().is_none_or(|best| score.beats(best.score));
                // The drives are by far the dearest test, so they come last.
                if is_better && self.keeps_minutes(split) {
                    best = Some(BestSplit { split, score });
                }
            }
        });
        best
    }

    /// Visits every split, whether it fits or not; those that close fewer schools come first.
    pub fn each_split(&self, closures: Closures, mut visit: impl FnMut(Split)) {
        self.each_division(closures, 0..=u32::MAX, |division| {
            self.each_hosting(division, &mut visit);
        });
    }

    /// Visits the splits that keep the floors and ceilings and may be proposed. Unlike
    /// [`Pool::best_split`], it serves for every objective and question.
    pub fn each_fitting_split(&self, mut visit: impl FnMut(Split)) {
        let closures = Closures::under(self.problem.settings);
        self.each_division(closures, self.sizes_that_might_fit(), |division| {
            self.each_hosting(division, &mut |split| {
                let is_wanted = self.problem.is_worthwhile(split.gain) && self.follows_list(split);
                if is_wanted && self.fits(split) {
                    visit(split);
                }
            });
        });
    }

    /// Visits each way to hand out a division's spans, with its own gain.
    fn each_hosting(&self, division: Division, visit: &mut impl FnMut(Split)) {
        if self.problem.settings.objective != Objective::Utilization {
            for split in self.splits(division, self.gain(&division)) {
                visit(split);
            }
            return;
        }
        for &hosts in orders(self.schools.len(), division.span_count) {
            let gain = self.gain_in_use(&division, hosts);
            visit(Split {
                division,
                hosts,
                gain,
            });
        }
    }

    /// How far uneven use falls if these schools take the spans, and any other stands empty.
    fn gain_in_use(&self, division: &Division, hosts: &[usize]) -> i64 {
        let problem = self.problem;
        let mut after = 0.0;
        for (place, &school) in self.schools.iter().enumerate() {
            let nth_span = hosts.iter().position(|&host| host == place);
            let students = nth_span.map_or(0, |n| self.students_in(division.span(n)));
            after += problem
                .even_use
                .term(students, problem.buildings[school].capacity);
        }
        problem.rounded_gain(self.schools, after)
    }

    /// From the lowest of the schools' floors to the highest of their ceilings.
    fn sizes_that_might_fit(&self) -> RangeInclusive<u32> {
        let count = self.schools.len();
        let least = self.floors[..count]
            .iter()
            .copied()
            .fold(u32::MAX, u32::min);
        let most = self.ceilings[..count].iter().copied().fold(0, u32::max);
        least..=most
    }

    /// Visits the divisions in which every span's students are within `sizes`.
    fn each_division(
        &self,
        closures: Closures,
        sizes: RangeInclusive<u32>,
        mut visit: impl FnMut(Division),
    ) {
        let end = self.grade_count;
        let may_close = closures != Closures::Barred;
        let may_keep_all = closures != Closures::Required;
        let is_pair = self.schools.len() == 2;
        let suits = |span: Range<usize>| sizes.contains(&self.students_in(span));

        if !is_pair && may_keep_all {
            for first in (1..end).filter(|&first| suits(0..first)) {
                for second in first + 1..end {
                    if suits(first..second) && suits(second..end) {
                        visit(Division {
                            span_count: 3,
                            edges: [0, first, second, end],
                        });
                    }
                }
            }
        }
        let may_keep_two = if is_pair { may_keep_all } else { may_close };
        if may_keep_two {
            for edge in 1..end {
                if suits(0..edge) && suits(edge..end) {
                    visit(Division {
                        span_count: 2,
                        edges: [0, edge, end, end],
                    });
                }
            }
        }
        if may_close && end > 0 && suits(0..end) {
            visit(Division {
                span_count: 1,
                edges: [0, end, end, end],
            });
        }
    }

    /// Each way to hand out a division's spans.
    fn splits(&self, division: Division, gain: i64) -> impl Iterator<Item = Split> {
        let orders = orders(self.schools.len(), division.span_count);
        orders.iter().map(move |&hosts| Split {
            division,
            hosts,
            gain,
        })
    }

    /// How far the objective falls if each span gets a school to itself.
    #[inline(always)]
    fn gain(&self, division: &Division) -> i64 {
        if self.problem.settings.objective != Objective::Dissimilarity {
            let after = division.spans().map(|span| self.term(span)).sum();
            return self.problem.rounded_gain(self.schools, after);
        }

        let mut gain = 0;
        for &school in self.schools {
            gain += self.problem.buildings[school].imbalance.abs();
        }
        for span in division.spans() {
            gain -= (self.imbalance[span.end] - self.imbalance[span.start]).abs();
        }
        gain
    }

    /// What a school with this span would add to an objective other than D.
    #[inline(never)]
    fn term(&self, span: Range<usize>) -> f64 {
        let problem = self.problem;
        let grades = &self.grades[span];

        let mut mix = Mix::default();
        for grade in grades {
            for &school in self.schools {
                mix = mix + problem.buildings[school].grades[grade.index()];
            }
        }
        problem.term(mix, || {
            let mut races = [0; 8];
            for &grade in grades {
                for school in self.schools {
                    let students = problem
                        .region
                        .school(school.index())
                        .enrollment
                        .grade(grade);
                    races = add_races(races, problem.settings.count.counted(students).races);
                }
            }
            races
        })
    }

    /// Whether every school admits its load. This is the search's innermost test, so it works the
    /// loads out as it goes, and stops at the first that fails.
    #[inline(always)]
    fn fits(&self, split: Split) -> bool {
        let mut most = 0;
        let mut least = u32::MAX;
        for (n, &host) in split.hosts.iter().enumerate() {
            let students = self.students_in(split.division.span(n));
            most = most.max(students);
            least = least.min(students);
            if most > self.ceilings[host] || least < self.floors[host] {
                return false;
            }
        }
        true
    }

    /// The load on each open school, youngest grades first.
    pub fn loads(&self, split: Split) -> impl Iterator<Item = Load> + '_ {
        let mut most = 0;
        let mut least = u32::MAX;
        split.hosts.iter().enumerate().map(move |(n, &host)| {
            let students = self.students_in(split.division.span(n));
            most = most.max(students);
            least = least.min(students);
            Load {
                school: self.schools[host],
                most,
                least,
            }
        })
    }

    /// Whether a split keeps the limit on added minutes, if there is one.
    pub fn keeps_minutes(&self, split: Split) -> bool {
        let limit = self.problem.settings.max_added_minutes;
        limit.is_none_or(|limit| self.problem.keeps_minutes(&self.merger(split), limit))
    }

    /// Whether it closes just those of its schools that are listed, if there is a list.
    pub fn follows_list(&self, split: Split) -> bool {
        let follows = |(place, &school): (usize, &SchoolIndex)| {
            self.problem.buildings[school].is_listed != split.hosts.contains(&place)
        };
        !self.problem.settings.has_list() || self.schools.iter().enumerate().all(follows)
    }

    /// How many schools it closes.
    pub fn closures(&self, split: Split) -> u32 {
        (self.schools.len() - split.hosts.len()) as u32
    }

    /// All students but those whose own school takes their grade.
    pub fn switchers(&self, split: Split) -> u32 {
        let mut staying = 0;
        for (n, &host) in split.hosts.iter().enumerate() {
            let span = split.division.span(n);
            let own = &self.own_students[host];
            staying += own[span.end] - own[span.start];
        }
        self.students[self.grade_count] - staying
    }

    /// The merger that a split stands for.
    pub fn merger(&self, split: Split) -> Merger {
        Merger::new(self.schools.iter().enumerate().map(|(place, school)| {
            let nth_span = split.hosts.iter().position(|&host| host == place);
            let grades = nth_span.and_then(|n| self.taught_grades(split.division.span(n)));
            (school.index(), grades)
        }))
    }

    /// The grades of a span. Those whose students the count hides need a school too: each goes with
    /// the span below it, or else with the youngest.
    fn taught_grades(&self, span: Range<usize>) -> Option<Span> {
        let is_youngest = span.start == 0;
        let first = self.grades[span.start];
        let first_of_next = self.grades[..self.grade_count].get(span.end);
        Span::over(Grade::all().filter(|&grade| {
            (is_youngest || grade >= first)
                && first_of_next.is_none_or(|&next| grade < next)
                && self.teaches(grade)
        }))
    }
}
