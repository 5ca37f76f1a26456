//! Classes, buses and money, all rough.
//!
//! - A grade in a building needs its students over the class size, rounded up. So a merger, which
//!   pools each grade in one building, can save classes and never adds any.
//! - Buses are the students who lose their walk, over the riders of one bus. They stay fractions,
//!   since a bus can serve several mergers. Longer rides, and walks that are gained, do not count.
//! - A closure saves its building's cost.

use super::{change::Change, travel::Travel};
use crate::{
    district::Grade,
    merge::{Merger, Problem},
};
use serde::{Deserialize, Serialize};

/// What a plan, and each of its mergers, would cost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Costs {
    /// The sum over its mergers, with the classes of every school.
    pub plan: Cost,
    /// In the plan's order.
    pub mergers: Vec<Cost>,
}

/// What some schools need, today and after.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cost {
    /// Their classes.
    pub classes: Change<u32>,
    /// The students who lose their walk, unless no school has a zone.
    pub lost_walks: Option<f64>,
    /// The buses that would carry those.
    pub buses: Option<f64>,
    /// The yearly dollars of the buildings that close, as far as they are known or assumed.
    pub buildings_saved: f64,
    /// How many close whose cost is neither.
    pub closures_without_cost: usize,
    /// The dollars that are added each year: negative for a saving.
    pub yearly_change: f64,
}

impl Costs {
    pub(super) fn of(problem: &Problem, plan: &[Merger], travel: Option<&Travel>) -> Costs {
        let mut mergers = Vec::new();
        for (place, merger) in plan.iter().enumerate() {
            let lost_walks = travel.map(|travel| travel.lost_walks[place]);
            mergers.push(Cost::of(problem, merger, lost_walks));
        }

        let schools = 0..problem.buildings.len();
        let today: u32 = schools.map(|school| classes_today(problem, school)).sum();
        let mut whole = Cost {
            classes: Change {
                before: today,
                after: today,
            },
            lost_walks: travel.map(|_| 0.0),
            buses: travel.map(|_| 0.0),
            ..Cost::default()
        };
        for merger in &mergers {
            whole.include(merger);
        }
        Costs {
            plan: whole,
            mergers,
        }
    }
}

impl Cost {
    /// [`Cost::yearly_change`] to the nearest thousand.
    pub(crate) fn rounded_yearly_change(&self) -> f64 {
        // Adding 0 takes the sign off a saving that rounds to nothing.
        (self.yearly_change / 1000.0).round() * 1000.0 + 0.0
    }

    fn of(problem: &Problem, merger: &Merger, lost_walks: Option<f64>) -> Cost {
        let units = problem.settings.costs;
        let schools = merger.members();
        let mut cost = Cost {
            classes: Change {
                before: schools.map(|&school| classes_today(problem, school)).sum(),
                after: classes_after(problem, merger),
            },
            lost_walks,
            buses: lost_walks.map(|students| students / f64::from(units.bus_riders.max(1))),
            ..Cost::default()
        };

        for (&school, effect) in merger.members().zip(problem.effects(merger)) {
            if effect.after.total > 0 {
                continue;
            }
            match problem.region.school(school).cost.or(units.building_cost) {
                Some(dollars) => cost.buildings_saved += f64::from(dollars),
                None => cost.closures_without_cost += 1,
            }
        }

        let more_classes = f64::from(cost.classes.after) - f64::from(cost.classes.before);
        cost.yearly_change = more_classes * f64::from(units.class_cost)
            + cost.buses.unwrap_or(0.0) * f64::from(units.bus_cost)
            - cost.buildings_saved;
        cost
    }

    /// Takes in a merger of schools whose classes of today are already counted.
    fn include(&mut self, merger: &Cost) {
        let sum = |own: Option<f64>, other: Option<f64>| Some(own? + other?);
        self.classes.after = self.classes.after - merger.classes.before + merger.classes.after;
        self.lost_walks = sum(self.lost_walks, merger.lost_walks);
        self.buses = sum(self.buses, merger.buses);
        self.buildings_saved += merger.buildings_saved;
        self.closures_without_cost += merger.closures_without_cost;
        self.yearly_change += merger.yearly_change;
    }
}

fn classes_for(problem: &Problem, students: u32) -> u32 {
    students.div_ceil(problem.settings.costs.class_size.max(1))
}

fn classes_today(problem: &Problem, school: usize) -> u32 {
    let grades = Grade::all().map(|grade| problem.classes(school.into()).in_grade(grade));
    grades.map(|grade| classes_for(problem, grade.total)).sum()
}

fn classes_after(problem: &Problem, merger: &Merger) -> u32 {
    let mut classes = 0;
    for grade in Grade::all() {
        let students = |&school: &usize| problem.classes(school.into()).in_grade(grade).total;
        let by_school = merger.members().map(students);
        classes += match merger.host_of(grade) {
            Some(_) => classes_for(problem, by_school.sum()),
            // Only a faulty merger leaves a grade where it is.
            None => by_school.map(|own| classes_for(problem, own)).sum(),
        };
    }
    classes
}
