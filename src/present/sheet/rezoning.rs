//! Mergers beside rezoning, on the same data.

use super::{Cell, Figure, Sheet, Table, added, number};
use crate::{
    district::Region,
    merge::Settings,
    present::{
        figure::{
            When,
            map::{self, Atlas},
            scale::Scale,
        },
        words::{self, about, change, index, percent},
    },
    rezone::Rezoning,
    scenario::{Outcome, Scenario},
};

/// Without `same_seats` the sheet has no verdict, and without an atlas no maps.
pub(crate) fn sheet(
    region: &Region,
    scenario: &Scenario,
    outcome: &Outcome,
    same_seats: Option<&Outcome>,
    rezoning: &Rezoning,
    atlas: Option<&Atlas>,
) -> Sheet {
    let groups = scenario.settings.groups;

    let mut sheet = Sheet::default();
    sheet.heading("Mergers or new boundaries?");
    sheet.lead(comparison(
        &scenario.settings,
        outcome,
        same_seats,
        rezoning,
    ));
    if let Some(warning) = words::pooled_homes(region) {
        sheet.alert(warning);
    }
    if let Some(atlas) = atlas {
        sheet.show(maps(atlas, region, outcome, rezoning, &groups.a_share()));
    }
    sheet.table(strategies(outcome, same_seats, rezoning));
    sheet.table(schools(region, outcome, rezoning, &groups.a_heading()).folded());
    sheet.note(caveats(scenario, rezoning));
    sheet
}

fn maps(
    atlas: &Atlas,
    region: &Region,
    outcome: &Outcome,
    rezoning: &Rezoning,
    share: &str,
) -> Vec<Figure> {
    const WIDTH: f64 = 420.0;
    const LEGEND_HEIGHT: f64 = 48.0;

    let height = atlas.height_at(WIDTH).clamp(220.0, 480.0).round();
    let scale = Scale::around(outcome.students);
    let legend = format!(
        r#"<g class="legend" transform="translate(45 {height})">{}</g>"#,
        scale.legend()
    );
    let merged = map::draw(atlas, outcome, When::After, (WIDTH, height)) + &legend;
    let rezoned = map::draw_rezoned(atlas, region, rezoning, scale, (WIDTH, height)) + &legend;

    let size = (WIDTH, height + LEGEND_HEIGHT);
    let shading = format!("Shaded by the {share}.");
    vec![
        Figure::of_map("map-mergers", "After mergers", size, &merged)
            .with_note(format!("{shading} Outlined zones are merged.")),
        Figure::of_map("map-rezoning", "After rezoning", size, &rezoned).with_note(format!(
            "{shading} Hatched land changes schools; its borders are approximate."
        )),
    ]
}

fn strategies(outcome: &Outcome, same_seats: Option<&Outcome>, rezoning: &Rezoning) -> Table {
    let plans: Vec<&Outcome> = [outcome].into_iter().chain(same_seats).collect();
    let row = |label: &str, by_mergers: fn(&Outcome) -> Cell, by_rezoning: Cell| {
        let mut cells = vec![label.into()];
        cells.extend(plans.iter().copied().map(by_mergers));
        cells.push(by_rezoning);
        cells
    };
    let rows = [
        row(
            "Segregation today",
            |plan| number(plan.dissimilarity_before, index),
            number(rezoning.dissimilarity_before, index),
        ),
        row(
            "After",
            |plan| number(plan.dissimilarity_after, index),
            number(rezoning.dissimilarity_after, index),
        ),
        row(
            "Change",
            |plan| number(plan.relative_change(), change),
            number(rezoning.relative_change(), change),
        ),
        row(
            "Students who move",
            |plan| number(f64::from(plan.switchers), about),
            number(rezoning.switchers, about),
        ),
        row(
            "Share of all students",
            |plan| {
                number(
                    f64::from(plan.switchers) / f64::from(plan.students.total),
                    percent,
                )
            },
            number(rezoning.share_rezoned(), percent),
        ),
        row(
            "Minutes added for them",
            |plan| added(minutes_added(plan)),
            added(rezoning.trips.added),
        ),
    ];
    let mut head = vec!["Figure", "Mergers"];
    head.extend(same_seats.map(|_| "Mergers, same seats"));
    head.push("Rezoning");
    Table::new("The two strategies", &head, rows)
}

fn schools(region: &Region, outcome: &Outcome, rezoning: &Rezoning, group: &str) -> Table {
    let rows = outcome.schools.iter().enumerate().map(|(school, result)| {
        let [_a, _b, students_after_rezoning] = rezoning.schools[school];
        vec![
            region.school(school).name.clone().into(),
            number(result.before.share(), percent),
            number(result.after.share(), percent),
            number(map::rezoned_share(rezoning, school), percent),
            number(f64::from(result.before.total), about),
            number(students_after_rezoning, about),
        ]
    });
    let head = [
        "School",
        &format!("{group} today"),
        "By mergers",
        "By rezoning",
        "Students today",
        "By rezoning",
    ];
    Table::new("The maps as a table", &head, rows)
}

/// The mean minutes that mergers add to their switchers' drives.
fn minutes_added(outcome: &Outcome) -> Option<f64> {
    outcome.impact.travel.as_ref()?.switchers.added
}

/// What each strategy gains and costs, and which does more with the same seats.
pub(crate) fn comparison(
    settings: &Settings,
    outcome: &Outcome,
    same_seats: Option<&Outcome>,
    rezoning: &Rezoning,
) -> String {
    let mergers = match outcome.relative_change() {
        fall @ ..0.0 => format!(
            "Mergers lower segregation by {} and move {} of students{}.",
            percent(fall),
            words::switcher_share(outcome),
            drive_clause(minutes_added(outcome))
        ),
        _ => "These mergers do not lower segregation.".into(),
    };
    let rezoned = match rezoning.relative_change() {
        fall @ ..0.0 => format!(
            "Rezoning lowers it by about {} and moves {}{}.",
            percent(fall),
            percent(rezoning.share_rezoned()),
            drive_clause(rezoning.trips.added)
        ),
        _ => "The search found no rezoning that lowers it.".into(),
    };
    let terms = match same_seats {
        Some(same_seats) => on_equal_terms(settings, same_seats, rezoning),
        None => "The two are not on equal terms: they have different seats, and only mergers can \
                 follow a limit on switchers, close schools or aim at even use."
            .into(),
    };
    format!("{mergers} {rezoned} {terms}")
}

fn on_equal_terms(settings: &Settings, same_seats: &Outcome, rezoning: &Rezoning) -> String {
    let result = match same_seats.relative_change() {
        fall @ ..0.0 => format!(
            "mergers lower it by {}{} and move {}",
            if same_seats.optimal { "" } else { "at least " },
            percent(fall),
            words::switcher_share(same_seats)
        ),
        _ => "no merger was found that lowers it".into(),
    };
    let seats = format!(
        "Their seats differ: rezoning lets every school grow by {}%, whatever its capacity. With \
         those same seats, {result}.",
        settings.rezoning.max_school_growth
    );
    let has_own_limit = settings.max_mergers.is_some() || settings.rezoning.max_rezoned < 100;
    match which_does_more(same_seats, rezoning) {
        Some(verdict) if !has_own_limit => format!("{seats} {verdict}"),
        _ => seats,
    }
}

fn drive_clause(added: Option<f64>) -> String {
    let Some(minutes) = added else {
        return String::new();
    };
    let direction = if minutes < 0.0 { "shorter" } else { "longer" };
    format!(
        ", whose drive gets {:.1} minutes {direction}",
        minutes.abs()
    )
}

/// `None` unless both lower segregation, and the search for mergers came to its end.
fn which_does_more(outcome: &Outcome, rezoning: &Rezoning) -> Option<&'static str> {
    let by_mergers = outcome.relative_change();
    let by_rezoning = rezoning.relative_change();
    if !outcome.optimal || by_mergers >= 0.0 || by_rezoning >= 0.0 {
        return None;
    }

    // Rezoning's figure is neither proven nor exact, so a point of difference says nothing.
    if (by_mergers - by_rezoning).abs() < 0.01 {
        return Some("On those terms the two do about as much.");
    }

    // The changes are falls, so the lesser does more.
    let mergers_per_student = by_mergers / f64::from(outcome.switchers.max(1));
    let rezoning_per_student = by_rezoning / rezoning.switchers.max(1e-9);
    let rezoning_in_all = by_rezoning < by_mergers;
    let rezoning_for_each = rezoning_per_student < mergers_per_student;
    Some(if rezoning_in_all && rezoning_for_each {
        "On those terms rezoning does more, in all and for each student moved."
    } else if rezoning_in_all {
        "On those terms rezoning does more in all, and mergers more for each student moved."
    } else if rezoning_for_each {
        "On those terms mergers do more in all, and rezoning more for each student moved."
    } else {
        "On those terms mergers do more, in all and for each student moved."
    })
}

/// The rules of rezoning.
pub(crate) fn limits(settings: &Settings) -> String {
    let limits = settings.rezoning;
    let cap = if limits.max_rezoned < 100 {
        format!(", at most {}% of students move", limits.max_rezoned)
    } else {
        String::new()
    };
    let zones = if limits.connected {
        "zones stay connected"
    } else {
        "zones may have detached pieces"
    };
    format!(
        "In rezoning no block's drive grows by over {}%, no school grows by over {}% (whatever \
         its capacity){cap}, and {zones}.",
        limits.max_travel_growth, limits.max_school_growth
    )
}

pub(crate) fn caveats(scenario: &Scenario, rezoning: &Rezoning) -> String {
    let settings = &scenario.settings;
    let mut notes = vec![format!(
        "Rezoning is a heuristic's best plan (seed {}, effort {}), not a proven one; it moves {} \
         of {}.",
        settings.seed,
        rezoning.effort,
        words::count(rezoning.moves.len() as u64),
        words::several(rezoning.blocks, "block"),
    )];
    let evenly_mixed = words::zones_without_race(rezoning.homes);
    if settings.groups.name().is_some() {
        notes.push(format!(
            "Where {} live is unknown, so each zone is taken as evenly mixed, and the result is \
             rough.",
            settings.groups.a_students()
        ));
    } else if evenly_mixed > 0 {
        notes.push(format!(
            "Race by block is unknown in {}, where students are taken as evenly mixed, so the \
             result is rough.",
            words::several(evenly_mixed, "zone")
        ));
    }
    notes.push(limits(settings));
    notes.push(words::homes(rezoning.homes));
    notes.push(words::travel_source(rezoning.source, settings.travel));
    notes.join(" ")
}
