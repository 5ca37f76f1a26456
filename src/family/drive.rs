//! The drive from a family's home to a building.
//!
//! The data's own times start at a zone's homes, which are mostly census blocks. A spot takes the
//! time of the nearest, if one is near enough; otherwise the formula estimates it. Without a spot,
//! the drive is the mean over the zone's homes, by their population.

use super::Placement;
use crate::{
    district::{Region, School, TravelSource, miles_between},
    travel::{Drives, TravelSettings},
};
use geo::Point;

/// A home that is further from the spot says little about its drive.
const NEAR_HOME_MILES: f64 = 0.5;

/// One way, by car.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drive {
    /// How long it takes.
    pub minutes: f64,
    /// The straight distance, where both ends are known.
    pub miles: Option<f64>,
    /// Where the minutes come from.
    pub basis: DriveBasis,
}

/// What a drive rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DriveBasis {
    /// The data's times, or the formula.
    pub source: TravelSource,
    /// Whether it ends at a point inside the zone, since the building's place is unknown.
    pub site_is_assumed: bool,
}

impl Drive {
    /// `None` where neither a time nor both ends are known.
    pub(super) fn to(
        school: usize,
        placement: &Placement,
        region: &Region,
        settings: TravelSettings,
    ) -> Option<Drive> {
        let school = region.school(school);
        let spot = placement.spot.map(|spot| spot.point());
        let own_zone = region.school(placement.schools[0]);

        let data_source = Drives::new(region, settings).source;
        let stored = match spot {
            _ if data_source == TravelSource::Estimate => None,
            Some(spot) => stored_near(spot, &placement.holding, school, region),
            None => stored_mean(own_zone, school),
        };
        let estimate = || {
            let site = school.site()?;
            let minutes_from = |home| settings.formula.minutes_between(home, site);
            match spot {
                Some(spot) => Some(minutes_from(spot)),
                None => zone_mean(own_zone, &|home| {
                    Some(minutes_from(own_zone.homes.points[home].point))
                }),
            }
        };

        let (minutes, source) = match stored {
            Some(minutes) => (minutes, data_source),
            None => (estimate()?, TravelSource::Estimate),
        };
        let ends = spot.zip(school.point);
        Some(Drive {
            minutes,
            miles: ends.map(|(home, building)| miles_between(home, building)),
            basis: DriveBasis {
                source,
                // Whoever made a table knew where the building is.
                site_is_assumed: school.point.is_none() && source != TravelSource::Table,
            },
        })
    }
}

/// The data's time from the nearest home that has one, among the zones that hold the spot.
fn stored_near(spot: Point, zones: &[usize], school: &School, region: &Region) -> Option<f64> {
    let mut least_miles = NEAR_HOME_MILES;
    let mut found = None;
    for &zone in zones {
        // Pooled homes keep a zone's mean, but stand for no one place.
        if region.district_of(zone).about.pooled_homes {
            continue;
        }
        let homes = &region.school(zone).homes;
        let times = homes.minutes.get(&school.id).into_iter().flatten();
        for (home, &minutes) in homes.points.iter().zip(times) {
            let miles = miles_between(spot, home.point);
            if minutes.is_some() && miles < least_miles {
                least_miles = miles;
                found = minutes;
            }
        }
    }
    found
}

fn stored_mean(zone: &School, school: &School) -> Option<f64> {
    let times = zone.homes.minutes.get(&school.id)?;
    zone_mean(zone, &|home| *times.get(home)?)
}

/// Over the homes whose time is known. They count alike where none has a population.
fn zone_mean(zone: &School, minutes_from: &dyn Fn(usize) -> Option<f64>) -> Option<f64> {
    let homes = &zone.homes.points;
    let has_people = homes.iter().any(|home| home.people() > 0.0);
    let mut weights = 0.0;
    let mut sum = 0.0;
    for (place, home) in homes.iter().enumerate() {
        if let Some(minutes) = minutes_from(place) {
            let weight = if has_people { home.people() } else { 1.0 };
            weights += weight;
            sum += weight * minutes;
        }
    }
    (weights > 0.0).then(|| sum / weights)
}
