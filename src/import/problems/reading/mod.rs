//! What is wrong with a file, a district folder or an option.
//!
//! A field named `cause` holds the message of another crate or of the operating system.

mod conversions;
mod files;
mod folder;
mod layers;
mod options;
mod warnings;

pub(crate) use files::{FileProblem, NumberProblem, WorkbookDamage};
pub(crate) use folder::{BaseMapProblem, CsvProblem, FolderProblem, ZoneFileProblem};
pub(crate) use layers::{
    DbfDamage, GeoPackageProblem, JsonProblem, KmlProblem, ProjectionProblem, ShapefileProblem,
    WktProblem,
};
pub(crate) use options::{ExpectedValue, OptionProblem};
pub(crate) use warnings::{Correction, FolderWarning, HousingWarning, LayerWarning};

/// Each of the enums within converts straight to a `Problem`.
#[derive(Clone, Debug)]
pub(crate) enum ReadingProblem {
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
