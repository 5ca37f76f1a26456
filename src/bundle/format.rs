//! A district as bytes, and back.

use super::{
    Damage, Envelope, FormatError, SchoolDamage,
    base_map::StoredBaseMap,
    homes::StoredHomes,
    steps::{self, Steps},
};
use crate::district::{
    About, District, Grade, GroupCount, GroupName, MAX_COST, MAX_COUNT, MAX_GROUPS, MAX_PEOPLE,
    MAX_SCHOOLS, MAX_VERTICES, Neighbour, Race, School, TravelSource,
};
use crate::order::Order;
use geo::{LineString, MultiPolygon, Polygon};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

pub(crate) const ENVELOPE: Envelope = Envelope {
    kind: "bundle",
    version: 1,
};

/// The district as gzipped JSON. Its zones are rounded but not simplified.
///
/// ```
/// use mergers::{bundle, district::{District, School}};
/// let district = District::new("1", "Example", vec![School::new("a", "Oak", 400)]);
/// assert_eq!(bundle::decode(&bundle::encode(&district)), Ok(district));
/// ```
pub fn encode(district: &District) -> Vec<u8> {
    ENVELOPE.zip(Bundle::of(district))
}

/// Reads a bundle, gzipped or not.
pub fn decode(bytes: &[u8]) -> Result<District, FormatError> {
    ENVELOPE.open::<Bundle>(bytes)?.into_district()
}

/// A district in its stored form, which scenario files also hold.
#[derive(Serialize, Deserialize)]
pub(crate) struct Bundle {
    id: String,
    name: String,
    about: About,
    schools: Vec<StoredSchool>,
    #[serde(default)]
    travel_source: TravelSource,
    /// Students of charter and magnet schools, by race.
    #[serde(default)]
    choice: Option<[u32; Race::COUNT]>,
    #[serde(default, skip_serializing_if = "StoredBaseMap::is_empty")]
    base_map: StoredBaseMap,
}

#[derive(Serialize, Deserialize)]
struct StoredSchool {
    id: String,
    name: String,
    capacity: u32,
    point: Option<[f64; 2]>,
    /// Students by race, for each grade.
    enrollment: Vec<(Grade, [u32; Race::COUNT])>,
    /// School ids by district id.
    neighbours: BTreeMap<String, Vec<String>>,
    /// Polygons, each as its outer ring and then its holes.
    zone: Vec<Vec<Steps>>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    zone_is_estimated: bool,
    #[serde(default)]
    homes: StoredHomes,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    groups: Vec<(GroupName, GroupCount)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    cost: Option<u32>,
}

impl Bundle {
    pub fn of(district: &District) -> Bundle {
        Bundle {
            id: district.id.clone(),
            name: district.name.clone(),
            about: district.about.clone(),
            schools: district.schools.iter().map(StoredSchool::of).collect(),
            travel_source: district.travel_source,
            choice: district.choice,
            base_map: StoredBaseMap::of(&district.base_map),
        }
    }

    pub fn into_district(self) -> Result<District, FormatError> {
        self.read().map_err(|damage| ENVELOPE.damaged(damage))
    }

    fn read(self) -> Result<District, Damage> {
        self.check_limits()?;
        let mut sorted_ids: Vec<String> = self
            .schools
            .iter()
            .map(|school| school.id.clone())
            .collect();
        sorted_ids.order_by(Ord::cmp);

        let mut schools = Vec::with_capacity(self.schools.len());
        for stored in self.schools {
            let id = stored.id.clone();
            let school = stored
                .check_neighbours(&self.id, &sorted_ids)
                .and_then(|()| stored.into_school());
            schools.push(school.map_err(|damage| Damage::School { id, damage })?);
        }

        Ok(District {
            id: self.id,
            name: self.name,
            about: self.about,
            schools,
            travel_source: self.travel_source,
            choice: self.choice,
            base_map: self.base_map.read()?,
        })
    }

    fn check_limits(&self) -> Result<(), Damage> {
        if self.schools.len() > MAX_SCHOOLS {
            return Err(Damage::TooManySchools);
        }
        if self.schools.is_empty() || self.id.is_empty() {
            return Err(Damage::NoSchoolsOrNoId);
        }
        let mut choice_students = self.choice.into_iter().flatten();
        if choice_students.any(|count| f64::from(count) > MAX_PEOPLE) {
            return Err(Damage::TooManyChoiceStudents);
        }
        Ok(())
    }
}

impl StoredSchool {
    fn of(school: &School) -> StoredSchool {
        let mut neighbours: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for neighbour in &school.neighbours {
            let in_district = neighbours.entry(neighbour.district_id.clone()).or_default();
            in_district.push(neighbour.school_id.clone());
        }
        StoredSchool {
            id: school.id.clone(),
            name: school.name.clone(),
            capacity: school.capacity,
            point: school.point.map(Into::into),
            enrollment: school.enrollment.rows().collect(),
            neighbours,
            zone: school.zone.iter().flatten().map(store_polygon).collect(),
            zone_is_estimated: school.zone_is_estimated,
            homes: StoredHomes::of(&school.homes),
            groups: school.groups.iter().collect(),
            cost: school.cost,
        }
    }

    /// Neighbours in other districts are in other bundles, and cannot be checked.
    fn check_neighbours(
        &self,
        district_id: &str,
        sorted_ids: &[String],
    ) -> Result<(), SchoolDamage> {
        for id in self.neighbours.get(district_id).into_iter().flatten() {
            if sorted_ids.binary_search(id).is_err() {
                return Err(SchoolDamage::UnknownNeighbour(id.clone()));
            }
        }
        Ok(())
    }

    fn into_school(self) -> Result<School, SchoolDamage> {
        let mut school = School::new(self.id, self.name, self.capacity);

        let mut is_listed = [false; Grade::COUNT];
        for (grade, students) in self.enrollment {
            if is_listed[grade.index()] || students.iter().any(|&count| count > MAX_COUNT) {
                return Err(SchoolDamage::RepeatedOrOverfullGrade(grade));
            }
            is_listed[grade.index()] = true;
            school.enrollment.set_grade(grade, students);
        }

        if self.groups.len() > MAX_GROUPS {
            return Err(SchoolDamage::TooManyGroups);
        }
        for (name, count) in self.groups {
            if school.groups.get(name).is_some() || !count.fits(&school.enrollment) {
                return Err(SchoolDamage::RepeatedOrOverfullGroup(name));
            }
            school.groups.set(name, count);
        }
        if self.cost.is_some_and(|cost| cost > MAX_COST) {
            return Err(SchoolDamage::CostOutOfRange);
        }
        school.cost = self.cost;

        for (district_id, school_ids) in self.neighbours {
            for school_id in school_ids {
                school.neighbours.push(Neighbour {
                    district_id: district_id.clone(),
                    school_id,
                });
            }
        }

        school.point = steps::read_point(self.point).map_err(SchoolDamage::Point)?;
        school.zone = read_zone(&self.zone)?;
        school.zone_is_estimated = self.zone_is_estimated;
        school.homes = self.homes.into_homes()?;
        Ok(school)
    }
}

fn store_polygon(polygon: &Polygon) -> Vec<Steps> {
    let rings = std::iter::once(polygon.exterior()).chain(polygon.interiors());
    rings.map(store_ring).collect()
}

/// Without the repeat of its first point.
fn store_ring(ring: &LineString) -> Steps {
    let distinct = ring.0.len().saturating_sub(1);
    steps::store(ring.coords().take(distinct).copied())
}

fn read_zone(stored: &[Vec<Steps>]) -> Result<Option<MultiPolygon>, SchoolDamage> {
    if stored.is_empty() {
        return Ok(None);
    }
    let coordinates: usize = stored.iter().flatten().map(Vec::len).sum();
    if coordinates > 2 * MAX_VERTICES {
        return Err(SchoolDamage::TooManyVertices);
    }
    let polygons = stored.iter().map(|rings| read_polygon(rings));
    Ok(Some(polygons.collect::<Result<_, _>>()?))
}

fn read_polygon(rings: &[Steps]) -> Result<Polygon, SchoolDamage> {
    let [outer, holes @ ..] = rings else {
        return Err(SchoolDamage::PolygonWithoutRing);
    };
    let outer = read_ring(outer)?;
    let holes = holes.iter().map(|hole| read_ring(hole));
    Ok(Polygon::new(outer, holes.collect::<Result<_, _>>()?))
}

fn read_ring(stored: &[i32]) -> Result<LineString, SchoolDamage> {
    let points = steps::read(stored).map_err(SchoolDamage::RingPoint)?;
    if points.len() < 3 {
        return Err(SchoolDamage::ShortRing);
    }
    Ok(points.into())
}
