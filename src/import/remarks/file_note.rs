//! How each file was read.

use super::{evidence::SuggestedPair, extras::ExtraNote};

/// A note with the name of its file or table.
pub(crate) struct FileLine<'a> {
    pub file: &'a str,
    pub note: FileNote<'a>,
}

pub(crate) enum FileNote<'a> {
    NotUsed,
    NotUtf8,
    CensusBlocks,
    Shapes {
        shapes: usize,
        repaired: usize,
    },
    Schools {
        schools: usize,
        skips_totals: bool,
    },
    OnlyRowsOfKind {
        header: &'a str,
        kind: &'a str,
    },
    /// Its year is not stated, so it only shows the schools' sizes.
    UndatedForCapacity,
    /// A record is skipped, since it is the sum of the others.
    SumOfSchools(&'a str),
    Matched {
        matched: usize,
        by_id: usize,
        schools: usize,
        has_layer: bool,
    },
    Extra(ExtraNote<'a>),
    SuggestionsTaken(&'a [SuggestedPair<'a>]),
}
