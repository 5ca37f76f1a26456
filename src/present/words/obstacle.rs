//! Why no merger helps, and what would change that.

use super::{count, list};
use crate::{
    measure::Objective,
    merge::{Loosening, Openings, Settings},
    scenario::Scenario,
};

/// The rule that stands in the way of every merger.
pub(crate) struct Obstacle {
    pub reason: String,
    pub ways_out: Vec<WayOut>,
}

/// A change of settings that would allow a merger.
pub(crate) struct WayOut {
    pub wording: String,
    pub settings: Settings,
}

impl Obstacle {
    pub fn of(scenario: &Scenario, openings: &Openings) -> Obstacle {
        let now = &scenario.settings;
        if now.max_mergers == Some(0) {
            return Obstacle::limit_on_mergers(now);
        }
        if openings.is_cut_short {
            let reason = "Not every group of schools has been tried, so what stands in the way is \
                          not known. More time may tell.";
            return Obstacle {
                reason: reason.into(),
                ways_out: Vec::new(),
            };
        }
        if openings.by_minutes {
            return Obstacle::limit_on_minutes(now);
        }

        if openings.by_budget {
            return Obstacle::limit_on_switchers(now);
        }

        // Both rules are loosened together only where neither is enough alone.
        let single = [openings.by_capacity, openings.by_enrollment];
        let mut loosenings: Vec<Loosening> = single.into_iter().flatten().collect();
        if loosenings.is_empty() {
            loosenings.extend(openings.by_both);
        }
        let ways_out = loosenings.into_iter().map(|way| WayOut::by(way, now));

        let reason = if openings.promising_groups == 0 {
            no_promise(scenario, openings)
        } else {
            promise_blocked(now, openings)
        };
        Obstacle {
            reason,
            ways_out: ways_out.collect(),
        }
    }

    fn limit_on_mergers(now: &Settings) -> Obstacle {
        Obstacle {
            reason: "The limit on mergers is 0.".into(),
            ways_out: vec![WayOut {
                wording: "Lift the limit on mergers".into(),
                settings: Settings {
                    max_mergers: None,
                    ..now.clone()
                },
            }],
        }
    }

    fn limit_on_switchers(now: &Settings) -> Obstacle {
        let reason = "The limit on switchers stands in the way: every merger that helps and keeps \
                      the other rules moves more students.";
        Obstacle {
            reason: reason.into(),
            ways_out: vec![WayOut {
                wording: "Lift the limit on switchers".into(),
                settings: Settings {
                    max_switchers: None,
                    ..now.clone()
                },
            }],
        }
    }

    fn limit_on_minutes(now: &Settings) -> Obstacle {
        let reason = "The limit on added minutes stands in the way: every merger that helps and \
                      keeps the other rules adds more, or has drives of unknown length.";
        Obstacle {
            reason: reason.into(),
            ways_out: vec![WayOut {
                wording: "Lift the limit on added minutes".into(),
                settings: Settings {
                    max_added_minutes: None,
                    ..now.clone()
                },
            }],
        }
    }
}

impl WayOut {
    fn by(loosening: Loosening, now: &Settings) -> WayOut {
        let Loosening {
            max_capacity,
            min_enrollment,
        } = loosening;

        let mut freedoms = Vec::new();
        if max_capacity != now.max_capacity {
            freedoms.push(format!("fill to {max_capacity}% of capacity"));
        }
        if min_enrollment != now.min_enrollment {
            freedoms.push(match min_enrollment {
                0 => "close".into(),
                _ => format!("shrink to {min_enrollment}% of today's size"),
            });
        }

        WayOut {
            wording: format!("Let schools {}", list(freedoms)),
            settings: Settings {
                max_capacity,
                min_enrollment,
                ..now.clone()
            },
        }
    }
}

fn no_promise(scenario: &Scenario, openings: &Openings) -> String {
    let counted = if openings.lacks_figures {
        " with a count of the chosen group"
    } else {
        ""
    };
    let free = if scenario.choices.constrain() {
        " that your edits leave free"
    } else {
        ""
    };
    format!(
        "No neighboring schools{counted}{free} lie on opposite sides of the average mix, so no \
         merger of them can help."
    )
}

fn promise_blocked(now: &Settings, openings: &Openings) -> String {
    let groups = match (openings.promising_groups, now.max_size) {
        (1, _) => "One group of neighbors has".into(),
        (many, 2) => format!("{} pairs of neighbors have", count(many as u64)),
        (many, _) => format!("{} pairs or triples of neighbors have", count(many as u64)),
    };
    let promise = if now.objective == Objective::Dissimilarity {
        "mixes on both sides of the average"
    } else {
        "been tried"
    };
    format!(
        "{groups} {promise}, but {}.",
        rule_in_the_way(now, openings)
    )
}

fn rule_in_the_way(now: &Settings, openings: &Openings) -> String {
    let has_limits = now.max_switchers.is_some() || now.max_added_minutes.is_some();
    let every = if has_limits {
        "every split that helps within the limits on switchers and minutes"
    } else {
        "every split that helps"
    };
    let lacks_only_seats = openings.by_capacity.is_some() || openings.lacks_too_many_seats;
    let lacks_only_students = openings.by_enrollment.is_some();
    match (lacks_only_seats, lacks_only_students) {
        (true, false) => {
            format!("capacity stands in the way: {every} needs more seats than a building has")
        }
        (false, true) => {
            format!("the minimum enrollment stands in the way: {every} shrinks a school too far")
        }
        _ if lacks_only_seats || openings.by_both.is_some() => {
            format!("{every} breaks the rule on capacity or on minimum enrollment")
        }
        _ if openings.has_helpful_split => {
            "every split that helps breaks two or more of the rules on capacity, minimum \
             enrollment, switchers and minutes"
                .into()
        }
        _ => "no split of their grades would even them out".into(),
    }
}
