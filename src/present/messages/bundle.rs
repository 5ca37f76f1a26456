//! What `bundle` reports.

use crate::{
    bundle::{Damage, FormatError, PointDamage, SchoolDamage, UnnamedDistrict},
    district::{
        MAX_COST, MAX_COUNT, MAX_GROUPS, MAX_MINUTES, MAX_PEOPLE, MAX_SCHOOLS, MAX_VERTICES,
    },
};
use std::fmt::{self, Display, Formatter};

impl Display for FormatError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            FormatError::OtherKind(kind) => write!(f, "this is not a school mergers {kind}"),
            FormatError::CutOff(kind) => {
                write!(f, "the {kind} is cut off; download or copy it again")
            }
            FormatError::Newer { kind, found, known } => write!(
                f,
                "the {kind} is of version {found}, newer than this program reads ({known}); \
                 update the program"
            ),
            FormatError::Damaged(kind, damage) => write!(f, "the {kind} is damaged: {damage}"),
        }
    }
}

impl Display for Damage {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Damage::TooLargeUnzipped { limit_megabytes } => {
                write!(f, "it unzips to more than {limit_megabytes} MB")
            }
            Damage::TooManySchools => {
                write!(f, "it has more than the limit of {MAX_SCHOOLS} schools")
            }
            Damage::NoSchoolsOrNoId => f.write_str("it has no schools, or no district id"),
            Damage::TooManyChoiceStudents => {
                write!(f, "it has over {MAX_PEOPLE} charter students of one race")
            }
            Damage::School { id, damage } => write!(f, "school {id} has {damage}"),
            Damage::BaseMap(damage) => write!(f, "a road, water or place has {damage}"),
            Damage::UnsafeFileName(file) => write!(f, "\"{file}\" is not a file beside it"),
        }
    }
}

/// Follows "school … has".
impl Display for SchoolDamage {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            SchoolDamage::UnknownNeighbour(id) => write!(f, "the unknown neighbour {id}"),
            SchoolDamage::RepeatedOrOverfullGrade(grade) => {
                let code = grade.code();
                write!(f, "grade {code} twice, or over {MAX_COUNT} students in it")
            }
            SchoolDamage::RepeatedOrOverfullGroup(name) => {
                write!(
                    f,
                    "the group {name} twice, or more students in it than in all"
                )
            }
            SchoolDamage::TooManyGroups => write!(f, "over {MAX_GROUPS} named groups"),
            SchoolDamage::CostOutOfRange => write!(f, "a cost above {MAX_COST} dollars"),
            SchoolDamage::Point(damage) => damage.fmt(f),
            SchoolDamage::TooManyVertices => {
                write!(f, "more than the limit of {MAX_VERTICES} vertices")
            }
            SchoolDamage::PolygonWithoutRing => f.write_str("a polygon without a ring"),
            SchoolDamage::RingPoint(damage) => write!(f, "a ring with {damage}"),
            SchoolDamage::ShortRing => {
                f.write_str("a ring that is not a list of three or more points")
            }
            SchoolDamage::UnevenHomeLists => f.write_str("lists of homes that differ in length"),
            SchoolDamage::PeopleOutOfRange => {
                write!(f, "a block whose people are not from 0 to {MAX_PEOPLE}")
            }
            SchoolDamage::MinutesOutOfRange => {
                write!(f, "a drive that is not from 0 to {MAX_MINUTES} minutes")
            }
        }
    }
}

impl Display for PointDamage {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            PointDamage::NoLatitude => "a point without its latitude",
            PointDamage::NotOnEarth => "a point that is not a longitude and latitude",
        })
    }
}

impl Display for UnnamedDistrict<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "District {}", self.id)
    }
}
