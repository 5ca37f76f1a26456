//! From a scenario to its outcome. No outcome is made without passing through the checker.

use super::{
    EvaluateError, MergerOutcome, Outcome, Plan, Scenario, SchoolOutcome, Seats,
    outcome::ties,
    recount::{Claim, recount, verify},
};
use crate::{
    district::Region,
    impact::Impact,
    measure::{Mix, dissimilarity, geary_c},
    merge::{Merger, Problem, Solution, Watcher},
};

impl Scenario {
    /// Searches the region, and checks the plan.
    pub fn evaluate(
        &self,
        region: &Region,
        watcher: &mut dyn Watcher,
    ) -> Result<Outcome, EvaluateError> {
        self.ensure_consistent()?;
        let choices = self.choices_in(region);
        let problem = Problem::new(region, &self.settings, &choices)?;
        let solution = problem.solve(watcher);
        // More searches follow, and whoever stops them should be left with this plan.
        if (choices.constrain() || self.settings.has_list()) && watcher.wants_drafts() {
            watcher.draft(solution.clone());
        }
        let mut outcome = self.outcome_in(&problem, &solution, &mut || watcher.keep_going())?;

        let is_given = self.plan.mergers().is_some();
        if choices.constrain() {
            let free = choices.corrections_alone();
            let problem = Problem::new(region, &self.settings, &free)?;
            outcome.free_best = solve_aside(&problem, watcher)?;
        } else if self.is_by_hand() || (is_given && !outcome.optimal) {
            outcome.free_best = Some(solution);
        }
        if self.settings.has_list() {
            let closures = outcome.closures().len() as u32;
            outcome.best_closures = self.best_closures(region, closures, watcher)?.map(Box::new);
        }
        Ok(outcome)
    }

    fn ensure_consistent(&self) -> Result<(), EvaluateError> {
        let listed = self.settings.close_schools.len();
        match self.settings.close {
            Some(asked) if asked > 0 && listed > 0 && asked as usize != listed => {
                Err(EvaluateError::CountAndList { asked, listed })
            }
            _ => Ok(()),
        }
    }

    /// The best plan that closes so many schools, with the same edits but no list.
    fn best_closures(
        &self,
        region: &Region,
        closures: u32,
        watcher: &mut dyn Watcher,
    ) -> Result<Option<Outcome>, EvaluateError> {
        if closures == 0 {
            return Ok(None);
        }
        let free = Scenario {
            settings: self.settings.closing_any(closures),
            choices: self.choices.clone(),
            ..Scenario::default()
        };
        let choices = free.choices_in(region);
        let problem = Problem::new(region, &free.settings, &choices)?;
        let best = solve_in_full(&problem, watcher)?;
        best.map(|best| free.outcome_in(&problem, &best, &mut || watcher.keep_going()))
            .transpose()
    }

    /// The scenario with an outcome's plan written into it, so that others see just that plan.
    pub fn settled(&self, region: &Region, outcome: &Outcome) -> Scenario {
        let mergers = outcome.named_mergers(region);
        let plan = if self.is_by_hand() {
            Plan::ByHand(mergers)
        } else {
            Plan::Sent(mergers)
        };
        // See `with_source`.
        let homes_can_change = self.source.held.is_none();
        let districts = region.districts().iter();
        Scenario {
            districts: districts.map(|district| district.id.clone()).collect(),
            plan,
            fingerprint: Some(region.fingerprint_with(self.settings.groups.name())),
            homes_fingerprint: homes_can_change.then(|| region.homes_fingerprint()),
            link_was_altered: false,
            ..self.clone()
        }
    }

    /// The outcome, given what the search has found so far. It takes no time to explain a plan.
    pub(crate) fn outcome_of(
        &self,
        region: &Region,
        solution: &Solution,
    ) -> Result<Outcome, EvaluateError> {
        let choices = self.choices_in(region);
        let problem = Problem::new(region, &self.settings, &choices)?;
        self.outcome_in(&problem, solution, &mut || false)
    }

    /// The mergers that the scenario gives, less those of unknown schools; or else the search's.
    fn plan_to_show(&self, region: &Region, solution: &Solution) -> Vec<Merger> {
        match self.plan.mergers() {
            Some(given) => given
                .iter()
                .filter_map(|merger| merger.rename(|id| region.find(id)))
                .collect(),
            None => solution.mergers.clone(),
        }
    }

    fn outcome_in(
        &self,
        problem: &Problem,
        solution: &Solution,
        keep_going: &mut dyn FnMut() -> bool,
    ) -> Result<Outcome, EvaluateError> {
        let region = problem.region;
        // A plan that is given is shown whatever the search comes to.
        if let Some(shortfall) = solution.cannot_close
            && self.plan.mergers().is_none()
        {
            return Err(EvaluateError::CannotClose(shortfall));
        }
        let plan = self.plan_to_show(region, solution);
        let schools = school_outcomes(problem, &plan);
        let mixes: Vec<Mix> = schools.iter().map(|school| school.after).collect();
        let gains = plan.iter().map(|merger| problem.score(merger).gain);
        let claim = Claim {
            dissimilarity: dissimilarity(&mixes).unwrap_or_default(),
            objective: problem.objective_after(gains.sum()),
            switchers: schools.iter().map(|school| school.switchers).sum(),
        };

        let violations = recount(problem, &plan, claim)?;
        // Where the plan is the search's own, one recount serves for both.
        let is_searchs_own = plan == solution.mergers && claim.is_same_as(Claim::of(solution));
        if !is_searchs_own || !violations.is_empty() {
            verify(problem, solution)?;
        }

        let is_as_good = violations.is_empty() && ties(solution, claim.objective, claim.switchers);
        let nothing_helps =
            plan.is_empty() && solution.mergers.is_empty() && self.settings.closures().is_none();
        let findings = self.notices(region);
        Ok(Outcome {
            objective: self.settings.objective,
            objective_before: problem.objective_after(0),
            objective_after: claim.objective,
            impact: Impact::of(problem, &plan, &mixes),
            students: problem.whole,
            dissimilarity_before: problem.dissimilarity_today(),
            dissimilarity_after: claim.dissimilarity,
            lower_bound: solution.lower_bound,
            optimal: solution.optimal && is_as_good,
            switchers: claim.switchers,
            geary_c: geary_c(&problem.mixes_today(), |school| {
                region.neighbours(school).to_vec()
            }),
            openings: nothing_helps.then(|| problem.openings(keep_going)),
            still_open: problem.still_open(&plan, keep_going),
            best_closures: None,
            mergers: plan
                .into_iter()
                .map(|merger| MergerOutcome::of(problem, merger))
                .collect(),
            schools,
            violations,
            free_best: None,
            seats: Seats::of(region, problem.choices),
            notices: findings.iter().map(ToString::to_string).collect(),
            findings,
        })
    }
}

/// Every school of the region, by its number.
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
            changed.after = effect.after;
            changed.switchers = effect.switchers;
            changed.merger = Some(place);
        }
    }
    schools
}

/// A checked search beside the scenario's own. `None` if too few schools can plainly close; if
/// that is not plain, the solution may still close too few.
pub(super) fn solve_aside(
    problem: &Problem,
    watcher: &mut dyn Watcher,
) -> Result<Option<Solution>, EvaluateError> {
    let Some(solution) = problem.solve_unless_plainly_short(&mut WithoutDrafts(watcher)) else {
        return Ok(None);
    };
    verify(problem, &solution)?;
    Ok(Some(solution))
}

/// `None` unless the plan closes as many schools as it must.
pub(super) fn solve_in_full(
    problem: &Problem,
    watcher: &mut dyn Watcher,
) -> Result<Option<Solution>, EvaluateError> {
    let solution = solve_aside(problem, watcher)?;
    Ok(solution.filter(|solution| solution.cannot_close.is_none()))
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
