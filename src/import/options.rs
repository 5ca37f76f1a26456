//! The user's answers and overrides, which can be saved and used again.

use super::{
    ImportError,
    cells::text,
    labels::{self, Extra},
    problems::{ExpectedValue, OptionProblem, Place},
};
use crate::district::{GroupName, MAX_COUNT};
use std::{collections::BTreeMap, path::Path, str::FromStr};
use toml::Value;

/// A new option goes here and, if its value has a fixed form, in `expected_value`.
const KEYS: [&str; 28] = [
    "district",
    "state",
    "name",
    "year",
    "source",
    "layer",
    "crs",
    "zone-id",
    "zone-name",
    "zone-district",
    "grades",
    "headroom",
    "charters",
    "leave-out",
    "keep",
    "suggestions",
    "sheet",
    "shared-edge",
    "suppressed",
    "update-zones",
    "table",
    "grade-table",
    "capacity-column",
    "capacity-table",
    "conflicts",
    "fractions",
    "cost",
    "scale-to",
];
/// These are followed by a header, a cell's text, a table's or a group's name, or a zone's or
/// school's id.
const PREFIXES: [&str; 8] = [
    "column.",
    "value.",
    "only.",
    "header.",
    "pair.",
    "capacity.",
    "grades.",
    "group.",
];

/// The answer that takes no column for a group or a cost.
pub(super) const NO_SOURCE: &str = "none";

const MAX_HEADROOM_PERCENT: u32 = 200;

/// Keys and values, as `docs/importing.md` lists them.
///
/// ```
/// let mut options = mergers::import::Options::default();
/// options.set("column.Cauc", "white")?;
/// assert!(options.set("headrom", "10").is_err());
/// # Ok::<(), mergers::import::ImportError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options(BTreeMap<String, String>);

impl Options {
    /// Sets one option; an empty value removes it.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), ImportError> {
        let key = key.trim();
        let value = value.trim();
        check(key, value).map_err(|problem| ImportError::bad_option(key, problem))?;

        // A group's name has several spellings, and one key.
        let key = match key.strip_prefix("group.").map(GroupName::from_str) {
            Some(Ok(name)) => Extra::Group(name).option_key(),
            Some(Err(name)) => {
                return Err(ImportError::bad_option(key, OptionProblem::GroupName(name)));
            }
            None => key.into(),
        };
        if value.is_empty() {
            self.0.remove(&key);
        } else {
            self.0.insert(key, value.into());
        }
        Ok(())
    }

    /// Lays the options of a saved file over these.
    pub fn read(&mut self, name: &Path, bytes: &[u8]) -> Result<(), ImportError> {
        let text = text::decode(name, bytes)?.text;
        let table = toml::Table::from_str(&text)
            .map_err(|error| ImportError::new(Place::path(name), error))?;
        for (key, value) in &table {
            match value {
                // To TOML, `column.Cauc = "white"` without quotes around the key is a table.
                Value::Table(inner) => {
                    for (name, value) in inner {
                        self.set(&format!("{key}.{name}"), &unquoted(value))?;
                    }
                }
                Value::Array(items) => {
                    let items: Vec<String> = items.iter().map(unquoted).collect();
                    self.set(key, &items.join(","))?;
                }
                _ => self.set(key, &unquoted(value))?,
            }
        }
        Ok(())
    }

    /// The text of a file for [`Options::read`].
    pub fn to_toml(&self) -> String {
        toml::to_string(&self.0).unwrap_or_default()
    }

    pub(crate) fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    /// The items of a value that has commas between them.
    pub(crate) fn list(&self, key: &str) -> Vec<&str> {
        self.get(key)
            .unwrap_or_default()
            .split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
            .collect()
    }

    /// What follows the prefix in each key that has it, with the value.
    pub(super) fn with_prefix(&self, prefix: &str) -> Vec<(&str, &str)> {
        self.0
            .iter()
            .filter_map(|(key, value)| Some((key.strip_prefix(prefix)?, value.as_str())))
            .collect()
    }

    /// The value of the option whose key is the prefix and then this text, in any case.
    pub(super) fn about(&self, prefix: &str, text: &str) -> Option<&str> {
        self.with_prefix(prefix)
            .into_iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(text))
            .map(|(_, value)| value)
    }

    /// The value of an option that names a school by any of these.
    pub(super) fn about_school(&self, prefix: &str, names: &[&str]) -> Option<&str> {
        names
            .iter()
            .filter(|name| !name.is_empty())
            .find_map(|name| self.about(prefix, name))
    }

    /// The groups, cost and size that an option names the columns of, each with its value.
    pub(super) fn extras(&self) -> Vec<(Extra, &str)> {
        let groups = self.with_prefix("group.").into_iter();
        let groups =
            groups.filter_map(|(name, value)| Some((Extra::Group(name.parse().ok()?), value)));
        let others = [Extra::Cost, Extra::Size].into_iter();
        let others = others.filter_map(|extra| Some((extra, self.get(&extra.option_key())?)));
        groups.chain(others).collect()
    }

    pub(super) fn about_extra(&self, extra: Extra) -> Option<&str> {
        let (_, value) = self.extras().into_iter().find(|&(own, _)| own == extra)?;
        Some(value)
    }

    pub(super) fn year(&self) -> Option<u16> {
        self.get("year").and_then(labels::year)
    }

    pub(super) fn updates_zones(&self) -> bool {
        self.get("update-zones") == Some("yes")
    }

    /// The spare seats to assume where a capacity is unknown, in percent.
    pub(super) fn headroom(&self) -> u32 {
        self.get("headroom").and_then(percent).unwrap_or(0)
    }
}

/// An empty value fits any key.
fn check(key: &str, value: &str) -> Result<(), OptionProblem> {
    let has_known_prefix = PREFIXES.iter().any(|prefix| key.starts_with(prefix));
    if !KEYS.contains(&key) && !has_known_prefix {
        return Err(OptionProblem::UnknownKey {
            keys: &KEYS,
            prefixes: &PREFIXES,
        });
    }
    if let Some(expected) = expected_value(key)
        && !value.is_empty()
        && !fits(value, expected)
    {
        let value = value.into();
        return Err(OptionProblem::BadValue { value, expected });
    }
    Ok(())
}

/// `None` for an option whose value only the files can show to be wrong.
fn expected_value(key: &str) -> Option<ExpectedValue> {
    let key_or_prefix = key.split_inclusive('.').next()?;
    Some(match key_or_prefix {
        "charters" | "suggestions" | "shared-edge" | "update-zones" => {
            ExpectedValue::Either("yes", "no")
        }
        "conflicts" => ExpectedValue::Either("accept", "stop"),
        "fractions" => ExpectedValue::Either("round", "refuse"),
        "headroom" => ExpectedValue::Percent {
            max: MAX_HEADROOM_PERCENT,
        },
        "suppressed" => ExpectedValue::WholeNumber { min: 2, max: 100 },
        "header." | "capacity." => ExpectedValue::WholeNumber {
            min: 1,
            max: MAX_COUNT,
        },
        "year" => ExpectedValue::Year,
        "grades" | "grades." => ExpectedValue::GradeSpan,
        _ => return None,
    })
}

fn fits(value: &str, expected: ExpectedValue) -> bool {
    match expected {
        ExpectedValue::Percent { max } => percent(value).is_some_and(|percent| percent <= max),
        ExpectedValue::WholeNumber { min, max } => value
            .parse()
            .is_ok_and(|number| (min..=max).contains(&number)),
        ExpectedValue::Either(one, other) => value == one || value == other,
        ExpectedValue::Year => labels::year(value).is_some(),
        ExpectedValue::GradeSpan => labels::span(value).is_some(),
    }
}

/// A whole percent, with or without its sign.
fn percent(value: &str) -> Option<u32> {
    value.trim_end_matches('%').parse().ok()
}

/// A value of a TOML file as it would follow `--set KEY=`.
fn unquoted(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
