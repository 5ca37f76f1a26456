//! The settings' help, and what is wrong with a value.

use crate::merge::{Expected, SettingError, SettingKey, Settings};
use std::fmt::{self, Display, Formatter};

/// A setting in the command's help.
pub(crate) struct Help {
    /// What stands for its value, after the flag.
    pub value_name: &'static str,
    pub text: &'static str,
}

impl SettingKey {
    pub(crate) const fn help(self) -> Help {
        match self {
            SettingKey::Groups => Help {
                value_name: "GROUPS",
                text: "white-nonwhite, bh-wa, any two sets of races, such as white,asian/black \
                       or black/rest, or a column of groups.csv, such as low_income/rest",
            },
            SettingKey::MinEnrollment => Help {
                value_name: "PERCENT",
                text: "Percent of today's enrollment that a merged school keeps; at 0 a school \
                       may close",
            },
            SettingKey::MaxCapacity => Help {
                value_name: "PERCENT",
                text: "Percent of its capacity that a merged school may fill",
            },
            SettingKey::MaxSize => Help {
                value_name: "SCHOOLS",
                text: "Most schools in a merger: 3, or 2 for pairs only",
            },
            SettingKey::MaxMergers => Help {
                value_name: "NUMBER",
                text: "Most mergers in the plan",
            },
            SettingKey::MaxSwitchers => Help {
                value_name: "PERCENT",
                text: "Percent of all students that may change schools",
            },
            SettingKey::Close => Help {
                value_name: "SCHOOLS",
                text: "Close just this many schools, even if every such plan does harm",
            },
            SettingKey::CloseSchools => Help {
                value_name: "LIST",
                text: "Close these schools, by id or name with commas between, and compare that \
                       with the best plan that closes as many",
            },
            SettingKey::ClassSize => Help {
                value_name: "STUDENTS",
                text: "For the rough cost, the most students in a class",
            },
            SettingKey::ClassCost => Help {
                value_name: "DOLLARS",
                text: "For the rough cost, what a class costs in a year",
            },
            SettingKey::BusRiders => Help {
                value_name: "STUDENTS",
                text: "For the rough cost, the riders that a bus carries in a morning",
            },
            SettingKey::BusCost => Help {
                value_name: "DOLLARS",
                text: "For the rough cost, what a bus costs in a year",
            },
            SettingKey::BuildingCost => Help {
                value_name: "DOLLARS",
                text: "For the rough cost, what a closure saves in a year where the data has no \
                       cost for the building",
            },
            SettingKey::Count => Help {
                value_name: "COUNT",
                text: "all, or study to count students as the 2025 study's code does",
            },
            SettingKey::Method => Help {
                value_name: "METHOD",
                text: "exact, or local for the local search alone",
            },
            SettingKey::Seed => Help {
                value_name: "NUMBER",
                text: "Seed of the local method, and of rezoning",
            },
            SettingKey::TimeLimit => Help {
                value_name: "SECONDS",
                text: "Stop each search after this long, with its best plan so far",
            },
            SettingKey::Objective => Help {
                value_name: "INDEX",
                text: "What mergers lower: dissimilarity, variance-ratio, theil for Theil's H \
                       over all races, or utilization for uneven use of buildings",
            },
            SettingKey::Chains => Help {
                value_name: "YES|NO",
                text: "Allow triples in which two of the schools do not touch",
            },
            SettingKey::NearMiles => Help {
                value_name: "MILES",
                text: "Let schools merge whose buildings are this near, even if their zones do \
                       not touch",
            },
            SettingKey::MaxAddedMinutes => Help {
                value_name: "MINUTES",
                text: "Most that a merger may add to its switchers' mean drive",
            },
            SettingKey::Travel => Help {
                value_name: "SOURCE",
                text: "auto for the data's drive times where it has them, or estimate",
            },
            SettingKey::StartMinutes => Help {
                value_name: "MINUTES",
                text: "In the estimate, the minutes that every trip takes",
            },
            SettingKey::Detour => Help {
                value_name: "FACTOR",
                text: "In the estimate, how much longer streets are than the straight line",
            },
            SettingKey::SpeedMph => Help {
                value_name: "MPH",
                text: "In the estimate, the mean speed",
            },
            SettingKey::StreetMiles => Help {
                value_name: "MILES",
                text: "In the estimate, the miles after which a trip goes twice as fast",
            },
            SettingKey::WalkMiles => Help {
                value_name: "MILES",
                text: "The longest walk to school",
            },
            SettingKey::OptOut => Help {
                value_name: "RATES",
                text: "Who leaves merged schools: data for choice.csv's rates, or percents of the \
                       two groups, such as 20,5",
            },
            SettingKey::MaxTravelGrowth => Help {
                value_name: "PERCENT",
                text: "In rezoning, how much a block's drive may grow",
            },
            SettingKey::MaxSchoolGrowth => Help {
                value_name: "PERCENT",
                text: "In rezoning, how much a school may grow",
            },
            SettingKey::Connected => Help {
                value_name: "YES|NO",
                text: "In rezoning, keep each zone connected to its school",
            },
            SettingKey::MaxRezoned => Help {
                value_name: "PERCENT",
                text: "In rezoning, the share of students that may be moved",
            },
            SettingKey::Effort => Help {
                value_name: "ROUNDS",
                text: "Rounds of the rezoning search; each takes twice as long as the one before",
            },
        }
    }
}

impl Display for SettingError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            SettingError::Unknown(name) => write!(f, "there is no setting \"{name}\""),
            SettingError::Value {
                name,
                expected,
                value,
            } => write!(f, "{name} must be {expected}, not \"{value}\""),
        }
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Expected::OneOf(keywords) => f.write_str(&keywords.join(" or ")),
            Expected::AnyWholeNumber => f.write_str("a whole number from 0"),
            Expected::WholeNumber(range) => {
                write!(
                    f,
                    "a whole number from {} to {}",
                    range.start(),
                    range.end()
                )
            }
            Expected::Number(range) => {
                write!(f, "a number from {} to {}", range.start(), range.end())
            }
            Expected::OrNone(expected) => write!(f, "{expected}, or none"),
            Expected::Groups(invalid) => invalid.fmt(f),
            Expected::Rates => f.write_str("data, or two percents from 0 to 100, such as 20,5"),
            Expected::Schools => {
                write!(f, "a list of up to {} schools", Settings::MOST_CLOSURES)
            }
        }
    }
}
