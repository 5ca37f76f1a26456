//! `mergers import`.

use super::{Failure, input, tell};
use crate::{
    district::{District, Question},
    import::{File, ImportError, Options, Report, import, write_districts, write_whole},
    sheet,
    words::printable,
};
use clap::Args;
use std::path::{Path, PathBuf};

/// Make a district folder from the files that agencies publish
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Import {
    /// The attendance zones: a shapefile, GeoPackage, GeoJSON, TopoJSON, Esri JSON, KML, KMZ or CSV with WKT [default: estimated from the schools' points]
    #[arg(long, value_name = "FILE", num_args = 1..)]
    zones: Vec<PathBuf>,
    /// The district's outline, within which zones are estimated [default: a margin around the schools]
    #[arg(long, value_name = "FILE", conflicts_with = "zones")]
    outline: Option<PathBuf>,
    /// Tables of students by race and by grade, of this year and earlier ones: CSV, TSV, xlsx or xls, or zips of them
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
    /// Any other option, such as "column.Cauc=white" or "pair.1200=John Barry School"; it may repeat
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
  mergers import --enrollment students-and-points.csv --district 4835100 --headroom 20 --out plano
  mergers import --zones catchments.zip --enrollment students.xlsx --schools capacities.csv --out my-district
  mergers import --zones SABS_1516.zip --enrollment ccd_*_052_*.zip --state VA --out virginia
  mergers import --zones zones.shp --enrollment students.csv --options my-district/import.toml --out my-district";

/// Tells the importer what a file was given as.
type Mark = fn(File) -> File;

impl Import {
    pub fn run(self) -> Result<String, Failure> {
        let options = self.options()?;
        let mut files = Vec::new();
        let kinds: [(&[PathBuf], Mark); 5] = [
            (&self.zones, File::as_zones),
            (&self.enrollment, |file| file),
            (&self.schools, File::as_directory),
            (&self.blocks, File::as_directory),
            (self.outline.as_slice(), File::as_outline),
        ];
        for (paths, mark) in kinds {
            for path in paths {
                files.extend(File::on_disk(path)?.into_iter().map(mark));
            }
        }
        let mut report = Report::default();
        let result = import(&files, &options, &mut report);
        let districts = explain(result, &report)?;
        write_out(Imported { districts, report, more_json: Vec::new() }, &options, &self.out, self.json)
    }

    fn options(&self) -> Result<Options, Failure> {
        let mut options = Options::default();
        self.options.iter().try_for_each(|path| options.read(path, &input::read(path)?))?;
        let (district, charters) = (
            (!self.district.is_empty()).then(|| self.district.join(",")),
            self.no_charters.then(|| "no".into()),
        );
        let flags = [
            ("district", &district),
            ("state", &self.state),
            ("name", &self.name),
            ("year", &self.year),
            ("source", &self.source),
            ("layer", &self.layer),
            ("headroom", &self.headroom),
            ("charters", &charters),
        ];
        for (key, value) in flags {
            value.iter().try_for_each(|value| options.set(key, value))?;
        }
        set_all(&mut options, &self.set)?;
        Ok(options)
    }
}

pub(super) fn set_all(options: &mut Options, pairs: &[String]) -> Result<(), Failure> {
    for pair in pairs {
        let (key, value) =
            pair.split_once('=').ok_or_else(|| format!("--set takes KEY=VALUE, not \"{pair}\""))?;
        options.set(key, value)?;
    }
    Ok(())
}

/// Districts that are ready to be written.
pub(super) struct Imported {
    pub districts: Vec<District>,
    pub report: Report,
    /// Fields to add to the report's JSON.
    pub more_json: Vec<(&'static str, serde_json::Value)>,
}

/// Prints an import's open questions and, if it failed, its warnings.
pub(super) fn explain<T>(result: Result<T, ImportError>, report: &Report) -> Result<T, Failure> {
    const MOST_ASKED: usize = 30;
    let open = report.questions.iter().filter(|question| {
        question.is_open && question.value != "ignore" && !question.key.starts_with("column.")
    });
    for question in open.take(MOST_ASKED) {
        tell("question", &ask(question));
    }
    result.map_err(|error| {
        report.warnings.iter().for_each(|warning| tell("warning", warning));
        let hint = if error.to_string().contains("the option") { " (options go after --set)" } else { "" };
        format!("{error}{hint}").into()
    })
}

/// Writes the folder, and gives the report.
pub(super) fn write_out(
    imported: Imported,
    options: &Options,
    out: &Path,
    as_json: bool,
) -> Result<String, Failure> {
    let Imported { districts, mut report, more_json } = imported;
    report.warnings.iter().for_each(|warning| tell("warning", warning));
    report.warnings.retain(|_| as_json);
    write_districts(&districts, out)?;
    write_whole(&out.join("import.toml"), options.to_toml().as_bytes())?;
    if as_json {
        for question in &mut report.questions {
            question.choices.truncate(if question.is_open { 10 } else { 0 });
        }
        let mut json = serde_json::json!(report);
        for (name, value) in more_json {
            json[name] = value;
        }
        return Ok(format!("{json:#}"));
    }
    // Many districts are more likely to be compared than to be solved as one region.
    let command = if districts.len() > 10 { "study --out results" } else { "solve" };
    let written = crate::words::several(districts.len(), "district");
    let next = format!("Wrote {written} to {0}. Next: mergers {command} {0}", out.display());
    let notes = crate::words::origins(&Vec::from_iter(districts.iter().map(|district| &district.about)));
    let notes = textwrap::fill(&printable(&notes.join(" ")), 96);
    let sections = [sheet::import::sheet(&report).to_text(), choices(&report), notes, next];
    Ok(Vec::from_iter(sections.into_iter().filter(|section| !section.is_empty())).join("\n\n"))
}

fn ask(question: &Question) -> String {
    let flag =
        |value: &str| format!("--set '{}'", format!("{}={value}", question.key).replace('\'', r"'\''"));
    let suggested = Vec::from_iter(
        question
            .choices
            .iter()
            .filter(|(_, wording)| wording.ends_with("(suggested)"))
            .map(|(value, wording)| format!("\n  {wording}: {}", flag(value))),
    );
    match question.key.starts_with("pair.") {
        true if suggested.is_empty() => format!(
            "{} matches no school, and is left out. If you know it: {}",
            question.label,
            flag("SCHOOL_ID")
        ),
        true => format!(
            "{} matches no school for sure, and is left out. Is it one of these?{}",
            question.label,
            suggested.concat()
        ),
        false => format!("{}: {}", question.label, flag("…")),
    }
}

/// What was taken for what, a line for each table.
fn choices(report: &Report) -> String {
    const MOST_SHOWN: usize = 40;
    let made = report.questions.iter().filter(|question| {
        ["column.", "zone-", "layer"].iter().any(|start| question.key.starts_with(start))
            && !["ignore", "none"].contains(&&*question.value)
    });
    let line = |same: &[&Question]| {
        let each = same
            .iter()
            .take(MOST_SHOWN)
            .map(|question| format!("{} = {}", question.key.trim_start_matches("column."), question.value));
        textwrap::fill(
            &printable(&format!(
                "{}: {}{}",
                same[0].topic,
                Vec::from_iter(each).join("; "),
                if same.len() > MOST_SHOWN { "; …" } else { "" }
            )),
            96,
        )
    };
    Vec::from_iter(Vec::from_iter(made).chunk_by(|a, b| a.topic == b.topic).map(line)).join("\n\n")
}
