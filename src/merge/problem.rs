//! A region as the search sees it: counted students, floors and ceilings.

use super::{
    Choices, Merger, Settings,
    comparable::{EmptyGroup, ensure_comparable},
    running::RunningTotals,
    utilization::EvenUse,
};
use crate::{
    district::{Grade, Region, School, SchoolIndex},
    measure::{Counter, Mix, Objective, add_races, dissimilarity, diversity},
    travel::Leg,
};
use index_vec::IndexVec;
use std::{
    collections::BTreeMap,
    sync::{Mutex, OnceLock},
};

/// A school's counted students, and the limits on its enrollment.
#[derive(Debug)]
pub(crate) struct Building {
    pub today: Mix,
    /// Today's [`Mix::imbalance`] against the region.
    pub imbalance: i64,
    /// What it adds today to an objective other than D.
    pub term: f64,
    /// Its seats, as the user has corrected them.
    pub capacity: u32,
    /// The fewest students that it may have if it is merged and stays open.
    pub floor: u32,
    /// The most that it may have. That is never under today's, so it may stay as full as it is.
    pub ceiling: u32,
    /// Whether `close-schools` names it.
    pub is_listed: bool,
}

impl Building {
    /// Leaves `imbalance` and `term` at 0, since they need the whole region's totals.
    fn new(school: &School, capacity: u32, counter: &Counter, settings: &Settings) -> Building {
        let today = counter.school(school);

        // Both round inwards, so that whole numbers of students compare as the percents would.
        let floor = (u64::from(today.total) * u64::from(settings.min_enrollment)).div_ceil(100);
        let seats = u64::from(capacity) * u64::from(settings.max_capacity) / 100;
        let saturate = |students: u64| u32::try_from(students).unwrap_or(u32::MAX);
        Building {
            today,
            imbalance: 0,
            term: 0.0,
            capacity,
            floor: saturate(floor),
            ceiling: saturate(seats).max(today.total),
            is_listed: false,
        }
    }
}

/// A region under some settings and choices, ready to be solved.
///
/// ```
/// use mergers::district::Region;
/// use mergers::merge::{Choices, Problem, Settings, Unlimited};
///
/// let region = Region::new(vec![mergers::sample::districts().remove(0)])?;
/// let mut settings = Settings::default();
/// settings.max_mergers = Some(1);
/// let choices = Choices::default();
///
/// let problem = Problem::new(&region, &settings, &choices)?;
/// let best = problem.solve(&mut Unlimited);
/// assert_eq!(best.mergers.len(), 1);
/// assert!(best.optimal && best.dissimilarity < problem.dissimilarity_today());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Problem<'a> {
    pub(crate) region: &'a Region,
    pub(crate) settings: &'a Settings,
    pub(crate) choices: &'a Choices,
    pub(crate) buildings: IndexVec<SchoolIndex, Building>,
    counter: Counter,
    /// Each school's students by grade, once they are needed. Most schools are in no candidate.
    classes: IndexVec<SchoolIndex, OnceLock<RunningTotals>>,
    /// The students of the whole region.
    pub(crate) whole: Mix,
    /// The region's students times their entropy, where the objective needs it.
    pub(super) diversity: f64,
    pub(super) even_use: EvenUse,
    /// The drives that have been needed so far, by the zone and the school that they lead to.
    pub(super) legs: Mutex<BTreeMap<(usize, usize), Leg>>,
}

/// What a plan does to one school.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Effect {
    /// The students in its building.
    pub after: Mix,
    /// Those of today's students who leave it.
    pub switchers: u32,
}

impl<'a> Problem<'a> {
    /// Counts the region's students. The choices must name schools of this region.
    pub fn new(
        region: &'a Region,
        settings: &'a Settings,
        choices: &'a Choices,
    ) -> Result<Self, EmptyGroup> {
        let counter = Counter::new(settings.groups, settings.count);
        let mut buildings = IndexVec::with_capacity(region.school_count());
        for (index, school) in region.schools().enumerate() {
            let capacity = *choices.capacities.get(&index).unwrap_or(&school.capacity);
            buildings.push(Building::new(school, capacity, &counter, settings));
        }

        for entry in &settings.close_schools {
            if let [school] = region.find_all(entry)[..] {
                buildings[school].is_listed = true;
            }
        }

        let whole: Mix = buildings.iter().map(|building| building.today).sum();
        ensure_comparable(region, settings.groups, settings.count, whole)?;
        for building in &mut buildings {
            building.imbalance = building.today.imbalance(whole);
        }

        let mut problem = Problem {
            region,
            settings,
            choices,
            classes: buildings.iter().map(|_| OnceLock::new()).collect(),
            buildings,
            counter,
            whole,
            diversity: 0.0,
            even_use: EvenUse::default(),
            legs: Mutex::default(),
        };
        match settings.objective {
            Objective::Dissimilarity => {}
            Objective::VarianceRatio | Objective::Theil => problem.set_terms(),
            Objective::Utilization => problem.set_terms_of_use(),
        }
        Ok(problem)
    }

    fn set_terms_of_use(&mut self) {
        let capacities = self.buildings.iter().map(|building| building.capacity);
        self.even_use = EvenUse::new(self.whole.total, capacities);
        for building in &mut self.buildings {
            building.term = self.even_use.term(building.today.total, building.capacity);
        }
    }

    fn set_terms(&mut self) {
        let races = self.races_today();
        let all_races = races.iter().copied().fold([0; 8], add_races);
        // The study's count can leave a group with students but no race, and terms divide by this.
        self.diversity = diversity(all_races).max(f64::MIN_POSITIVE);
        for (school, races) in races.into_iter().enumerate() {
            self.buildings[school].term = self.term(self.buildings[school].today, || races);
        }
    }

    /// The schools that have students, but no figure for the named group that is compared. What a
    /// merger would do to their mix is unknown, so none is proposed.
    pub(crate) fn schools_without_figure(&self) -> Vec<usize> {
        match self.settings.groups.name() {
            Some(name) => self.region.schools_without(name),
            None => Vec::new(),
        }
    }

    /// A school's counted students by grade.
    #[inline(always)]
    pub(crate) fn classes(&self, school: SchoolIndex) -> &RunningTotals {
        self.classes[school].get_or_init(|| {
            RunningTotals::of(&self.counter.grades(self.region.school(school.index())))
        })
    }

    /// D with no mergers.
    pub fn dissimilarity_today(&self) -> f64 {
        dissimilarity(&self.mixes_today()).unwrap_or_default()
    }

    pub(crate) fn mixes_today(&self) -> Vec<Mix> {
        self.buildings
            .iter()
            .map(|building| building.today)
            .collect()
    }

    /// The counted students of each race, at each school.
    pub(crate) fn races_today(&self) -> Vec<[u32; 8]> {
        let races_at = |school: &School| {
            let mut races = [0; 8];
            for (_, students) in school.enrollment.rows() {
                races = add_races(races, self.settings.count.counted(students).races);
            }
            races
        };
        self.region.schools().map(races_at).collect()
    }

    /// What a merger does to each of its schools. In a faulty one, students whose grade no school
    /// takes stay where they are, and a grade that two schools take goes to the first.
    pub(crate) fn effects(&self, merger: &Merger) -> Vec<Effect> {
        let mut effects = vec![Effect::default(); merger.schools.len()];
        for grade in Grade::all() {
            let host = merger.host_of(grade);
            for (home, &school) in merger.members().enumerate() {
                let students = self.classes(school.into()).in_grade(grade);
                let host = host.unwrap_or(home);
                effects[host].after = effects[host].after + students;
                if host != home {
                    effects[home].switchers += students.total;
                }
            }
        }
        effects
    }

    /// How many of a merger's schools get no students.
    pub(crate) fn closures_in(&self, merger: &Merger) -> u32 {
        let effects = self.effects(merger);
        let closed = effects.iter().filter(|effect| effect.after.total == 0);
        closed.count() as u32
    }

    /// The counted students of each race in each of a merger's buildings, once it is made.
    pub(crate) fn races_after(&self, merger: &Merger) -> Vec<[u32; 8]> {
        let mut races = vec![[0; 8]; merger.schools.len()];
        for (home, &school) in merger.members().enumerate() {
            for (grade, students) in self.region.school(school).enrollment.rows() {
                let host = merger.host_of(grade).unwrap_or(home);
                races[host] = add_races(races[host], self.settings.count.counted(students).races);
            }
        }
        races
    }
}
