//! What the checker can find wrong.

use crate::rezone::blocks::Block;

/// A school goes by its name.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Violation {
    /// The block is unknown, is moved twice, or goes to no other zone.
    InvalidMove(Block),
    /// The school's anchor is moved, or a block that it shares with another zone.
    FixedBlockMoved {
        school: String,
    },
    /// A drive from the school's zone grows too much, or is unknown.
    DriveTooLong {
        school: String,
    },
    /// A block does not reach the anchor of this, its new school.
    BlockCutOff {
        school: String,
    },
    /// A block leaves or joins a school that has no figure for the named group.
    NoFigure {
        school: String,
    },
    SchoolTooLarge {
        school: String,
    },
    StudentsLost,
    TooManyRezoned,
    /// The limits hold, but the search claims another D or other switchers than the checker finds.
    FiguresDiffer,
}
