//! An outcome as text for a terminal.

use crate::{
    district::Region,
    measure::Objective,
    merge::Settings,
    present::{
        sheet::{Cell, Table},
        words::{self, Obstacle, RangeWords, SchoolRow, Standing, WayOut, count, index},
    },
    scenario::{Outcome, Scenario, SeatRange},
};

pub(super) fn summary(
    region: &Region,
    scenario: &Scenario,
    outcome: &Outcome,
    range: Option<&SeatRange>,
) -> String {
    let mut answer = answer(region, scenario, outcome);
    if let Some(range) = range {
        let after_the_headline = 1;
        answer.insert(
            after_the_headline,
            RangeWords::of(scenario, outcome, range).in_full(),
        );
    }
    let mut small_print = vec![words::rules(scenario)];
    for line in words::sources(region) {
        if !answer.contains(&line) {
            small_print.push(line);
        }
    }

    words::paragraphs([
        paragraph(&heading(region, scenario, outcome)),
        paragraph(&answer),
        paragraph(&measures(region, scenario, outcome)),
        list_table(region, outcome),
        table(region, &scenario.settings, outcome),
        paragraph(&small_print),
    ])
}

/// Each text starts a line.
fn paragraph(texts: &[String]) -> String {
    let wrapped: Vec<String> = texts.iter().map(|text| words::wrapped(text)).collect();
    wrapped.join("\n")
}

fn heading(region: &Region, scenario: &Scenario, outcome: &Outcome) -> Vec<String> {
    let mut lines = Vec::new();
    if !scenario.title.is_empty() {
        lines.push(scenario.title.clone());
    }
    lines.push(format!(
        "{}: {}, {} students",
        words::region_name(region),
        words::several(outcome.schools.len(), "school"),
        count(outcome.students.total)
    ));
    lines
}

/// The finding, and whatever must be read with it.
fn answer(region: &Region, scenario: &Scenario, outcome: &Outcome) -> Vec<String> {
    let mut lines = vec![
        words::headline(scenario, outcome),
        Standing::of(scenario, outcome).to_string(),
    ];
    if region.is_supplied_by_link() {
        lines.push(words::SUPPLIED_BY_LINK.into());
    }
    lines.extend(words::estimated_zones(region));
    lines.extend(words::missing_schools(region));
    lines.extend(words::own_group_caveats(region, outcome));
    lines.extend(words::still_open(outcome));
    lines.extend(words::beside_the_best(region, outcome));
    lines.extend(outcome.violations.iter().map(ToString::to_string));

    if let Some(openings) = &outcome.openings {
        let obstacle = Obstacle::of(scenario, openings);
        lines.push(obstacle.reason);
        for way in &obstacle.ways_out {
            lines.push(with_flags(way, &scenario.settings));
        }
    }
    lines
}

/// "Let schools close: --min-enrollment 0".
fn with_flags(way: &WayOut, now: &Settings) -> String {
    let present_values = now.values();
    let mut text = format!("{}:", way.wording);
    for setting in way.settings.values() {
        if !present_values.contains(&setting) {
            let (name, value) = setting;
            text += &format!(" --{name} {value}");
        }
    }
    text
}

fn measures(region: &Region, scenario: &Scenario, outcome: &Outcome) -> Vec<String> {
    let settings = &scenario.settings;
    let mut lines = Vec::new();
    if settings.objective != Objective::default() {
        lines.push(format!(
            "{}: {} → {}",
            words::capitalised(words::objective(settings.objective)),
            index(outcome.objective_before),
            index(outcome.objective_after)
        ));
    }
    lines.push(format!(
        "Dissimilarity between {}: {} → {}",
        words::subject(settings),
        index(outcome.dissimilarity_before),
        index(outcome.dissimilarity_after)
    ));
    if let Some(others) = words::other_groups(outcome) {
        lines.push(format!("Other groups: {others}"));
        lines.extend(words::other_group_caveats(region, outcome));
    }
    lines.push(format!("Geary's C: {}", words::geary_meaning(outcome)));
    lines.extend(words::left_out_of_geary(region, outcome));

    let impact = &outcome.impact;
    if let Some(travel) = &impact.travel
        && let Some(drive) = words::drive(&travel.switchers)
    {
        let basis = words::travel_basis(travel, settings.travel);
        lines.push(format!("Switchers' mean drive: {drive}. {basis}"));
    }
    if let Some(opt_out) = &impact.opt_out
        && opt_out.leavers > 0.0
    {
        lines.push(format!(
            "If about {} students opt out, dissimilarity is {}.",
            words::about(opt_out.leavers),
            words::or_dash(opt_out.dissimilarity_after, index)
        ));
    }

    let closed = impact.buildings.closed.len();
    let halved = impact.buildings.halved.len();
    if closed > 0 || halved > 0 {
        lines.push(format!("Schools closed: {closed}. Halved: {halved}."));
    }
    lines.extend(words::closure_burden(region, scenario, outcome));
    lines.extend(words::plan_cost(settings, outcome));
    lines.extend(words::low_yields(outcome));
    lines
}

fn list_table(region: &Region, outcome: &Outcome) -> String {
    let rows = words::list_rows(region, outcome);
    if rows.is_empty() {
        return String::new();
    }
    // The first row's names would overrun the terminal, and stand in the text already.
    let figures = rows.into_iter().skip(1);
    let rows = figures.map(|row| row.map(Cell::from).into());
    Table::new("The list beside the best", &words::LIST_TABLE_HEAD, rows).to_text()
}

fn table(region: &Region, settings: &Settings, outcome: &Outcome) -> String {
    if outcome.mergers.is_empty() {
        return String::new();
    }

    let mut rows = Vec::new();
    for (place, entry) in outcome.mergers.iter().enumerate() {
        for (line, part) in entry.merger.schools.iter().enumerate() {
            let number = if line == 0 {
                (place + 1).to_string()
            } else {
                String::new()
            };
            let school = SchoolRow::of(region, part, &outcome.schools[part.school]);
            let mut row = vec![Cell::from(number)];
            row.extend(school.cells().map(Cell::from));
            row.extend(words::margin_cells(entry, part.school).map(Cell::from));
            rows.push(row);
        }
    }
    let group = settings.groups.a_heading();
    let [gain, lose] = words::MARGIN_COLUMNS;
    let head = [
        "#", "School", "Grades", "Students", "Capacity", &group, gain, lose,
    ];
    let mut legend = vec![words::MARGIN_MEANING.to_owned()];
    legend.extend(words::tight_mergers(outcome));
    words::paragraphs([
        Table::new("The mergers", &head, rows).to_text(),
        paragraph(&legend),
    ])
}
