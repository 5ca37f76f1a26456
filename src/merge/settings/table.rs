//! Every setting's name and written form. Flags, links and controls all go through this.

use super::{
    forms::{
        AnyWholeNumber, Dollars, Expected, Form, OrNone, Rates, Schools, Switch, TwoGroups,
        is_switch,
    },
    values::{Method, Settings},
};
use crate::measure::{Count, Objective};

/// One setting, read and written as text.
pub(crate) struct Setting {
    /// Which it is. Its help goes by this.
    pub key: SettingKey,
    /// Its name in a flag or a link.
    pub name: &'static str,
    /// Whether it takes only `yes` or `no`.
    pub is_switch: bool,
    pub get: fn(&Settings) -> String,
    pub set: fn(&mut Settings, &str) -> Result<(), Expected>,
}

/// Makes [`SettingKey`] and [`SETTINGS`] from lines of `Key: "name", field, form;`.
macro_rules! settings {
    ($($key:ident: $name:literal, $($field:ident).+, $form:expr;)+) => {
        /// A variant for each setting, so that a `match` cannot forget one.
        #[derive(Clone, Copy)]
        pub(crate) enum SettingKey {
            $($key),+
        }

        /// Every setting, in the order of links and of the command's help.
        pub(crate) const SETTINGS: &[Setting] = &[$(
            Setting {
                key: SettingKey::$key,
                name: $name,
                is_switch: is_switch(&$form),
                get: |settings| $form.write(Clone::clone(&settings.$($field).+)),
                set: |settings, text| {
                    settings.$($field).+ = $form.read(text)?;
                    Ok(())
                },
            }
        ),+];
    };
}

settings! {
    Groups: "groups", groups, TwoGroups;
    MinEnrollment: "min-enrollment", min_enrollment, 0..=100;
    MaxCapacity: "max-capacity", max_capacity, 0..=Settings::CAPACITY_LIMIT;
    MaxSize: "max-size", max_size, 2..=3;
    MaxMergers: "max-mergers", max_mergers, OrNone(0..=1_000_000);
    Count: "count", count, COUNTS;
    Method: "method", method, METHODS;
    Seed: "seed", seed, AnyWholeNumber;
    TimeLimit: "time-limit", time_limit, 0.0..=86_400.0;
    Objective: "objective", objective, OBJECTIVES;
    Chains: "chains", chains, Switch;
    NearMiles: "near-miles", near_miles, 0.0..=5.0;
    MaxAddedMinutes: "max-added-minutes", max_added_minutes, OrNone(0.0..=120.0);
    Travel: "travel", travel.always_estimate, SOURCES;
    StartMinutes: "start-minutes", travel.formula.start_minutes, 0.0..=30.0;
    Detour: "detour", travel.formula.detour, 1.0..=3.0;
    SpeedMph: "speed-mph", travel.formula.speed_mph, 1.0..=80.0;
    StreetMiles: "street-miles", travel.formula.street_miles, 0.0..=1000.0;
    WalkMiles: "walk-miles", travel.walk_miles, 0.0..=5.0;
    OptOut: "opt-out", opt_out, Rates;
    MaxTravelGrowth: "max-travel-growth", rezoning.max_travel_growth, 0..=1000;
    MaxSchoolGrowth: "max-school-growth", rezoning.max_school_growth, 0..=1000;
    Connected: "connected", rezoning.connected, Switch;
    MaxRezoned: "max-rezoned", rezoning.max_rezoned, 0..=100;
    Effort: "effort", rezoning.effort, 1..=12;
    MaxSwitchers: "max-switchers", max_switchers, OrNone(0.0..=100.0);
    Close: "close", close, OrNone(0..=Settings::MOST_CLOSURES);
    CloseSchools: "close-schools", close_schools, Schools;
    ClassSize: "class-size", costs.class_size, 1..=100;
    ClassCost: "class-cost", costs.class_cost, Dollars;
    BusRiders: "bus-riders", costs.bus_riders, 1..=1000;
    BusCost: "bus-cost", costs.bus_cost, Dollars;
    BuildingCost: "building-cost", costs.building_cost, OrNone(Dollars);
}

const COUNTS: [(&str, Count); 2] = [("all", Count::All), ("study", Count::Study)];
const METHODS: [(&str, Method); 2] = [("exact", Method::Exact), ("local", Method::Local)];
const OBJECTIVES: [(&str, Objective); 4] = [
    ("dissimilarity", Objective::Dissimilarity),
    ("variance-ratio", Objective::VarianceRatio),
    ("theil", Objective::Theil),
    ("utilization", Objective::Utilization),
];
/// Whether drive times are always estimated.
const SOURCES: [(&str, bool); 2] = [("auto", false), ("estimate", true)];

/// A setting that does not exist, or a value that it cannot take.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// No setting has this name.
    Unknown(String),
    /// The value does not suit the setting.
    Value {
        /// The setting.
        name: String,
        /// What it takes.
        expected: String,
        /// What it was given.
        value: String,
    },
}

impl Settings {
    /// Changes one setting, named and written as in a flag or a link.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), SettingError> {
        let Some(setting) = SETTINGS.iter().find(|setting| setting.name == name) else {
            return Err(SettingError::Unknown(name.into()));
        };
        (setting.set)(self, value).map_err(|expected| SettingError::Value {
            name: name.into(),
            expected: expected.to_string(),
            value: value.into(),
        })
    }

    /// Every setting's name and value, as [`Settings::set`] takes them.
    pub fn values(&self) -> Vec<(&'static str, String)> {
        SETTINGS
            .iter()
            .map(|setting| (setting.name, (setting.get)(self)))
            .collect()
    }

    /// The values that differ from the defaults.
    pub fn changes(&self) -> Vec<(&'static str, String)> {
        let defaults = Settings::default().values();
        let mut values = self.values();
        values.retain(|value| !defaults.contains(value));
        values
    }
}
