//! Each school's named groups and cost, and another count that its students are scaled to.
//!
//! A table's sources are combined into `offers`: the ways in which an extra could be had. Each
//! gives its `amounts` for a district's schools, and `choosing` takes one offer for the whole
//! district, so that two definitions are never mixed. `telling` accounts for it. A doubt never
//! stops the import: the figure is left out, and that is said.

mod amounts;
mod choosing;
mod offers;
mod scaling;
mod telling;

use super::{draft::Drafts, joined::Joined};
use crate::{
    district::{GroupName, MAX_GROUPS},
    import::{
        Options, Report,
        join::zoned::ZonedIndex,
        labels::Extra,
        remarks::{extras::ExtraWarning, warning::Warning},
    },
};
use amounts::Amount;
use choosing::Chooser;
use std::collections::{BTreeMap, BTreeSet};
use telling::Teller;

/// Each district's notes, by its id in the zones.
pub type Notes = BTreeMap<String, Vec<String>>;

/// Gives the schools their extras.
pub fn add(joined: &Joined, drafts: &mut Drafts, options: &Options, report: &mut Report) -> Notes {
    let mut districts: BTreeMap<String, Vec<ZonedIndex>> = BTreeMap::new();
    for (school, draft) in drafts.iter_enumerated().filter(|(_, draft)| draft.is_in()) {
        let members = districts.entry(draft.district.clone()).or_default();
        members.push(school);
    }

    let mut teller = Teller::new(joined, options, report);
    for extra in wanted(joined, options, teller.report) {
        let offers = offers::of(extra, joined, teller.report);
        let mut is_open = false;
        for (district, schools) in &districts {
            let chooser = Chooser {
                joined,
                drafts,
                schools,
                options,
            };
            let choice = chooser.choose(extra, &offers);
            is_open |= teller.tell(district, extra, &choice, schools, drafts);
            for (&school, amount) in schools.iter().zip(choice.amounts()) {
                let draft = &mut drafts[school];
                match (extra, amount) {
                    (Extra::Group(name), Some(Amount::Students { count, .. })) => {
                        draft.school.groups.set(name, *count);
                    }
                    (Extra::Size, Some(Amount::Students { count, .. })) => {
                        scaling::scale(draft, count.total());
                    }
                    (Extra::Cost, Some(Amount::Dollars(cost))) => draft.school.cost = Some(*cost),
                    _ => {}
                }
            }
        }
        teller.ask(extra, &offers, is_open);
    }
    // Many districts' notes would swamp the report.
    let notes = teller.notes;
    if notes.len() == 1 {
        let unsaid = |note: &&String| !report.warnings.contains(note);
        let origins: Vec<String> = notes.values().flatten().filter(unsaid).cloned().collect();
        report.files.extend(origins);
    }
    notes
}

/// The sizes come first, since groups are scaled to them.
fn wanted(joined: &Joined, options: &Options, report: &mut Report) -> Vec<Extra> {
    let sources = joined.tables.iter().flat_map(|table| &table.extras);
    let mut extras: BTreeSet<Extra> = sources.map(|source| source.label.extra).collect();
    extras.extend(options.extras().into_iter().map(|(extra, _)| extra));

    let usual = [
        GroupName::LOW_INCOME,
        GroupName::ENGLISH_LEARNERS,
        GroupName::DISABILITIES,
    ];
    let mut wanted = Vec::from_iter(extras.take(&Extra::Size));
    let cost = extras.take(&Extra::Cost);
    let mut groups = Vec::from_iter(usual.map(|name| extras.take(&Extra::Group(name))));
    groups.retain(Option::is_some);
    groups.extend(extras.into_iter().map(Some));
    if groups.len() > MAX_GROUPS {
        report.warn(Warning::Extra(ExtraWarning::TooManyGroups(MAX_GROUPS)));
    }
    wanted.extend(groups.into_iter().take(MAX_GROUPS).flatten());
    wanted.extend(cost);
    wanted
}
