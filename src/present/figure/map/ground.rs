//! Base maps in the map's units, and as much of them as a view can show.

use super::shapes::bounds_of;
use crate::{
    district::{BaseMap, LandmarkKind},
    order::Order,
};
use geo::{Coord, Intersects, Rect};
use std::fmt::Write;

/// A point nearer than this many pixels to the last one drawn is left out.
const FINEST_PIXELS: f64 = 1.2;
/// Water that is narrower and lower than this many pixels is a speck.
const LEAST_WATER_PIXELS: f64 = 4.0;

/// One stroke or fill of all the landmarks of a kind.
struct Coat {
    kind: LandmarkKind,
    class: &'static str,
    paint: &'static str,
    pixels: f64,
    /// In metres to a pixel, the smallest scale at which it is drawn.
    up_to: f64,
}

/// From the bottom up. Roads are gray, since white and black are the zones' and mergers' borders.
const COATS: [Coat; 6] = [
    Coat {
        kind: LandmarkKind::Water,
        class: "water",
        paint: r##"fill="#BFDCEB" fill-rule="nonzero" stroke="#BFDCEB""##,
        pixels: 0.5,
        up_to: f64::INFINITY,
    },
    Coat {
        kind: LandmarkKind::River,
        class: "river",
        paint: r##"fill="none" stroke="#9CC7DE""##,
        pixels: 1.2,
        up_to: 400.0,
    },
    Coat {
        kind: LandmarkKind::Street,
        class: "street",
        paint: r##"fill="none" stroke="#454B54" stroke-opacity="0.3""##,
        pixels: 0.8,
        up_to: 30.0,
    },
    Coat {
        kind: LandmarkKind::Road,
        class: "road",
        paint: r##"fill="none" stroke="#454B54" stroke-opacity="0.38""##,
        pixels: 1.0,
        up_to: 250.0,
    },
    Coat {
        kind: LandmarkKind::Highway,
        class: "highway",
        paint: r##"fill="none" stroke="#777D86" stroke-opacity="0.55""##,
        pixels: 1.6,
        up_to: f64::INFINITY,
    },
    Coat {
        kind: LandmarkKind::Highway,
        class: "lanes",
        paint: r##"fill="none" stroke="#FFF3C4""##,
        pixels: 1.0,
        up_to: 60.0,
    },
];

/// The roads, water and places of a region.
#[derive(Default)]
pub(crate) struct Ground {
    /// Empty if there is nothing to credit.
    pub credit: String,
    /// Those whose names matter most come first.
    pub(super) marks: Vec<Mark>,
}

/// A landmark in the map's units.
pub(super) struct Mark {
    pub kind: LandmarkKind,
    pub name: String,
    pub lines: Vec<Vec<Coord>>,
    pub bounds: Rect,
    /// Lower for a name that matters more.
    rank: usize,
}

/// A part of the map, and how large it is shown.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Sight {
    pub bounds: Rect,
    /// In the map's units.
    pub pixel: f64,
    pub metres_per_pixel: f64,
}

impl Ground {
    /// `place` takes degrees to the map's units.
    pub(super) fn new(base_maps: &[&BaseMap], place: &dyn Fn(Coord) -> Coord) -> Ground {
        let mut credits: Vec<&str> = Vec::new();
        let mut marks = Vec::new();
        for (number, base_map) in base_maps.iter().enumerate() {
            if base_map.is_empty() || base_maps[..number].contains(base_map) {
                continue;
            }
            if !base_map.credit.is_empty() && !credits.contains(&base_map.credit.as_str()) {
                credits.push(&base_map.credit);
            }
            add_marks(&mut marks, base_map, place);
        }
        marks.order_by(|one, other| other.kind.cmp(&one.kind).then(one.rank.cmp(&other.rank)));
        Ground {
            credit: credits.join("; "),
            marks,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.marks.is_empty()
    }

    /// The water and roads in sight, as SVG in the map's units. Widths are multiplied by `pen`.
    pub fn svg(&self, sight: Sight, pen: f64) -> String {
        let mut svg = String::new();
        for coat in &COATS {
            if sight.metres_per_pixel > coat.up_to {
                continue;
            }
            let data = self.path(coat.kind, sight);
            if !data.is_empty() {
                let width = coat.pixels * width_factor(coat, sight) * pen;
                let Coat { class, paint, .. } = coat;
                svg += &format!(
                    r#"<path class="{class}" d="{data}" {paint} stroke-width="{width:.3}"/>"#
                );
            }
        }
        svg
    }

    fn path(&self, kind: LandmarkKind, sight: Sight) -> String {
        let mut data = String::new();
        for mark in &self.marks {
            if mark.kind != kind || !mark.bounds.intersects(&sight.bounds) {
                continue;
            }
            let is_water = kind == LandmarkKind::Water;
            let size = mark.bounds.width().max(mark.bounds.height());
            if is_water && size < LEAST_WATER_PIXELS * sight.pixel {
                continue;
            }
            for line in &mark.lines {
                trace(&mut data, line, FINEST_PIXELS * sight.pixel);
            }
        }
        data
    }
}

/// Roads widen close up, and narrow on the map of a state.
fn width_factor(coat: &Coat, sight: Sight) -> f64 {
    match (coat.kind, sight.metres_per_pixel) {
        (LandmarkKind::Water, _) => 1.0,
        (_, ..20.0) => 2.0,
        (LandmarkKind::Highway, ..=60.0) => 1.5,
        (_, 400.0..) => 0.5,
        _ => 1.0,
    }
}

fn add_marks(marks: &mut Vec<Mark>, base_map: &BaseMap, place: &dyn Fn(Coord) -> Coord) {
    let count = base_map.landmarks.len();
    let mut places_so_far = 0;
    for landmark in &base_map.landmarks {
        let mut lines: Vec<Vec<Coord>> = Vec::new();
        for line in &landmark.lines {
            lines.push(line.coords().map(|&degrees| place(degrees)).collect());
        }
        let Some(bounds) = lines.first().and_then(|line| bounds_of(line)) else {
            continue;
        };

        // Among several districts, the places of one with much on its map are likely the larger.
        // Of roads and waters, the longer matter more.
        let rank = if landmark.kind == LandmarkKind::Place {
            places_so_far += 1;
            places_so_far * 10_000 / count
        } else {
            usize::MAX - (bounds.width() + bounds.height()) as usize
        };
        marks.push(Mark {
            kind: landmark.kind,
            name: landmark.name.clone(),
            lines,
            bounds,
            rank,
        });
    }
}

/// Adds a line to path data, without the points that are within `finest` of the last one kept.
fn trace(data: &mut String, line: &[Coord], finest: f64) {
    let mut last: Option<Coord> = None;
    for (place, &point) in line.iter().enumerate() {
        let is_near = |last: Coord| (point.x - last.x).abs().max((point.y - last.y).abs()) < finest;
        if last.is_some_and(is_near) && place + 1 < line.len() {
            continue;
        }
        let command = if last.is_none() { 'M' } else { ' ' };
        let x = point.x.round() as i32;
        let y = point.y.round() as i32;
        let _ = write!(data, "{command}{x} {y}");
        last = Some(point);
    }
}
