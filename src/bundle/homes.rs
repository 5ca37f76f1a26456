//! A zone's homes and drive times, as a bundle stores them.

use super::{
    SchoolDamage,
    steps::{self, Steps},
};
use crate::district::{Home, Homes, MAX_MINUTES, MAX_PEOPLE, Race};
use geo::Point;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const UNITS_PER_MINUTE: f64 = 100.0;

/// Every list but `points` is empty, or has an entry for each point.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StoredHomes {
    points: Steps,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    blocks: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    population: Vec<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    children: Vec<[f64; Race::COUNT]>,
    /// By school id: hundredths of a minute, each as the step from the known time before.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    minutes: BTreeMap<String, Vec<Option<i32>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    assumed_site: Option<[f64; 2]>,
}

impl StoredHomes {
    pub fn of(homes: &Homes) -> StoredHomes {
        let points = &homes.points;
        let mut stored = StoredHomes {
            points: steps::store(points.iter().map(|home| home.point.0)),
            assumed_site: homes.assumed_site.map(Into::into),
            ..StoredHomes::default()
        };
        if homes.are_blocks() {
            stored.blocks = points.iter().map(|home| home.block_id.clone()).collect();
            stored.population = points.iter().map(|home| home.population).collect();
            if homes.tell_race() {
                stored.children = points.iter().map(|home| home.children).collect();
            }
        }
        for (school, times) in &homes.minutes {
            stored.minutes.insert(school.clone(), store_minutes(times));
        }
        stored
    }

    pub fn into_homes(self) -> Result<Homes, SchoolDamage> {
        let points = steps::read(&self.points).map_err(SchoolDamage::Point)?;
        self.check_lengths(points.len())?;
        self.check_people()?;

        let mut block_ids = self.blocks.into_iter();
        let mut homes = Vec::with_capacity(points.len());
        for (place, point) in points.into_iter().enumerate() {
            homes.push(Home {
                block_id: block_ids.next().unwrap_or_default(),
                point: Point(point),
                population: self.population.get(place).copied().unwrap_or_default(),
                children: self.children.get(place).copied().unwrap_or_default(),
            });
        }

        let mut minutes = BTreeMap::new();
        for (school, steps) in self.minutes {
            minutes.insert(school, read_minutes(&steps)?);
        }
        Ok(Homes {
            points: homes,
            minutes,
            assumed_site: steps::read_point(self.assumed_site).map_err(SchoolDamage::Point)?,
        })
    }

    fn check_lengths(&self, points: usize) -> Result<(), SchoolDamage> {
        let is_empty_or_whole = |length: usize| length == 0 || length == points;
        let are_even = is_empty_or_whole(self.blocks.len())
            && is_empty_or_whole(self.population.len())
            && is_empty_or_whole(self.children.len())
            && self.minutes.values().all(|times| times.len() == points);
        if !are_even {
            return Err(SchoolDamage::UnevenHomeLists);
        }
        Ok(())
    }

    fn check_people(&self) -> Result<(), SchoolDamage> {
        let mut counts = self.population.iter().chain(self.children.iter().flatten());
        if !counts.all(|people| (0.0..=MAX_PEOPLE).contains(people)) {
            return Err(SchoolDamage::PeopleOutOfRange);
        }
        Ok(())
    }
}

fn store_minutes(times: &[Option<f64>]) -> Vec<Option<i32>> {
    let mut steps = Vec::with_capacity(times.len());
    let mut last = 0;
    for time in times {
        let Some(minutes) = time else {
            steps.push(None);
            continue;
        };
        let units = (minutes * UNITS_PER_MINUTE).round() as i32;
        steps.push(Some(units.saturating_sub(last)));
        last = units;
    }
    steps
}

fn read_minutes(steps: &[Option<i32>]) -> Result<Vec<Option<f64>>, SchoolDamage> {
    let mut times = Vec::with_capacity(steps.len());
    let mut units = 0.0;
    for &step in steps {
        let Some(step) = step else {
            times.push(None);
            continue;
        };
        units += f64::from(step);
        let minutes = units / UNITS_PER_MINUTE;
        if !(0.0..=MAX_MINUTES).contains(&minutes) {
            return Err(SchoolDamage::MinutesOutOfRange);
        }
        times.push(Some(minutes));
    }
    Ok(times)
}
