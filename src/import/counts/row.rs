//! What one row of a table says about its school.

use super::{
    facets::Facets,
    facts::{Added, Counts, Value},
    layout::Layout,
    record::Record,
};
use crate::{
    district::{MAX_COUNT, Race},
    import::{
        ImportError, Options,
        cells::{cell, grid::Grid, numbers},
        labels::{self, Level, Role, Sex, Subject},
    },
};
use csv::StringRecord;
use geo::Point;

const ONLINE_ONLY: &str = "1 y yes true virtual fullvirtual facevirtual exclusivelyvirtual primarilyvirtual virtualwithfacetofaceoptions";

pub struct Reader<'a> {
    grid: &'a Grid,
    layout: &'a Layout,
    options: &'a Options,
    /// Each column of counts, with how many before it count the same thing, and so add to it.
    counts: Vec<(usize, Subject, u16)>,
    pub facets: Facets<'a>,
    year: (Option<usize>, String, Option<u16>),
    percent_scale: f64,
    pub repeats: usize,
}

impl<'a> Reader<'a> {
    pub fn new(grid: &'a Grid, layout: &'a Layout, options: &'a Options) -> Reader<'a> {
        let shares = layout
            .counts()
            .filter(|(_, of)| of.is_percent)
            .flat_map(|(column, _)| grid.sample.iter().skip(layout.skip).map(move |row| cell(row, column)));
        let is_out_of_100 =
            shares.filter_map(|share| numbers::amount(share, 100.0).ok()).any(|share| share > 1.0);
        Reader {
            grid,
            layout,
            options,
            counts: layout
                .counts()
                .map(|(column, of)| {
                    (
                        column,
                        of,
                        layout.counts().filter(|&(other, twin)| other < column && twin == of).count() as u16,
                    )
                })
                .collect(),
            facets: Facets::new(layout, options),
            year: (layout.column(Role::Year), String::new(), layout.year),
            percent_scale: if is_out_of_100 { 100.0 } else { 1.0 },
            repeats: 0,
        }
    }

    pub fn fault(&self, line: u64, problem: impl std::fmt::Display) -> ImportError {
        ImportError::about(format!("{}, row {line}", self.grid.name), problem)
    }

    pub fn take(
        &mut self,
        line: u64,
        row: &StringRecord,
        ids: &[usize],
        record: &mut Record,
    ) -> Result<(), ImportError> {
        let written = cell(row, self.year.0);
        if written != self.year.1 {
            self.year = (self.year.0, written.into(), labels::year(written).or(self.layout.year));
        }
        if (record.ids.is_empty() && record.name.is_empty()) || self.year.2 > record.described {
            self.describe(row, ids, record).map_err(|problem| self.fault(line, problem))?;
        }
        let Some((facts, label)) = self.facets.read(row).filter(|_| !self.counts.is_empty()) else {
            return Ok(());
        };
        let total = self
            .counts
            .iter()
            .find(|(_, of, _)| *of == Subject::EVERYONE)
            .and_then(|&(column, ..)| numbers::count(cell(row, column), u16::MAX.into()).ok());
        for &(column, of, twins) in &self.counts {
            let (text, header) = (cell(row, column), &self.layout.headers[column]);
            let of = Subject {
                level: if of.level == Level::All { facts.level } else { of.level },
                race: of.race.or(facts.race),
                sex: if of.sex == Sex::All { facts.sex } else { of.sex },
                year: of.year.or(self.year.2),
                ..of
            };
            let value = Value::read(
                text,
                of.is_percent.then_some(self.percent_scale),
                total.map(|total| total as u16),
            );
            let value = value.map_err(|problem| {
                self.fault(line, format!("{header} of {} is \"{text}\", {problem}", record.label()))
            })?;
            // A long table has a row only where there is something to count, so its blank is a missing count.
            let value = if value == Value::Blank
                && self.facets.has_races()
                && of.race != Some(Race::Unspecified)
                && of.sex != Sex::Other
            {
                Value::Hidden
            } else {
                value
            };
            let bound = self.options.get("suppressed").and_then(|bound| bound.parse().ok());
            let value =
                bound.filter(|_| value == Value::Hidden && of.race.is_some()).map_or(value, Value::Below);
            let place =
                record.years.iter().position(|(year, _)| *year == of.year).unwrap_or(record.years.len());
            if place == record.years.len() {
                record.years.reserve_exact(1);
                record.years.push((of.year, Counts::default()));
            }
            let counts = &mut record.years[place].1;
            if value == Value::Hidden && counts.suppressed.is_none() {
                counts.suppressed =
                    Some(format!("{}, row {line}: {header} is \"{text}\"", self.grid.name).into());
            }
            match counts.add(of, label.wrapping_add(twins), value) {
                Added::New => {}
                Added::Repeat => self.repeats += 1,
                Added::Conflict => {
                    let advice = self.advice();
                    return Err(self.fault(
                        line,
                        format!(
                            "{} has a second, different count of {}. {advice}",
                            record.label(),
                            of.describe()
                        ),
                    ));
                }
            }
        }
        Ok(())
    }

    /// What to do about two rows that count the same thing.
    fn advice(&self) -> String {
        let Some((column, value)) = &self.layout.variant else {
            return "If rows differ in another column, such as a term or a program, keep one kind with the option only.COLUMN=VALUE".into();
        };
        let header = &self.layout.headers[*column];
        match self.layout.roles[*column] {
            Role::Race => format!(
                "Races stand in two columns, one of them {header}. Make them one, with Hispanic students of any race as Hispanic"
            ),
            _ => format!(
                "Its rows differ in {header}: keep one kind with an option such as \"only.{header}={value}\""
            ),
        }
    }

    fn describe(&self, row: &StringRecord, ids: &[usize], record: &mut Record) -> Result<(), String> {
        let text = |role: Role| cell(row, self.layout.column(role));
        let is_set = |role: Role, word: &str| {
            let says_so = |column: usize| {
                let (value, header) =
                    (cell(row, column).to_lowercase(), self.layout.headers[column].to_lowercase());
                (value.starts_with(word) && !value.contains("no"))
                    || (header.contains(&word[..5]) && labels::is_in("1 1-yes y yes true", &value))
            };
            self.layout.columns(role).into_iter().any(says_so)
        };
        record.ids = ids.iter().map(|&column| cell(row, column).into()).collect();
        (record.name, record.district, record.described) = (
            text(Role::Name).into(),
            [text(Role::DistrictId).into(), text(Role::DistrictName).into()],
            self.year.2,
        );
        (record.is_charter, record.is_magnet) =
            (is_set(Role::Charter, "charter"), is_set(Role::Magnet, "magnet"));
        // A school that only offers some classes online still has a building and a zone.
        let online = labels::words(text(Role::Virtual)).concat();
        record.is_virtual = labels::is_in(ONLINE_ONLY, &online);
        record.span = labels::span(
            &Vec::from_iter(self.layout.columns(Role::Span).into_iter().map(|column| cell(row, column)))
                .join(" "),
        );
        let point =
            numbers::signed(text(Role::Lon), 180.0).ok().zip(numbers::signed(text(Role::Lat), 180.0).ok());
        record.point = point.map(Point::from).or(record.point);
        record.has_unread_point = point.is_none() && text(Role::Lat).contains(char::is_numeric);
        let capacity = text(Role::Capacity);
        // A capacity may be worked out to a fraction, but "1.400" may as well be in thousands.
        let is_doubtful = capacity.rsplit_once('.').is_some_and(|(_, fraction)| fraction.len() == 3);
        let seats = match (
            if is_doubtful {
                Err("whose point may mark thousands; save it without".into())
            } else {
                numbers::amount(capacity, MAX_COUNT.into())
            },
            Value::read(capacity, None, None),
        ) {
            (Ok(seats), _) => Some(seats as u32).filter(|&seats| seats > 0),
            (_, Ok(_)) => None,
            (Err(problem), _) => {
                return Err(format!("the capacity of {} is \"{capacity}\", {problem}", record.label()));
            }
        };
        record.capacity = seats.or(record.capacity);
        Ok(())
    }
}
