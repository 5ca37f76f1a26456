//! The steps from a region to a checked plan of new zones.

use super::{
    anneal::Search,
    blocks::Blocks,
    check::{Violation, check},
    error::RezoneError,
    layout::Layout,
    model::{Model, Students},
    plan::{Move, Rezoning},
};
use crate::{
    district::{Region, SchoolIndex},
    impact::{HomesUsed, Tally},
    measure::fractional_dissimilarity,
    merge::{Choices, Problem, Settings, Unlimited, Watcher},
    travel::{Drives, HomeIndex},
};
use index_vec::IndexVec;

const MOST_ROUNDS: u32 = 20;
/// The checker sums in another order, so its figures may be off by this much.
const DISSIMILARITY_TOLERANCE: f64 = 1e-9;
const SWITCHERS_TOLERANCE: f64 = 1e-4;

/// Follows a search for new zones.
pub trait Follower {
    /// Told often what share of the work is done.
    fn progress(&mut self, _done: f64) {}

    /// Whether to be given the plan of the round that has just ended.
    fn wants_draft(&mut self) -> bool {
        false
    }

    /// The plan so far, which is just what a search of its [`Rezoning::effort`] ends with.
    fn draft(&mut self, _plan: Rezoning) {}
}

impl Follower for Unlimited {}

/// Searches for new zones. The same seed and effort give the same plan on every platform.
pub fn rezone(
    region: &Region,
    settings: &Settings,
    follower: &mut dyn Follower,
) -> Result<Rezoning, RezoneError> {
    rezone_within(region, settings, follower, &mut Unlimited)
}

/// The same, for as long as a watcher allows. The first round is always finished. After that, a
/// search that is stopped gives the plan of its last whole round, with that [`Rezoning::effort`].
pub fn rezone_within(
    region: &Region,
    settings: &Settings,
    follower: &mut dyn Follower,
    watcher: &mut dyn Watcher,
) -> Result<Rezoning, RezoneError> {
    let choices = Choices::default();
    let problem = Problem::new(region, settings, &choices)?;
    let blocks = Blocks::watched(region, &mut || follower.progress(0.0));
    if blocks.list().is_empty() {
        return Err(RezoneError::NoZones);
    }
    let model = Model::new(&problem, &blocks, &mut || follower.progress(0.0));

    let mut search = Search::new(&model, settings.seed);
    let effort = settings.rezoning.effort.clamp(1, MOST_ROUNDS);
    let all_work = work_through(effort);
    for round in 1..=effort {
        let work_before = work_through(round - 1);
        let work = work_through(round) - work_before;
        let so_far = search.best().clone();
        let is_finished = search.round(round, &mut |share| {
            follower.progress((work_before + share * work) / all_work);
            round == 1 || watcher.keep_going()
        });
        if !is_finished {
            return checked(&problem, &model, &so_far, round - 1);
        }
        if round < effort && follower.wants_draft() {
            follower.draft(checked(&problem, &model, search.best(), round)?);
        }
    }
    checked(&problem, &model, search.best(), effort)
}

/// The work of this many rounds, where the first is 1 and each is twice the one before.
fn work_through(rounds: u32) -> f64 {
    f64::from((1 << rounds) - 1)
}

/// A layout as a plan, if the checker finds no fault in it and comes to the same figures.
fn checked(
    problem: &Problem,
    model: &Model,
    layout: &Layout,
    effort: u32,
) -> Result<Rezoning, RezoneError> {
    let plan = plan_of(problem, model, layout, effort);
    let audit = check(problem.region, problem.settings, model.blocks, &plan.moves);

    let is_same_index = audit.dissimilarity.is_some_and(|recount| {
        (recount - plan.dissimilarity_after).abs() < DISSIMILARITY_TOLERANCE
    });
    let are_same_switchers = (audit.switchers - plan.switchers).abs() < SWITCHERS_TOLERANCE;
    let violation = match audit.violations.first() {
        Some(violation) => violation,
        None if is_same_index && are_same_switchers => return Ok(plan),
        None => &Violation::FiguresDiffer,
    };
    Err(RezoneError::FailedCheck(violation.to_string()))
}

fn plan_of(problem: &Problem, model: &Model, layout: &Layout, effort: u32) -> Rezoning {
    let drives = Drives::new(problem.region, problem.settings.travel);
    let mut schools: IndexVec<SchoolIndex, Students> =
        problem.mixes_today().iter().map(Students::of).collect();
    let mut moves = Vec::new();
    let mut tally = Tally::default();
    for (index, unit) in model.units.iter_enumerated() {
        let to = layout.school_of(index);
        if to == unit.zone {
            continue;
        }
        schools[unit.zone] -= unit.students;
        schools[to] += unit.students;

        let block = model.blocks.get(index);
        let home = HomeIndex::new(block.home);
        let before = drives.minutes_to(unit.zone, unit.zone)[home];
        let after = drives.minutes_to(unit.zone, to)[home];
        tally.add_drive(unit.students.total, before, after);
        moves.push(Move {
            block,
            to: to.index(),
        });
    }

    let dissimilarity_before = problem.dissimilarity_today();
    // With no move, the exact sum keeps rounding from showing as a change.
    let dissimilarity_after = if moves.is_empty() {
        dissimilarity_before
    } else {
        let groups: Vec<[f64; 2]> = schools.iter().map(|school| [school.a, school.b]).collect();
        fractional_dissimilarity(&groups).unwrap_or(dissimilarity_before)
    };
    let trips = tally.trips();
    Rezoning {
        students: problem.whole.total,
        dissimilarity_before,
        dissimilarity_after,
        switchers: trips.students,
        trips,
        source: drives.source,
        homes: HomesUsed::of(problem.region),
        blocks: model.units.len(),
        moves,
        schools: schools
            .iter()
            .map(|school| [school.a, school.b, school.total])
            .collect(),
        effort,
    }
}
