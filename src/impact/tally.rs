//! Sums of trips, from which a missing time is left out of both sum and count.

use super::{ADDED_MINUTES, Change, Trips};
use crate::{
    district::Region,
    merge::{Merger, Problem},
    travel::Drives,
};

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, students: f64, value: Option<f64>) {
        if let Some(value) = value {
            (self.sum, self.count) = (self.sum + students * value, self.count + students);
        }
    }

    fn value(self) -> Option<f64> {
        (self.count > 0.0).then(|| self.sum / self.count)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    students: f64,
    missing: f64,
    /// Minutes before, after and added; and walkers before and after.
    means: [Mean; 5],
}

impl Tally {
    pub fn add_drive(&mut self, students: f64, before: Option<f64>, after: Option<f64>) {
        let added = before.zip(after).map(|(before, after)| after - before);
        self.students += students;
        self.missing += if added.is_none() { students } else { 0.0 };
        self.means.iter_mut().zip([before, after, added]).for_each(|(mean, value)| mean.add(students, value));
    }

    pub fn trips(self) -> Trips {
        let [before, after, added, ..] = self.means.map(Mean::value);
        Trips { students: self.students, before, after, added, missing: self.missing }
    }

    pub(super) fn walking(self) -> Change<Option<f64>> {
        Change { before: self.means[3].value(), after: self.means[4].value() }
    }

    pub(super) fn sum(races: [Tally; 8]) -> Tally {
        let mut sum = Tally::default();
        races.into_iter().for_each(|race| sum += race);
        sum
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        (self.students, self.missing) = (self.students + other.students, self.missing + other.missing);
        for (mean, other) in self.means.iter_mut().zip(other.means) {
            *mean = Mean { sum: mean.sum + other.sum, count: mean.count + other.count };
        }
    }
}

/// The schools that a zone's students attend, each with their number by race.
pub(super) fn flows(problem: &Problem, zone: usize, merger: Option<&Merger>) -> Vec<(usize, [f64; 8])> {
    let mut flows: Vec<(usize, [f64; 8])> = Vec::new();
    for (grade, students) in problem.region.school(zone).enrollment.rows() {
        let host =
            merger.and_then(|merger| Some(merger.schools[merger.host_of(grade)?].school)).unwrap_or(zone);
        let weights = problem.settings.count.weights(students);
        match flows.last_mut() {
            Some((last, sum)) if *last == host => {
                sum.iter_mut().zip(weights).for_each(|(sum, more)| *sum += more)
            }
            _ => flows.push((host, weights)),
        }
    }
    flows
}

/// The trips of some of a zone's students to one school, by race.
pub(super) fn tally(
    region: &Region,
    drives: &Drives,
    (zone, host): (usize, usize),
    students: [f64; 8],
    mut histogram: Option<&mut [f64]>,
) -> [Tally; 8] {
    let (mut races, homes) = ([Tally::default(); 8], &region.school(zone).homes);
    if homes.points.is_empty() {
        races.iter_mut().zip(students).for_each(|(tally, students)| tally.add_drive(students, None, None));
    }
    let reckon = |school: usize| (drives.minutes(zone, school), drives.walkable(zone, school));
    let (today, moved) = (reckon(zone), (host != zone).then(|| reckon(host)));
    let after = moved.as_ref().unwrap_or(&today);
    for (home, shares) in homes.shares().enumerate() {
        let bin = today.0[home].zip(after.0[home]).map(|(before, after)| {
            // Times from a table are decimals, whose difference can fall a hair short of a whole minute.
            ((after - before + 1e-9).floor() as i32).clamp(ADDED_MINUTES.start, ADDED_MINUTES.end - 1)
                - ADDED_MINUTES.start
        });
        for race in (0..8).filter(|&race| students[race] > 0.0) {
            let (tally, students) = (&mut races[race], students[race] * shares[race]);
            tally.add_drive(students, today.0[home], after.0[home]);
            tally.means[3].add(students, today.1[home].map(f64::from));
            tally.means[4].add(students, after.1[home].map(f64::from));
            if let Some((histogram, bin)) = histogram.as_mut().zip(bin) {
                histogram[bin as usize] += students;
            }
        }
    }
    races
}
