//! What a plan adds to the map: each merger's number, each building's grades, and a mark on those
//! that close or are halved.

use super::{
    lettering::stamp,
    room::{Room, around},
};
use crate::{
    merge::Merger,
    present::{
        figure::map::{Atlas, Screen},
        words,
    },
    scenario::Outcome,
};
use geo::{Contains, Coord, Intersects, MapCoords, Rect};

/// The mark of a school that closes, centred on the origin.
pub(crate) const CLOSED: &str = concat!(
    r##"<circle class="closed" r="4.5" fill="#C8200F" stroke="#FFFFFF"/>"##,
    r##"<path d="M-2-2 2 2M2-2-2 2" stroke="#FFFFFF" stroke-width="1.3"/>"##
);
/// The mark of one that stays open at half its size or less.
pub(crate) const HALVED: &str = concat!(
    r##"<circle class="halved" r="4.5" fill="#FFFFFF" stroke="#1D2126"/>"##,
    r##"<path d="M0-4.5A4.5 4.5 0 0 0 0 4.5Z" fill="#1D2126"/>"##
);
/// The attribute by which a map can be seen to have grades on it.
pub(crate) const GRADES_CLASS: &str = r#"class="span""#;
const HALF_MARK: Coord = Coord { x: 4.5, y: 4.5 };

/// Square pixels that a zone needs for each, or the label would hide the very colour that changed.
const ROOM_FOR_A_NUMBER: f64 = 450.0;
const ROOM_FOR_GRADES: f64 = 1700.0;
/// With more mergers in sight than the first of these, numbers beside them all would hide the map.
/// Only the first few get one then.
const MOST_CALLOUTS: usize = 24;
const CALLOUTS_IN_A_CROWD: usize = 10;
/// Where a number is tried beside its merger, as steps right and down: sides, and then corners.
const SIDES: [(f64, f64); 8] = [
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (0.8, -0.8),
    (-0.8, -0.8),
    (0.8, 0.8),
    (-0.8, 0.8),
];
/// Pixels between a merger's bounds and the middle of a number beside it.
const CALLOUT_GAPS: [f64; 3] = [11.0, 24.0, 40.0];
/// Where a label is tried, from its spot in a zone.
const NUDGES: [(f64, f64); 15] = [
    (0.0, 0.0),
    (0.0, 9.0),
    (0.0, -9.0),
    (0.0, 17.0),
    (0.0, -17.0),
    (16.0, 0.0),
    (-16.0, 0.0),
    (26.0, 9.0),
    (-26.0, 9.0),
    (26.0, -9.0),
    (-26.0, -9.0),
    (0.0, 30.0),
    (0.0, -30.0),
    (40.0, 20.0),
    (-40.0, -20.0),
];

/// A mark on each closed or halved school: on its building or, if that is unknown, in its zone.
pub(super) fn fates(atlas: &Atlas, outcome: &Outcome, screen: Screen, room: &mut Room) -> String {
    let buildings = &outcome.impact.buildings;
    let mut svg = String::new();
    for (schools, shape) in [(&buildings.closed, CLOSED), (&buildings.halved, HALVED)] {
        for &school in schools {
            let building = atlas.sites[school].building;
            if let Some(point) = building.or_else(|| atlas.label_point(school)) {
                let at = screen.pixel(point);
                room.take(around(at, HALF_MARK));
                svg += &stamp(shape, at);
            }
        }
    }
    svg
}

/// A merger that is in sight.
struct InSight {
    /// As the list has it, from 1.
    number: usize,
    schools: Vec<usize>,
    /// Its bounds, in pixels.
    frame: Rect,
}

/// Each merger's number: on it, or beside it if it is too small.
pub(super) fn numbers(atlas: &Atlas, outcome: &Outcome, screen: Screen, room: &mut Room) -> String {
    let in_sight = in_sight(atlas, outcome, screen, room.pane);
    let mut leaders = String::new();
    let mut badges = String::new();
    let is_crowded = in_sight.len() > MOST_CALLOUTS;
    let mut callouts = 0;
    for seen in &in_sight {
        let half = half_badge(seen.number);
        let merger = &outcome.mergers[seen.number - 1].merger;
        let has_room = mean_area(atlas, merger, screen) >= ROOM_FOR_A_NUMBER;
        if !has_room && is_crowded && callouts >= CALLOUTS_IN_A_CROWD {
            continue;
        }

        let spots = spots_on(atlas, &seen.schools, screen);
        // Nearer to the outline, it could be taken for that of the merger next door.
        let is_well_within = |at: Coord| {
            let mut rim = SIDES[..4]
                .iter()
                .map(|&side| at + Coord::from(side) * half.y);
            rim.all(|pixel| is_in_zones(atlas, &seen.schools, screen, pixel))
        };
        if has_room && let Some(at) = take_near(&spots, half, room, &is_well_within) {
            badges += &stamp(&number_badge(seen.number), at);
        } else if room.pane.contains(&seen.frame)
            && let Some(at) = room.take_first(&spots_beside(seen, &in_sight), half)
            && let Some(target) = spots.first()
        {
            callouts += 1;
            leaders += &format!("M{:.1} {:.1} {:.1} {:.1}", at.x, at.y, target.x, target.y);
            badges += &stamp(&number_badge(seen.number), at);
        }
    }
    if leaders.is_empty() {
        return badges;
    }
    format!(r##"<path class="leaders" d="{leaders}" fill="none" stroke="#1D2126"/>{badges}"##)
}

fn in_sight(atlas: &Atlas, outcome: &Outcome, screen: Screen, pane: Rect) -> Vec<InSight> {
    let mut in_sight = Vec::new();
    for (number, entry) in (1..).zip(&outcome.mergers) {
        let schools: Vec<usize> = entry.merger.members().copied().collect();
        let Some(bounds) = atlas.bounds(&schools) else {
            continue;
        };
        let frame = bounds.map_coords(|point| screen.pixel(point));
        if frame.intersects(&pane) {
            in_sight.push(InSight {
                number,
                schools,
                frame,
            });
        }
    }
    in_sight
}

/// The spot between the zones, if that is in one of them, and then a spot in each.
fn spots_on(atlas: &Atlas, schools: &[usize], screen: Screen) -> Vec<Coord> {
    let in_zones = schools.iter().map(|&school| atlas.label_point(school));
    let mut spots: Vec<Coord> = in_zones.flatten().collect();
    let sum = spots.iter().fold(Coord::zero(), |sum, &spot| sum + spot);
    let between = sum / spots.len().max(1) as f64;
    if schools.iter().any(|&school| atlas.holds(school, between)) {
        spots.insert(0, between);
    }
    spots.into_iter().map(|spot| screen.pixel(spot)).collect()
}

/// From the nearest. Those that would hide another merger come last.
fn spots_beside(seen: &InSight, all: &[InSight]) -> Vec<Coord> {
    let middle = seen.frame.center();
    let reach = seen.frame.max() - middle;
    let mut clear = Vec::new();
    let mut hiding = Vec::new();
    for gap in CALLOUT_GAPS {
        for (right, down) in SIDES {
            let spot = Coord {
                x: middle.x + (reach.x + gap) * right,
                y: middle.y + (reach.y + gap) * down,
            };
            let badge = around(spot, half_badge(seen.number));
            if all.iter().any(|other| other.frame.intersects(&badge)) {
                hiding.push(spot);
            } else {
                clear.push(spot);
            }
        }
    }
    [clear, hiding].concat()
}

/// Takes the first free frame whose centre is near one of the spots and passes the test.
fn take_near(
    spots: &[Coord],
    half_size: Coord,
    room: &mut Room,
    is_fit: &dyn Fn(Coord) -> bool,
) -> Option<Coord> {
    let around_it = |&spot: &Coord| NUDGES.map(|nudge| spot + nudge.into());
    let mut centres = spots.iter().flat_map(around_it);
    let centre = centres.find(|&at| room.is_free(around(at, half_size)) && is_fit(at))?;
    room.take(around(centre, half_size));
    Some(centre)
}

fn is_in_zones(atlas: &Atlas, schools: &[usize], screen: Screen, pixel: Coord) -> bool {
    let point = screen.point(pixel);
    schools.iter().any(|&school| atlas.holds(school, point))
}

/// The square pixels of an average zone of a merger.
fn mean_area(atlas: &Atlas, merger: &Merger, screen: Screen) -> f64 {
    let areas = merger
        .members()
        .map(|&school| screen.area_of(atlas, school));
    areas.sum::<f64>() / merger.schools.len() as f64
}

fn half_badge(number: usize) -> Coord {
    let x = match number {
        ..10 => 8.0,
        10..100 => 9.5,
        _ => 13.0,
    };
    Coord { x, y: 8.0 }
}

/// A merger's number, centred on the origin.
pub(crate) fn number_badge(number: usize) -> String {
    let half = half_badge(number).x;
    format!(
        "<rect x=\"-{half}\" y=\"-8\" width=\"{}\" height=\"16\" rx=\"8\" fill=\"#1D2126\" \
         stroke=\"#FFFFFF\"/><text class=\"number\" y=\"3.6\" font-size=\"10\" font-weight=\"700\" \
         text-anchor=\"middle\" fill=\"#FFFFFF\">{number}</text>",
        2.0 * half
    )
}

/// Each merged building's new grades, in its zone.
pub(super) fn grades(atlas: &Atlas, outcome: &Outcome, screen: Screen, room: &mut Room) -> String {
    // The mergers of a map get their grades at about one scale, since a few alone would puzzle.
    let mergers = outcome.mergers.iter();
    let areas = mergers.map(|entry| mean_area(atlas, &entry.merger, screen));
    let least_area = if areas.sum::<f64>() >= ROOM_FOR_GRADES * outcome.mergers.len() as f64 {
        ROOM_FOR_GRADES * 0.7
    } else {
        ROOM_FOR_GRADES * 2.0
    };

    let mut svg = String::new();
    for entry in &outcome.mergers {
        if mean_area(atlas, &entry.merger, screen) < least_area {
            continue;
        }
        for part in &entry.merger.schools {
            if !screen.shows(atlas, part.school) {
                continue;
            }
            let text = words::span(part.grades);
            let half = Coord {
                x: 3.0 + 3.1 * text.chars().count() as f64,
                y: 7.0,
            };
            let spot = atlas.label_point(part.school).map(|at| screen.pixel(at));
            let is_in_its_zone = |at| is_in_zones(atlas, &[part.school], screen, at);
            if let Some(at) = take_near(spot.as_slice(), half, room, &is_in_its_zone) {
                svg += &stamp(&grade_tag(&text, half.x), at);
            }
        }
    }
    svg
}

fn grade_tag(text: &str, half_width: f64) -> String {
    format!(
        "<rect x=\"-{half_width:.1}\" y=\"-7\" width=\"{:.1}\" height=\"14\" rx=\"3\" \
         fill=\"#FFFFFF\" stroke=\"#1D2126\" stroke-width=\"0.7\"/><text {GRADES_CLASS} y=\"3.6\" \
         font-size=\"10\" font-weight=\"600\" text-anchor=\"middle\" \
         fill=\"#1D2126\">{text}</text>",
        2.0 * half_width
    )
}
