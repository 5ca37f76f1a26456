//! A layer of a map, from a shapefile or GeoJSON. Its attributes are read at once, and a
//! shapefile's shapes only when they are asked for, one at a time.

use super::{crs::Crs, files::File, grid::Grid};
use crate::import::{ImportError, text};
use csv::StringRecord;
use dbase::FieldValue;
use geo::Coord;
use geojson::{GeoJson, GeometryValue};
use serde_json::Value;
use shapefile::{Shape, ShapeReader};
use std::io::{self, Cursor, Read, Seek, SeekFrom};

/// A feature's polygons, each as rings whose crossings and winding need not be right.
pub(super) type Rings = Vec<Vec<Vec<Coord>>>;

pub(super) struct Layer {
    pub name: String,
    pub file: File,
    pub fields: Vec<String>,
    pub rows: Vec<StringRecord>,
    pub has_polygons: bool,
    stated_crs: String,
    /// GeoJSON's shapes; a point is a ring of one.
    held: Option<Vec<Rings>>,
}

impl Layer {
    /// `files` are searched for the shapefile's other parts.
    pub fn of_shapefile(file: &File, files: &[File]) -> Result<Layer, ImportError> {
        let part = |extension: &str| {
            files.iter().find(|other| other.stem() == file.stem() && other.extension() == extension)
        };
        let text_of = |extension: &str| {
            part(extension)
                .map(|part| part.start(100_000).map(|bytes| String::from_utf8_lossy(&bytes).into_owned()))
                .transpose()
        };
        let table = part("dbf").ok_or_else(|| {
            file.fault("its .dbf is missing, which says whose zone each shape is; give it too")
        })?;
        let header = file.start(100)?;
        let kind = shapefile::header::Header::read_from(&mut &header[..])
            .map_err(|error| file.fault(format!("it is not a whole shapefile ({error})")))?
            .shape_type;
        let (fields, rows) = attributes(&table.bytes()?, &text_of("cpg")?.unwrap_or_default())
            .map_err(|error| table.fault(format!("it is damaged or cut off ({error})")))?;
        Ok(Layer {
            name: stem(file),
            file: file.clone(),
            fields,
            rows,
            has_polygons: kind.to_string().starts_with("Polygon"),
            stated_crs: text_of("prj")?.unwrap_or_default(),
            held: None,
        })
    }

    pub fn of_geojson(file: &File) -> Result<Layer, ImportError> {
        let text = text::decode(file.name.as_ref(), &file.bytes()?, &mut Vec::new())?;
        let (features, members) = match serde_json::from_str(&text)
            .map_err(|error| file.fault(format!("it is not whole GeoJSON: {error}")))?
        {
            GeoJson::FeatureCollection(all) => (all.features, all.foreign_members),
            GeoJson::Feature(one) => (vec![one], None),
            GeoJson::Geometry(_) => {
                return Err(file.fault("it is a bare shape, and does not say whose zone it is"));
            }
        };
        let stated_crs = members
            .and_then(|members| Some(members.get("crs")?.pointer("/properties/name")?.as_str()?.to_owned()))
            .unwrap_or_default();
        let mut fields = Vec::from_iter(std::collections::BTreeSet::from_iter(
            features.iter().flat_map(|feature| feature.properties_iter().map(|(name, _)| name.clone())),
        ));
        fields.truncate(500);
        let written = |value: Option<&Value>| match value {
            Some(Value::String(text)) => text.trim().to_owned(),
            Some(Value::Number(number)) => number.to_string().trim_end_matches(".0").to_owned(),
            Some(Value::Array(list)) => {
                Vec::from_iter(list.iter().map(|item| item.to_string().replace('"', ""))).join(",")
            }
            _ => String::new(),
        };
        let rows = features
            .iter()
            .map(|feature| fields.iter().map(|field| written(feature.property(field))).collect())
            .collect();
        let held = Vec::from_iter(features.iter().map(|feature| {
            feature.geometry.iter().flat_map(|geometry| rings(&geometry.value)).collect::<Rings>()
        }));
        let has_polygons = held.iter().flatten().flatten().any(|ring| ring.len() > 1);
        Ok(Layer {
            name: stem(file),
            file: file.clone(),
            fields,
            rows,
            has_polygons,
            stated_crs,
            held: Some(held),
        })
    }

    /// Visits the wanted features' shapes, in degrees. `crs` overrides what the layer states.
    pub fn each_shape(
        &self,
        crs: Option<&str>,
        wanted: &dyn Fn(usize) -> bool,
        visit: &mut dyn FnMut(usize, Rings),
    ) -> Result<(), ImportError> {
        let crs = Crs::read(crs.unwrap_or(&self.stated_crs)).map_err(|problem| self.file.fault(problem))?;
        let mut take = |place: usize, mut rings: Rings| {
            for point in rings.iter_mut().flatten().flatten() {
                *point = crs.degrees(*point).map_err(|problem| self.file.fault(problem))?;
            }
            visit(place, rings);
            Ok(())
        };
        if let Some(held) = &self.held {
            return held
                .iter()
                .enumerate()
                .filter(|&(place, _)| wanted(place))
                .try_for_each(|(place, rings)| take(place, rings.clone()));
        }
        self.file.stream(|reader| {
            let damaged = |error: shapefile::Error| self.file.fault(format!("it is damaged or cut off ({error})"));
            let (mut shapes, mut count) = (ShapeReader::new(Forward { reader: io::BufReader::new(reader), at: 0 }).map_err(damaged)?, 0);
            for shape in shapes.iter_shapes() {
                let shape = shape.map_err(damaged)?;
                if count < self.rows.len() && wanted(count) {
                    take(count, vec![shape_rings(shape)])?;
                }
                count += 1;
            }
            match count == self.rows.len() {
                true => Ok(()),
                false => Err(self.file.fault(format!("it has {count} shapes but its .dbf has {} rows, so they cannot be paired; export the layer again", self.rows.len()))),
            }
        })
    }

    /// Its attributes as a table, with each point's latitude and longitude first.
    pub fn to_grid(&self) -> Result<Grid, ImportError> {
        let mut points = vec![None; self.rows.len()];
        if !self.has_polygons {
            self.each_shape(None, &|_| true, &mut |place, rings| {
                points[place] = rings.iter().flatten().flatten().next().copied()
            })?;
        }
        let first = ["latitude", "longitude"].into_iter().filter(|_| !self.has_polygons).map(String::from);
        let row = |(row, point): (&StringRecord, Option<Coord>)| {
            let place = point
                .map(|at| [at.y.to_string(), at.x.to_string()])
                .unwrap_or_default()
                .into_iter()
                .filter(|_| !self.has_polygons);
            place.chain(row.iter().map(String::from)).collect()
        };
        let rows = [first.chain(self.fields.iter().cloned()).collect()]
            .into_iter()
            .chain(self.rows.iter().zip(points).map(row));
        Ok(Grid::held(self.file.short_name().into(), (0..).zip(rows)))
    }
}

fn stem(file: &File) -> String {
    file.short_name().rsplit_once('.').map_or(file.short_name(), |(stem, _)| stem).into()
}

/// Text is read as Latin-1 bytes and then decoded cell by cell, since a `.cpg` is often missing or wrong.
fn attributes(bytes: &[u8], code_page: &str) -> Result<(Vec<String>, Vec<StringRecord>), dbase::Error> {
    let stated = encoding_rs::Encoding::for_label(code_page.trim().as_bytes())
        .filter(|encoding| encoding.is_single_byte())
        .unwrap_or(encoding_rs::WINDOWS_1252);
    let mut reader = dbase::ReaderBuilder::new()
        .with_encoding(dbase::encoding::EncodingRs::from(stated))
        .build(Cursor::new(bytes))?;
    let fields = Vec::from_iter(reader.fields().iter().map(|field| field.name().to_owned()));
    let written = |value: Option<&FieldValue>| match value {
        Some(FieldValue::Character(Some(text))) => {
            String::from_utf8(stated.encode(text).0.into()).unwrap_or_else(|_| text.clone()).trim().to_owned()
        }
        Some(FieldValue::Numeric(Some(number)) | FieldValue::Double(number)) => number.to_string(),
        Some(FieldValue::Float(Some(number))) => number.to_string(),
        Some(FieldValue::Integer(number)) => number.to_string(),
        _ => String::new(),
    };
    let rows = reader
        .iter_records()
        .map(|record| record.map(|record| fields.iter().map(|field| written(record.get(field))).collect()));
    let rows = rows.collect::<Result<_, _>>()?;
    Ok((fields, rows))
}

fn shape_rings(shape: Shape) -> Vec<Vec<Coord>> {
    macro_rules! rings {
        ($polygon:expr) => {
            $polygon
                .rings()
                .iter()
                .map(|ring| ring.points().iter().map(|point| Coord { x: point.x, y: point.y }).collect())
                .collect()
        };
    }
    match shape {
        Shape::Polygon(polygon) => rings!(polygon),
        Shape::PolygonM(polygon) => rings!(polygon),
        Shape::PolygonZ(polygon) => rings!(polygon),
        Shape::Point(shapefile::Point { x, y })
        | Shape::PointM(shapefile::PointM { x, y, .. })
        | Shape::PointZ(shapefile::PointZ { x, y, .. }) => vec![vec![Coord { x, y }]],
        _ => Vec::new(),
    }
}

fn rings(geometry: &GeometryValue) -> Rings {
    let coord = |position: &geojson::Position| {
        if let [x, y, ..] = *position.as_slice() { Some(Coord { x, y }) } else { None }
    };
    let polygon = |rings: &Vec<Vec<geojson::Position>>| {
        rings.iter().map(|ring| ring.iter().filter_map(coord).collect()).collect()
    };
    match geometry {
        GeometryValue::Point { coordinates } => vec![vec![Vec::from_iter(coord(coordinates))]],
        GeometryValue::Polygon { coordinates } => vec![polygon(coordinates)],
        GeometryValue::MultiPolygon { coordinates } => coordinates.iter().map(polygon).collect(),
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().flat_map(|part| rings(&part.value)).collect()
        }
        _ => Vec::new(),
    }
}

/// Lets the shapefile reader, which only ever skips ahead, read from within a zip.
struct Forward<R> {
    reader: R,
    at: u64,
}

impl<R: Read> Read for Forward<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer).inspect(|&read| self.at += read as u64)
    }
}

impl<R: Read> Seek for Forward<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let ahead = match to {
            SeekFrom::Start(at) => at.checked_sub(self.at),
            SeekFrom::Current(by) => by.try_into().ok(),
            SeekFrom::End(_) => None,
        };
        io::copy(&mut self.by_ref().take(ahead.ok_or(io::ErrorKind::Unsupported)?), &mut io::sink())?;
        Ok(self.at)
    }
}
