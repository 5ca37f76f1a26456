//! `groups.csv`: students by school, grade and named group.
//!
//! A row without a grade is of the whole school. Where a school has both kinds of row for a group,
//! the grades are used, and must add up to the whole. An empty cell is a missing figure, not a 0.

use super::{
    layout::{GROUP_COLUMNS, GROUPS},
    roster::{Roster, RosterIndex},
    table::{Row, Table},
};
use crate::{
    district::{Grade, GroupCount, GroupName, MAX_GROUPS, School},
    import::{
        ImportError,
        problems::{CsvProblem, FolderProblem, FolderWarning, Place, Problem},
    },
};
use std::{collections::BTreeMap, path::Path};

/// Whole percents would pass for counts.
const WORDS_FOR_SHARES: [&str; 5] = ["pct", "percent", "percentage", "share", "rate"];

/// One school's rows, by their grades; that of the whole school has none.
type Rows<'a> = BTreeMap<Option<Grade>, Row<'a>>;

/// Gives the schools their named groups. They must have their students.
pub fn read(
    folder: &Path,
    roster: &mut Roster,
    warnings: &mut Vec<FolderWarning>,
) -> Result<(), ImportError> {
    let path = folder.join(GROUPS);
    let Some(table) = Table::read_optional(&path, &GROUP_COLUMNS, warnings)? else {
        return Ok(());
    };
    let names = names(&table).map_err(|problem| ImportError::new(Place::path(&path), problem))?;

    let mut gaps = Gaps::default();
    for (index, rows) in rows_by_school(&table, roster)? {
        let school = &mut roster.schools[index];
        match fill_in(school, &rows, &names) {
            Ok(()) => gaps.note(school, &rows, &names),
            Err(error) => roster.fail(index, error)?,
        }
    }

    if !gaps.taken_as_none.is_empty() {
        warnings.push(FolderWarning::GradesWithoutGroups {
            path: path.clone(),
            schools: gaps.taken_as_none,
        });
    }
    if !gaps.dropped.is_empty() {
        let schools = gaps.dropped;
        warnings.push(FolderWarning::BlankGrades { path, schools });
    }
    Ok(())
}

/// The names of the schools that have counts for only some of their grades.
#[derive(Default)]
struct Gaps {
    /// The other grades have no row.
    taken_as_none: Vec<String>,
    /// They have an empty cell, so the school has no figure.
    dropped: Vec<String>,
}

impl Gaps {
    fn note(&mut self, school: &School, rows: &Rows, names: &[GroupName]) {
        let mut grades = school.enrollment.rows();
        let lacks_a_row = grades.any(|(grade, _)| !rows.contains_key(&Some(grade)));
        let is_filled = |row: &Row, name: GroupName| !row.cell(name.as_str()).is_empty();

        // A count for the whole school proves that the grades without a row have none.
        let is_unproven = |&name: &GroupName| {
            school.groups.get(name).is_some()
                && !rows.get(&None).is_some_and(|row| is_filled(row, name))
        };
        if lacks_a_row && names.iter().any(is_unproven) {
            self.taken_as_none.push(school.name.clone());
        }

        let is_dropped = |&name: &GroupName| {
            school.groups.get(name).is_none() && rows.values().any(|row| is_filled(row, name))
        };
        if names.iter().any(is_dropped) {
            self.dropped.push(school.name.clone());
        }
    }
}

fn names(table: &Table) -> Result<Vec<GroupName>, Problem> {
    let mut names = Vec::new();
    for column in table.columns() {
        if column.is_empty() || GROUP_COLUMNS.contains(&column.as_str()) {
            continue;
        }
        if column
            .split('_')
            .any(|word| WORDS_FOR_SHARES.contains(&word))
        {
            return Err(FolderProblem::SharesForCounts {
                column: column.clone(),
            }
            .into());
        }
        let name: GroupName = column.parse().map_err(FolderProblem::GroupName)?;
        if names.contains(&name) {
            return Err(CsvProblem::RepeatedColumn(column.clone()).into());
        }
        names.push(name);
        if names.len() > MAX_GROUPS {
            return Err(FolderProblem::TooManyGroups { limit: MAX_GROUPS }.into());
        }
    }
    if names.is_empty() {
        return Err(FolderProblem::NoGroups.into());
    }
    Ok(names)
}

fn rows_by_school<'a>(
    table: &'a Table,
    roster: &mut Roster,
) -> Result<BTreeMap<RosterIndex, Rows<'a>>, ImportError> {
    let mut schools: BTreeMap<RosterIndex, Rows> = BTreeMap::new();
    for row in table.rows() {
        let school = roster.named_in(&row, "school_id")?;
        if let Err(error) = add_row(schools.entry(school).or_default(), row) {
            roster.fail(school, error)?;
        }
    }
    Ok(schools)
}

fn add_row<'a>(rows: &mut Rows<'a>, row: Row<'a>) -> Result<(), ImportError> {
    let grade = match row.cell("grade") {
        "" => None,
        _ => Some(row.grade("grade")?),
    };
    if rows.contains_key(&grade) {
        return Err(row.error(match grade {
            Some(grade) => FolderProblem::RepeatedGrade(grade),
            None => FolderProblem::RepeatedSchool,
        }));
    }
    rows.insert(grade, row);
    Ok(())
}

fn fill_in(school: &mut School, rows: &Rows, names: &[GroupName]) -> Result<(), ImportError> {
    for &name in names {
        if let Some(count) = count_of(name, rows, school)? {
            school.groups.set(name, count);
        }
    }
    Ok(())
}

fn count_of(
    group: GroupName,
    rows: &Rows,
    school: &School,
) -> Result<Option<GroupCount>, ImportError> {
    let mut whole = None;
    let mut grades = [0; Grade::COUNT];
    let mut has_grades = false;
    let mut has_gap = false;
    for (&grade, row) in rows {
        let enrolled = match grade {
            Some(grade) => school.enrollment.in_grade(grade),
            None => school.enrollment.total(),
        };
        if row.cell(group.as_str()).is_empty() {
            has_gap |= grade.is_some() && enrolled > 0;
            continue;
        }
        let students = row.count(group.as_str())?;
        if u64::from(students) > enrolled {
            return Err(row.error(FolderProblem::GroupAboveEnrollment {
                group,
                students,
                enrolled,
            }));
        }
        match grade {
            Some(grade) => {
                grades[grade.index()] = students;
                has_grades = true;
            }
            None => whole = Some(students),
        }
    }

    if !has_grades || has_gap {
        return Ok(whole.map(GroupCount::WholeSchool));
    }
    let count = GroupCount::ByGrade(grades);
    if let Some(whole) = whole
        && u64::from(whole) != count.total()
    {
        return Err(rows[&None].error(FolderProblem::GroupSumsDiffer {
            group,
            whole,
            of_grades: count.total(),
        }));
    }
    Ok(Some(count))
}
