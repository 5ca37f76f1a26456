//! Which tables and which year give the students, and which others only show a school's size.

use crate::{
    district::Question,
    import::{
        ImportError, Options, Report,
        counts::{
            facts::Counts,
            record::{Record, Table},
        },
        labels::{self, school_year},
        report::ABOUT,
    },
};
use std::collections::BTreeSet;

/// The capacity rule looks back over six years, this one included.
const YEARS_BACK: u16 = 5;

/// One year of one table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Batch {
    pub table: usize,
    pub year: Option<u16>,
}

fn batches(tables: &[Table], has: fn(&Counts) -> bool) -> Vec<Batch> {
    let of_table = |(table, own): (usize, &Table)| {
        let years = own
            .records
            .iter()
            .flat_map(|record| &record.years)
            .filter(|(_, counts)| has(counts))
            .map(|&(year, _)| Batch { table, year });
        BTreeSet::from_iter(years)
    };
    tables.iter().enumerate().filter(|(_, table)| !table.is_directory).flat_map(of_table).collect()
}

/// The latest year that has races, or the year that is asked for; of its tables, the first that has cells.
pub fn main_batch(tables: &[Table], options: &Options, report: &mut Report) -> Result<Batch, ImportError> {
    let (all, crossed) = (batches(tables, Counts::has_races), batches(tables, Counts::has_cells));
    let years = BTreeSet::from_iter(all.iter().filter_map(|batch| batch.year));
    let wanted = options.get("year").and_then(labels::year).or(years.last().copied());
    let of_year = |year: Option<u16>| {
        all.iter().copied().filter(|batch| batch.year == year).min_by_key(|batch| !crossed.contains(batch))
    };
    let found = of_year(wanted).or(of_year(None));
    let question =
        Question::new(ABOUT, "year", "The school year", wanted.map(school_year).unwrap_or_default());
    report.questions.push(if years.len() > 1 {
        question.among(years.iter().map(|&year| school_year(year)))
    } else {
        question
    });
    if all.is_empty() {
        report
            .questions
            .iter_mut()
            .filter(|question| question.value == "ignore")
            .for_each(|question| question.is_open = true);
        let advice = "Add a table of each school's students by race, or say what a column or a code means with an option such as \"column.Cauc=white\" or \"value.5=hispanic\"";
        return Err(ImportError::about(
            "the enrollment",
            format!("no table has counts by race for the schools of these zones. {advice}"),
        ));
    }
    found.ok_or_else(|| {
        ImportError::about(
            "the option year",
            format!(
                "the tables have races for {} only",
                Vec::from_iter(years.into_iter().map(school_year)).join(", ")
            ),
        )
    })
}

/// A school's records, one for each table.
pub type Found<'a> = Vec<Option<&'a Record>>;

/// The batches that make up the year's counts, the main one first.
pub fn companions(tables: &[Table], main: Batch, schools: &[Found], report: &mut Report) -> Vec<Batch> {
    let counts = |school: &Found, batch: Batch| {
        school[batch.table].and_then(|record| record.counts(batch.year)).map(Counts::students)
    };
    let overlap = |batch: Batch| {
        schools
            .iter()
            .filter_map(|school| counts(school, main).zip(counts(school, batch)))
            .collect::<Vec<_>>()
    };
    let others = Vec::from_iter(
        batches(tables, |counts| counts.has_races() || counts.has_grades())
            .into_iter()
            .filter(|&batch| batch != main),
    );
    // A table of unknown year belongs with the main one if it is of other schools.
    let is_same_year = |batch: &Batch| {
        (batch.year == main.year && main.year.is_some())
            || (batch.year.is_none() && overlap(*batch).is_empty())
    };
    let mut chosen = Vec::from_iter([main].into_iter().chain(others.iter().copied().filter(is_same_year)));
    let graded = batches(tables, Counts::has_grades);
    if !chosen.iter().any(|batch| graded.contains(batch)) {
        let agreeing = |batch: &Batch| overlap(*batch).iter().filter(|(ours, theirs)| ours == theirs).count();
        if let Some(best) = graded.iter().copied().max_by_key(|batch| (agreeing(batch), batch.year)) {
            if 2 * agreeing(&best) < overlap(best).len() {
                report.warn(format!(
                    "Grades come from {}, whose totals differ from the race table's: is it of another year?",
                    tables[best.table].name
                ));
            }
            chosen.push(best);
        }
    }
    for batch in others.iter().filter(|batch| batch.year.is_none() && !chosen.contains(batch)) {
        report.files.push(format!(
            "{}: its year is not stated; it is taken as another year, for capacity alone.",
            tables[batch.table].name
        ));
    }
    chosen
}

pub fn counts_of(school: &Found, batches: &[Batch]) -> Option<Counts> {
    let mut all = batches.iter().filter_map(|batch| school[batch.table]?.counts(batch.year));
    let mut counts = all.next()?.clone();
    all.for_each(|more| counts.complete(more));
    Some(counts)
}

/// A school's highest total in other years than the main one, if any is known.
pub fn highest_total(school: &Found, batches: &[Batch]) -> Option<u32> {
    let main = batches[0].year;
    let years = school.iter().enumerate().flat_map(|(table, record)| {
        record.iter().flat_map(move |record| {
            record.years.iter().map(move |(year, counts)| (Batch { table, year: *year }, counts))
        })
    });
    let is_other = |batch: &Batch| {
        !batches.contains(batch)
            && batch.year.zip(main).is_none_or(|(year, main)| year != main && year + YEARS_BACK >= main)
    };
    years
        .filter(|(batch, _)| is_other(batch))
        .map(|(_, counts)| counts.students())
        .filter(|&students| students > 0)
        .max()
}
