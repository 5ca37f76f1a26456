//! Whether the two groups can be compared in a region.

use crate::{
    district::{GroupName, Region},
    measure::{Count, Groups, Mix},
};

/// The two groups cannot be compared here, so D is undefined: one has no students, or is not
/// counted.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub struct EmptyGroup {
    pub(crate) cause: Incomparable,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Incomparable {
    NobodyInA(Groups),
    NobodyInB(Groups),
    /// No school has a figure for the group. The region has those that are `known`.
    UnknownGroup {
        name: GroupName,
        known: Box<[GroupName]>,
    },
    /// The study's count hides students by race, and nobody knows which named groups they are in.
    NamedUnderStudyCount(GroupName),
}

/// `whole` is the region's students, as these groups and this count have them.
pub(super) fn ensure_comparable(
    region: &Region,
    groups: Groups,
    count: Count,
    whole: Mix,
) -> Result<(), EmptyGroup> {
    let cause = match groups.name() {
        Some(name) if count != Count::All => Incomparable::NamedUnderStudyCount(name),
        Some(name) if !region.group_names().contains(&name) => Incomparable::UnknownGroup {
            name,
            known: region.group_names().into(),
        },
        _ if whole.a == 0 => Incomparable::NobodyInA(groups),
        _ if whole.b == 0 => Incomparable::NobodyInB(groups),
        _ => return Ok(()),
    };
    Err(EmptyGroup { cause })
}
