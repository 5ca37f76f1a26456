//! From the files that agencies publish to districts; `docs/importing.md` describes it.
//!
//! Files are sorted by what they hold (`sources`), and their tables read and joined to the zones.
//! Each school is then drafted (`drafter`), given its zone (`zoning`, `estimating`) and checked
//! (`checking`). The drafts get their groups and costs (`extras`), are accounted for (`account`)
//! and gathered into `districts`.

mod account;
mod blocks;
mod capacity;
mod checking;
mod choice;
mod covering;
mod districts;
mod draft;
mod drafter;
mod eligibility;
mod estimating;
mod extras;
mod joined;
mod layer_choice;
mod matches;
mod neighbourhood;
mod notes;
mod readings;
mod sources;
mod standing;
mod unmatched;
mod usage;
mod zoning;

use super::{
    ErrorKind, File, ImportError, Options, Report,
    counts::{
        record::{Table, Tables},
        records,
    },
    join::scope::Scope,
    labels::Role,
    layers::Layer,
    problems::{AssemblyProblem, Place},
    remarks::{reasons::LeftOut, warning::Warning},
    remedy::Remedy,
};
use crate::district::District;
use choice::Choosers;
use draft::Drafts;
use drafter::Drafter;
use joined::Joined;
use sources::{Given, Sources};

/// Reads zones and tables, in any order, into districts. Without zones, they are estimated from the
/// schools' points. The report is filled as far as the import gets, so that after a failure it
/// holds the questions that would mend it.
pub fn import(
    files: &[File],
    options: &Options,
    report: &mut Report,
) -> Result<Vec<District>, ImportError> {
    let result = run(files, options, report);
    if let Err(error) = &result
        && let Some(question) = error.remedy().and_then(Remedy::question)
    {
        report.ask(question);
    }
    result
}

/// Whether any of the files is a layer of zones.
pub(crate) fn holds_zones(files: &[File], options: &Options) -> Result<bool, ImportError> {
    let sources = Sources::sort(files, options, &mut Report::default())?;
    Ok(!sources.layers.is_empty())
}

fn run(
    files: &[File],
    options: &Options,
    report: &mut Report,
) -> Result<Vec<District>, ImportError> {
    let mut sources = Sources::sort(files, options, report)?;
    let layer = layer_choice::take(&mut sources.layers, options, report)?;
    let scope = match &layer {
        Some(layer) => Scope::new(layer, options)?,
        None => Scope::without_zones(options)?,
    };
    let tables = read_tables(sources.tables, &scope, options, report)?;
    let joined = Joined::of(layer.as_ref(), &scope, &tables, options, report)?;
    checking::refuse_faults(&joined, report)?;

    let mut drafts = Drafter {
        joined: &joined,
        options,
    }
    .draft_all(report);
    if let Some(layer) = &layer {
        zoning::add_zones(layer, &joined.zoned, &mut drafts, options, report)?;
    }
    if layer.is_none() || options.updates_zones() {
        estimating::add_zones(
            &sources.outlines,
            &joined.zoned,
            &mut drafts,
            options,
            report,
        )?;
    }

    check(&joined, &drafts, options, report)?;
    let mut notes = extras::add(&joined, &mut drafts, options, report);
    account::of_drafts(&drafts, report);
    for (district, note) in unmatched::account(&joined, report) {
        notes
            .entry(district.into())
            .or_default()
            .push(note.to_string());
    }
    unmatched::ask_for_estimates(options, report);
    if report.imported.schools == 0 {
        return Err(nothing_imported(layer.as_ref(), report).of_kind(ErrorKind::Incomplete));
    }

    let about = districts::common_about(&joined, layer.as_ref(), &drafts, options, report);
    let names = joined.district_names();
    let choosers = Choosers::of(&joined, &drafts);
    // For the nation, these are most of the memory.
    drop(joined);
    drop(tables);
    drop(layer);

    let abouts = districts::abouts(&drafts, &about, notes, options);
    let mut districts = districts::gather(drafts, &names, &sources.blocks, abouts, options, report);
    if let Some(choosers) = choosers {
        choosers.add_to(&mut districts);
    }
    Ok(districts)
}

fn read_tables(
    given: Vec<Given>,
    scope: &Scope,
    options: &Options,
    report: &mut Report,
) -> Result<Tables, ImportError> {
    let mut tables = Tables::new();
    for own in &given {
        let wanted = &|id: &str| scope.wants(id);
        let table = match records::read(&own.grid, &own.layout, &own.plan, options, wanted, report)
        {
            Ok(table) => Table {
                is_directory: own.is_directory,
                // A directory's names serve to join the other tables.
                has_only_extras: own.has_only_extras
                    && !(own.is_directory && own.layout.has(Role::Name)),
                ..table
            },
            Err(fault) if own.has_only_extras => {
                report.warn(Warning::UnusedExtras(&fault));
                continue;
            }
            Err(fault) => return Err(fault),
        };
        readings::add(&own.grid, &own.layout, &table, report);
        tables.push(table);
    }
    readings::check_options(given.iter().map(|own| &own.layout), options, report);
    capacity::check_columns(&given, options, report)?;
    Ok(tables)
}

/// All questions are asked before any stops the import, so that one round can answer them.
fn check(
    joined: &Joined,
    drafts: &Drafts,
    options: &Options,
    report: &mut Report,
) -> Result<(), ImportError> {
    let audited = checking::audit(joined, drafts, options, report);
    let seated = capacity::refuse_rivals(drafts, joined.tables, report);
    matches::Asker {
        joined,
        drafts,
        options,
    }
    .ask(report);
    audited.and(seated)
}

fn nothing_imported(layer: Option<&Layer>, report: &Report) -> ImportError {
    if layer.is_some() {
        let reasons = report.zones_left_out.clone();
        ImportError::new(Place::Zones, AssemblyProblem::AllZonesLeftOut(reasons))
    } else if report.left_out_for(LeftOut::NoPoint).is_some() {
        ImportError::new(Place::Zones, AssemblyProblem::NoZonesOrPoints)
    } else {
        let reasons = report.left_out.clone();
        ImportError::new(Place::Schools, AssemblyProblem::AllSchoolsLeftOut(reasons))
    }
}
