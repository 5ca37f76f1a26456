//! Sources, rules and limits: what must travel with every result.

use super::{list, several};
use crate::{
    district::{About, Region},
    measure::Count,
    scenario::{Outcome, Scenario},
};

pub(crate) const FICTIONAL: &str = "Fictional sample: these schools and students are made up.";

pub(crate) const STUDY: &str = "Model after Landry and Gillani, “Merging public elementary schools to reduce racial/ethnic \
    segregation”, PNAS Nexus 4(3), pgaf050, 2025.";

pub(crate) const LIMITS: &str = "This is a simulation. It assumes that every student stays and attends the building for \
    their grade, and it does not count traffic, buses, costs or whether a building suits an age group.";

/// The data's year, source and notes; each only once, however many districts share it.
pub(crate) fn sources(region: &Region) -> Vec<String> {
    origins(&mut region.districts().iter().map(|district| &district.about))
}

pub(crate) fn origins(all: &mut dyn Iterator<Item = &About>) -> Vec<String> {
    let mut lines = Vec::new();
    for about in all {
        let stated = |text: &'_ str, what: &str| {
            if text.is_empty() { format!("{what} not stated") } else { text.into() }
        };
        let origin = match about.fictional {
            true => FICTIONAL.into(),
            false => format!("Data: {}, {}.", stated(&about.source, "source"), stated(&about.year, "year")),
        };
        for line in [origin].into_iter().chain(about.notes.iter().cloned()) {
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
    }
    lines
}

/// The settings and edits under which a result holds.
pub(crate) fn rules(scenario: &Scenario) -> String {
    let (settings, choices) = (&scenario.settings, &scenario.choices);
    let mut text = format!(
        "Rules: {} of neighbors; each school keeps at least {}% of its enrollment and fills at most {}% of its capacity, \
         or stays as full as today",
        if settings.max_size == 2 { "pairs" } else { "pairs and triples" },
        settings.min_enrollment,
        settings.max_capacity
    );
    if let Some(cap) = settings.max_mergers {
        text += &format!("; at most {}", several(cap as usize, "merger"));
    }
    if settings.chains && settings.max_size > 2 {
        text += "; a triple may be a chain";
    }
    if settings.near_miles > 0.0 {
        text += &format!("; schools within {} miles count as neighbors", settings.near_miles);
    }
    if let Some(limit) = settings.max_added_minutes {
        text += &format!("; a merger adds at most {limit} minutes to its switchers' mean drive");
    }
    text += ".";
    if settings.objective != Default::default() {
        text += &format!(" The search lowers {}, not dissimilarity.", super::objective(settings.objective));
    }
    if settings.count == Count::Study {
        text += " Students are counted as in the 2025 study, which hides twice the number of multiracial students.";
    }
    let edits = [
        (choices.pinned.len(), "pinned merger"),
        (choices.forbidden.len(), "forbidden merger"),
        (choices.left_out.len(), "left-out school"),
        (choices.capacities.len(), "capacity correction"),
    ];
    if !choices.is_empty() {
        let made =
            edits.into_iter().filter(|&(number, _)| number > 0).map(|(number, noun)| several(number, noun));
        text += &format!(" Edited by the user: {}.", list(made));
    }
    text
}

/// Names the schools that Geary's C leaves out, if any.
pub(crate) fn left_out_of_geary(region: &Region, outcome: &Outcome) -> Option<String> {
    let has_mix = |school: &usize| outcome.schools[*school].before.share().is_some();
    let left_out = (0..region.school_count())
        .filter(|school| !has_mix(school) || !region.neighbours(*school).iter().any(has_mix));
    let names = list(left_out.map(|school| &region.school(school).name));
    (!names.is_empty()).then(|| format!("Left out of Geary's C, for want of neighbors or students: {names}."))
}
