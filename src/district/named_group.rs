//! Students who are counted besides their race: by income, language, disability, or whatever a
//! column of `groups.csv` names. Such groups may overlap each other.

use super::{Enrollment, Grade, Race};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// The most named groups in one region.
pub(crate) const MAX_GROUPS: usize = 20;

/// The name of a group, as it heads a column of `groups.csv`: lower-case letters, digits and
/// underscores. It is not `rest`, nor the column of a race.
///
/// ```
/// use mergers::district::GroupName;
/// assert_eq!("Low-income".parse(), Ok(GroupName::LOW_INCOME));
/// assert_eq!(GroupName::LOW_INCOME.as_str(), "low_income");
/// assert!("black".parse::<GroupName>().is_err());
/// ```
// The text is held in place, since `Groups` is `Copy`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct GroupName {
    bytes: [u8; GroupName::MAX_BYTES],
    length: u8,
}

/// Text that cannot name a group.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct InvalidGroupName(pub(crate) String);

impl GroupName {
    pub(crate) const MAX_BYTES: usize = 60;

    /// Students from low-income families, as the data's publisher defines them.
    pub const LOW_INCOME: GroupName = GroupName::unchecked("low_income");
    /// English learners.
    pub const ENGLISH_LEARNERS: GroupName = GroupName::unchecked("english_learners");
    /// Students with disabilities.
    pub const DISABILITIES: GroupName = GroupName::unchecked("disabilities");

    const fn unchecked(name: &str) -> GroupName {
        let mut bytes = [0; GroupName::MAX_BYTES];
        let (start, _) = bytes.split_at_mut(name.len());
        start.copy_from_slice(name.as_bytes());
        GroupName {
            bytes,
            length: name.len() as u8,
        }
    }

    /// The name as it is written in files, flags and links.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

/// Capitals are lowered, and spaces and hyphens become underscores.
impl FromStr for GroupName {
    type Err = InvalidGroupName;

    fn from_str(text: &str) -> Result<GroupName, InvalidGroupName> {
        let name = text.trim().to_lowercase().replace([' ', '-'], "_");
        let is_plain = |letter: char| letter == '_' || letter.is_alphanumeric();
        let is_taken = name == "rest" || Race::ALL.iter().any(|race| race.column() == name);
        let fits = (1..=GroupName::MAX_BYTES).contains(&name.len());
        if fits && !is_taken && name.chars().all(is_plain) {
            Ok(GroupName::unchecked(&name))
        } else {
            Err(InvalidGroupName(text.into()))
        }
    }
}

impl fmt::Display for GroupName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for GroupName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl TryFrom<String> for GroupName {
    type Error = InvalidGroupName;

    fn try_from(text: String) -> Result<GroupName, InvalidGroupName> {
        text.parse()
    }
}

impl From<GroupName> for String {
    fn from(name: GroupName) -> String {
        name.as_str().into()
    }
}

/// One school's students in one named group. They are among those of its [`Enrollment`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GroupCount {
    /// In the order of [`Grade::all`].
    ByGrade([u32; Grade::COUNT]),
    /// One figure, which is spread over the grades in proportion, as an estimate.
    WholeSchool(u32),
}

impl GroupCount {
    /// The students in all grades.
    pub fn total(&self) -> u64 {
        match *self {
            GroupCount::ByGrade(grades) => grades.into_iter().map(u64::from).sum(),
            GroupCount::WholeSchool(students) => students.into(),
        }
    }

    /// The students in each grade of a school with this enrollment.
    ///
    /// A figure for the whole school is spread by rounding its running total. So the grades add up
    /// to it, and every unbroken span of them is within one student of its due.
    pub fn by_grade(&self, enrollment: &Enrollment) -> [u32; Grade::COUNT] {
        let in_group = match *self {
            GroupCount::ByGrade(grades) => return grades,
            GroupCount::WholeSchool(students) => u64::from(students),
        };
        let everyone = enrollment.total();
        let mut grades = [0; Grade::COUNT];
        let mut students_so_far = 0;
        let mut placed = 0;
        for (grade, _) in enrollment.rows() {
            students_so_far += enrollment.in_grade(grade);
            let due = (in_group * students_so_far + everyone / 2) / everyone;
            grades[grade.index()] = (due - placed) as u32;
            placed = due;
        }
        grades
    }

    /// Whether it has no more students than the school, in any grade.
    pub fn fits(&self, enrollment: &Enrollment) -> bool {
        match *self {
            GroupCount::ByGrade(grades) => Grade::all()
                .all(|grade| u64::from(grades[grade.index()]) <= enrollment.in_grade(grade)),
            GroupCount::WholeSchool(students) => u64::from(students) <= enrollment.total(),
        }
    }
}

/// The named groups for which a school has a figure, in the order of their names. To have no figure
/// is not to have no such students.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NamedGroups(Vec<(GroupName, GroupCount)>);

impl NamedGroups {
    /// The figure for one group.
    pub fn get(&self, name: GroupName) -> Option<&GroupCount> {
        let (_, count) = self.0.iter().find(|(own, _)| *own == name)?;
        Some(count)
    }

    /// Gives or replaces the figure for one group.
    pub fn set(&mut self, name: GroupName, count: GroupCount) {
        match self.0.binary_search_by(|(own, _)| own.cmp(&name)) {
            Ok(place) => self.0[place] = (name, count),
            Err(place) => self.0.insert(place, (name, count)),
        }
    }

    /// Every group, with its figure.
    pub fn iter(&self) -> impl Iterator<Item = (GroupName, GroupCount)> + '_ {
        self.0.iter().copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_schools_figure_is_spread_in_proportion_and_keeps_its_sum() {
        let mut enrollment = Enrollment::default();
        for (grade, size) in [("K", 10), ("1", 30), ("3", 1), ("4", 59)] {
            enrollment.set_grade(grade.parse().unwrap(), [size, 0, 0, 0, 0, 0, 0, 0]);
        }
        let spread = |students| GroupCount::WholeSchool(students).by_grade(&enrollment);
        assert_eq!(spread(40)[..6], [0, 4, 12, 0, 0, 24]);
        for students in 0..=100 {
            let by_grade = GroupCount::ByGrade(spread(students));
            assert_eq!(by_grade.total(), u64::from(students));
            assert!(by_grade.fits(&enrollment));
        }
    }
}
