//! The gate between the search and the user: a plan passes only if the checker, counting afresh,
//! arrives at the same figures.

use crate::merge::{CannotClose, EmptyGroup, Merger, Problem, Rule, Solution, Violation, check};

/// The checker sums in another order than the search, so their indices differ by rounding.
const TOLERANCE: f64 = 1e-9;

/// Why a scenario has no outcome.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvaluateError {
    /// D is undefined.
    EmptyGroup(EmptyGroup),
    /// The checker disagrees with the search.
    FailedCheck(String),
    /// Fewer schools can close than were asked for.
    CannotClose(CannotClose),
    /// `close` and `close-schools` disagree.
    CountAndList {
        /// The number that `close` gives.
        asked: u32,
        /// The length of the list.
        listed: usize,
    },
}

impl std::error::Error for EvaluateError {}

impl From<EmptyGroup> for EvaluateError {
    fn from(error: EmptyGroup) -> EvaluateError {
        EvaluateError::EmptyGroup(error)
    }
}

/// The checker's figures for a plan are not the search's.
pub(crate) struct Miscount;

/// What is claimed for a plan.
#[derive(Clone, Copy)]
pub(super) struct Claim {
    pub dissimilarity: f64,
    pub objective: f64,
    pub switchers: u32,
}

impl Claim {
    pub fn of(solution: &Solution) -> Claim {
        Claim {
            dissimilarity: solution.dissimilarity,
            objective: solution.objective,
            switchers: solution.switchers,
        }
    }

    pub fn is_same_as(self, other: Claim) -> bool {
        self.switchers == other.switchers
            && self.objective == other.objective
            && agrees(Some(self.dissimilarity), other.dissimilarity)
    }
}

fn agrees(recounted: Option<f64>, claimed: f64) -> bool {
    recounted.is_some_and(|value| (value - claimed).abs() < TOLERANCE)
}

/// The plan's violations, provided that the checker arrives at the same figures.
pub(super) fn recount(
    problem: &Problem,
    plan: &[Merger],
    claim: Claim,
) -> Result<Vec<Violation>, EvaluateError> {
    let audit = check(problem.region, problem.settings, problem.choices, plan);
    if audit.switchers == u64::from(claim.switchers)
        && agrees(audit.dissimilarity, claim.dissimilarity)
        && agrees(audit.objective, claim.objective)
    {
        Ok(audit.violations)
    } else {
        Err(EvaluateError::FailedCheck(Miscount.to_string()))
    }
}

/// Passes a solution whose figures are right and in which only pinned mergers break rules. One
/// that says that it closes too few schools may do so.
pub(super) fn verify(problem: &Problem, solution: &Solution) -> Result<(), EvaluateError> {
    let is_pinned = |merger: &Merger| problem.choices.pinned.contains(merger);
    for violation in recount(problem, &solution.mergers, Claim::of(solution))? {
        let is_excused = match violation.merger {
            Some(place) => is_pinned(&solution.mergers[place]),
            None if violation.rule == Rule::Close && solution.cannot_close.is_some() => true,
            None => solution.mergers.iter().all(is_pinned),
        };
        if !is_excused {
            return Err(EvaluateError::FailedCheck(violation.message));
        }
    }
    Ok(())
}
