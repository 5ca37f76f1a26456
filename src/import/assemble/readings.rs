//! How each table was read, with the questions that let the user check and correct it.

use super::usage::Usages;
use crate::{
    district::{Question, Race, Reading, Taken, Usage},
    import::{
        ErrorKind, ImportError, Options, Report,
        cells::grid::Grid,
        counts::{
            axis::Axis,
            header::{MAX_TITLE_ROWS, year_in_name},
            layout::{Layout, numbered},
            record::{Table, Tables},
            terms::{Meaning, Term, TermKind, Terms},
        },
        labels::{self, ExtraLabel, Role, Subject},
        problems::{Place, TableProblem},
        remarks::{
            prompt::{Choice, Prompt, TermOf},
            warning::Warning,
        },
        remedy::{MapExample, Remedy},
    },
};
use csv::StringRecord;

const MOST_COLUMNS_ASKED: usize = 120;
const MOST_CODES_ASKED: usize = 40;
const ROWS_SHOWN: usize = 5;
const CELLS_SHOWN: usize = 5;
const LETTERS_SHOWN: usize = 40;
const MOST_HEADERS_IN_ERROR: usize = 24;
const MOST_HEADERS_IN_WARNING: usize = 12;

pub fn add(grid: &Grid, layout: &Layout, table: &Table, report: &mut Report) {
    let reading = reading(grid, layout, &table.terms);
    report.questions.extend(menus(&reading));
    report.questions.push(which_header(grid, layout));
    report.tables.push(reading);

    let name = &grid.name;
    if layout.has_columns_of_races() && !table.terms.has_race(Race::White) {
        report.warn(Warning::NoColumnOfWhite { table: name });
    }
    if table.dash_is_zero && table.disputed_dash.is_none() {
        report.warn(Warning::DashesTakenForZero { table: name });
    }
    if let (Some(titled), Some(named)) = (layout.year, year_in_name(grid))
        && titled != named
        && !layout.has(Role::Year)
    {
        report.warn(Warning::TitleAgainstName {
            table: name,
            titled,
            named,
        });
    }
    if table.is_directory && !layout.describes_schools() && table.extras.is_empty() {
        warn_of_idle(name, layout, report);
    }
}

/// A table of capacities is given to be used, so it must not go unread.
fn warn_of_idle(table: &str, layout: &Layout, report: &mut Report) {
    let ignored: Vec<String> = layout
        .columns(Role::Ignored)
        .into_iter()
        .take(MOST_HEADERS_IN_WARNING)
        .map(|column| layout.label(column))
        .collect();
    if !ignored.is_empty() {
        report.warn(Warning::IdleDirectory {
            table,
            ignored: &ignored,
        });
    }
}

/// The error for a table in which too little is recognised, with what it takes to map it by hand.
pub fn unrecognised(grid: &Grid, layout: &Layout, report: &mut Report) -> ImportError {
    let reading = reading(grid, layout, &Terms::default());
    for question in menus(&reading) {
        report.questions.push(question.open(true));
    }
    report.questions.push(which_header(grid, layout));
    report.tables.push(reading);

    let headers = layout
        .headers
        .iter()
        .take(MOST_HEADERS_IN_ERROR)
        .map(|header| cut(header))
        .collect();
    let place = Place::File(grid.name.clone());
    let error = if layout.names_schools {
        ImportError::new(place, TableProblem::NoColumnOfFigures { headers })
            .mended_by(Remedy::Map(MapExample::Capacity))
    } else {
        ImportError::new(place, TableProblem::NoColumnOfSchools { headers })
            .mended_by(Remedy::Map(MapExample::SchoolId))
    };
    error.of_kind(ErrorKind::Incomplete)
}

/// Opens the questions about unknown codes, when nothing could be counted without them.
pub fn ask_about_unknown_codes(tables: &Tables, report: &mut Report) {
    for table in tables {
        let codes = table.terms.codes().iter();
        let unknown = codes.filter(|term| term.meaning == Meaning::Unknown && !term.is_chosen);
        for term in unknown.take(MOST_CODES_ASKED) {
            let question = what_is(&table.name, term, term.axis, None);
            ask(&table.name, question, report);
        }
    }
}

/// An open question about what a term counts, with the guess as its first choice.
pub fn what_is(table: &str, term: &Term, axis: Option<Axis>, guess: Option<Subject>) -> Question {
    let about = TermOf {
        table,
        key: &term.key,
        text: &term.text,
    };
    let prompt = match term.kind {
        TermKind::Column => Prompt::UnknownColumn(about),
        TermKind::Code => Prompt::UnknownCode(about),
    };

    let guess = guess.map(Subject::describe);
    let mut others = counts_on(axis);
    others.retain(|other| Some(other) != guess.as_ref());
    others.push(Role::Ignored.describe());
    prompt
        .open()
        .offering(guess.as_deref().map(Choice::SuggestedMeaning))
        .offering(others.iter().map(|other| Choice::Plain(other)))
}

/// Asks about a term, and marks it as asked about in its table's reading.
pub fn ask(table: &str, question: Question, report: &mut Report) {
    for reading in report.readings_of(table) {
        for taken in reading.columns.iter_mut().chain(&mut reading.codes) {
            if taken.key == question.key {
                taken.usage = Usage::Asked;
                taken.why.clone_from(&question.why);
            }
        }
    }
    report.ask(question);
}

/// Warns of options that name no table's column.
pub fn check_options<'a>(
    layouts: impl Iterator<Item = &'a Layout> + Clone,
    options: &Options,
    report: &mut Report,
) {
    for prefix in ["column.", "only."] {
        for (name, _) in options.with_prefix(prefix) {
            if !layouts.clone().any(|layout| has_column(layout, name)) {
                let key = &format!("{prefix}{name}");
                report.warn(Warning::AnswerNamesNoColumn { key });
            }
        }
    }
}

fn has_column(layout: &Layout, name: &str) -> bool {
    layout.headers.iter().enumerate().any(|(column, header)| {
        header.eq_ignore_ascii_case(name) || numbered(header, column).eq_ignore_ascii_case(name)
    })
}

/// The total and the grades, the races or both, as a user can choose them.
fn counts_on(axis: Option<Axis>) -> Vec<String> {
    let fits = |of: Subject| {
        !of.is_percent && (of == Subject::EVERYONE || axis.is_none_or(|axis| axis.divides(of)))
    };
    let mut choices = Role::choices();
    choices.retain(|choice| labels::subject(choice).is_some_and(fits));
    choices
}

fn cut(text: &str) -> String {
    text.trim().chars().take(LETTERS_SHOWN).collect()
}

fn reading(grid: &Grid, layout: &Layout, terms: &Terms) -> Reading {
    let usages = Usages { layout, terms };
    let shown = |row: &StringRecord| {
        (0..layout.headers.len())
            .map(|column| cut(row.get(column).unwrap_or_default()))
            .collect()
    };
    let rows = grid.sample_after(layout.skip).iter().take(ROWS_SHOWN);
    Reading {
        table: grid.name.clone(),
        columns: usages.columns(),
        codes: usages.codes(),
        rows: rows.map(shown).collect(),
        checks: Vec::new(),
    }
}

/// A question for each column and code, with what it was taken for as its answer.
fn menus<'a>(reading: &'a Reading) -> Vec<Question> {
    let roles = [Role::choices(), ExtraLabel::choices()].concat();
    let mut meanings = vec![Role::Ignored.describe()];
    meanings.extend(counts_on(None));
    meanings.extend(["male".into(), "female".into()]);
    meanings.extend(ExtraLabel::choices());

    let about = |taken: &'a Taken| TermOf {
        table: &reading.table,
        key: &taken.key,
        text: &taken.text,
    };
    let mut questions = Vec::new();
    for taken in reading.columns.iter().take(MOST_COLUMNS_ASKED) {
        questions.push(menu(Prompt::Column(about(taken)), &taken.meaning, &roles));
    }
    for taken in reading.codes.iter().take(MOST_CODES_ASKED) {
        questions.push(menu(Prompt::Code(about(taken)), &taken.meaning, &meanings));
    }
    questions
}

/// An answer that is not among the usual choices is put before them.
fn menu(prompt: Prompt, answer: &String, choices: &[String]) -> Question {
    let unusual = (!choices.contains(answer)).then_some(answer);
    prompt
        .answered(answer)
        .among(unusual.into_iter().chain(choices))
}

fn which_header(grid: &Grid, layout: &Layout) -> Question {
    let shown = (layout.skip + 2 * ROWS_SHOWN).min(MAX_TITLE_ROWS);
    let mut choices = Vec::new();
    for (number, row) in (1..=shown).zip(&grid.sample) {
        let cells: Vec<&str> = row.iter().take(CELLS_SHOWN).collect();
        let start = cut(&cells.join(", "));
        choices.push(Choice::Row { number, start });
    }
    let prompt = Prompt::HeaderRow { table: &grid.name };
    prompt.answered(layout.skip.to_string()).offering(choices)
}
