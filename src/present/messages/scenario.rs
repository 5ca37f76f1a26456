//! What `scenario` reports.

use crate::{
    district::MAX_COUNT,
    scenario::{
        BadData, Damage, EvaluateError, LINK_VERSION, Limited, LinkError, Miscount, Notice,
        OpenError, TooManySchools,
    },
};
use std::fmt::{self, Display, Formatter};

impl Display for Notice {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Notice::AlteredLink => f.write_str(
                "This link was changed after it was made, so the plan was worked out again.",
            ),
            Notice::AlteredPlanByHand => f.write_str(
                "This link was changed after it was made, so it may differ from what its sender \
                 saw.",
            ),
            Notice::SchoolsChanged => f.write_str(
                "The data has changed since this scenario was made. Its plan is shown on today's \
                 data, so the figures may differ from what its sender saw.",
            ),
            Notice::HomesChanged => f.write_str(
                "The homes, drive times or charter counts have changed since this scenario was \
                 made, so its travel, opt-out and rezoning figures may differ from what its \
                 sender saw.",
            ),
            Notice::UnknownSchools(ids) => write!(
                f,
                "Mergers and edits no longer apply for schools that are not in the data: {}.",
                ids.join(", ")
            ),
        }
    }
}

impl Display for EvaluateError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            EvaluateError::EmptyGroup(error) => error.fmt(f),
            EvaluateError::CannotClose(shortfall) => shortfall.fmt(f),
            EvaluateError::CountAndList { asked, listed } => write!(
                f,
                "the number to close ({asked}) conflicts with the list of schools to close, which \
                 has {listed}; give one or the other"
            ),
            EvaluateError::FailedCheck(cause) => write!(
                f,
                "the plan failed its independent check and is not shown ({cause}); this is a fault \
                 in the program"
            ),
        }
    }
}

impl Display for Miscount {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("a recount gives other figures")
    }
}

impl Display for OpenError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            OpenError::Link(error) => error.fmt(f),
            OpenError::Format(error) => error.fmt(f),
            OpenError::Region(error) => error.fmt(f),
            OpenError::MissingDistrict { id } => write!(f, "the file does not hold district {id}"),
        }
    }
}

impl Display for LinkError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            LinkError::CutOff => f.write_str(
                "the link is cut off: its end is missing. Copy the whole link, or ask for it again",
            ),
            LinkError::Newer(version) => write!(
                f,
                "the link is of version {version}, newer than this program reads ({LINK_VERSION}); \
                 update the program"
            ),
            LinkError::Setting(error) => write!(f, "the link cannot be opened: {error}"),
            LinkError::Damaged(cause) => write!(f, "the link is damaged: {cause}"),
            LinkError::TooLarge(cause) => write!(f, "the link cannot hold this region: {cause}"),
        }
    }
}

impl Display for Damage {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Damage::TooLong => f.write_str("it is longer than 2 MB"),
            Damage::NotAVersion(text) => write!(f, "\"{text}\" is not a version"),
            Damage::UnreadablePlan => f.write_str("part of its plan is missing or changed"),
            Damage::PlanTooLarge => f.write_str("its plan unpacks to more than the limit of 4 MB"),
            Damage::MergedTwice { school } => write!(f, "school {school} is merged twice"),
            Damage::MergerSize => f.write_str("a merger does not have two or three schools"),
            Damage::ImpossibleEdit => f.write_str("it has an edit that cannot be made"),
            Damage::NotAYear(text) => write!(
                f,
                "\"{text}\" is neither a year such as 2024 nor \"latest\""
            ),
            Damage::BadAddress => {
                f.write_str("its bundle's address is not a plain one that starts with https://")
            }
            Damage::NoFederalId => {
                f.write_str("to fetch a district, it must name one, by its NCES id of 7 digits")
            }
            Damage::TwoSources => f.write_str("it names two places for its data"),
            Damage::UnversionedData => f.write_str("its data has no version"),
            Damage::Data(problem) => problem.fmt(f),
        }
    }
}

impl Display for BadData {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            BadData::Unreadable => f.write_str("its data is cut off or changed"),
            BadData::UnpacksTooFar => {
                f.write_str("its data unpacks to more than the limit of 4 MB")
            }
            BadData::LongText { most_bytes } => write!(
                f,
                "its data has a text over the limit of {most_bytes} bytes"
            ),
            BadData::TooMany { what, limit } => {
                write!(f, "its data has more than the limit of {limit} {what}")
            }
            BadData::NoDistrict => f.write_str("its data has no district"),
            BadData::UnreadableAbout => f.write_str("its data does not say where it is from"),
            BadData::SchoolInNoDistrict => f.write_str("its data puts a school in no district"),
            BadData::BrokenId => f.write_str("its data has a broken id"),
            BadData::CountOutOfRange => {
                write!(f, "its data has a count that is not from 0 to {MAX_COUNT}")
            }
            BadData::BrokenZone => f.write_str("its data has a broken zone"),
            BadData::UnknownSchool => f.write_str("its data names a school that it does not have"),
            BadData::Unsound(error) => write!(f, "its data is not a sound district ({error})"),
        }
    }
}

impl Display for Limited {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Limited::Districts => f.write_str("districts"),
            Limited::Schools => f.write_str("schools"),
            Limited::NeighbourPairs => f.write_str("pairs of neighbors"),
            Limited::Vertices => f.write_str("vertices"),
            Limited::Homes => f.write_str("homes"),
            Limited::Drives => f.write_str("drive times"),
            Limited::Routes => f.write_str("tables of drive times"),
            Limited::Groups => f.write_str("named groups"),
        }
    }
}

impl Display for TooManySchools {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "it has more than the limit of {} schools", self.limit)
    }
}
