//! Checksums that tell a link whether its data has changed. What each covers must never change.

use super::{Grade, GroupName, Region, School, UNITS_PER_DEGREE};
use crc32fast::Hasher;

/// What a missing drive time adds to the sum; no known one is negative.
const MISSING_MINUTES: f64 = -1.0;

impl Region {
    /// A checksum of ids, capacities, students and neighbours.
    pub fn fingerprint(&self) -> String {
        let sum = self
            .checksums
            .schools
            .get_or_init(|| schools_checksum(self));
        format!("{sum:08x}")
    }

    /// [`Region::fingerprint`], carried on over a named group's figures if a plan rests on one.
    pub(crate) fn fingerprint_with(&self, group: Option<GroupName>) -> String {
        let Some(group) = group else {
            return self.fingerprint();
        };
        let mut sum = Hasher::new();
        sum.update(self.fingerprint().as_bytes());
        for school in self.schools() {
            let count = school.groups.get(group);
            sum.update(&[count.is_some().into()]);
            for students in count
                .iter()
                .flat_map(|count| count.by_grade(&school.enrollment))
            {
                sum.update(&students.to_le_bytes());
            }
        }
        format!("{:08x}", sum.finalize())
    }

    /// A checksum of what travel, opt-out and rezoning rest on: buildings' places, homes, drive
    /// times and charter students, each as precisely as a bundle keeps it.
    pub fn homes_fingerprint(&self) -> String {
        let sum = self.checksums.homes.get_or_init(|| homes_checksum(self));
        format!("{sum:08x}")
    }
}

fn schools_checksum(region: &Region) -> u32 {
    let mut sum = Hasher::new();
    for (index, school) in region.schools().enumerate() {
        sum.update(school.id.as_bytes());
        sum.update(&school.capacity.to_le_bytes());
        for students in Grade::all().flat_map(|grade| school.enrollment.grade(grade)) {
            sum.update(&students.to_le_bytes());
        }
        for &neighbour in region.neighbours(index) {
            sum.update(&(neighbour as u32).to_le_bytes());
        }
    }
    sum.finalize()
}

fn homes_checksum(region: &Region) -> u32 {
    let mut sum = Hasher::new();
    for school in region.schools() {
        add_homes(&mut sum, school);
    }
    for district in region.districts() {
        for students in district.choice.into_iter().flatten() {
            add_rounded(&mut sum, students.into());
        }
    }
    sum.finalize()
}

fn add_homes(sum: &mut Hasher, school: &School) {
    let homes = &school.homes.points;
    for point in homes.iter().map(|home| home.point).chain(school.site()) {
        add_rounded(sum, point.x() * UNITS_PER_DEGREE);
        add_rounded(sum, point.y() * UNITS_PER_DEGREE);
    }
    for home in homes.iter().filter(|home| home.people() > 0.0) {
        for children in home.children {
            add_rounded(sum, children);
        }
        add_rounded(sum, home.population);
    }
    for minutes in school.homes.minutes.values().flatten() {
        add_rounded(sum, minutes.map_or(MISSING_MINUTES, |known| known * 100.0));
    }
}

fn add_rounded(sum: &mut Hasher, number: f64) {
    sum.update(&(number.round() as i64).to_le_bytes());
}
