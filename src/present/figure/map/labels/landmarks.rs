//! The names of places, and of roads and waters, which run along a straight stretch of them.

use super::{
    lettering::{Lettering, PLACE, ROAD, WATER},
    room::{Room, around},
};
use crate::{
    district::LandmarkKind,
    present::figure::map::{Ground, Screen, ground::Mark},
};
use geo::{Coord, Intersects};

/// Square pixels of the pane for each name of a place, and for each name along a line.
const PANE_FOR_A_PLACE: f64 = 16_000.0;
const PANE_FOR_A_LINE: f64 = 12_000.0;
/// So that a crowded map costs a bounded time, only so many lines are tried.
const MOST_TRIES: usize = 60;
/// The pixels that the name of a place keeps clear around it.
const CLEARANCE: Coord = Coord { x: 5.0, y: 4.0 };
/// Pixels between the points at which a line is looked at.
const STEP: f64 = 8.0;
const HALF_STEP: Coord = Coord { x: 6.0, y: 6.0 };
/// A stretch is straight if its ends are this share of its length apart.
const STRAIGHT: f64 = 0.97;
/// Pixels of the pane's edge in which no stretch starts.
const MARGIN: f64 = 30.0;

pub(super) fn names(ground: &Ground, screen: Screen, room: &mut Room) -> String {
    let sight = screen.sight().bounds;
    let pane = screen.size.0 * screen.size.1;
    let mut places_left = (pane / PANE_FOR_A_PLACE) as usize;
    let mut lines_left = (pane / PANE_FOR_A_LINE) as usize;
    let mut tries_left = MOST_TRIES;

    let mut svg = String::new();
    let mut written: Vec<&str> = Vec::new();
    for mark in &ground.marks {
        let is_wanted = !mark.name.is_empty() && mark.bounds.intersects(&sight);
        if !is_wanted || written.contains(&mark.name.as_str()) {
            continue;
        }
        let label = if mark.kind == LandmarkKind::Place {
            let label = (places_left > 0).then(|| on_point(mark, screen, room));
            label.flatten().inspect(|_| places_left -= 1)
        } else if let Some(lettering) = lettering(mark, screen)
            && lines_left > 0
            && tries_left > 0
        {
            tries_left -= 1;
            along_line(mark, lettering, screen, room).inspect(|_| lines_left -= 1)
        } else {
            None
        };
        if let Some(label) = label {
            written.push(&mark.name);
            svg += &label;
        }
    }
    svg
}

fn on_point(mark: &Mark, screen: Screen, room: &mut Room) -> Option<String> {
    let at = screen.pixel(mark.bounds.center());
    let spots = [0.0, -10.0, 10.0].map(|y| at + Coord { x: 0.0, y });
    let at = room.take_first(&spots, PLACE.half_size(&mark.name) + CLEARANCE)?;
    Some(PLACE.svg(&mark.name, at, 0.0))
}

/// `None` if the road or water is too slight, at this scale, to be named.
fn lettering(mark: &Mark, screen: Screen) -> Option<Lettering> {
    let (lettering, most_metres_per_pixel) = match mark.kind {
        LandmarkKind::Highway => (ROAD, 100.0),
        LandmarkKind::Road => (ROAD, 25.0),
        LandmarkKind::Street => (ROAD, 15.0),
        _ => (WATER, 200.0),
    };
    let length = mark.bounds.width().max(mark.bounds.height()) * screen.scale;
    let is_named = screen.metres_per_pixel <= most_metres_per_pixel
        && length > 2.0 * lettering.half_size(&mark.name).x;
    is_named.then_some(lettering)
}

fn along_line(
    mark: &Mark,
    lettering: Lettering,
    screen: Screen,
    room: &mut Room,
) -> Option<String> {
    let steps = (2.0 * lettering.half_size(&mark.name).x / STEP) as usize + 1;
    let inner_pane = around(
        room.pane.center(),
        room.pane.center() - (MARGIN, MARGIN).into(),
    );
    let is_fit = |stretch: &&[Coord]| {
        inner_pane.intersects(&stretch[0])
            && length(stretch[steps] - stretch[0]) >= STRAIGHT * STEP * steps as f64
            && stretch
                .iter()
                .all(|&at| room.is_free(around(at, HALF_STEP)))
    };
    let points = evenly_spaced(&mark.lines[0], screen);
    let stretch = points.windows(steps + 1).step_by(2).find(is_fit)?;
    for &at in stretch {
        room.take(around(at, HALF_STEP));
    }

    // The slope alone, so that no name is upside down.
    let run = stretch[steps] - stretch[0];
    let degrees = libm::atan(run.y / run.x).to_degrees();
    Some(lettering.svg(&mark.name, stretch[0] + run / 2.0, degrees))
}

/// Pixels a [`STEP`] apart along a line. They are counted from its start, so that a name stays
/// where it is while the map moves.
fn evenly_spaced(line: &[Coord], screen: Screen) -> Vec<Coord> {
    /// A line that is longer than this many steps is looked at only so far.
    const MOST_POINTS: usize = 20_000;

    let mut points = Vec::new();
    let mut ahead = 0.0;
    for ends in line.windows(2) {
        let from = screen.pixel(ends[0]);
        let run = screen.pixel(ends[1]) - from;
        let whole = length(run);
        while ahead < whole && points.len() < MOST_POINTS {
            points.push(from + run * (ahead / whole));
            ahead += STEP;
        }
        ahead -= whole;
    }
    points
}

fn length(run: Coord) -> f64 {
    (run.x * run.x + run.y * run.y).sqrt()
}
