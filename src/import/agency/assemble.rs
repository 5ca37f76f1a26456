//! From zones and their records to schools, with an account of each that is left out.

use super::{
    Options, Report,
    counts::Counts,
    labels::{self, Level},
    layer::Layer,
    report::count,
    resolve::{NO_GRADES, RACES_MISSING, Resolved, Unusable},
    shapes,
    years::{self, Batch, Found},
    zoned::Zoned,
};
use crate::{
    district::{Grade, MAX_COUNT, Question, Race, School, Span, miles_between},
    import::ImportError,
};
use geo::{BoundingRect, MultiPolygon};

/// Far above any state's zones, and within a laptop's memory.
const MAX_VERTICES: usize = 150_000_000;
use crate::district::MAX_VERTICES as MAX_VERTICES_IN_A_SHAPE;
/// A building further than this from its zone's middle has a wrong point.
const FURTHEST_MILES: f64 = 150.0;
pub(super) const UNMATCHED: &str = "no school in the enrollment table matches it";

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
    pub short: u32,
    pub excess: u32,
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
            _ if is_upper && !is_kept => Some("a middle or high school"),
            _ if zoned.is_open_enrollment && !is_kept => Some("an open-enrollment zone"),
            _ if is_charter && options.get("charters") == Some("no") => {
                Some("a charter school, left out by the user")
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
                Some("a suppressed count that cannot be estimated")
            }
            Some(Ok(found)) => {
                resolved = found;
                None
            }
        };
        school.enrollment = resolved.enrollment;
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
            left_out,
            is_kept,
            is_charter,
            short: resolved.short,
            excess: resolved.excess,
        }
    }
}

/// Gives the schools their zones, and leaves out those without a shape or with one that covers others.
pub(super) fn add_zones(
    layer: &Layer,
    zoned: &[Zoned],
    drafts: &mut [Draft],
    options: &Options,
    report: &mut Report,
) -> Result<(), ImportError> {
    let mut owners = vec![Vec::new(); layer.rows.len()];
    // An unmatched zone is read too, so that a district-wide one is not asked about.
    for (place, school) in zoned
        .iter()
        .enumerate()
        .filter(|&(place, _)| matches!(drafts[place].left_out, None | Some(UNMATCHED | NO_GRADES)))
    {
        school.features.iter().for_each(|&feature| owners[feature].push(place));
    }
    let (mut parts, mut repaired, mut vertices): (Vec<Vec<MultiPolygon>>, _, _) =
        (vec![Vec::new(); zoned.len()], 0, 0);
    layer
        .each_shape(options.get("crs"), &|feature| !owners[feature].is_empty(), &mut |feature, rings| {
            let own = rings.iter().flatten().map(Vec::len).sum::<usize>();
            vertices = if own > MAX_VERTICES_IN_A_SHAPE {
                MAX_VERTICES + 1
            } else {
                (vertices + own).min(MAX_VERTICES + 1)
            };
            if vertices <= MAX_VERTICES {
                let (polygons, is_repaired) = shapes::repair(rings);
                repaired += usize::from(is_repaired);
                owners[feature].iter().for_each(|&school| parts[school].extend(polygons.iter().cloned()));
            }
        })
        .inspect_err(|error| {
            report.questions.extend(error.to_string().contains("option crs").then(|| {
                Question::new(super::ZONES, "crs", "The zones' projection, such as EPSG:2272", "").open(true)
            }))
        })?;
    if vertices > MAX_VERTICES {
        return Err(layer.file.fault(format!("it has more than the limit of {MAX_VERTICES_IN_A_SHAPE} vertices in a shape, or {MAX_VERTICES} in all")));
    }
    let mended = if repaired > 0 {
        format!("; {repaired} had invalid rings, which are repaired")
    } else {
        String::new()
    };
    report.files.push(format!("{}: {} shapes{mended}.", layer.file.short_name(), layer.rows.len()));
    for (draft, parts) in drafts.iter_mut().zip(parts) {
        draft.school.zone = shapes::join(parts);
        let middle =
            draft.school.zone.as_ref().and_then(|zone| zone.bounding_rect()).map(|bounds| bounds.center());
        draft.left_out = draft.left_out.or(middle.is_none().then_some("its zone has no shape"));
        if draft
            .school
            .point
            .take_if(|point| {
                middle.is_some_and(|middle| miles_between(*point, middle.into()) > FURTHEST_MILES)
            })
            .is_some()
        {
            report.warn(format!(
                "The point of {} is far from its zone, and is not used; are latitude and longitude swapped?",
                draft.school.name
            ));
        }
    }
    let covering = shapes::covering(&Vec::from_iter(drafts.iter().map(|draft| &draft.school)));
    for (draft, _) in drafts.iter_mut().zip(covering).filter(|(draft, covers)| *covers && !draft.is_kept) {
        draft.left_out = Some("a district-wide zone, or one that covers several others");
    }
    Ok(())
}

pub(super) fn account(drafts: &[Draft], report: &mut Report) {
    for Draft { school, read, left_out, estimates, .. } in drafts {
        let (name, kept) = (&school.name, school.enrollment.total());
        read.iter().for_each(|&students| report.read.add(name, students));
        if let Some(reason) = left_out {
            count(&mut report.zones_left_out, reason, name, 0);
            read.iter().for_each(|&students| count(&mut report.left_out, reason, name, students));
            continue;
        }
        report.imported.add(name, kept);
        estimates.iter().for_each(|reason| count(&mut report.estimated, reason, name, kept));
        read.iter().filter(|&&students| students > kept).for_each(|students| {
            count(
                &mut report.left_out,
                "in a school's total, but in no grade from PK to 12",
                name,
                students - kept,
            )
        });
    }
    let sum = |part: fn(&Draft) -> u32| {
        drafts
            .iter()
            .filter(|draft| draft.left_out.is_none())
            .map(|draft| u64::from(part(draft)))
            .sum::<u64>()
    };
    let (short, excess) = (sum(|draft| draft.short), sum(|draft| draft.excess));
    if short > 0 {
        let doubt = if 20 * short > report.imported.students {
            " That is many: is a race's column not recognized?"
        } else {
            ""
        };
        report.warn(format!(
            "{short} students are in a total but in no race's column, and count as unspecified.{doubt}"
        ));
    }
    if excess > 0 {
        report.warn(format!("The races add up to {excess} more students than the totals; are Hispanic students counted under a race too?"));
    }
}
