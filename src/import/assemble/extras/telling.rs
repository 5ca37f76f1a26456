//! The notes, warnings and questions about extras.

use super::{
    amounts::Amount,
    choosing::{Choice, Measured},
    offers::Offer,
};
use crate::{
    district::Usage,
    import::{
        Options, Report,
        assemble::{draft::Drafts, joined::Joined},
        counts::{
            extras::source::{Origin, Scale, Source},
            record::Table,
        },
        join::zoned::ZonedIndex,
        labels::{Definition, Extra, ExtraLabel, Unit},
        options::NO_SOURCE,
        remarks::{
            district_note::SomeOf,
            extras::{ExtraNote, ExtraWarning, GroupEstimate, Lack, Written},
            file_note::FileNote,
            prompt::Prompt,
            warning::Warning,
        },
    },
};
use std::collections::{BTreeMap, BTreeSet};

/// A building that costs less than so many dollars a year is suspect.
const LOWEST_LIKELY_COST: u64 = 50_000;

pub struct Teller<'a> {
    joined: &'a Joined<'a>,
    options: &'a Options,
    pub report: &'a mut Report,
    /// Each district's, by its id in the zones.
    pub notes: BTreeMap<String, Vec<String>>,
    /// The answers that name what was taken for the present extra, in any district.
    taken: BTreeSet<String>,
}

impl<'a> Teller<'a> {
    pub fn new(joined: &'a Joined<'a>, options: &'a Options, report: &'a mut Report) -> Self {
        let mut teller = Teller {
            joined,
            options,
            report,
            notes: BTreeMap::new(),
            taken: BTreeSet::new(),
        };
        for table in joined.tables {
            for source in &table.extras {
                teller.show(table, source, Usage::Ignored);
            }
        }
        teller
    }

    fn written(&self, offer: &Offer) -> Written<'a> {
        offer.written(&self.joined.tables[offer.table])
    }

    /// The value of an option that takes this offer.
    fn answer_for(&self, offer: &Offer) -> String {
        let written = self.written(offer);
        let sum = written.texts.join(" + ");
        let tables = self.joined.tables.iter();
        match tables.filter(|table| !table.extras.is_empty()).count() {
            1 => sum,
            _ => format!("{}: {sum}", written.table),
        }
    }

    /// Accounts for one district's choice. True if the user must make it.
    pub fn tell(
        &mut self,
        district: &str,
        extra: Extra,
        choice: &Choice,
        schools: &[ZonedIndex],
        drafts: &Drafts,
    ) -> bool {
        let names: Vec<&str> = schools
            .iter()
            .map(|&own| &*drafts[own].school.name)
            .collect();
        let mut notes = Vec::new();
        match choice {
            Choice::Nothing => {}
            Choice::Unusable(measured) => {
                let lacks = measured.amounts.iter().filter_map(|own| own.as_ref().err());
                self.warn(ExtraWarning::Unusable {
                    extra,
                    written: self.written(measured.offer),
                    lack: lacks.copied().max().unwrap_or(Lack::Missing),
                });
            }
            Choice::Rivals(offers) => {
                let rivals = offers.iter().map(|offer| self.written(offer)).collect();
                self.warn(ExtraWarning::Rivals { extra, rivals });
            }
            Choice::Taken {
                measured,
                alike,
                passed_over,
            } => {
                let offers = [&[measured.offer], &alike[..]].concat();
                notes.push(self.origin(extra, measured, &offers).to_string());
                for gap in gaps(extra, measured, &names) {
                    notes.push(gap.to_string());
                    self.warn(ExtraWarning::Note(gap));
                }
                self.check_costs(extra, measured);
                self.mark_used(measured, &offers);
                self.name_the_others(extra, measured.offer, passed_over);
            }
        }
        self.notes.entry(district.into()).or_default().extend(notes);
        matches!(choice, Choice::Rivals(_))
    }

    fn warn(&mut self, warning: ExtraWarning) {
        self.report.warn(Warning::Extra(warning));
    }

    fn origin(&self, extra: Extra, measured: &Measured, offers: &[&Offer]) -> ExtraNote<'a> {
        let mut schools: BTreeMap<GroupEstimate, usize> = BTreeMap::new();
        for amount in measured.amounts.iter().flatten() {
            if let Amount::Students { estimates, .. } = amount {
                for &estimate in estimates {
                    *schools.entry(estimate).or_default() += 1;
                }
            }
        }
        let all = measured.amounts.iter().flatten().count();
        let with_all = |(estimate, some)| (estimate, SomeOf { some, all });
        let students_year = self.joined.main.year.or(self.options.year());
        ExtraNote::Origin {
            extra,
            written: offers.iter().map(|offer| self.written(offer)).collect(),
            definition: measured.offer.definition,
            other_year: measured
                .offer
                .year
                .filter(|&year| Some(year) != students_year),
            estimates: schools.into_iter().map(with_all).collect(),
        }
    }

    fn check_costs(&mut self, extra: Extra, measured: &Measured) {
        let highest = measured.amounts.iter().flatten().map(Amount::total).max();
        if extra == Extra::Cost && highest < Some(LOWEST_LIKELY_COST) {
            self.warn(ExtraWarning::LowCosts(self.written(measured.offer)));
        }
    }

    fn mark_used(&mut self, measured: &Measured, offers: &[&Offer]) {
        let has_stand_ins = measured.amounts.iter().flatten().any(|amount| {
            matches!(amount, Amount::Students { estimates, .. }
                if estimates.contains(&GroupEstimate::StandIn))
        });
        let recipes = if has_stand_ins { usize::MAX } else { 1 };
        for offer in offers {
            let table = &self.joined.tables[offer.table];
            for recipe in offer.recipes.iter().take(recipes) {
                for term in &recipe.terms {
                    self.show(table, &table.extras[term.source], Usage::Used);
                }
            }
        }
    }

    /// Says once what else could have been taken.
    fn name_the_others(&mut self, extra: Extra, offer: &Offer, passed_over: &[&Offer]) {
        if !self.taken.insert(self.answer_for(offer)) {
            return;
        }
        let taken = self.written(offer);
        let mut others = Vec::new();
        for offer in passed_over {
            let written = self.written(offer);
            let is_a_part = offer.definition == Definition::FreeLunchOnly;
            if written != taken && !is_a_part && !others.contains(&written) {
                others.push(written);
            }
        }
        if !others.is_empty() {
            let table = taken.table;
            let note = ExtraNote::Preferred {
                extra,
                taken,
                others,
            };
            self.report.note(table, FileNote::Extra(note));
        }
    }

    /// Puts a source's meaning in its table's reading, and in the menu over its column.
    fn show(&mut self, table: &Table, source: &Source, usage: Usage) {
        let is_named = matches!(source.origin, Origin::Named { .. });
        if is_named && usage == Usage::Ignored {
            return;
        }
        let unit = match source.scale(table.habits) {
            Some(Scale::OutOf(_)) => Some(Unit::Percent),
            _ => None,
        };
        let meaning = ExtraLabel {
            unit,
            ..source.label
        }
        .describe();

        let mut shown = Vec::new();
        for reading in self.report.readings_of(&table.name) {
            for taken in reading.columns.iter_mut().chain(&mut reading.codes) {
                // A race or a total may be a group too, and is shown as what it is first.
                let is_free = taken.usage == Usage::Ignored || taken.meaning == meaning;
                if is_free && source.keys.contains(&taken.key) {
                    taken.meaning.clone_from(&meaning);
                    taken.usage = usage;
                    shown.push(taken.key.clone());
                }
            }
        }
        for menu in &mut self.report.questions {
            if menu.topic == table.name && !menu.is_open && shown.contains(&menu.key) {
                menu.value.clone_from(&meaning);
                if menu.choices.iter().all(|(value, _)| *value != meaning) {
                    menu.choices.insert(0, (meaning.clone(), meaning.clone()));
                }
            }
        }
    }

    /// Offers every way to have an extra, once all districts have chosen.
    pub fn ask(&mut self, extra: Extra, offers: &[Offer], is_open: bool) {
        let taken = std::mem::take(&mut self.taken);
        let answer = self.options.about_extra(extra);
        if answer.is_some_and(|answer| answer != NO_SOURCE) && !offers.iter().any(Offer::is_named) {
            let key = &extra.option_key();
            self.report.warn(Warning::AnswerNamesNoColumn { key });
        }
        if offers.is_empty() && answer.is_none() {
            return;
        }

        let present = match answer {
            Some(answer) => answer,
            None if is_open => "",
            None => taken.first().map_or(NO_SOURCE, String::as_str),
        };
        let mut choices: Vec<String> = Vec::new();
        let offered = offers.iter().filter(|offer| !offer.is_named());
        let offered = offered.map(|offer| self.answer_for(offer));
        for choice in offered.chain([present.into(), NO_SOURCE.into()]) {
            if !choice.is_empty() && !choices.contains(&choice) {
                choices.push(choice);
            }
        }
        let question = Prompt::SourceOf(extra).answered(present);
        self.report.ask(question.among(choices).open(is_open));
    }
}

/// The schools without a figure, by the reason.
fn gaps<'a>(extra: Extra, measured: &Measured, names: &[&'a str]) -> Vec<ExtraNote<'a>> {
    let mut lacking: BTreeMap<Lack, Vec<&str>> = BTreeMap::new();
    for (amount, name) in measured.amounts.iter().zip(names) {
        if let Err(lack) = amount {
            lacking.entry(*lack).or_default().push(name);
        }
    }
    let note = |(lack, schools)| ExtraNote::Gap {
        extra,
        lack,
        schools,
    };
    lacking.into_iter().map(note).collect()
}
