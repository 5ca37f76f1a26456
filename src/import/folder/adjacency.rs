//! `adjacency.csv`: the pairs of schools that are neighbours.

use super::{
    layout::{ADJACENCY, ADJACENCY_COLUMNS},
    roster::{Roster, RosterIndex},
    table::Table,
};
use crate::import::{
    ImportError,
    neighbours::touching_zones,
    problems::{FolderProblem, FolderWarning, Place},
};
use std::path::Path;

/// The file's rows, which need none of the other files.
pub fn parse(
    folder: &Path,
    warnings: &mut Vec<FolderWarning>,
) -> Result<Option<Table>, ImportError> {
    Table::read_optional(&folder.join(ADJACENCY), &ADJACENCY_COLUMNS, warnings)
}

/// Gives the schools their neighbours: those that the file lists or, without it, those whose zones
/// touch.
pub fn give(pairs: Option<Table>, folder: &Path, roster: &mut Roster) -> Result<(), ImportError> {
    if let Some(table) = pairs {
        return link_listed(&table, roster);
    }
    if !roster.has_zone_file {
        return Err(ImportError::new(
            Place::path(folder),
            FolderProblem::NoNeighbours,
        ));
    }
    for (one, other) in touching_zones(&roster.schools.raw) {
        roster.link(RosterIndex::new(one), RosterIndex::new(other));
    }
    Ok(())
}

fn link_listed(table: &Table, roster: &mut Roster) -> Result<(), ImportError> {
    for row in table.rows() {
        let one = roster.named_in(&row, "school_a")?;
        let other = roster.named_in(&row, "school_b")?;
        if one == other {
            let school = row.cell("school_a").into();
            return Err(row.error(FolderProblem::OwnNeighbour { school }));
        }
        roster.link(one, other);
    }
    Ok(())
}
