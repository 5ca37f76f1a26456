//! Everything that an import can ask: its option, its topic and its choices.

use crate::{district::Question, import::labels::Extra};

/// What a question is about. Its `Display` is the question's label.
#[derive(Clone, Copy)]
pub(crate) enum Prompt<'a> {
    // The zones
    Layer,
    Projection,
    ZoneId,
    ZoneName,

    // The district
    DistrictName,
    District,
    Year,
    Source,
    LeaveOut,
    Headroom,
    SharedEdge,
    /// So many charter schools have zones.
    Charters(usize),
    AssumedGrades,
    /// The grades of the school with this name.
    GradesOf(&'a str),
    SuppressionBound,

    // The counts
    MainTable,
    GradeTable,
    Fractions,
    Conflicts,
    /// What this text means in a cell of counts.
    Mark(&'a str),
    /// Which rows to keep, by the column with this header.
    KindOfRow(&'a str),

    // The capacities
    CapacityColumn,
    CapacityTable,
    CapacityOf {
        id: &'a str,
        name: &'a str,
    },

    // Groups and costs
    SourceOf(Extra),
    CountsOrPercents(TermOf<'a>),

    // Zones without a school
    Suggestions,
    SchoolOfZone {
        id: &'a str,
        name: &'a str,
    },

    // One table
    HeaderRow {
        table: &'a str,
    },
    /// A menu that shows what a column was taken for.
    Column(TermOf<'a>),
    Code(TermOf<'a>),
    /// An open question about a column that is not understood.
    UnknownColumn(TermOf<'a>),
    UnknownCode(TermOf<'a>),
}

/// A column or a code of a table.
#[derive(Clone, Copy)]
pub(crate) struct TermOf<'a> {
    pub table: &'a str,
    pub key: &'a str,
    pub text: &'a str,
}

/// What a question is shown under.
pub(crate) enum Topic<'a> {
    Zones,
    District,
    Counts,
    Capacities,
    Extras,
    Matches,
    Table(&'a str),
}

/// An answer that is offered. Its `Display` is its wording.
pub(crate) enum Choice<'a> {
    /// A word of the options, or a name, that is shown as it is.
    Plain(&'a str),
    School {
        handle: &'a str,
        label: &'a str,
        is_suggested: bool,
    },
    NoSchool,
    SuggestedMeaning(&'a str),
    District {
        id: &'a str,
        name: &'a str,
    },
    /// By its number, from 1, with the start of its text.
    Row {
        number: usize,
        start: String,
    },
    /// In percent.
    Headroom(u32),
    AcceptConflicts,
    StopAtConflicts,
}

impl<'a> Prompt<'a> {
    /// The question, with its present answer.
    pub fn answered(self, answer: impl Into<String>) -> Question {
        let topic = self.topic().to_string();
        Question::new(&topic, self.key(), self.to_string(), answer)
    }

    /// The question, for the user to answer.
    pub fn open(self) -> Question {
        self.answered("").open(true)
    }

    /// The option that answers it.
    pub fn key(self) -> String {
        match self {
            Prompt::Layer => "layer".into(),
            Prompt::Projection => "crs".into(),
            Prompt::ZoneId => "zone-id".into(),
            Prompt::ZoneName => "zone-name".into(),
            Prompt::DistrictName => "name".into(),
            Prompt::District => "district".into(),
            Prompt::Year => "year".into(),
            Prompt::Source => "source".into(),
            Prompt::LeaveOut => "leave-out".into(),
            Prompt::Headroom => "headroom".into(),
            Prompt::SharedEdge => "shared-edge".into(),
            Prompt::Charters(_) => "charters".into(),
            Prompt::AssumedGrades => "grades".into(),
            Prompt::GradesOf(school) => format!("grades.{school}"),
            Prompt::SuppressionBound => "suppressed".into(),
            Prompt::MainTable => "table".into(),
            Prompt::GradeTable => "grade-table".into(),
            Prompt::Fractions => "fractions".into(),
            Prompt::Conflicts => "conflicts".into(),
            Prompt::Mark(text) => format!("value.{text}"),
            Prompt::KindOfRow(header) => format!("only.{header}"),
            Prompt::CapacityColumn => "capacity-column".into(),
            Prompt::CapacityTable => "capacity-table".into(),
            Prompt::CapacityOf { id, .. } => format!("capacity.{id}"),
            Prompt::SourceOf(extra) => extra.option_key(),
            Prompt::Suggestions => "suggestions".into(),
            Prompt::SchoolOfZone { id, .. } => format!("pair.{id}"),
            Prompt::HeaderRow { table } => format!("header.{table}"),
            Prompt::Column(term)
            | Prompt::Code(term)
            | Prompt::UnknownColumn(term)
            | Prompt::CountsOrPercents(term)
            | Prompt::UnknownCode(term) => term.key.into(),
        }
    }

    pub fn topic(self) -> Topic<'a> {
        match self {
            Prompt::Layer | Prompt::Projection | Prompt::ZoneId | Prompt::ZoneName => Topic::Zones,
            Prompt::DistrictName
            | Prompt::District
            | Prompt::Year
            | Prompt::Source
            | Prompt::LeaveOut
            | Prompt::Headroom
            | Prompt::SharedEdge
            | Prompt::Charters(_)
            | Prompt::AssumedGrades
            | Prompt::GradesOf(_)
            | Prompt::SuppressionBound => Topic::District,
            Prompt::MainTable
            | Prompt::GradeTable
            | Prompt::Fractions
            | Prompt::Conflicts
            | Prompt::Mark(_)
            | Prompt::KindOfRow(_) => Topic::Counts,
            Prompt::CapacityColumn | Prompt::CapacityTable | Prompt::CapacityOf { .. } => {
                Topic::Capacities
            }
            Prompt::SourceOf(_) => Topic::Extras,
            Prompt::Suggestions | Prompt::SchoolOfZone { .. } => Topic::Matches,
            Prompt::HeaderRow { table } => Topic::Table(table),
            Prompt::Column(term)
            | Prompt::Code(term)
            | Prompt::UnknownColumn(term)
            | Prompt::CountsOrPercents(term)
            | Prompt::UnknownCode(term) => Topic::Table(term.table),
        }
    }
}

impl Choice<'_> {
    /// What it sets the option to.
    fn is_suggested(&self) -> bool {
        match *self {
            Choice::School { is_suggested, .. } => is_suggested,
            Choice::SuggestedMeaning(_) => true,
            _ => false,
        }
    }

    fn value(&self) -> String {
        match *self {
            Choice::Plain(value) | Choice::SuggestedMeaning(value) => value.into(),
            Choice::School { handle, .. } => handle.into(),
            Choice::NoSchool => "none".into(),
            Choice::District { id: "", name } => name.into(),
            Choice::District { id, .. } => id.into(),
            Choice::Row { number, .. } => number.to_string(),
            Choice::Headroom(percent) => percent.to_string(),
            Choice::AcceptConflicts => "accept".into(),
            Choice::StopAtConflicts => "stop".into(),
        }
    }
}

impl Question {
    pub(in crate::import) fn offering<'a>(
        mut self,
        choices: impl IntoIterator<Item = Choice<'a>>,
    ) -> Question {
        for choice in choices {
            if choice.is_suggested() {
                self.suggested.0.push(self.choices.len());
            }
            self.choices.push((choice.value(), choice.to_string()));
        }
        self
    }
}
