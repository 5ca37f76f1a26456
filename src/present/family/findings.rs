//! The answer in sentences: which school, what becomes of it, and the drop-offs.

use super::names;
use crate::{
    district::{Grade, Region},
    family::{Attendance, Grounds, Outlook, Place, Unplaced, Year},
    merge::Merger,
    present::words,
};

/// A spot that is further from every zone is in another district, and no nearest school is named.
pub(super) const NEARBY_MILES: f64 = 2.0;

/// `None` where the family has yet to say anything.
pub(super) fn no_school(region: &Region, unplaced: Unplaced) -> Option<String> {
    let district = words::region_name(region);
    Some(match unplaced {
        Unplaced::NotGiven => return None,
        Unplaced::SchoolElsewhere => {
            format!("The school that you picked is not in {district}. Pick one of its schools.")
        }
        Unplaced::NoZones => {
            "This data has no zones, so it cannot tell a home's school. Pick your school.".into()
        }
        Unplaced::OutsideZones { nearest, miles } if miles <= NEARBY_MILES => format!(
            "No zone in this data holds your home. The nearest is that of {}, {} away. Your \
             school may be missing from the data, or have no zone: pick it, or move the pin.",
            region.school(nearest).name,
            names::miles(miles)
        ),
        Unplaced::OutsideZones { miles, .. } => format!(
            "Your home is about {} from the nearest zone in {district}. Open your own district, \
             or pick a school here.",
            names::miles(miles)
        ),
    })
}

/// The schools that have a grade for this home today, or else the one that was taken for its own.
pub(super) fn own_schools(outlook: &Outlook) -> Vec<usize> {
    let buildings = outlook.buildings.iter();
    let used = buildings.filter(|building| !building.grades_today.is_empty());
    let mut schools: Vec<usize> = used.map(|building| building.school).collect();
    if schools.is_empty() {
        schools.push(outlook.placement.schools[0]);
    }
    schools
}

/// Which schools are the family's, and on what grounds.
pub(super) fn whose(region: &Region, outlook: &Outlook) -> String {
    let placement = &outlook.placement;
    let first = &region.school(placement.schools[0]).name;
    let mut own = own_schools(outlook);
    match placement.grounds {
        Grounds::Zone => {
            let is_estimated = own.iter().any(|&school| region.has_estimated_zone(school));
            let zone = if is_estimated {
                "estimated zone"
            } else {
                "zone"
            };
            format!(
                "Your home is in the {zone} of {}.",
                names::schools(region, &own)
            )
        }
        Grounds::NearestOfShared => format!(
            "Your home is in a zone that {} share. This assumes {first}; pick yours if it is \
             another.",
            names::schools(region, &placement.holding)
        ),
        Grounds::Picked => {
            own.retain(|&school| school != placement.schools[0]);
            if own.is_empty() {
                return format!("You picked {first}.");
            }
            let others = names::schools(region, &own);
            format!("You picked {first}. Its zone's other grades go to {others}.")
        }
    }
}

/// What the plan does with one of the family's schools.
pub(super) fn fate(region: &Region, school: usize, merger: Option<&Merger>) -> String {
    let name = &region.school(school).name;
    let Some(merger) = merger else {
        return format!("{name} is not merged in this plan.");
    };

    let mut open = Vec::new();
    let mut closed = Vec::new();
    for part in merger.schools.iter().filter(|part| part.school != school) {
        match part.grades {
            Some(_) => open.push(part.school),
            None => closed.push(part.school),
        }
    }
    let mut parts = merger.schools.iter();
    let closes = parts.any(|part| part.school == school && part.grades.is_none());
    let partners = names::schools(region, &open);
    let closing = names::schools(region, &closed);
    match (closes, open.is_empty(), closed.is_empty()) {
        (true, true, _) => format!("{name} would close."),
        (true, false, _) => format!("{name} would close, and its students would go to {partners}."),
        (false, _, true) => format!("{name} would be merged with {partners}."),
        (false, true, false) => {
            format!("{name} would take in the students of {closing}, which would close.")
        }
        (false, false, false) => {
            format!("{name} would be merged with {partners}, and {closing} would close.")
        }
    }
}

/// The main finding, for a family of so many children.
pub(super) fn lead(region: &Region, outlook: &Outlook, children: usize) -> String {
    let years = &outlook.years;
    let whom = if children == 1 { "child" } else { "children" };
    if years.is_empty() {
        return format!(
            "No school of yours in this data has a grade that lies ahead of your {whom}, so the \
             plan would not move them."
        );
    }

    let is_unchanged = years.iter().all(|year| year.today == year.planned);
    let (verb, today, planned) = if children == 1 {
        let today = path(region, years, |year| &year.today);
        let planned = path(region, years, |year| &year.planned);
        ("your child would", today, planned)
    } else {
        let today = drop_offs(years, |year| &year.today);
        let planned = drop_offs(years, |year| &year.planned);
        ("you would", today, planned)
    };
    if is_unchanged {
        format!("This plan would not move your {whom}. With it or without, {verb} {today}.")
    } else if today == planned {
        format!("This plan would change your buildings. With it or without, {verb} {today}.")
    } else {
        format!("Under this plan, {verb} {planned}. As schools are today, {verb} {today}.")
    }
}

type Side = fn(&Year) -> &Attendance;

/// "go to Oak for grades K–2, then to Elm for grades 3–5", for an only child.
fn path(region: &Region, years: &[Year], side: Side) -> String {
    let seats: Vec<_> = years.iter().flat_map(|year| &side(year).seats).collect();
    let mut steps = Vec::new();
    for run in seats.chunk_by(|one, next| one.place == next.place) {
        let grades: Vec<Grade> = run.iter().map(|seat| seat.grade).collect();
        let place = match run[0].place {
            Place::At(school) => &region.school(school).name,
            Place::Elsewhere => "another school",
            Place::Unassigned => "no building",
        };
        steps.push(format!(
            "to {place} for {}",
            names::grades_in_words(&grades)
        ));
    }
    format!("go {}", steps.join(", then "))
}

/// "have two drop-offs for 3 years (2026-27 to 2028-29)".
fn drop_offs(years: &[Year], side: Side) -> String {
    let most = years.iter().map(|year| side(year).drop_offs()).max();
    let mut clauses = Vec::new();
    for count in 2..=most.unwrap_or(0) {
        let with_count = years.iter().filter(|year| side(year).drop_offs() == count);
        let autumns: Vec<u16> = with_count.map(|year| year.autumn).collect();
        if !autumns.is_empty() {
            clauses.push(format!(
                "{} drop-offs for {} ({})",
                names::number(count),
                words::several(autumns.len(), "year"),
                names::school_years(&autumns)
            ));
        }
    }
    // A child at a middle school is a drop-off too, in a year with one at these schools.
    let leaves_one_out = |year: &Year| {
        let mut seats = side(year).seats.iter();
        side(year).drop_offs() > 0 && seats.any(|seat| seat.place == Place::Elsewhere)
    };
    let scope = if years.iter().any(leaves_one_out) {
        " among these elementary schools"
    } else {
        ""
    };
    if clauses.is_empty() {
        return format!("never have two drop-offs{scope}");
    }
    format!("have {}{scope}", words::list(clauses))
}
