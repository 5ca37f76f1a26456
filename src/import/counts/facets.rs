//! The grade, race and sex that a row of a long table counts.

use super::layout::Layout;
use crate::{
    district::Race,
    import::{
        Options,
        cells::cell,
        dialects,
        labels::{self, Level, Role, Sex, Subject},
    },
};
use csv::StringRecord;
use std::collections::{BTreeSet, HashMap};

const ROLES: [Role; 3] = [Role::Grade, Role::Race, Role::Sex];
const GRADE: usize = 0;
const RACE: usize = 1;
const SEX: usize = 2;
const MOST_REMEMBERED: usize = 1000;

pub struct Facets<'a> {
    options: &'a Options,
    columns: [Option<usize>; 3],
    breakdown: Option<usize>,
    is_urban: bool,
    /// Whether grades have no column of their own, and so may stand among the races.
    is_mixed: bool,
    /// The meanings of the cells met so far.
    known: [HashMap<String, Option<Subject>>; 3],
    kinds: HashMap<String, Role>,
    pub unknown: BTreeSet<String>,
}

impl<'a> Facets<'a> {
    pub fn new(layout: &Layout, options: &'a Options) -> Facets<'a> {
        Facets {
            options,
            columns: ROLES.map(|role| layout.column(role)),
            breakdown: layout.column(Role::Breakdown),
            is_urban: layout.is_urban(),
            is_mixed: layout.column(Role::Grade).is_none()
                && layout.counts().all(|(_, of)| of.level == Level::All),
            known: Default::default(),
            kinds: HashMap::new(),
            unknown: BTreeSet::new(),
        }
    }

    pub fn has_races(&self) -> bool {
        self.columns[RACE].is_some()
    }

    pub fn are_stated_in(&self, row: &StringRecord) -> bool {
        self.columns.iter().any(|&column| !cell(row, column).is_empty())
    }

    /// What a row's counts are of, and a short checksum of the words that say so.
    pub fn read(&mut self, row: &StringRecord) -> Option<(Subject, u16)> {
        let (mut facts, mut label) = (Subject::EVERYONE, 0_u16);
        for (facet, column) in self.columns.into_iter().enumerate().filter(|(_, column)| column.is_some()) {
            let text = cell(row, column);
            let facet = if facet == RACE { self.kind_of_group(row)? } else { facet };
            let meaning = self.look_up(facet, text)?;
            facts.level = if meaning.level == Level::All { facts.level } else { meaning.level };
            facts.race = facts.race.or(meaning.race);
            facts.sex = if facet == SEX { meaning.sex } else { facts.sex };
            label = text.bytes().filter(|_| facet != SEX).fold(label, |sum, byte| {
                sum.wrapping_mul(251).wrapping_add(byte.to_ascii_lowercase().into())
            });
        }
        Some((facts, label))
    }

    /// `None` for groups that count the same students again, where "Unknown" is no race.
    fn kind_of_group(&mut self, row: &StringRecord) -> Option<usize> {
        let kind = cell(row, self.breakdown);
        if kind.is_empty() {
            return Some(RACE);
        }
        match remembered(&mut self.kinds, kind, || Role::of(kind)) {
            Role::Race | Role::Count(Subject::EVERYONE) => Some(RACE),
            Role::Grade | Role::Span if self.is_mixed => Some(GRADE),
            _ => None,
        }
    }

    fn look_up(&mut self, facet: usize, text: &str) -> Option<Subject> {
        remembered(&mut self.known[facet], text, || {
            let given = self.options.about("value.", text);
            let words =
                given.unwrap_or(if self.is_urban { dialects::urban(ROLES[facet], text) } else { text });
            let meaning = meaning(facet, words, self.is_mixed);
            self.unknown.extend(
                (meaning.is_none() && given.is_none() && self.unknown.len() < 100).then(|| text.to_owned()),
            );
            meaning
        })
    }
}

/// Reading words is slow, and a long table repeats a few on every row.
fn remembered<T: Copy>(known: &mut HashMap<String, T>, text: &str, read: impl FnOnce() -> T) -> T {
    if let Some(&found) = known.get(text) {
        return found;
    }
    let found = read();
    if known.len() < MOST_REMEMBERED {
        known.insert(text.into(), found);
    }
    found
}

fn meaning(facet: usize, text: &str, is_mixed: bool) -> Option<Subject> {
    // TA is California's code for all students.
    if text.is_empty() || (facet, text) == (RACE, "TA") {
        return Some(Subject::EVERYONE);
    }
    let found = labels::subject(text).filter(|found| !found.is_percent)?;
    let is_unknown = found.race == Some(Race::Unspecified);
    match (facet, found.level, found.race, found.sex) {
        (GRADE, ..) if is_unknown => Some(Subject { level: Level::Other, ..Subject::EVERYONE }),
        (SEX, ..) if is_unknown => Some(Subject { sex: Sex::Other, ..Subject::EVERYONE }),
        (GRADE, _, None, Sex::All) | (RACE, Level::All, _, Sex::All) | (SEX, Level::All, None, _) => {
            Some(found)
        }
        // A bare number or letter among races may as well be a race's code.
        (RACE, _, _, Sex::All) if is_mixed && text.len() > 2 && text.parse::<f64>().is_err() => Some(found),
        _ => None,
    }
}
