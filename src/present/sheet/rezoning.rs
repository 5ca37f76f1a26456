//! Mergers beside rezoning, on the same data.

use super::{Figure, Sheet, Table, added, number};
use crate::{
    district::Region,
    measure::Objective,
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

/// Without an atlas, the sheet has no maps.
pub(crate) fn sheet(
    region: &Region,
    scenario: &Scenario,
    outcome: &Outcome,
    rezoning: &Rezoning,
    atlas: Option<&Atlas>,
) -> Sheet {
    let groups = scenario.settings.groups;

    let mut sheet = Sheet::default();
    sheet.heading("Mergers or new boundaries?");
    sheet.lead(comparison(&scenario.settings, outcome, rezoning));
    if let Some(warning) = words::pooled_homes(region) {
        sheet.alert(warning);
    }
    if let Some(atlas) = atlas {
        sheet.show(maps(atlas, region, outcome, rezoning, &groups.a_share()));
    }
    sheet.table(strategies(outcome, rezoning));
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

fn strategies(outcome: &Outcome, rezoning: &Rezoning) -> Table {
    let row = |label: &str, by_mergers: f64, by_rezoning: f64, write: fn(f64) -> String| {
        vec![
            label.into(),
            number(by_mergers, write),
            number(by_rezoning, write),
        ]
    };
    let switchers = f64::from(outcome.switchers);
    let rows = [
        row(
            "Segregation today",
            outcome.dissimilarity_before,
            rezoning.dissimilarity_before,
            index,
        ),
        row(
            "After",
            outcome.dissimilarity_after,
            rezoning.dissimilarity_after,
            index,
        ),
        row(
            "Change",
            outcome.relative_change(),
            rezoning.relative_change(),
            change,
        ),
        row("Students who move", switchers, rezoning.switchers, about),
        row(
            "Share of all students",
            switchers / f64::from(outcome.students.total),
            rezoning.share_rezoned(),
            percent,
        ),
        vec![
            "Minutes added for them".into(),
            added(minutes_added(outcome)),
            added(rezoning.trips.added),
        ],
    ];
    let head = ["Figure", "Mergers", "Rezoning"];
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

/// What each strategy gains and costs, and which does more.
pub(crate) fn comparison(settings: &Settings, outcome: &Outcome, rezoning: &Rezoning) -> String {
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
    let asks_more = settings.max_switchers.is_some()
        || settings.closures().is_some()
        || settings.objective == Objective::Utilization;
    if asks_more {
        return format!(
            "{mergers} {rezoned} The two are not on equal terms: only the mergers follow a \
             limit on switchers, close schools or aim at even use."
        );
    }
    match which_does_more(outcome, rezoning) {
        Some(verdict) => format!("{mergers} {rezoned} {verdict}"),
        None => format!("{mergers} {rezoned}"),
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

/// `None` unless both lower segregation.
fn which_does_more(outcome: &Outcome, rezoning: &Rezoning) -> Option<&'static str> {
    let by_mergers = outcome.relative_change();
    let by_rezoning = rezoning.relative_change();
    if by_mergers >= 0.0 || by_rezoning >= 0.0 {
        return None;
    }

    // The changes are falls, so the lesser does more.
    let mergers_per_student = by_mergers / f64::from(outcome.switchers.max(1));
    let rezoning_per_student = by_rezoning / rezoning.switchers.max(1e-9);
    let rezoning_in_all = by_rezoning < by_mergers;
    let rezoning_for_each = rezoning_per_student < mergers_per_student;
    Some(if rezoning_in_all && rezoning_for_each {
        "Here rezoning does more, in all and for each student moved."
    } else if rezoning_in_all {
        "Here rezoning does more in all, and mergers more for each student moved."
    } else if rezoning_for_each {
        "Here mergers do more in all, and rezoning more for each student moved."
    } else {
        "Here mergers do more, in all and for each student moved."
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
    if evenly_mixed > 0 {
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
