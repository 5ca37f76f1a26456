//! The ways in which a setting's value is written in a flag or a link.

use super::values::{OptOutRates, Settings};
use crate::{
    district::MAX_COST,
    measure::{Groups, InvalidGroups},
};
use std::ops::RangeInclusive;

/// What a value should have been.
pub(crate) enum Expected {
    OneOf(Vec<&'static str>),
    AnyWholeNumber,
    WholeNumber(RangeInclusive<u32>),
    Number(RangeInclusive<f64>),
    OrNone(Box<Expected>),
    Groups(InvalidGroups),
    Rates,
    Schools,
}

/// A way to write a value. Whatever `read` gives, `write` turns into text that reads the same.
pub(super) trait Form {
    type Value;
    const IS_SWITCH: bool = false;

    fn read(&self, text: &str) -> Result<Self::Value, Expected>;
    fn write(&self, value: Self::Value) -> String;
}

pub(super) const fn is_switch<F: Form>(_: &F) -> bool {
    F::IS_SWITCH
}

/// One of some keywords, each of which stands for a value.
impl<T: Copy + PartialEq, const N: usize> Form for [(&'static str, T); N] {
    type Value = T;

    fn read(&self, text: &str) -> Result<T, Expected> {
        match self.iter().find(|(keyword, _)| *keyword == text) {
            Some(&(_, value)) => Ok(value),
            None => Err(Expected::OneOf(self.map(|(keyword, _)| keyword).into())),
        }
    }

    fn write(&self, value: T) -> String {
        let found = self.iter().find(|(_, option)| *option == value);
        found.map_or("", |&(keyword, _)| keyword).into()
    }
}

/// `yes` or `no`.
pub(super) struct Switch;

impl Switch {
    const KEYWORDS: [(&str, bool); 2] = [("yes", true), ("no", false)];
}

impl Form for Switch {
    type Value = bool;
    const IS_SWITCH: bool = true;

    fn read(&self, text: &str) -> Result<bool, Expected> {
        Switch::KEYWORDS.read(text)
    }

    fn write(&self, value: bool) -> String {
        Switch::KEYWORDS.write(value)
    }
}

impl Form for RangeInclusive<u32> {
    type Value = u32;

    fn read(&self, text: &str) -> Result<u32, Expected> {
        match text.parse() {
            Ok(number) if self.contains(&number) => Ok(number),
            _ => Err(Expected::WholeNumber(self.clone())),
        }
    }

    fn write(&self, value: u32) -> String {
        value.to_string()
    }
}

/// The range must hold no negative number.
impl Form for RangeInclusive<f64> {
    type Value = f64;

    fn read(&self, text: &str) -> Result<f64, Expected> {
        match text.parse::<f64>() {
            // `-0` lies in a range from 0, and would be written back with its sign.
            Ok(number) if self.contains(&number) => Ok(number.abs()),
            _ => Err(Expected::Number(self.clone())),
        }
    }

    fn write(&self, value: f64) -> String {
        value.to_string()
    }
}

pub(super) struct AnyWholeNumber;

impl Form for AnyWholeNumber {
    type Value = u64;

    fn read(&self, text: &str) -> Result<u64, Expected> {
        text.parse().map_err(|_| Expected::AnyWholeNumber)
    }

    fn write(&self, value: u64) -> String {
        value.to_string()
    }
}

/// A whole number, which may be written as `$1,500,000`.
pub(super) struct Dollars;

impl Form for Dollars {
    type Value = u32;

    fn read(&self, text: &str) -> Result<u32, Expected> {
        let sum = text.strip_prefix('$').unwrap_or(text);
        // In "1,5" the comma may be a decimal one.
        let is_in_threes = sum.split(',').skip(1).all(|digits| digits.len() == 3);
        let digits = if is_in_threes {
            sum.replace(',', "")
        } else {
            sum.into()
        };
        (0..=MAX_COST).read(&digits)
    }

    fn write(&self, value: u32) -> String {
        value.to_string()
    }
}

/// Another form, or `none`.
pub(super) struct OrNone<F>(pub F);

impl<F: Form> Form for OrNone<F> {
    type Value = Option<F::Value>;

    fn read(&self, text: &str) -> Result<Self::Value, Expected> {
        if text == "none" {
            return Ok(None);
        }
        match self.0.read(text) {
            Ok(value) => Ok(Some(value)),
            Err(expected) => Err(Expected::OrNone(Box::new(expected))),
        }
    }

    fn write(&self, value: Self::Value) -> String {
        match value {
            Some(value) => self.0.write(value),
            None => "none".into(),
        }
    }
}

pub(super) struct TwoGroups;

impl Form for TwoGroups {
    type Value = Groups;

    fn read(&self, text: &str) -> Result<Groups, Expected> {
        Groups::read(text).map_err(Expected::Groups)
    }

    fn write(&self, value: Groups) -> String {
        value.to_string()
    }
}

/// `data`, or a percent for each group: `20,5`.
pub(super) struct Rates;

impl Form for Rates {
    type Value = OptOutRates;

    fn read(&self, text: &str) -> Result<OptOutRates, Expected> {
        if text == "data" {
            return Ok(OptOutRates::Data);
        }
        let percent = |text: &str| (0.0..=100.0).read(text.trim()).map_err(|_| Expected::Rates);
        let (a, b) = text.split_once(',').ok_or(Expected::Rates)?;
        Ok(OptOutRates::Percents([percent(a)?, percent(b)?]))
    }

    fn write(&self, value: OptOutRates) -> String {
        match value {
            OptOutRates::Data => "data".into(),
            OptOutRates::Percents([a, b]) => format!("{a},{b}"),
        }
    }
}

/// Ids or names with commas between them, or on several lines; or `none`. A backslash makes
/// the next character part of a name.
pub(super) struct Schools;

impl Form for Schools {
    type Value = Vec<String>;

    fn read(&self, text: &str) -> Result<Vec<String>, Expected> {
        if text == "none" {
            return Ok(Vec::new());
        }
        let separator = if text.trim().contains('\n') {
            '\n'
        } else {
            ','
        };
        let mut schools: Vec<String> = Vec::new();
        for part in split_unescaped(text, separator) {
            let school = part.trim();
            if !school.is_empty() && !schools.iter().any(|other| other == school) {
                schools.push(school.into());
            }
            if schools.len() > Settings::MOST_CLOSURES as usize {
                return Err(Expected::Schools);
            }
        }
        Ok(schools)
    }

    fn write(&self, schools: Vec<String>) -> String {
        let escape = |school: &String| school.replace('\\', r"\\").replace(',', r"\,");
        let escaped: Vec<String> = schools.iter().map(escape).collect();
        match escaped.join(",").as_str() {
            "" => "none".into(),
            "none" => r"\none".into(),
            list => list.into(),
        }
    }
}

fn split_unescaped(text: &str, separator: char) -> Vec<String> {
    let mut parts = Vec::new();
    let mut part = String::new();
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '\\' => part.extend(letters.next_if(|&next| next != '\n')),
            _ if letter == separator => parts.push(std::mem::take(&mut part)),
            _ => part.push(letter),
        }
    }
    parts.push(part);
    parts
}
