//! `zones.geojson`: a polygon or several for each school.
//!
//! Unlike an agency's layer, it must be plain GeoJSON in degrees, and its rings are not repaired.

use super::{
    layout::{ESTIMATED, ZONES},
    roster::Roster,
};
use crate::{
    district::{MAX_VERTICES, School},
    import::{
        ImportError,
        cells::text,
        problems::{FolderWarning, Place, ZoneFileProblem},
    },
};
use geo::{Coord, LineString, MultiPolygon, Polygon};
use geojson::{Feature, FeatureCollection, GeometryValue, Position};
use serde_json::Value;
use std::path::{Path, PathBuf};

const MIN_RING_POINTS: usize = 3;

/// The file as it is parsed, which needs none of the others.
pub struct Zones {
    path: PathBuf,
    collection: FeatureCollection,
}

pub fn parse(
    folder: &Path,
    warnings: &mut Vec<FolderWarning>,
) -> Result<Option<Zones>, ImportError> {
    let path = folder.join(ZONES);
    let Some(text) = text::read_optional(&path, warnings)? else {
        return Ok(None);
    };
    let collection = serde_json::from_str(&text).map_err(|error| {
        let cause = error.to_string();
        ImportError::new(
            Place::path(&path),
            ZoneFileProblem::NotACollection { cause },
        )
    })?;
    Ok(Some(Zones { path, collection }))
}

/// Gives the schools their zones.
pub fn give(Zones { path, collection }: &Zones, roster: &mut Roster) -> Result<(), ImportError> {
    roster.has_zone_file = true;
    for (index, feature) in collection.features.iter().enumerate() {
        let id = school_id(feature);
        let place = || Place::Feature {
            file: path.display().to_string(),
            number: index + 1,
            school: id.clone(),
        };
        let Some(id) = &id else {
            return Err(ImportError::new(place(), ZoneFileProblem::NoSchoolId));
        };
        let school = roster
            .find(id)
            .map_err(|problem| ImportError::new(place(), problem))?;
        if let Err(problem) = add_to_zone(feature, &mut roster.schools[school]) {
            roster.fail(school, ImportError::new(place(), problem))?;
        }
    }
    Ok(())
}

fn school_id(feature: &Feature) -> Option<String> {
    let (_, value) = feature
        .properties_iter()
        .find(|(key, _)| key.eq_ignore_ascii_case("school_id"))?;
    match value {
        Value::String(id) => Some(id.trim().into()),
        Value::Number(id) => Some(id.to_string()),
        _ => None,
    }
}

fn add_to_zone(feature: &Feature, school: &mut School) -> Result<(), ZoneFileProblem> {
    let polygons = polygons(feature)?;
    if !polygons.is_empty() {
        school.zone_is_estimated |= feature.property(ESTIMATED) == Some(&Value::Bool(true));
        let MultiPolygon(parts) = school.zone.get_or_insert_with(MultiPolygon::empty);
        parts.extend(polygons);
    }
    Ok(())
}

fn polygons(feature: &Feature) -> Result<Vec<Polygon>, ZoneFileProblem> {
    let listed = match feature.geometry.as_ref().map(|geometry| &geometry.value) {
        None => &[],
        Some(GeometryValue::Polygon { coordinates }) => std::slice::from_ref(coordinates),
        Some(GeometryValue::MultiPolygon { coordinates }) => coordinates.as_slice(),
        Some(other) => {
            let geometry = other.type_name();
            return Err(ZoneFileProblem::NotAPolygon { geometry });
        }
    };
    let vertices: usize = listed.iter().flatten().map(Vec::len).sum();
    if vertices > MAX_VERTICES {
        return Err(ZoneFileProblem::TooManyVertices {
            limit: MAX_VERTICES,
        });
    }

    let mut polygons = Vec::new();
    for (outer, holes) in listed.iter().filter_map(|rings| rings.split_first()) {
        let outer = ring(outer)?;
        let holes: Result<_, _> = holes.iter().map(|hole| ring(hole)).collect();
        polygons.push(Polygon::new(outer, holes?));
    }
    Ok(polygons)
}

fn ring(positions: &[Position]) -> Result<LineString, ZoneFileProblem> {
    if positions.len() < MIN_RING_POINTS {
        return Err(ZoneFileProblem::RingTooShort);
    }
    positions.iter().map(degrees).collect()
}

fn degrees(position: &Position) -> Result<Coord, ZoneFileProblem> {
    match *position.as_slice() {
        [x, y, ..] if x.abs() <= 180.0 && y.abs() <= 90.0 => Ok(Coord { x, y }),
        _ => Err(ZoneFileProblem::NotDegrees {
            position: position.as_slice().to_vec(),
        }),
    }
}
