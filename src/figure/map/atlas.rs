//! A region's zones, projected once.

use crate::{
    district::{Projection, Region},
    merge::Merger,
};
use geo::{
    Area, BoundingRect, Contains, Coord, Distance, Euclidean, MapCoords, MultiPolygon, Orient, Point,
    Polygon, Rect, orient::Direction, unary_union,
};
use std::{
    cell::{OnceCell, RefCell},
    collections::BTreeMap,
    fmt::Write,
    rc::Rc,
};

/// The longer side of the map. Paths are in whole units, which keeps them short.
const SIDE: f64 = 100_000.0;

/// Zones in the map's own units, with y downwards.
pub(crate) struct Atlas {
    pub size: Coord,
    /// SVG path data for each school; empty if it has no zone.
    pub paths: Vec<Rc<str>>,
    zones: Vec<MultiPolygon>,
    label_points: Vec<OnceCell<Option<Coord>>>,
    outlines: RefCell<BTreeMap<Vec<usize>, Rc<str>>>,
}

impl Atlas {
    /// `None` if no school has a zone.
    pub fn new(region: &Region) -> Option<Atlas> {
        let bounds = enclose(region.schools().filter_map(|school| school.zone.as_ref()))?;
        let projection = Projection::around(bounds.center());
        let extent = projection.metres(bounds.max()) * 2.0;
        let scale = SIDE / extent.x.max(extent.y).max(1.0);
        let place = |degrees: Coord| {
            let metres = projection.metres(degrees);
            Coord { x: (extent.x / 2.0 + metres.x) * scale, y: (extent.y / 2.0 - metres.y) * scale }
        };
        let projected =
            region.schools().map(|school| school.zone.as_ref().map(|zone| zone.map_coords(place)));
        let zones: Vec<MultiPolygon> =
            projected.map(|zone| zone.unwrap_or_else(MultiPolygon::empty)).collect();
        Some(Atlas {
            size: Coord { x: (extent.x * scale).max(1.0), y: (extent.y * scale).max(1.0) },
            paths: zones.iter().map(path).collect(),
            label_points: vec![OnceCell::new(); zones.len()],
            outlines: RefCell::default(),
            zones,
        })
    }

    /// Path data for a merger's zones as one.
    pub fn outline(&self, merger: &Merger) -> Rc<str> {
        let mut schools: Vec<usize> = merger.members().copied().collect();
        schools.sort_unstable();
        let draw = || path(&merged_zone(merger.members().map(|&school| &self.zones[school])));
        self.outlines.borrow_mut().entry(schools).or_insert_with(draw).clone()
    }

    pub fn bounds(&self, schools: &[usize]) -> Option<Rect> {
        enclose(schools.iter().map(|&school| &self.zones[school]))
    }

    /// A point well inside the largest piece of a school's zone.
    pub fn label_point(&self, school: usize) -> Option<Coord> {
        *self.label_points[school].get_or_init(|| {
            let piece =
                self.zones[school].iter().max_by(|a, b| a.unsigned_area().total_cmp(&b.unsigned_area()))?;
            let bounds = piece.bounding_rect()?;
            let part = |step: i32| (f64::from(step) + 0.5) / 7.0;
            let grid = (0..49).map(|at| {
                Point(bounds.min())
                    + Point::new(part(at % 7) * bounds.width(), part(at / 7) * bounds.height())
            });
            let depth = |point: &Point| {
                let edges = rings(piece).flat_map(|ring| ring.lines());
                edges.map(|edge| Euclidean.distance(point, &edge) as i64).min()
            };
            Some(
                grid.filter(|point| piece.contains(point))
                    .max_by_key(depth)
                    .map_or(bounds.center(), |point| point.0),
            )
        })
    }
}

/// Several zones as one, without the specks that rounding leaves between them.
pub(crate) fn merged_zone<'a>(zones: impl Iterator<Item = &'a MultiPolygon>) -> MultiPolygon {
    let oriented: Vec<MultiPolygon> = zones.map(|zone| zone.orient(Direction::Default)).collect();
    let union = unary_union(&oriented);
    let speck = union.unsigned_area() * 1e-4;
    let tidy = union.into_iter().map(|polygon| {
        let (outer, mut holes) = polygon.into_inner();
        holes.retain(|hole| Polygon::new(hole.clone(), Vec::new()).unsigned_area() > speck);
        Polygon::new(outer, holes)
    });
    tidy.collect()
}

fn enclose<'a>(zones: impl Iterator<Item = &'a MultiPolygon>) -> Option<Rect> {
    let corners =
        zones.filter_map(BoundingRect::bounding_rect).flat_map(|bounds| [bounds.min(), bounds.max()]);
    corners.collect::<geo::LineString>().bounding_rect()
}

fn rings(polygon: &Polygon) -> impl Iterator<Item = &geo::LineString> {
    [polygon.exterior()].into_iter().chain(polygon.interiors())
}

fn path(zone: &MultiPolygon) -> Rc<str> {
    let mut data = String::new();
    for ring in zone.iter().flat_map(rings).filter(|ring| !ring.0.is_empty()) {
        for (place, point) in ring.coords().enumerate() {
            let _ = write!(
                data,
                "{}{} {}",
                if place == 0 { 'M' } else { ' ' },
                point.x.round() as i32,
                point.y.round() as i32
            );
        }
        data.push('Z');
    }
    data.into()
}
