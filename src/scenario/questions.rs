//! Questions about a scenario: how many mergers, how many seats, and why not these schools.

use super::{
    EvaluateError, MergerOutcome, Scenario, SchoolOutcome,
    evaluate::{school_outcomes, solve_in_full},
    recount::verify,
};
use crate::{
    district::{Grade, Region, Span},
    measure::Mix,
    merge::{
        Blocked, Choices, Merger, Method, Problem, Rule, Settings, Solution, Violation, Watcher,
        check,
    },
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeSet, slice};

/// Percents of capacity.
const CAPACITY_STEPS: [u32; 12] = [80, 90, 100, 105, 110, 115, 120, 130, 140, 150, 175, 200];
/// The steps between budgets of switchers, in hundredths of a percent.
const BUDGET_STEPS: [u32; 9] = [1, 2, 5, 10, 25, 50, 100, 200, 500];
const MOST_BUDGETS: u32 = 14;
const LIST_LENGTH: usize = 15;

/// The best plan at one value of a setting.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CurvePoint {
    pub setting: u32,
    pub mergers: usize,
    pub objective: f64,
    pub switchers: u32,
    pub optimal: bool,
}

impl CurvePoint {
    fn new(setting: u32, solution: &Solution) -> CurvePoint {
        CurvePoint {
            setting,
            mergers: solution.mergers.len(),
            objective: solution.objective,
            switchers: solution.switchers,
            optimal: solution.optimal,
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answers {
    /// By `max-switchers`, in hundredths of a percent. Only [`Scenario::switcher_curve`] fills it.
    pub switchers: Vec<CurvePoint>,
    /// By `max-mergers`.
    pub trade_off: Vec<CurvePoint>,
    /// By `max-capacity`.
    pub capacity: Vec<CurvePoint>,
    /// The best mergers, each as if it were the only one.
    pub singles: Vec<MergerOutcome>,
    /// The mergers that the fewest extra seats would open.
    pub blocked: Vec<NearMiss>,
    /// Whether time ran out, so that a point which is left out may have a plan after all.
    pub may_lack_points: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NearMiss {
    pub blocked: Blocked,
    /// What it would do if it had the seats.
    pub outcome: MergerOutcome,
}

/// What merging some schools would do, and the rules that it would break.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Verdict {
    pub outcome: MergerOutcome,
    /// In the order of the merger's schools.
    pub schools: Vec<SchoolOutcome>,
    pub violations: Vec<Violation>,
    /// Whether it had to lower the objective to be proposed. A closure does not.
    pub must_help: bool,
}

impl Scenario {
    pub(crate) fn answers(
        &self,
        region: &Region,
        watcher: &mut dyn Watcher,
    ) -> Result<Answers, EvaluateError> {
        let choices = self.choices_in(region);
        let exact = Settings {
            method: Method::default(),
            ..self.settings.clone()
        };
        let uncapped = Settings {
            max_mergers: None,
            ..exact.clone()
        };
        let trade_off = trade_off_curve(&Problem::new(region, &uncapped, &choices)?, watcher)?;
        let capacity = capacity_curve(region, &exact, &choices, watcher)?;
        let may_lack_points = self.may_lack_points(watcher);

        // Pinned schools stay in the lists, or pinning the best merger would strike it off.
        let unpinned = Choices {
            pinned: Vec::new(),
            ..choices
        };
        let problem = Problem::new(region, &uncapped, &unpinned)?;
        Ok(Answers {
            switchers: Vec::new(),
            trade_off,
            capacity,
            may_lack_points,
            singles: best_singles(&problem, watcher)?,
            blocked: nearest_blocked(&problem, watcher),
        })
    }

    /// Only closures can leave a point without a plan, and only under them or a budget does the
    /// trade-off end early.
    pub(crate) fn may_lack_points(&self, watcher: &mut dyn Watcher) -> bool {
        let settings = &self.settings;
        (settings.closures().is_some() || settings.max_switchers.is_some()) && !watcher.keep_going()
    }

    /// The best plan under each of some budgets of switchers, up to one that no longer binds.
    pub(crate) fn switcher_curve(
        &self,
        region: &Region,
        watcher: &mut dyn Watcher,
    ) -> Result<Vec<CurvePoint>, EvaluateError> {
        let choices = self.choices_in(region);
        let unlimited = Settings {
            method: Method::default(),
            max_switchers: None,
            ..self.settings.clone()
        };
        let problem = Problem::new(region, &unlimited, &choices)?;
        let Some(best) = solve_in_full(&problem, watcher)? else {
            return Ok(Vec::new());
        };

        let pinned: u32 = choices
            .pinned
            .iter()
            .map(|merger| problem.score(merger).switchers)
            .sum();
        let students = problem.whole.total;
        let mut curve = Vec::new();
        for hundredths in budget_steps(best.switchers, students) {
            // Pinned mergers stay whatever the budget, so a smaller one has no plan.
            if u64::from(hundredths) * u64::from(students) < 10_000 * u64::from(pinned) {
                continue;
            }
            let settings = Settings {
                max_switchers: Some(f64::from(hundredths) / 100.0),
                ..unlimited.clone()
            };
            if let Some(solution) =
                solve_in_full(&Problem::new(region, &settings, &choices)?, watcher)?
            {
                curve.push(CurvePoint::new(hundredths, &solution));
            }
        }
        Ok(curve)
    }

    /// The best split of two or three different schools or, if none keeps the rules, the nearest
    /// miss.
    pub(crate) fn why_not(
        &self,
        region: &Region,
        schools: &[usize],
    ) -> Result<Verdict, EvaluateError> {
        let choices = Choices {
            pinned: Vec::new(),
            ..self.choices_in(region)
        };
        let settings = Settings {
            max_mergers: None,
            ..self.settings.clone()
        };
        let problem = Problem::new(region, &settings, &choices)?;

        let mut schools = schools.to_vec();
        schools.sort_unstable();
        let closest = problem.closest_split(&schools);
        let merger = closest.unwrap_or_else(|| one_grade_each(region, &schools));

        let plan = slice::from_ref(&merger);
        let outcomes = school_outcomes(&problem, plan);
        Ok(Verdict {
            must_help: settings.closures().is_none(),
            violations: violations_alone(&problem, &merger),
            schools: merger.members().map(|&school| outcomes[school]).collect(),
            outcome: MergerOutcome::of(&problem, merger),
        })
    }
}

fn trade_off_curve(
    problem: &Problem,
    watcher: &mut dyn Watcher,
) -> Result<Vec<CurvePoint>, EvaluateError> {
    let mut curve = Vec::new();
    for solution in problem.trade_off(watcher) {
        verify(problem, &solution)?;
        curve.push(CurvePoint::new(solution.mergers.len() as u32, &solution));
    }
    Ok(curve)
}

fn capacity_curve(
    region: &Region,
    settings: &Settings,
    choices: &Choices,
    watcher: &mut dyn Watcher,
) -> Result<Vec<CurvePoint>, EvaluateError> {
    let mut steps = BTreeSet::from(CAPACITY_STEPS);
    steps.insert(settings.max_capacity);

    let mut curve = Vec::new();
    for max_capacity in steps {
        let settings = Settings {
            max_capacity,
            ..settings.clone()
        };
        if let Some(solution) = solve_in_full(&Problem::new(region, &settings, choices)?, watcher)?
        {
            curve.push(CurvePoint::new(max_capacity, &solution));
        }
    }
    Ok(curve)
}

/// Round budgets from 0 to the first that allows this many switchers, in hundredths of a percent.
fn budget_steps(switchers: u32, students: u32) -> impl Iterator<Item = u32> {
    let needed = (u64::from(switchers) * 10_000).div_ceil(students.into()) as u32;
    let step = BUDGET_STEPS
        .into_iter()
        .find(|step| needed <= step * MOST_BUDGETS)
        .unwrap_or(1000);
    (0..=needed.div_ceil(step)).map(move |steps| steps * step)
}

/// The violations of a merger that is judged apart from any plan, and so need not close as many
/// schools as the plan must.
fn violations_alone(problem: &Problem, merger: &Merger) -> Vec<Violation> {
    let plan = slice::from_ref(merger);
    let mut violations = check(problem.region, problem.settings, problem.choices, plan).violations;
    violations.retain(|violation| violation.rule != Rule::Close || violation.merger.is_some());
    violations
}

fn best_singles(
    problem: &Problem,
    watcher: &mut dyn Watcher,
) -> Result<Vec<MergerOutcome>, EvaluateError> {
    let ranked = problem.ranked_mergers(LIST_LENGTH, &mut || watcher.keep_going());
    let mut singles = Vec::new();
    for merger in ranked {
        if let Some(violation) = violations_alone(problem, &merger).pop() {
            return Err(EvaluateError::FailedCheck(violation.message));
        }
        singles.push(MergerOutcome::of(problem, merger));
    }
    Ok(singles)
}

fn nearest_blocked(problem: &Problem, watcher: &mut dyn Watcher) -> Vec<NearMiss> {
    let ranked = problem.blocked_mergers(LIST_LENGTH, &mut || watcher.keep_going());
    let mut nearest = Vec::new();
    for blocked in ranked {
        let outcome = MergerOutcome::of(problem, blocked.merger.clone());
        nearest.push(NearMiss { blocked, outcome });
    }
    nearest
}

/// For fewer grades than schools. Some school must close, and the checker says so.
fn one_grade_each(region: &Region, schools: &[usize]) -> Merger {
    let grades = grades_of(region, schools);
    let span = |place: usize| grades.get(place).map(|&grade| Span::new(grade, grade));
    let parts = schools.iter().enumerate();
    Merger::new(parts.map(|(place, &school)| (school, span(place))))
}

/// The grades that any of these schools teaches today.
pub(crate) fn grades_of(region: &Region, schools: &[usize]) -> Vec<Grade> {
    let is_taught = |&grade: &Grade| {
        schools
            .iter()
            .any(|&school| region.school(school).enrollment.teaches(grade))
    };
    Grade::all().filter(is_taught).collect()
}

/// Where some of a school's grades would be taught.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Destination {
    pub grades: Span,
    pub school: usize,
    /// Those of the asking school's students who are in these grades.
    pub students: u32,
}

/// Where the children of a school's zone would go, for every grade that its merger teaches.
pub(crate) fn destinations(
    region: &Region,
    settings: &Settings,
    merger: &Merger,
    school: usize,
) -> Vec<Destination> {
    let host = |grade: Grade| merger.school_for(grade, school);
    let enrollment = &region.school(school).enrollment;
    let students =
        |&grade: &Grade| Mix::of(enrollment.grade(grade), settings.groups, settings.count).total;
    let members: Vec<usize> = merger.members().copied().collect();

    grades_of(region, &members)
        .chunk_by(|&one, &next| host(one) == host(next))
        .map(|run| Destination {
            grades: Span::new(run[0], run[run.len() - 1]),
            school: host(run[0]),
            students: run.iter().map(students).sum(),
        })
        .collect()
}
