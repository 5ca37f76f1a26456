//! What the user should look at, in an import that goes on.

use super::evidence::list_of_pairs;
use crate::{
    import::{
        remarks::{reasons::LeftOut, warning::Warning},
        remedy::Audience,
    },
    present::words::school_year,
};
use std::fmt::{self, Display, Formatter};

impl Warning<'_> {
    /// With advice that names what this reader has at hand.
    pub(crate) fn told_to(&self, audience: Audience) -> String {
        match self.remedy() {
            Some(remedy) => format!("{self} {}.", remedy.told_to(audience)),
            None => self.to_string(),
        }
    }
}

/// Without its advice.
impl Display for Warning<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::PointsNotInDegrees { table, school } => write!(
                f,
                "{table}: points that are not in degrees are not used, such as that of {school}."
            ),
            Self::RepeatedCounts { table, counts } => write!(
                f,
                "{table}: {counts} counts stand twice, and are taken once."
            ),
            Self::NoColumnOfWhite { table } => write!(
                f,
                "{table}: no column is taken for White students, though others are for races."
            ),
            Self::DashesTakenForZero { table } => write!(
                f,
                "{table}: dashes are taken for 0, since it shows counts as small as 1 or 2, and \
                 never a 0."
            ),
            Self::IdleDirectory { table, ignored } => write!(
                f,
                "{table}: it gives no capacities, points or totals, unless one of {} holds them.",
                ignored.join(", ")
            ),
            Self::UnusedCounts(fault) => write!(
                f,
                "{}: {}. These counts would only show the school's size, and are not used.",
                fault.place(),
                fault.problem()
            ),

            Self::UnusedExtras(fault) => write!(
                f,
                "{}: {}. This table would only give groups or costs, and is not used.",
                fault.place(),
                fault.problem()
            ),
            Self::Extra(warning) => warning.fmt(f),

            Self::TitleAgainstName {
                table,
                titled,
                named,
            } => write!(
                f,
                "{table}: it is taken to be of {}, as its titles say, though its name says {}.",
                school_year(*titled),
                school_year(*named)
            ),
            Self::NamedForAnotherYear { table } => write!(
                f,
                "{table} is taken for the year that was given, though its name has another."
            ),
            Self::GradesOfAnotherYear {
                table,
                year,
                wanted,
            } => write!(
                f,
                "Grades come from {table}, which is of {}, and not of {}.",
                school_year(*year),
                school_year(*wanted)
            ),
            Self::GradesWithOtherTotals { table } => write!(
                f,
                "Grades come from {table}, whose totals differ from the race table's: is it of \
                 another year?"
            ),

            Self::TableMatchesNothing { table } => {
                write!(f, "{table} matches no zoned school, and so is not used.")
            }
            Self::SuggestionsNotTaken(matches) => write!(
                f,
                "{}: some schools have only a like name there, and are not joined: {}.",
                matches.table,
                list_of_pairs(&matches.pairs)
            ),
            Self::AnswerNamesNoColumn { key } => write!(f, "The answer for {key} names no column."),
            Self::AnswerNamesNoZone { key } => write!(f, "The answer for {key} names no zone."),
            Self::AnswerNamesNoSchool { key } => {
                write!(f, "The answer for {key} names no school with a zone.")
            }
            Self::ListNamesNoSchool { item } => write!(
                f,
                "\"{item}\", which is to be kept or left out, names no school with a zone."
            ),

            Self::RacesMissing { school } => write!(
                f,
                "{school} is left out, since its {}.",
                LeftOut::RacesMissing
            ),
            Self::Suppressed { school, cell } => write!(
                f,
                "{school} is left out: a count is suppressed, with no total to estimate it from \
                 ({}).",
                cell.map(ToString::to_string).unwrap_or_default()
            ),
            Self::SpanAgainstName {
                school,
                assumed,
                named,
            } => write!(
                f,
                "All students of {school} are spread over grades {assumed}, though its name says \
                 {named}."
            ),
            Self::Raceless { students } => write!(
                f,
                "{students} students are in a total but in no race's column, and count as \
                 unspecified."
            ),
            Self::Conflict(conflict) => conflict.fmt(f),
            Self::NoSpareSeats => f.write_str(
                "There is one year's enrollment and no capacities, so no seat is spare and \
                 almost no merger fits.",
            ),

            Self::Layer(warning) => warning.fmt(f),
            Self::Housing(warning) => write!(f, "Census blocks: {warning}."),
            Self::PointFarFromZone { school } => write!(
                f,
                "The point of {school} is far from its zone, and is not used; are latitude and \
                 longitude swapped?"
            ),
            Self::FewInOwnZones { inside, schools } => write!(
                f,
                "Only {inside} of {schools} schools stand in their own zones. Is the zones' \
                 projection wrong, or the field that names their schools?"
            ),
            Self::Unplaced { schools, example } => write!(
                f,
                "Schools without a usable point get no zone and are left out: {schools}, such as \
                 {example}. Add a table of their points."
            ),
            Self::OutlineUnused { district } => write!(
                f,
                "Most schools of {district} lie outside its outline, which is not used."
            ),
            Self::NoZonesTouch => f.write_str(
                "No two zones touch, so no merger is possible. Are these the right zones?",
            ),

            Self::Note(note) => note.fmt(f),
            Self::MoreThanShown => f.write_str("There are more warnings than are shown."),
        }
    }
}
