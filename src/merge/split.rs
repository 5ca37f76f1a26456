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
//! - A span that is too small or too large for the schools is passed over at once.
//!
//! A split fits if each open school's floor and ceiling admit its own span and every younger one,
//! since those cohorts will move up into it. The rules are Landry and Gillani's (2025), as
//! `docs/method.md` gives them; the search is our own.

use super::{Merger, Problem, Settings, gain::Score, problem::Building, running::RunningTotals};
use crate::{
    district::{Grade, SchoolIndex, Span},
    measure::{Objective, add_races},
};
use std::ops::{Range, RangeInclusive};

const MAX_SCHOOLS: usize = 3;

/// The students of a pair or triple, by grade.
pub(super) struct Pool<'a> {
    problem: &'a Problem<'a>,
    schools: &'a [SchoolIndex],
    students: RunningTotals,
    floors: [u32; MAX_SCHOOLS],
    ceilings: [u32; MAX_SCHOOLS],
}

/// The enrollments that a span may have, and so still have a chance to fit.
#[derive(Clone)]
struct Sizes {
    youngest: RangeInclusive<u32>,
    older: RangeInclusive<u32>,
}

impl Sizes {
    const ANY: Sizes = Sizes {
        youngest: 0..=u32::MAX,
        older: 0..=u32::MAX,
    };

    /// A span must suit some school. The youngest must suit every one that stays open, since its
    /// cohorts move up through them all.
    #[inline(always)]
    fn of(problem: &Problem, schools: &[SchoolIndex], closures: Closures) -> Sizes {
        let first = &problem.buildings[schools[0]];
        let mut some = first.floor..=first.ceiling;
        let mut every = some.clone();
        for &school in &schools[1..] {
            let Building { floor, ceiling, .. } = problem.buildings[school];
            some = floor.min(*some.start())..=ceiling.max(*some.end());
            every = floor.max(*every.start())..=ceiling.min(*every.end());
        }
        let all_stay_open = closures == Closures::Barred;
        Sizes {
            youngest: if all_stay_open { every } else { some.clone() },
            older: some,
        }
    }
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
    /// The grade at which each span begins, and then where the last one ends.
    edges: [usize; MAX_SCHOOLS + 1],
}

impl Division {
    /// The `n`th youngest span, as places among all grades.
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
    #[inline(always)]
    pub fn new(problem: &'a Problem, schools: &'a [SchoolIndex]) -> Pool<'a> {
        let mut pool = Pool {
            problem,
            schools,
            students: RunningTotals::default(),
            floors: Default::default(),
            ceilings: Default::default(),
        };
        for (place, &school) in schools.iter().enumerate() {
            let building = &problem.buildings[school];
            pool.students.add(problem.classes(school));
            pool.floors[place] = building.floor;
            pool.ceilings[place] = building.ceiling;
        }
        pool
    }

    /// False where the schools' sizes alone rule out every split, which is quicker to tell than to
    /// pool them.
    #[inline(always)]
    pub fn might_fit(problem: &Problem, schools: &[SchoolIndex]) -> bool {
        let sizes = Sizes::of(problem, schools, Closures::under(problem.settings));
        !sizes.youngest.is_empty()
    }

    #[inline(always)]
    fn students_in(&self, span: Range<usize>) -> u32 {
        self.students.over(span).total
    }

    /// The split within the rules that gains most, if any gains, and then has the fewest switchers.
    /// A tie goes to the first that is met. The objective must be an index of segregation.
    pub fn best_split(&self) -> Option<BestSplit> {
        let closures = Closures::under(self.problem.settings);
        let sizes = Sizes::of(self.problem, self.schools, closures);
        let mut best: Option<BestSplit> = None;
        self.each_division(closures, sizes, |division| {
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
        self.each_division(closures, Sizes::ANY, |division| {
            self.each_hosting(division, &mut visit);
        });
    }

    /// Visits the splits that keep the floors and ceilings and may be proposed. Unlike
    /// [`Pool::best_split`], it serves for every objective and question.
    pub fn each_fitting_split(&self, mut visit: impl FnMut(Split)) {
        let closures = Closures::under(self.problem.settings);
        let sizes = Sizes::of(self.problem, self.schools, closures);
        self.each_division(closures, sizes, |division| {
            self.each_hosting(division, &mut |split| {
                let is_wanted = self.problem.is_worthwhile(split.gain) && self.follows_list(split);
                if is_wanted && self.fits(split) {
                    visit(split);
                }
            });
        });
    }

    /// Visits the splits that close a school and keep the floors and ceilings, whatever a list says.
    pub fn each_closing_split(&self, mut visit: impl FnMut(Split)) {
        let sizes = Sizes::of(self.problem, self.schools, Closures::Required);
        self.each_division(Closures::Required, sizes, |division| {
            for split in self.splits(division, 0).filter(|&split| self.fits(split)) {
                visit(split);
            }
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

    /// Visits the divisions in which every span's students are within `sizes`.
    #[inline(always)]
    fn each_division(&self, closures: Closures, sizes: Sizes, mut visit: impl FnMut(Division)) {
        const END: usize = Grade::COUNT;

        let may_close = closures != Closures::Barred;
        let may_keep_all = closures != Closures::Required;
        let is_pair = self.schools.len() == 2;
        let suits = |span: Range<usize>| {
            let sizes = if span.start == 0 {
                &sizes.youngest
            } else {
                &sizes.older
            };
            let students = self.students_in(span);
            *sizes.start() <= students && students <= *sizes.end()
        };
        // An older span begins at a grade with counted students. Any without go with the span below.
        let mut edges = Bits(self.students.grades);
        edges.next();

        if !is_pair && may_keep_all {
            let mut later = edges.clone();
            while let Some(first) = later.next() {
                if !suits(0..first) {
                    continue;
                }
                for second in later.clone() {
                    if suits(first..second) && suits(second..END) {
                        visit(Division {
                            span_count: 3,
                            edges: [0, first, second, END],
                        });
                    }
                }
            }
        }
        let may_keep_two = if is_pair { may_keep_all } else { may_close };
        if may_keep_two {
            for edge in edges {
                if suits(0..edge) && suits(edge..END) {
                    visit(Division {
                        span_count: 2,
                        edges: [0, edge, END, END],
                    });
                }
            }
        }
        if may_close && self.students.grades != 0 && suits(0..END) {
            visit(Division {
                span_count: 1,
                edges: [0, END, END, END],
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
        for n in 0..division.span_count {
            let students = self.students.over(division.span(n));
            gain -= students.imbalance(self.problem.whole).abs();
        }
        gain
    }

    /// What a school with this span would add to an objective other than D.
    #[inline(never)]
    fn term(&self, span: Range<usize>) -> f64 {
        let problem = self.problem;
        problem.term(self.students.over(span.clone()), || {
            let mut races = [0; 8];
            for &grade in &Grade::ALL[span] {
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

    pub fn closed(&self, split: Split) -> impl Iterator<Item = SchoolIndex> {
        let places = (0..self.schools.len()).filter(move |place| !split.hosts.contains(place));
        places.map(|place| self.schools[place])
    }

    /// How many schools it closes.
    pub fn closures(&self, split: Split) -> u32 {
        (self.schools.len() - split.hosts.len()) as u32
    }

    /// All students but those whose own school takes their grade.
    pub fn switchers(&self, split: Split) -> u32 {
        let mut staying = 0;
        for (n, &host) in split.hosts.iter().enumerate() {
            let own = self.problem.classes(self.schools[host]);
            staying += own.over(split.division.span(n)).total;
        }
        self.students_in(0..Grade::COUNT) - staying
    }

    pub fn merger(&self, split: Split) -> Merger {
        split.merger(self.problem, self.schools)
    }
}

impl Split {
    /// The merger that it stands for, among the schools that were pooled.
    pub fn merger(self, problem: &Problem, schools: &[SchoolIndex]) -> Merger {
        // Grades whose students the count hides need a school too.
        let mut taught = 0;
        for &school in schools {
            taught |= problem.region.school(school.index()).enrollment.taught();
        }
        let grades = |span: Range<usize>| {
            let within = Bits(taught).filter(|grade| span.contains(grade));
            Span::over(within.map(|grade| Grade::ALL[grade]))
        };
        Merger::new(schools.iter().enumerate().map(|(place, school)| {
            let nth_span = self.hosts.iter().position(|&host| host == place);
            (
                school.index(),
                nth_span.and_then(|n| grades(self.division.span(n))),
            )
        }))
    }
}

/// The places of a number's ones, rising.
#[derive(Clone)]
struct Bits(u16);

impl Iterator for Bits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let place = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        Some(place)
    }
}
