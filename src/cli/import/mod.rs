//! `mergers import`, and the parts of it that `mergers fetch` shares.

mod account;
mod keys;
mod questions;

pub(super) use account::{Imported, write_out};
pub(super) use questions::explain;

use super::{Failure, input};
use crate::import::{File, ImportError, Options, Report, import};
use clap::Args;
use std::path::PathBuf;

/// Make a district folder from the files that agencies publish
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Import {
    /// The attendance zones: a shapefile, GeoPackage, GeoJSON, TopoJSON, Esri JSON, KML, KMZ or CSV
    /// with WKT [default: estimated from the schools' points]
    #[arg(long, value_name = "FILE", num_args = 1..)]
    zones: Vec<PathBuf>,
    /// The district's outline, within which zones are estimated [default: a margin around the
    /// schools]
    #[arg(long, value_name = "FILE", conflicts_with = "zones")]
    outline: Option<PathBuf>,
    /// Tables of students by race and by grade, of this year and earlier ones: CSV, TSV, xlsx or
    /// xls, or zips of them
    #[arg(long, value_name = "FILE", required = true, num_args = 1..)]
    enrollment: Vec<PathBuf>,
    /// Tables or layers of schools' points and capacities
    #[arg(long, value_name = "FILE", num_args = 1..)]
    schools: Vec<PathBuf>,
    /// Tables or layers of census blocks, with their centers and population
    #[arg(long, value_name = "FILE", num_args = 1..)]
    blocks: Vec<PathBuf>,
    /// The district folder to write
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// Take only this district from the files, or give this id to the only one; it may repeat
    #[arg(long, value_name = "ID")]
    district: Vec<String>,
    /// Take only this state from national files, such as VA
    #[arg(long)]
    state: Option<String>,
    /// The district's name
    #[arg(long)]
    name: Option<String>,
    /// The school year, such as 2021-22 [default: the latest in the tables]
    #[arg(long)]
    year: Option<String>,
    /// Who published the data [default: the files' names]
    #[arg(long)]
    source: Option<String>,
    /// The layer of elementary zones, where there are several
    #[arg(long)]
    layer: Option<String>,
    /// Spare seats to assume where capacity is unknown
    #[arg(long, value_name = "PERCENT")]
    headroom: Option<String>,
    /// Leave out the charter schools that have zones
    #[arg(long)]
    no_charters: bool,
    /// Any other option, such as "column.Cauc=white" or "pair.1200=John Barry School"; it may
    /// repeat
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Options saved earlier, such as the import.toml that each import leaves in its folder
    #[arg(long, value_name = "FILE")]
    options: Option<PathBuf>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  mergers import --enrollment schools.csv --district 4835100 --headroom 20 --out plano
  mergers import --zones zones.zip --enrollment students.xlsx --schools seats.csv --out town
  mergers import --zones SABS_1516.zip --enrollment ccd_*_052_*.zip --state VA --out virginia
  mergers import --zones zones.shp --enrollment new.csv --options town/import.toml --out town";

impl Import {
    pub fn run(self) -> Result<String, Failure> {
        let options = self.options()?;
        let files = self.files()?;

        let mut report = Report::default();
        let result = import(&files, &options, &mut report);
        let imported = Imported {
            districts: explain(result, &report)?,
            report,
            more_json: Vec::new(),
        };
        write_out(imported, &options, &self.out, self.json)
    }

    /// Each file is marked with what it was given as.
    fn files(&self) -> Result<Vec<File>, ImportError> {
        let mut files = Vec::new();
        files.extend(open(&self.zones)?.map(File::as_zones));
        files.extend(open(&self.enrollment)?);
        files.extend(open(&self.schools)?.map(File::as_directory));
        files.extend(open(&self.blocks)?.map(File::as_directory));
        files.extend(open(self.outline.as_slice())?.map(File::as_outline));
        Ok(files)
    }

    /// The file of options, then the named flags, then `--set`; the later wins.
    fn options(&self) -> Result<Options, Failure> {
        let mut options = Options::default();
        if let Some(path) = &self.options {
            options.read(path, &input::read(path)?)?;
        }

        if !self.district.is_empty() {
            options.set("district", &self.district.join(","))?;
        }
        let flags = [
            ("state", &self.state),
            ("name", &self.name),
            ("year", &self.year),
            ("source", &self.source),
            ("layer", &self.layer),
            ("headroom", &self.headroom),
        ];
        for (key, value) in flags {
            if let Some(value) = value {
                options.set(key, value)?;
            }
        }
        if self.no_charters {
            options.set("charters", "no")?;
        }

        set_all(&mut options, &self.set)?;
        Ok(options)
    }
}

fn open(paths: &[PathBuf]) -> Result<impl Iterator<Item = File>, ImportError> {
    let mut files = Vec::new();
    for path in paths {
        files.extend(File::on_disk(path)?);
    }
    Ok(files.into_iter())
}

/// Applies the values of `--set`.
pub(super) fn set_all(options: &mut Options, pairs: &[String]) -> Result<(), Failure> {
    for pair in pairs {
        let (key, value) = pair
            .split_once('=')
            .ok_or_else(|| format!("--set takes KEY=VALUE, not \"{pair}\""))?;
        options.set(key, value)?;
    }
    Ok(())
}
