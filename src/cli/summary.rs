//! An outcome as text for a terminal.

use crate::{
    district::Region,
    scenario::{Outcome, Scenario},
    words::{self, count, index, printable},
};

const WIDTH: usize = 96;

pub(super) fn summary(region: &Region, scenario: &Scenario, outcome: &Outcome) -> String {
    let wrap = |lines: Vec<String>| {
        lines.iter().map(|line| textwrap::fill(&printable(line), WIDTH)).collect::<Vec<_>>().join("\n")
    };
    let size = format!(
        "{}, {} students",
        words::several(outcome.schools.len(), "school"),
        count(outcome.students.total)
    );
    let title = (!scenario.title.is_empty()).then(|| scenario.title.clone());
    let (verdict, reason) = words::standing(scenario, outcome);
    let mut answer = vec![words::headline(scenario, outcome), format!("{verdict}. {reason}")];
    answer.extend(outcome.violations.iter().map(ToString::to_string));
    if let Some((reason, remedies)) =
        outcome.openings.as_ref().map(|openings| words::obstacle(scenario, openings))
    {
        answer.push(reason);
        answer.extend(remedies.into_iter().map(|(wording, settings)| {
            let flags =
                settings.values().into_iter().filter(|value| !scenario.settings.values().contains(value));
            format!(
                "{wording}:{}",
                flags.map(|(name, value)| format!(" --{name} {value}")).collect::<String>()
            )
        }));
    }
    let (before, after) = (index(outcome.dissimilarity_before), index(outcome.dissimilarity_after));
    let mut measures = vec![
        format!("Dissimilarity between {}: {before} → {after}", words::subject(&scenario.settings)),
        format!("Geary's C: {}", words::geary_meaning(outcome)),
    ];
    measures.extend(words::left_out_of_geary(region, outcome));
    let sections = [
        wrap(title.into_iter().chain([format!("{}: {size}", words::region_name(region))]).collect()),
        wrap(answer),
        wrap(measures),
        table(region, scenario, outcome),
        wrap([vec![words::rules(scenario)], words::sources(region)].concat()),
    ];
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n\n")
}

fn table(region: &Region, scenario: &Scenario, outcome: &Outcome) -> String {
    if outcome.mergers.is_empty() {
        return String::new();
    }
    let mut rows = vec![
        ["#", "School", "Grades", "Students", "Capacity", &scenario.settings.groups.a_label()]
            .map(String::from),
    ];
    for (place, entry) in outcome.mergers.iter().enumerate() {
        for (line, part) in entry.merger.schools.iter().enumerate() {
            let number = if line == 0 { (place + 1).to_string() } else { String::new() };
            let [name, grades, students, capacity, share] =
                words::school_row(region, part, &outcome.schools[part.school]);
            rows.push([number, printable(&name), grades, students, capacity, share]);
        }
    }
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &[String; 6]| {
        row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}  ")).collect::<String>()
    };
    rows.iter().map(|row| line(row).trim_end().to_owned()).collect::<Vec<_>>().join("\n")
}
