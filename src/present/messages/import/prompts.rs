//! The labels, topics and choices of an import's questions.

use crate::import::remarks::prompt::{Choice, Prompt, Topic};
use std::fmt::{self, Display, Formatter};

impl Display for Prompt<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Self::Layer => f.write_str("The layer of elementary zones"),
            Self::Projection => f.write_str("The zones' projection, such as EPSG:2272"),
            Self::ZoneId => f.write_str("The field with the school's id"),
            Self::ZoneName => f.write_str("The field with the school's name"),

            Self::DistrictName => f.write_str("The district's name"),
            Self::District => f.write_str("Which district are the zones of?"),
            Self::Year => f.write_str("The school year"),
            Self::Source => f.write_str("Who published the data"),
            Self::LeaveOut => f.write_str("Schools to leave out: ids or names, with commas"),
            Self::Headroom => f.write_str("Spare seats where capacity is unknown"),
            Self::SharedEdge => f.write_str("Neighbors must share an edge, not just a corner"),
            Self::Charters(schools) => {
                write!(f, "Include the {schools} charter schools that have zones")
            }
            Self::AssumedGrades => f.write_str(
                "No table has counts by grade. Add one, or give the grades to spread students \
                 over, such as K-5",
            ),
            Self::GradesOf(school) => write!(f, "The grades of {school}"),
            Self::SuppressionBound => {
                f.write_str("The publisher suppresses counts under this number, such as 10")
            }

            Self::MainTable => f.write_str("The table with this year's students"),
            Self::GradeTable => f.write_str("The table with the grades"),
            Self::Fractions => f.write_str("Counts with fractions"),
            Self::Conflicts => f.write_str("Counts that contradict their totals"),
            Self::Mark(text) => write!(f, "Cells marked {text}"),
            Self::KindOfRow(header) => write!(f, "Rows to keep, by {header}"),

            Self::CapacityColumn => f.write_str("The column of capacities"),
            Self::CapacityTable => f.write_str("The table whose capacities count"),
            Self::CapacityOf { name, .. } => write!(f, "The capacity of {name}"),

            Self::SourceOf(extra) => write!(f, "The figures for {extra}"),
            Self::CountsOrPercents(term) => {
                write!(f, "Does “{}” hold counts or percents?", term.text)
            }

            Self::Suggestions => f.write_str("Accept the suggested matches"),
            Self::SchoolOfZone { id, name } if name.is_empty() || name == id => {
                write!(f, "Zone {id}")
            }
            Self::SchoolOfZone { id, name } => write!(f, "Zone {name} ({id})"),

            Self::HeaderRow { .. } => f.write_str("The row with the headers"),
            Self::Column(term) => f.write_str(term.text),
            Self::Code(term) => write!(f, "Code “{}”", term.text),
            Self::UnknownColumn(term) => write!(f, "What does the column “{}” count?", term.text),
            Self::UnknownCode(term) => write!(f, "What does the code “{}” stand for?", term.text),
        }
    }
}

impl Display for Topic<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Zones => "The zones",
            Self::District => "The district",
            Self::Counts => "The counts",
            Self::Capacities => "The capacities",
            Self::Extras => "Income, other groups and costs",
            Self::Matches => "Zones without a school",
            Self::Table(name) => name,
        })
    }
}

impl Display for Choice<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Plain(value) => f.write_str(value),
            Self::School {
                label,
                is_suggested,
                ..
            } if *is_suggested => write!(f, "{label} (suggested)"),
            Self::School { label, .. } => f.write_str(label),
            Self::NoSchool => f.write_str("None: leave this zone out"),
            Self::SuggestedMeaning(meaning) => write!(f, "{meaning} (suggested)"),
            Self::District { id, name } if id.is_empty() || name.is_empty() => {
                write!(f, "{id}{name}")
            }
            Self::District { id, name } => write!(f, "{name} ({id})"),
            Self::Row { number, start } => write!(f, "{number}: {start}"),
            Self::Headroom(percent) => write!(f, "{percent}%, assumed"),
            Self::AcceptConflicts => f.write_str("Import them, marked as in conflict"),
            Self::StopAtConflicts => f.write_str("Stop"),
        }
    }
}
