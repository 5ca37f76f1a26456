//! What `rezone` reports.

use crate::rezone::{RezoneError, Violation};
use std::fmt::{self, Display, Formatter};

impl Display for RezoneError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            RezoneError::EmptyGroup(error) => error.fmt(f),
            RezoneError::NoZones => {
                f.write_str("no school has a zone, so there is nothing to rezone")
            }
            RezoneError::FailedCheck(violation) => write!(
                f,
                "the new zones failed their independent check and are not shown ({violation}); \
                 this is a fault in the program"
            ),
        }
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Violation::InvalidMove(block) => write!(
                f,
                "{block:?} is unknown, is moved twice, or goes to no other zone"
            ),
            Violation::FixedBlockMoved { school } => {
                write!(f, "the anchor or a shared block of {school} is moved")
            }
            Violation::DriveTooLong { school } => write!(
                f,
                "a drive from the zone of {school} grows too much, or is unknown"
            ),
            Violation::BlockCutOff { school } => write!(f, "a block is cut off from {school}"),
            Violation::NoFigure { school } => write!(f, "{school} changes, but its mix is unknown"),
            Violation::SchoolTooLarge { school } => write!(f, "{school} grows too much"),
            Violation::StudentsLost => f.write_str("students are lost"),
            Violation::TooManyRezoned => f.write_str("too many students are rezoned"),
            Violation::FiguresDiffer => f.write_str("a recount gives other figures"),
        }
    }
}
