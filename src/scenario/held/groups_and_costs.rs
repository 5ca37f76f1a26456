//! Named groups and buildings' costs in a link's data. They come last, and only if there are any,
//! so a reader that does not know them stops short of them.

use super::columns::{Allowance, Column, Reader};
use crate::{
    district::{Grade, GroupCount, GroupName, MAX_GROUPS, School},
    scenario::{BadData, Limited},
};

// What a school has for one group.
const NO_FIGURE: u32 = 0;
const WHOLE_SCHOOL: u32 = 1;
const BY_GRADE: u32 = 2;

#[cfg(feature = "import")]
pub(super) fn write(writer: &mut super::columns::Writer, region: &crate::district::Region) {
    let names = region.group_names();
    if names.is_empty() && region.schools().all(|school| school.cost.is_none()) {
        return;
    }
    writer.length(Column::Structure, names.len());
    for name in names {
        writer.text(name.as_str());
    }

    for school in region.schools() {
        writer.optional(Column::Capacities, school.cost);
        for &name in names {
            match school.groups.get(name) {
                None => writer.number(Column::Structure, NO_FIGURE),
                Some(&GroupCount::WholeSchool(students)) => {
                    writer.number(Column::Structure, WHOLE_SCHOOL);
                    writer.number(Column::Capacities, students);
                }
                Some(GroupCount::ByGrade(grades)) => {
                    writer.number(Column::Structure, BY_GRADE);
                    let mut last = 0;
                    for (grade, _) in school.enrollment.rows() {
                        let students = grades[grade.index()].cast_signed();
                        writer.signed(Column::Students, students - last);
                        last = students;
                    }
                }
            }
        }
    }
}

/// The schools must have their students, and come in the order in which they were written.
pub(super) fn read(
    reader: &mut Reader,
    schools: &mut dyn Iterator<Item = &mut School>,
) -> Result<(), BadData> {
    if !reader.has_more() {
        return Ok(());
    }
    let mut allowance = Allowance::new(MAX_GROUPS, Limited::Groups);
    let mut names: Vec<GroupName> = Vec::new();
    for _ in 0..reader.length(Column::Structure, &mut allowance)? {
        let name = reader.text(GroupName::MAX_BYTES)?;
        names.push(name.parse().map_err(|_| BadData::Unreadable)?);
    }

    for school in schools {
        school.cost = reader.optional(Column::Capacities)?;
        for &name in &names {
            let count = match reader.number(Column::Structure)? {
                NO_FIGURE => continue,
                WHOLE_SCHOOL => GroupCount::WholeSchool(reader.number(Column::Capacities)?),
                BY_GRADE => read_grades(reader, school)?,
                _ => return Err(BadData::Unreadable),
            };
            school.groups.set(name, count);
        }
    }
    Ok(())
}

/// Each count is the step from the grade before.
fn read_grades(reader: &mut Reader, school: &School) -> Result<GroupCount, BadData> {
    let mut grades = [0; Grade::COUNT];
    let mut students: u32 = 0;
    for (grade, _) in school.enrollment.rows() {
        let step = reader.signed(Column::Students)?;
        students = students
            .checked_add_signed(step)
            .ok_or(BadData::CountOutOfRange)?;
        grades[grade.index()] = students;
    }
    Ok(GroupCount::ByGrade(grades))
}
