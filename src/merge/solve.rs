//! From candidates to the best plan, or to the best plan of each size.

use super::{
    Merger, Method, Problem,
    candidates::Candidates,
    gain::Score,
    limits::Limits,
    pack::{self, Found, Items, KeepGoing, Limit},
    shortfall::CannotClose,
    weights::Weights,
};
use crate::{measure::Objective, order::Order};
use serde::{Deserialize, Serialize};
use std::{cell::RefCell, ops::Range};

/// The local search knows no budget and no closures. Under them, so many steps of the exact search
/// stand in for it.
const STEPS_FOR_LOCAL: usize = 200;

/// A plan, and how good it is known to be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solution {
    /// The mergers, pinned ones too; those that gain most come first.
    pub mergers: Vec<Merger>,
    /// D after them.
    pub dissimilarity: f64,
    /// The objective after them, which is D unless the settings name another index.
    pub objective: f64,
    /// The students who change schools.
    pub switchers: u32,
    /// No plan under the same settings and choices has a lower objective.
    pub lower_bound: f64,
    /// Whether it is proven to have the least objective, and among such plans the fewest
    /// switchers.
    pub optimal: bool,
    /// Present if the plan closes fewer schools than the settings ask for.
    #[serde(default)]
    pub cannot_close: Option<CannotClose>,
}

/// The candidates of a problem, ready to be packed.
struct Search<'a> {
    problem: &'a Problem<'a>,
    candidates: Candidates,
    weights: Weights,
    items: Items,
}

/// Follows a search, and can stop it. The core has no clock, so time limits come through this.
pub trait Watcher {
    /// Asked often. Once it says no, the search ends with the best plan so far.
    fn keep_going(&mut self) -> bool {
        true
    }

    /// In an exact search that is not done at once, given a first plan, and then better plans and
    /// bounds.
    fn draft(&mut self, _solution: Solution) {}

    /// Whether drafts are worth making.
    fn wants_drafts(&self) -> bool {
        true
    }
}

/// Lets a search run to its end.
#[derive(Clone, Copy, Debug)]
pub struct Unlimited;

impl Watcher for Unlimited {
    fn wants_drafts(&self) -> bool {
        false
    }
}

/// Ends the exact search early where it stands in for the local one.
struct Rationed<'a> {
    watcher: &'a mut dyn Watcher,
    steps_left: Option<Range<usize>>,
}

impl<'a> Rationed<'a> {
    fn new(problem: &Problem, watcher: &'a mut dyn Watcher) -> Rationed<'a> {
        let stands_in = problem.settings.method == Method::Local && problem.limits().is_some();
        Rationed {
            watcher,
            steps_left: stands_in.then_some(0..STEPS_FOR_LOCAL),
        }
    }

    fn keep_going(&mut self) -> bool {
        let has_step = |steps: &mut Range<usize>| steps.next().is_some();
        self.watcher.keep_going() && self.steps_left.as_mut().is_none_or(has_step)
    }
}

/// A merger of a plan, pinned or chosen.
struct Planned {
    merger: Merger,
    score: Score,
}

fn total_gain(plan: &[Planned]) -> i64 {
    plan.iter().map(|planned| planned.score.gain).sum()
}

impl Problem<'_> {
    /// The best plan around the choices, or the best found when the watcher stops the search.
    pub fn solve(&self, watcher: &mut dyn Watcher) -> Solution {
        let search = Search::new(self, &mut || watcher.keep_going());
        let mut watcher = Rationed::new(self, watcher);
        let reachable = search.reachable_limits(&mut || watcher.keep_going());
        search.run(reachable, &mut watcher)
    }

    /// The same, but `None` where it is plain without a search that too few schools can close. To
    /// find how many can may take far longer.
    pub(crate) fn solve_unless_plainly_short(&self, watcher: &mut dyn Watcher) -> Option<Solution> {
        let search = Search::new(self, &mut || watcher.keep_going());
        let mut watcher = Rationed::new(self, watcher);
        let reachable = search.reachable_limits(&mut || watcher.keep_going());
        let closures = |limits: Option<Limits>| limits?.closures;
        let is_short = !self.settings.has_list() && closures(reachable) < closures(self.limits());
        if is_short && search.candidates.is_whole {
            return None;
        }
        Some(search.run(reachable, &mut watcher))
    }

    /// The best plan with at most 0, 1, 2… mergers beside the pinned ones, until more no longer
    /// help. `max-mergers` and `method` do not apply. Numbers of mergers that cannot close as many
    /// schools as must close are left out; under closures or a budget, so are those that time does
    /// not reach.
    pub fn trade_off(&self, watcher: &mut dyn Watcher) -> Vec<Solution> {
        let mut keep_going = || watcher.keep_going();
        let search = Search::new(self, &mut keep_going);
        let curve = match self.limits() {
            Some(limits) => search.each_count_within(limits, &mut keep_going),
            None => pack::exact_for_each_count(&search.items, &mut keep_going),
        };
        let solutions = curve.iter().map(|found| search.solution(found));
        solutions
            .filter(|solution| solution.cannot_close.is_none())
            .collect()
    }

    /// The most mergers that the search may add to the pinned ones.
    fn cap_beside_pinned(&self) -> Option<usize> {
        let cap = self.settings.max_mergers? as usize;
        Some(cap.saturating_sub(self.choices.pinned.len()))
    }
}

impl<'a> Search<'a> {
    fn new(problem: &'a Problem, keep_going: KeepGoing) -> Search<'a> {
        let candidates = problem.candidates(keep_going);
        let weights = Weights::new(problem, &candidates);
        Search {
            problem,
            items: weights.items(&candidates),
            candidates,
            weights,
        }
    }

    /// `limits` must be those that are reachable.
    fn run(&self, limits: Option<Limits>, watcher: &mut Rationed) -> Solution {
        let problem = self.problem;
        let cap = problem.cap_beside_pinned();

        // Both of the search's callbacks need the watcher, though never at once.
        let rationed = RefCell::new(watcher);
        let mut keep_going = || rationed.borrow_mut().keep_going();
        let mut draft = |found: &Found| {
            let watcher = &mut rationed.borrow_mut().watcher;
            if watcher.wants_drafts() {
                watcher.draft(self.solution(found));
            }
        };

        if let Some(limits) = limits {
            let rows = self.rows(limits);
            let best = pack::exact_within(&self.items, cap, &rows, &mut keep_going, &mut draft);
            return self.solution(&best);
        }

        let best = match problem.settings.method {
            Method::Local => pack::local(&self.items, cap, problem.settings.seed, &mut keep_going),
            Method::Exact => pack::exact(&self.items, cap, &mut keep_going, &mut draft),
        };
        self.solution(&best)
    }

    fn reachable_limits(&self, keep_going: KeepGoing) -> Option<Limits> {
        let cap = self.problem.cap_beside_pinned();
        Some(self.reachable(self.problem.limits()?, cap, keep_going))
    }

    /// That of closures comes last.
    fn rows(&self, limits: Limits) -> Vec<Limit> {
        let list = &self.candidates.list;
        let mut rows = Vec::new();
        if let Some(most) = limits.switchers {
            let uses = list.iter().map(|one| one.score.switchers).collect();
            rows.push(Limit { uses, most });
        }
        if let Some(most) = limits.closures {
            let uses = list.iter().map(|one| one.closures).collect();
            rows.push(Limit { uses, most });
        }
        rows
    }

    /// The limits, with no more closures than the relaxation makes in whole. Asked for too many, it
    /// would close a part of one more, whose bonus keeps its bound far above every plan.
    fn reachable(&self, mut limits: Limits, cap: Option<usize>, keep_going: KeepGoing) -> Limits {
        if let Some(asked) = limits.closures
            && let Some(bound) =
                pack::bound_within(&self.items, cap, &self.rows(limits), keep_going)
        {
            limits.closures = Some(asked.min(self.weights.most_closures(bound)));
        }
        limits
    }

    /// A search for each count, since the components cannot be solved apart. The counts rise.
    fn each_count_within(&self, limits: Limits, keep_going: KeepGoing) -> Vec<Found> {
        // Of a list, fewer mergers simply close fewer.
        let must_close = limits
            .closures
            .filter(|_| !self.problem.settings.has_list());
        // A merger closes two schools at most.
        let fewest = must_close.unwrap_or(0).div_ceil(2) as usize;
        let mut curve = Vec::new();
        let mut cap = None;
        loop {
            let reachable = self.reachable(limits, cap, keep_going);
            if reachable.closures < must_close {
                break;
            }
            let rows = self.rows(reachable);
            let found = pack::exact_within(&self.items, cap, &rows, keep_going, &mut |_| ());
            // This packing is also the best for every cap down to its own size.
            let size = found.best.items.len();
            curve.push(found);
            if size <= fewest || !keep_going() {
                break;
            }
            cap = Some(size - 1);
        }
        curve.reverse();
        curve
    }

    /// The plan that the pinned mergers and a packing make together.
    fn solution(&self, found: &Found) -> Solution {
        let problem = self.problem;
        let mut plan = Vec::new();
        for merger in &problem.choices.pinned {
            let score = problem.score(merger);
            let merger = merger.clone();
            plan.push(Planned { merger, score });
        }
        let pinned_gain = total_gain(&plan);
        let mut closures = 0;
        for &chosen in &found.best.items {
            let candidate = &self.candidates.list[chosen];
            closures += candidate.closures;
            plan.push(Planned {
                merger: candidate.merger(problem),
                score: candidate.score,
            });
        }
        plan.order_by_key(|planned| (-planned.score.gain, planned.merger.members().min().copied()));

        let objective = problem.objective_after(total_gain(&plan));
        let dissimilarity = if problem.settings.objective == Objective::Dissimilarity {
            objective
        } else {
            let fall = |planned: &Planned| problem.fall_in_imbalance(&planned.merger);
            problem.dissimilarity_after(plan.iter().map(fall).sum())
        };

        let cannot_close = self.cannot_close(closures, found.bound);
        let has_bound = self.candidates.is_whole && cannot_close.is_none();
        let lower_bound = if has_bound {
            problem.objective_after(pinned_gain + self.weights.most_gain(found.bound, closures))
        } else {
            0.0
        };
        Solution {
            dissimilarity,
            objective,
            switchers: plan.iter().map(|planned| planned.score.switchers).sum(),
            mergers: plan.into_iter().map(|planned| planned.merger).collect(),
            lower_bound,
            optimal: found.is_proven() && has_bound,
            cannot_close,
        }
    }

    /// By how much a packing that closes so many schools falls short, if it does.
    fn cannot_close(&self, closures: u32, bound: i128) -> Option<CannotClose> {
        let asked = self.problem.settings.closures()?;
        let beside_pinned = self.problem.limits()?.closures?;
        // A list is closed as far as it can be, and the rest are named.
        if closures >= beside_pinned || self.problem.settings.has_list() {
            return None;
        }
        let pinned = asked - beside_pinned;
        let most = if self.candidates.is_whole {
            beside_pinned.min(self.weights.most_closures(bound))
        } else {
            beside_pinned
        };
        Some(CannotClose {
            asked,
            found: pinned + closures,
            most: pinned + most,
            restraints: self.problem.restraints(),
        })
    }
}
