//! The plan checker. It shares no code with the search or the measures, on purpose: it counts
//! students and works out D afresh from the data, so that a fault there cannot hide here.
//!
//! Where it seems to repeat them, leave it so. It takes the plainest way to each figure, and where
//! it can, another way than theirs.

mod drives;
mod recount;
mod rules;
mod violation;

pub(crate) use violation::{Breach, Misfit};
pub use violation::{Rule, Violation};

use super::{Choices, Merger, Settings};
use crate::district::Region;
use recount::Recount;
use rules::Review;

/// The checker's findings.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Audit {
    /// Every breach; none for a sound plan.
    pub violations: Vec<Violation>,
    /// D after the plan, unless a group has no students.
    pub dissimilarity: Option<f64>,
    /// The objective after the plan, likewise.
    pub objective: Option<f64>,
    /// The students who change schools.
    pub switchers: u64,
}

/// Checks any plan against every rule, and recounts its D and its switchers.
///
/// A merger with a school that is unknown, or already merged, is reported for that alone, and moves
/// no students.
pub fn check(region: &Region, settings: &Settings, choices: &Choices, plan: &[Merger]) -> Audit {
    let today = Recount::today(region, settings);
    let mut after = today.clone();
    let mut is_merged = vec![false; region.school_count()];
    let mut violations = Vec::new();

    for (place, merger) in plan.iter().enumerate() {
        let mut report = |breach| violations.push(Violation::new(Some(place), breach));
        if let Err(breach) = claim_schools(region, merger, &mut is_merged) {
            report(breach);
            continue;
        }
        after.merge(merger);
        let review = Review {
            region,
            settings,
            choices,
            merger,
            today: &today,
            after: &after,
        };
        review.run(&mut report);
    }

    let closed = (0..region.school_count())
        .filter(|&school| is_merged[school] && after.enrollment(school) == 0);
    for breach in breaches_of_the_whole(plan, closed.count(), &after, choices) {
        violations.push(Violation::new(None, breach));
    }

    Audit {
        violations,
        dissimilarity: after.dissimilarity(),
        objective: after.index(settings.objective, choices),
        switchers: after.switchers,
    }
}

fn breaches_of_the_whole(
    plan: &[Merger],
    closed: usize,
    after: &Recount,
    choices: &Choices,
) -> Vec<Breach> {
    let settings = after.settings;
    let mut breaches = Vec::new();
    if let Some(cap) = settings.max_mergers
        && plan.len() > cap as usize
    {
        let mergers = plan.len();
        breaches.push(Breach::TooManyMergers { mergers, cap });
    }
    if choices.pinned.iter().any(|pinned| !plan.contains(pinned)) {
        breaches.push(Breach::PinnedMissing);
    }
    if let Some(percent) = settings.max_switchers {
        let switchers = after.switchers;
        let students = after.students();
        // In billionths of a percent, so that a decimal such as 2.3 means just that.
        let allowed = ((percent * 1e9).round() as u128).saturating_mul(students.into());
        if u128::from(switchers) * 100_000_000_000 > allowed {
            breaches.push(Breach::TooManySwitchers {
                switchers,
                students,
                percent,
            });
        }
    }
    if let Some(asked) = settings.closures()
        && !settings.has_list()
        && closed != asked as usize
    {
        breaches.push(Breach::ClosureCount { closed, asked });
    }
    breaches
}

/// Marks a merger's schools as merged, up to the first that is unknown or is merged already.
fn claim_schools(region: &Region, merger: &Merger, is_merged: &mut [bool]) -> Result<(), Breach> {
    for &number in merger.members() {
        let Some(is_merged) = is_merged.get_mut(number) else {
            return Err(Breach::NoSuchSchool { number });
        };
        if *is_merged {
            let school = region.school(number).name.clone();
            return Err(Breach::MergedTwice { school });
        }
        *is_merged = true;
    }
    Ok(())
}
