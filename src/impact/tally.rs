//! Sums of trips, from which a missing time is left out of both sum and count.

use super::change::Change;
use crate::travel::Trip;
use serde::{Deserialize, Serialize};

/// Some students' mean minutes, each where any are known.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trips {
    /// How many students there are.
    pub students: f64,
    /// Today.
    pub before: Option<f64>,
    /// After the plan.
    pub after: Option<f64>,
    /// The difference, among those for whom both are known.
    pub added: Option<f64>,
    /// The students for whom either time is missing.
    pub missing: f64,
}

/// A weighted mean, as its two sums.
#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, students: f64, value: Option<f64>) {
        if let Some(value) = value {
            self.sum += students * value;
            self.count += students;
        }
    }

    fn add_scaled(&mut self, other: &Mean, scale: f64) {
        self.sum += scale * other.sum;
        self.count += scale * other.count;
    }

    fn value(self) -> Option<f64> {
        (self.count > 0.0).then(|| self.sum / self.count)
    }
}

/// The sums behind [`Trips`], and behind the shares who walk.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    students: f64,
    missing: f64,
    minutes: Change<Mean>,
    added: Mean,
    /// The mean of 1 for each walker and 0 for each rider, which is the share who walk.
    walkers: Change<Mean>,
    /// Those who walk today, and would not.
    pub(super) lost_walks: f64,
}

impl Tally {
    /// Of one student who changes schools, and lives at each home with the given share.
    pub(super) fn of_switcher(shares: &[f64], before: &[Trip], after: &[Trip]) -> Tally {
        let mut tally = Tally::default();
        for ((&share, before), after) in shares.iter().zip(before).zip(after) {
            tally.add_drive(share, before.minutes, after.minutes);
            tally
                .walkers
                .before
                .add(share, before.is_walk.map(f64::from));
            tally.walkers.after.add(share, after.is_walk.map(f64::from));
            if before.is_walk == Some(true) && after.is_walk == Some(false) {
                tally.lost_walks += share;
            }
        }
        tally
    }

    /// The same for one who stays. Most do, and half of the sums serve for them.
    pub(super) fn of_stayer(shares: &[f64], trips: &[Trip]) -> Tally {
        let mut students = 0.0;
        let mut missing = 0.0;
        let mut minutes = Mean::default();
        let mut walkers = Mean::default();
        for (&share, trip) in shares.iter().zip(trips) {
            students += share;
            if trip.minutes.is_none() {
                missing += share;
            }
            minutes.add(share, trip.minutes);
            walkers.add(share, trip.is_walk.map(f64::from));
        }

        let unchanged = |mean| Change {
            before: mean,
            after: mean,
        };
        Tally {
            students,
            missing,
            minutes: unchanged(minutes),
            added: Mean {
                sum: 0.0,
                count: minutes.count,
            },
            walkers: unchanged(walkers),
            lost_walks: 0.0,
        }
    }

    /// Of one student from a zone that has no homes.
    pub(super) fn of_unknown_home() -> Tally {
        Tally {
            students: 1.0,
            missing: 1.0,
            ..Tally::default()
        }
    }

    pub(super) fn sum(tallies: &[Tally]) -> Tally {
        let mut sum = Tally::default();
        for tally in tallies {
            sum.add_scaled(tally, 1.0);
        }
        sum
    }

    // The page is built for size, and would otherwise make a call for each home.
    #[inline(always)]
    pub fn add_drive(&mut self, students: f64, before: Option<f64>, after: Option<f64>) {
        let added = before.zip(after).map(|(before, after)| after - before);
        self.students += students;
        if added.is_none() {
            self.missing += students;
        }
        self.minutes.before.add(students, before);
        self.minutes.after.add(students, after);
        self.added.add(students, added);
    }

    /// Adds another tally, `scale` times over.
    pub(super) fn add_scaled(&mut self, other: &Tally, scale: f64) {
        self.students += scale * other.students;
        self.missing += scale * other.missing;
        self.lost_walks += scale * other.lost_walks;
        self.minutes.before.add_scaled(&other.minutes.before, scale);
        self.minutes.after.add_scaled(&other.minutes.after, scale);
        self.added.add_scaled(&other.added, scale);
        self.walkers.before.add_scaled(&other.walkers.before, scale);
        self.walkers.after.add_scaled(&other.walkers.after, scale);
    }

    pub fn trips(self) -> Trips {
        Trips {
            students: self.students,
            before: self.minutes.before.value(),
            after: self.minutes.after.value(),
            added: self.added.value(),
            missing: self.missing,
        }
    }

    pub(super) fn walking(self) -> Change<Option<f64>> {
        Change {
            before: self.walkers.before.value(),
            after: self.walkers.after.value(),
        }
    }
}
