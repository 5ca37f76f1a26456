//! The account of the schools that have, or were to get, a zone.

use super::{draft::Draft, reasons::NO_POINT};
use crate::import::{Report, report::count};

const IN_NO_GRADE: &str = "in a school's total, but in no grade from PK to 12";

pub fn of_drafts(drafts: &[Draft], report: &mut Report) {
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
