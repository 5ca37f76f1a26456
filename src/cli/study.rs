//! `mergers study`.

use super::{
    Failure,
    input::{self, Borders, Input, OnFault, Selection, select},
    output::write_all,
    settings::SettingFlags,
    tell,
    watch::{self, Deadline},
};
use crate::{
    district::{District, Fault, Published, RegionError},
    import::read_published,
    merge::{Settings, Unlimited},
    present::{
        export::Download,
        sheet::{self, Part, Sheet},
    },
    rezone::Follower,
    study::{self, Point, Row, Summary, study_district},
};
use clap::Args;
use rayon::prelude::*;
use serde_json::json;
use std::{collections::BTreeMap, path::PathBuf};

/// Solve every district on its own, and write the tables and figures of the 2025 study
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Study {
    /// District folders, bundles, folders of bundles or a scenario file
    #[arg(required = true)]
    input: Vec<PathBuf>,
    /// Where to write districts.csv, sensitivity.csv, summary.json and the figures
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Study only this district; it may repeat [default: all in the input]
    #[arg(long, value_name = "ID")]
    district: Vec<String>,
    /// The 2025 study's table of districts, to draw beside these
    #[arg(long, value_name = "FILE")]
    published: Option<PathBuf>,
    /// Leave out rezoning and figure 7, which take most of the time
    #[arg(long)]
    no_rezoning: bool,
    #[command(flatten)]
    settings: SettingFlags,
}

const EXAMPLES: &str = "\
Examples:
  mergers study virginia --out results
  mergers study virginia chicago --count study --published study-200-districts.csv \
  --out results";

impl Study {
    pub fn run(self) -> Result<String, Failure> {
        let mut settings = self.settings.over(Settings::default())?;
        let published = match &self.published {
            Some(path) => read_published(path, &input::read(path)?)?,
            None => Vec::new(),
        };

        // Rezoning gives the page's plan only on the page's shapes.
        let borders = if self.no_rezoning {
            Borders::AsGiven
        } else {
            Borders::Simplified
        };
        let Input {
            districts,
            mut faults,
            ..
        } = Input::read(&self.input, borders, OnFault::LeaveOut)?;
        faults.retain(|fault| self.district.is_empty() || self.district.contains(&fault.id));
        let selection = self.select(districts, &faults)?;
        let by_id = by_id(&selection)?;

        if !self.no_rezoning && !self.settings.has("effort") {
            lower_effort(&mut settings, &selection.chosen);
        }
        let mut results = self.solve_each(&selection.chosen, &by_id, &settings);
        results.extend(faults.into_iter().map(Err));
        let study = study::Study::new(settings, results);

        for Fault {
            id, name, reason, ..
        } in &study.faults
        {
            tell("warning", &format!("{name} ({id}) is left out: {reason}"));
        }
        if study.rows.is_empty() {
            return Err("no district could be solved".into());
        }

        let sheet = sheet::study::sheet(&study, &published);
        let mut files = study.files(&sheet);
        files.push(summary_file(&study, &published, &sheet));
        write_all(&self.out, &files)?;
        Ok(in_brief(sheet))
    }

    /// A district that was asked for but has a fault is reported as that, and not as unknown.
    fn select(&self, districts: Vec<District>, faults: &[Fault]) -> Result<Selection, Failure> {
        let mut sound_ids = self.district.clone();
        sound_ids.retain(|id| faults.iter().all(|fault| fault.id != *id));
        // An empty list of ids would choose every district.
        if sound_ids.is_empty() && !self.district.is_empty() {
            return Ok(Selection::default());
        }
        select(districts, &sound_ids, "the input")
    }

    fn solve_each(
        &self,
        districts: &[District],
        by_id: &BTreeMap<&str, &District>,
        settings: &Settings,
    ) -> Vec<Result<Row, Fault>> {
        let bar = watch::bar("Solving districts", districts.len() as u64);
        let solve = |district: &District| {
            let rezoning: Option<&mut dyn Follower> = if self.no_rezoning {
                None
            } else {
                Some(&mut Unlimited)
            };
            let row = study_district(
                district,
                &|id| by_id.get(id).copied(),
                settings,
                &mut || Box::new(Deadline::after(settings.time_limit)),
                rezoning,
            );
            bar.inc(1);
            row
        };
        // Districts differ so much in size that each is a task of its own.
        districts.par_iter().with_max_len(1).map(solve).collect()
    }
}

/// Every district of the input, since one that is not studied may be a studied one's neighbour.
fn by_id(selection: &Selection) -> Result<BTreeMap<&str, &District>, RegionError> {
    let mut by_id = BTreeMap::new();
    for district in selection.chosen.iter().chain(&selection.others) {
        if by_id.insert(district.id.as_str(), district).is_some() {
            return Err(RegionError::RepeatedDistrict(district.id.clone()));
        }
    }
    Ok(by_id)
}

/// Lowers rezoning's effort to suit a large study, and says so.
fn lower_effort(settings: &mut Settings, districts: &[District]) {
    let usual = settings.rezoning.effort;
    let effort = effort_for(
        districts
            .iter()
            .map(|district| district.schools.len())
            .sum(),
    );
    if effort < usual {
        settings.rezoning.effort = effort;
        let note = format!(
            "so many schools are rezoned at effort {effort}; `--effort {usual}` gives what \
             `mergers rezone` does, and takes minutes"
        );
        tell("note", &note);
    }
}

/// Rezoning's effort for a study that names none: one less for each doubling past 2,000 schools,
/// which keeps its time about the same.
fn effort_for(schools: usize) -> u32 {
    let doublings = schools.div_ceil(2000).next_power_of_two().ilog2();
    let usual = Settings::default().rezoning.effort;
    usual.saturating_sub(doublings).max(1)
}

fn summary_file(study: &study::Study, published: &[Published], sheet: &Sheet) -> Download {
    let theirs: Vec<Point> = published.iter().map(Point::from).collect();
    let summary = json!({
        "settings": study.settings,
        "summary": Summary::of(&study.points()),
        "published": (!theirs.is_empty()).then(|| Summary::of(&theirs)),
        "faults": study.faults,
        "notes": sheet.small_print(),
    });
    Download::new("summary.json", "", format!("{summary:#}"))
}

/// The sheet without its headings, and without the long tables of districts.
fn in_brief(mut sheet: Sheet) -> String {
    sheet.parts.retain(|part| match part {
        Part::Heading(_) => false,
        Part::Table(table) => !table.is_sortable,
        _ => true,
    });
    sheet.to_text()
}

#[test]
fn effort_falls_by_one_for_each_doubling_of_a_large_study() {
    assert_eq!(
        [0, 2000, 2001, 4001, 47_000, 1_000_000].map(effort_for),
        [6, 6, 5, 4, 1, 1]
    );
}
