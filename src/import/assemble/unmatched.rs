//! What the join leaves over: zones to ask about, and schools without a zone.

use super::{
    draft::Draft,
    reasons::{SECONDARY, SUPPRESSED, UNMATCHED},
};
use crate::{
    district::Question,
    import::{
        Options, Report,
        counts::{crosstab::Crosstab, record::Table, resolve::NO_GRADES},
        join::{
            matching::{Join, handle},
            zoned::Zoned,
        },
        report::count,
        topics::{ABOUT, MATCHES},
    },
};
use std::collections::BTreeSet;

const MOST_QUESTIONS: usize = 200;
const MOST_CHOICES: usize = 400;

pub fn suggestions(options: &Options) -> Question {
    Question::new(
        MATCHES,
        "suggestions",
        "Take each suggested match that has no rival",
        options.get("suggestions").unwrap_or("no"),
    )
    .among(["no", "yes"])
}

pub fn ask(
    zoned: &[Zoned],
    drafts: &[Draft],
    table: &Table,
    join: &Join,
    options: &Options,
    report: &mut Report,
) {
    let taken = BTreeSet::from_iter(join.records.iter().flatten());
    let is_asked = |&school: &usize| {
        drafts[school].left_out == Some(UNMATCHED) || options.about("pair.", &zoned[school].id).is_some()
    };
    let mut suggested = 0;
    for school in (0..zoned.len()).filter(is_asked).take(MOST_QUESTIONS) {
        let (zone, alike) = (&zoned[school], join.suggestions.get(&school).cloned().unwrap_or_default());
        let mut others = Vec::from_iter(
            join.pools[&zone.district]
                .iter()
                .copied()
                .filter(|record| !taken.contains(record) && !alike.contains(record))
                .take(MOST_CHOICES),
        );
        others.sort_by_key(|&record| table.records[record].label());
        let choice = |record: usize| {
            (
                handle(&table.records[record]).to_owned(),
                format!(
                    "{}{}",
                    table.records[record].label(),
                    if alike.contains(&record) { " (suggested)" } else { "" }
                ),
            )
        };
        let listed = join.records[school].into_iter().chain(alike.iter().copied()).chain(others).map(choice);
        let answer = options.about("pair.", &zone.id);
        let label = if zone.name.is_empty() || zone.name == zone.id {
            format!("Zone {}", zone.id)
        } else {
            format!("Zone {} ({})", zone.name, zone.id)
        };
        let question = Question::new(MATCHES, format!("pair.{}", zone.id), label, answer.unwrap_or_default())
            .open(answer.is_none_or(|answer| answer != "none" && join.records[school].is_none()));
        report.questions.push(Question {
            choices: listed.chain([("none".into(), "None: leave this zone out".into())]).collect(),
            ..question
        });
        suggested += usize::from(!alike.is_empty());
    }
    if (suggested > 1 || options.get("suggestions").is_some())
        && report.questions.iter().all(|question| question.key != "suggestions")
    {
        report.questions.push(suggestions(options));
    }
    for (zone, _) in options
        .with_prefix("pair.")
        .into_iter()
        .filter(|(id, _)| !zoned.iter().any(|zone| zone.id.eq_ignore_ascii_case(id)))
    {
        report.warn(format!("The answer for pair.{zone} names no zone."));
    }
    for item in ["leave-out", "keep"].into_iter().flat_map(|key| options.list(key)) {
        if !drafts.iter().zip(zoned).any(|(draft, zone)| {
            [&draft.school.id, &draft.school.name, &zone.id].iter().any(|own| own.eq_ignore_ascii_case(item))
        }) {
            report.warn(format!("\"{item}\", which is to be kept or left out, names no school with a zone."));
        }
    }
}

/// Accounts for the year's schools that have no zone.
pub fn account(table: &Table, year: Option<u16>, join: &Join, report: &mut Report) {
    let (taken, near) = (
        BTreeSet::from_iter(join.records.iter().flatten()),
        BTreeSet::from_iter(join.pools.values().flatten()),
    );
    for (place, record) in table.records.iter().enumerate().filter(|(place, _)| !taken.contains(place)) {
        let Some(counts) = record.counts(year) else { continue };
        let reason = match () {
            _ if !near.contains(&place) => "in another district",
            _ if Crosstab::of(counts).is_secondary() => SECONDARY,
            _ => "no zone in the layer matches it",
        };
        let students = Crosstab::of(counts).students();
        report.read.add(record.label(), students.into());
        count(&mut report.left_out, reason, record.label(), students.into());
    }
}

/// Asks for what would let in the schools whose counts fall short.
pub fn ask_for_estimates(options: &Options, report: &mut Report) {
    let offers = [
        (
            NO_GRADES,
            "grades",
            "No table has counts by grade. Add one, or give the grades to spread students over, such as K-5",
        ),
        (SUPPRESSED, "suppressed", "The publisher suppresses counts under this number, such as 10"),
    ];
    for (reason, key, label) in offers {
        if report.left_out.contains_key(reason) || options.get(key).is_some() {
            report.questions.push(
                Question::new(ABOUT, key, label, options.get(key).unwrap_or_default())
                    .open(options.get(key).is_none()),
            );
        }
    }
}
