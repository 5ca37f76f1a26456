//! `blocks.csv` and `travel.csv`: where students live, and how long they drive.

use super::{
    layout::{BLOCK_COLUMNS, BLOCKS, TRAVEL, TRAVEL_COLUMNS},
    roster::{Roster, RosterIndex},
    table::{Row, Table},
};
use crate::{
    district::{Home, MAX_MINUTES, Race},
    import::{
        ImportError,
        housing::assign_blocks,
        problems::{FolderProblem, FolderWarning, Place},
    },
};
use std::{
    collections::{BTreeMap, HashMap, HashSet},
    path::Path,
};

/// What routers write where they found no route. That is a missing time, never 0 minutes.
const NO_ROUTE: [&str; 7] = ["", "na", "n/a", "nan", "null", "none", "inf"];

/// The blocks, which need none of the other files.
pub fn parse(
    folder: &Path,
    warnings: &mut Vec<FolderWarning>,
) -> Result<Option<Vec<Home>>, ImportError> {
    let table = Table::read_optional(&folder.join(BLOCKS), &BLOCK_COLUMNS, warnings)?;
    table.map(|table| read_blocks(&table)).transpose()
}

/// Gives the schools their blocks and drive times. They must have their zones and students.
pub fn give(
    blocks: Option<Vec<Home>>,
    folder: &Path,
    roster: &mut Roster,
    warnings: &mut Vec<FolderWarning>,
) -> Result<(), ImportError> {
    if let Some(blocks) = &blocks {
        for warning in assign_blocks(blocks, &mut roster.schools.raw) {
            let path = folder.join(BLOCKS);
            warnings.push(FolderWarning::Housing { path, warning });
        }
    }

    let travel_path = folder.join(TRAVEL);
    let Some(times) = Table::read_optional(&travel_path, &TRAVEL_COLUMNS, warnings)? else {
        return Ok(());
    };
    let Some(blocks) = &blocks else {
        let place = Place::path(&travel_path);
        return Err(ImportError::new(place, FolderProblem::TravelWithoutBlocks));
    };
    read_times(&times, blocks, roster)
}

/// In the order of their ids.
fn read_blocks(table: &Table) -> Result<Vec<Home>, ImportError> {
    let mut blocks = BTreeMap::new();
    for row in table.rows() {
        let home = read_block(table, &row)?;
        if let Some(twin) = blocks.insert(home.block_id.clone(), home) {
            let block = twin.block_id;
            return Err(row.error(FolderProblem::RepeatedBlock { block }));
        }
    }
    Ok(blocks.into_values().collect())
}

fn read_block(table: &Table, row: &Row) -> Result<Home, ImportError> {
    let Some(centre) = row.point()? else {
        return Err(row.error(FolderProblem::BlockWithoutPoint));
    };
    let mut home = Home::new(row.id("block_id")?, centre, row.people("population")?);
    // Not yet rounded, or a centre near a border could change zones.
    home.point = centre;

    // A block whose races are all blank is one whose races are unknown.
    let tells_race = Race::ALL
        .iter()
        .any(|race| !row.cell(race.column()).is_empty());
    for race in Race::ALL {
        if tells_race && table.has(race.column()) {
            home.children[race as usize] = row.people(race.column())?;
        }
    }
    Ok(home)
}

/// Where a block stands among the homes of a school whose zone holds it.
struct HomeInZone {
    zoned_school: RosterIndex,
    home: usize,
}

fn read_times(table: &Table, blocks: &[Home], roster: &mut Roster) -> Result<(), ImportError> {
    let homes_by_block = homes_by_block(blocks, roster)?;
    let mut seen = HashSet::new();
    for row in table.rows() {
        let block = row.id("block_id")?;
        let destination = roster.named_in(&row, "school_id")?;
        let Some(homes_of_block) = homes_by_block.get(without_leading_zeros(block)) else {
            return Err(row.error(FolderProblem::UnknownBlock {
                block: block.into(),
            }));
        };
        if !seen.insert((block, destination)) {
            return Err(row.error(FolderProblem::RepeatedDrive {
                block: block.into(),
            }));
        }

        let minutes = minutes(&row)?;
        for &HomeInZone { zoned_school, home } in homes_of_block {
            let destination_id = roster.schools[destination].id.clone();
            let homes = &mut roster.schools[zoned_school].homes;
            let drives = homes
                .minutes
                .entry(destination_id)
                .or_insert_with(|| vec![None; homes.points.len()]);
            drives[home] = minutes;
        }
    }
    Ok(())
}

/// By each block's id without its leading zeros. A block may lie in several zones, or in none.
fn homes_by_block<'a>(
    blocks: &'a [Home],
    roster: &Roster,
) -> Result<HashMap<&'a str, Vec<HomeInZone>>, ImportError> {
    let mut by_block: HashMap<&str, Vec<HomeInZone>> = blocks
        .iter()
        .map(|block| (without_leading_zeros(&block.block_id), Vec::new()))
        .collect();
    if by_block.len() < blocks.len() {
        let place = Place::File(BLOCKS.into());
        return Err(ImportError::new(place, FolderProblem::AmbiguousBlockIds));
    }

    for (zoned_school, school) in roster.schools.iter_enumerated() {
        for (home, block) in school.homes.points.iter().enumerate() {
            if let Some(homes) = by_block.get_mut(without_leading_zeros(&block.block_id)) {
                homes.push(HomeInZone { zoned_school, home });
            }
        }
    }
    Ok(by_block)
}

/// A spreadsheet may have dropped them from one file and not from the other.
fn without_leading_zeros(id: &str) -> &str {
    id.trim_start_matches('0')
}

fn minutes(row: &Row) -> Result<Option<f64>, ImportError> {
    if NO_ROUTE.contains(&row.cell("minutes").to_lowercase().as_str()) {
        return Ok(None);
    }
    row.amount("minutes", MAX_MINUTES).map(Some)
}
