//! The district folder, read and written. `layout` names its files, and each has a reader here.

mod about;
mod adjacency;
mod base_map;
mod blocks;
mod choice;
mod enrollment;
mod groups;
mod header;
mod layout;
mod roster;
mod schools;
pub mod table;
pub mod write;
mod zones;

use super::{
    ImportError,
    cores::side_by_side,
    problems::{FolderProblem, FolderWarning, Place},
};
use crate::district::{District, Fault, School};
use roster::OnFault;
use std::{collections::BTreeMap, path::Path};

/// What a district folder holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Folder {
    /// Its districts, in the order of their ids.
    pub districts: Vec<District>,
    /// What was odd but did not stop the reading.
    pub warnings: Vec<String>,
    /// The districts that [`read_sound_districts`] left out.
    pub faults: Vec<Fault>,
}

/// Reads a district folder. Neighbours come from `adjacency.csv`, or else from the zones.
pub fn read_folder(folder: &Path) -> Result<Folder, ImportError> {
    read(folder, OnFault::Stop)
}

/// Reads a folder as [`read_folder`] does, but a fault in one district's rows costs only that
/// district.
pub fn read_sound_districts(folder: &Path) -> Result<Folder, ImportError> {
    read(folder, OnFault::SkipDistrict)
}

fn read(folder: &Path, on_fault: OnFault) -> Result<Folder, ImportError> {
    if !folder.is_dir() {
        return Err(ImportError::new(
            Place::path(folder),
            FolderProblem::NoSuchFolder,
        ));
    }
    let read_students = |warnings: &mut Warnings| {
        let mut roster = schools::read(folder, on_fault, warnings)?;
        enrollment::read(folder, &mut roster, warnings)?;
        groups::read(folder, &mut roster, warnings)?;
        Ok(roster)
    };
    let parse_zones = || Apart::read(|warnings| zones::parse(folder, warnings));
    let parse_pairs = || Apart::read(|warnings| adjacency::parse(folder, warnings));
    let parse_blocks = || Apart::read(|warnings| blocks::parse(folder, warnings));
    let ((students, pairs), (zones, blocks)) = side_by_side(
        || side_by_side(|| Apart::read(read_students), parse_pairs),
        || side_by_side(parse_zones, parse_blocks),
    );

    let mut warnings = Vec::new();
    let mut roster = students.join(&mut warnings)?;
    if let Some(zones) = zones.join(&mut warnings)? {
        zones::give(&zones, &mut roster)?;
    }
    adjacency::give(pairs.join(&mut warnings)?, folder, &mut roster)?;
    let blocks = blocks.join(&mut warnings)?;
    blocks::give(blocks, folder, &mut roster, &mut warnings)?;
    warn_of_missing_students(&roster.schools.raw, &mut warnings);
    if roster.has_zone_file {
        warn_of_missing_zones(&roster.schools.raw, &mut warnings);
    }

    let errors = std::mem::take(&mut roster.errors);
    let mut districts = roster.into_districts();
    about::read(folder, &mut districts, &mut warnings)?;
    choice::read(folder, &mut districts, &mut warnings)?;
    base_map::read(folder, &mut districts, &mut warnings)?;

    // Only now, since the last three files may name a faulty district too.
    let faults = remove_faulty(&mut districts, &errors);
    Ok(Folder {
        districts,
        warnings: warnings.iter().map(ToString::to_string).collect(),
        faults,
    })
}

type Warnings = Vec<FolderWarning>;

/// What was read out of turn. Its warnings and its error wait for their turn.
struct Apart<T> {
    result: Result<T, ImportError>,
    warnings: Warnings,
}

impl<T> Apart<T> {
    fn read(read: impl FnOnce(&mut Warnings) -> Result<T, ImportError>) -> Apart<T> {
        let mut warnings = Vec::new();
        let result = read(&mut warnings);
        Apart { result, warnings }
    }

    fn join(self, warnings: &mut Warnings) -> Result<T, ImportError> {
        warnings.extend(self.warnings);
        self.result
    }
}

fn warn_of_missing_students(schools: &[School], warnings: &mut Vec<FolderWarning>) {
    for school in schools {
        if school.enrollment.total() == 0 {
            warnings.push(FolderWarning::SchoolWithoutStudents {
                name: school.name.clone(),
                id: school.id.clone(),
            });
        }
    }
}

fn warn_of_missing_zones(schools: &[School], warnings: &mut Vec<FolderWarning>) {
    for school in schools {
        if school.zone.is_none() {
            warnings.push(FolderWarning::SchoolWithoutZone {
                name: school.name.clone(),
                id: school.id.clone(),
            });
        }
    }
}

fn remove_faulty(
    districts: &mut Vec<District>,
    errors: &BTreeMap<String, ImportError>,
) -> Vec<Fault> {
    districts
        .extract_if(.., |district| errors.contains_key(&district.id))
        .map(|district| Fault {
            reason: errors[&district.id].to_string(),
            id: district.id,
            name: district.name,
        })
        .collect()
}
