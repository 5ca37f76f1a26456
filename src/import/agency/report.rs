//! What an import took, estimated and left out, and what it asks.

use super::{assemble::Draft, estimating::NO_POINT};
use crate::district::Question;
use std::collections::BTreeMap;

const IN_NO_GRADE: &str = "in a school's total, but in no grade from PK to 12";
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

pub(super) fn count(under: &mut BTreeMap<String, Tally>, reason: &str, name: &str, students: u64) {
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

pub(super) fn account(drafts: &[Draft], report: &mut Report) {
    for Draft { school, read, left_out, estimates, is_unpublished, .. } in drafts {
        let (name, kept) = (&school.name, school.enrollment.total());
        read.iter().for_each(|&students| report.read.add(name, students));
        if let Some(reason) = left_out {
            if !is_unpublished {
                count(&mut report.zones_left_out, reason, name, 0);
            }
            read.iter().for_each(|&students| count(&mut report.left_out, reason, name, students));
            continue;
        }
        report.imported.add(name, kept);
        estimates.iter().for_each(|reason| count(&mut report.estimated, reason, name, kept));
        read.iter()
            .filter(|&&students| students > kept)
            .for_each(|students| count(&mut report.left_out, IN_NO_GRADE, name, students - kept));
    }
    if let Some(unplaced) = report.left_out.get(NO_POINT).filter(|_| report.imported.schools > 0) {
        report.warn(format!(
            "Schools without a usable point get no zone and are left out: {}, such as {}. Add a table of their points.",
            unplaced.schools, unplaced.names[0]
        ));
    }
    let gradeless = report.left_out.get(IN_NO_GRADE).map_or(0, |tally| tally.students);
    if 20 * gradeless > report.imported.students {
        report.warn(format!(
            "{gradeless} students are {IN_NO_GRADE}, and are left out. That is many: is a grade's column not recognized?"
        ));
    }
    let sum = |part: fn(&Draft) -> u32| {
        drafts
            .iter()
            .filter(|draft| draft.left_out.is_none())
            .map(|draft| u64::from(part(draft)))
            .sum::<u64>()
    };
    let (short, excess) = (sum(|draft| draft.short), sum(|draft| draft.excess));
    if short > 0 {
        let doubt = if 20 * short > report.imported.students {
            " That is many: is a race's column not recognized?"
        } else {
            ""
        };
        report.warn(format!(
            "{short} students are in a total but in no race's column, and count as unspecified.{doubt}"
        ));
    }
    let scaled = sum(|draft| draft.scaled);
    if 20 * scaled > report.imported.students {
        report.warn(format!(
            "Race totals and grade totals differ by {scaled} students. That is many: is a column not recognized, or a table of another year?"
        ));
    }
    if excess > 0 {
        report.warn(format!("The races add up to {excess} more students than the totals; are Hispanic students counted under a race too?"));
    }
}
