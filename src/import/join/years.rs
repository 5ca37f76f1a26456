//! Which tables and which year give the students, and which others only show a school's size.

use crate::{
    district::{Question, Race},
    import::{
        ErrorKind, ImportError, Options, Report,
        counts::{
            crosstab::{Crosstab, levels},
            facts::Counts,
            record::{Record, Table},
            value::{Precision, Sum},
        },
        labels::{self, Level, names, school_year},
        remedy::Remedy,
        topics::{ABOUT, COUNTS},
    },
};
use std::{
    cmp::Reverse,
    collections::{BTreeSet, HashMap},
};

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

/// The latest year that has races, or the year that is asked for; of its tables, one that has cells.
pub fn main_batch(tables: &[Table], options: &Options, report: &mut Report) -> Result<Batch, ImportError> {
    let all = batches(tables, Counts::has_races);
    let years = BTreeSet::from_iter(all.iter().filter_map(|batch| batch.year));
    let asked = options.get("year").and_then(labels::year);
    let wanted = asked.or(years.last().copied());
    let question =
        Question::new(ABOUT, "year", "The school year", wanted.map(school_year).unwrap_or_default());
    report
        .questions
        .push(question.among(years.iter().filter(|_| years.len() > 1).map(|&year| school_year(year))));
    if all.is_empty() {
        let problem = "no table has counts by race for the schools of these zones. Add a table of each school's students by race, if none has them";
        let error = ImportError::about("the enrollment", problem).of_kind(ErrorKind::Incomplete);
        return Err(error.mended_by(Remedy::Map("column.Cauc=white".into())));
    }
    let of_year = |year: Option<u16>| Vec::from_iter(all.iter().copied().filter(|batch| batch.year == year));
    let mut fitting = of_year(wanted);
    if fitting.is_empty() {
        fitting = of_year(None);
    }
    if let Some(name) = options.get("table") {
        let mut named = if asked.is_some() { fitting.clone() } else { all.clone() };
        named.retain(|batch| tables[batch.table].name.eq_ignore_ascii_case(name));
        report.questions.push(which_table(tables, &fitting, name));
        return named.pop().ok_or_else(|| {
            ImportError::in_option("table", format!("{name} is no table with that year's races"))
        });
    }
    if fitting.is_empty() {
        let stated = Vec::from_iter(years.into_iter().map(school_year)).join(", ");
        return Err(ImportError::in_option("year", format!("the tables have races for {stated} only")));
    }
    choose(tables, narrowed_by_names(tables, fitting, asked), report)
}

/// A lone year in a file's name may be either end of the school year, so it labels nothing. But it
/// does put undated files in order.
fn narrowed_by_names(tables: &[Table], mut fitting: Vec<Batch>, asked: Option<u16>) -> Vec<Batch> {
    let named = |batch: &Batch| labels::lone_year(&tables[batch.table].name).filter(|_| batch.year.is_none());
    let Some(years) = fitting.iter().map(named).collect::<Option<Vec<u16>>>() else { return fitting };
    let latest = years.iter().copied().max();
    let fits = |year: u16| asked.map_or(Some(year) == latest, |autumn| year == autumn || year == autumn + 1);
    if years.into_iter().any(fits) {
        fitting.retain(|batch| named(batch).is_some_and(fits));
    }
    fitting
}

/// Tables of one year may be of different schools, or agree. If they do neither, the user must choose.
fn choose(tables: &[Table], mut fitting: Vec<Batch>, report: &mut Report) -> Result<Batch, ImportError> {
    let crossed = batches(tables, Counts::has_cells);
    let schools = |batch: &Batch| {
        tables[batch.table].records.iter().filter(|record| record.counts(batch.year).is_some()).count()
    };
    fitting.sort_by_cached_key(|batch| (!crossed.contains(batch), Reverse(schools(batch))));
    let best = fitting[0];
    let is_as_good =
        |other: &Batch| best.year.is_none() || crossed.contains(other) == crossed.contains(&best);
    let Some(rival) = fitting[1..].iter().find(|other| is_as_good(other) && disagree(tables, best, **other))
    else {
        return Ok(best);
    };
    report.questions.push(which_table(tables, &fitting, "").open(true));
    let year = best
        .year
        .map_or("neither states its year".into(), |year| format!("both are of {}", school_year(year)));
    let problem = format!(
        "its counts differ from those of {}, and {year}. Which has the students?",
        tables[rival.table].name
    );
    let error = ImportError::about(&tables[best.table].name, problem).of_kind(ErrorKind::Ambiguous);
    Err(error.mended_by(Remedy::Answer { key: "table".into() }))
}

fn which_table(tables: &[Table], fitting: &[Batch], answer: &str) -> Question {
    Question::new(COUNTS, "table", "The table with this year's students", answer)
        .among(fitting.iter().map(|batch| &tables[batch.table].name))
}

/// Whether more than a few of the schools that two batches share have different counts of some race.
fn disagree(tables: &[Table], one: Batch, other: Batch) -> bool {
    let races = |batch: Batch| {
        let of_record = |record: &Record| {
            let table = Crosstab::of(record.counts(batch.year)?);
            let summed = |race| levels().filter_map(|level| table.get(level, Some(race))).reduce(Sum::and);
            let exact = |sum: Sum| sum.exact().filter(|_| sum.precision == Precision::Exact);
            let races = Race::ALL
                .map(|race| table.get(Level::All, Some(race)).or_else(|| summed(race)).and_then(exact));
            let district = names::plain(&names::id_key(
                record.district.iter().find(|own| !own.is_empty()).map_or("", |own| own),
            ));
            let name = names::key(&record.name).join(" ");
            let handles = record
                .ids
                .iter()
                .map(|id| names::id_key(id))
                .chain([name])
                .filter(|handle| !handle.is_empty());
            Some(Vec::from_iter(
                handles.map(|handle| ((district.clone(), handle), (races, table.students()))),
            ))
        };
        HashMap::<_, _>::from_iter(tables[batch.table].records.iter().filter_map(of_record).flatten())
    };
    let theirs = races(other);
    let mut shared = 0;
    let mut differing = 0;
    for (school, (races, students)) in races(one) {
        let without_district = || theirs.get(&(String::new(), school.1.clone()));
        let Some((their_races, their_students)) = theirs.get(&school).or_else(without_district) else {
            continue;
        };
        let compared =
            Vec::from_iter(races.into_iter().zip(their_races).filter_map(|(ours, theirs)| ours.zip(*theirs)));
        let differs = match compared.is_empty() {
            true => students != *their_students && students.min(*their_students) > 0,
            false => compared.iter().any(|(ours, theirs)| ours != theirs),
        };
        shared += 1;
        differing += usize::from(differs);
    }
    5 * differing > shared
}

/// A school's records, one for each table.
pub type Found<'a> = Vec<Option<&'a Record>>;

/// The batches that make up the year's counts, the main one first.
pub fn companions(
    tables: &[Table],
    main: Batch,
    schools: &[Found],
    options: &Options,
    report: &mut Report,
) -> Vec<Batch> {
    let counts = |school: &Found, batch: Batch| {
        school[batch.table].and_then(|record| record.counts(batch.year)).map(students)
    };
    let overlap = |batch: Batch| {
        schools
            .iter()
            .filter_map(|school| counts(school, main).zip(counts(school, batch)))
            .collect::<Vec<_>>()
    };
    let is_passed_over = |batch: Batch| {
        options.get("table").is_some()
            && batch.year == main.year
            && disagree(tables, main, batch)
            && batches(tables, Counts::has_races).contains(&batch)
    };
    let others = Vec::from_iter(
        batches(tables, |counts| counts.has_races() || counts.has_grades())
            .into_iter()
            .filter(|&batch| batch != main && !is_passed_over(batch)),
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

fn students(counts: &Counts) -> u32 {
    Crosstab::of(counts).students()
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
        .filter(|(batch, counts)| is_other(batch) && counts.fault().is_none())
        .map(|(_, counts)| students(counts))
        .filter(|&students| students > 0)
        .max()
}
