//! `base-map.geojson`: main roads, water and places, read and written.
//!
//! A feature with a `district_id` is that district's as it stands. The others are cut to each
//! district's surroundings, so that one county's or state's layer serves them all.

use super::layout::BASE_MAP;
use crate::{
    district::{BaseMap, District, Landmark, LandmarkKind},
    import::{
        ImportError,
        base_map::{Surroundings, landmarks_of},
        cells::text,
        problems::{BaseMapProblem, FolderWarning, Place, ZoneFileProblem},
    },
};
use geo::LineString;
use geojson::{Feature, FeatureCollection};
use serde::Deserialize;
use serde_json::{Value, json};
use std::{
    collections::BTreeMap,
    fs,
    io::{self, BufWriter, Write},
    path::Path,
};

/// Between the credits of a base map that has several.
const CREDIT_SEPARATOR: &str = "; ";

/// Gives the districts their base maps.
pub fn read(
    folder: &Path,
    districts: &mut [District],
    warnings: &mut Vec<FolderWarning>,
) -> Result<(), ImportError> {
    let path = folder.join(BASE_MAP);
    let Some(text) = text::read_optional(&path, warnings)? else {
        return Ok(());
    };
    let mut by_district = by_district(&path, &text)?;
    let common = by_district.remove("");

    for district in districts {
        district.base_map = by_district.remove(&district.id).unwrap_or_default();
        if let Some(common) = &common
            && let Some(surroundings) = Surroundings::of(district)
        {
            let share = surroundings.base_map(&common.credit, &common.landmarks);
            add(&mut district.base_map, &share.credit, share.landmarks);
        }
    }
    for id in by_district.into_keys() {
        let path = path.clone();
        warnings.push(FolderWarning::UnknownDistrict { path, id });
    }
    Ok(())
}

/// Features that name no district are under the empty id.
fn by_district(path: &Path, text: &str) -> Result<BTreeMap<String, BaseMap>, ImportError> {
    let collection: FeatureCollection = serde_json::from_str(text).map_err(|error| {
        let cause = error.to_string();
        ImportError::new(Place::path(path), ZoneFileProblem::NotACollection { cause })
    })?;

    let mut by_district: BTreeMap<String, BaseMap> = BTreeMap::new();
    for (index, feature) in collection.features.iter().enumerate() {
        let landmarks = landmarks(feature).map_err(|problem| {
            let place = Place::Feature {
                file: path.display().to_string(),
                number: index + 1,
                school: None,
            };
            ImportError::new(place, problem)
        })?;
        let base_map = by_district.entry(property(feature, "district_id"));
        add(
            base_map.or_default(),
            &property(feature, "credit"),
            landmarks,
        );
    }
    Ok(by_district)
}

fn landmarks(feature: &Feature) -> Result<Vec<Landmark>, BaseMapProblem> {
    let given = property(feature, "kind");
    let kind = LandmarkKind::deserialize(Value::from(given.to_lowercase()));
    let kind = kind.map_err(|_| BaseMapProblem::UnknownKind { given })?;
    match &feature.geometry {
        Some(geometry) => landmarks_of(kind, &property(feature, "name"), &geometry.value),
        None => Ok(Vec::new()),
    }
}

/// Empty if the feature lacks it.
fn property(feature: &Feature, name: &str) -> String {
    let mut properties = feature.properties_iter();
    match properties.find(|(key, _)| key.eq_ignore_ascii_case(name)) {
        Some((_, Value::String(text))) => text.trim().into(),
        Some((_, Value::Number(number))) => number.to_string(),
        _ => String::new(),
    }
}

fn add(base_map: &mut BaseMap, credit: &str, landmarks: Vec<Landmark>) {
    if !base_map.credit.contains(credit) {
        if !base_map.credit.is_empty() {
            base_map.credit += CREDIT_SEPARATOR;
        }
        base_map.credit += credit;
    }
    base_map.landmarks.extend(landmarks);
}

/// Writes nothing if no district has a base map.
pub fn write(districts: &[District], folder: &Path) -> io::Result<()> {
    let lacks_one = |district: &District| district.base_map.is_empty();
    if districts.iter().all(lacks_one) {
        return Ok(());
    }
    let mut file = BufWriter::new(fs::File::create(folder.join(BASE_MAP))?);
    file.write_all(br#"{"type":"FeatureCollection","features":["#)?;
    let mut separator = "\n";
    for district in districts {
        for landmark in &district.base_map.landmarks {
            let feature = json!({
                "type": "Feature",
                "properties": {
                    "district_id": district.id,
                    "kind": landmark.kind,
                    "name": landmark.name,
                    "credit": district.base_map.credit,
                },
                "geometry": geometry(landmark),
            });
            file.write_all(separator.as_bytes())?;
            serde_json::to_writer(&mut file, &feature)?;
            separator = ",\n";
        }
    }
    file.write_all(b"\n]}\n")?;
    file.flush()
}

fn geometry(landmark: &Landmark) -> Value {
    let positions = |line: &LineString| line.coords().map(|at| [at.x, at.y]).collect();
    let lines: Vec<Vec<[f64; 2]>> = landmark.lines.iter().map(positions).collect();
    match (landmark.kind, &lines[..]) {
        (LandmarkKind::Water, _) => json!({ "type": "Polygon", "coordinates": lines }),
        (LandmarkKind::Place, _) => match lines.iter().flatten().next() {
            Some(point) => json!({ "type": "Point", "coordinates": point }),
            None => Value::Null,
        },
        (_, [line]) => json!({ "type": "LineString", "coordinates": line }),
        _ => json!({ "type": "MultiLineString", "coordinates": lines }),
    }
}
