//! Rules and limits: what must travel with every result.

use super::{list, objective, several};
use crate::{
    district::Region,
    measure::{Count, Objective},
    merge::Settings,
    scenario::Scenario,
};

pub(crate) const FICTIONAL: &str = "Fictional sample: these schools and students are made up.";

pub(crate) const STUDY: &str = "\
    Model after Landry and Gillani, “Merging public elementary schools to reduce racial/ethnic \
    segregation”, PNAS Nexus 4(3), pgaf050, 2025.";

pub(crate) const LIMITS: &str = "\
    This is a simulation. It assumes that every student stays and attends the building for their \
    grade, and it does not count traffic, bus routes or whether a building suits an age group.";

pub(crate) const ESTIMATED_ZONES: &str = "\
    Zones are estimated: each school has the land nearest to it. They show whether mergers hold \
    promise in a district, not which schools to merge.";

pub(crate) const SUPPLIED_BY_LINK: &str = "\
    This data was supplied by a link. Anyone can write such a link, and nothing in it is \
    verified.";

pub(super) const POOLED_HOMES: &str = "\
    The link pools each zone's homes into a few. Mean drives are within 0.1 minute of its \
    sender's, but walks and single races' drives are rough, and rezoning may find far less.";

pub(crate) fn pooled_homes(region: &Region) -> Option<&'static str> {
    let districts = region.districts();
    let is_pooled = districts.iter().any(|district| district.about.pooled_homes);
    is_pooled.then_some(POOLED_HOMES)
}

/// Says so if a tenth of the schools or more are not in the data.
pub(crate) fn missing_schools(region: &Region) -> Option<String> {
    // A file or a link can state any number, so the sums saturate.
    let missing = region
        .districts()
        .iter()
        .map(|district| district.about.missing_schools)
        .fold(0, usize::saturating_add);
    let all = missing.saturating_add(region.school_count());
    if missing < all.div_ceil(10) {
        return None;
    }
    Some(format!(
        "The figures leave out {missing} of {all} elementary schools; the notes on the data say \
         why."
    ))
}

/// What estimated zones mean for a result, if it has any.
pub(crate) fn estimated_zones(region: &Region) -> Option<String> {
    let all = region.school_count();
    let estimated = (0..all).filter(|&school| region.has_estimated_zone(school));
    match estimated.count() {
        0 => None,
        estimated if estimated == all => Some(ESTIMATED_ZONES.into()),
        estimated => Some(format!(
            "The zones of {estimated} of {all} schools are wholly or partly estimated, so their \
             neighbors are a guess."
        )),
    }
}

/// The settings and edits under which a result holds.
pub(crate) fn rules(scenario: &Scenario) -> String {
    let settings = &scenario.settings;
    let mut text = rules_for_mergers(settings);
    if settings.objective != Objective::default() {
        text += &format!(
            " The search lowers {}, not dissimilarity.",
            objective(settings.objective)
        );
    }
    if settings.count == Count::Study {
        text += " Students are counted as in the 2025 study, which hides twice the number of \
                 multiracial students.";
    }
    if !scenario.choices.is_empty() {
        text += &format!(" Edited by the user: {}.", edits(scenario));
    }
    text
}

fn rules_for_mergers(settings: &Settings) -> String {
    let sizes = if settings.max_size == 2 {
        "pairs"
    } else {
        "pairs and triples"
    };
    let open = if settings.closures().is_some() {
        "open "
    } else {
        ""
    };
    let mut text = format!(
        "Rules: {sizes} of neighbors; each {open}school keeps at least {}% of its enrollment and \
         fills at most {}% of its capacity, or stays as full as today",
        settings.min_enrollment, settings.max_capacity
    );
    if let Some(cap) = settings.max_mergers {
        text += &format!("; at most {}", several(cap as usize, "merger"));
    }
    if let Some(percent) = settings.max_switchers {
        text += &format!("; at most {percent}% of students change schools");
    }
    if settings.has_list() {
        let listed = several(settings.close_schools.len(), "school");
        text += &format!("; only a list of {listed} may close, at least one in each merger");
    } else if let Some(schools) = settings.closures() {
        text += &format!(
            "; {} must close, at least one in each merger",
            several(schools as usize, "school")
        );
    }
    if settings.chains && settings.max_size > 2 {
        text += "; a triple may be a chain";
    }
    if settings.near_miles > 0.0 {
        text += &format!(
            "; schools within {} miles count as neighbors",
            settings.near_miles
        );
    }
    if let Some(limit) = settings.max_added_minutes {
        text += &format!("; a merger adds at most {limit} minutes to its switchers' mean drive");
    }
    text + "."
}

/// "1 pinned merger and 2 left-out schools".
fn edits(scenario: &Scenario) -> String {
    let choices = &scenario.choices;
    let kinds = [
        (choices.pinned.len(), "pinned merger"),
        (choices.forbidden.len(), "forbidden merger"),
        (choices.left_out.len(), "left-out school"),
        (choices.capacities.len(), "capacity correction"),
    ];
    let made = kinds.into_iter().filter(|&(number, _)| number > 0);
    list(made.map(|(number, noun)| several(number, noun)))
}
