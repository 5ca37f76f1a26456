//! GeoJSON's shapes as landmarks.

use crate::{
    district::{Landmark, LandmarkKind},
    import::problems::BaseMapProblem,
};
use geo::{Coord, LineString, Orient, Polygon, orient::Direction};
use geojson::{GeometryValue, Position};
use std::slice;

/// A landmark for each part of a shape, which must be one that suits the kind.
pub(crate) fn landmarks_of(
    kind: LandmarkKind,
    name: &str,
    shape: &GeometryValue,
) -> Result<Vec<Landmark>, BaseMapProblem> {
    let of_line = |positions: &Vec<Position>| Ok(Landmark::new(kind, name, vec![line(positions)?]));
    let of_rings = |rings: &Vec<Vec<Position>>| {
        let mut rings = rings.iter().map(|ring| line(ring));
        let shore = rings.next().unwrap_or(Ok(LineString::empty()))?;
        let islands = rings.collect::<Result<_, _>>()?;
        Ok(water(name, &Polygon::new(shore, islands)))
    };

    let is_a_line = !matches!(kind, LandmarkKind::Water | LandmarkKind::Place);
    match shape {
        GeometryValue::Point { coordinates } if kind == LandmarkKind::Place => {
            let point = line(slice::from_ref(coordinates))?;
            Ok(vec![Landmark::new(kind, name, vec![point])])
        }
        GeometryValue::LineString { coordinates } if is_a_line => Ok(vec![of_line(coordinates)?]),
        GeometryValue::MultiLineString { coordinates } if is_a_line => {
            coordinates.iter().map(of_line).collect()
        }
        GeometryValue::Polygon { coordinates } if kind == LandmarkKind::Water => {
            Ok(vec![of_rings(coordinates)?])
        }
        GeometryValue::MultiPolygon { coordinates } if kind == LandmarkKind::Water => {
            coordinates.iter().map(of_rings).collect()
        }
        other => Err(BaseMapProblem::UnfitShape {
            geometry: other.type_name(),
        }),
    }
}

/// A body of water, with its rings wound as a [`Landmark`]'s must be.
pub(crate) fn water(name: &str, area: &Polygon) -> Landmark {
    let (shore, mut rings) = area.orient(Direction::Default).into_inner();
    rings.insert(0, shore);
    Landmark::new(LandmarkKind::Water, name, rings)
}

fn line(positions: &[Position]) -> Result<LineString, BaseMapProblem> {
    let degrees = |position: &Position| match *position.as_slice() {
        [x, y, ..] if x.abs() <= 180.0 && y.abs() <= 90.0 => Ok(Coord { x, y }),
        _ => Err(BaseMapProblem::NotDegrees {
            position: position.as_slice().to_vec(),
        }),
    };
    positions.iter().map(degrees).collect()
}
