//! What a plan does for other groups than its own, and how far a named group's figures hold.

use super::{change, index, list, or_dash, percent, several};
use crate::{
    district::{GroupName, Region},
    impact::GroupEffect,
    measure::{Groups, Mix, share_of},
    scenario::Outcome,
};

/// More schools than this are counted, and not named.
const MOST_NAMED: usize = 5;

pub(crate) const GROUP_TABLE_HEAD: [&str; 5] =
    ["Groups", "Today", "After", "Change", "Who switches"];

/// A row under [`GROUP_TABLE_HEAD`].
pub(crate) fn group_row(effect: &GroupEffect) -> [String; 5] {
    [
        effect.groups.pair_label(),
        or_dash(effect.dissimilarity.before, index),
        or_dash(effect.dissimilarity.after, index),
        or_dash(relative_change(effect), change),
        shares_of_pair(effect, effect.switchers),
    ]
}

/// "12% / 15%": the share of each group that some students are.
pub(crate) fn shares_of_pair(effect: &GroupEffect, some: Mix) -> String {
    if has_uncounted(effect, some) {
        return "not known".into();
    }
    let all = effect.students;
    let share = |some: u32, all: u32| percent(share_of(some.into(), all.into()));
    format!("{} / {}", share(some.a, all.a), share(some.b, all.b))
}

/// Whether some students come from a school that has no figure for a named group.
pub(crate) fn has_uncounted(effect: &GroupEffect, some: Mix) -> bool {
    effect.groups.name().is_some() && some.a + some.b < some.total
}

fn relative_change(effect: &GroupEffect) -> Option<f64> {
    let before = effect.dissimilarity.before?;
    Some(share_of(effect.dissimilarity.after? - before, before))
}

/// What a plan does to segregation between the groups that it was not made for. It is said only if
/// the data has named groups, since the usual pairs of races mostly move together.
pub(crate) fn other_groups(outcome: &Outcome) -> Option<String> {
    let (own, others) = outcome.impact.groups.split_first()?;
    let mut parts = Vec::new();
    for effect in others {
        let is_other_kind = effect.groups.name().is_some()
            || (own.groups.name().is_some() && effect.groups == Groups::WhiteNonwhite);
        if is_other_kind && let Some(relative) = relative_change(effect) {
            let about = if effect.schools_estimated > 0 {
                " (an estimate)"
            } else {
                ""
            };
            let who = effect.groups.a_students();
            parts.push(format!("of {who}, {}{about}", change(relative)));
        }
    }
    if parts.is_empty() || outcome.mergers.is_empty() {
        return None;
    }
    Some(format!("Segregation {}.", parts.join("; ")))
}

/// What must be read with a named group's figures; nothing for races. With the region, a few
/// schools are named and not counted.
pub(crate) fn group_caveats(region: Option<&Region>, effect: &GroupEffect) -> Vec<String> {
    let Some(name) = effect.groups.name() else {
        return Vec::new();
    };
    let who = effect.groups.a_students();
    let mut caveats: Vec<String> = flattened_figures(effect).into_iter().collect();

    if effect.schools_without_figure > 0 {
        let schools = match region {
            Some(region) if effect.schools_without_figure <= MOST_NAMED => {
                let without = region.schools_without(name).into_iter();
                list(without.map(|school| &region.school(school).name))
            }
            _ => several(effect.schools_without_figure, "school"),
        };
        caveats.push(format!(
            "There is no count of {who} at {schools}, which a plan for that group neither \
             measures nor changes."
        ));
    }

    if effect.schools_estimated > 0 {
        caveats.push(format!(
            "The count of {who} by grade is estimated from the whole school's, at {}.",
            several(effect.schools_estimated, "school")
        ));
    }
    caveats
}

pub(crate) fn flattened_figures(effect: &GroupEffect) -> Option<String> {
    let flattened = effect.flattened?;
    let cause = if effect.groups.name() == Some(GroupName::LOW_INCOME) {
        "Districts do that where all eat free, under community eligibility; the figures then"
    } else {
        "If those are not true counts, as for lunches under community eligibility, they"
    };
    Some(format!(
        "{} of {} schools report about the same share of {}, {:.0}%. {cause} hide differences \
         between schools, and misstate segregation.",
        flattened.schools,
        flattened.out_of,
        effect.groups.a_students(),
        100.0 * flattened.share
    ))
}

/// The caveats on the groups that a plan was made for.
pub(crate) fn own_group_caveats(region: &Region, outcome: &Outcome) -> Vec<String> {
    let own = outcome.impact.groups.first();
    own.map_or(Vec::new(), |own| group_caveats(Some(region), own))
}

/// The caveats on every other group that is reported beside them.
pub(crate) fn other_group_caveats(region: &Region, outcome: &Outcome) -> Vec<String> {
    let others = outcome.impact.groups.iter().skip(1);
    others
        .flat_map(|effect| group_caveats(Some(region), effect))
        .collect()
}
