//! Repairing a zone's shapes, and finding the zones that cover others.

use super::layer::Rings;
use crate::district::{School, ZoneFinder};
use geo::{Area, BooleanOps, LineString, MapCoordsInPlace, MultiPolygon, Polygon, unary_union};

/// Valid polygons, and whether any ring was not. A point is inside if an odd number of its
/// polygon's rings surround it, which mends crossed rings and holes that are wound the wrong way.
pub(super) fn repair(feature: Rings) -> (Vec<MultiPolygon>, bool) {
    let mut is_repaired = false;
    let mend = |rings: Vec<Vec<geo::Coord>>| {
        let given: MultiPolygon = rings
            .into_iter()
            .filter(|ring| ring.len() >= 3)
            .map(|ring| Polygon::new(LineString(ring), Vec::new()))
            .collect();
        let mended = given.union(&MultiPolygon::empty());
        let count = mended.iter().map(|polygon| 1 + polygon.interiors().len()).sum::<usize>();
        is_repaired |= count != given.0.len()
            || (given.0.len() == 1
                && (given.unsigned_area() - mended.unsigned_area()).abs() > 1e-4 * mended.unsigned_area());
        mended
    };
    (feature.into_iter().map(mend).collect(), is_repaired)
}

/// A school's polygons as one zone, to about a centimetre.
pub(in crate::import) fn join(mut parts: Vec<MultiPolygon>) -> Option<MultiPolygon> {
    let mut zone = if parts.len() == 1 { parts.remove(0) } else { unary_union(&parts) };
    zone.map_coords_in_place(|point| geo::Coord {
        x: (point.x * 1e7).round() / 1e7,
        y: (point.y * 1e7).round() / 1e7,
    });
    (zone.unsigned_area() > 0.0).then_some(zone)
}

/// Which zones cover two or more different, much smaller ones. Schools that share one zone do not.
pub(super) fn covering(schools: &[&School]) -> Vec<bool> {
    let finder = ZoneFinder::new(schools.iter().map(|school| school.zone.as_ref()));
    let areas =
        Vec::from_iter(schools.iter().map(|school| school.zone.as_ref().map_or(0.0, Area::unsigned_area)));
    let mut covered = vec![Vec::new(); schools.len()];
    for (small, zone) in
        schools.iter().enumerate().filter_map(|(place, school)| Some((place, school.zone.as_ref()?)))
    {
        let points = crate::district::spread(zone);
        let mut holders = Vec::from_iter(
            points
                .iter()
                .flat_map(|&point| finder.holding(point))
                .filter(|&large| areas[large] > 1.5 * areas[small]),
        );
        holders.sort_unstable();
        holders
            .chunk_by(|a, b| a == b)
            .filter(|hits| 10 * hits.len() >= 8 * points.len())
            .for_each(|hits| covered[hits[0]].push(areas[small]));
    }
    covered.iter().map(|areas| areas.iter().any(|area| (area - areas[0]).abs() > 1e-3 * area)).collect()
}
