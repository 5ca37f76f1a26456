//! What a scenario comes to.

use super::{Margins, Notice, Seats};
use crate::{
    district::Region,
    impact::Impact,
    measure::{Landscape, Mix, Objective, share_of},
    merge::{Merger, Openings, Problem, Solution, StillOpen, Violation},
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
    /// What the search lowers.
    #[serde(default)]
    pub objective: Objective,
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
    /// The entries of `close-schools` that the plan does not close.
    #[serde(default)]
    pub still_open: Vec<StillOpen>,
    /// Under `close-schools`, the best plan that closes as many schools, whichever they are.
    #[serde(default)]
    pub best_closures: Option<Box<Outcome>>,
    /// What the user should know about the link or its data.
    pub notices: Vec<String>,
    /// The facts that `notices` puts in English.
    #[serde(default)]
    pub(crate) findings: Vec<Notice>,
    /// What is known of the capacities.
    #[serde(default)]
    pub(crate) seats: Seats,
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
    /// How far it is from its limits.
    #[serde(default)]
    pub(crate) margins: Margins,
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

impl Outcome {
    /// The plan, with its schools named by id.
    pub fn named_mergers(&self, region: &Region) -> Vec<Merger<String>> {
        self.mergers
            .iter()
            .map(|entry| entry.merger.named(region))
            .collect()
    }

    /// The change in D as a share of today's: negative if the plan helps. It is 0 where D is.
    pub fn relative_change(&self) -> f64 {
        share_of(
            self.dissimilarity_after - self.dissimilarity_before,
            self.dissimilarity_before,
        )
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
        let mixes: Vec<Mix> = self.schools.iter().map(|school| school.before).collect();
        Landscape::new(&mixes, |school| region.neighbours(school).to_vec())
    }

    /// The numbers of the merged schools that get no students, those that are empty today too.
    pub fn closures(&self) -> Vec<usize> {
        let closes = |&school: &usize| {
            let result = &self.schools[school];
            result.merger.is_some() && result.after.total == 0
        };
        (0..self.schools.len()).filter(closes).collect()
    }

    /// Whether a merger of the plan gains, but under a third as much for each switcher as the plan
    /// does.
    pub fn moves_many_for_little(&self, merger: &MergerOutcome) -> bool {
        let plan_gain = self.objective_before - self.objective_after;
        let share_of_gain = share_of(-merger.objective_change, plan_gain);
        let share_of_switchers = share_of(merger.switchers.into(), self.switchers.into());
        merger.objective_change < 0.0 && plan_gain > 0.0 && 3.0 * share_of_gain < share_of_switchers
    }

    /// Whether a search's plan is just as good as this one.
    pub(crate) fn ties(&self, rival: &Solution) -> bool {
        ties(rival, self.objective_after, self.switchers)
    }
}

/// A rounded gain can differ by a unit with the order of its sum; D's is exact and far coarser.
pub(super) fn ties(solution: &Solution, objective: f64, switchers: u32) -> bool {
    solution.switchers == switchers && (solution.objective - objective).abs() < 1e-11
}

impl MergerOutcome {
    pub(crate) fn of(problem: &Problem, merger: Merger) -> MergerOutcome {
        let score = problem.score(&merger);
        let pinned = problem.choices.pinned.contains(&merger);
        let change = problem
            .whole
            .dissimilarity_of(-problem.fall_in_imbalance(&merger));
        MergerOutcome {
            margins: Margins::of(problem, &merger),
            merger,
            change,
            objective_change: problem.fall(-score.gain),
            switchers: score.switchers,
            pinned,
        }
    }
}
