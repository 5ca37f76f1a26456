//! Why an option cannot be set.

use crate::import::problems::{ExpectedValue, OptionProblem};
use std::fmt::{self, Display, Formatter};

impl Display for OptionProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::UnknownKey { keys, prefixes } => write!(
                f,
                "there is no such option; there are {}, and those that start with {}",
                keys.join(", "),
                prefixes.join(" ")
            ),
            Self::GroupName(error) => error.fmt(f),
            Self::BadValue { value, expected } => write_bad_value(f, value, *expected),
        }
    }
}

fn write_bad_value(f: &mut Formatter, value: &str, expected: ExpectedValue) -> fmt::Result {
    match expected {
        ExpectedValue::Percent { max } => {
            write!(f, "\"{value}\" is not a whole percent from 0 to {max}")
        }
        ExpectedValue::WholeNumber { min, max } => {
            write!(f, "\"{value}\" is not a whole number from {min} to {max}")
        }
        ExpectedValue::Either(one, other) => write!(f, "\"{value}\" is neither {one} nor {other}"),
        ExpectedValue::Year => write!(f, "\"{value}\" is not a year such as 2021-22"),
        ExpectedValue::GradeSpan => write!(f, "\"{value}\" is not a span such as K-5"),
    }
}
