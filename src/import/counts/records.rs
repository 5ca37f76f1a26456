//! A table's rows, gathered into a record for each school.

use super::{
    layout::Layout,
    record::{Record, Table},
    row::Reader,
};
use crate::{
    district::Question,
    import::{
        ImportError, Options, Report,
        cells::{cell, grid::Grid},
        labels::{self, Role, names},
    },
};
use csv::StringRecord;
use std::collections::HashMap;

/// Several times the nation's schools.
const MAX_SCHOOLS: usize = 500_000;

/// `wanted` says whether the schools of the district with this federal id are to be kept.
pub fn read(
    grid: &Grid,
    layout: &Layout,
    options: &Options,
    wanted: &dyn Fn(&str) -> bool,
    report: &mut Report,
) -> Result<Table, ImportError> {
    let mut ids = layout.columns(Role::Id);
    let is_federal = |column: &usize| layout.headers[*column].to_lowercase().contains("nces");
    ids.sort_by_key(|column| (!is_federal(column), !layout.headers[*column].to_lowercase().contains("sch")));
    ids.truncate(3);
    let (federal, indicator, name) =
        (ids.first().copied().filter(is_federal), layout.column(Role::Indicator), layout.column(Role::Name));
    let district = layout.column(Role::DistrictId).or(layout.column(Role::DistrictName));
    let federal_district = layout
        .columns(Role::DistrictId)
        .into_iter()
        .find(|&column| is_federal(&column) || labels::words(&layout.headers[column]).concat() == "leaid");
    let filters = options.with_prefix("only.").into_iter().filter_map(|(header, value)| {
        Some((layout.headers.iter().position(|other| other.eq_ignore_ascii_case(header))?, value))
    });
    let wholes = layout.wholes.iter().map(|(column, value)| (*column, value.as_str()));
    report.files.extend(wholes.clone().map(|(column, value)| {
        format!("{}: only the rows whose {} is “{value}” are read.", grid.name, layout.headers[column])
    }));
    let (filters, mut reader) = (Vec::from_iter(filters.chain(wholes)), Reader::new(grid, layout, options));
    let (mut records, mut places, mut seen, mut totals) = (Vec::<Record>::new(), HashMap::new(), 0, 0);
    let (mut key, mut last) = (String::new(), (String::new(), None));
    grid.each_row(&mut |line, row| {
        seen += 1;
        let (id, school) = (cell(row, ids.first().copied()), cell(row, name));
        let is_heading = row.iter().filter(|cell| !cell.trim().is_empty()).nth(1).is_none()
            || ids.iter().chain(&name).any(|&column| cell(row, column) == layout.headers[column]);
        if seen <= layout.skip
            || is_heading
            || cell(row, indicator).starts_with("Derived")
            || filters.iter().any(|&(column, value)| !cell(row, column).eq_ignore_ascii_case(value))
        {
            return Ok(());
        }
        // A new school may lack its federal id, and is then told apart by its district and its other id.
        let lacks_federal_id = federal.is_some() && id.is_empty();
        let owner = if federal.is_some() && !lacks_federal_id { "" } else { cell(row, district) };
        let other_id = if lacks_federal_id { cell(row, ids.get(1).copied()) } else { "" };
        key.clear();
        key.extend([owner, "\n", if id.is_empty() { school } else { id }, other_id]);
        // Reports name a school only on the first of its rows.
        let continues = id.is_empty()
            && school.is_empty()
            && reader.facets.are_stated_in(row)
            && !row.iter().any(names::is_total);
        if key != last.0 && !continues {
            last.1.into_iter().for_each(|place: usize| {
                records[place].years.iter_mut().for_each(|(_, counts)| counts.shrink())
            });
            names::check_id(id).map_err(|problem| reader.fault(line, problem))?;
            last = (key.clone(), None);
            if (id.is_empty() && school.is_empty()) || names::is_total(school) || names::is_total(id) {
                totals += 1;
            } else if federal.is_none() || wanted(&names::federal_district(id, cell(row, federal_district))) {
                let own = if id.is_empty() { names::plain(school) + other_id } else { names::id_key(id) };
                let identity = format!("{}\n{own}", names::plain(&names::id_key(owner)));
                last.1 = Some(*places.entry(identity).or_insert(records.len()));
                records.extend((last.1 == Some(records.len())).then(|| Record {
                    federal_district:
                        federal.map(|_| names::federal_district(id, cell(row, federal_district)).into()),
                    ..Record::default()
                }));
            }
        }
        if records.len() > MAX_SCHOOLS {
            return Err(reader.fault(line, format!("it has more than the limit of {MAX_SCHOOLS} schools")));
        }
        if row.iter().skip(layout.headers.len()).any(|cell| !cell.trim().is_empty()) {
            return Err(reader.fault(
                line,
                "it has more cells than the header; put quotes around a cell that holds a comma",
            ));
        }
        if let Some(record) = last.1.map(|place| &mut records[place])
            && let Err(fault) = reader.take(line, row, &ids, record)
        {
            record.fault.get_or_insert(fault.into());
        }
        Ok(())
    })?;
    let plural = if records.len() == 1 { "" } else { "s" };
    let skipped = if totals > 0 { "; total rows are skipped" } else { "" };
    report.files.push(format!("{}: {} school{plural}{skipped}.", grid.name, records.len()));
    if let Some(record) = records.iter().find(|record| record.has_unread_point) {
        report.warn(format!(
            "{}: points that are not in degrees are not used, such as that of {}.",
            grid.name,
            record.label()
        ));
    }
    if reader.repeats > 0 {
        report.warn(format!("{}: {} counts stand twice, and are taken once.", grid.name, reader.repeats));
    }
    if !reader.facets.unknown.is_empty() {
        let labels = Vec::from_iter(reader.facets.unknown.iter().take(20).map(String::as_str)).join(", ");
        report.warn(format!(
            "{}: rows are skipped whose grade, race or sex is a subtotal or is not recognized: {labels}.",
            grid.name
        ));
        let question = |label: &String| {
            Question::new(&grid.name, format!("value.{label}"), format!("Rows marked “{label}”"), "ignore")
                .among(
                    ["ignore".to_owned()].into_iter().chain(
                        Role::choices()
                            .into_iter()
                            .filter(|choice| labels::subject(choice).is_some_and(|of| !of.is_percent)),
                    ),
                )
        };
        report.questions.extend(reader.facets.unknown.iter().take(20).map(question));
    }
    Ok(Table {
        name: grid.name.clone(),
        id_columns: ids.iter().map(|&column| layout.headers[column].clone()).collect(),
        records,
        is_directory: false,
        is_federal: federal.is_some(),
    })
}
