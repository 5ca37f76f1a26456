//! How far a merger is from its floors and ceilings. Enrollments change, so a plan that keeps the
//! rules narrowly may not keep them for long.

use crate::merge::{Merger, Problem};
use serde::{Deserialize, Serialize};

/// A merger is tight if a change of under so many percent in enrollment would break a limit.
pub(crate) const TIGHT_PERCENT: i64 = 5;

/// The distance from some students to one limit of one building.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Margin {
    /// The building whose limit it is.
    pub school: usize,
    /// The younger school, if it is its students who come nearest, as they move up.
    pub cohort_of: Option<usize>,
    pub students: u32,
    /// Negative where the limit is broken.
    pub spare: i64,
}

impl Margin {
    /// Whether the limit is kept, but narrowly.
    pub fn is_tight(self) -> bool {
        self.spare >= 0 && 100 * self.spare < TIGHT_PERCENT * i64::from(self.students)
    }
}

/// The margins of a merger's open schools.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Margins {
    pub ceilings: Vec<Margin>,
    /// A school that may lose all of its students has none.
    pub floors: Vec<Margin>,
}

impl Margins {
    pub fn of(problem: &Problem, merger: &Merger) -> Margins {
        let mut margins = Margins::default();
        // Schools stand youngest first, so these are the ones whose students move up to the next.
        let mut cohorts: Vec<(usize, u32)> = Vec::new();
        for (part, effect) in merger.schools.iter().zip(problem.effects(merger)) {
            if part.grades.is_none() || effect.after.total == 0 {
                continue;
            }
            let school = part.school;
            let building = &problem.buildings[school];
            // Its own students come first, so that a tie is put down to them.
            cohorts.insert(0, (school, effect.after.total));

            let nearest = |spare: &dyn Fn(i64) -> i64| {
                let margins = cohorts.iter().map(|&(from, students)| Margin {
                    school,
                    cohort_of: (from != school).then_some(from),
                    students,
                    spare: spare(students.into()),
                });
                margins.min_by_key(|margin| margin.spare)
            };
            let ceiling = i64::from(building.ceiling);
            let floor = i64::from(building.floor);
            margins
                .ceilings
                .extend(nearest(&|students| ceiling - students));
            if floor > 0 {
                margins.floors.extend(nearest(&|students| students - floor));
            }
        }
        margins
    }

    /// The ceiling that binds most.
    pub fn ceiling(&self) -> Option<Margin> {
        least(&self.ceilings)
    }

    /// The floor that binds most.
    pub fn floor(&self) -> Option<Margin> {
        least(&self.floors)
    }

    /// One school's margins under its ceiling and above its floor.
    pub fn at(&self, school: usize) -> [Option<Margin>; 2] {
        [&self.ceilings, &self.floors]
            .map(|all| all.iter().copied().find(|margin| margin.school == school))
    }

    /// Whether every limit is kept, and one of them narrowly.
    pub fn is_tight(&self) -> bool {
        let all = || self.ceilings.iter().chain(&self.floors);
        all().all(|margin| margin.spare >= 0) && all().any(|margin| margin.is_tight())
    }
}

/// A broken limit comes first, and then a tight one, even if a smaller school has fewer to spare.
fn least(margins: &[Margin]) -> Option<Margin> {
    let urgency = |margin: &Margin| (margin.spare >= 0, !margin.is_tight(), margin.spare);
    margins.iter().copied().min_by_key(urgency)
}
