//! The four sensitivity analyses as one table: of a region, or their medians across districts.

use super::{Cell, NOT_PROVEN, Sheet, Table, added, number};
use crate::{
    district::District,
    impact::OptOut,
    measure::{Objective, median},
    merge::{OptOutRates, Settings},
    present::words::{self, about, change, index, percent},
    scenario::{Edit, Outcome, Scenario},
    study::{Analysis, Figures, Study, Variant},
};

fn label(analysis: Analysis) -> String {
    match analysis {
        Analysis::Baseline => "As set".into(),
        Analysis::BhWa => "Black and Hispanic / White and Asian".into(),
        Analysis::OptOut => "Some families opt out".into(),
        Analysis::MinEnrollment(percent) => format!("Minimum enrollment {percent}%"),
        Analysis::AcrossDistricts => "Across district lines: whole region".into(),
        Analysis::OwnBuildings => "Across district lines: own buildings".into(),
    }
}

pub(crate) fn sheet(
    scenario: &Scenario,
    outcome: &Outcome,
    neighbours: &[&District],
    variants: &[Variant],
) -> Sheet {
    let mut head = vec![
        "Analysis", "D today", "After", "Change", "Mergers", "Switch", "Minutes", "Closed",
        "Halved",
    ];
    let objective = other_objective(&scenario.settings);
    head.extend(objective.as_deref());
    let rows = variants
        .iter()
        .map(|variant| row(variant, scenario, neighbours));

    let mut sheet = Sheet::default();
    sheet.heading("What if the assumptions change?");
    sheet.table(Table::new("Sensitivity analyses", &head, rows));
    sheet.note(caveats(&scenario.settings, outcome, neighbours, variants));
    sheet
}

fn row(variant: &Variant, scenario: &Scenario, neighbours: &[&District]) -> Vec<Cell> {
    let label = label(variant.analysis);
    let figures = match &variant.result {
        Ok(figures) => figures,
        Err(reason) => return vec![label.into(), words::sentence(reason).into()],
    };
    let mut cells = vec![
        Cell::for_plan(
            &label,
            figures,
            link(variant.analysis, scenario, neighbours),
        ),
        number(figures.dissimilarity_before, index),
        number(figures.dissimilarity_after, index),
        number(figures.relative_change(), change),
        number(figures.mergers as f64, about),
        number(figures.share_switching(), percent),
        added(figures.added_minutes),
        number(figures.closed as f64, about),
        number(figures.halved as f64, about),
    ];
    if other_objective(&scenario.settings).is_some() {
        cells.push(number(figures.objective_change(), change));
    }
    cells
}

/// The head of a column for the objective, unless that is D.
fn other_objective(settings: &Settings) -> Option<String> {
    let name = words::objective(settings.objective);
    (settings.objective != Objective::Dissimilarity).then(|| words::capitalised(name))
}

/// The link that opens an analysis, if it is a scenario of its own.
fn link(analysis: Analysis, scenario: &Scenario, neighbours: &[&District]) -> Option<String> {
    let added_districts = match analysis {
        Analysis::Baseline | Analysis::OptOut | Analysis::OwnBuildings => return None,
        Analysis::BhWa | Analysis::MinEnrollment(_) => &[],
        Analysis::AcrossDistricts => neighbours,
    };
    let mut changed = Scenario {
        view: Default::default(),
        ..scenario.clone()
    };
    changed.apply(Edit::Solve(analysis.settings(&scenario.settings)), &[]);
    for district in added_districts {
        changed.districts.push(district.id.clone());
    }
    Some(changed.to_link())
}

fn caveats(
    settings: &Settings,
    outcome: &Outcome,
    neighbours: &[&District],
    variants: &[Variant],
) -> String {
    let method = "Each row changes one thing, and finds the best plan again. Halved schools stay \
                  open at half their size or less.";
    let mut notes = vec![method.to_owned()];
    if let Some(opt_out) = &outcome.impact.opt_out {
        notes.push(opt_out_note(settings, opt_out));
    }
    if !neighbours.is_empty() {
        let names = words::list(neighbours.iter().map(|district| &district.name));
        notes.push(format!("Across district lines adds {names}."));
    }
    if let Some(travel) = &outcome.impact.travel {
        notes.push(format!(
            "Minutes are those added to switchers' drives. {}",
            words::travel_source(travel.source, settings.travel)
        ));
    }
    let is_unproven = |variant: &Variant| matches!(&variant.result, Ok(plan) if !plan.optimal);
    if variants.iter().any(is_unproven) {
        notes.push(NOT_PROVEN.into());
    }
    notes.join(" ")
}

fn opt_out_note(settings: &Settings, opt_out: &OptOut) -> String {
    let origin = if settings.opt_out == OptOutRates::Data {
        "each group's charter and magnet students over its zoned ones"
    } else {
        "set by the user"
    };
    let rates = match opt_out.rates[..] {
        [[a, b], ..] if opt_out.rates.iter().all(|rates| *rates == [a, b]) => format!(
            "{} of {} and {} of {} students",
            percent(a),
            settings.groups.a_label(),
            percent(b),
            settings.groups.b_label()
        ),
        _ => "each district's own shares of students".into(),
    };
    format!(
        "Opt-out keeps the plan, but {rates} leave the merged schools, about {} in all; the rates \
         are {origin}.",
        about(opt_out.leavers)
    )
}

/// Each analysis, summed up over the districts of a study.
pub(super) fn medians(study: &Study) -> Table {
    let objective = other_objective(&study.settings);
    let mut rows = Vec::new();
    for (place, analysis) in Analysis::ALL.into_iter().enumerate() {
        let districts: Vec<&Figures> = study
            .rows
            .iter()
            .filter_map(|row| row.variants.get(place)?.result.as_ref().ok())
            .collect();
        let mut row = median_row(analysis, &districts);
        if objective.is_some() {
            let changes = districts.iter().filter_map(|plan| plan.objective_change());
            row.push(number(median(changes), change));
        }
        rows.push(row);
    }
    let mut head = vec![
        "Analysis",
        "Districts",
        "That gain",
        "Median change",
        "Median switch",
        "Median minutes",
        "All closed",
        "All halved",
    ];
    head.extend(objective.as_deref());
    Table::new("Sensitivity analyses across districts", &head, rows)
}

fn median_row(analysis: Analysis, districts: &[&Figures]) -> Vec<Cell> {
    let each = || districts.iter().copied();
    let median_of = |value: fn(&Figures) -> Option<f64>| median(each().filter_map(value));
    // With no district, a total is undefined and not 0.
    let total = |sum: usize| number((!districts.is_empty()).then_some(sum as f64), about);
    let gaining = each().filter(|figures| figures.relative_change() < 0.0);
    vec![
        label(analysis).into(),
        number(districts.len() as f64, about),
        total(gaining.count()),
        number(median_of(|figures| Some(figures.relative_change())), change),
        number(
            median_of(|figures| Some(figures.share_switching())),
            percent,
        ),
        added(median_of(|figures| figures.added_minutes)),
        total(each().map(|figures| figures.closed).sum()),
        total(each().map(|figures| figures.halved).sum()),
    ]
}
