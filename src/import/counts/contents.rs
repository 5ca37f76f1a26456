//! Corrects the guesses from a table's headers by what its columns hold.

use super::{
    facets,
    layout::{Layout, Variant},
    terms::Axis,
};
use crate::{
    district::Race,
    import::{
        Options,
        cells::{cell, grid::SAMPLE_ROWS},
        dialects,
        labels::{self, Level, Role, Sex, Subject, is_in, names},
    },
};
use csv::StringRecord;
use std::{cmp::Reverse, collections::BTreeSet};

/// A table's first rows.
#[derive(Clone, Copy)]
struct Sample<'a> {
    rows: &'a [StringRecord],
    options: &'a Options,
}

impl<'a> Sample<'a> {
    fn cells(self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| cell(row, column)).filter(|text| !text.is_empty())
    }

    /// A column's first few different cells.
    fn kinds(self, column: usize) -> Vec<String> {
        const MOST_KINDS: usize = 20;
        let mut seen = BTreeSet::new();
        self.cells(column).filter(|text| seen.insert(*text)).take(MOST_KINDS).map(String::from).collect()
    }

    fn is_numeric(self, column: usize) -> bool {
        let numbers = self.cells(column).filter(|text| text.parse::<f64>().is_ok()).count();
        numbers > 0 && 10 * numbers >= 9 * self.cells(column).count()
    }

    fn is_prose(self, column: usize) -> bool {
        let has_words = |text: &&str| text.contains(' ') && text.matches(char::is_alphabetic).count() > 5;
        2 * self.cells(column).filter(has_words).count() > self.cells(column).count()
    }

    fn meaning(self, text: &str) -> Option<Subject> {
        let text = self.options.about("value.", text).unwrap_or(text);
        facets::readings(text).next()
    }

    fn meanings(self, column: usize) -> impl Iterator<Item = Subject> {
        BTreeSet::from_iter(self.cells(column)).into_iter().filter_map(move |text| self.meaning(text))
    }

    /// How many different things the columns say together, in the rows where all of `filled` have a cell.
    fn distinct(self, columns: &[usize], filled: &[usize]) -> usize {
        let rows = self.rows.iter().filter(|row| filled.iter().all(|&column| !cell(row, column).is_empty()));
        BTreeSet::from_iter(rows.map(|row| Vec::from_iter(columns.iter().map(|&column| cell(row, column)))))
            .len()
    }

    /// Whether a column differs between rows that agree in the others.
    fn varies(self, column: usize, others: &[usize]) -> bool {
        self.distinct(&[others, &[column]].concat(), &[column]) > self.distinct(others, &[column])
    }
}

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
    layout.check_ids(sample);
    layout.find_keys(sample);
    layout.find_variants(sample);
    layout.notice_measure(sample);
    layout.choose_capacity(sample);
    layout.notice_springs(sample);
}

impl Layout {
    fn find_keys(&mut self, sample: Sample) {
        let key = |role: Role| {
            let cells = self.columns(role).into_iter().flat_map(|column| sample.cells(column)).collect();
            Some((role, dialects::key(&dialects::Column { headers: &self.headers, role, cells: &cells })?))
        };
        self.keys = [Role::Grade, Role::Race, Role::Sex, Role::Span].into_iter().filter_map(key).collect();
    }

    /// Of several totals of one year, the one that the races or the grades most often add up to.
    fn choose_total(&mut self, sample: Sample) {
        let counts = Vec::from_iter(self.counts().filter(|(_, of)| !of.is_percent && of.sex == Sex::All));
        let number = |row: &StringRecord, column: usize| {
            cell(row, column).parse::<u64>().unwrap_or(0).min(u32::MAX.into())
        };
        let rank = |&(total, of): &(usize, Subject)| {
            let adds_up = |row: &StringRecord, axis: Axis| {
                let parts = counts.iter().filter(|(_, part)| part.year == of.year && axis.divides(*part));
                number(row, total) == parts.map(|&(column, _)| number(row, column)).sum::<u64>()
            };
            let agreeing = sample.rows.iter().filter(|row| {
                number(row, total) > 0 && Axis::BOTH.into_iter().any(|axis| adds_up(row, axis))
            });
            (
                self.are_chosen[total],
                agreeing.count(),
                self.headers[total].to_lowercase().contains("total"),
                Reverse(total),
            )
        };
        let mut totals = counts.clone();
        totals.retain(|(_, of)| of.race.is_none() && of.level == Level::All);
        totals.sort_by_cached_key(|total| (total.1.year, Reverse(rank(total))));
        for same_year in totals.chunk_by(|(_, one), (_, other)| one.year == other.year) {
            for &(column, _) in same_year[1..].iter().filter(|(column, _)| !self.are_chosen[*column]) {
                self.roles[column] = Role::Ignored;
            }
        }
    }

    /// Of several capacities, the user's, the one called just that, or any if they are the same. Those
    /// of different years are all read, and any others are asked about.
    fn choose_capacity(&mut self, sample: Sample) {
        let mut columns = self.columns(Role::Capacity);
        let rank = |column: usize| {
            let is_asked_for = sample
                .options
                .get("capacity-column")
                .is_some_and(|name| self.handle(column).eq_ignore_ascii_case(name));
            let has_cells = sample.cells(column).next().is_some();
            let is_of_today = !self.mentions(column, "projected projection planned future proposed");
            (
                is_asked_for,
                self.are_chosen[column],
                has_cells,
                is_of_today,
                self.headers[column].eq_ignore_ascii_case("capacity"),
            )
        };
        columns.sort_by_key(|&column| Reverse(rank(column)));
        let Some((&best, others)) = columns.split_first() else { return };
        let is_same = |column: usize| sample.rows.iter().all(|row| cell(row, column) == cell(row, best));
        let beaten = Vec::from_iter(
            others.iter().copied().filter(|&column| rank(column) < rank(best) || is_same(column)),
        );
        for column in beaten {
            self.roles[column] = Role::Ignored;
        }
    }

    /// A table of measures has a column "Value", and another that says what it is of.
    fn notice_measure(&mut self, sample: Sample) {
        let [(values, Subject::EVERYONE)] = Vec::from_iter(self.counts())[..] else { return };
        let says_capacity = |column: usize| match sample.options.about("only.", &self.headers[column]) {
            Some(kind) => Role::of(kind) == Role::Capacity,
            None => {
                sample.cells(column).next().is_some()
                    && sample.cells(column).all(|kind| Role::of(kind) == Role::Capacity)
            }
        };
        if !self.are_chosen[values]
            && self.mentions(values, "value count number n")
            && self.columns(Role::Ignored).into_iter().any(says_capacity)
        {
            self.roles[values] = Role::Capacity;
        }
    }

    /// A file of 2023-24 whose every row says 2024 names its years by their ends, whatever the header says.
    fn notice_springs(&mut self, sample: Sample) {
        let Some(column) = self.column(Role::Year) else { return };
        let are_all = |year: u16| sample.cells(column).all(|cell| labels::lone_year(cell) == Some(year));
        self.counts_springs = labels::counts_springs(&self.headers[column])
            || self.year.is_some_and(|autumn| are_all(autumn + 1));
    }

    fn school_column(&self) -> Option<usize> {
        self.column(Role::Name).or(self.column(Role::Id))
    }

    fn guessed(&self, role: Role) -> Vec<usize> {
        self.columns(role).into_iter().filter(|&column| !self.are_chosen[column]).collect()
    }

    fn mentions(&self, column: usize, list: &str) -> bool {
        labels::words(&self.headers[column]).iter().any(|word| is_in(list, word))
    }

    /// The columns within which a school's name or id stands once.
    fn district_and_year(&self) -> Vec<usize> {
        [Role::DistrictId, Role::DistrictName, Role::Year]
            .into_iter()
            .filter_map(|role| self.column(role))
            .collect()
    }

    fn varies_in_a_school(&self, column: usize, sample: Sample) -> bool {
        self.school_column()
            .is_some_and(|school| sample.varies(column, &[self.district_and_year(), vec![school]].concat()))
    }

    fn check_each(&mut self, sample: Sample) {
        let counts = Vec::from_iter(self.counts());
        let is_keyed =
            Vec::from_iter(self.roles.iter().map(|&role| self.keys.iter().any(|&(own, _)| own == role)));
        let says =
            |column: usize, test: fn(Subject) -> bool| is_keyed[column] || sample.meanings(column).any(test);
        let [has_id, has_name] = [Role::Id, Role::Name].map(|role| self.column(role).is_some());
        let names_races =
            self.columns(Role::Race).into_iter().any(|column| says(column, |of| of.race.is_some()));
        for column in 0..self.roles.len() {
            if self.are_chosen[column] {
                continue;
            }
            // Unknown codes of races are asked about.
            let is_coded = || {
                !names_races && (sample.is_numeric(column) || self.mentions(column, "race ethnicity ethnic"))
            };
            self.roles[column] = match self.roles[column] {
                Role::Grade
                    if counts.iter().any(|(_, of)| of.level != Level::All)
                        || !(says(column, |of| of.level != Level::All)
                            || self.varies_in_a_school(column, sample)) =>
                {
                    Role::Span
                }
                Role::Race
                    if counts.iter().any(|(_, of)| of.race.is_some())
                        || !(says(column, |of| of.race.is_some()) || is_coded()) =>
                {
                    Role::Ignored
                }
                Role::Name if sample.is_numeric(column) => Role::Id,
                Role::Id if !has_name && sample.is_prose(column) => Role::Name,
                Role::DistrictName if sample.is_numeric(column) => Role::DistrictId,
                Role::Ignored if column == 0 && !has_id && sample.is_numeric(0) && self.names_schools => {
                    Role::Id
                }
                Role::Count(subject) if self.is_repeat(column, subject, &counts) => {
                    self.repeats.push(column);
                    Role::Ignored
                }
                role => role,
            };
        }
    }

    /// Of several names, the school's is the user's choice, or says "school", or tells the most rows apart.
    fn choose_name(&mut self, sample: Sample) {
        let (names, guessed) = (self.columns(Role::Name), self.guessed(Role::Name));
        let variety = |column: usize| sample.distinct(&[column], &[column]);
        let most = names.iter().map(|&column| variety(column)).max().unwrap_or(0);
        let rank = |column: &usize| {
            let is_of_school = self.mentions(*column, "school sch schl campus building bldg site");
            (
                !guessed.contains(column),
                is_of_school && variety(*column) > 0,
                3 * variety(*column) >= 2 * most,
            )
        };
        let best = names.iter().copied().rev().max_by_key(rank);
        for column in guessed.into_iter().filter(|&column| Some(column) != best) {
            self.roles[column] = self.owner_or_ignored(column, Role::DistrictName);
        }
    }

    /// Beside a school, an "organization" is its district.
    fn owner_or_ignored(&self, column: usize, role: Role) -> Role {
        let is_owner = self.column(role).is_none() && self.mentions(column, "org organization");
        if is_owner { role } else { Role::Ignored }
    }

    /// An id that many schools share, or that a long table changes from row to row, is not the school's.
    fn check_ids(&mut self, sample: Sample) {
        let Some(name) = self.column(Role::Name) else { return };
        let is_long = self.column(Role::Grade).or(self.column(Role::Race)).is_some();
        for id in self.guessed(Role::Id) {
            let [ids, names] = [id, name].map(|column| {
                sample.distinct(&[self.district_and_year(), vec![column]].concat(), &[id, name])
            });
            if 3 * ids < 2 * names {
                self.roles[id] = self.owner_or_ignored(id, Role::DistrictId);
            } else if is_long && names > 0 && ids >= 4 * names {
                self.roles[id] = Role::Ignored;
            }
        }
    }

    /// A long table's races may stand under any header.
    fn find_races(&mut self, sample: Sample) {
        if self.column(Role::Race).is_some() || self.counts().any(|(_, of)| of.race.is_some()) {
            return;
        }
        let found = self.guessed(Role::Ignored).into_iter().find(|&column| {
            sample.meanings(column).filter(|&of| is_specified(of)).count() > 1
                && self.varies_in_a_school(column, sample)
        });
        found.into_iter().for_each(|column| self.roles[column] = Role::Race);
    }

    /// The column that says "Race" beside every race, and something else beside other groups.
    fn find_breakdown(&mut self, sample: Sample) {
        let Some(groups) = self.column(Role::Race).filter(|_| self.column(Role::Breakdown).is_none()) else {
            return;
        };
        let races = Vec::from_iter(
            sample.rows.iter().filter(|row| sample.meaning(cell(row, groups)).is_some_and(is_specified)),
        );
        let found = self.guessed(Role::Ignored).into_iter().find(|&column| {
            races.first().is_some_and(|row| Role::of(cell(row, column)) == Role::Race)
                && races.iter().all(|row| cell(row, column) == cell(races[0], column))
                && sample.distinct(&[column], &[]) > 1
        });
        found.into_iter().for_each(|column| self.roles[column] = Role::Breakdown);
    }

    /// Finds what else tells apart rows of one school, year, grade and race, such as a term or a program.
    fn find_variants(&mut self, sample: Sample) {
        let facets = [Role::Id, Role::Name, Role::Grade, Role::Race, Role::Sex, Role::Breakdown];
        let subject = Vec::from_iter(
            facets.into_iter().filter_map(|role| self.column(role)).chain(self.district_and_year()),
        );
        let school = self.school_column();
        let is_sum = |row: &StringRecord| {
            (cell(row, school).is_empty() && row.iter().any(names::is_total))
                || names::is_total(cell(row, school))
        };
        let mut rows = Vec::from_iter(sample.rows.iter().filter(|row| !is_sum(row)).cloned());
        let subjects = Sample { rows: &rows, ..sample }.distinct(&subject, &[]);
        // A full sample may end before its last subject's rows do.
        let cut_short = usize::from(2 * sample.rows.len() > SAMPLE_ROWS);
        for column in
            (0..self.roles.len()).filter(|&column| matches!(self.roles[column], Role::Ignored | Role::Race))
        {
            let left = Sample { rows: &rows, ..sample };
            if left.is_numeric(column) || !left.varies(column, &subject) {
                continue;
            }
            let is_chosen = sample.options.about("only.", &self.headers[column]).is_some();
            let whole = left.cells(column).find(|text| labels::subject(text) == Some(Subject::EVERYONE));
            let kept = Vec::from_iter(rows.iter().filter(|row| Some(cell(row, column)) == whole).cloned());
            let is_complete =
                Sample { rows: &kept, ..sample }.distinct(&subject, &[]) + cut_short >= subjects;
            match whole.filter(|_| is_complete && !is_chosen) {
                Some(whole) => {
                    self.wholes.push((column, whole.into()));
                    rows = kept;
                }
                None if is_chosen || self.variant.is_some() => {}
                None => self.variant = Some(Variant { column, kinds: left.kinds(column) }),
            }
        }
    }

    /// Races may be percents without saying so: they then add up to 100 or to 1, and have fractions or another total.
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
        let total = self.counts().find(|&(_, of)| of == Subject::EVERYONE).map(|(column, _)| column);
        let is_not_100 = |row: &&StringRecord| {
            cell(row, total).parse().is_ok_and(|students: u32| !(90..=110).contains(&students))
        };
        let has_fractions = rows.iter().flat_map(shares).any(|share| share.fract() != 0.0);
        let are_whole_percents =
            rows.iter().filter(adds_up).filter(is_not_100).count() > (rows.len() / 2).max(1);
        if 2 * rows.iter().filter(adds_up).count() > rows.len() && (has_fractions || are_whole_percents) {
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
            return subject.sex != Sex::All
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
