//! Why an option cannot be set.

use crate::district::InvalidGroupName;

#[derive(Clone, Debug)]
pub(crate) enum OptionProblem {
    /// The key is none of these, and starts with none of the prefixes.
    UnknownKey {
        keys: &'static [&'static str],
        prefixes: &'static [&'static str],
    },
    GroupName(InvalidGroupName),
    BadValue {
        value: String,
        expected: ExpectedValue,
    },
}

/// What an option's value must be. Bounds are inclusive.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ExpectedValue {
    Percent { max: u32 },
    WholeNumber { min: u32, max: u32 },
    Either(&'static str, &'static str),
    Year,
    GradeSpan,
}
