//! Drives and walks to school, today and after a plan.
//!
//! No one's address is known. A school's students of each race are spread over its zone's homes,
//! alike in every grade, so their mean drive is a mean over the homes. That mean is taken once for
//! each school that the zone sends students to, and then counted for as many as go there.

use super::{
    change::Change,
    homes_used::HomesUsed,
    tally::{Tally, Trips},
};
use crate::{
    district::{Race, SchoolIndex, Spread, TravelSource},
    measure::by_race,
    merge::{Merger, Problem},
    travel::{Drives, Trip},
};
use index_vec::{IndexVec, index_vec};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The minutes that [`Travel::added_histogram`] covers, a bin to each. The end bins take the rest.
pub const ADDED_MINUTES: Range<i32> = -10..30;

/// Times from a table are decimals, whose difference can fall this short of a whole minute.
const SLACK_MINUTES: f64 = 1e-9;

index_vec::define_index_type! {
    /// A merger's place in the plan.
    struct MergerIndex = usize;
}

/// One-way trips to school.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Travel {
    /// Where the minutes come from.
    pub source: TravelSource,
    /// Where the homes and buildings come from.
    pub homes: HomesUsed,
    /// The students who change schools.
    pub switchers: Trips,
    /// All students.
    pub all: Trips,
    /// The same for each race, in the order of [`Race::ALL`].
    pub by_race: Vec<RaceTravel>,
    /// The switchers of each merger, in the plan's order.
    pub mergers: Vec<Trips>,
    /// Switchers by the minutes added to their drive; see [`ADDED_MINUTES`].
    pub added_histogram: Vec<f64>,
    /// Who lives within a walk of their school.
    pub walking: Walking,
    /// For each merger, the students who live within a walk of today's school and not of their new
    /// one.
    #[serde(default)]
    pub lost_walks: Vec<f64>,
}

/// One race's trips.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RaceTravel {
    /// Its column in `enrollment.csv`.
    pub race: String,
    /// Its switchers.
    pub switchers: Trips,
    /// All of its students.
    pub all: Trips,
}

/// The shares of students within `walk-miles` of their school, by the estimate's distances.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Walking {
    /// Of all students.
    pub all: Change<Option<f64>>,
    /// Of the switchers.
    pub switchers: Change<Option<f64>>,
}

impl Travel {
    pub(super) fn of(problem: &Problem, plan: &[Merger]) -> Option<Travel> {
        let region = problem.region;
        let homes = HomesUsed::of(region);
        if homes.unknown == region.school_count() {
            return None;
        }

        let mut merger_of: IndexVec<SchoolIndex, _> = index_vec![None; region.school_count()];
        for (place, merger) in plan.iter().enumerate() {
            for &school in merger.members() {
                merger_of[school] = Some(MergerIndex::new(place));
            }
        }

        let drives = Drives::new(region, problem.settings.travel);
        let mut totals = Totals::new(plan);
        for (zone, &merger) in merger_of.iter_enumerated() {
            totals.add_zone(problem, &drives, zone, merger);
        }

        let of_race = |race: Race| RaceTravel {
            race: race.column().into(),
            switchers: totals.switchers[race as usize].trips(),
            all: totals.all[race as usize].trips(),
        };
        let switchers = Tally::sum(&totals.switchers);
        let all = Tally::sum(&totals.all);
        Some(Travel {
            source: drives.source,
            homes,
            switchers: switchers.trips(),
            all: all.trips(),
            by_race: Race::ALL.map(of_race).into(),
            lost_walks: totals
                .mergers
                .iter()
                .map(|tally| tally.lost_walks)
                .collect(),
            mergers: totals.mergers.into_iter().map(Tally::trips).collect(),
            added_histogram: totals.added_histogram,
            walking: Walking {
                all: all.walking(),
                switchers: switchers.walking(),
            },
        })
    }
}

/// The sums over the zones so far.
struct Totals<'a> {
    plan: &'a [Merger],
    all: [Tally; Race::COUNT],
    switchers: [Tally; Race::COUNT],
    /// Each merger's switchers.
    mergers: IndexVec<MergerIndex, Tally>,
    added_histogram: Vec<f64>,
}

impl<'a> Totals<'a> {
    fn new(plan: &'a [Merger]) -> Totals<'a> {
        Totals {
            plan,
            all: [Tally::default(); Race::COUNT],
            switchers: [Tally::default(); Race::COUNT],
            mergers: index_vec![Tally::default(); plan.len()],
            added_histogram: vec![0.0; ADDED_MINUTES.len()],
        }
    }

    fn add_zone(
        &mut self,
        problem: &Problem,
        drives: &Drives,
        zone: SchoolIndex,
        merger: Option<MergerIndex>,
    ) {
        let spreads = problem.region.school(zone.index()).homes.spreads();
        let before = drives.trips_to(zone, zone).raw;

        for flow in flows(problem, zone, merger.map(|place| &self.plan[place.index()])) {
            let switches = flow.host != zone;
            let after = switches.then(|| drives.trips_to(zone, flow.host).raw);

            // Races that are spread alike share the tally of one student.
            for Spread { races, shares } in &spreads {
                let one = if shares.is_empty() {
                    Tally::of_unknown_home()
                } else if let Some(after) = &after {
                    let students = races.iter().map(|&race| flow.students[race]).sum();
                    self.add_to_histogram(students, shares, &before, after);
                    Tally::of_switcher(shares, &before, after)
                } else {
                    Tally::of_stayer(shares, &before)
                };

                for &race in races {
                    let students = flow.students[race];
                    self.all[race].add_scaled(&one, students);
                    if switches && let Some(merger) = merger {
                        self.switchers[race].add_scaled(&one, students);
                        self.mergers[merger].add_scaled(&one, students);
                    }
                }
            }
        }
    }

    fn add_to_histogram(&mut self, students: f64, shares: &[f64], before: &[Trip], after: &[Trip]) {
        for ((share, before), after) in shares.iter().zip(before).zip(after) {
            if let (Some(before), Some(after)) = (before.minutes, after.minutes) {
                self.added_histogram[bin(after - before)] += students * share;
            }
        }
    }
}

fn bin(added_minutes: f64) -> usize {
    let whole = (added_minutes + SLACK_MINUTES).floor() as i32;
    let covered = whole.clamp(ADDED_MINUTES.start, ADDED_MINUTES.end - 1);
    (covered - ADDED_MINUTES.start) as usize
}

/// The students of a zone who attend one school, in a run of grades.
struct Flow {
    host: SchoolIndex,
    students: [f64; Race::COUNT],
}

/// Where a zone's students go, from the lowest grade up.
fn flows(problem: &Problem, zone: SchoolIndex, merger: Option<&Merger>) -> Vec<Flow> {
    let mut flows: Vec<Flow> = Vec::new();
    for (grade, students) in problem.region.school(zone.index()).enrollment.rows() {
        let host = match merger {
            Some(merger) => SchoolIndex::new(merger.school_for(grade, zone.index())),
            None => zone,
        };
        let students = problem.settings.count.weights(students);
        match flows.last_mut() {
            Some(last) if last.host == host => {
                last.students = by_race(|race| last.students[race] + students[race]);
            }
            _ => flows.push(Flow { host, students }),
        }
    }
    flows
}
