//! What the services said of a district or a state, before it is imported.

use super::{Account, Source, Status, schools::SchoolRecord};
use crate::{
    bundle::{Envelope, FormatError, to_json},
    district::Race,
};
use geo::{BoundingRect, Coord, LineString, Rect};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::{collections::BTreeMap, mem};

const ENVELOPE: Envelope = Envelope {
    kind: "sources",
    version: 1,
};

/// A zone or an outline, as a GeoJSON feature.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Shape {
    pub district_id: String,
    pub feature: Value,
}

/// The box around some shapes, unless they have no points.
pub(super) fn bounds_of(shapes: &[Shape]) -> Option<Rect> {
    let mut points = Vec::new();
    for shape in shapes {
        collect_points(&shape.feature["geometry"]["coordinates"], &mut points);
    }
    LineString(points).bounding_rect()
}

/// GeoJSON nests its points in lists to a depth that depends on the kind of shape.
fn collect_points(nested: &Value, points: &mut Vec<Coord>) {
    if let (Some(x), Some(y)) = (nested[0].as_f64(), nested[1].as_f64()) {
        points.push(Coord { x, y });
    } else if let Some(list) = nested.as_array() {
        for inner in list {
            collect_points(inner, points);
        }
    }
}

/// A census block.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Block {
    pub id: String,
    /// Longitude and latitude.
    pub point: [f64; 2],
    pub population: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct BlockRaces {
    /// Else they are people of all ages.
    pub are_children: bool,
    /// By block id, in the order of `Race::ALL`.
    pub by_block: BTreeMap<String, [u32; Race::COUNT]>,
}

/// All that has come in.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Gathered {
    /// The autumn of the school year.
    pub year: u16,
    /// Whether the latest year was asked for.
    pub is_latest: bool,
    pub account: Account,
    /// Whether any of it came through the Urban Institute, which asks for credit.
    pub(super) uses_urban: bool,
    /// A later year whose schools are listed, but whose counts could not be had.
    pub(super) skipped_year: Option<u16>,
    /// The year that says which schools are magnets.
    pub(super) magnet_year: Option<u16>,
    /// The year of the schools' shares of English learners and of students with disabilities.
    #[serde(default)]
    pub(super) shares_year: Option<u16>,
    pub(super) schools: Vec<SchoolRecord>,
    pub(super) zones: Vec<Shape>,
    pub(super) outlines: Vec<Shape>,
    pub(super) blocks: Vec<Block>,
    pub(super) block_races: BlockRaces,
}

impl Gathered {
    pub fn district_id(&self) -> &str {
        self.schools
            .first()
            .map_or("", |school| &school.district_id)
    }

    pub fn district_name(&self) -> &str {
        self.schools
            .first()
            .map_or("", |school| &school.district_name)
    }

    pub fn has_school(&self, id_or_name: &str) -> bool {
        self.schools.iter().any(|school| {
            school.id.eq_ignore_ascii_case(id_or_name)
                || school.name.eq_ignore_ascii_case(id_or_name)
        })
    }

    pub(super) fn has_earlier_years(&self) -> bool {
        self.schools.iter().any(|school| !school.earlier.is_empty())
    }

    pub(super) fn neighbourhood_schools(&self) -> impl Iterator<Item = &SchoolRecord> {
        self.schools
            .iter()
            .filter(|school| school.is_neighbourhood_school())
    }

    /// Charter networks and high-school districts have none.
    pub fn has_neighbourhood_schools(&self) -> bool {
        self.neighbourhood_schools().next().is_some()
    }

    /// A state's districts, each on its own, in the order of their ids.
    pub fn into_districts(mut self) -> Vec<Gathered> {
        // What remains is common to all of them.
        let schools = mem::take(&mut self.schools);
        let zones = mem::take(&mut self.zones);
        let outlines = mem::take(&mut self.outlines);

        let mut districts: BTreeMap<String, Gathered> = BTreeMap::new();
        for school in schools {
            let entry = districts.entry(school.district_id.clone());
            entry.or_insert_with(|| self.clone()).schools.push(school);
        }
        for zone in zones {
            if let Some(district) = districts.get_mut(&zone.district_id) {
                district.zones.push(zone);
            }
        }
        for outline in outlines {
            if let Some(district) = districts.get_mut(&outline.district_id) {
                district.outlines.push(outline);
            }
        }

        // That the state's shapes came does not mean that each district has some.
        for district in districts.values_mut() {
            let account = &mut district.account;
            if district.zones.is_empty() && account.has(Source::Zones) {
                account.set(Source::Zones, Status::Absent);
            }
            if district.outlines.is_empty() && account.has(Source::Outline) {
                account.set(Source::Outline, Status::Absent);
            }
        }
        districts.into_values().collect()
    }

    /// The page keeps these bytes, so that a district can be improved without asking again.
    pub fn encode(&self) -> Vec<u8> {
        to_json(&ENVELOPE.seal(self)).into_bytes()
    }

    pub fn is_encoded_in(bytes: &[u8]) -> bool {
        ENVELOPE.is_named_in(bytes)
    }

    pub fn decode(bytes: &[u8]) -> Result<Gathered, FormatError> {
        ENVELOPE.open(bytes)
    }
}
