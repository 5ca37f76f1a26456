//! What `measure` reports.

use crate::{
    district::{GroupName, Race, Races},
    measure::{Groups, InvalidGroups},
    present::words::capitalised,
};
use std::fmt::{self, Display, Formatter};

impl Groups {
    /// Group A in a sentence, before the word "students".
    pub fn a_label(self) -> String {
        match self.name() {
            None => group_label(self.races()[0]),
            Some(GroupName::LOW_INCOME) => "low-income".into(),
            Some(GroupName::ENGLISH_LEARNERS) => "English-learner".into(),
            Some(GroupName::DISABILITIES) => "disabled".into(),
            Some(name) => format!("“{}”", name.as_str().replace('_', " ")),
        }
    }

    /// Group B in a sentence, before the word "students".
    pub fn b_label(self) -> String {
        match self.name() {
            None => group_label(self.races()[1]),
            Some(_) => "other".into(),
        }
    }

    /// "White students", "English learners".
    pub(crate) fn a_students(self) -> String {
        match self.name() {
            Some(GroupName::ENGLISH_LEARNERS) => "English learners".into(),
            Some(GroupName::DISABILITIES) => "students with disabilities".into(),
            _ => format!("{} students", self.a_label()),
        }
    }

    /// "share of students who are White".
    pub(crate) fn a_share(self) -> String {
        let which = match self.name() {
            Some(GroupName::ENGLISH_LEARNERS) => "who are English learners".into(),
            Some(GroupName::DISABILITIES) => "with disabilities".into(),
            None | Some(GroupName::LOW_INCOME) => format!("who are {}", self.a_label()),
            Some(_) => format!("counted as {}", self.a_label()),
        };
        format!("share of students {which}")
    }

    /// The head of a column of group A's shares.
    pub(crate) fn a_heading(self) -> String {
        match self.name() {
            Some(GroupName::ENGLISH_LEARNERS) => "English learners".into(),
            Some(GroupName::DISABILITIES) => "With disabilities".into(),
            Some(_) => capitalised(&self.a_label()),
            None => self.a_label(),
        }
    }

    /// "White / non-White", in a menu or a table.
    pub(crate) fn pair_label(self) -> String {
        let rest = match self.name() {
            Some(_) => "others".into(),
            None => self.b_label(),
        };
        format!("{} / {rest}", self.a_heading())
    }
}

/// "Black", "White and Asian", "non-White".
fn group_label(races: Races) -> String {
    let all = Race::ALL.into_iter();
    let others: Vec<Race> = all.filter(|&race| !races.contains(race)).collect();
    if let [other] = others[..] {
        return format!("non-{}", other.label());
    }

    let labels: Vec<&str> = races.iter().map(Race::label).collect();
    match &labels[..] {
        [] => "no".into(),
        [only] => (*only).into(),
        [rest @ .., last] => format!("{} and {last}", rest.join(", ")),
    }
}

/// What the text should have been, to follow the words "must be".
impl Display for InvalidGroups {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let races = Race::ALL.map(Race::column).join(", ");
        write!(
            f,
            "white-nonwhite or bh-wa, or two sets that share no race, such as white,asian/black \
             or black/rest (of {races}), or a named group against the rest, such as \
             low_income/rest"
        )
    }
}
