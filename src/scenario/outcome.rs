//! What a scenario comes to. No outcome is made without passing through the checker.

use super::Scenario;
use crate::order::Order;
use crate::{
    district::Region,
    impact::Impact,
    measure::{Landscape, Mix, dissimilarity, geary_c, share_of},
    merge::{Choices, EmptyGroup, Merger, Openings, Problem, Solution, Violation, Watcher, check},
};
use serde::{Deserialize, Serialize};

/// A checked plan, and all that is reported about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The region's students.
    pub students: Mix,
    /// D today.
    pub dissimilarity_before: f64,
    /// D after the plan.
    pub dissimilarity_after: f64,
    /// The objective today: D, unless the settings name another index.
    pub objective_before: f64,
    /// The objective after the plan.
    pub objective_after: f64,
    /// No plan that keeps the settings and choices has a lower objective.
    pub lower_bound: f64,
    /// Whether the plan keeps every rule and is proven best under the settings and choices.
    pub optimal: bool,
    /// The students who change schools.
    pub switchers: u32,
    /// Geary's C today, where it is defined.
    pub geary_c: Option<f64>,
    /// The plan.
    pub mergers: Vec<MergerOutcome>,
    /// Every school, by its number in the region.
    pub schools: Vec<SchoolOutcome>,
    /// Travel, opt-out, buildings and the other indices.
    pub impact: Impact,
    /// The rules that a pinned, sent or hand-made plan breaks.
    pub violations: Vec<Violation>,
    /// For a plan that is not simply the search's: what the search finds when it is left free.
    pub free_best: Option<Solution>,
    /// What the user should know about the link or its data.
    pub notices: Vec<String>,
    /// What would allow a merger, where none helps.
    pub(crate) openings: Option<Openings>,
}

/// One merger of an outcome.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MergerOutcome {
    /// Its schools and their grades.
    pub merger: Merger,
    /// What it adds to D: negative if it helps.
    pub change: f64,
    /// What it adds to the objective.
    pub objective_change: f64,
    /// Its students who change schools.
    pub switchers: u32,
    /// Whether the user pinned it.
    pub pinned: bool,
}

/// One school of an outcome.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SchoolOutcome {
    /// Its students today.
    pub before: Mix,
    /// The students in its building after the plan.
    pub after: Mix,
    /// How many of today's students leave it.
    pub switchers: u32,
    /// Its capacity, as corrected.
    pub capacity: u32,
    /// Its merger's place in the plan.
    pub merger: Option<usize>,
}

/// Why a scenario has no outcome.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EvaluateError {
    /// D is undefined.
    #[error(transparent)]
    EmptyGroup(#[from] EmptyGroup),
    /// The checker disagrees with the search.
    #[error("the plan failed its independent check and is not shown ({0}); this is a fault in the program")]
    FailedCheck(String),
}

impl Scenario {
    /// Searches the region, and checks the plan.
    pub fn evaluate(&self, region: &Region, watcher: &mut dyn Watcher) -> Result<Outcome, EvaluateError> {
        let choices = self.choices_in(region);
        let solution = Problem::new(region, &self.settings, &choices)?.solve(watcher);
        let mut outcome = self.outcome_of(region, &solution)?;
        if choices.constrain() {
            let free = Choices { capacities: choices.capacities, ..Choices::default() };
            let problem = Problem::new(region, &self.settings, &free)?;
            outcome.free_best = Some(checked(&problem, problem.solve(&mut WithoutDrafts(watcher)))?);
        } else if self.is_by_hand() || (self.plan.mergers().is_some() && !outcome.optimal) {
            outcome.free_best = Some(solution);
        }
        Ok(outcome)
    }

    /// The outcome, given what the search has found so far.
    pub(crate) fn outcome_of(&self, region: &Region, solution: &Solution) -> Result<Outcome, EvaluateError> {
        let choices = self.choices_in(region);
        let problem = Problem::new(region, &self.settings, &choices)?;
        let solution = checked(&problem, solution.clone())?;
        let plan = match self.plan.mergers() {
            Some(given) => given.iter().filter_map(|merger| merger.rename(|id| region.find(id))).collect(),
            None => solution.mergers.clone(),
        };
        let schools = school_outcomes(&problem, &plan);
        let mixes = Vec::from_iter(schools.iter().map(|school| school.after));
        let after = dissimilarity(&mixes).unwrap_or_default();
        let objective =
            problem.objective_after(plan.iter().map(|merger| problem.gain_and_switchers(merger).0).sum());
        let switchers = schools.iter().map(|school| school.switchers).sum();
        let violations = recount(&problem, &plan, [after, objective], switchers)?;
        let is_as_good = violations.is_empty() && ties(&solution, objective, switchers);
        Ok(Outcome {
            objective_before: problem.objective_after(0),
            objective_after: objective,
            impact: Impact::of(&problem, &plan, &mixes),
            students: problem.whole,
            dissimilarity_before: problem.dissimilarity_today(),
            dissimilarity_after: after,
            lower_bound: solution.lower_bound,
            optimal: solution.optimal && is_as_good,
            switchers,
            geary_c: geary_c(&problem.mixes_today(), |school| region.neighbours(school).to_vec()),
            openings: (plan.is_empty() && solution.mergers.is_empty()).then(|| problem.openings()),
            mergers: plan.into_iter().map(|merger| MergerOutcome::of(&problem, merger)).collect(),
            schools,
            violations,
            free_best: None,
            notices: self.notices(region),
        })
    }

    fn notices(&self, region: &Region) -> Vec<String> {
        let mut notices = Vec::new();
        if self.link_was_altered {
            let result = if self.is_by_hand() {
                "it may differ from what its sender saw"
            } else {
                "the plan was worked out again"
            };
            notices.push(format!("This link was changed after it was made, so {result}."));
        }
        if self.fingerprint.as_ref().is_some_and(|then| *then != region.fingerprint()) {
            notices.push(
                "The data has changed since this scenario was made. Its plan is shown on today's data, so the figures \
                 may differ from what its sender saw."
                    .into(),
            );
        } else if self.homes_fingerprint.as_ref().is_some_and(|then| *then != region.homes_fingerprint()) {
            notices.push("The homes, drive times or charter counts have changed since this scenario was made, so its travel, opt-out and rezoning figures may differ from what its sender saw.".into());
        }
        let choices = &self.choices;
        let merged =
            self.plan.mergers().unwrap_or_default().iter().chain(&choices.pinned).flat_map(Merger::members);
        let named = merged
            .chain(choices.forbidden.iter().flatten())
            .chain(&choices.left_out)
            .chain(choices.capacities.keys());
        let mut gone = Vec::from_iter(named.map(String::as_str).filter(|id| region.find(id).is_none()));
        gone.order_by(Ord::cmp);
        gone.dedup();
        if !gone.is_empty() {
            let ids = gone.join(", ");
            notices.push(format!(
                "Mergers and edits no longer apply for schools that are not in the data: {ids}."
            ));
        }
        notices
    }
}

impl Outcome {
    /// The plan, with its schools named by id.
    pub fn named_mergers(&self, region: &Region) -> Vec<Merger<String>> {
        self.mergers.iter().map(|entry| entry.merger.named(region)).collect()
    }

    /// The change in D as a share of today's: negative if the plan helps. It is 0 where D is.
    pub fn relative_change(&self) -> f64 {
        share_of(self.dissimilarity_after - self.dissimilarity_before, self.dissimilarity_before)
    }

    /// The same of the objective.
    pub fn objective_change(&self) -> f64 {
        self.relative(self.objective_after - self.objective_before)
    }

    /// A change in the objective as a share of today's.
    pub(crate) fn relative(&self, change: f64) -> f64 {
        share_of(change, self.objective_before)
    }

    /// Today's mixes and who borders whom, for Geary's C and its kin.
    pub fn landscape(&self, region: &Region) -> Landscape {
        Landscape::new(&Vec::from_iter(self.schools.iter().map(|school| school.before)), |school| {
            region.neighbours(school).to_vec()
        })
    }

    /// Whether a search's plan is just as good as this one.
    pub(crate) fn ties(&self, rival: &Solution) -> bool {
        ties(rival, self.objective_after, self.switchers)
    }
}

/// A rounded gain can differ by a unit with the order of its sum; D's is exact and far coarser.
fn ties(solution: &Solution, objective: f64, switchers: u32) -> bool {
    solution.switchers == switchers && (solution.objective - objective).abs() < 1e-11
}

impl MergerOutcome {
    pub(crate) fn of(problem: &Problem, merger: Merger) -> MergerOutcome {
        let (gain, switchers) = problem.gain_and_switchers(&merger);
        let pinned = problem.choices.pinned.contains(&merger);
        let change = problem.whole.dissimilarity_of(-problem.fall_in_imbalance(&merger));
        MergerOutcome { merger, change, objective_change: problem.fall(-gain), switchers, pinned }
    }
}

pub(super) fn school_outcomes(problem: &Problem, plan: &[Merger]) -> Vec<SchoolOutcome> {
    let unchanged = problem.buildings.iter().map(|building| SchoolOutcome {
        before: building.today,
        after: building.today,
        switchers: 0,
        capacity: building.capacity,
        merger: None,
    });
    let mut schools: Vec<SchoolOutcome> = unchanged.collect();
    for (place, merger) in plan.iter().enumerate() {
        for (&school, effect) in merger.members().zip(problem.effects(merger)) {
            let changed = &mut schools[school];
            (changed.after, changed.switchers, changed.merger) =
                (effect.after, effect.switchers, Some(place));
        }
    }
    schools
}

/// The plan's violations, provided that the checker arrives at the same figures.
fn recount(
    problem: &Problem,
    plan: &[Merger],
    [dissimilarity, objective]: [f64; 2],
    switchers: u32,
) -> Result<Vec<Violation>, EvaluateError> {
    let audit = check(problem.region, problem.settings, problem.choices, plan);
    let agrees =
        |recounted: Option<f64>, found: f64| recounted.is_some_and(|value| (value - found).abs() < 1e-9);
    if audit.switchers == u64::from(switchers)
        && agrees(audit.dissimilarity, dissimilarity)
        && agrees(audit.objective, objective)
    {
        Ok(audit.violations)
    } else {
        Err(EvaluateError::FailedCheck("a recount gives other figures".into()))
    }
}

/// Passes a solution whose figures are right and in which only pinned mergers break rules.
pub(super) fn checked(problem: &Problem, solution: Solution) -> Result<Solution, EvaluateError> {
    let is_pinned = |merger: &Merger| problem.choices.pinned.contains(merger);
    let is_users = |violation: &Violation| match violation.merger {
        Some(place) => is_pinned(&solution.mergers[place]),
        None => solution.mergers.iter().all(is_pinned),
    };
    let violations = recount(
        problem,
        &solution.mergers,
        [solution.dissimilarity, solution.objective],
        solution.switchers,
    )?;
    match violations.into_iter().find(|violation| !is_users(violation)) {
        Some(violation) => Err(EvaluateError::FailedCheck(violation.message)),
        None => Ok(solution),
    }
}

/// For a second search, whose drafts are not the scenario's plan.
pub(crate) struct WithoutDrafts<'a>(pub &'a mut dyn Watcher);

impl Watcher for WithoutDrafts<'_> {
    fn keep_going(&mut self) -> bool {
        self.0.keep_going()
    }

    fn wants_drafts(&self) -> bool {
        false
    }
}
