//! Corrects the guesses from a table's headers by what its columns hold.

use super::{
    layout::{CountColumn, Layout, RoleKey, Variant, WholeKind},
    sample::Sample,
};
use crate::{
    district::Race,
    import::{
        Options,
        cells::{cell, grid::SAMPLE_ROWS},
        dialects,
        labels::{self, Level, Role, Subject, names, vocabulary},
    },
};
use csv::StringRecord;

fn is_specified(subject: Subject) -> bool {
    subject.race.is_some_and(|race| race != Race::Unspecified)
}

/// A column that the user has given a role keeps it.
pub fn settle(layout: &mut Layout, rows: &[StringRecord], options: &Options) {
    let sample = Sample { rows, options };
    layout.notice_percents(rows);
    layout.find_keys(sample);
    layout.choose_total(sample);
    layout.check_each(sample);
    layout.choose_name(sample);
    layout.find_races(sample);
    layout.find_breakdown(sample);
    layout.find_span(sample);
    layout.check_ids(sample);
    // The roles have changed, and with them the columns that a key applies to.
    layout.find_keys(sample);
    layout.find_variants(sample);
    layout.notice_measure(sample);
    layout.choose_capacity(sample);
    layout.notice_springs(sample);
}

/// What the headers alone suggested, before any column was checked against its cells.
struct FirstGuess {
    counts: Vec<CountColumn>,
    has_columns_of_grades: bool,
    has_columns_of_races: bool,
    has_id: bool,
    has_name: bool,
    /// Whether the cells of some column are known races.
    has_named_races: bool,
}

impl Layout {
    fn find_keys(&mut self, sample: Sample) {
        self.keys.clear();
        for role in [Role::Grade, Role::Race, Role::Sex, Role::Span] {
            let cells = self
                .columns(role)
                .into_iter()
                .flat_map(|column| sample.cells(column))
                .collect();
            let column = dialects::Column {
                headers: &self.headers,
                role,
                cells: &cells,
            };
            if let Some(key) = dialects::key(&column) {
                self.keys.push(RoleKey { role, key });
            }
        }
    }

    /// A file of 2023-24 whose every row says 2024 names its years by their ends, whatever the
    /// header says.
    fn notice_springs(&mut self, sample: Sample) {
        let Some(column) = self.column(Role::Year) else {
            return;
        };
        let are_all = |year: u16| {
            sample
                .cells(column)
                .all(|cell| labels::lone_year(cell) == Some(year))
        };
        self.counts_springs = labels::counts_springs(&self.headers[column])
            || self.year.is_some_and(|autumn| are_all(autumn + 1));
    }

    fn school_column(&self) -> Option<usize> {
        self.column(Role::Name).or(self.column(Role::Id))
    }

    /// The columns of a role that the user did not give them.
    fn guessed(&self, role: Role) -> Vec<usize> {
        self.columns(role)
            .into_iter()
            .filter(|&column| !self.are_chosen[column])
            .collect()
    }

    /// The columns within which a school's name or id stands once.
    fn district_and_year(&self) -> Vec<usize> {
        [Role::DistrictId, Role::DistrictName, Role::Year]
            .into_iter()
            .filter_map(|role| self.column(role))
            .collect()
    }

    pub(super) fn varies_in_a_school(&self, column: usize, sample: Sample) -> bool {
        self.school_column().is_some_and(|school| {
            sample.varies(column, &[self.district_and_year(), vec![school]].concat())
        })
    }

    fn check_each(&mut self, sample: Sample) {
        let first = FirstGuess {
            counts: self.counts().collect(),
            has_columns_of_grades: self.has_columns_of_grades(),
            has_columns_of_races: self.has_columns_of_races(),
            has_id: self.has(Role::Id),
            has_name: self.has(Role::Name),
            has_named_races: self
                .columns(Role::Race)
                .into_iter()
                .any(|column| self.names_races(column, sample)),
        };

        for column in 0..self.roles.len() {
            if self.are_chosen[column] {
                continue;
            }
            let may_be_id = column == 0 && !first.has_id && self.names_schools;
            self.roles[column] = match self.roles[column] {
                Role::Grade if !self.divides_by_grade(column, &first, sample) => Role::Span,
                Role::Race if !self.divides_by_race(column, &first, sample) => Role::Ignored,
                Role::Name if sample.is_numeric(column) => Role::Id,
                Role::Id if !first.has_name && sample.is_prose(column) => Role::Name,
                Role::DistrictName if sample.is_numeric(column) => Role::DistrictId,
                Role::Ignored if may_be_id && sample.is_numeric(column) => Role::Id,
                Role::Count(subject)
                    if self.is_repeat(CountColumn { column, subject }, &first.counts) =>
                {
                    self.repeats.push(column);
                    Role::Ignored
                }
                role => role,
            };
        }
    }

    /// Whether a column of grades says what each row counts, and not what its school teaches.
    fn divides_by_grade(&self, column: usize, first: &FirstGuess, sample: Sample) -> bool {
        if first.has_columns_of_grades {
            return false;
        }
        self.key(Role::Grade).is_some()
            || sample.meanings(column).any(|of| of.level != Level::All)
            || self.varies_in_a_school(column, sample)
    }

    fn divides_by_race(&self, column: usize, first: &FirstGuess, sample: Sample) -> bool {
        if first.has_columns_of_races {
            return false;
        }
        if self.names_races(column, sample) {
            return true;
        }
        // Unknown codes of races are asked about.
        !first.has_named_races
            && (sample.is_numeric(column) || self.mentions(column, vocabulary::RACE))
    }

    fn names_races(&self, column: usize, sample: Sample) -> bool {
        self.key(Role::Race).is_some() || sample.meanings(column).any(|of| of.race.is_some())
    }

    /// Of several names, the school's is the user's choice, or says "school", or tells the most
    /// rows apart.
    fn choose_name(&mut self, sample: Sample) {
        let names = self.columns(Role::Name);
        let variety = |column: usize| sample.distinct(&[column], &[column]);
        let most = names.iter().copied().map(variety).max().unwrap_or(0);
        let rank = |&column: &usize| {
            let says_school = self.mentions(column, vocabulary::SCHOOL);
            let is_of_school = says_school && variety(column) > 0;
            let tells_rows_apart = 3 * variety(column) >= 2 * most;
            (self.are_chosen[column], is_of_school, tells_rows_apart)
        };
        // Reversed, so that the first wins a tie.
        let best = names.iter().copied().rev().max_by_key(rank);

        for column in self.guessed(Role::Name) {
            if Some(column) != best {
                self.roles[column] = self.owner_or_ignored(column, Role::DistrictName);
            }
        }
    }

    /// Beside a school, an "organization" is its district.
    fn owner_or_ignored(&self, column: usize, role: Role) -> Role {
        let is_owner = self.column(role).is_none() && self.mentions(column, "org organization");
        if is_owner { role } else { Role::Ignored }
    }

    /// An id that many schools share, or that a long table changes from row to row, is not the
    /// school's.
    fn check_ids(&mut self, sample: Sample) {
        let Some(name) = self.column(Role::Name) else {
            return;
        };
        let is_long = self.has(Role::Grade) || self.has(Role::Race);
        for id in self.guessed(Role::Id) {
            let variety = |column: usize| {
                let mut columns = self.district_and_year();
                columns.push(column);
                sample.distinct(&columns, &[id, name])
            };
            let ids = variety(id);
            let names = variety(name);
            if 3 * ids < 2 * names {
                self.roles[id] = self.owner_or_ignored(id, Role::DistrictId);
            } else if is_long && names > 0 && ids >= 4 * names {
                self.roles[id] = Role::Ignored;
            }
        }
    }

    /// A long table's races may stand under any header.
    fn find_races(&mut self, sample: Sample) {
        if self.has(Role::Race) || self.has_columns_of_races() {
            return;
        }
        let holds_races = |&column: &usize| {
            let races = sample.meanings(column).filter(|&of| is_specified(of));
            races.count() > 1 && self.varies_in_a_school(column, sample)
        };
        if let Some(column) = self.guessed(Role::Ignored).into_iter().find(holds_races) {
            self.roles[column] = Role::Race;
        }
    }

    /// A column called just "Span" gives the grades where nothing else does, if its cells are such.
    fn find_span(&mut self, sample: Sample) {
        let has_grades =
            self.has(Role::Span) || self.has(Role::Grade) || self.has_columns_of_grades();
        if has_grades || sample.options.get("grades").is_some() {
            return;
        }
        for column in self.guessed(Role::Ignored) {
            let is_span = |text: &str| labels::band(text).is_some();
            if self.headers[column].eq_ignore_ascii_case("span")
                && sample.cells(column).any(is_span)
            {
                self.roles[column] = Role::Span;
            }
        }
    }

    /// The column that says "Race" beside every race, and something else beside other groups.
    fn find_breakdown(&mut self, sample: Sample) {
        let Some(groups) = self.column(Role::Race) else {
            return;
        };
        if self.has(Role::Breakdown) {
            return;
        }
        let rows_of_races: Vec<&StringRecord> = sample
            .rows
            .iter()
            .filter(|row| sample.meaning(cell(row, groups)).is_some_and(is_specified))
            .collect();
        let Some(first) = rows_of_races.first() else {
            return;
        };

        let is_breakdown = |&column: &usize| {
            let kind = cell(first, column);
            Role::of(kind) == Role::Race
                && rows_of_races.iter().all(|row| cell(row, column) == kind)
                && sample.distinct(&[column], &[]) > 1
        };
        if let Some(column) = self.guessed(Role::Ignored).into_iter().find(is_breakdown) {
            self.roles[column] = Role::Breakdown;
        }
    }

    /// The columns that say whose students a row counts, and which of them.
    fn subject_columns(&self) -> Vec<usize> {
        let facets = [
            Role::Id,
            Role::Name,
            Role::Grade,
            Role::Race,
            Role::Sex,
            Role::Breakdown,
        ];
        facets
            .into_iter()
            .filter_map(|role| self.column(role))
            .chain(self.district_and_year())
            .collect()
    }

    fn rows_of_schools(&self, sample: Sample) -> Vec<StringRecord> {
        let school_column = self.school_column();
        let is_sum = |row: &StringRecord| {
            let school = cell(row, school_column);
            names::is_total(school) || (school.is_empty() && row.iter().any(names::is_total))
        };
        sample
            .rows
            .iter()
            .filter(|row| !is_sum(row))
            .cloned()
            .collect()
    }

    /// Finds what else tells apart rows of one school, year, grade and race, such as a term or a
    /// program.
    fn find_variants(&mut self, sample: Sample) {
        let subject_columns = self.subject_columns();
        let subjects_in =
            |rows: &[StringRecord]| sample.with_rows(rows).distinct(&subject_columns, &[]);
        let mut rows = self.rows_of_schools(sample);
        let mut subjects = subjects_in(&rows);
        // A full sample may end before its last subject's rows do.
        if 2 * sample.rows.len() > SAMPLE_ROWS {
            subjects = subjects.saturating_sub(1);
        }

        for column in 0..self.roles.len() {
            let left = sample.with_rows(&rows);
            let is_variant = matches!(self.roles[column], Role::Ignored | Role::Race)
                && !left.is_numeric(column)
                && left.varies(column, &subject_columns);
            let header = &self.headers[column];
            if !is_variant || sample.options.about("only.", header).is_some() {
                continue;
            }

            // A kind such as "All students" is the one to read, if every subject has it.
            let is_everyone = |text: &&str| labels::subject(text) == Some(Subject::EVERYONE);
            let whole = left.cells(column).find(is_everyone);
            let mut kept = rows.clone();
            kept.retain(|row| Some(cell(row, column)) == whole);
            if let Some(kind) = whole
                && subjects_in(&kept) >= subjects
            {
                self.wholes.push(WholeKind {
                    column,
                    kind: kind.into(),
                });
                rows = kept;
            } else if self.variant.is_none() {
                self.variant = Some(Variant {
                    column,
                    kinds: left.kinds(column),
                });
            }
        }
    }
}
