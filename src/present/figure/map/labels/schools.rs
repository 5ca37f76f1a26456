//! Schools' buildings and names. A building is marked only where the data gives its place: a site
//! that is assumed for travel times is never drawn, and its school's name stands alone in the zone.

use super::{
    lettering::{SCHOOL, stamp},
    room::{Room, around},
};
use crate::present::{
    figure::map::{Atlas, Screen},
    words,
};
use geo::{Coord, Intersects};

/// The mark of a building, centred on the origin.
pub(crate) const BUILDING: &str = concat!(
    r##"<path class="building" d="M-4 4V-1L0-5 4-1V4Z" fill="#1D2126" stroke="#FFFFFF" "##,
    r#"stroke-linejoin="round"/>"#
);
const HALF_BUILDING: Coord = Coord { x: 4.0, y: 4.0 };

/// Square pixels that a zone needs for its building and its name.
const ROOM_FOR_A_NAME: f64 = 3800.0;
/// A school without a zone is shown from this scale on, in metres to a pixel.
const CLOSE_UP: f64 = 15.0;
/// Pixels between a building and its name.
const GAP: f64 = 2.0;

/// A school in sight whose zone is large enough for a label.
pub(super) struct Legible<'a> {
    name: &'a str,
    /// In pixels, as is `middle`.
    building: Option<Coord>,
    middle: Option<Coord>,
}

/// The chosen schools come first.
pub(super) fn legible<'a>(atlas: &'a Atlas, screen: Screen, chosen: &[usize]) -> Vec<Legible<'a>> {
    let others = (0..atlas.sites.len()).filter(|school| !chosen.contains(school));
    let mut legible = Vec::new();
    for school in chosen.iter().copied().chain(others) {
        let site = &atlas.sites[school];
        let is_close_up = site.bounds.is_none() && screen.metres_per_pixel <= CLOSE_UP;
        let area = if is_close_up || chosen.contains(&school) {
            f64::INFINITY
        } else {
            screen.area_of(atlas, school)
        };
        if area >= ROOM_FOR_A_NAME && screen.shows(atlas, school) {
            legible.push(Legible {
                name: &site.name,
                building: site.building.map(|point| screen.pixel(point)),
                middle: atlas.label_point(school).map(|point| screen.pixel(point)),
            });
        }
    }
    legible
}

pub(super) fn buildings(schools: &[Legible], room: &mut Room) -> String {
    let mut svg = String::new();
    for at in schools.iter().filter_map(|school| school.building) {
        let frame = around(at, HALF_BUILDING);
        if room.pane.intersects(&frame) {
            room.take(frame);
            svg += &stamp(BUILDING, at);
        }
    }
    svg
}

pub(super) fn names(schools: &[Legible], room: &mut Room) -> String {
    let mut svg = String::new();
    for school in schools {
        let name = words::map_name(school.name);
        let half = SCHOOL.half_size(&name);
        let spots = match (school.building, school.middle) {
            (Some(building), _) if room.pane.intersects(&building) => beside(building, half),
            (_, Some(middle)) => above_and_below(middle),
            _ => continue,
        };
        if let Some(at) = room.take_first(&spots, half) {
            svg += &SCHOOL.svg(&name, at, 0.0);
        }
    }
    svg
}

/// Above, below, right and left of a building, and then at its corners.
fn beside(building: Coord, half: Coord) -> Vec<Coord> {
    let Coord { x, y } = half + HALF_BUILDING + Coord { x: GAP, y: GAP };
    let corner = half.x;
    let offsets = [
        (0.0, -y),
        (0.0, y),
        (x, 0.0),
        (-x, 0.0),
        (corner, -y),
        (-corner, -y),
        (corner, y),
        (-corner, y),
        (0.0, -2.0 * y),
        (0.0, 2.0 * y),
    ];
    offsets.map(|offset| building + offset.into()).to_vec()
}

fn above_and_below(middle: Coord) -> Vec<Coord> {
    let drops = [0.0, -15.0, 15.0, -26.0, 26.0];
    drops.map(|y| middle + Coord { x: 0.0, y }).to_vec()
}
