//! From a zone's records to its school, or to the reason why it is left out.

use super::{
    Options, Report,
    counts::Counts,
    estimating,
    labels::{self, Level},
    resolve::{RACES_MISSING, Resolved, Unusable},
    years::{self, Batch, Found},
    zoned::Zoned,
};
use crate::district::{Grade, MAX_COUNT, Race, School, Span};

pub(super) const UNMATCHED: &str = "no school in the enrollment table matches it";

const CHARTER: &str = "a charter school, left out by the user";

pub(super) const SECONDARY: &str = "a middle or high school";

pub(super) const SUPPRESSED: &str = "a suppressed count that cannot be estimated";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Seats {
    Given,
    HighestTotal,
    ThisYear,
}

/// A zone's school on its way into the result.
pub(super) struct Draft {
    pub school: School,
    pub district: String,
    /// The students that its tables have for the year; `None` if it is in none.
    pub read: Option<u64>,
    pub estimates: Vec<&'static str>,
    pub seats: Seats,
    pub left_out: Option<&'static str>,
    pub is_kept: bool,
    pub is_charter: bool,
    /// Whether no layer has a zone for it.
    pub is_unpublished: bool,
    /// Whether its estimated zone ends at the district's outline, and not at a margin.
    pub is_outlined: bool,
    /// The names of the schools that took over its land, if it has closed.
    pub heirs: Vec<String>,
    pub short: u32,
    pub excess: u32,
    pub scaled: u32,
}

/// Middle and high schools. An upper elementary school of grades 4 and 5 is not one.
pub(super) fn is_secondary(span: Span) -> bool {
    let number = |grade: Grade| grade.index().saturating_sub(1);
    number(span.first()) >= 5 || (number(span.first()) == 4 && number(span.last()) >= 7)
}

/// A high school may house a preschool, so that grade says nothing.
pub(super) fn is_secondary_by(counts: &Counts) -> bool {
    let has_students = |grade: &Grade| {
        [None]
            .into_iter()
            .chain(Race::ALL.map(Some))
            .any(|race| counts.get(Level::Grade(*grade), race).is_some_and(|sum| sum.known > 0))
    };
    Grade::all().skip(1).find(has_students).is_some_and(|first| {
        is_secondary(Span::new(first, Grade::all().rfind(has_students).unwrap_or(first)))
    })
}

impl Draft {
    /// Whether the option `charters` decides about it.
    pub fn is_zoned_charter(&self) -> bool {
        self.is_charter && !self.is_unpublished && matches!(self.left_out, None | Some(CHARTER))
    }

    pub fn new(
        zoned: &Zoned,
        found: &Found,
        batches: &[Batch],
        has_ids: bool,
        options: &Options,
        report: &mut Report,
    ) -> Draft {
        let main = found[batches[0].table];
        let records = || main.into_iter().chain(found.iter().flatten().copied());
        let name = records()
            .map(|record| &record.name)
            .chain([&zoned.name, &zoned.id])
            .find(|name| !name.is_empty())
            .cloned()
            .unwrap_or_default();
        let own_id = main.and_then(|record| record.ids.first()).filter(|id| {
            !id.is_empty()
                && !zoned.is_unpublished()
                && (!has_ids
                    || super::names::id_key(id) == super::names::id_key(&zoned.id)
                        && id.len() > zoned.id.len())
        });
        let mut school = School::new(own_id.unwrap_or(&zoned.id), name, 0);
        school.point = records().find_map(|record| record.point);
        let is_listed = |key: &str| {
            options.list(key).iter().any(|item| {
                [&school.id, &school.name, &zoned.id].iter().any(|own| own.eq_ignore_ascii_case(item))
            })
        };
        let (is_kept, is_dropped, is_charter) =
            (is_listed("keep"), is_listed("leave-out"), records().any(|record| record.is_charter));
        let counts = years::counts_of(found, batches);
        let span = records()
            .find_map(|record| record.span)
            .or(zoned.span)
            .or(options.get("grades").and_then(labels::span));
        let is_upper = counts
            .as_ref()
            .filter(|counts| counts.has_grades())
            .map_or(zoned.is_secondary || span.is_some_and(is_secondary), is_secondary_by);
        let mut resolved = Resolved::default();
        let left_out = match counts.as_ref().map(|counts| Resolved::of(counts, span)) {
            _ if is_dropped => Some("left out by the user"),
            _ if is_upper && !is_kept => Some(SECONDARY),
            _ if zoned.is_open_enrollment && !is_kept => Some("an open-enrollment zone"),
            _ if is_charter && !zoned.is_unpublished() && options.get("charters") == Some("no") => {
                Some(CHARTER)
            }
            None => Some(UNMATCHED),
            Some(Err(Unusable::Because(reason))) => {
                if reason == RACES_MISSING {
                    report.warn(format!("{} is left out, since its {reason}.", school.name));
                }
                Some(reason)
            }
            Some(Err(Unusable::Suppressed)) => {
                let cell =
                    counts.as_ref().and_then(|counts| counts.suppressed.as_deref()).unwrap_or_default();
                report.warn(format!(
                    "{} is left out: a count is suppressed, with no total to estimate it from ({cell}).",
                    school.name
                ));
                Some(SUPPRESSED)
            }
            Some(Ok(found)) => {
                resolved = found;
                None
            }
        };
        school.enrollment = resolved.enrollment;
        let against_a_zone = (left_out.is_none() && zoned.is_unpublished() && !is_kept)
            .then(|| estimating::reason_against(&school, &Vec::from_iter(records())))
            .flatten();
        let today = school.enrollment.total() as u32;
        let with_headroom =
            |seats: u32| (u64::from(seats) * u64::from(100 + options.headroom()) / 100) as u32;
        let (capacity, seats) =
            match (records().find_map(|record| record.capacity), years::highest_total(found, batches)) {
                (Some(given), _) => (given, Seats::Given),
                (_, Some(highest)) => (with_headroom(highest.max(today)), Seats::HighestTotal),
                _ => (with_headroom(today), Seats::ThisYear),
            };
        school.capacity = capacity.min(MAX_COUNT);
        let read = counts.map(|counts| counts.students().max(today).into());
        Draft {
            school,
            district: zoned.district.clone(),
            read,
            estimates: resolved.estimates,
            seats,
            left_out: left_out.or(against_a_zone),
            is_kept,
            is_charter,
            is_unpublished: zoned.is_unpublished(),
            is_outlined: false,
            heirs: Vec::new(),
            short: resolved.short,
            excess: resolved.excess,
            scaled: resolved.scaled,
        }
    }
}
