//! Many districts: the medians, the figures and the table.

use super::{
    Cell, NOT_PROVEN, Sheet, Table, added,
    districts::{self, Set},
    number, rezoning, sensitivity,
};
use crate::{
    district::Published,
    impact::HomesUsed,
    measure::{Objective, median},
    present::words::{self, about, change, index, or_dash, percent},
    scenario::Scenario,
    study::{Row, Study, Summary},
};

pub(crate) const PUBLISHED_NOTE: &str = "\
    The study's figures are from its published table (Landry and Gillani, PNAS Nexus, 2025): \
    other districts, another year, and its own count of students, which frees seats that are \
    taken.";

/// `published` is the 2025 study's table, or empty.
pub(crate) fn sheet(study: &Study, published: &[Published]) -> Sheet {
    let ours = Set::of_study(study);
    let theirs = Set::of_published(published);

    let mut sheet = Sheet::default();
    sheet.lead(headline(&ours.summary));
    if let Some(objective) = other_objective(study) {
        sheet.lead(objective);
    }
    for fault in &study.faults {
        sheet.alert(format!(
            "{} ({}) is left out: {}.",
            fault.name,
            fault.id,
            fault.reason.trim_end_matches('.')
        ));
    }
    for row in &study.rows {
        let flattened = row.groups.first().and_then(words::flattened_figures);
        let still_open = words::reasons_for(&row.still_open, row.figures.optimal);
        for warning in flattened.into_iter().chain(still_open) {
            sheet.alert(format!("{}: {warning}", row.point.name));
        }
    }
    if ours.points.is_empty() {
        return sheet;
    }

    let mut sets = vec![&ours];
    sets.extend(&theirs);
    sheet.table(medians(&ours, &sets));

    sheet.heading("Segregation and travel, before and after");
    districts::histograms(&mut sheet, &sets);
    districts::races(&mut sheet, &ours);

    sheet.heading("What goes with a larger gain");
    let on_travel = sets.iter().filter_map(|set| districts::gain_on_travel(set));
    sheet.show(on_travel.chain(districts::gain_on_geary(&ours)).collect());
    if let Some(figure) = districts::strategies(&ours) {
        sheet.heading("Mergers beside rezoning");
        sheet.show(vec![figure]);
    }

    sheet.heading("The four sensitivity analyses");
    sheet.table(sensitivity::medians(study));
    sheet.table(every_district(study, &ours).sortable());
    sheet.table(published_districts(published).sortable().folded());

    sheet.note(caveats(study, &ours));
    if theirs.is_some() {
        sheet.note(PUBLISHED_NOTE);
    }
    sheet
}

fn headline(summary: &Summary) -> String {
    let all = words::several(summary.districts, "district");
    let Some(fall) = summary.change_where_gaining else {
        return format!("Under these rules, mergers lower segregation in none of {all}.");
    };
    let cost = match summary.added {
        Some(_) => format!(
            ", and change switchers' drives by a median of {} minutes",
            words::added(summary.added)
        ),
        None => String::new(),
    };
    format!(
        "Mergers lower segregation in {} of {all}. There they lower it by a median of {}{cost}.",
        words::count(summary.gaining as u64),
        percent(fall)
    )
}

/// What the plans do for their own objective, if that is not D.
fn other_objective(study: &Study) -> Option<String> {
    let objective = study.settings.objective;
    if objective == Objective::Dissimilarity {
        return None;
    }
    let changes = study.rows.iter().map(|row| row.figures.objective_change());
    Some(format!(
        "The plans were chosen for {}, which in the median district is {}.",
        words::objective(objective),
        match median(changes.flatten())? {
            0.0 => "unchanged".into(),
            relative => change(relative),
        }
    ))
}

/// A column for each of `sets`, of which `ours` is the first.
fn medians(ours: &Set, sets: &[&Set]) -> Table {
    let mut rows = Vec::new();
    let mut add_row = |label: &str, text: fn(&Summary) -> String| {
        let mut cells = vec![Cell::from(label)];
        cells.extend(sets.iter().map(|set| text(&set.summary).into()));
        rows.push(cells);
    };

    add_row("Districts", |summary| {
        words::count(summary.districts as u64)
    });
    add_row("Segregation, today → after", |summary| {
        summary.dissimilarity.map(|d| or_dash(d, index)).join(" → ")
    });
    add_row("Change, in all districts", |summary| {
        or_dash(summary.change, change)
    });
    add_row("Change, where mergers help", |summary| {
        or_dash(summary.change_where_gaining, change)
    });
    add_row("Switchers' minutes, today → after", |summary| {
        summary.minutes.map(words::minutes).join(" → ")
    });
    if ours.has_rezoning() {
        add_row("Change by rezoning", |summary| {
            let [relative_change, _share] = summary.rezoning;
            or_dash(relative_change, change)
        });
        add_row("Share rezoned", |summary| {
            let [_change, share] = summary.rezoning;
            or_dash(share, percent)
        });
    }

    let mut head = vec!["Median"];
    head.extend(sets.iter().map(|set| set.title()));
    Table::new("Medians across districts", &head, rows)
}

fn every_district(study: &Study, ours: &Set) -> Table {
    let rows = study.rows.iter().map(|row| {
        let point = &row.point;
        let [today, after] = point.dissimilarity;
        vec![
            Cell::for_plan(&point.name, &row.figures, ours.link(point)),
            number(point.students, about),
            number(today, index),
            number(after, index),
            number(point.change, change),
            number(row.figures.share_switching(), percent),
            added(point.added),
            number(point.geary_c, words::geary_value),
            number(point.rezoning.map(|[change, _]| change), change),
            number(point.rezoning.map(|[_, share]| share), percent),
        ]
    });
    let head = [
        "District",
        "Students",
        "D today",
        "After",
        "Change",
        "Switch",
        "Minutes",
        "Geary's C",
        "By rezoning",
        "Rezoned",
    ];
    Table::new("Every district", &head, rows)
}

fn published_districts(published: &[Published]) -> Table {
    let rows = published.iter().map(|row| {
        vec![
            row.district_id.clone().into(),
            number(row.population, about),
            number(row.pre_dissim, index),
            number(row.post_dissim, index),
            number(row.dissim_change, change),
            added(row.times_change),
        ]
    });
    let head = [
        "District", "Students", "D before", "After", "Change", "Minutes",
    ];
    Table::new("The study's districts", &head, rows)
}

fn caveats(study: &Study, ours: &Set) -> String {
    let settings = &study.settings;
    let scenario = Scenario {
        settings: settings.clone(),
        ..Scenario::default()
    };
    let mut notes = vec![
        words::segregation_meaning(settings),
        words::rules(&scenario),
    ];

    let lone = study.rows.iter().filter(|row| row.schools == 1).count();
    if lone > 0 {
        notes.push(format!(
            "{lone} of the {} districts have one school, so their segregation is 0 by definition; \
             they are in the medians.",
            study.rows.len()
        ));
    }

    let mut homes = HomesUsed::default();
    for (source, used) in study.rows.iter().filter_map(|row| row.travel) {
        let line = words::travel_source(source, settings.travel);
        if !notes.contains(&line) {
            notes.push(line);
        }
        homes = homes + used;
    }
    if homes != HomesUsed::default() {
        notes.push(words::homes(homes));
    }

    if ours.has_rezoning() {
        let effort = settings.rezoning.effort;
        notes.push(format!("Rezoning is a heuristic, at effort {effort}."));
        let is_cut_short = |row: &&Row| row.rezoning_effort.is_some_and(|own| own < effort);
        let cut_short = study.rows.iter().filter(is_cut_short);
        let names = words::list(cut_short.map(|row| &row.point.name));
        if !names.is_empty() {
            notes.push(format!("Time ran out before that effort in {names}."));
        }
        if words::zones_without_race(homes) > 0 {
            let note = "Where race by block is unknown, students are taken as evenly mixed, so it \
                        is rough.";
            notes.push(note.into());
        }
        notes.push(rezoning::limits(settings));
    }
    if study.rows.iter().any(|row| !row.figures.optimal) {
        notes.push(NOT_PROVEN.into());
    }

    let abouts: Vec<_> = study.rows.iter().map(|row| &row.about).collect();
    notes.extend(words::origins(&abouts));
    notes.join(" ")
}
