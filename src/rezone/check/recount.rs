//! The checker's own count of each school's students, from the enrollment and the homes.

use super::{assignment::Schools, violation::Violation};
use crate::{
    district::{Home, Race, Races, Region, School, SchoolIndex},
    measure::{Count, Groups},
    merge::Settings,
    rezone::blocks::BlockIndex,
};
use index_vec::{IndexVec, index_vec};

/// Sums of fractions of students are right to far better than this.
const SLACK: f64 = 1e-5;
/// A whole region's sum may also be off by this share of itself.
const RELATIVE_SLACK: f64 = 1e-11;

#[derive(Clone, Copy, Default)]
struct Headcount {
    a: f64,
    b: f64,
    total: f64,
}

impl Headcount {
    fn add(&mut self, other: Headcount) {
        self.a += other.a;
        self.b += other.b;
        self.total += other.total;
    }

    fn sum(schools: &IndexVec<SchoolIndex, Headcount>) -> Headcount {
        let mut sum = Headcount::default();
        for &school in schools {
            sum.add(school);
        }
        sum
    }
}

pub(super) struct Recount {
    today: IndexVec<SchoolIndex, Headcount>,
    after: IndexVec<SchoolIndex, Headcount>,
    pub switchers: f64,
}

impl Recount {
    /// Seats each home's students at the school that its block is given to.
    pub fn new(region: &Region, settings: &Settings, schools: &Schools) -> Recount {
        let mut today: IndexVec<SchoolIndex, Headcount> = IndexVec::new();
        let mut after = index_vec![Headcount::default(); region.school_count()];
        let mut switchers = 0.0;

        let mut block = BlockIndex::new(0);
        for school in region.schools() {
            let pupils = Pupils::of(school, settings);
            let zone = today.push(pupils.counted);
            if school.homes.points.is_empty() {
                after[zone].add(pupils.counted);
            }
            for students in pupils.by_home(&school.homes.points, settings.groups) {
                after[schools[block]].add(students);
                if schools[block] != zone {
                    switchers += students.total;
                }
                block += 1;
            }
        }
        Recount {
            today,
            after,
            switchers,
        }
    }

    pub fn check_limits(
        &self,
        region: &Region,
        settings: &Settings,
        violations: &mut Vec<Violation>,
    ) {
        let limits = settings.rezoning;
        let growth = 1.0 + f64::from(limits.max_school_growth) / 100.0;
        for (school, after) in self.after.iter_enumerated() {
            if after.total > self.today[school].total * growth + SLACK {
                let school = region.school(school.index()).name.clone();
                violations.push(Violation::SchoolTooLarge { school });
            }
        }

        let whole = Headcount::sum(&self.today);
        let seated = Headcount::sum(&self.after);
        let differ = |seated: f64, all: f64| (seated - all).abs() > SLACK + RELATIVE_SLACK * all;
        if differ(seated.a, whole.a)
            || differ(seated.b, whole.b)
            || differ(seated.total, whole.total)
        {
            violations.push(Violation::StudentsLost);
        }

        if self.switchers > whole.total * f64::from(limits.max_rezoned) / 100.0 + SLACK {
            violations.push(Violation::TooManyRezoned);
        }
    }

    pub fn dissimilarity(&self) -> Option<f64> {
        let whole = Headcount::sum(&self.today);
        let gap = |school: &Headcount| (school.a / whole.a - school.b / whole.b).abs();
        (whole.a > 0.0 && whole.b > 0.0).then(|| self.after.iter().map(gap).sum::<f64>() / 2.0)
    }
}

/// One school's students today.
struct Pupils {
    by_race: [f64; Race::COUNT],
    counted: Headcount,
}

impl Pupils {
    fn of(school: &School, settings: &Settings) -> Pupils {
        let mut by_race = [0.0; Race::COUNT];
        let mut total = 0.0;
        for (_, students) in school.enrollment.rows() {
            // The study's count subtracts multiracial students in place of adding them.
            let hidden = if settings.count == Count::Study {
                2 * students[Race::TwoOrMore as usize]
            } else {
                0
            };
            let in_grade = students.iter().sum::<u32>().saturating_sub(hidden);
            for (sum, of_race) in by_race.iter_mut().zip(students) {
                *sum += f64::from(of_race.min(in_grade));
            }
            total += f64::from(in_grade);
        }

        let [by_races_a, by_races_b] = settings
            .groups
            .races()
            .map(|races| sum_over(races, &by_race));
        let [a, b] = match settings.groups {
            Groups::Named(name) => match school.groups.get(name) {
                Some(count) => [count.total() as f64, total - count.total() as f64],
                None => [0.0, 0.0],
            },
            Groups::WhiteNonwhite => [by_races_a, total - by_races_a],
            Groups::BhWa | Groups::Custom(..) => [by_races_a, by_races_b],
        };
        Pupils {
            by_race,
            counted: Headcount { a, b, total },
        }
    }

    fn by_home(&self, homes: &[Home], groups: Groups) -> Vec<Headcount> {
        let [group_a, group_b] = groups.races();
        let everyone = Race::ALL.into_iter().collect();
        let a = self.spread(self.counted.a, group_a, homes);
        let b = self.spread(self.counted.b, group_b, homes);
        let total = self.spread(self.counted.total, everyone, homes);

        let at_home = |home: usize| Headcount {
            a: a[home],
            b: b[home],
            total: total[home],
        };
        (0..homes.len()).map(at_home).collect()
    }

    /// Divides a group's students among its races, and each race's among the homes.
    fn spread(&self, students: f64, group: Races, homes: &[Home]) -> Vec<f64> {
        let in_group = sum_over(group, &self.by_race);
        let mut by_home = vec![0.0; homes.len()];
        for race in group.iter() {
            let of_race = self.by_race[race as usize];
            if of_race == 0.0 {
                continue;
            }
            let weights = weights(homes, race);
            let per_weight = students * of_race / in_group / weights.iter().sum::<f64>();
            for (at_home, weight) in by_home.iter_mut().zip(weights) {
                *at_home += per_weight * weight;
            }
        }
        by_home
    }
}

fn sum_over(group: Races, by_race: &[f64; Race::COUNT]) -> f64 {
    group.iter().map(|race| by_race[race as usize]).sum()
}

/// Where a race's students live: as its children do, else as the population does, else evenly.
fn weights(homes: &[Home], race: Race) -> Vec<f64> {
    let children = |home: &Home| home.children[race as usize];
    if homes.iter().any(|home| children(home) > 0.0) {
        homes.iter().map(children).collect()
    } else if homes.iter().any(|home| home.population > 0.0) {
        homes.iter().map(|home| home.population).collect()
    } else {
        vec![1.0; homes.len()]
    }
}
