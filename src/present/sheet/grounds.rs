//! What a result rests on, and what would firm up each part.

use super::Sheet;
use crate::{
    district::{About, CountStanding, Region, TravelSource, ZoneBasis},
    measure::{Count, Objective},
    present::words::{self, count, several},
    scenario::{MORE_SEATS, Outcome, RangeEnd, Scenario, SeatBasis, SeatRange, Seats},
};
use serde::{Deserialize, Serialize};

pub(crate) const HEADING: &str = "What this result rests on";

/// One thing that a result rests on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ground {
    pub topic: String,
    /// A word or two, such as "Estimated".
    pub standing: String,
    /// Whether it can be taken as it is.
    pub is_firm: bool,
    pub facts: String,
    /// What would firm it up, or empty.
    pub remedy: String,
    pub control: Option<Control>,
}

/// Where a remedy is applied. Each shell has its own way there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Control {
    Capacities,
    Import,
    Travel,
}

impl Ground {
    fn firm(topic: &str, standing: &str, facts: impl Into<String>) -> Ground {
        Ground {
            topic: topic.into(),
            standing: standing.into(),
            is_firm: true,
            facts: facts.into(),
            remedy: String::new(),
            control: None,
        }
    }

    fn soft(topic: &str, standing: &str, facts: impl Into<String>) -> Ground {
        Ground {
            is_firm: false,
            ..Ground::firm(topic, standing, facts)
        }
    }

    fn firmed_by(self, remedy: &str, control: Control) -> Ground {
        Ground {
            remedy: format!("To firm it up: {remedy}."),
            control: Some(control),
            ..self
        }
    }
}

/// Seats come first, since they move a result most.
pub(crate) fn grounds(
    region: &Region,
    scenario: &Scenario,
    outcome: &Outcome,
    range: Option<&SeatRange>,
) -> Vec<Ground> {
    let mut grounds = vec![
        seats(outcome, range),
        year(region, outcome),
        zones(region),
        counts(region, scenario),
    ];
    grounds.extend(named_group(region, scenario, outcome));
    grounds.push(travel(scenario, outcome));
    if region.is_supplied_by_link() {
        // Whoever wrote the link also wrote what its data says of itself.
        for ground in &mut grounds {
            ground.is_firm = false;
        }
        let source = Ground::soft("Source", "Not verified", words::SUPPLIED_BY_LINK);
        grounds.push(source.firmed_by("the district's own files", Control::Import));
    }
    grounds
}

/// For a terminal, with the flags that apply each remedy.
pub(crate) fn sheet(grounds: &[Ground]) -> Sheet {
    let mut sheet = Sheet::default();
    sheet.heading(HEADING);
    for ground in grounds {
        let way = match ground.control {
            Some(Control::Capacities) => "See --capacities.",
            Some(Control::Import) => "See `mergers import`.",
            Some(Control::Travel) => "See `mergers bundle --roads`.",
            None => "",
        };
        let text = format!(
            "{} ({}). {} {} {way}",
            ground.topic,
            ground.standing.to_lowercase(),
            ground.facts,
            ground.remedy
        );
        sheet.text(text.trim_end());
    }
    sheet
}

fn abouts(region: &Region) -> impl Iterator<Item = &About> {
    region.districts().iter().map(|district| &district.about)
}

fn is_made_up(region: &Region) -> bool {
    abouts(region).all(|about| about.fictional)
}

fn seats(outcome: &Outcome, range: Option<&SeatRange>) -> Ground {
    let seats = &outcome.seats;
    let mut facts = Vec::new();
    if seats.corrected > 0 {
        facts.push(format!(
            "Capacities were entered for {} of {}, and are not verified.",
            count(seats.corrected as u64),
            several(seats.schools, "school")
        ));
    }
    if seats.corrected < seats.schools {
        facts.push(capacities_in_data(seats));
    }
    if let Some(range) = range {
        facts.extend(ends(seats, range));
        if outcome.objective == Objective::Utilization {
            facts.push("Uneven use is itself measured against these seats.".into());
        }
    }

    let standing = match seats.basis {
        SeatBasis::Unknown if seats.are_in_doubt() => "Not known",
        SeatBasis::LikelyEnrollment if seats.are_in_doubt() => "Likely a stand-in",
        _ if seats.are_in_doubt() => "A stand-in",
        _ if 2 * seats.corrected > seats.schools => "As entered",
        SeatBasis::Fictional => "Made up",
        _ => "As given",
    };
    let remedy = if seats.are_in_doubt() {
        "the district's own capacities, which are often in its capital or facilities plan"
    } else {
        "this year's capacities, since they change with the use of rooms"
    };
    let ground = Ground {
        is_firm: !seats.are_in_doubt(),
        ..Ground::firm("Seats", standing, facts.join(" "))
    };
    ground.firmed_by(remedy, Control::Capacities)
}

fn capacities_in_data(seats: &Seats) -> String {
    let all = several(seats.schools, "school");
    let unsaid = "The data's capacities are marked neither as true nor as a stand-in";
    let finding = match seats.basis {
        SeatBasis::Fictional => "The sample's capacities are made up.".into(),
        SeatBasis::Stated => "The data states the capacities of all or most buildings.".into(),
        SeatBasis::LikelyStated => format!(
            "{unsaid}. Enrollment exceeds them at {} of {all}, so they are taken as the \
             buildings' own.",
            count(seats.fill.overfull as u64)
        ),
        SeatBasis::Unknown => {
            format!("{unsaid}. No school exceeds them, so they may be only past enrollment.")
        }
        SeatBasis::LikelyEnrollment => format!(
            "{} of {all} are exactly full, so past enrollment seems to stand in for seats. Only \
             the data's notes can confirm that.",
            count(seats.fill.exactly_full as u64)
        ),
        SeatBasis::HighestEnrollment => "The data's capacity is a school's highest recent \
             enrollment, which understates a building that was never full."
            .into(),
        SeatBasis::Assumed => {
            "The data's capacity is a school's enrollment, with any spare seats assumed.".into()
        }
    };
    if seats.stand_ins > 0 && seats.stand_ins < seats.schools {
        let left = several(seats.stand_ins, "school");
        format!("{finding} That still applies to {left}.")
    } else {
        finding
    }
}

fn ends(seats: &Seats, range: &SeatRange) -> [String; 3] {
    let end = |seats: &str, end: Option<RangeEnd>| match end {
        Some(end) => format!(
            "With {seats}, the best plan{} has {} and {}: {}.",
            if end.optimal { "" } else { " found" },
            several(end.mergers, "merger"),
            several(end.switchers as usize, "switcher"),
            words::change(end.change)
        ),
        None => format!("With {seats}, no plan was found that closes so many schools."),
    };
    let fewest = match seats.basis {
        SeatBasis::Assumed => "the fewest seats",
        _ => "these seats",
    };
    [
        end(fewest, range.fewest_seats),
        end(&format!("{MORE_SEATS}% more"), range.most_seats),
        "That range is an estimate, and true capacities can give a result outside it.".into(),
    ]
}

fn year(region: &Region, outcome: &Outcome) -> Ground {
    if is_made_up(region) {
        return Ground::firm("Year", "Made up", words::FICTIONAL);
    }
    let mut years: Vec<&str> = abouts(region).map(|about| about.year.as_str()).collect();
    years.sort_unstable();
    years.dedup();
    let (standing, finding) = match years[..] {
        [""] => ("Not known", "The data does not state its year.".into()),
        ["", ..] => ("Not known", "Some districts state no year.".into()),
        [year] => (year, format!("The plan fits the students of {year}.")),
        _ => ("Mixed", format!("Students are of {}.", words::list(&years))),
    };
    let tight = words::tight_mergers(outcome).unwrap_or_default();
    let facts = format!("{finding} Enrollments change, and families may leave. {tight}");
    Ground::soft("Year", standing, facts.trim_end())
        .firmed_by("the latest year's students", Control::Import)
}

fn zones(region: &Region) -> Ground {
    let ground = if let Some(facts) = words::estimated_zones(region) {
        Ground::soft("Zones", "Estimated", facts)
    } else if region.schools().all(|school| school.zone.is_none()) {
        let facts = "There are no zones; the data lists which schools are neighbors.";
        Ground::soft("Zones", "None", facts)
    } else if is_made_up(region) {
        return Ground::firm("Zones", "Made up", "They decide which schools may merge.");
    } else if abouts(region).all(|about| about.zones == Some(ZoneBasis::Published)) {
        let facts = "They decide which schools may merge, and may be of another year than the \
                     students.";
        Ground::firm("Zones", "Published", facts)
    } else {
        let facts = "They decide which schools may merge. None is marked as estimated.";
        Ground::firm("Zones", "As given", facts)
    };
    ground.firmed_by("the district's zones of today", Control::Import)
}

fn counts(region: &Region, scenario: &Scenario) -> Ground {
    let worst = abouts(region).filter_map(|about| about.counts).max();
    let are_all_known = abouts(region).all(|about| about.counts.is_some());
    let (standing, finding) = match worst {
        _ if is_made_up(region) => ("Made up", "No real child is counted."),
        Some(CountStanding::InConflict) => {
            ("In conflict", "Some disagree with their files' own totals.")
        }
        Some(CountStanding::Unchecked) => (
            "Unchecked",
            "Their files state no totals for some schools or all.",
        ),
        // A link can claim any standing.
        Some(CountStanding::Checked) if are_all_known && !region.is_supplied_by_link() => {
            ("Checked", "They agree with their files' own totals.")
        }
        _ => (
            "Not known",
            "No check against their files' own totals is on record.",
        ),
    };

    let mut facts = vec![finding.to_owned()];
    if abouts(region).any(|about| !about.fictional && !about.notes.is_empty()) {
        facts.push("The data's notes say if any are estimated or left out.".into());
    }
    let missing = words::missing_schools(region);
    let is_whole = missing.is_none() && scenario.settings.count == Count::All;
    facts.extend(missing);
    if scenario.settings.count == Count::Study {
        facts.push("The 2025 study's way of counting hides some students.".into());
    }

    let ground = Ground {
        is_firm: is_whole && (is_made_up(region) || standing == "Checked"),
        ..Ground::firm("Counts", standing, facts.join(" "))
    };
    if is_made_up(region) {
        return ground;
    }
    let remedy = "a table of every school's students by grade and race, with its totals";
    ground.firmed_by(remedy, Control::Import)
}

fn named_group(region: &Region, scenario: &Scenario, outcome: &Outcome) -> Option<Ground> {
    let groups = scenario.settings.groups;
    groups.name()?;
    let mut effects = outcome.impact.groups.iter();
    let effect = effects.find(|effect| effect.groups == groups)?;
    let topic = words::capitalised(&groups.a_students());

    let standing = if effect.flattened.is_some() {
        "In doubt"
    } else if effect.schools_estimated > 0 {
        "Estimated"
    } else if effect.schools_without_figure > 0 {
        "Incomplete"
    } else {
        let facts = "The data has a figure for each grade of every school.";
        return Some(Ground::firm(&topic, "As given", facts));
    };
    let facts = words::group_caveats(Some(region), effect).join(" ");
    let ground = Ground::soft(&topic, standing, facts);
    Some(ground.firmed_by("every school's own count, by grade", Control::Import))
}

fn travel(scenario: &Scenario, outcome: &Outcome) -> Ground {
    let Some(travel) = &outcome.impact.travel else {
        let facts = "The data does not say where students live, so there are no drive times.";
        return Ground::soft("Travel", "Not known", facts)
            .firmed_by("zones, or census blocks", Control::Import);
    };
    let facts = words::travel_basis(travel, scenario.settings.travel);
    let (standing, remedy) = match travel.source {
        TravelSource::Estimate => ("Estimated", "local speeds, or times routed on roads"),
        TravelSource::Roads | TravelSource::Table => {
            ("Modeled", "the district's own bus routes and times")
        }
    };
    Ground::soft("Travel", standing, facts).firmed_by(remedy, Control::Travel)
}
