//! A region as the search sees it: counted students, floors and ceilings.

use super::{Choices, Merger, Settings};
use crate::{
    district::{Grade, Region},
    measure::{Mix, dissimilarity},
};

/// One of the two groups has no students, so D is undefined.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("there are no {0} students here, so segregation (the dissimilarity index) is undefined")]
pub struct EmptyGroup(String);

#[derive(Debug)]
pub(crate) struct Building {
    pub grades: [Mix; Grade::COUNT],
    /// Which grades have students, even if the way of counting hides them.
    pub teaches: [bool; Grade::COUNT],
    pub today: Mix,
    pub imbalance: i64,
    pub capacity: u32,
    pub floor: u32,
    pub ceiling: u32,
}

/// A region under some settings and choices, ready to be solved.
///
/// ```
/// use mergers::{district::Region, merge::{Choices, Problem, Settings, Unlimited}, sample};
/// let region = Region::new(vec![sample::districts().remove(0)])?;
/// let (settings, choices) = (Settings::default(), Choices::default());
/// let problem = Problem::new(&region, &settings, &choices)?;
/// let best = problem.solve(&mut Unlimited);
/// assert!(best.optimal && best.dissimilarity < problem.dissimilarity_today());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Problem<'a> {
    pub(crate) region: &'a Region,
    pub(crate) settings: &'a Settings,
    pub(crate) choices: &'a Choices,
    pub(crate) buildings: Vec<Building>,
    pub(crate) whole: Mix,
}

/// What a plan does to one school.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effect {
    pub after: Mix,
    pub switchers: u32,
}

impl<'a> Problem<'a> {
    /// Counts the region's students. The choices must name schools of this region.
    pub fn new(region: &'a Region, settings: &'a Settings, choices: &'a Choices) -> Result<Self, EmptyGroup> {
        let percent = |of: u32, percent: u32| u64::from(of) * u64::from(percent);
        let narrow = |seats: u64| u32::try_from(seats).unwrap_or(u32::MAX);
        let buildings = region.schools().enumerate().map(|(index, school)| {
            let (mut grades, mut teaches) = ([Mix::default(); Grade::COUNT], [false; Grade::COUNT]);
            for (grade, students) in school.enrollment.rows() {
                grades[grade.index()] = Mix::of(students, settings.groups, settings.count);
                teaches[grade.index()] = true;
            }
            let today: Mix = grades.iter().copied().sum();
            let capacity = *choices.capacities.get(&index).unwrap_or(&school.capacity);
            let floor = narrow(percent(today.total, settings.min_enrollment).div_ceil(100));
            let ceiling = narrow(percent(capacity, settings.max_capacity) / 100).max(today.total);
            Building { grades, teaches, today, imbalance: 0, capacity, floor, ceiling }
        });
        let mut buildings: Vec<Building> = buildings.collect();
        let whole: Mix = buildings.iter().map(|building| building.today).sum();
        if whole.a == 0 {
            return Err(EmptyGroup(settings.groups.a_label()));
        }
        if whole.b == 0 {
            return Err(EmptyGroup(settings.groups.b_label()));
        }
        buildings.iter_mut().for_each(|building| building.imbalance = building.today.imbalance(whole));
        Ok(Problem { region, settings, choices, buildings, whole })
    }

    /// D with no mergers.
    pub fn dissimilarity_today(&self) -> f64 {
        dissimilarity(&self.mixes_today()).unwrap_or_default()
    }

    pub(crate) fn mixes_today(&self) -> Vec<Mix> {
        self.buildings.iter().map(|building| building.today).collect()
    }

    /// What a merger does to each of its schools. In a faulty one, students whose grade no school
    /// takes stay where they are, and a grade that two schools take goes to the first.
    pub(crate) fn effects(&self, merger: &Merger) -> Vec<Effect> {
        let mut effects = vec![Effect { after: Mix::default(), switchers: 0 }; merger.schools.len()];
        for grade in Grade::all() {
            let host = merger.host_of(grade);
            for (home, &school) in merger.members().enumerate() {
                let (students, host) = (self.buildings[school].grades[grade.index()], host.unwrap_or(home));
                effects[host].after = effects[host].after + students;
                effects[home].switchers += if host == home { 0 } else { students.total };
            }
        }
        effects
    }

    /// How far a merger lowers `2·A·B·D`, and its switchers.
    pub(crate) fn gain_and_switchers(&self, merger: &Merger) -> (i64, u32) {
        merger.members().zip(self.effects(merger)).fold((0, 0), |(gain, switchers), (&school, effect)| {
            let fall = self.buildings[school].imbalance.abs() - effect.after.imbalance(self.whole).abs();
            (gain + fall, switchers + effect.switchers)
        })
    }

    /// D after a plan with this gain.
    pub(crate) fn dissimilarity_after(&self, gain: i64) -> f64 {
        let today: i64 = self.buildings.iter().map(|building| building.imbalance.abs()).sum();
        self.whole.dissimilarity_of((today - gain).max(0))
    }
}
