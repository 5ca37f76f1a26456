//! Where the data comes from: its year, its source, the standing of its counts, and its notes.

use super::{ESTIMATED_ZONES, FICTIONAL, POOLED_HOMES, SUPPLIED_BY_LINK};
use crate::{
    district::{About, CountStanding, Region, ZoneBasis},
    order::Order,
};
use std::cmp::Reverse;

/// Many districts each have notes of their own, which would fill pages.
const MOST_NOTES: usize = 12;

/// The [`origins`] of a region's districts.
pub(crate) fn sources(region: &Region) -> Vec<String> {
    let districts = region.districts().iter();
    let all: Vec<&About> = districts.map(|district| &district.about).collect();
    origins(&all)
}

/// Each source with its year, for where there is no room for the notes.
#[cfg(feature = "web")]
pub(crate) fn credits(region: &Region) -> Vec<String> {
    let mut lines = Vec::new();
    for district in region.districts() {
        let line = origin(&district.about);
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}

/// The data's year, source and notes; each only once, however many districts share it.
pub(crate) fn origins(all: &[&About]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();

    // These two come first, so that no list of notes can push them out of sight.
    if all.iter().any(|about| about.supplied_by_link) {
        lines.push(SUPPLIED_BY_LINK.into());
    }
    let estimated = all
        .iter()
        .filter(|about| about.zones == Some(ZoneBasis::Estimated))
        .count();
    if estimated > 0 {
        lines.push(true_of(estimated, all, ESTIMATED_ZONES));
    }

    for about in all {
        let line = origin(about);
        if !lines.contains(&line) && lines.len() < MOST_NOTES {
            lines.push(line);
        }
    }
    if all.iter().any(|about| about.pooled_homes) {
        lines.push(POOLED_HOMES.into());
    }
    lines.extend(worst_counts(all));
    lines.extend(notes(all));
    lines
}

pub(crate) fn count_standing(standing: CountStanding) -> &'static str {
    match standing {
        CountStanding::Checked => "checked",
        CountStanding::Unchecked => "unchecked",
        CountStanding::InConflict => "in conflict",
    }
}

/// A sentence that is true of so many districts. It says how many, unless that is all of them.
fn true_of(districts: usize, all: &[&About], sentence: &str) -> String {
    if districts >= all.len() {
        sentence.into()
    } else {
        format!("In {districts} of {} districts: {sentence}", all.len())
    }
}

/// One district's source and year.
pub(crate) fn origin(about: &About) -> String {
    if about.fictional {
        return FICTIONAL.into();
    }
    let source = match about.source.as_str() {
        "" => "source not stated",
        source => source,
    };
    let year = match about.year.as_str() {
        "" => "year not stated",
        year => year,
    };
    if about.supplied_by_link {
        format!("The link gives its source as: {source}, {year}.")
    } else {
        format!("Data: {source}, {year}.")
    }
}

/// The worst standing of the districts' counts.
fn worst_counts(all: &[&About]) -> Option<String> {
    let worst = all.iter().filter_map(|about| about.counts).max()?;
    let finding = match worst {
        // A link can claim any standing, so its claim to be checked is not repeated.
        CountStanding::Checked if all.iter().any(|about| about.supplied_by_link) => return None,
        CountStanding::Checked => "Counts are checked against their files' own totals.",
        CountStanding::Unchecked => {
            "Counts are unchecked: their files state no totals for some schools or all."
        }
        CountStanding::InConflict => "Counts are in conflict with their files' own totals.",
    };
    let districts = all.iter().filter(|about| about.counts == Some(worst));
    Some(true_of(districts.count(), all, finding))
}

/// A note, and how many districts have it.
struct Tally<'a> {
    note: &'a String,
    districts: usize,
}

/// The notes that every district has, in their own order, and then the commonest of the others.
fn notes(all: &[&About]) -> Vec<String> {
    let tallies = commonest_first(all);
    let shared_by_all = tallies.iter().filter(|tally| tally.districts >= all.len());
    let most_shown = shared_by_all.count().max(MOST_NOTES);

    let shown = tallies.iter().take(most_shown);
    let mut lines: Vec<String> = shown
        .map(|tally| true_of(tally.districts, all, tally.note))
        .collect();
    if tallies.len() > most_shown {
        lines.push("Open a district for its other notes.".into());
    }
    lines
}

/// Among equally common notes, the first district's come first, in its order.
fn commonest_first<'a>(all: &[&'a About]) -> Vec<Tally<'a>> {
    let mut notes: Vec<&String> = all.iter().flat_map(|about| &about.notes).collect();
    notes.order_by(Ord::cmp);
    let mut tallies: Vec<Tally> = notes
        .chunk_by(|one, other| one == other)
        .map(|same| Tally {
            note: same[0],
            // A district may have a note twice.
            districts: same.len().min(all.len()),
        })
        .collect();

    tallies.order_by_key(|tally| {
        let first_notes = all[0].notes.iter();
        let notes_before = first_notes.take_while(|&note| note != tally.note).count();
        (Reverse(tally.districts), notes_before)
    });
    tallies
}
