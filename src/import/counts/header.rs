//! Finding a table's header among its titles.

use super::{
    contents,
    layout::{Layout, Score, numbered},
    phrases,
};
use crate::import::{
    ErrorKind, ImportError, Options,
    cells::grid::Grid,
    dialects,
    labels::{self, ExtraLabel, Role},
    problems::{Place, TableProblem},
};
use csv::StringRecord;
use std::ops::Range;

pub const MAX_TITLE_ROWS: usize = 30;
/// As many as a spreadsheet holds.
const MAX_COLUMNS: usize = 16_384;

/// A header has no numbers but years, and grades up to this.
const HIGHEST_GRADE: f64 = 13.0;
const YEARS: Range<f64> = 1980.0..2100.0;

/// Under a header that is better than this, the search ends.
const FAIR_SCORE: Score = Score {
    names_schools: true,
    recognised: 2,
};

/// The layout under the row, or the two rows, in which the most is recognised.
pub fn find(grid: &Grid, options: &Options) -> Result<Layout, ImportError> {
    if grid.sample.iter().any(|row| row.len() > MAX_COLUMNS) {
        let problem = TableProblem::TooManyColumns { limit: MAX_COLUMNS };
        let error = ImportError::new(Place::File(grid.name.clone()), problem);
        return Err(error.of_kind(ErrorKind::TooLarge));
    }

    let answer = options.about("header.", &grid.name);
    let mut layout = match answer.and_then(|number| number.parse::<usize>().ok()) {
        Some(number) if (1..=grid.sample.len()).contains(&number) => {
            under(tidied(&grid.sample[number - 1]), number, options)?
        }
        _ => best(grid, options)?,
    };
    layout.year = stated_year(grid, &layout);
    let rows = grid.sample_after(layout.skip);
    contents::settle(&mut layout, rows, options);
    Ok(layout)
}

/// The numbers in a row, apart from years.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Numbers {
    /// None, or a run of grades, as a header has.
    NoneOrGrades,
    /// Small ones in no order, which are likely counts.
    Small,
    /// Some that cannot be grades.
    Large,
}

impl Numbers {
    fn of(row: &StringRecord) -> Numbers {
        let numbers: Vec<f64> = row
            .iter()
            .filter_map(|cell| cell.trim().parse().ok())
            .filter(|number| !YEARS.contains(number))
            .collect();
        let is_run = |run: &[f64]| run[1] == run[0] + 1.0 && run[2] == run[1] + 1.0;
        if numbers.iter().any(|&number| number > HIGHEST_GRADE) {
            Numbers::Large
        } else if numbers.is_empty() || numbers.windows(3).any(is_run) {
            Numbers::NoneOrGrades
        } else {
            Numbers::Small
        }
    }
}

fn best(grid: &Grid, options: &Options) -> Result<Layout, ImportError> {
    let mut best = Layout {
        skip: 1,
        ..Layout::default()
    };
    for (place, row) in grid.sample.iter().enumerate().take(MAX_TITLE_ROWS) {
        let numbers = Numbers::of(row);
        let is_data = numbers != Numbers::NoneOrGrades;
        let mut readings = vec![tidied(row)];
        if place > 0 && !is_data {
            readings.push(stack(&grid.sample[place - 1], row));
        }

        for headers in readings {
            let mut layout = under(headers, place + 1, options)?;
            // A line of prose is no header, whatever it mentions.
            let filled = layout.headers.iter().filter(|header| !header.is_empty());
            let is_prose = filled.count() < 2;
            // A row of small counts would pass for a row of grades, but for its lack of a school
            // column.
            if numbers == Numbers::Large || is_prose || (is_data && !layout.names_schools) {
                layout.names_schools = false;
                layout.recognised = 0;
            }

            let is_wider =
                !is_data && !layout.names_schools && layout.headers.len() > best.headers.len();
            let is_better =
                layout.score() > best.score() || (layout.score() == best.score() && is_wider);
            if best.headers.is_empty() || is_better {
                best = layout;
            }
        }

        // One more row is tried, since it may be the lower half of the header.
        if best.score() > FAIR_SCORE && place >= best.skip {
            break;
        }
    }
    Ok(best)
}

/// The layout that some headers suggest.
fn under(headers: Vec<String>, skip: usize, options: &Options) -> Result<Layout, ImportError> {
    let plain_headers = dialects::plain_headers(&headers);
    let mut layout = Layout {
        skip,
        ..Layout::default()
    };
    for (column, header) in headers.iter().enumerate() {
        let given = options
            .about("column.", &numbered(header, column))
            .or(options.about("column.", header));
        let plain = plain_headers.as_ref().map(|plain| plain[column].as_str());
        let role = match given {
            Some(text) => chosen_role(header, text)?,
            None => guessed_role(header, plain, options),
        };
        layout.roles.push(role);
        let is_extra = |&(_, value): &(_, &str)| value.eq_ignore_ascii_case(header);
        let is_named = role == Role::Ignored && options.extras().iter().any(is_extra);
        layout.are_chosen.push(given.is_some() || is_named);
    }

    let mut recognised = Vec::new();
    for &role in &layout.roles {
        if role != Role::Ignored && !recognised.contains(&role) {
            recognised.push(role);
        }
    }
    layout.recognised = recognised.len();
    layout.names_schools = [Role::Id, Role::Name, Role::Block]
        .into_iter()
        .any(|role| layout.has(role));
    Ok(Layout { headers, ..layout })
}

/// `plain` is the header in plain words, if the table is a known publisher's.
fn guessed_role(header: &str, plain: Option<&str>, options: &Options) -> Role {
    match dialects::role(header) {
        Role::Ignored => phrases::role_with_answers(plain.unwrap_or(header), options)
            .or(plain.map(Role::of))
            .unwrap_or(Role::Ignored),
        role => role,
    }
}

fn chosen_role(header: &str, text: &str) -> Result<Role, ImportError> {
    // Groups and costs are read apart from the counts.
    if labels::is_extra(text) {
        return Ok(Role::Ignored);
    }
    let role = Role::chosen(text).or(dialects::subject(text).map(Role::Count));
    role.ok_or_else(|| {
        let problem = TableProblem::UnknownRole {
            answer: text.into(),
            choices: [Role::choices(), ExtraLabel::choices()].concat(),
        };
        ImportError::bad_option(&format!("column.{header}"), problem)
    })
}

/// From the titles, a total's label, the sheet's name or the file's, in that order.
fn stated_year(grid: &Grid, layout: &Layout) -> Option<u16> {
    let titles = grid
        .sample
        .iter()
        .take(layout.skip.saturating_sub(1))
        .flatten();
    let is_total = |cell: &&str| labels::says_total(cell) && !layout.headers.contains(&tidy(cell));
    let totals = grid.sample.iter().flatten().filter(is_total);
    titles
        .chain(totals)
        .find_map(labels::year_in)
        .or_else(|| year_in_name(grid))
}

/// From the sheet's name, or else the file's.
pub fn year_in_name(grid: &Grid) -> Option<u16> {
    grid.name
        .rsplit(", sheet ")
        .find_map(labels::year_in_file_name)
}

fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn tidied(row: &StringRecord) -> Vec<String> {
    row.iter().map(tidy).collect()
}

/// Two rows as one header. A merged cell above stands over the blank ones to its right.
fn stack(upper: &StringRecord, lower: &StringRecord) -> Vec<String> {
    let mut headers = Vec::new();
    // The grade or race above this column, which may be written further to the left.
    let mut group = None;
    for column in 0..upper.len().max(lower.len()) {
        let above = tidy(upper.get(column).unwrap_or_default());
        let below = tidy(lower.get(column).unwrap_or_default());
        if !above.is_empty() || below.is_empty() {
            let is_group = !above.is_empty() && dialects::subject(&above).is_some();
            group = is_group.then(|| above.clone());
        }

        headers.push(match (dialects::role(&below), &group) {
            _ if below.is_empty() => above,
            (Role::Ignored | Role::Count(_) | Role::Id, Some(group)) => format!("{group} {below}"),
            (Role::Ignored | Role::Id | Role::Name, _) if is_split_header(&above, &below) => {
                format!("{above} {below}")
            }
            _ => below,
        });
    }
    headers
}

/// Whether two cells are one header broken in two, as "School" over "Name" is.
fn is_split_header(above: &str, below: &str) -> bool {
    let is_one_word = |text: &str| labels::words(text).len() == 1;
    if !is_one_word(above) || !is_one_word(below) || below.parse::<f64>().is_ok() {
        return false;
    }
    let role = dialects::role(&format!("{above} {below}"));
    matches!(
        role,
        Role::Id | Role::Name | Role::DistrictId | Role::DistrictName
    )
}
