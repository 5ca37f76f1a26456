//! What a family's answer rests on, and where it may be wrong.

use super::{findings::own_schools, names};
use crate::{
    district::{Grade, METRES_PER_MILE, Region, TravelSource},
    family::{Grounds, Household, Outlook, Place},
    present::words,
    travel::TravelSettings,
};

/// A spot that may be off by more is called rough.
const ROUGH_METRES: f64 = 150.0;

pub(super) const SIMULATION: &str = "\
    This plan is a simulation, not a decision of the district, and is shown as if it held from \
    this year on. Zones and grades may have changed since the data's year: ask the district which \
    school is yours.";

/// Why the school may be the wrong one.
pub(super) fn doubts(region: &Region, household: &Household, outlook: &Outlook) -> Vec<String> {
    let placement = &outlook.placement;
    let is_picked = placement.grounds == Grounds::Picked;
    let mut doubts = Vec::new();

    let mut own = own_schools(outlook).into_iter();
    if own.any(|school| region.has_estimated_zone(school)) {
        doubts.push(if is_picked {
            "Zones here are estimated, so which schools would merge with yours is a guess.".into()
        } else {
            "Your school is a guess: zones here are estimated from where the schools stand, and \
             so is which schools could merge. If you know your school, pick it."
                .into()
        });
    }

    let Some(spot) = placement.spot else {
        if household.spot.is_some() {
            doubts.push(
                "Your home is far from this school, or the school's place is unknown, so the \
                 home is not used."
                    .into(),
            );
        }
        if starts_elsewhere(region, outlook) {
            doubts.push(
                "This school does not teach the youngest grades. A pin on your home may find the \
                 one that does."
                    .into(),
            );
        }
        return doubts;
    };
    if !placement.holding.is_empty() && !placement.holding.contains(&placement.schools[0]) {
        let zoned = names::schools(region, &placement.holding);
        doubts.push(format!("The map has your home in the zone of {zoned}."));
    }
    if !placement.near.is_empty() {
        let near = names::schools(region, &placement.near);
        let reason = if spot.within_metres() > ROUGH_METRES {
            let error = names::miles(spot.within_metres() / METRES_PER_MILE);
            format!("Your home's place may be off by {error}; a pin on a closer map would tell")
        } else {
            "Your home is close to a border, which is not drawn exactly".into()
        };
        let zones = words::plural(placement.near.len(), "zone");
        doubts.push(format!(
            "{reason}. The {zones} of {near} may hold it instead."
        ));
    }
    doubts
}

/// Whether a child is too young for the family's school, and no other is known for that grade.
fn starts_elsewhere(region: &Region, outlook: &Outlook) -> bool {
    let grades = region.school(outlook.placement.schools[0]).grades();
    let mut seats = outlook.years.iter().flat_map(|year| &year.today.seats);
    seats.any(|seat| {
        seat.place == Place::Elsewhere
            && seat.grade >= Grade::KINDERGARTEN
            && grades.is_some_and(|own| seat.grade < own.first())
    })
}

/// What the table of years leaves open.
pub(super) fn on_years(outlook: &Outlook) -> Vec<String> {
    let mut notes = Vec::new();
    if outlook.years.iter().any(|year| year.today != year.planned) {
        notes.push("Bold marks a building that the plan would send a child to.".into());
    }
    let mut seats = outlook.years.iter().flat_map(|year| &year.today.seats);
    if seats.any(|seat| seat.place == Place::Elsewhere) {
        notes.push(
            "“Another school”, such as a middle school, is not known from this data, and is \
             not counted among the drop-offs."
                .into(),
        );
    }
    if !outlook.uncounted_grades.is_empty() {
        notes.push(format!(
            "The merged schools would also teach {}, which yours does not. The plan counts no \
             seats there for your zone's children, so yours are not shown there.",
            names::grades_in_words(&outlook.uncounted_grades)
        ));
    }
    notes
}

/// How the drives are reckoned.
pub(super) fn on_drives(region: &Region, outlook: &Outlook, travel: TravelSettings) -> Vec<String> {
    let mut estimated = Vec::new();
    let mut stored_source = None;
    let mut assumed = Vec::new();
    let mut unknown = Vec::new();
    for building in &outlook.buildings {
        let Some(drive) = building.drive else {
            unknown.push(building.school);
            continue;
        };
        match drive.basis.source {
            TravelSource::Estimate => estimated.push(building.school),
            source => stored_source = Some(source),
        }
        if drive.basis.site_is_assumed {
            assumed.push(building.school);
        }
    }

    let has_spot = outlook.placement.spot.is_some();
    let mut notes = Vec::new();
    if unknown.len() < outlook.buildings.len() {
        notes.push(if has_spot {
            "Drives are one way, from your home.".into()
        } else {
            "Drives are one way, and the mean over your school's zone.".into()
        });
    }
    let mut drives = outlook.buildings.iter().filter_map(|own| own.drive);
    if drives.any(|drive| drive.miles.is_some()) {
        notes.push("Miles are in a straight line.".into());
    }
    if let Some(source) = stored_source {
        notes.push(words::travel_source(source, travel));
        if has_spot {
            notes.push("They start at the data's nearest point, within half a mile.".into());
        }
    }
    if !estimated.is_empty() {
        let formula = words::travel_source(TravelSource::Estimate, travel);
        notes.push(match stored_source {
            Some(_) => {
                let schools = names::schools(region, &estimated);
                format!("The data has none to {schools}. For that: {formula}")
            }
            None => formula,
        });
    }
    if !assumed.is_empty() {
        notes.push(format!(
            "The data does not place {}, so the middle of the zone stands in, and the drive is \
             only rough.",
            names::schools(region, &assumed)
        ));
    }
    if !unknown.is_empty() {
        notes.push(format!(
            "The drive to {} cannot be told without the places of both home and school.",
            names::schools(region, &unknown)
        ));
    }
    notes
}
