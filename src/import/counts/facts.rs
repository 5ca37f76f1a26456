//! A school's counts as a table gives them: cells, margins and totals, kept apart so that none is
//! added to another. Entries are small, since the national file has millions.

use crate::{
    district::{Grade, Race, Span},
    import::{
        cells::numbers,
        labels::{self, Level, Sex, Subject, is_secondary},
    },
};

const MAX_CELL: u32 = 60_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Known(u16),
    /// Worked out from a percent.
    Estimated(u16),
    /// A share in ten-thousandths, from a row without a total.
    Share(u16),
    /// Suppressed, but below this.
    Below(u16),
    /// Suppressed or missing.
    Hidden,
    Blank,
}

impl Value {
    /// `percent` is what a share of 1 is written as, in a column of shares; `total` is the row's.
    pub fn read(cell: &str, percent: Option<f64>, total: Option<u16>) -> Result<Value, String> {
        if let (Ok(count), None) = (cell.parse::<u16>(), percent)
            && u32::from(count) <= MAX_CELL
        {
            return Ok(Value::Known(count));
        }
        // Reports write "118 (23.6%)".
        if let (Some((count, _)), None) =
            (cell.strip_suffix("%)").and_then(|rest| rest.split_once('(')), percent)
        {
            return Value::read(count.trim(), None, total).and_then(|value| match value {
                Value::Blank => Err("which is a percent without its count".into()),
                value => Ok(value),
            });
        }
        let number = cell.trim_start_matches(['<', '>', '=', '≤', '≥', ' ']).trim_end_matches(['%', ' ']);
        let (is_below, is_above) = (cell.starts_with(['<', '≤']), cell.starts_with(['>', '≥']));
        let hidden = "-1 -3 -9 -99 -999 - -- --- – — ‡ ^ ~ . s m x nr ds rv ts lne n<10 null nan supp suppressed masked redacted missing private #n/a <";
        match cell.to_lowercase().as_str() {
            "" => Ok(Value::Blank),
            "†" | "-2" | "n" => Ok(Value::Known(0)),
            "n/a" | "na" => Ok(Value::Blank),
            word if labels::is_in(hidden, word)
                || word.chars().all(|letter| letter == '*')
                || word.contains("private")
                || word.contains("no data") =>
            {
                Ok(Value::Hidden)
            }
            _ if percent.is_some() || cell.ends_with('%') => {
                let whole = if cell.ends_with('%') { 100.0 } else { percent.unwrap_or(100.0) };
                let share = numbers::amount(number, 100.0)? / whole;
                let students = |share: f64| total.map(|total| (share * f64::from(total)).round() as u16);
                Ok(match (is_below, is_above) {
                    (true, _) => {
                        students(share).map_or(Value::Hidden, |most| Value::Below(most.saturating_add(1)))
                    }
                    (_, true) => students((share + 1.0) / 2.0).map_or(Value::Hidden, Value::Estimated),
                    _ => students(share)
                        .map_or(Value::Share((share * 1e4).round().min(1e4) as u16), Value::Estimated),
                })
            }
            _ if is_above => Ok(Value::Hidden),
            _ if is_below => numbers::count(number, MAX_CELL)
                .map(|bound| Value::Below(bound as u16 + u16::from(cell.contains(['=', '≤'])))),
            _ => numbers::count(cell, MAX_CELL).map(|count| Value::Known(count as u16)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    level: Level,
    race: Option<Race>,
    /// Tells labels that add up, such as PE and PK, from one that is given twice.
    label: u16,
    /// A bit for each sex that is in it; that of all sexes has an entry of its own.
    sexes: u8,
    sum: Sum,
}

/// Some values together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sum {
    pub known: u16,
    /// The most that its suppressed values could add: `u16::MAX` if there is no telling.
    pub hidden: u16,
    pub has_blank: bool,
    pub is_estimate: bool,
    /// Whether `known` is a share in ten-thousandths.
    pub is_share: bool,
}

impl From<Value> for Sum {
    fn from(value: Value) -> Sum {
        match value {
            Value::Known(known) => Sum { known, ..Sum::default() },
            Value::Estimated(known) => Sum { known, is_estimate: true, ..Sum::default() },
            Value::Share(known) => Sum { known, is_share: true, ..Sum::default() },
            Value::Below(bound) => Sum { hidden: bound.saturating_sub(1), ..Sum::default() },
            Value::Hidden => Sum { hidden: u16::MAX, ..Sum::default() },
            Value::Blank => Sum { has_blank: true, ..Sum::default() },
        }
    }
}

impl Sum {
    fn and(self, other: Sum) -> Sum {
        Sum {
            known: self.known.saturating_add(other.known),
            hidden: self.hidden.saturating_add(other.hidden),
            has_blank: self.has_blank || other.has_blank,
            is_estimate: self.is_estimate || other.is_estimate,
            is_share: self.is_share || other.is_share,
        }
    }

    /// Its value, unless part of it is suppressed or all of it is blank.
    pub fn exact(self) -> Option<u32> {
        (self.hidden == 0 && (self.known > 0 || !self.has_blank)).then_some(self.known.into())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Counts {
    entries: Vec<Entry>,
    /// Where its first suppressed cell is, and what that holds.
    pub suppressed: Option<Box<str>>,
}

pub enum Added {
    New,
    /// The very same count is there already.
    Repeat,
    Conflict,
}

impl Counts {
    pub fn add(&mut self, of: Subject, label: u16, value: Value) -> Added {
        let (bit, sum) = (1 << of.sex as u8, Sum::from(value));
        let is_same = |entry: &&mut Entry| {
            (entry.level, entry.race, entry.label, entry.sexes == 1)
                == (of.level, of.race, label, of.sex == Sex::All)
        };
        match self.entries.iter_mut().rev().find(is_same) {
            None => self.entries.push(Entry { level: of.level, race: of.race, label, sexes: bit, sum }),
            Some(entry) if entry.sexes & bit == 0 => {
                (entry.sexes, entry.sum) = (entry.sexes | bit, entry.sum.and(sum))
            }
            Some(entry) if entry.sexes == bit && entry.sum == sum => return Added::Repeat,
            Some(_) => return Added::Conflict,
        }
        Added::New
    }

    pub fn shrink(&mut self) {
        self.entries.shrink_to_fit();
    }

    /// A cell, a margin or the total, if the table has it.
    pub fn get(&self, level: Level, race: Option<Race>) -> Option<Sum> {
        let part = |is_whole: bool| {
            let mut sums = self
                .entries
                .iter()
                .filter(|entry| (entry.level, entry.race, entry.sexes == 1) == (level, race, is_whole))
                .map(|entry| entry.sum);
            // Two totals of a school are two names for the same students.
            if (level, race) == (Level::All, None) { sums.next() } else { sums.reduce(Sum::and) }
        };
        match part(true) {
            Some(whole) if whole.exact().is_some() => Some(whole),
            whole => part(false).filter(|by_sex| whole.is_none() || by_sex.exact().is_some()).or(whole),
        }
    }

    pub fn has_races(&self) -> bool {
        self.entries.iter().any(|entry| entry.race.is_some())
    }

    pub fn has_grades(&self) -> bool {
        self.entries.iter().any(|entry| matches!(entry.level, Level::Grade(_)))
    }

    pub fn has_cells(&self) -> bool {
        self.entries.iter().any(|entry| matches!(entry.level, Level::Grade(_)) && entry.race.is_some())
    }

    /// Takes from another table of the same year whatever this one lacks.
    pub fn complete(&mut self, other: &Counts) {
        let own = self.entries.len();
        for entry in &other.entries {
            if !self.entries[..own].iter().any(|have| (have.level, have.race) == (entry.level, entry.race)) {
                self.entries.push(*entry);
            }
        }
        self.suppressed = self.suppressed.take().or(other.suppressed.clone());
    }

    /// All students, by the total or else by the fullest of the ways to add them up.
    pub fn students(&self) -> u32 {
        let known = |level: Level, race: Option<Race>| {
            self.get(level, race).filter(|sum| !sum.is_share).map_or(0, |sum| u32::from(sum.known))
        };
        let races = |level: Level| Race::ALL.into_iter().map(|race| known(level, Some(race))).sum::<u32>();
        let levels = crate::district::Grade::all()
            .map(Level::Grade)
            .chain([Level::Other])
            .filter(|&level| self.entries.iter().any(|entry| entry.level == level));
        let of_level = |level: Level| {
            Some(known(level, None)).filter(|&total| total > 0).unwrap_or_else(|| races(level))
        };
        Some(known(Level::All, None))
            .filter(|&total| total > 0)
            .unwrap_or_else(|| levels.map(of_level).sum::<u32>().max(races(Level::All)))
    }
}

/// A high school may house a preschool, so that grade says nothing.
pub fn is_secondary_by(counts: &Counts) -> bool {
    let has_students = |grade: &Grade| {
        [None]
            .into_iter()
            .chain(Race::ALL.map(Some))
            .any(|race| counts.get(Level::Grade(*grade), race).is_some_and(|sum| sum.known > 0))
    };
    Grade::all().skip(1).find(has_students).is_some_and(|first| {
        is_secondary(Span::new(first, Grade::all().rfind(has_students).unwrap_or(first)))
    })
}
