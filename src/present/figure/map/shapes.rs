//! Geometry that the maps and the exports share.

use geo::{
    Area, Coord, LineString, MultiPolygon, Orient, Polygon, Rect, orient::Direction, unary_union,
};

/// A hole of no more than this share of a zone's area is a speck.
const SPECK: f64 = 1e-4;

/// Several zones as one, without the specks that rounding leaves between them.
pub(crate) fn merged_zone<'a>(zones: impl Iterator<Item = &'a MultiPolygon>) -> MultiPolygon {
    let oriented: Vec<MultiPolygon> = zones.map(|zone| zone.orient(Direction::Default)).collect();
    let union = unary_union(&oriented);
    let speck_area = union.unsigned_area() * SPECK;
    let without_specks = |polygon: Polygon| {
        let (outer, mut holes) = polygon.into_inner();
        holes.retain(|hole| Polygon::new(hole.clone(), Vec::new()).unsigned_area() > speck_area);
        Polygon::new(outer, holes)
    };
    union.into_iter().map(without_specks).collect()
}

/// The outer ring, and then the holes.
pub(crate) fn rings(polygon: &Polygon) -> impl Iterator<Item = &LineString> {
    [polygon.exterior()].into_iter().chain(polygon.interiors())
}

/// The box around some points, if there are any.
pub(super) fn bounds_of(points: &[Coord]) -> Option<Rect> {
    let mut min = *points.first()?;
    let mut max = min;
    for point in points {
        min.x = min.x.min(point.x);
        min.y = min.y.min(point.y);
        max.x = max.x.max(point.x);
        max.y = max.y.max(point.y);
    }
    Some(Rect::new(min, max))
}
