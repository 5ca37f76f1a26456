//! The checker's own count of who sits where.

use crate::{
    district::{Grade, Race, Region},
    measure::{Count, Groups, Objective},
    merge::{Merger, Settings},
};

#[derive(Clone, Copy, Default)]
struct Class {
    group_a: u64,
    group_b: u64,
    everyone: u64,
    races: [u64; 8],
}

/// A class for each school and grade.
#[derive(Clone)]
pub(super) struct Recount {
    classes: Vec<[Class; Grade::COUNT]>,
    pub switchers: u64,
}

impl Recount {
    pub fn today(region: &Region, settings: &Settings) -> Recount {
        let classes = region.schools().map(|school| {
            let mut classes = [Class::default(); Grade::COUNT];
            for (grade, students) in school.enrollment.rows() {
                classes[grade.index()] = class(|race| students[race as usize].into(), settings);
            }
            classes
        });
        Recount { classes: classes.collect(), switchers: 0 }
    }

    /// Moves each grade to the first school that takes it. A grade that none takes stays.
    pub fn merge(&mut self, merger: &Merger) {
        for grade in Grade::all() {
            let takes = |span: crate::district::Span| span.first() <= grade && grade <= span.last();
            let Some(host) = merger.schools.iter().find(|part| part.grades.is_some_and(takes)) else {
                continue;
            };
            for part in merger.schools.iter().filter(|part| part.school != host.school) {
                let moving = std::mem::take(&mut self.classes[part.school][grade.index()]);
                let joined = &mut self.classes[host.school][grade.index()];
                joined.group_a += moving.group_a;
                joined.group_b += moving.group_b;
                joined.everyone += moving.everyone;
                (0..8).for_each(|race| joined.races[race] += moving.races[race]);
                self.switchers += moving.everyone;
            }
        }
    }

    pub fn enrollment(&self, school: usize) -> u64 {
        self.classes[school].iter().map(|class| class.everyone).sum()
    }

    /// The students of each race in one class, scaled to the total that is counted.
    pub fn heads(&self, school: usize, grade: Grade) -> [f64; 8] {
        let class = self.classes[school][grade.index()];
        class.races.map(|race| (race * class.everyone) as f64 / class.races.iter().sum::<u64>().max(1) as f64)
    }

    pub fn index(&self, objective: Objective) -> Option<f64> {
        let dissimilarity = self.dissimilarity()?;
        // Both of the others are one less the schools' impurity over the region's.
        let impurity = |classes: &[Class]| {
            let sum = |part: &dyn Fn(&Class) -> u64| classes.iter().map(part).sum::<u64>() as f64;
            if objective == Objective::VarianceRatio {
                let (a, b) = (sum(&|class| class.group_a), sum(&|class| class.group_b));
                return a * b / (a + b).max(1.0);
            }
            let spread = |count: f64| count * count.max(1.0).ln();
            spread(sum(&|class| class.races.iter().sum()))
                - (0..8).map(|race| spread(sum(&|class| class.races[race]))).sum::<f64>()
        };
        if objective == Objective::Dissimilarity {
            return Some(dissimilarity);
        }
        let whole = impurity(self.classes.as_flattened());
        Some(if whole > 0.0 {
            1.0 - self.classes.iter().map(|school| impurity(school)).sum::<f64>() / whole
        } else {
            0.0
        })
    }

    pub fn dissimilarity(&self) -> Option<f64> {
        let sum = |classes: &[Class], group: fn(&Class) -> u64| classes.iter().map(group).sum::<u64>() as f64;
        let all_a = sum(self.classes.as_flattened(), |class| class.group_a);
        let all_b = sum(self.classes.as_flattened(), |class| class.group_b);
        let gaps = (self.classes.iter()).map(|school| {
            (sum(school, |class| class.group_a) / all_a - sum(school, |class| class.group_b) / all_b).abs()
        });
        (all_a > 0.0 && all_b > 0.0).then(|| gaps.sum::<f64>() / 2.0)
    }
}

fn class(students: impl Fn(Race) -> u64, settings: &Settings) -> Class {
    let others: u64 = Race::ALL.into_iter().filter(|&race| race != Race::TwoOrMore).map(&students).sum();
    let everyone = match settings.count {
        Count::All => others + students(Race::TwoOrMore),
        Count::Study => others.saturating_sub(students(Race::TwoOrMore)),
    };
    let capped = |races: &[Race]| races.iter().map(|&race| students(race).min(everyone)).sum::<u64>();
    let (group_a, group_b) = match settings.groups {
        Groups::WhiteNonwhite => (capped(&[Race::White]), everyone - capped(&[Race::White])),
        Groups::BhWa => (capped(&[Race::White, Race::Asian]), capped(&[Race::Black, Race::Hispanic])),
        Groups::Custom(a, b) => (capped(&Vec::from_iter(a.iter())), capped(&Vec::from_iter(b.iter()))),
    };
    Class { group_a, group_b, everyone, races: Race::ALL.map(|race| capped(&[race])) }
}
