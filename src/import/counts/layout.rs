//! Where a table's header is, and what each column is taken for.

use crate::{
    district::Race,
    import::{
        ImportError, Options,
        cells::grid::Grid,
        labels::{self, Role, Subject},
    },
};
use csv::StringRecord;

const MAX_TITLE_ROWS: usize = 30;
/// As many as a spreadsheet holds.
const MAX_COLUMNS: usize = 16_384;

#[derive(Default)]
pub struct Layout {
    /// How many rows that are not blank come before the data.
    pub skip: usize,
    pub headers: Vec<String>,
    pub roles: Vec<Role>,
    /// The year that the titles or the name state.
    pub year: Option<u16>,
    /// An unused column, such as a term, that tells apart rows which count the same thing; and its first value.
    pub variant: Option<(usize, String)>,
    /// Such columns whose one value, such as "All students", takes in the others.
    pub wholes: Vec<(usize, String)>,
    /// How much of it was recognised.
    pub score: usize,
}

fn tidy(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

impl Layout {
    /// The row, or the two rows, in which the most is recognised.
    pub fn find(grid: &Grid, options: &Options) -> Result<Layout, ImportError> {
        if grid.sample.iter().any(|row| row.len() > MAX_COLUMNS) {
            return Err(ImportError::about(
                &grid.name,
                format!("it has more than the limit of {MAX_COLUMNS} columns"),
            ));
        }
        let mut best = Layout { skip: 1, ..Layout::default() };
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
                    best = Layout { skip: place + 1, headers, roles, score, ..Layout::default() };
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

    /// Signs that a race's column is not used, so that its students would be lost.
    pub fn doubts(&self) -> Vec<String> {
        const MOST_NAMED: usize = 8;
        let races = Vec::from_iter(self.counts().filter_map(|(column, of)| Some((column, of.race?))));
        let is_lacking = |race| races.iter().all(|&(_, own)| own != race);
        let doubt = |column: usize| {
            let header = &self.headers[column];
            let is_among = races.iter().any(|race| race.0 + 1 == column)
                && races.iter().any(|race| race.0 == column + 1);
            let subject = labels::subject(header);
            let reason = match subject.map_or(labels::race_in(header), |of| of.race) {
                Some(race) if is_lacking(race) => "it names a race that no other column has",
                _ if is_among && !header.is_empty() && !header.contains('%') && subject.is_none() => {
                    "it stands between two races"
                }
                _ => return None,
            };
            Some(format!("the column \"{header}\" is not used, though {reason}"))
        };
        let no_white = (!races.is_empty() && is_lacking(Race::White))
            .then(|| "no column is taken for White students, though others are for races".into());
        self.columns(Role::Ignored).into_iter().filter_map(doubt).take(MOST_NAMED).chain(no_white).collect()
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
