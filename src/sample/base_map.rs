//! Made-up roads, a river and place names for a fictional district. They follow its street grid,
//! and take no random draw, so they change nothing else in it.

use super::{grid::SQUARE_SIDE, land::Land, noise::noise};
use crate::district::{BaseMap, Landmark, LandmarkKind};
use geo::{Coord, LineString};
use std::collections::BTreeSet;

/// What a fictional district gives as the source of its roads.
pub(crate) struct GeneratedRoads;

const AVENUES: [&str; 9] = [
    "Amber", "Copper", "Flint", "Garnet", "Granite", "Jasper", "Marble", "Quartz", "Slate",
];
const STREETS: [&str; 9] = [
    "Anchor", "Bell", "Canal", "Depot", "Foundry", "Lantern", "Market", "Orchard", "Tower",
];
/// Each with its place on the grid.
const PLACES: [(&str, f64, f64); 6] = [
    ("Old Town", 7.0, 3.0),
    ("Northgate", 8.0, 20.0),
    ("Westfield", -15.0, 6.0),
    ("Eastbrook", 22.0, -1.0),
    ("Southmoor", 13.0, -13.0),
    ("Millside", -8.0, -11.0),
];
/// The river and the highway run this many blocks from the centre, which is beyond any map's edge.
const REACH: i32 = 70;
/// In blocks. Schools stand in the middle of theirs, and so on dry land.
const HALF_RIVER_WIDTH: f64 = 0.28;
/// Added to the seed, so that the river has bends of its own.
const RIVER_LAYER: u64 = 400;

pub(super) fn draw(land: &Land) -> BaseMap {
    let mut landmarks = vec![river(land), highway(land)];
    landmarks.extend(roads(land));
    for (name, x, y) in PLACES {
        landmarks.push(landmark(land, LandmarkKind::Place, name, [Coord { x, y }]));
    }
    BaseMap::new(GeneratedRoads.to_string(), landmarks)
}

fn landmark(
    land: &Land,
    kind: LandmarkKind,
    name: &str,
    points: impl IntoIterator<Item = Coord>,
) -> Landmark {
    let line: LineString = points.into_iter().map(|at| land.degrees(at)).collect();
    Landmark::new(kind, name, vec![line])
}

/// It runs about where the split city's two sides meet.
fn river(land: &Land) -> Landmark {
    let bank = |row: i32, side: f64| {
        let y = f64::from(row);
        let bend = 3.0 * noise(0.0, y / 8.0, land.seed.wrapping_add(RIVER_LAYER));
        let x = 3.0 - 0.3 * y + bend + side * HALF_RIVER_WIDTH;
        Coord { x, y }
    };
    let east = (-REACH..=REACH).map(|row| bank(row, 1.0));
    let west = (-REACH..=REACH).rev().map(|row| bank(row, -1.0));
    let shore = east.chain(west).chain([bank(-REACH, 1.0)]);
    landmark(land, LandmarkKind::Water, "Heron River", shore)
}

fn highway(land: &Land) -> Landmark {
    let at = |column: i32| {
        let x = f64::from(column);
        let y = 0.35 * x - 6.0;
        Coord { x, y }
    };
    let points = (-REACH..=REACH).step_by(4).map(at);
    landmark(land, LandmarkKind::Highway, "Crosstown Highway", points)
}

/// One avenue and one street for each column and row of squares, from border to border.
fn roads(land: &Land) -> Vec<Landmark> {
    let centres = land.lots.iter().flat_map(|lot| lot.centres());
    let corners: BTreeSet<[i32; 2]> = centres
        .map(|centre| [centre.x.floor() as i32, centre.y.floor() as i32])
        .collect();

    let mut roads = Vec::new();
    for (axis, names, suffix) in [(0, AVENUES, "Avenue"), (1, STREETS, "Street")] {
        for (square, name) in (-4..).zip(names) {
            let on_it = corners
                .iter()
                .filter(|corner| corner[axis] == square * SQUARE_SIDE + SQUARE_SIDE / 2);
            let points: Vec<Coord> = on_it.map(|corner| corner.map(f64::from).into()).collect();
            let kind = if square % 2 == 0 {
                LandmarkKind::Road
            } else {
                LandmarkKind::Street
            };
            if points.len() > 1 {
                roads.push(landmark(land, kind, &format!("{name} {suffix}"), points));
            }
        }
    }
    roads
}
