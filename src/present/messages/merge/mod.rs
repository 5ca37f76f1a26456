//! What `merge` reports.

mod check;
mod settings;

use crate::{
    district::GroupName,
    merge::{EmptyGroup, Incomparable},
    present::words,
};
use std::fmt::{self, Display, Formatter};

const UNDEFINED: &str = "so segregation (the dissimilarity index) is undefined";

impl Display for EmptyGroup {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.cause {
            Incomparable::NobodyInA(groups) => {
                write!(f, "there are no {} here, {UNDEFINED}", groups.a_students())
            }
            Incomparable::NobodyInB(groups) if groups.name() == Some(GroupName::LOW_INCOME) => {
                write!(
                    f,
                    "every student here is counted as low-income, {UNDEFINED}; districts often \
                     report that where all eat free, under community eligibility"
                )
            }
            Incomparable::NobodyInB(groups) if groups.name().is_some() => {
                write!(
                    f,
                    "there are only {} here, {UNDEFINED}",
                    groups.a_students()
                )
            }
            Incomparable::NobodyInB(groups) => {
                write!(
                    f,
                    "there are no {} students here, {UNDEFINED}",
                    groups.b_label()
                )
            }
            Incomparable::UnknownGroup { name, known } => {
                write!(
                    f,
                    "{name} is neither a race nor a group in this data, which has "
                )?;
                if known.is_empty() {
                    f.write_str("no named groups; groups.csv would give them")
                } else {
                    f.write_str(&words::list(known.iter().map(GroupName::as_str)))
                }
            }
            Incomparable::NamedUnderStudyCount(name) => write!(
                f,
                "groups {name}/rest conflicts with count study: the study's count goes by race \
                 alone, so count all students, or compare races"
            ),
        }
    }
}
