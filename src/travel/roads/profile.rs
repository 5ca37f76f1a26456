//! Which ways a car may use, in which direction, and how fast.
//!
//! The access tags, the speeds of the classes other than links, and the delays at a signal and for
//! a U-turn agree with OSRM's car profile (`profiles/car.lua` in Project-OSRM/osrm-backend).
//! `docs/performance.md` compares the times that result.

/// Free-flowing km/h by `highway` class, where no limit is posted.
const SPEEDS: [(&str, f64); 14] = [
    ("motorway", 90.0),
    ("motorway_link", 45.0),
    ("trunk", 85.0),
    ("trunk_link", 40.0),
    ("primary", 65.0),
    ("primary_link", 30.0),
    ("secondary", 55.0),
    ("secondary_link", 25.0),
    ("tertiary", 40.0),
    ("tertiary_link", 20.0),
    ("unclassified", 25.0),
    ("residential", 25.0),
    ("living_street", 10.0),
    ("service", 15.0),
];
/// The tags that say who may pass, the most particular first.
const ACCESS_KEYS: [&str; 4] = ["motorcar", "motor_vehicle", "vehicle", "access"];
/// Their values that keep cars out.
const BARRED: [&str; 7] = [
    "no",
    "private",
    "agricultural",
    "forestry",
    "emergency",
    "psv",
    "delivery",
];
/// The values of `barrier` that stop cars, unless an access tag says otherwise.
const BARRIERS: [&str; 9] = [
    "bollard",
    "block",
    "jersey_barrier",
    "cycle_barrier",
    "chain",
    "fence",
    "wall",
    "bus_trap",
    "planter",
];

/// The share of a posted limit that traffic averages.
const SHARE_OF_LIMIT: f64 = 0.8;
/// A posted limit outside these km/h is taken for a mapping error.
const BELIEVABLE_LIMITS: std::ops::RangeInclusive<f64> = 3.0..=200.0;
const KM_PER_MILE: f64 = 1.609_344;
const KMH_PER_METRE_A_SECOND: f64 = 3.6;

pub(super) const SIGNAL_SECONDS: f64 = 2.0;
/// On top of the time for the turn itself.
pub(super) const U_TURN_SECONDS: f64 = 20.0;
const SHARPEST_TURN_SECONDS: f64 = 7.5;

/// An element's keys and values.
pub(super) struct Tags<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Tags<'a> {
    pub fn new(tags: impl Iterator<Item = (&'a str, &'a str)>) -> Tags<'a> {
        Tags(tags.collect())
    }

    pub fn get(&self, key: &str) -> Option<&'a str> {
        let (_, value) = self.0.iter().find(|(own_key, _)| *own_key == key)?;
        Some(value)
    }

    /// Whether cars are kept out, if any access tag speaks of them.
    fn bars_cars(&self) -> Option<bool> {
        let access = ACCESS_KEYS.into_iter().find_map(|key| self.get(key))?;
        Some(BARRED.contains(&access))
    }
}

/// How cars use a way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Driving {
    pub metres_per_second: f64,
    pub direction: Direction,
    /// No one lives on a motorway, or in a tunnel.
    pub has_homes: bool,
}

/// Forward is the order of the way's points.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Direction {
    Forward,
    Backward,
    Both,
}

/// What a restriction says of the turn that it names.
#[derive(Clone, Copy)]
pub(super) enum TurnRule {
    Banned,
    /// Every other turn from the same way is banned.
    Only,
}

/// How cars use a way with these tags, if they may.
pub(super) fn driving(tags: &Tags) -> Option<Driving> {
    let class = tags.get("highway")?;
    let &(_, class_speed) = SPEEDS.iter().find(|(name, _)| *name == class)?;
    if tags.bars_cars() == Some(true)
        || tags.get("area") == Some("yes")
        || tags.get("service") == Some("emergency_access")
    {
        return None;
    }

    let mut speed = match tags.get("maxspeed").and_then(posted_limit) {
        Some(limit) => SHARE_OF_LIMIT * limit,
        None => class_speed,
    };
    if let Some(limit) = tags.get("surface").and_then(surface_limit) {
        speed = speed.min(limit);
    }
    Some(Driving {
        metres_per_second: speed / KMH_PER_METRE_A_SECOND,
        direction: direction(class, tags)?,
        has_homes: !class.starts_with("motorway") && tags.get("tunnel") != Some("yes"),
    })
}

/// A way whose direction changes with the hour has none that a drive can rely on.
fn direction(class: &str, tags: &Tags) -> Option<Direction> {
    let is_roundabout = matches!(tags.get("junction"), Some("roundabout" | "circular"));
    match tags.get("oneway") {
        Some("yes" | "true" | "1") => Some(Direction::Forward),
        Some("-1" | "reverse") => Some(Direction::Backward),
        Some("reversible") => None,
        Some("no") => Some(Direction::Both),
        _ if class == "motorway" || is_roundabout => Some(Direction::Forward),
        _ => Some(Direction::Both),
    }
}

/// In km/h.
fn posted_limit(maxspeed: &str) -> Option<f64> {
    let parse = |number: &str| number.trim().parse::<f64>().ok();
    let limit = match maxspeed.strip_suffix("mph") {
        Some(miles) => parse(miles)? * KM_PER_MILE,
        None => parse(maxspeed)?,
    };
    BELIEVABLE_LIMITS.contains(&limit).then_some(limit)
}

/// In km/h.
fn surface_limit(surface: &str) -> Option<f64> {
    match surface {
        "paving_stones" => Some(60.0),
        "unpaved" | "gravel" | "dirt" | "ground" | "sett" | "compacted" => Some(40.0),
        "cobblestone" => Some(30.0),
        _ => None,
    }
}

pub(super) fn has_signal(tags: &Tags) -> bool {
    tags.get("highway") == Some("traffic_signals")
}

/// Whether a point on a road stops cars, as a bollard does.
pub(super) fn is_barrier(tags: &Tags) -> bool {
    tags.bars_cars().unwrap_or_else(|| {
        tags.get("barrier")
            .is_some_and(|kind| BARRIERS.contains(&kind))
    })
}

/// The rule of a relation that restricts cars' turns at all times.
pub(super) fn turn_rule(tags: &Tags) -> Option<TurnRule> {
    if tags
        .get("except")
        .is_some_and(|who| who.contains("motorcar"))
    {
        return None;
    }
    let restriction = tags
        .get("restriction:motorcar")
        .or(tags.get("restriction"))?;
    if restriction.starts_with("no_") {
        Some(TurnRule::Banned)
    } else if restriction.starts_with("only_") {
        Some(TurnRule::Only)
    } else {
        None
    }
}

/// The seconds lost at a junction, given the cosine of the turn: next to none straight on, and
/// about two at a right angle.
pub(super) fn turn_seconds(cosine: f64) -> f64 {
    let sharpness = (1.0 - cosine) / 2.0;
    SHARPEST_TURN_SECONDS * sharpness * sharpness
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kmh_and_direction(tags: &[(&str, &str)]) -> Option<(f64, Direction)> {
        let found = driving(&Tags::new(tags.iter().copied()))?;
        Some(((found.metres_per_second * 3.6).round(), found.direction))
    }

    #[test]
    fn tags_decide_speed_direction_and_access() {
        let street = [("highway", "residential")];
        assert_eq!(kmh_and_direction(&street), Some((25.0, Direction::Both)));

        let posted = [("highway", "motorway"), ("maxspeed", "55 mph")];
        assert_eq!(kmh_and_direction(&posted), Some((71.0, Direction::Forward)));

        let reversed = [
            ("highway", "primary"),
            ("oneway", "-1"),
            ("maxspeed", "none"),
        ];
        assert_eq!(
            kmh_and_direction(&reversed),
            Some((65.0, Direction::Backward))
        );

        let cars_only = [
            ("highway", "service"),
            ("access", "no"),
            ("motorcar", "yes"),
        ];
        assert_eq!(kmh_and_direction(&cars_only), Some((15.0, Direction::Both)));

        assert_eq!(kmh_and_direction(&[("highway", "footway")]), None);
        let private = [("highway", "service"), ("access", "private")];
        assert_eq!(kmh_and_direction(&private), None);
    }
}
