//! The extras in one row of a table.

use super::{
    figure::Figure,
    plan::{self, Meaning, Plan},
    source::{Entry, Habits, RowsOf, Seen, Source, SourceIndex, Sources},
};
use crate::import::{
    Options,
    cells::cell,
    counts::{facets, layout::Layout},
    labels::{self, Extra, ExtraLabel, Level, Role, Sex, Subject, Unit},
};
use csv::StringRecord;
use std::collections::HashMap;

/// These bound the memory that a column of free text, or a table of nothing but groups, takes.
const MOST_REMEMBERED: usize = 1000;
const MOST_SOURCES: usize = 400;
/// Enough for every grade, race and sex of several groups, in several years.
const MOST_ENTRIES: usize = 5000;

pub struct Reader<'a> {
    table: &'a str,
    layout: &'a Layout,
    plan: &'a Plan,
    options: &'a Options,
    sources: Sources,
    slots: Vec<Slot>,
    /// What each code in the columns of kinds gives; most give nothing.
    codes: HashMap<String, Vec<SourceIndex>>,
    facets: Vec<Facet>,
    year_column: Option<usize>,
    written_year: String,
    year: Option<u16>,
}

/// A column, and the source that it belongs to.
#[derive(Clone, Copy)]
struct Slot {
    column: usize,
    source: SourceIndex,
    level: Level,
    year: Option<u16>,
}

/// A column that says what grade, race or sex a row counts.
struct Facet {
    role: Role,
    column: usize,
    /// Each cell that was met, with its number and its meaning.
    met: HashMap<String, (usize, Option<Subject>)>,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a str, layout: &'a Layout, plan: &'a Plan, options: &'a Options) -> Self {
        let facet = |role: Role| {
            Some(Facet {
                role,
                column: layout.column(role)?,
                met: HashMap::new(),
            })
        };
        let roles = [Role::Grade, Role::Race, Role::Sex];
        let mut reader = Reader {
            table,
            layout,
            plan,
            options,
            sources: Sources::new(),
            slots: Vec::new(),
            codes: HashMap::new(),
            facets: roles.into_iter().filter_map(facet).collect(),
            year_column: layout.column(Role::Year),
            written_year: String::new(),
            year: layout.year,
        };
        for own in plan.columns.iter().take(MOST_SOURCES) {
            let key = layout.option_key(own.column);
            let source = reader.source_of_column(&own.text, key, own.meaning);
            reader.slots.push(Slot {
                column: own.column,
                source,
                level: own.meaning.label.level,
                year: own.meaning.label.year,
            });
        }
        reader
    }

    /// Columns that differ only in their grade are one source.
    fn source_of_column(&mut self, text: &str, key: String, meaning: Meaning) -> SourceIndex {
        let level = meaning.label.level;
        let is_sibling = |slot: &&Slot| {
            let other = &self.sources[slot.source];
            let is_taken = |own: &Slot| own.source == slot.source && own.level == level;
            ![level, slot.level].contains(&Level::All)
                && ExtraLabel {
                    level,
                    ..other.label
                } == meaning.label
                && other.origin == meaning.origin
                && !self.slots.iter().any(is_taken)
        };
        match self.slots.iter().find(is_sibling) {
            Some(&Slot { source, .. }) => {
                self.sources[source].keys.push(key);
                source
            }
            None => self.add_source(text, key, meaning),
        }
    }

    fn add_source(&mut self, text: &str, key: String, meaning: Meaning) -> SourceIndex {
        self.sources.push(Source {
            text: text.into(),
            is_code: key.starts_with("value."),
            keys: vec![key],
            label: meaning.label,
            origin: meaning.origin,
            seen: Seen::default(),
        })
    }

    /// Whether this column's codes may name groups.
    pub fn reads_kinds_in(&self, column: usize) -> bool {
        self.plan.kinds.contains(&column)
    }

    /// Adds a row's figures to those of its school.
    pub fn take(&mut self, row: &StringRecord, entries: &mut Vec<Entry>) {
        if self.slots.is_empty() && self.plan.kinds.is_empty() {
            return;
        }
        if !self.take_group(row, entries) && !self.slots.is_empty() {
            self.take_slots(row, None, &self.slots.clone(), entries);
        }
    }

    /// Takes a row if it is of a group, and says whether it is.
    pub fn take_group(&mut self, row: &StringRecord, entries: &mut Vec<Entry>) -> bool {
        self.follow_year(cell(row, self.year_column));
        let mut named = Vec::new();
        for &column in &self.plan.kinds {
            let sources = self.look_up(cell(row, column));
            if !sources.is_empty() {
                named.push((column, sources));
            }
        }

        // A row that names several counts only those who are in all of them.
        if let [(column, sources)] = &named[..] {
            let slots = self.slots_of_values(sources);
            self.take_slots(row, Some(*column), &slots, entries);
        }
        !named.is_empty()
    }

    /// Reports write a year only on the first of its rows.
    fn follow_year(&mut self, written: &str) {
        if written != self.written_year && !written.is_empty() {
            self.written_year = written.into();
            let stated = labels::year_in_cell(written, self.layout.counts_springs);
            self.year = stated.or(self.layout.year);
        }
    }

    fn look_up(&mut self, code: &str) -> Vec<SourceIndex> {
        if let Some(sources) = self.codes.get(code) {
            return sources.clone();
        }
        if self.codes.len() >= MOST_REMEMBERED || self.sources.len() >= MOST_SOURCES {
            return Vec::new();
        }
        let is_alike = |other: &&String| other.eq_ignore_ascii_case(code);
        let sources = match self.codes.keys().find(is_alike) {
            Some(other) => self.codes[other].clone(),
            None => {
                let answer = self.options.about("value.", code);
                let meanings = plan::meanings(&[code], answer, self.table, self.options);
                let add = |meaning| self.add_source(code, format!("value.{code}"), meaning);
                meanings.into_iter().map(add).collect()
            }
        };
        self.codes.insert(code.into(), sources.clone());
        sources
    }

    fn slots_of_values(&self, sources: &[SourceIndex]) -> Vec<Slot> {
        let mut slots = Vec::new();
        for &source in sources {
            slots.extend(self.plan.values.iter().map(|value| Slot {
                column: value.column,
                source,
                level: value.subject.level,
                year: value.subject.year,
            }));
        }
        slots
    }

    /// `kind` is the column that names the row's group, if one does.
    fn take_slots(
        &mut self,
        row: &StringRecord,
        kind: Option<usize>,
        slots: &[Slot],
        entries: &mut Vec<Entry>,
    ) {
        let Some(of_row) = self.rows_of(row, kind) else {
            return;
        };
        for slot in slots {
            let text = cell(row, slot.column);
            if text.is_empty() || entries.len() >= MOST_ENTRIES {
                continue;
            }
            let rows = match slot.level {
                Level::All => of_row,
                level => RowsOf {
                    level,
                    code: slot.column,
                    ..of_row
                },
            };
            entries.push(Entry {
                source: slot.source,
                year: slot.year.or(self.year),
                rows,
                figure: self.figure(text, slot.source),
            });
        }
    }

    fn figure(&mut self, text: &str, source: SourceIndex) -> Figure {
        let source = &mut self.sources[source];
        if source.label.extra == Extra::Cost {
            return Figure::of_dollars(text);
        }
        let figure = Figure::of_students(text);
        if let Figure::Number(number) = figure {
            source.seen.add(number);
            return figure;
        }
        match self.options.about("value.", text) {
            Some("0") => Figure::ZERO,
            Some("suppressed") => Figure::Suppressed,
            _ => figure,
        }
    }

    /// `None` for a row of a band of grades, or of anything else that is not known.
    fn rows_of(&mut self, row: &StringRecord, kind: Option<usize>) -> Option<RowsOf> {
        let mut rows = RowsOf {
            level: Level::All,
            code: 0,
            is_part: false,
        };
        for facet in &mut self.facets {
            if Some(facet.column) == kind {
                continue;
            }
            let (code, subject) = facet.read(cell(row, facet.column), self.layout, self.options)?;
            if subject.level != Level::All {
                rows.level = subject.level;
                rows.code = code;
            }
            rows.is_part |= subject.race.is_some() || subject.sex != Sex::All;
        }
        Some(rows)
    }

    pub fn finish(self) -> (Sources, Habits) {
        let races = || self.layout.subjects().filter(|of| of.race.is_some());
        let unit_of_races = if races().any(|of| of.is_percent) {
            Some(Unit::Percent)
        } else {
            (self.layout.has(Role::Race) || races().next().is_some()).then_some(Unit::Count)
        };
        let is_in_hundreds =
            |own: &Source| own.label.unit == Some(Unit::Percent) && own.seen.highest > 1.0;
        let is_in_counts = |own: &Source| {
            let is_group = matches!(own.label.extra, Extra::Group(_));
            is_group && own.label.unit.is_none() && own.seen.highest > 100.0
        };
        let habits = Habits {
            unit_of_races,
            has_hundreds: self.plan.has_hundreds || self.sources.iter().any(is_in_hundreds),
            has_counts: self.sources.iter().any(is_in_counts),
        };
        (self.sources, habits)
    }
}

impl Facet {
    fn read(&mut self, text: &str, layout: &Layout, options: &Options) -> Option<(usize, Subject)> {
        if !self.met.contains_key(text) && self.met.len() < MOST_REMEMBERED {
            let given = options.about("value.", text);
            let subject = match given.unwrap_or_else(|| layout.translated(self.role, text)) {
                "" => Some(Subject::EVERYONE),
                plain => facets::readings(plain).next(),
            };
            self.met.insert(text.into(), (self.met.len(), subject));
        }
        let &(code, subject) = self.met.get(text)?;
        Some((code, subject?))
    }
}
