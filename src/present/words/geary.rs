//! What Geary's C says about a region.

use super::{geary_value, list};
use crate::{district::Region, scenario::Outcome};

/// The 2025 study's line through its 200 districts: the relative fall in segregation against C.
const FORECAST_SLOPE: f64 = 0.344;
const FORECAST_INTERCEPT: f64 = 0.037;

/// How schools' mixes lie on the map.
struct Pattern {
    name: &'static str,
    /// What follows for mergers.
    meaning: &'static str,
}

fn pattern(c: f64) -> Pattern {
    match c {
        ..0.4 => Pattern {
            name: "strongly clustered",
            meaning: "schools with a similar mix lie together in large clusters, so mergers have \
                      little to work with",
        },
        ..0.7 => Pattern {
            name: "somewhat clustered",
            meaning: "similar schools tend to cluster, but unlike ones meet along some borders, \
                      where mergers can help",
        },
        _ => Pattern {
            name: "a patchwork",
            meaning: "many schools border others with a different mix, which suits mergers if \
                      there are seats to spare",
        },
    }
}

/// Geary's C in two words.
pub(crate) fn geary_brief(outcome: &Outcome) -> &'static str {
    outcome.geary_c.map_or("undefined", |c| pattern(c).name)
}

/// Geary's C in a sentence.
pub(crate) fn geary_meaning(outcome: &Outcome) -> String {
    match outcome.geary_c {
        Some(c) => format!("At {}, {}.", geary_value(c), pattern(c).meaning),
        None => "It is undefined here: no schools have neighbors, or all have the same mix.".into(),
    }
}

/// The study's fit, applied to this region. It was made by race, and says nothing of other groups.
pub(crate) fn geary_forecast(outcome: &Outcome) -> Option<String> {
    if outcome.impact.groups.first()?.groups.name().is_some() {
        return None;
    }
    let fall = FORECAST_SLOPE * outcome.geary_c? + FORECAST_INTERCEPT;
    Some(format!(
        "In the 2025 study of 200 districts, a value like this went with a fall in segregation of \
         about {:.0}%. That is a loose estimate (r = −0.61), made with the study's own count of \
         students; spare seats matter as much.",
        100.0 * fall.min(1.0)
    ))
}

/// Names the schools that Geary's C leaves out, if any.
pub(crate) fn left_out_of_geary(region: &Region, outcome: &Outcome) -> Option<String> {
    let has_mix = |school: &usize| outcome.schools[*school].before.share().is_some();
    let left_out = (0..region.school_count())
        .filter(|school| !has_mix(school) || !region.neighbours(*school).iter().any(has_mix));
    let names = list(left_out.map(|school| &region.school(school).name));
    if names.is_empty() {
        return None;
    }
    Some(format!(
        "Left out of Geary's C, for want of neighbors or students: {names}."
    ))
}
