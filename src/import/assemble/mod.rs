//! From the files that agencies publish to districts; `docs/importing.md` describes it.
//!
//! Files are sorted by what they hold (`sources`), tables gathered into records (`records`) and
//! joined to the zones (`join`), and each school's counts resolved into grades by race (`resolve`).
//! Schools that no layer has (`unzoned`) can be given zones from their points (`estimating`).

mod account;
mod covering;
mod districts;
mod draft;
mod estimating;
mod notes;
mod reasons;
mod sources;
mod unmatched;
mod zoning;

use super::{
    File, ImportError, Options, Report, Tally,
    counts::{record::Table, records},
    join::{
        matching::{self, Join, Known},
        scope, unzoned, years, zoned,
    },
};
use crate::district::District;
use draft::Draft;
use std::collections::{BTreeMap, BTreeSet};

/// Reads zones and tables, in any order, into districts. Without zones, they are estimated from the
/// schools' points. The report is filled as far as the import
/// gets, so that after a failure it holds the questions that would mend it.
pub fn import(files: &[File], options: &Options, report: &mut Report) -> Result<Vec<District>, ImportError> {
    let mut sources = sources::Sources::sort(files, options, report)?;
    let layer = sources.take_layer(options, report)?;
    let scope = match &layer {
        Some(layer) => scope::Scope::new(layer, options)?,
        None => scope::Scope::without_zones(options)?,
    };
    let mut tables = Vec::new();
    for (grid, layout, is_directory) in &sources.tables {
        tables.push(Table {
            is_directory: *is_directory,
            ..records::read(grid, layout, options, &|id| scope.wants(id), report)?
        });
    }
    for prefix in ["column.", "only."] {
        let is_header = |name: &str| {
            sources
                .tables
                .iter()
                .flat_map(|(_, layout, _)| &layout.headers)
                .any(|header| header.eq_ignore_ascii_case(name))
        };
        options
            .with_prefix(prefix)
            .into_iter()
            .filter(|(name, _)| !is_header(name))
            .for_each(|(name, _)| report.warn(format!("The option {prefix}{name} names no column.")));
    }
    let (mut zoned, has_ids) = match &layer {
        Some(layer) => zoned::schools(layer, &scope, &tables, options, report)?,
        None => (Vec::new(), true),
    };
    if layer.is_none() && !tables.is_empty() && tables.iter().all(|table| table.records.is_empty()) {
        let wanted = options.get("district").or(options.get("state"));
        let problem = wanted.map_or("it has no schools".into(), |id| format!("it has no schools of {id}"));
        return Err(ImportError::about(&tables[0].name, problem));
    }
    let unread = || tables.iter().flat_map(|table| &table.records).find_map(|record| record.fault.clone());
    let main = years::main_batch(&tables, options, report)
        .map_err(|error| unread().map_or(error, |fault| *fault))?;
    let main_table = &tables[main.table];
    let mut main_join = match layer {
        Some(_) => join_table(&known(&zoned, has_ids), main_table, options)?,
        None => unzoned::districts(main_table, options)?,
    };
    let estimates_zones = layer.is_none() || options.updates_zones();
    if estimates_zones {
        unzoned::add(main_table, main.year, &mut zoned, &mut main_join);
    }
    let joins =
        join_all(known(&zoned, has_ids), &tables, main.table, main_join, layer.is_some(), options, report)?;
    let found = Vec::from_iter((0..zoned.len()).map(|school| {
        Vec::from_iter(
            tables.iter().zip(&joins).map(|(table, join)| Some(&table.records[join.records[school]?])),
        )
    }));
    let batches = years::companions(&tables, main, &found, report);
    let mut drafts = Vec::from_iter(
        zoned
            .iter()
            .zip(&found)
            .map(|(zoned, found)| Draft::new(zoned, found, &batches, has_ids, options, report)),
    );
    if let Some(layer) = &layer {
        zoning::add_zones(layer, &zoned, &mut drafts, options, report)?;
    }
    if estimates_zones {
        estimating::add_zones(&sources.outlines, &zoned, &mut drafts, options, report)?;
    }
    account::of_drafts(&drafts, report);
    unmatched::account(&tables[main.table], main.year, &joins[main.table], report);
    unmatched::ask(&zoned, &drafts, &tables[main.table], &joins[main.table], options, report);
    unmatched::ask_for_estimates(options, report);
    if report.imported.schools == 0 {
        return Err(nothing_imported(layer.is_some(), report));
    }
    let used = (layer.iter().map(|layer| layer.file.short_name().to_owned()))
        .chain(batches.iter().map(|batch| tables[batch.table].name.clone()));
    let about = districts::common_about(&drafts, main.year, &Vec::from_iter(used), options, report);
    let named = zoned.iter().zip(&found).flat_map(|(zoned, found)| {
        found.iter().flatten().map(|record| (&zoned.district, &record.district[1]))
    });
    let mut names: BTreeMap<String, BTreeSet<&String>> = BTreeMap::new();
    named
        .filter(|(_, name)| !name.is_empty())
        .for_each(|(id, name)| _ = names.entry(id.clone()).or_default().insert(name));
    let names = names
        .into_iter()
        .filter(|(id, names)| !id.is_empty() || names.len() == 1)
        .filter_map(|(id, names)| Some((id, names.first()?.to_string())))
        .collect();
    let imported = BTreeSet::from_iter(
        drafts
            .iter()
            .zip(&joins[main.table].records)
            .filter(|(draft, _)| draft.left_out.is_none())
            .filter_map(|(_, record)| *record),
    );
    // For the nation, these are a third of the memory.
    drop((layer, zoned, found));
    let mut districts = districts::gather(drafts, &names, &sources.blocks, &about, options, report);
    unmatched::add_choice(&mut districts, &tables, main, &joins[main.table], &imported);
    Ok(districts)
}

/// Whether any of the files is a layer of zones.
pub(crate) fn holds_zones(files: &[File], options: &Options) -> Result<bool, ImportError> {
    Ok(!sources::Sources::sort(files, options, &mut Report::default())?.layers.is_empty())
}

fn nothing_imported(has_layer: bool, report: &Report) -> ImportError {
    if !has_layer && report.left_out.contains_key(reasons::NO_POINT) {
        let problem = "none of the files holds polygons, and no school has a usable point. Add the attendance zones, \
            as a shapefile (loose or zipped) or GeoJSON, or the schools' latitudes and longitudes to estimate them from";
        return ImportError::about("the zones", problem);
    }
    let (place, left_out) =
        if has_layer { ("the zones", &report.zones_left_out) } else { ("the schools", &report.left_out) };
    let reason = |(reason, tally): (&String, &Tally)| {
        format!("{reason} ({}, such as {})", tally.schools, tally.names[0])
    };
    let reasons = match Vec::from_iter(left_out.iter().map(reason)).join("; ") {
        none if none.is_empty() && has_layer => "the layer is empty".into(),
        none if none.is_empty() => "none has students in that year".into(),
        reasons => reasons,
    };
    ImportError::about(place, format!("none could be imported: {reasons}"))
}

fn known(zoned: &[zoned::Zoned], has_ids: bool) -> Vec<Known> {
    let begin = |zoned: &zoned::Zoned| Known {
        district: zoned.district.clone(),
        ids: vec![if has_ids { zoned.id.clone() } else { String::new() }],
        names: vec![zoned.name.clone()],
        key: zoned.id.clone(),
    };
    zoned.iter().map(begin).collect()
}

fn join_table(known: &[Known], table: &Table, options: &Options) -> Result<Join, ImportError> {
    matching::join(known, table, options).map_err(|problem| ImportError::about(&table.name, problem))
}

/// The main table is joined first, so that the others can go by its ids and names too.
fn join_all(
    mut known: Vec<Known>,
    tables: &[Table],
    main: usize,
    mut main_join: Join,
    has_layer: bool,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<Join>, ImportError> {
    let mut joins = Vec::from_iter(tables.iter().map(|_| Join::default()));
    for place in [main].into_iter().chain((0..tables.len()).filter(|&place| place != main)) {
        let table = &tables[place];
        let join =
            if place == main { std::mem::take(&mut main_join) } else { join_table(&known, table, options)? };
        if let Some(fault) =
            join.records.iter().flatten().find_map(|&record| table.records[record].fault.clone())
        {
            return Err(*fault);
        }
        let matched = join.records.iter().flatten().count();
        report.files.push(format!(
            "{}: {matched} of {} {} matched, {} of them by id.",
            table.name,
            known.len(),
            if has_layer { "zoned schools" } else { "schools" },
            join.by_id.min(matched)
        ));
        if place == main {
            for (known, record) in known
                .iter_mut()
                .zip(&join.records)
                .filter_map(|(known, record)| Some((known, &table.records[(*record)?])))
            {
                known.ids.extend(record.ids.iter().cloned());
                known.names.push(record.name.clone());
            }
        } else if let Some((&school, alike)) =
            join.suggestions.iter().find(|(_, alike)| !alike.is_empty() && join.by_id == 0)
        {
            report.questions.extend(
                report
                    .questions
                    .iter()
                    .all(|question| question.key != "suggestions")
                    .then(|| unmatched::suggestions(options).open(true)),
            );
            let (zone, like) =
                (known[school].names.last().map_or("", |name| name), table.records[alike[0]].label());
            let doubtful = join.suggestions.values().filter(|alike| !alike.is_empty()).count();
            report.warn(format!("{}: {doubtful} schools have only a like name there, such as {like} for {zone}, and are not joined. The option suggestions=yes takes the clear ones.", table.name));
        } else if matched == 0 {
            report.warn(format!("{} matches no zoned school, and so is not used.", table.name));
        }
        joins[place] = join;
    }
    Ok(joins)
}
