//! Where a table's header is, and what each column is taken for.

use super::{
    Options,
    columns::Role,
    grid::Grid,
    labels::{self, Level, Subject},
};
use crate::import::ImportError;
use csv::StringRecord;

const MAX_TITLE_ROWS: usize = 30;

pub(super) struct Layout {
    /// How many rows that are not blank come before the data.
    pub skip: usize,
    pub headers: Vec<String>,
    pub roles: Vec<Role>,
    /// The year that the titles or the name state.
    pub year: Option<u16>,
    /// How much of it was recognised.
    pub score: usize,
}

fn tidy(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

impl Layout {
    /// The row, or the two rows, in which the most is recognised.
    pub fn find(grid: &Grid, options: &Options) -> Result<Layout, ImportError> {
        let mut best = Layout { skip: 1, headers: Vec::new(), roles: Vec::new(), year: None, score: 0 };
        for (place, row) in grid.sample.iter().enumerate().take(MAX_TITLE_ROWS) {
            // A header has no numbers but grades, each once, and years.
            let numbers = Vec::from_iter(
                row.iter()
                    .filter_map(|cell| cell.trim().parse::<f64>().ok())
                    .filter(|number| !(1980.0..2100.0).contains(number)),
            );
            let has_counts = numbers.iter().any(|&number| number > 13.0);
            let is_data = has_counts
                || (!numbers.is_empty()
                    && !numbers.windows(3).any(|run| run[1] == run[0] + 1.0 && run[2] == run[1] + 1.0));
            let stacked =
                place.checked_sub(1).filter(|_| !is_data).map(|above| stack(&grid.sample[above], row));
            for headers in [Some(row.iter().map(tidy).collect()), stacked].into_iter().flatten() {
                let roles = roles(&headers, options)?;
                let kinds = Vec::from_iter(
                    roles.iter().filter(|&&role| role != Role::Ignored).map(|role| role.describe()),
                );
                let names_schools =
                    roles.iter().any(|role| matches!(role, Role::Id | Role::Name | Role::Block));
                // A row of small counts would pass for a row of grades, but for its lack of a school column.
                let score = match () {
                    _ if has_counts || (is_data && !names_schools) => 0,
                    // A line of prose is no header, whatever it mentions.
                    _ if headers.iter().filter(|header| !header.is_empty()).count() < 2 => 0,
                    _ => {
                        std::collections::BTreeSet::from_iter(kinds).len()
                            + if names_schools { 1000 } else { 0 }
                    }
                };
                if score > best.score
                    || (score == best.score && !is_data && headers.len() > best.headers.len() && score < 1000)
                    || best.headers.is_empty()
                {
                    best = Layout { skip: place + 1, headers, roles, year: None, score };
                }
            }
            if best.score > 1002 && place >= best.skip {
                break;
            }
        }
        let titles = grid.sample.iter().take(best.skip.saturating_sub(1)).flatten();
        let totals = grid
            .sample
            .iter()
            .flatten()
            .filter(|cell| cell.to_lowercase().contains("total") && !best.headers.contains(&tidy(cell)));
        best.year = titles.chain(totals).chain([&*grid.name]).find_map(labels::year_in);
        best.settle(&grid.sample[best.skip.min(grid.sample.len())..], options);
        Ok(best)
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    pub fn columns(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == role).collect()
    }

    pub fn counts(&self) -> impl Iterator<Item = (usize, Subject)> + '_ {
        self.roles.iter().enumerate().filter_map(|(column, role)| {
            if let Role::Count(subject) = role { Some((column, *subject)) } else { None }
        })
    }

    /// The headers that name a race that is in no column that is used. Its students would be lost.
    pub fn unread_races(&self) -> Vec<&String> {
        let is_lacking = |race| self.counts().all(|(_, of)| of.race != Some(race));
        self.headers
            .iter()
            .zip(&self.roles)
            .filter(|&(header, role)| {
                *role == Role::Ignored && labels::race_in(header).is_some_and(is_lacking)
            })
            .map(|(header, _)| header)
            .take(8)
            .collect()
    }

    pub fn is_blocks(&self) -> bool {
        [Role::Block, Role::Lat, Role::Lon].into_iter().all(|role| self.column(role).is_some())
            && self.column(Role::Population).is_some()
    }

    /// The Urban Institute's tables write races, grades and sexes as numbers.
    pub fn is_urban(&self) -> bool {
        ["ncessch", "race", "enrollment"]
            .iter()
            .all(|name| self.headers.iter().any(|header| header.eq_ignore_ascii_case(name)))
    }

    /// Corrects the guesses by what the columns hold, and so that nothing is counted twice.
    fn settle(&mut self, rows: &[StringRecord], options: &Options) {
        let cells = |column: usize| {
            rows.iter().filter_map(move |row| row.get(column)).map(str::trim).filter(|cell| !cell.is_empty())
        };
        let is_urban = self.is_urban();
        let says = |column: usize, test: fn(Subject) -> bool| {
            is_urban
                || cells(column).any(|cell| {
                    labels::subject(options.about("value.", cell).unwrap_or(cell)).is_some_and(test)
                })
        };
        self.notice_percents(rows);
        let counts = Vec::from_iter(self.counts());
        let has_id = self.column(Role::Id).is_some();
        let names_races =
            self.columns(Role::Race).into_iter().any(|column| says(column, |of| of.race.is_some()));
        for column in
            (0..self.roles.len()).filter(|&column| options.about("column.", &self.headers[column]).is_none())
        {
            let is_numeric = || {
                cells(column).next().is_some()
                    && cells(column).filter(|cell| cell.parse::<f64>().is_ok()).count() * 10
                        >= cells(column).count() * 9
            };
            self.roles[column] = match self.roles[column] {
                Role::Grade
                    if counts.iter().any(|(_, of)| of.level != Level::All)
                        || !says(column, |of| of.level != Level::All) =>
                {
                    Role::Span
                }
                Role::Race
                    if counts.iter().any(|(_, of)| of.race.is_some())
                        || (!says(column, |of| of.race.is_some()) && (!is_numeric() || names_races)) =>
                {
                    Role::Ignored
                }
                Role::Name if is_numeric() => Role::Id,
                Role::DistrictName if is_numeric() => Role::DistrictId,
                Role::Ignored if column == 0 && !has_id && is_numeric() && self.score > 1000 => Role::Id,
                Role::Count(subject) if self.is_repeat(column, subject, &counts) => Role::Ignored,
                role => role,
            };
        }
    }

    /// Races may be percents without saying so: they then have fractions, and add up to 100 or to 1.
    fn notice_percents(&mut self, rows: &[StringRecord]) {
        let races = Vec::from_iter(self.counts().filter(|(_, of)| of.race.is_some() && !of.is_percent));
        let shares = |row: &StringRecord| {
            Vec::from_iter(
                races
                    .iter()
                    .filter_map(|&(column, _)| row.get(column)?.trim().replace(',', ".").parse::<f64>().ok()),
            )
        };
        let adds_up = |row: &&StringRecord| {
            [1.0, 100.0].iter().any(|whole| (shares(row).iter().sum::<f64>() / whole - 1.0).abs() < 0.03)
        };
        if 2 * rows.iter().filter(adds_up).count() > rows.len()
            && rows.iter().flat_map(shares).any(|share| share.fract() != 0.0)
        {
            races.into_iter().for_each(|(column, of)| {
                self.roles[column] = Role::Count(Subject { is_percent: true, ..of })
            });
        }
    }

    /// "PK half day" and "PK full day" add up, but not with "PK total"; nor a percent with its count.
    fn is_repeat(&self, column: usize, subject: Subject, counts: &[(usize, Subject)]) -> bool {
        let is_total = |column: usize| self.headers[column].to_lowercase().contains("total");
        if subject.is_percent {
            let is_counted = |other: Subject| {
                !other.is_percent
                    && other.year == subject.year
                    && if subject.race.is_some() {
                        other.race == subject.race
                    } else {
                        other.level == subject.level
                    }
            };
            return subject.sex != labels::Sex::All
                || (subject.race.is_none() && subject.level == Level::All)
                || counts.iter().any(|&(_, other)| is_counted(other));
        }
        let is_everyone = subject.race.is_none() && subject.level == Level::All;
        counts.iter().filter(|&&(other, twin)| other != column && twin == subject).any(|&(other, _)| {
            match (is_total(column), is_total(other)) {
                (own, theirs) if own != theirs => theirs,
                (own, _) => {
                    other < column && (own || is_everyone || self.headers[other] == self.headers[column])
                }
            }
        })
    }
}

fn roles(headers: &[String], options: &Options) -> Result<Vec<Role>, ImportError> {
    let role = |header: &String| match options.about("column.", header) {
        Some(text) => Role::chosen(text).ok_or_else(|| {
            ImportError::about(
                format!("the option column.{header}"),
                format!("\"{text}\" is none of {}", Role::choices().join(", ")),
            )
        }),
        None => Ok(Role::of(header)),
    };
    headers.iter().map(role).collect()
}

/// Two rows as one header. A merged cell above stands over the blank ones to its right.
fn stack(upper: &StringRecord, lower: &StringRecord) -> Vec<String> {
    let mut over = String::new();
    let header = |column: usize| {
        let [above, below] = [upper, lower].map(|row| tidy(row.get(column).unwrap_or_default()));
        if !above.is_empty() || below.is_empty() {
            over = if labels::subject(&above).is_some() { above.clone() } else { String::new() };
        }
        match Role::of(&below) {
            _ if below.is_empty() => above,
            // The row below a header is data, unless its words are a header's.
            Role::Ignored | Role::Count(_) | Role::Id if !over.is_empty() => format!("{over} {below}"),
            Role::Ignored | Role::Id | Role::Name
                if below.parse::<f64>().is_err()
                    && labels::words(&below).len() == 1
                    && matches!(
                        Role::of(&format!("{above} {below}")),
                        Role::Id | Role::Name | Role::DistrictId | Role::DistrictName
                    )
                    && labels::words(&above).len() == 1 =>
            {
                format!("{above} {below}")
            }
            _ => below,
        }
    };
    (0..upper.len().max(lower.len())).map(header).collect()
}
