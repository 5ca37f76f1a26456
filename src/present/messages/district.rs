//! What `district` reports.

use crate::district::{
    GroupName, InvalidGroupName, MAX_COUNT, MAX_GROUPS, MAX_SCHOOLS, MAX_STUDENTS, Race,
    RegionError, UnknownGrade,
};
use std::fmt::{self, Display, Formatter};

impl Race {
    /// The race in a sentence, before the word "students".
    pub fn label(self) -> &'static str {
        match self {
            Race::White => "White",
            Race::Black => "Black",
            Race::Hispanic => "Hispanic",
            Race::Asian => "Asian",
            Race::Native => "Native American",
            Race::PacificIslander => "Pacific Islander",
            Race::TwoOrMore => "multiracial",
            Race::Unspecified => "unspecified",
        }
    }
}

impl Display for InvalidGroupName {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(
            f,
            "\"{}\" cannot name a group; use up to {} letters, digits and underscores, and neither \
             \"rest\" nor a race",
            self.0,
            GroupName::MAX_BYTES
        )
    }
}

impl Display for UnknownGrade {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "\"{}\" is not a grade; use PK, KG or 1 to 12", self.0)
    }
}

impl Display for RegionError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            RegionError::Empty => f.write_str("there are no schools"),
            RegionError::RepeatedDistrict(id) => write!(f, "district {id} is given twice"),
            RegionError::RepeatedSchool(id) => write!(
                f,
                "two schools have the id {id}, so their districts cannot be solved together"
            ),
            RegionError::HugeSchool(id) => write!(
                f,
                "school {id} has a capacity or a count of students above {MAX_COUNT}"
            ),
            RegionError::HugeRegion => {
                write!(f, "the region has more than {MAX_STUDENTS} students")
            }
            RegionError::TooManySchools => {
                write!(f, "there are more than the limit of {MAX_SCHOOLS} schools")
            }
            RegionError::HugeGroup(id, group) => write!(
                f,
                "school {id} has more students in the group {group} than in all, in one grade or \
                 in the whole school"
            ),
            RegionError::TooManyGroups => {
                write!(
                    f,
                    "there are more than the limit of {MAX_GROUPS} named groups"
                )
            }
        }
    }
}
