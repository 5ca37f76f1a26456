//! The settings as typed values, with their defaults.

use crate::{
    measure::{Count, Groups, Objective},
    travel::TravelSettings,
};
use serde::{Deserialize, Serialize};

/// How the plan is searched for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// An exact search that proves the plan best.
    #[default]
    Exact,
    /// A local search, which proves nothing as a rule.
    Local,
}

/// How many families leave a merged school.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum OptOutRates {
    /// For each group, its charter and magnet students over its zoned ones, where the data has
    /// them.
    #[default]
    Data,
    /// These percents of group A and of group B.
    Percents([f64; 2]),
}

/// The limits on rezoning, and how hard its search tries.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RezoneSettings {
    /// The percent by which a block's drive may grow.
    pub max_travel_growth: u32,
    /// The percent by which a school may grow.
    pub max_school_growth: u32,
    /// Whether a zone must stay connected to its school.
    pub connected: bool,
    /// The percent of all students that may be rezoned.
    pub max_rezoned: u32,
    /// The rounds of the search. Each is twice as long as the one before.
    pub effort: u32,
}

impl Default for RezoneSettings {
    fn default() -> RezoneSettings {
        RezoneSettings {
            max_travel_growth: 50,
            max_school_growth: 15,
            connected: true,
            max_rezoned: 100,
            effort: 6,
        }
    }
}

/// The unit figures behind a plan's rough cost. The defaults are round assumptions, from no source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct UnitCosts {
    /// The most students in a class.
    pub class_size: u32,
    /// The dollars that a class costs in a year.
    pub class_cost: u32,
    /// The students that one bus carries in a morning, over all of its runs.
    pub bus_riders: u32,
    /// The dollars that a bus costs in a year.
    pub bus_cost: u32,
    /// The dollars that a building costs in a year, where the data does not say.
    pub building_cost: Option<u32>,
}

impl Default for UnitCosts {
    fn default() -> UnitCosts {
        UnitCosts {
            class_size: 25,
            class_cost: 100_000,
            bus_riders: 100,
            bus_cost: 80_000,
            building_cost: None,
        }
    }
}

/// The rules and the objective of a search.
///
/// ```
/// let mut settings = mergers::merge::Settings::default();
/// settings.set("max-capacity", "120")?;
/// assert_eq!(settings.max_capacity, 120);
/// assert!(settings.set("max-size", "4").is_err());
/// # Ok::<(), mergers::merge::SettingError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// The two groups whose separation is lowered.
    pub groups: Groups,
    /// The percent of today's enrollment that a merged school keeps. At 0 a school may close.
    pub min_enrollment: u32,
    /// The percent of its capacity that a merged school may fill.
    pub max_capacity: u32,
    /// The most schools in one merger: 2 or 3.
    pub max_size: u32,
    /// The most mergers in the plan.
    pub max_mergers: Option<u32>,
    /// Which students are counted.
    pub count: Count,
    /// How the plan is searched for.
    pub method: Method,
    /// The seed of [`Method::Local`], and of rezoning.
    pub seed: u64,
    /// The seconds after which the command and the page stop a search.
    pub time_limit: f64,
    /// The index that the search lowers.
    pub objective: Objective,
    /// Whether a triple may be a chain, in which two of the schools do not touch.
    pub chains: bool,
    /// Schools whose buildings lie within this distance may merge as if they touched. 0 is off.
    pub near_miles: f64,
    /// The most that a merger may add to its switchers' mean drive.
    pub max_added_minutes: Option<f64>,
    /// How trips are reckoned.
    pub travel: TravelSettings,
    /// How many families leave a merged school. It changes no plan.
    pub opt_out: OptOutRates,
    /// The rules of the strategy that mergers are compared with.
    pub rezoning: RezoneSettings,
    /// The percent of all students that may change schools.
    pub max_switchers: Option<f64>,
    /// How many schools must close. Every merger then closes one or two, whether or not that
    /// lowers the objective. 0 is the same as none.
    pub close: Option<u32>,
    /// The schools that someone proposes to close, each by its id or its name. The plan closes as
    /// many of them as it can, and no other.
    pub close_schools: Vec<String>,
    /// What classes, buses and buildings cost. They change no plan.
    pub costs: UnitCosts,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            groups: Groups::default(),
            min_enrollment: 80,
            max_capacity: 100,
            max_size: 3,
            max_mergers: None,
            count: Count::default(),
            method: Method::default(),
            seed: 0,
            time_limit: 30.0,
            objective: Objective::default(),
            chains: false,
            near_miles: 0.0,
            max_added_minutes: None,
            travel: TravelSettings::default(),
            opt_out: OptOutRates::default(),
            rezoning: RezoneSettings::default(),
            max_switchers: None,
            close: None,
            close_schools: Vec::new(),
            costs: UnitCosts::default(),
        }
    }
}

impl Settings {
    /// The greatest `max-capacity`.
    pub(crate) const CAPACITY_LIMIT: u32 = 1000;

    /// The most schools that `close` or `close-schools` can ask for.
    pub(crate) const MOST_CLOSURES: u32 = 1000;

    /// How many schools are to close, by number or by list, if any are.
    pub fn closures(&self) -> Option<u32> {
        if self.has_list() {
            return Some(self.close_schools.len() as u32);
        }
        self.close.filter(|&schools| schools > 0)
    }

    /// The same settings with a number of schools to close, in place of any list.
    pub(crate) fn closing_any(&self, schools: u32) -> Settings {
        Settings {
            close: Some(schools),
            close_schools: Vec::new(),
            ..self.clone()
        }
    }

    /// Whether the schools to close are named.
    pub fn has_list(&self) -> bool {
        !self.close_schools.is_empty()
    }
}
