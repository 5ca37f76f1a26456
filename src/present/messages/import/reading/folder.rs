//! What is wrong with a district folder, or with another table whose columns are fixed.

use crate::{
    district::UnknownGrade,
    import::problems::{BaseMapProblem, CsvProblem, FolderProblem, ZoneFileProblem},
};
use std::fmt::{self, Display, Formatter};

impl Display for CsvProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::MissingFile => f.write_str("the file is missing"),
            Self::MissingColumns(names) => write!(f, "there is no column {}", names.join(", ")),
            Self::RepeatedColumn(name) => write!(f, "the column {name} stands twice"),
            Self::RowTooWide { cells, columns } => write!(
                f,
                "it has {cells} cells but the header has {columns}; put quotes around a cell that \
                 holds a comma"
            ),
            Self::EmptyCell { column } => write!(f, "{column} is empty"),
            Self::RoundedId { column, rounded } => write!(f, "{column}: {rounded}"),
            Self::NotANumber {
                column,
                cell,
                problem,
            } => write!(f, "{column} is \"{cell}\", {problem}"),
            Self::NotAGrade { cell } => UnknownGrade(cell.clone()).fmt(f),
        }
    }
}

impl Display for FolderProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::NoSuchFolder => f.write_str("there is no such folder"),
            Self::NoNeighbours => f.write_str(
                "it has neither zones.geojson nor adjacency.csv, so no school's neighbours are \
                 known",
            ),
            Self::OwnNeighbour { school } => {
                write!(f, "school {school} cannot be its own neighbour")
            }
            Self::NoSchools => f.write_str("it lists no schools"),
            Self::TooManySchools { limit } => {
                write!(f, "there are more than the limit of {limit} schools")
            }
            Self::RepeatedSchool => f.write_str("this school is listed twice"),
            Self::UnknownSchool { school } => write!(f, "school {school} is not in schools.csv"),
            Self::NoStudents => f.write_str("it lists no students"),
            Self::RepeatedGrade(grade) => write!(f, "grade {} is listed twice", grade.code()),
            Self::NoGroups => f.write_str("it has no column for a group, such as low_income"),
            Self::SharesForCounts { column } => write!(
                f,
                "{column} seems to hold percents, and this file takes counts; `mergers import` \
                 reads percents"
            ),
            Self::GroupName(error) => error.fmt(f),
            Self::TooManyGroups { limit } => {
                write!(f, "there are more than the limit of {limit} groups")
            }
            Self::GroupAboveEnrollment {
                group,
                students,
                enrolled,
            } => write!(
                f,
                "{group} is {students}, but enrollment.csv has only {enrolled} students there"
            ),
            Self::GroupSumsDiffer {
                group,
                whole,
                of_grades,
            } => write!(
                f,
                "{group} is {whole} for the whole school, but its grades add up to {of_grades}"
            ),
            Self::NoDistricts => f.write_str("it lists no districts"),
            Self::RepeatedDistrict { district } => write!(f, "district {district} is listed twice"),
            Self::UnknownDistrict { district } => {
                write!(f, "district {district} is not in schools.csv")
            }
            Self::TwoDistrictNames {
                district,
                here,
                above,
            } => {
                write!(
                    f,
                    "district {district} is \"{here}\" here but \"{above}\" above"
                )
            }
            Self::BlockWithoutPoint => f.write_str("lat and lon are empty"),
            Self::RepeatedBlock { block } => write!(f, "block {block} is listed twice"),
            Self::UnknownBlock { block } => write!(f, "block {block} is not in blocks.csv"),
            Self::AmbiguousBlockIds => {
                f.write_str("two blocks' ids differ only in their leading zeros")
            }
            Self::TravelWithoutBlocks => {
                f.write_str("it needs blocks.csv, which says where its blocks are")
            }
            Self::RepeatedDrive { block } => {
                write!(f, "the drive from block {block} is listed twice")
            }
        }
    }
}

impl Display for ZoneFileProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::NotACollection { cause } => {
                write!(f, "it is not a GeoJSON FeatureCollection: {cause}")
            }
            Self::NoSchoolId => f.write_str("it has no school_id"),
            Self::NotAPolygon { geometry } => {
                write!(f, "the zone is a {geometry}, not a Polygon or MultiPolygon")
            }
            Self::TooManyVertices { limit } => {
                write!(f, "the zone has more than the limit of {limit} vertices")
            }
            Self::RingTooShort => f.write_str("a ring of the zone has fewer than three points"),
            Self::NotDegrees { position } => write!(
                f,
                "the point {position:?} is not a longitude and latitude; save the zones as WGS84"
            ),
        }
    }
}

impl Display for BaseMapProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::UnknownKind { given } => write!(
                f,
                "its kind is \"{given}\", and must be highway, road, street, river, water or place"
            ),
            Self::UnfitShape { geometry } => write!(
                f,
                "a {geometry} does not suit its kind: water is a polygon, a place is a point, and \
                 the others are lines"
            ),
            Self::NotDegrees { position } => write!(
                f,
                "the point {position:?} is not a longitude and latitude; save the file as WGS84"
            ),
        }
    }
}
