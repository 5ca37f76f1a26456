//! Which schools are a family's today.
//!
//! A spot has the schools whose zones hold it. There may be several: a K-2 and a 3-5 school, or
//! schools that share a zone for the same grades, of which the nearest is assumed. A school that
//! the family picks comes before them all.

use super::{Household, Spot};
use crate::{
    district::{Grade, METRES_PER_MILE, Projection, Region, School, Span, miles_between},
    order::Order,
};
use geo::{Distance, Euclidean, Intersects, Line, MultiPolygon, Point};

/// Bundles move a border by up to 60 m, and a lot has some depth too.
const BORDER_METRES: f64 = 100.0;
const MOST_NEAR_ZONES: usize = 3;
/// A spot outside a picked school's zone, and further than this from it, is of another district.
const FURTHEST_MILES: f64 = 30.0;
/// A zone that holds this share of another's homes is taken to serve them all.
const NEARLY_ALL: f64 = 0.9;

/// A family's schools, by their numbers in the region.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// At least one. A grade goes to the first of them that teaches it.
    pub schools: Vec<usize>,
    /// Why the first is the family's.
    pub grounds: Grounds,
    /// Where drives start; `None` for the whole zone of the first school.
    pub spot: Option<Spot>,
    /// The schools whose zones hold the spot, nearest first.
    pub holding: Vec<usize>,
    /// The schools whose zones are so close that the home may lie in them, nearest first.
    pub near: Vec<usize>,
}

/// Why a school is taken for the family's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grounds {
    /// Its zone holds the spot, and no other that does has any of its grades.
    Zone,
    /// It is the nearest of several whose zones hold the spot, and whose grades overlap.
    NearestOfShared,
    /// The family picked it.
    Picked,
}

/// Why a family has no school in a region.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Unplaced {
    /// It has given neither a spot nor a school.
    NotGiven,
    /// It has given only a school, which is not in the region.
    SchoolElsewhere,
    /// It has given a spot, and the region has no zones.
    NoZones,
    /// No zone holds its spot.
    OutsideZones {
        /// The school whose zone is nearest.
        nearest: usize,
        /// The straight distance to that zone.
        miles: f64,
    },
}

impl Placement {
    /// Finds a household's schools.
    pub fn of(household: &Household, region: &Region) -> Result<Placement, Unplaced> {
        let picked = household.school.as_ref();
        match (picked.map(|school| school.find(region)), household.spot) {
            (Some(Some(school)), spot) => Ok(Placement::at_school(region, school, spot)),
            (_, Some(spot)) => Placement::at_spot(region, spot),
            (Some(None), None) => Err(Unplaced::SchoolElsewhere),
            (None, None) => Err(Unplaced::NotGiven),
        }
    }

    fn at_spot(region: &Region, spot: Spot) -> Result<Placement, Unplaced> {
        let holding = nearest_holding(region, spot.point());
        let mut others = zones_by_distance(region, spot.point());
        others.retain(|zone| !holding.contains(&zone.school));
        if holding.is_empty() {
            return Err(match others.first() {
                Some(zone) => Unplaced::OutsideZones {
                    nearest: zone.school,
                    miles: zone.metres / METRES_PER_MILE,
                },
                None => Unplaced::NoZones,
            });
        }

        others.retain(|zone| zone.metres <= BORDER_METRES + spot.within_metres());
        others.truncate(MOST_NEAR_ZONES);
        let grounds = if share_a_grade(region, &holding) {
            Grounds::NearestOfShared
        } else {
            Grounds::Zone
        };
        Ok(Placement {
            schools: holding.clone(),
            grounds,
            spot: Some(spot),
            holding,
            near: others.iter().map(|zone| zone.school).collect(),
        })
    }

    fn at_school(region: &Region, picked: usize, spot: Option<Spot>) -> Placement {
        let spot = spot.filter(|&spot| could_attend(region.school(picked), spot.point()));
        let holding = spot.map_or(Vec::new(), |spot| nearest_holding(region, spot.point()));
        let mut schools = if holding.contains(&picked) {
            holding.clone()
        } else {
            zones_covering(region, picked)
        };
        schools.retain(|&school| school != picked);
        schools.insert(0, picked);
        Placement {
            schools,
            grounds: Grounds::Picked,
            spot,
            holding,
            near: Vec::new(),
        }
    }

    /// The family's school for a grade today, if one of them has that grade.
    pub fn school_for(&self, region: &Region, grade: Grade) -> Option<usize> {
        let mut schools = self.schools.iter().copied();
        let has_students = |&school: &usize| region.school(school).enrollment.teaches(grade);
        // A very small school may have no one in a grade this year.
        let spans_it = |&school: &usize| {
            grades_from_kindergarten(region.school(school)).is_some_and(|span| span.contains(grade))
        };
        let teaching = schools.clone().find(has_students);
        teaching.or_else(|| schools.find(spans_it))
    }
}

/// The schools whose zones hold a point, rising.
pub(crate) fn zones_holding(region: &Region, point: Point) -> Vec<usize> {
    let schools = 0..region.school_count();
    schools
        .filter(|&school| holds(region.school(school), point))
        .collect()
}

fn holds(school: &School, point: Point) -> bool {
    let mut polygons = school.zone.iter().flatten();
    polygons.any(|polygon| polygon.intersects(&point.0))
}

fn nearest_holding(region: &Region, point: Point) -> Vec<usize> {
    let miles = |school: usize| {
        let site = region.school(school).site();
        site.map_or(f64::INFINITY, |site| miles_between(point, site))
    };
    let mut holding = zones_holding(region, point);
    holding.order_by(|&one, &other| miles(one).total_cmp(&miles(other)));
    holding
}

fn could_attend(school: &School, home: Point) -> bool {
    let is_in_reach = |site| miles_between(home, site) <= FURTHEST_MILES;
    holds(school, home) || school.site().is_some_and(is_in_reach)
}

/// The schools whose zones hold nearly all of this one's, as a 3-5 school's holds a K-2 school's.
fn zones_covering(region: &Region, school: usize) -> Vec<usize> {
    let homes = &region.school(school).homes.points;
    let most_outside = (1.0 - NEARLY_ALL) * homes.len() as f64;
    let covers = |&other: &usize| {
        let other = region.school(other);
        let mut outside = homes.iter().filter(|home| !holds(other, home.point));
        // Most zones hold none, which this finds out after a few homes.
        !homes.is_empty() && outside.nth(most_outside as usize).is_none()
    };
    (0..region.school_count()).filter(covers).collect()
}

/// Leaves out pre-kindergarten, which a school for grades 3 to 5 may also house.
fn grades_from_kindergarten(school: &School) -> Option<Span> {
    let grades = school.enrollment.rows().map(|(grade, _)| grade);
    Span::over(grades.filter(|&grade| grade >= Grade::KINDERGARTEN))
}

fn share_a_grade(region: &Region, schools: &[usize]) -> bool {
    let mut grades = Grade::all().filter(|&grade| grade >= Grade::KINDERGARTEN);
    grades.any(|grade| {
        let teaches = |&&school: &&usize| region.school(school).enrollment.teaches(grade);
        schools.iter().filter(teaches).count() > 1
    })
}

struct ZoneDistance {
    school: usize,
    metres: f64,
}

/// Every zone by the distance to its border, nearest first.
fn zones_by_distance(region: &Region, point: Point) -> Vec<ZoneDistance> {
    let flat = Projection::around(point.0);
    let mut zones = Vec::new();
    for (school, School { zone, .. }) in region.schools().enumerate() {
        if let Some(metres) = zone.as_ref().and_then(|zone| metres_to_border(flat, zone)) {
            zones.push(ZoneDistance { school, metres });
        }
    }
    zones.order_by(|one, other| one.metres.total_cmp(&other.metres));
    zones
}

/// From the projection's origin; `None` for an empty zone.
fn metres_to_border(flat: Projection, zone: &MultiPolygon) -> Option<f64> {
    let origin = Point::new(0.0, 0.0);
    zone.iter()
        .flat_map(|polygon| [polygon.exterior()].into_iter().chain(polygon.interiors()))
        .flat_map(|ring| ring.lines())
        .map(|edge| Line::new(flat.metres(edge.start), flat.metres(edge.end)))
        .map(|edge| Euclidean.distance(&origin, &edge))
        .min_by(f64::total_cmp)
}
