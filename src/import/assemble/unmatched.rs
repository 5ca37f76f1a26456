//! The schools that are left over: those without a zone, and those whose counts fall short.

use super::joined::Joined;
use crate::import::{
    Options, Report,
    counts::{
        crosstab::Crosstab,
        record::{Record, RecordIndex, Table},
    },
    labels::{self, vocabulary},
    remarks::{district_note::DistrictNote, file_note::FileNote, prompt::Prompt, reasons::LeftOut},
};
use std::collections::{BTreeMap, BTreeSet};

/// One school may be as large as two others by chance.
const FEWEST_PARTS: usize = 3;

/// Accounts for the year's schools that have no zone. Returns a note that names them, for each
/// district that has any.
pub fn account<'a>(joined: &'a Joined, report: &mut Report) -> Vec<(&'a str, DistrictNote<'a>)> {
    let table = joined.main_table();
    let join = joined.main_join();
    let taken = join.taken();
    let near: BTreeSet<&RecordIndex> = join.pools.records.values().flatten().collect();
    let sums = sums_of_schools(table, joined.main.year);

    let mut unzoned = BTreeSet::new();
    for (index, record) in table.records.iter_enumerated() {
        let Some(counts) = record.counts(joined.main.year) else {
            continue;
        };
        if taken.contains(&index) {
            continue;
        }
        if sums.contains(&index) {
            report.note(&table.name, FileNote::SumOfSchools(record.label()));
            continue;
        }

        let crosstab = Crosstab::of(counts);
        let reason = if !near.contains(&index) {
            LeftOut::OtherDistrict
        } else if crosstab.is_secondary() {
            LeftOut::Secondary
        } else {
            LeftOut::NoZone
        };
        let students = crosstab.students().into();
        report.read.add(record.label(), students);
        report.leave_out(reason, record.label(), students);
        if reason == LeftOut::NoZone && students > 0 && !seems_secondary(record) {
            unzoned.insert(index);
        }
    }

    let mut notes = Vec::new();
    for (district, pool) in &join.pools.records {
        let own = pool.iter().filter(|&record| unzoned.contains(record));
        let schools: Vec<&str> = own.map(|&record| table.records[record].label()).collect();
        if !schools.is_empty() {
            notes.push((&**district, DistrictNote::WithoutZones(schools)));
        }
    }
    notes
}

/// By its span or else by its name, for a table that has no counts by grade.
fn seems_secondary(record: &Record) -> bool {
    match record.span {
        Some(span) => labels::is_secondary(span),
        None => labels::words(&record.name)
            .windows(2)
            .any(|pair| labels::is_in(vocabulary::SECONDARY, &pair[0]) && pair[1] == "school"),
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    students: u64,
    record: RecordIndex,
}

/// The records that have as many students as all the others of their district together. A table
/// with federal ids has only schools.
fn sums_of_schools(table: &Table, year: Option<u16>) -> BTreeSet<RecordIndex> {
    let mut sums = BTreeSet::new();
    if table.is_federal {
        return sums;
    }

    let mut districts: BTreeMap<_, Vec<Size>> = BTreeMap::new();
    for (index, record) in table.records.iter_enumerated() {
        let students = record
            .counts(year)
            .map_or(0, |counts| Crosstab::of(counts).students());
        if students > 0 {
            districts.entry(&record.district).or_default().push(Size {
                students: students.into(),
                record: index,
            });
        }
    }

    for sizes in districts.values() {
        let all: u64 = sizes.iter().map(|size| size.students).sum();
        if let Some(largest) = sizes.iter().max()
            && 2 * largest.students == all
            && sizes.len() > FEWEST_PARTS
        {
            sums.insert(largest.record);
        }
    }
    sums
}

/// Asks for what would let in the schools whose counts fall short.
pub fn ask_for_estimates(options: &Options, report: &mut Report) {
    for (reason, prompt) in [
        (LeftOut::NoGrades, Prompt::AssumedGrades),
        (LeftOut::Suppressed, Prompt::SuppressionBound),
    ] {
        if let Some(answer) = options.get(&prompt.key()) {
            report.questions.push(prompt.answered(answer));
        } else if report.left_out_for(reason).is_some() {
            report.questions.push(prompt.open());
        }
    }
}
