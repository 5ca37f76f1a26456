//! The checker's own count of who sits where, and its own indices.

use crate::{
    district::{Grade, Race, Region, School},
    measure::{Count, Groups, Objective},
    merge::{Assignment, Choices, Merger, Settings},
};

/// Whether a school of a merger takes a grade.
pub(super) fn covers(part: &Assignment, grade: Grade) -> bool {
    part.grades
        .is_some_and(|span| span.first() <= grade && grade <= span.last())
}

/// Some students, as the settings count them.
#[derive(Clone, Copy, Default)]
struct Students {
    group_a: u64,
    group_b: u64,
    everyone: u64,
    races: [u64; 8],
}

impl Students {
    /// Counts one grade of one school.
    #[inline(always)]
    fn of_class(school: &School, grade: Grade, settings: &Settings) -> Students {
        let class = school.enrollment.grade(grade);
        let [a, b, c, d, e, f, g, h] = each_race(|race| u64::from(class[race]));
        let all = a + b + c + d + e + f + g + h;
        let everyone = match settings.count {
            Count::All => all,
            Count::Study => all.saturating_sub(2 * u64::from(class[Race::TwoOrMore as usize])),
        };
        let races = each_race(|race| u64::from(class[race]).min(everyone));

        let of = |race: Race| races[race as usize];
        let (group_a, group_b) = match settings.groups {
            Groups::WhiteNonwhite => (of(Race::White), everyone - of(Race::White)),
            Groups::BhWa => (
                of(Race::White) + of(Race::Asian),
                of(Race::Black) + of(Race::Hispanic),
            ),
            Groups::Custom(a, b) => (a.iter().map(of).sum(), b.iter().map(of).sum()),
            Groups::Named(name) => match school.groups.get(name) {
                Some(count) => {
                    let in_group = count.by_grade(&school.enrollment)[grade.index()].into();
                    (in_group, everyone.saturating_sub(in_group))
                }
                None => (0, 0),
            },
        };
        Students {
            group_a,
            group_b,
            everyone,
            races,
        }
    }

    #[inline(always)]
    fn add(&mut self, other: &Students) {
        self.group_a += other.group_a;
        self.group_b += other.group_b;
        self.everyone += other.everyone;
        self.races = each_race(|race| self.races[race] + other.races[race]);
    }

    /// `a·b / (a + b)`: the students of the two groups, times the variance of being in group A.
    fn variance(&self) -> f64 {
        let a = self.group_a as f64;
        let b = self.group_b as f64;
        a * b / (a + b).max(1.0)
    }

    /// `n ln n − Σ r ln r` over the races: the students, times the entropy of their races.
    fn entropy(&self) -> f64 {
        let n_ln_n = |count: u64| count as f64 * (count.max(1) as f64).ln();
        n_ln_n(self.races.iter().sum()) - self.races.into_iter().map(n_ln_n).sum::<f64>()
    }
}

// The page is built for size, and would otherwise loop over the races and copy each class.
#[inline(always)]
fn each_race(of: impl Fn(usize) -> u64) -> [u64; 8] {
    [of(0), of(1), of(2), of(3), of(4), of(5), of(6), of(7)]
}

/// The students in each building.
#[derive(Clone)]
pub(super) struct Recount<'a> {
    pub region: &'a Region,
    pub settings: &'a Settings,
    buildings: Vec<Students>,
    /// The students that mergers have moved so far.
    pub switchers: u64,
}

impl<'a> Recount<'a> {
    pub fn today(region: &'a Region, settings: &'a Settings) -> Recount<'a> {
        let mut buildings = vec![Students::default(); region.school_count()];
        for (building, school) in buildings.iter_mut().zip(region.schools()) {
            for (grade, _) in school.enrollment.rows() {
                building.add(&Students::of_class(school, grade, settings));
            }
        }
        Recount {
            region,
            settings,
            buildings,
            switchers: 0,
        }
    }

    /// Moves each grade to the first school that takes it. A grade that none takes stays.
    pub fn merge(&mut self, merger: &Merger) {
        for &school in merger.members() {
            self.buildings[school] = Students::default();
        }
        for &school in merger.members() {
            for (grade, _) in self.region.school(school).enrollment.rows() {
                let taker = merger.schools.iter().find(|part| covers(part, grade));
                let host = taker.map_or(school, |part| part.school);
                let students = Students::of_class(self.region.school(school), grade, self.settings);
                self.buildings[host].add(&students);
                if host != school {
                    self.switchers += students.everyone;
                }
            }
        }
    }

    pub fn enrollment(&self, school: usize) -> u64 {
        self.buildings[school].everyone
    }

    /// The students of each race in one of today's classes, scaled to the total that is counted.
    pub fn students_by_race(&self, school: usize, grade: Grade) -> [f64; 8] {
        let Students {
            races, everyone, ..
        } = Students::of_class(self.region.school(school), grade, self.settings);
        let of_all_races = races.iter().sum::<u64>().max(1);
        races.map(|count| (count * everyone) as f64 / of_all_races as f64)
    }

    pub fn students(&self) -> u64 {
        self.whole().everyone
    }

    fn whole(&self) -> Students {
        let mut whole = Students::default();
        for building in &self.buildings {
            whole.add(building);
        }
        whole
    }

    /// `½ Σ |a/A − b/B|`, unless a group has no students.
    pub fn dissimilarity(&self) -> Option<f64> {
        let whole = self.whole();
        if whole.group_a == 0 || whole.group_b == 0 {
            return None;
        }
        let gap = |school: &Students| {
            let share_of_a = school.group_a as f64 / whole.group_a as f64;
            let share_of_b = school.group_b as f64 / whole.group_b as f64;
            (share_of_a - share_of_b).abs()
        };
        Some(self.buildings.iter().map(gap).sum::<f64>() / 2.0)
    }

    /// Any objective, unless a group has no students.
    pub fn index(&self, objective: Objective, choices: &Choices) -> Option<f64> {
        let dissimilarity = self.dissimilarity()?;
        Some(match objective {
            Objective::Dissimilarity => dissimilarity,
            Objective::VarianceRatio => self.share_between_schools(Students::variance),
            Objective::Theil => self.share_between_schools(Students::entropy),
            Objective::Utilization => self.uneven_use(choices),
        })
    }

    /// The mean of `|students / seats − all students / all seats|` over the buildings with seats.
    fn uneven_use(&self, choices: &Choices) -> f64 {
        let mut all_seats = 0.0;
        let mut fills = Vec::new();
        for (index, school) in self.region.schools().enumerate() {
            let seats = choices.capacities.get(&index).unwrap_or(&school.capacity);
            if *seats > 0 {
                all_seats += f64::from(*seats);
                fills.push(self.enrollment(index) as f64 / f64::from(*seats));
            }
        }
        if fills.is_empty() {
            return 0.0;
        }
        let even = self.students() as f64 / all_seats;
        fills.iter().map(|fill| (fill - even).abs()).sum::<f64>() / fills.len() as f64
    }

    /// The share of the region's diversity, by some measure, that is not found within its schools.
    fn share_between_schools(&self, diversity: fn(&Students) -> f64) -> f64 {
        let whole = diversity(&self.whole());
        if whole > 0.0 {
            1.0 - self.buildings.iter().map(diversity).sum::<f64>() / whole
        } else {
            0.0
        }
    }
}
