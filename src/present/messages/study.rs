//! What `study` reports.

use crate::study::NoResult;
use std::fmt::{self, Display, Formatter};

impl Display for NoResult {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            NoResult::NoDistrictNextDoor => f.write_str("the data has no district next door"),
            NoResult::NoOptOutRates => f.write_str(
                "the data has no charter and magnet counts of these groups; set rates of opt-out",
            ),
            NoResult::WholeGroupLeaves => f.write_str("a whole group would leave"),
            NoResult::EmptyGroupInOwnBuildings => f.write_str("a group has no students there"),
            NoResult::Region(error) => error.fmt(f),
            NoResult::Evaluation(error) => error.fmt(f),
        }
    }
}
