//! Lets each kind of reading problem be given wherever a `Problem` is wanted.

use super::{
    BaseMapProblem, CsvProblem, FileProblem, FolderProblem, GeoPackageProblem, JsonProblem,
    KmlProblem, OptionProblem, ProjectionProblem, ReadingProblem, ShapefileProblem, WktProblem,
    WorkbookDamage, ZoneFileProblem,
};
use crate::import::problems::Problem;

macro_rules! convert_to_problem {
    ($($variant:ident($kind:ty),)*) => {$(
        impl From<$kind> for Problem {
            fn from(problem: $kind) -> Problem {
                Problem::Reading(ReadingProblem::$variant(problem))
            }
        }
    )*};
}

convert_to_problem! {
    File(FileProblem),
    Workbook(WorkbookDamage),
    Shapefile(ShapefileProblem),
    GeoPackage(GeoPackageProblem),
    Json(JsonProblem),
    Kml(KmlProblem),
    Wkt(WktProblem),
    Projection(ProjectionProblem),
    Csv(CsvProblem),
    Folder(FolderProblem),
    ZoneFile(ZoneFileProblem),
    BaseMap(BaseMapProblem),
    Option(OptionProblem),
}

impl From<toml::de::Error> for Problem {
    fn from(error: toml::de::Error) -> Problem {
        // Its message ends with a line break.
        Problem::Foreign(error.to_string().trim_end().into())
    }
}
