//! From a zone's records to its school, or to the reason why it is left out.

use super::reasons::{self, CHARTER, SECONDARY, SUPPRESSED, UNMATCHED};
use crate::{
    district::{MAX_COUNT, School},
    import::{
        Options, Report,
        counts::{
            facts::is_secondary_by,
            resolve::{RACES_MISSING, Resolved, Unusable},
        },
        join::{
            years::{self, Batch, Found},
            zoned::Zoned,
        },
        labels::{self, is_secondary, names},
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Seats {
    Given,
    HighestTotal,
    ThisYear,
}

/// A zone's school on its way into the result.
pub struct Draft {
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
                && (!has_ids || names::id_key(id) == names::id_key(&zoned.id) && id.len() > zoned.id.len())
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
            .then(|| reasons::against_a_zone(&school, &Vec::from_iter(records())))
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
