//! The settings, under the names that flags, links and controls share.

use crate::measure::{Count, Groups};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

/// How the plan is searched for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// A short local search, then an exact search that proves the plan best.
    #[default]
    Exact,
    /// A longer local search alone.
    Local,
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
    /// The seed of [`Method::Local`].
    pub seed: u64,
    /// The seconds after which the command and the page stop a search.
    pub time_limit: f64,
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
        }
    }
}

/// A setting that does not exist, or a value that it cannot take.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// No setting has this name.
    #[error("there is no setting \"{0}\"")]
    Unknown(String),
    /// The value does not suit the setting.
    #[error("{name} must be {expected}, not \"{value}\"")]
    Value {
        /// The setting.
        name: String,
        /// What it takes.
        expected: String,
        /// What it was given.
        value: String,
    },
}

const GROUPS: [(&str, Groups); 2] = [("white-nonwhite", Groups::WhiteNonwhite), ("bh-wa", Groups::BhWa)];
const COUNTS: [(&str, Count); 2] = [("all", Count::All), ("study", Count::Study)];
const METHODS: [(&str, Method); 2] = [("exact", Method::Exact), ("local", Method::Local)];

impl Settings {
    /// The greatest `max-capacity`.
    pub(crate) const CAPACITY_LIMIT: u32 = 1000;

    /// Changes one setting, named and written as in a flag or a link.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), SettingError> {
        let changed = match name {
            "groups" => choose(&GROUPS, value).map(|groups| self.groups = groups),
            "min-enrollment" => whole(0..=100, value).map(|percent| self.min_enrollment = percent),
            "max-capacity" => {
                whole(0..=Self::CAPACITY_LIMIT, value).map(|percent| self.max_capacity = percent)
            }
            "max-size" => whole(2..=3, value).map(|size| self.max_size = size),
            "max-mergers" => match value {
                "none" => Ok(None),
                _ => whole(0..=1_000_000, value).map(Some).map_err(|numbers| numbers + ", or none"),
            }
            .map(|cap| self.max_mergers = cap),
            "count" => choose(&COUNTS, value).map(|count| self.count = count),
            "method" => choose(&METHODS, value).map(|method| self.method = method),
            "seed" => value.parse().map(|seed| self.seed = seed).map_err(|_| "a whole number from 0".into()),
            "time-limit" => (value.parse().ok().filter(|seconds| (0.0..=86_400.0).contains(seconds)))
                .map(|seconds| self.time_limit = seconds)
                .ok_or_else(|| "a number of seconds from 0 to 86400".into()),
            _ => return Err(SettingError::Unknown(name.into())),
        };
        changed.map_err(|expected| SettingError::Value { name: name.into(), expected, value: value.into() })
    }

    /// Every setting's name and value, as [`Settings::set`] takes them.
    pub fn values(&self) -> Vec<(&'static str, String)> {
        vec![
            ("groups", name_of(&GROUPS, self.groups)),
            ("min-enrollment", self.min_enrollment.to_string()),
            ("max-capacity", self.max_capacity.to_string()),
            ("max-size", self.max_size.to_string()),
            ("max-mergers", self.max_mergers.map_or("none".into(), |cap| cap.to_string())),
            ("count", name_of(&COUNTS, self.count)),
            ("method", name_of(&METHODS, self.method)),
            ("seed", self.seed.to_string()),
            ("time-limit", self.time_limit.to_string()),
        ]
    }

    /// The values that differ from the defaults.
    pub fn changes(&self) -> Vec<(&'static str, String)> {
        let defaults = Settings::default().values();
        self.values().into_iter().filter(|value| !defaults.contains(value)).collect()
    }
}

fn choose<T: Copy>(options: &[(&str, T)], value: &str) -> Result<T, String> {
    let found = options.iter().find(|(name, _)| *name == value).map(|&(_, option)| option);
    found.ok_or_else(|| options.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(" or "))
}

fn name_of<T: PartialEq>(options: &[(&str, T)], value: T) -> String {
    options.iter().filter(|(_, option)| *option == value).map(|&(name, _)| name).collect()
}

fn whole(range: RangeInclusive<u32>, value: &str) -> Result<u32, String> {
    let number = value.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("a whole number from {} to {}", range.start(), range.end()))
}
