//! What stands in the way of the mergers that the rules forbid, and what would open them.
//!
//! Each answer comes from trying every split of a group, also those that do not fit, and measuring
//! by how much each one misses.

use super::{
    Merger, Problem, Settings,
    pack::Group,
    split::{Closures, Pool, Split},
};
use crate::district::SchoolIndex;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;

/// To measure every split takes about so many times longer than to find the best that fits.
const COST_OF_ALL_SPLITS: usize = 4;

/// A merger that would lower D and lacks only seats.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Blocked {
    pub merger: Merger,
    pub shortages: Vec<Shortage>,
}

/// The seats that one school lacks.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shortage {
    pub school: usize,
    /// Seats beyond those that the school may fill now.
    pub seats: u32,
    /// The least capacity that gives it those seats under the present `max-capacity`.
    pub capacity: u32,
}

impl Blocked {
    pub fn seats(&self) -> u32 {
        self.shortages.iter().map(|shortage| shortage.seats).sum()
    }
}

/// Settings under which some merger would lower D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Loosening {
    pub max_capacity: u32,
    pub min_enrollment: u32,
}

/// The least changes of the settings that would allow a first merger.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Openings {
    /// Pairs and triples of neighbours with a school on each side of the region's mix.
    pub promising_groups: usize,
    /// The least rise of `max-capacity` alone.
    pub by_capacity: Option<Loosening>,
    /// The least fall of `min-enrollment` alone.
    pub by_enrollment: Option<Loosening>,
    /// The least change of the two together.
    pub by_both: Option<Loosening>,
    /// Whether some merger lacks nothing but a higher limit on added minutes.
    pub by_minutes: bool,
    /// Whether some merger lacks nothing but a larger budget of switchers.
    #[serde(default)]
    pub by_budget: bool,
    /// Whether time ran out, so that some groups were not tried.
    #[serde(default)]
    pub is_cut_short: bool,
    /// Whether some split would help, were there no rules.
    #[serde(default)]
    pub has_helpful_split: bool,
    /// Whether one lacks nothing but more seats than any `max-capacity` gives.
    #[serde(default)]
    pub lacks_too_many_seats: bool,
    /// Whether some schools were passed over for want of a figure for the named group.
    #[serde(default)]
    pub lacks_figures: bool,
}

/// By how much a split misses its schools' limits, over all of them.
#[derive(Default)]
struct Shortfall {
    /// Seats beyond the ceilings.
    seats: u32,
    /// Students short of the floors.
    students: u32,
}

/// How far a split is from being a good one. The fields are compared in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    defies_list: bool,
    gains_nothing: bool,
    seats_and_students: u32,
    is_too_far: bool,
    is_over_budget: bool,
    gain: Reverse<i64>,
    switchers: u32,
}

/// What it would take to allow a split that lacks only seats. The fields are compared in their
/// order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    seats: u32,
    gain: Reverse<i64>,
    switchers: u32,
}

struct Ranked<K, V> {
    key: K,
    value: V,
}

/// Of the values that it is offered, the first with the least key.
struct Least<K, V>(Option<Ranked<K, V>>);

impl<K: Ord, V> Least<K, V> {
    fn new() -> Self {
        Least(None)
    }

    fn offer(&mut self, key: K, value: V) {
        if self.0.as_ref().is_none_or(|least| key < least.key) {
            self.0 = Some(Ranked { key, value });
        }
    }

    fn value(self) -> Option<V> {
        self.0.map(|least| least.value)
    }
}

impl Problem<'_> {
    /// The best split of two or three schools or, if none that lowers D fits, the one that misses
    /// by the fewest students. `None` if they have too few grades to split.
    pub(crate) fn closest_split(&self, schools: &[usize]) -> Option<Merger> {
        let schools: Vec<_> = schools.iter().copied().map(SchoolIndex::new).collect();
        let pool = Pool::new(self, &schools);
        let mut closest = Least::new();
        pool.each_split(Closures::under(self.settings), |split| {
            let shortfall = self.shortfall(&pool, split);
            let distance = Distance {
                defies_list: !pool.follows_list(split),
                gains_nothing: !self.is_worthwhile(split.gain),
                seats_and_students: shortfall.seats + shortfall.students,
                is_too_far: !pool.keeps_minutes(split),
                is_over_budget: self.is_over_budget(&pool, split),
                gain: Reverse(split.gain),
                switchers: pool.switchers(split),
            };
            closest.offer(distance, split);
        });
        closest.value().map(|split| pool.merger(split))
    }

    fn is_over_budget(&self, pool: &Pool, split: Split) -> bool {
        self.switcher_budget()
            .is_some_and(|budget| pool.switchers(split) > budget)
    }

    fn shortfall(&self, pool: &Pool, split: Split) -> Shortfall {
        let mut shortfall = Shortfall::default();
        for load in pool.loads(split) {
            let building = &self.buildings[load.school];
            shortfall.seats += load.most.saturating_sub(building.ceiling);
            shortfall.students += building.floor.saturating_sub(load.least);
        }
        shortfall
    }

    /// Of the mergers that only capacity blocks, the `most` that need the fewest seats.
    pub(crate) fn blocked_mergers(
        &self,
        most: usize,
        keep_going: &mut dyn FnMut() -> bool,
    ) -> Vec<Blocked> {
        let mut nearest: Vec<Ranked<Cost, (Group<SchoolIndex>, Split)>> = Vec::new();
        self.each_promising_group(COST_OF_ALL_SPLITS, keep_going, &mut |group| {
            // A group with a split that needs no seats is not blocked.
            if let Some(Ranked { key, value: split }) = self.cheapest_split(&Pool::new(self, group))
                && key.seats > 0
            {
                let place = nearest.partition_point(|other| other.key <= key);
                let value = (Group::of(group), split);
                nearest.insert(place, Ranked { key, value });
                nearest.truncate(most);
            }
        });

        let blocked = |(group, split): (Group<SchoolIndex>, Split)| {
            let pool = Pool::new(self, &group);
            Blocked {
                merger: pool.merger(split),
                shortages: self.shortages(&pool, split),
            }
        };
        nearest.into_iter().map(|one| blocked(one.value)).collect()
    }

    /// Of the splits that gain and keep every rule but capacity, the one that needs fewest seats.
    fn cheapest_split(&self, pool: &Pool) -> Option<Ranked<Cost, Split>> {
        let mut cheapest = Least::new();
        pool.each_split(Closures::under(self.settings), |split| {
            let is_wanted = self.is_worthwhile(split.gain) && pool.follows_list(split);
            if !is_wanted || self.is_over_budget(pool, split) {
                return;
            }
            let shortfall = self.shortfall(pool, split);
            if shortfall.students == 0 && pool.keeps_minutes(split) {
                let cost = Cost {
                    seats: shortfall.seats,
                    gain: Reverse(split.gain),
                    switchers: pool.switchers(split),
                };
                cheapest.offer(cost, split);
            }
        });
        cheapest.0
    }

    fn shortages(&self, pool: &Pool, split: Split) -> Vec<Shortage> {
        let percent = self.settings.max_capacity.max(1);
        let mut shortages = Vec::new();
        for load in pool.loads(split) {
            let ceiling = self.buildings[load.school].ceiling;
            if load.most > ceiling {
                shortages.push(Shortage {
                    school: load.school.index(),
                    seats: load.most - ceiling,
                    capacity: load.most.saturating_mul(100).div_ceil(percent),
                });
            }
        }
        shortages
    }

    /// What would allow a first merger, where the settings allow none.
    pub(crate) fn openings(&self, keep_going: &mut dyn FnMut() -> bool) -> Openings {
        // That limit is then the whole answer.
        if self.settings.max_mergers == Some(0) {
            return Openings::default();
        }

        let mut openings = Openings::default();
        let mut by_capacity = Least::new();
        let mut by_enrollment = Least::new();
        let mut by_both = Least::new();
        let is_whole = self.each_promising_group(COST_OF_ALL_SPLITS, keep_going, &mut |group| {
            openings.promising_groups += 1;
            let pool = Pool::new(self, group);
            pool.each_split(Closures::Allowed, |split| {
                if split.gain <= 0 {
                    return;
                }
                openings.has_helpful_split = true;
                let needed = self.loosening(&pool, split);
                let higher_ceiling = needed.max_capacity - self.settings.max_capacity;
                let lower_floor = self.settings.min_enrollment - needed.min_enrollment;
                let change = higher_ceiling.saturating_add(lower_floor);

                let is_too_far = !pool.keeps_minutes(split);
                let is_over_budget = self.is_over_budget(&pool, split);
                if is_too_far || is_over_budget {
                    openings.by_minutes |= change == 0 && !is_over_budget;
                    openings.by_budget |= change == 0 && !is_too_far;
                } else if needed.max_capacity > Settings::CAPACITY_LIMIT {
                    openings.lacks_too_many_seats |= lower_floor == 0;
                } else {
                    match (higher_ceiling, lower_floor) {
                        (0, 0) => {}
                        (_, 0) => by_capacity.offer(change, needed),
                        (0, _) => by_enrollment.offer(change, needed),
                        _ => by_both.offer(change, needed),
                    }
                }
            });
        });
        Openings {
            by_capacity: by_capacity.value(),
            by_enrollment: by_enrollment.value(),
            by_both: by_both.value(),
            is_cut_short: !is_whole,
            lacks_figures: !self.schools_without_figure().is_empty(),
            ..openings
        }
    }

    /// The settings nearest the present ones under which a split fits, be they allowed or not.
    fn loosening(&self, pool: &Pool, split: Split) -> Loosening {
        let mut needed = Loosening {
            max_capacity: self.settings.max_capacity,
            min_enrollment: self.settings.min_enrollment,
        };
        if pool.closures(split) > 0 {
            needed.min_enrollment = 0;
        }
        for load in pool.loads(split) {
            let building = &self.buildings[load.school];
            if load.most > building.ceiling {
                let percent = match building.capacity {
                    0 => u32::MAX,
                    capacity => load.most.saturating_mul(100).div_ceil(capacity),
                };
                needed.max_capacity = needed.max_capacity.max(percent);
            }
            if load.least < building.floor {
                let percent = load.least.saturating_mul(100) / building.today.total;
                needed.min_enrollment = needed.min_enrollment.min(percent);
            }
        }
        needed
    }
}
