//! How each file was read, and what a district's figures rest on.

use super::evidence::list_of_pairs;
use crate::{
    import::remarks::{
        district_note::{ClosedSchool, DistrictNote, SomeOf},
        file_note::{FileLine, FileNote},
        placeholder::Placeholder,
    },
    present::words::capitalised,
};
use std::fmt::{self, Display, Formatter};

const MOST_NAMED: usize = 10;
/// Users look for their own school among these, so up to so many are all named.
const MOST_NAMED_WITHOUT_ZONES: usize = 20;

impl Display for FileLine<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}: {}.", self.file, self.note)
    }
}

impl Display for FileNote<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Self::NotUsed => f.write_str("not used"),
            Self::NotUtf8 => {
                f.write_str("not UTF-8, so read as Windows-1252; check names with accents")
            }
            Self::CensusBlocks => f.write_str("census blocks"),
            Self::Shapes { shapes, repaired } => {
                write!(f, "{shapes} shapes")?;
                if repaired > 0 {
                    write!(f, "; {repaired} had invalid rings, which are repaired")?;
                }
                Ok(())
            }
            Self::Schools {
                schools,
                skips_totals,
            } => {
                let plural = if schools == 1 { "" } else { "s" };
                write!(f, "{schools} school{plural}")?;
                if skips_totals {
                    f.write_str("; total rows are skipped")?;
                }
                Ok(())
            }
            Self::OnlyRowsOfKind { header, kind } => {
                write!(f, "only the rows whose {header} is “{kind}” are read")
            }
            Self::UndatedForCapacity => f.write_str(
                "its year is not stated; it is taken as another year, for capacity alone",
            ),
            Self::SumOfSchools(name) => {
                write!(f, "{name} is the sum of the other schools, and is skipped")
            }
            Self::Matched {
                matched,
                by_id,
                schools,
                has_layer,
            } => {
                let noun = if has_layer {
                    "zoned schools"
                } else {
                    "schools"
                };
                write!(
                    f,
                    "{matched} of {schools} {noun} matched, {by_id} of them by id"
                )
            }
            Self::Extra(ref note) => note.fmt(f),
            Self::SuggestionsTaken(pairs) => write!(
                f,
                "these suggested matches are taken: {}",
                list_of_pairs(pairs)
            ),
        }
    }
}

impl Display for DistrictNote<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Estimated(estimate, schools) => {
                write!(f, "{}{schools}.", capitalised(&estimate.to_string()))
            }
            Self::Conflict(conflict) => conflict.fmt(f),
            Self::CapacityIsHighestTotal { schools, headroom } => write!(
                f,
                "Capacity is the highest enrollment of the years given{}{schools}.",
                plus_headroom(*headroom)
            ),
            Self::CapacityIsThisYear { schools, headroom } => write!(
                f,
                "Capacity is unknown, and is taken as this year's enrollment{}{schools}.",
                plus_headroom(*headroom)
            ),
            Self::ZonedCharters {
                schools,
                are_included,
            } => {
                let fate = if *are_included {
                    "included"
                } else {
                    "left out"
                };
                write!(f, "Charter schools with zones ({schools}) are {fate}.")
            }
            Self::CornersDoNotTouch => {
                f.write_str("Zones that meet only at a corner are not neighbors.")
            }
            Self::StreetsBetweenZones { reach_metres } => write!(
                f,
                "Most zones have a street's width between them, so those within {reach_metres} m \
                 count as neighbors."
            ),
            Self::NoOutline => f.write_str(
                "Without the district's outline, zones end at a margin around the schools.",
            ),
            Self::Opened(schools) => write!(
                f,
                "Opened since the zones were drawn, or missing from them, and given the nearest \
                 land as an estimate: {}.",
                first_few(schools)
            ),
            Self::Closed(schools) => write!(
                f,
                "Closed since the zones were drawn, or without young students now, with the land \
                 given to the nearest schools as an estimate: {}.",
                first_few(schools)
            ),
            Self::WithoutZones(schools) => {
                let are_few = schools.len() <= MOST_NAMED_WITHOUT_ZONES;
                let names = first(if are_few { schools.len() } else { 3 }, schools);
                write!(
                    f,
                    "Schools left out for lack of a zone ({}): {names}.",
                    schools.len()
                )
            }
            Self::ZonesLeftOut { reason, zones } => {
                write!(f, "Zones left out: {zones} ({reason}).")
            }
            Self::SchoolsLeftOut {
                reason,
                schools,
                students,
            } => {
                write!(f, "Schools left out: {schools}")?;
                if *students > 0 {
                    write!(f, ", with {students} students")?;
                }
                write!(f, " ({reason}).")
            }
        }
    }
}

/// A clause that narrows a note, or nothing if it is about every school.
impl Display for SomeOf {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if self.some == self.all {
            return Ok(());
        }
        write!(f, ", for {} of {} schools", self.some, self.all)
    }
}

impl Display for ClosedSchool<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{} (to {})", self.name, self.heirs.join(", "))
    }
}

impl Display for Placeholder<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::Column(number) => write!(f, "Column {number}"),
            Self::Feature(number) => write!(f, "feature {number}"),
            Self::District(id) => write!(f, "District {id}"),
            Self::DistrictWithoutId => f.write_str("My district"),
        }
    }
}

fn plus_headroom(percent: u32) -> String {
    match percent {
        0 => String::new(),
        _ => format!(" plus an assumed {percent}% of headroom"),
    }
}

pub(super) fn first_few(schools: &[impl Display]) -> String {
    first(MOST_NAMED, schools)
}

fn first(most: usize, schools: &[impl Display]) -> String {
    let named = schools.iter().take(most);
    let mut items: Vec<String> = named.map(ToString::to_string).collect();
    if schools.len() > most {
        items.push(format!("and {} more", schools.len() - most));
    }
    items.join("; ")
}
