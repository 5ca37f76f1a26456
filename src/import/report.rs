//! What an import took, estimated and left out, and what it asks.

use crate::district::Question;
use std::collections::BTreeMap;

/// The topics of questions that belong with no one file.
pub const ZONES: &str = "The zones";
pub const ABOUT: &str = "The district";

const MOST_NAMED: usize = 20;

/// Some schools, and their students.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// How many schools.
    pub schools: usize,
    /// How many students.
    pub students: u64,
    /// The first few of the schools.
    pub names: Vec<String>,
}

/// The account of an import. The students read are those imported plus those left out.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The schools that have counts for the year.
    pub read: Tally,
    /// Those that were matched to a zone, and are in the result.
    pub imported: Tally,
    /// Those of them whose counts are partly estimates, by the reason.
    pub estimated: BTreeMap<String, Tally>,
    /// The others, by the reason. An imported school is here too for students in no grade from PK to 12.
    pub left_out: BTreeMap<String, Tally>,
    /// The zones that are not in the result, by the reason.
    pub zones_left_out: BTreeMap<String, Tally>,
    /// How each file was read.
    pub files: Vec<String>,
    /// What the user should look at.
    pub warnings: Vec<String>,
    /// Every choice that was made or is open, each of which an option changes.
    pub questions: Vec<Question>,
}

impl Tally {
    pub(super) fn add(&mut self, name: &str, students: u64) {
        (self.schools, self.students) = (self.schools + 1, self.students + students);
        self.names.extend((self.names.len() < MOST_NAMED).then(|| name.into()));
    }

    fn absorb(&mut self, other: Tally) {
        self.schools += other.schools;
        self.students += other.students;
        self.names.extend(other.names);
        self.names.truncate(MOST_NAMED);
    }
}

pub fn count(under: &mut BTreeMap<String, Tally>, reason: &str, name: &str, students: u64) {
    under.entry(reason.into()).or_default().add(name, students);
}

impl Report {
    /// Adds the counts and warnings of another district's import.
    pub(crate) fn absorb(&mut self, other: Report) {
        self.read.absorb(other.read);
        self.imported.absorb(other.imported);
        for (ours, theirs) in [
            (&mut self.estimated, other.estimated),
            (&mut self.left_out, other.left_out),
            (&mut self.zones_left_out, other.zones_left_out),
        ] {
            for (reason, tally) in theirs {
                ours.entry(reason).or_default().absorb(tally);
            }
        }
        for warning in other.warnings {
            self.warn(warning);
        }
    }

    pub(super) fn warn(&mut self, warning: String) {
        const MOST_WARNINGS: usize = 60;
        match self.warnings.len() {
            _ if self.warnings.contains(&warning) => {}
            ..MOST_WARNINGS => self.warnings.push(warning),
            MOST_WARNINGS => self.warnings.push("There are more warnings than are shown.".into()),
            _ => {}
        }
    }
}
