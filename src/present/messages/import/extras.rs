//! Where a named group or a cost comes from, and what is estimated or lacking in it.

use super::notes::first_few;
use crate::{
    district::GroupName,
    import::{
        labels::{Definition, EXTRA_NAMES, Extra, ExtraLabel, OWN_GROUP, Piece, Unit},
        remarks::extras::{ExtraNote, ExtraWarning, GroupEstimate, Lack, Written},
    },
    present::words::{capitalised, school_year},
};
use std::fmt::{self, Display, Formatter};

impl ExtraLabel {
    /// In words that [`ExtraLabel::chosen`] reads back.
    pub fn describe(self) -> String {
        let name_of = |piece: Piece| {
            let mut names = EXTRA_NAMES.iter();
            let own = names.find(|own| {
                (own.extra, own.definition, own.piece) == (self.extra, self.definition, piece)
            });
            own.map(|own| own.name)
        };
        let name = match (name_of(self.piece), name_of(Piece::Whole)) {
            (Some(name), _) => name.into(),
            (None, Some(whole)) => format!("not {whole}"),
            (None, None) if self.extra == Extra::Size => "size to scale to".into(),
            (None, None) => OWN_GROUP.into(),
        };
        match self.unit {
            Some(Unit::Percent) => format!("percent {name}"),
            _ => name,
        }
    }

    /// The answers that a user is offered for a column or a code.
    pub fn choices() -> Vec<String> {
        let usual = [
            "low income",
            "free lunch",
            "reduced lunch",
            "english learners",
            "disabilities",
            OWN_GROUP,
        ];
        let percents = usual.map(|name| format!("percent {name}"));
        [&usual.map(String::from)[..], &percents, &["cost".into()]].concat()
    }
}

/// As it stands after "the figures for".
impl Display for Extra {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Self::Group(GroupName::LOW_INCOME) => f.write_str("low income"),
            Self::Group(GroupName::ENGLISH_LEARNERS) => f.write_str("English learners"),
            Self::Group(GroupName::DISABILITIES) => f.write_str("disabilities"),
            Self::Group(name) => write!(f, "the group {name}"),
            Self::Cost => f.write_str("buildings' yearly costs"),
            Self::Size => f.write_str("schools' sizes"),
        }
    }
}

impl Display for Written<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.are_codes {
            f.write_str("the rows ")?;
        }
        write!(f, "“{}”", self.texts.join("” plus “"))?;
        if self.has_siblings {
            f.write_str(" and the other grades' columns")?;
        }
        write!(f, " in {}", self.table)
    }
}

impl Display for GroupEstimate {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::StandIn => "taken from the table's other figures for it",
            Self::FromPercents => "worked out from percents",
            Self::MiddleOfRange => "the middle of what a suppressed or capped figure allows",
            Self::Scaled => "scaled to the students who are imported",
            Self::Capped => "lowered to the school's size",
            Self::SpreadOverGrades => "spread over each school's grades in proportion",
        })
    }
}

impl Display for Lack {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Missing => "none is given, or none that can be read",
            Self::Suppressed => "the figure is suppressed",
            Self::AboveEnrollment => "the figure is above the school's students",
            Self::Contradictory => "its figures contradict each other",
            Self::OtherStudents => {
                "its table's total is far below the school's students; if the figures are of all \
                 of them, name their column in the option group.NAME"
            }
        })
    }
}

impl Display for ExtraNote<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Origin {
                extra,
                written,
                definition,
                other_year,
                estimates,
            } => {
                let subject = capitalised(&extra.to_string());
                write!(f, "{subject}: from {}", joined(written, ", and "))?;
                if let Some(year) = other_year {
                    write!(f, ", of {}", school_year(*year))?;
                }
                write!(f, ".{}", caveat(*definition))?;
                if !estimates.is_empty() {
                    let each = estimates.iter().map(|(how, some)| format!("{how}{some}"));
                    write!(f, " Estimated: {}.", joined(&Vec::from_iter(each), "; "))?;
                }
                Ok(())
            }
            Self::Gap {
                extra,
                lack,
                schools,
            } => write!(
                f,
                "{}: no figure for {} ({lack}).",
                capitalised(&extra.to_string()),
                first_few(schools)
            ),
            Self::Preferred {
                extra,
                taken,
                others,
            } => write!(
                f,
                "for {extra}, “{}” is taken, and not {}",
                taken.texts.join("” plus “"),
                joined(others, ", or ")
            ),
        }
    }
}

impl Display for ExtraWarning<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Note(note) => note.fmt(f),
            Self::Rivals { extra, rivals } => write!(
                f,
                "The figures for {extra} are left out until one is chosen, since these differ: {}.",
                joined(rivals, "; ")
            ),
            Self::Unusable {
                extra,
                written,
                lack,
            } => write!(
                f,
                "No school has a figure for {extra} from {written}: {lack}."
            ),
            Self::UnitInDoubt { table, text } => write!(
                f,
                "{table}: “{text}” is not used, since it could hold counts as well as percents."
            ),
            Self::LowCosts(written) => write!(
                f,
                "The costs from {written} are low for a building's year: are they per student, or \
                 in thousands?"
            ),
            Self::TooManyGroups(limit) => write!(f, "Only the first {limit} groups are read."),
        }
    }
}

/// A sentence after a space, or nothing.
fn caveat(definition: Definition) -> &'static str {
    match definition {
        Definition::Plain | Definition::Lunch | Definition::Served => "",
        Definition::Community => {
            " That is a rate under community eligibility, which puts many schools at 100%, and so \
             hides differences between them."
        }
        Definition::Certified => {
            " That is direct certification, which counts fewer students than free or \
             reduced-price lunch does."
        }
        Definition::FreeLunchOnly => " That leaves out students who pay a reduced price.",
    }
}

fn joined(items: &[impl Display], between: &str) -> String {
    let texts: Vec<String> = items.iter().map(ToString::to_string).collect();
    texts.join(between)
}
