//! A district as bytes, and back.

use super::{Envelope, FormatError, to_json};
use crate::district::{About, District, Grade, MAX_COUNT, Neighbour, School};
use flate2::{Compression, write::GzEncoder};
use geo::{Coord, LineString, MultiPolygon, Point, Polygon};
use serde::{Deserialize, Serialize};
use std::{
    collections::{BTreeMap, BTreeSet},
    io::Write,
};

const ENVELOPE: Envelope = Envelope { kind: "bundle", version: 1 };

/// Zones are stored to about a metre.
pub(super) const UNITS_PER_DEGREE: f64 = 1e5;

/// The district as gzipped JSON. Its zones are rounded but not simplified.
///
/// ```
/// use mergers::{bundle, district::{District, School}};
/// let district = District::new("1", "Example", vec![School::new("a", "Oak", 400)]);
/// assert_eq!(bundle::decode(&bundle::encode(&district)), Ok(district));
/// ```
pub fn encode(district: &District) -> Vec<u8> {
    let mut zip = GzEncoder::new(Vec::new(), Compression::best());
    let json = to_json(&ENVELOPE.seal(Bundle::of(district)));
    zip.write_all(json.as_bytes()).and_then(|()| zip.finish()).expect("writing to memory cannot fail")
}

/// Reads a bundle, gzipped or not.
pub fn decode(bytes: &[u8]) -> Result<District, FormatError> {
    ENVELOPE.open::<Bundle>(bytes)?.into_district()
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Bundle {
    id: String,
    name: String,
    about: About,
    schools: Vec<StoredSchool>,
}

/// Longitude and latitude in turn, each as the step from the point before.
type StoredRing = Vec<i32>;

#[derive(Serialize, Deserialize)]
struct StoredSchool {
    id: String,
    name: String,
    capacity: u32,
    point: Option<[f64; 2]>,
    enrollment: Vec<(Grade, [u32; 8])>,
    /// School ids by district id.
    neighbours: BTreeMap<String, Vec<String>>,
    zone: Vec<Vec<StoredRing>>,
}

impl Bundle {
    pub fn of(district: &District) -> Bundle {
        Bundle {
            id: district.id.clone(),
            name: district.name.clone(),
            about: district.about.clone(),
            schools: district.schools.iter().map(StoredSchool::of).collect(),
        }
    }

    pub fn into_district(self) -> Result<District, FormatError> {
        let ids: BTreeSet<String> = self.schools.iter().map(|school| school.id.clone()).collect();
        if ids.is_empty() || self.id.is_empty() {
            return Err(ENVELOPE.damaged("it has no schools, or no district id"));
        }
        let schools = self.schools.into_iter().map(|stored| {
            let id = stored.id.clone();
            let unknown = stored.neighbours.get(&self.id).into_iter().flatten().find(|id| !ids.contains(*id));
            match unknown {
                Some(unknown) => Err(format!("the unknown neighbour {unknown}")),
                None => stored.into_school(),
            }
            .map_err(|problem| ENVELOPE.damaged(format!("school {id} has {problem}")))
        });
        let schools = schools.collect::<Result<_, _>>()?;
        Ok(District { id: self.id, name: self.name, about: self.about, schools })
    }
}

impl StoredSchool {
    fn of(school: &School) -> StoredSchool {
        let mut neighbours: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for neighbour in &school.neighbours {
            neighbours.entry(neighbour.district_id.clone()).or_default().push(neighbour.school_id.clone());
        }
        let rings = |polygon: &Polygon| {
            [polygon.exterior()].into_iter().chain(polygon.interiors()).map(store_ring).collect()
        };
        StoredSchool {
            id: school.id.clone(),
            name: school.name.clone(),
            capacity: school.capacity,
            point: school.point.map(Into::into),
            enrollment: school.enrollment.rows().collect(),
            neighbours,
            zone: school.zone.iter().flatten().map(rings).collect(),
        }
    }

    fn into_school(self) -> Result<School, String> {
        let mut school = School::new(self.id, self.name, self.capacity);
        let mut grades = BTreeSet::new();
        for (grade, students) in self.enrollment {
            if !grades.insert(grade) || students.iter().any(|&count| count > MAX_COUNT) {
                return Err(format!("grade {} twice, or over {MAX_COUNT} students in it", grade.code()));
            }
            school.enrollment.set_grade(grade, students);
        }
        school.point = self.point.map(|point| on_earth(point.into()).map(Point)).transpose()?;
        for (district_id, ids) in self.neighbours {
            school.neighbours.extend(
                ids.into_iter().map(|school_id| Neighbour { district_id: district_id.clone(), school_id }),
            );
        }
        let polygons = self.zone.iter().map(|rings| {
            let mut rings = rings.iter().map(|ring| read_ring(ring));
            let outer = rings.next().ok_or("a polygon without a ring")??;
            Ok(Polygon::new(outer, rings.collect::<Result<_, _>>()?))
        });
        let zone = polygons.collect::<Result<MultiPolygon, String>>()?;
        school.zone = (!zone.0.is_empty()).then_some(zone);
        Ok(school)
    }
}

fn store_ring(ring: &LineString) -> StoredRing {
    let mut last = [0, 0];
    let open = &ring.0[..ring.0.len().saturating_sub(1)];
    open.iter()
        .flat_map(|point| {
            let here = [point.x, point.y].map(|degrees| (degrees * UNITS_PER_DEGREE).round() as i32);
            let before = std::mem::replace(&mut last, here);
            [here[0].saturating_sub(before[0]), here[1].saturating_sub(before[1])]
        })
        .collect()
}

fn read_ring(steps: &[i32]) -> Result<LineString, String> {
    if steps.len() < 6 || !steps.len().is_multiple_of(2) {
        return Err("a ring that is not a list of three or more points".into());
    }
    let mut at = Coord::zero();
    let points = steps.chunks(2).map(|step| {
        at = at + Coord { x: f64::from(step[0]), y: f64::from(step[1]) };
        on_earth(at / UNITS_PER_DEGREE)
    });
    points.collect()
}

fn on_earth(point: Coord) -> Result<Coord, String> {
    let fits = point.x.abs() <= 180.0 && point.y.abs() <= 90.0;
    fits.then_some(point).ok_or_else(|| "a point that is not a longitude and latitude".into())
}
