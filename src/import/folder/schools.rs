//! `schools.csv`: the roster that every other file refers to.

use super::{
    layout::{COST, SCHOOL_COLUMNS, SCHOOLS},
    roster::{OnFault, Roster, RosterIndex},
    table::{Row, Table},
};
use crate::{
    district::MAX_SCHOOLS,
    import::{
        ImportError,
        labels::names::{self, FEDERAL_DISTRICT_DIGITS, FEDERAL_SCHOOL_DIGITS},
        problems::{FolderProblem, FolderWarning, Place},
    },
};
use std::path::Path;

pub fn read(
    folder: &Path,
    on_fault: OnFault,
    warnings: &mut Vec<FolderWarning>,
) -> Result<Roster, ImportError> {
    let path = folder.join(SCHOOLS);
    let mut roster = Roster::new(on_fault);
    for row in Table::read(&path, &SCHOOL_COLUMNS, warnings)?.rows() {
        if roster.schools.len() == MAX_SCHOOLS {
            return Err(row.error(FolderProblem::TooManySchools { limit: MAX_SCHOOLS }));
        }
        let school = add(&row, &mut roster)?;
        if let Some(twin) = roster.earlier_twin(school) {
            // The two rows may be of two districts, and neither can be trusted.
            let error = row.error(FolderProblem::RepeatedSchool);
            roster.fail(twin, error.clone())?;
            roster.fail(school, error)?;
        } else if let Err(error) = fill_in(school, &row, &mut roster) {
            roster.fail(school, error)?;
        }
        // No error, since folders of version 1 were free to have such a column of their own.
        match row.dollars(COST) {
            Ok(cost) => roster.schools[school].cost = cost,
            Err(error) => warnings.push(FolderWarning::CostLeftOut(error.to_string())),
        }
    }
    if roster.schools.is_empty() {
        return Err(ImportError::new(
            Place::path(&path),
            FolderProblem::NoSchools,
        ));
    }
    Ok(roster)
}

/// Adds the row's school by its ids. A fault in those always stops the reading, since it cannot be
/// laid to one district.
fn add(row: &Row, roster: &mut Roster) -> Result<RosterIndex, ImportError> {
    let id = row.id("school_id")?;
    let district_id = row.id("district_id")?;
    let district_name = row.cell("district_name");

    // A federal school id starts with its district's, which shows that both lost a zero.
    let padded_id = names::federal(id, FEDERAL_SCHOOL_DIGITS);
    let padded_district_id = names::federal(district_id, FEDERAL_DISTRICT_DIGITS);
    if padded_id.len() == FEDERAL_SCHOOL_DIGITS && padded_id.starts_with(&padded_district_id) {
        Ok(roster.add(&padded_id, &padded_district_id, district_name))
    } else {
        Ok(roster.add(id, district_id, district_name))
    }
}

fn fill_in(index: RosterIndex, row: &Row, roster: &mut Roster) -> Result<(), ImportError> {
    let name = row.text("name")?;
    let capacity = row.count("capacity")?;
    let point = row.point()?;
    let school = &mut roster.schools[index];
    school.name = name.into();
    school.capacity = capacity;
    school.point = point;

    let here = row.text("district_name")?;
    let above = roster.district_name(index);
    if !here.eq_ignore_ascii_case(above) {
        return Err(row.error(FolderProblem::TwoDistrictNames {
            district: roster.district_id(index).into(),
            here: here.into(),
            above: above.into(),
        }));
    }
    Ok(())
}
