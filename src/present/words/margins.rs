//! How close mergers are to their limits.

use super::{count, several};
use crate::{
    district::Region,
    scenario::{Margin, MergerOutcome, Outcome, TIGHT_PERCENT},
};

/// The headers of [`margin_cells`].
pub(crate) const MARGIN_COLUMNS: [&str; 2] = ["Can gain", "Can lose"];

pub(crate) const MARGIN_MEANING: &str = "\
    “Can gain” and “can lose” are the students to spare before a school's limits, for its own \
    grades and for those that move up to it.";

/// "Oak can gain 4 students once those of Elm move up. Elm can lose 37."
pub(crate) fn margins(region: &Region, merger: &MergerOutcome) -> String {
    let name = |school: usize| region.school(school).name.as_str();
    let when = |margin: Margin| match margin.cohort_of {
        Some(younger) => format!(" once those of {} move up", name(younger)),
        None => String::new(),
    };
    // A merger that closes all of its schools has no limits.
    let Some(ceiling) = merger.margins.ceiling() else {
        return String::new();
    };
    let students = several(ceiling.spare.unsigned_abs() as usize, "student");
    let room = match ceiling.spare {
        0 => "can gain no students".into(),
        1.. => format!("can gain {students}"),
        _ => format!("has {students} too many"),
    };
    let mut text = format!("{} {room}{}.", name(ceiling.school), when(ceiling));

    if let Some(floor) = merger.margins.floor() {
        let students = count(floor.spare.unsigned_abs());
        let slack = match floor.spare {
            0 => "can lose none".into(),
            1.. => format!("can lose {students}"),
            _ => format!("has {students} too few"),
        };
        let is_just_named = floor.school == ceiling.school && ceiling.cohort_of.is_none();
        let subject = if is_just_named {
            "It"
        } else {
            name(floor.school)
        };
        text += &format!(" {subject} {slack}{}.", when(floor));
    }
    text
}

/// A school's students to spare under its ceiling and above its floor, for a table.
pub(crate) fn margin_cells(merger: &MergerOutcome, school: usize) -> [String; 2] {
    let cell = |margin: Margin| {
        let students = count(margin.spare.unsigned_abs());
        if margin.spare < 0 {
            format!("−{students}")
        } else if margin.is_tight() && merger.margins.is_tight() {
            format!("{students}, tight")
        } else {
            students
        }
    };
    let margins = merger.margins.at(school);
    margins.map(|margin| margin.map_or("–".into(), cell))
}

/// A warning, if any merger of the plan is tight.
pub(crate) fn tight_mergers(outcome: &Outcome) -> Option<String> {
    let all = outcome.mergers.len();
    let mergers = outcome.mergers.iter();
    let subject = match mergers.filter(|entry| entry.margins.is_tight()).count() {
        0 => return None,
        1 if all == 1 => "The merger is".into(),
        1 => format!("1 of {} is", several(all, "merger")),
        tight => format!("{} of {} are", count(tight as u64), several(all, "merger")),
    };
    Some(format!(
        "{subject} tight: a change of under {TIGHT_PERCENT}% in enrollment would break a limit."
    ))
}
