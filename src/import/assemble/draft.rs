//! A zone's school on its way into the result.

use super::standing::Standing;
use crate::{
    district::{Enrollment, School},
    import::{
        counts::record::TableIndex,
        join::zoned::ZonedIndex,
        remarks::reasons::{Estimate, LeftOut},
    },
};
use index_vec::IndexVec;

pub type Drafts = IndexVec<ZonedIndex, Draft>;

/// What a school's capacity rests on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Seats {
    Given,
    HighestTotal,
    #[default]
    ThisYear,
}

/// One capacity that some table states.
#[derive(Clone, Copy)]
pub struct Stated {
    pub table: TableIndex,
    pub seats: u32,
}

/// A school's students before they were scaled to another count.
pub struct Unscaled {
    pub enrollment: Enrollment,
    pub read: u64,
}

#[derive(Default)]
pub struct Draft {
    pub school: School,
    pub district: String,
    /// The students that its tables have for the year; `None` if it is in none.
    pub read: Option<u64>,
    pub unscaled: Option<Box<Unscaled>>,
    pub estimates: Vec<Estimate>,
    pub standing: Standing,
    pub seats: Seats,
    /// The capacities that its tables state, if they differ.
    pub rival_seats: Box<[Stated]>,
    pub left_out: Option<LeftOut>,
    /// Whether the option `keep` names it.
    pub is_kept_by_user: bool,
    pub is_charter: bool,
    /// Whether no layer has a zone for it.
    pub is_unpublished: bool,
    /// Whether its estimated zone ends at the district's outline, and not at a margin.
    pub is_outlined: bool,
    /// The names of the schools that took over its land, if it has closed.
    pub heirs: Vec<String>,
}

impl Draft {
    /// Whether it is in the result, as far as the import has got.
    pub fn is_in(&self) -> bool {
        self.left_out.is_none()
    }

    /// Whether it is in the result, or would be but for its counts.
    pub fn is_wanted(&self) -> bool {
        self.left_out.is_none_or(LeftOut::is_for_counts)
    }

    pub fn is_unmatched(&self) -> bool {
        self.left_out == Some(LeftOut::Unmatched)
    }

    /// Whether the option `charters` decides about it.
    pub fn is_zoned_charter(&self) -> bool {
        self.is_charter
            && !self.is_unpublished
            && matches!(self.left_out, None | Some(LeftOut::ZonedCharter))
    }
}

pub fn with_seats(drafts: &[&Draft], seats: Seats) -> usize {
    drafts.iter().filter(|draft| draft.seats == seats).count()
}
