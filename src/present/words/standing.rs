//! How far a plan is proven to be the best.

use super::{aim, change, count, index, percent, several};
use crate::{
    measure::share_of,
    merge::{Method, Settings},
    rezone::Rezoning,
    scenario::{Outcome, Scenario},
};
use std::fmt::{self, Display, Formatter};

/// How far the plan can be trusted.
pub(crate) struct Standing {
    /// A few words, such as "Proven best".
    pub verdict: &'static str,
    pub reason: String,
}

impl Standing {
    pub fn of(scenario: &Scenario, outcome: &Outcome) -> Standing {
        let standing = |verdict, reason| Standing { verdict, reason };

        if !outcome.violations.is_empty() {
            let reason = "This plan is shown as it was made, but it does not keep the rules.";
            return standing("Breaks the rules", reason.into());
        }

        let free_best = outcome.free_best.as_ref();
        let ties_best = free_best.is_none_or(|best| best.optimal && outcome.ties(best));
        // The proof is about the search, and must not lend its certainty to a stand-in.
        let proven = |on_true_seats, on_stand_ins| match outcome.seats.are_in_doubt() {
            true => on_stand_ins,
            false => on_true_seats,
        };
        if outcome.optimal && ties_best && scenario.settings.has_list() {
            let verdict = proven(
                "Proven best for this list",
                "Proven best for this list, on these seats",
            );
            return standing(verdict, proof(scenario, outcome));
        }
        if outcome.optimal && ties_best {
            let verdict = proven("Proven best", "Proven best on these seats");
            return standing(verdict, proof(scenario, outcome));
        }

        let rival = rival(scenario, outcome);
        let bound = if scenario.settings.has_list() {
            "Another plan may close more of the list, or do better.".into()
        } else {
            let least = lower_bound(outcome);
            format!("No plan under these rules can go below {least}.")
        };
        if scenario.is_by_hand() {
            return standing("Made by hand", rival.unwrap_or(bound));
        }
        if outcome.optimal {
            let verdict = proven(
                "Proven best around your edits",
                "Proven best around your edits, on these seats",
            );
            return standing(verdict, rival.unwrap_or_default());
        }
        if let Some(rival) = rival
            && scenario.plan.mergers().is_some()
        {
            return standing("As sent", rival);
        }

        let settings = &scenario.settings;
        let has_local_search = settings.max_switchers.is_none() && settings.closures().is_none();
        let reason = if settings.method == Method::Local && has_local_search {
            format!("It comes from the local search alone. {bound}")
        } else {
            format!("The search was stopped before its proof. {bound}")
        };
        standing("Not proven best", reason)
    }
}

impl Display for Standing {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}. {}", self.verdict, self.reason)
    }
}

fn proof(scenario: &Scenario, outcome: &Outcome) -> String {
    let aim = aim(outcome.objective);
    let Some(schools) = scenario.settings.closures() else {
        return format!(
            "No plan under these rules lowers {aim} more, or as much with fewer switchers."
        );
    };
    if scenario.settings.has_list() {
        return format!(
            "No plan under these rules closes more of the list, or as many with less {aim}."
        );
    }
    let closes = format!(
        "closes {} under these rules",
        several(schools as usize, "school")
    );
    if outcome.objective_after > outcome.objective_before {
        format!(
            "Every plan that {closes} raises {aim}. None raises it less, or as little with fewer \
             switchers."
        )
    } else {
        format!("No plan that {closes} lowers {aim} more, or as much with fewer switchers.")
    }
}

/// How far a search still is from its proof.
pub(crate) fn gap(outcome: &Outcome) -> String {
    let gain = outcome.objective_before - outcome.objective_after;
    let most_gain = outcome.objective_before - outcome.lower_bound;
    let bound = lower_bound(outcome);
    // Closures can do harm, and a loss is no share of a gain.
    if gain < 0.0 {
        return format!("This is the best plan so far. None can go below {bound}.");
    }
    format!(
        "This is the best plan so far. None can go below {bound}, so it is within {} of the best \
         gain.",
        percent(share_of(most_gain - gain, most_gain))
    )
}

/// What the search reaches with a free hand, if this plan was edited, made by hand or sent.
fn rival(scenario: &Scenario, outcome: &Outcome) -> Option<String> {
    let best = outcome.free_best.as_ref()?;
    // Plans that close different numbers of a list do not compare.
    if best.cannot_close.is_some() || scenario.settings.has_list() {
        return None;
    }
    let fall = change(outcome.relative(best.objective - outcome.objective_before));
    let kind = if best.optimal {
        "best plan"
    } else {
        "best plan found"
    };
    let free = if scenario.choices.constrain() {
        " without your edits"
    } else {
        ""
    };
    Some(format!(
        "The {kind}{free} reaches {} ({fall}) with {} switchers.",
        index(best.objective),
        count(best.switchers)
    ))
}

/// Rounded down, so that what is printed is still a bound.
fn lower_bound(outcome: &Outcome) -> String {
    index((outcome.lower_bound * 1000.0).floor() / 1000.0)
}

/// Says so if the time limit ended a rezoning before its last round.
pub(crate) fn rezoning_cut_short(settings: &Settings, plan: &Rezoning) -> Option<String> {
    let asked = settings.rezoning.effort;
    (plan.effort < asked).then(|| {
        format!(
            "time ran out, so this is rezoning's plan at effort {} and not {asked}; a longer time \
             limit lets it go on",
            plan.effort
        )
    })
}
