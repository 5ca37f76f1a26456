//! Which landmarks a district keeps, and how finely.
//!
//! Highways, large waters and places are kept as far out as a map of the whole district shows.
//! Lesser roads and ponds are kept only within the zones' convex hull, a little enlarged.

use super::{chains::chains, features::water};
use crate::district::{BaseMap, District, Landmark, LandmarkKind, Projection, UNITS_PER_DEGREE};
use geo::{
    Area, BooleanOps, BoundingRect, Contains, ConvexHull, Coord, CoordsIter, Intersects,
    LineString, MapCoords, MultiLineString, Polygon, Rect, Scale, Simplify,
};
use std::collections::BTreeMap;

/// From the district's middle to the edge of a wide pane that shows it whole, in its longer sides.
const REACH: Coord = Coord { x: 1.0, y: 0.65 };
const HULL_FACTOR: f64 = 1.06;
/// Some 10 m, in degrees. Zones' borders are no finer.
const TOLERANCE: f64 = 0.0001;
/// In square metres, within the hull and beyond it.
const LEAST_POND: f64 = 20_000.0;
const LEAST_LAKE: f64 = 300_000.0;

/// The land around a district, in degrees.
pub(crate) struct Surroundings {
    near: Polygon,
    far: Polygon,
    pub near_bounds: Rect,
    pub far_bounds: Rect,
    square_metres_per_degree: f64,
}

impl Surroundings {
    /// `None` if the district has no zones, and so no map.
    pub fn of(district: &District) -> Option<Surroundings> {
        let zones = district.schools.iter().flat_map(|school| &school.zone);
        let points: LineString = zones.flat_map(CoordsIter::coords_iter).collect();
        let bounds = points.bounding_rect()?;
        let near = points.convex_hull().scale(HULL_FACTOR);

        let degree = Projection::degree_at(bounds.center());
        let side = (bounds.width() * degree.x).max(bounds.height() * degree.y);
        let reach = Coord {
            x: REACH.x * side / degree.x,
            y: REACH.y * side / degree.y,
        };
        let far_bounds = Rect::new(bounds.center() - reach, bounds.center() + reach);
        Some(Surroundings {
            near_bounds: near.bounding_rect()?,
            near,
            far: far_bounds.to_polygon(),
            far_bounds,
            square_metres_per_degree: degree.x * degree.y,
        })
    }

    /// Whether landmarks of this kind are kept beyond the hull.
    pub fn reaches_far(kind: LandmarkKind) -> bool {
        !matches!(kind, LandmarkKind::Road | LandmarkKind::Street)
    }

    /// The landmarks, cut to these surroundings, joined and thinned. Places keep their order.
    pub fn base_map(&self, credit: &str, landmarks: &[Landmark]) -> BaseMap {
        let mut kept = Vec::new();
        let mut pieces: BTreeMap<(LandmarkKind, &str), Vec<LineString>> = BTreeMap::new();
        for landmark in landmarks.iter().filter(|landmark| self.may_hold(landmark)) {
            match landmark.kind {
                LandmarkKind::Place => kept.push(landmark.clone()),
                LandmarkKind::Water => kept.extend(self.waters(landmark)),
                kind => {
                    let of_that_name = pieces.entry((kind, &landmark.name)).or_default();
                    of_that_name.extend_from_slice(&landmark.lines);
                }
            }
        }
        for ((kind, name), lines) in pieces {
            let lines = self.lines(kind, lines).into_iter();
            kept.extend(lines.map(|line| Landmark::new(kind, name, vec![line])));
        }

        for line in kept.iter_mut().flat_map(|landmark| &mut landmark.lines) {
            *line = line.map_coords(as_stored);
        }
        if kept.is_empty() {
            return BaseMap::default();
        }
        BaseMap::new(credit, kept)
    }

    fn may_hold(&self, landmark: &Landmark) -> bool {
        let within = if Surroundings::reaches_far(landmark.kind) {
            self.far_bounds
        } else {
            self.near_bounds
        };
        let bounds = landmark.lines.first().and_then(LineString::bounding_rect);
        bounds.is_some_and(|bounds| bounds.intersects(&within))
    }

    fn lines(&self, kind: LandmarkKind, pieces: Vec<LineString>) -> MultiLineString {
        let whole = MultiLineString(chains(pieces)).simplify(TOLERANCE);
        let within = if Surroundings::reaches_far(kind) {
            &self.far
        } else {
            &self.near
        };
        within.clip(&whole, false)
    }

    fn waters(&self, landmark: &Landmark) -> Vec<Landmark> {
        let Some((shore, islands)) = landmark.lines.split_first() else {
            return Vec::new();
        };
        let area = Polygon::new(shore.clone(), islands.to_vec()).simplify(TOLERANCE);
        let least = if area.intersects(&self.near) {
            LEAST_POND
        } else {
            LEAST_LAKE
        };
        // A wide river comes in pieces, of which a small one would leave a gap.
        let is_large = area.unsigned_area() * self.square_metres_per_degree >= least;
        if !is_large && landmark.name.is_empty() {
            return Vec::new();
        }

        let bounds = area.bounding_rect();
        if bounds.is_some_and(|bounds| self.far_bounds.contains(&bounds)) {
            return vec![water(&landmark.name, &area)];
        }
        let parts = area.intersection(&self.far).into_iter();
        parts.map(|part| water(&landmark.name, &part)).collect()
    }
}

/// Rounded as a bundle has it, so that a folder and its bundle draw the same map.
fn as_stored(point: Coord) -> Coord {
    let round = |degrees: f64| (degrees * UNITS_PER_DEGREE).round() / UNITS_PER_DEGREE;
    Coord {
        x: round(point.x),
        y: round(point.y),
    }
}
