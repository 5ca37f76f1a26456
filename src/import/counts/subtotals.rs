//! The columns and codes that are sums of others, found by arithmetic and not by their labels.
//!
//! One that was taken for a grade or a race would double its parts, and is set aside. An unknown one
//! that holds all the others is the table's total, and checks them.

use super::{
    balance::Balance,
    crosstab::{Crosstab, levels},
    facts::{Counts, Fact},
    record::Table,
    sums::{self, Figures, Identity},
    terms::{Axis, Meaning, TermId, Terms},
    value::Sum,
};
use crate::{
    district::Race,
    import::labels::{Level, Subject},
};
use std::collections::BTreeMap;

/// So many schools cannot agree by chance, and more would only slow the national file.
const MOST_SCHOOLS: usize = 120;
/// With no total to confirm it, a sum must hold exactly in so many places.
const ENOUGH_EVIDENCE: usize = 2;
/// Nothing is estimated here, so any bound on suppressed cells will do.
const ANY_STAR: u32 = 0;

pub fn settle(table: &mut Table) {
    let all = || table.records.iter().flat_map(|record| &record.years).map(|(_, counts)| counts);
    let with_students = || all().filter(|counts| counts.has_races() || counts.has_grades());
    let stride = with_students().count().div_ceil(MOST_SCHOOLS).max(1);
    let mut sample = Vec::from_iter(with_students().step_by(stride).cloned());
    for axis in Axis::BOTH {
        while let Some(Subtotal { term, parts }) = find_subtotal(&sample, &table.terms, axis) {
            let terms = table.terms.clone();
            let is_its = |fact: &Fact| terms.giving(axis, fact.source) == Some(term);
            table.counts_mut().chain(&mut sample).for_each(|counts| counts.remove(is_its));
            table.terms[term].sum_of = parts;
        }
    }
    for axis in Axis::BOTH {
        if let Some(Subtotal { term, parts }) = find_total(&sample, &table.terms, axis) {
            for counts in table.counts_mut().chain(&mut sample) {
                counts.take_as_total(term);
            }
            table.terms[term].sum_of = parts;
        }
        let figures = Sample::of(&sample, &table.terms, axis);
        let read = Vec::from_iter(&figures.read);
        for unknown in &figures.unknown {
            let identity = sums::find(unknown, &[], &read).filter(|identity| identity.is_telling(unknown));
            if let Some(identity) = identity.filter(|_| table.terms[unknown.term].sum_of.is_empty()) {
                table.terms[unknown.term].sum_of = identity.parts;
            }
        }
    }
}

struct Subtotal {
    term: TermId,
    parts: Vec<TermId>,
}

impl Identity {
    /// An unknown grade may be as large as a known one by chance, so one part alone tells nothing.
    fn is_telling(&self, whole: &Figures) -> bool {
        self.parts.len() > 1 && self.evidence >= ENOUGH_EVIDENCE.min(whole.sums.iter().flatten().count())
    }
}

/// The terms' figures along one axis. A place is a school with a grade, a race or all of them.
struct Sample {
    read: Vec<Figures>,
    unknown: Vec<Figures>,
    /// `Figures::sums` of the stated totals.
    totals: Vec<Option<Sum>>,
}

impl Sample {
    fn of(schools: &[Counts], terms: &Terms, axis: Axis) -> Sample {
        let mut read: BTreeMap<TermId, Vec<Option<Sum>>> = BTreeMap::new();
        let mut unknown = read.clone();
        let mut totals = Vec::new();
        for counts in schools {
            let mut facts_by_term: BTreeMap<TermId, Vec<&Fact>> = BTreeMap::new();
            for fact in counts.facts() {
                if let Some(term) = terms.giving(axis, fact.source) {
                    facts_by_term.entry(term).or_default().push(fact);
                }
            }
            let may_be_a_sum = |term: TermId| {
                terms[term].meaning == Meaning::Unknown && terms[term].axis.is_none_or(|own| own == axis)
            };
            for aside in counts.asides().iter().filter(|aside| may_be_a_sum(aside.term)) {
                facts_by_term.entry(aside.term).or_default().push(&aside.fact);
            }
            let whole = Crosstab::of(counts);
            let mut lines = Line::all(axis);
            lines.retain(|line| line.parts(&whole).is_some());
            for (term, facts) in facts_by_term {
                let own = Crosstab::of_facts(facts);
                let is_read = terms[term].subject().is_some();
                let sums = if is_read { &mut read } else { &mut unknown }.entry(term).or_default();
                sums.resize(totals.len(), None);
                sums.extend(
                    lines.iter().map(|line| if is_read { line.parts(&own) } else { line.total(&own) }),
                );
            }
            totals.extend(lines.iter().map(|line| line.total(&whole).filter(|total| total.known > 0)));
        }
        let padded = |(term, mut sums): (TermId, Vec<Option<Sum>>)| {
            sums.resize(totals.len(), None);
            Figures { term, sums }
        };
        Sample {
            read: read.into_iter().map(padded).collect(),
            unknown: unknown.into_iter().map(padded).collect(),
            totals,
        }
    }
}

/// Some students that are divided along an axis: a grade by race, or a race by grade.
#[derive(Clone, Copy)]
enum Line {
    Level(Level),
    Race(Option<Race>),
}

impl Line {
    fn all(axis: Axis) -> Vec<Line> {
        match axis {
            Axis::Race => levels().chain([Level::All]).map(Line::Level).collect(),
            Axis::Grade => Race::ALL.map(Some).into_iter().chain([None]).map(Line::Race).collect(),
        }
    }

    fn parts(self, table: &Crosstab) -> Option<Sum> {
        match self {
            Line::Level(level) => table.all_races(level),
            Line::Race(None) => levels().filter_map(|level| table.size(level)).reduce(Sum::and),
            Line::Race(race) => levels().filter_map(|level| table.get(level, race)).reduce(Sum::and),
        }
    }

    fn total(self, table: &Crosstab) -> Option<Sum> {
        match self {
            Line::Level(level) => table.get(level, None),
            Line::Race(race) => table.get(Level::All, race),
        }
    }
}

/// The totals decide whether a sum is more than chance. Without any, its label must fit a subtotal too.
fn find_subtotal(schools: &[Counts], terms: &Terms, axis: Axis) -> Option<Subtotal> {
    let balances = Vec::from_iter(schools.iter().map(|counts| Balance::of(counts, ANY_STAR)));
    let is_checked = balances.iter().any(|balance| balance.on(axis).is_checked);
    let doubled = |balance: &Balance| balance.races.doubled + balance.grades.doubled;
    let hides_doubling = schools.iter().any(|counts| counts.first_suppressed().is_some());
    if is_checked && !hides_doubling && balances.iter().all(|balance| doubled(balance) == 0) {
        return None;
    }
    let difference: u32 = balances.iter().map(Balance::difference).sum();
    let mends_the_totals = |term: TermId| {
        let without_it = |counts: &Counts| {
            let mut counts = counts.clone();
            counts.remove(|fact| terms.giving(axis, fact.source) == Some(term));
            Balance::of(&counts, ANY_STAR).difference()
        };
        schools.iter().map(without_it).sum::<u32>() < difference
    };
    let class = |term: TermId| {
        let subject = terms[term].subject().unwrap_or(Subject::EVERYONE);
        (subject.level, subject.race, subject.year)
    };
    let figures = Sample::of(schools, terms, axis);
    let read = Vec::from_iter(&figures.read);
    let mut suspects = read.clone();
    // Of two that are equal, the later goes, or the one that calls itself a total.
    suspects.sort_by_cached_key(|whole| {
        std::cmp::Reverse((whole.students(), terms[whole.term].says_total(), whole.term))
    });
    suspects.into_iter().find_map(|whole| {
        let is_twin = |term: TermId| term != whole.term && class(term) == class(whole.term);
        let twins = Vec::from_iter(read.iter().copied().filter(|other| is_twin(other.term)));
        let is_catch_all = class(whole.term).1 == Some(Race::Unspecified);
        let is_suspect = !twins.is_empty() || is_catch_all || (is_checked && difference > 0);
        if !is_suspect {
            return None;
        }
        let identity = sums::find(whole, &[], &twins)
            .or_else(|| twins.iter().find_map(|&twin| sums::find(whole, &[twin], &read_but(&read, twin))))
            .or_else(|| sums::find(whole, &[], &read))?;
        let has_twin = identity.parts.iter().any(|&part| is_twin(part));
        let is_subtotal = if is_checked {
            (has_twin || identity.parts.len() > 1) && mends_the_totals(whole.term)
        } else if has_twin {
            identity.evidence >= ENOUGH_EVIDENCE || terms[whole.term].says_total()
        } else {
            is_catch_all && identity.parts.len() > 1 && identity.evidence >= 3 * ENOUGH_EVIDENCE
        };
        is_subtotal.then_some(Subtotal { term: whole.term, parts: identity.parts })
    })
}

fn read_but<'a>(read: &[&'a Figures], unwanted: &Figures) -> Vec<&'a Figures> {
    read.iter().copied().filter(|figures| figures.term != unwanted.term).collect()
}

/// An unknown term that stands where no total does, and is all that is read there, with perhaps some
/// other unknown terms, which the audit will then ask about.
fn find_total(schools: &[Counts], terms: &Terms, axis: Axis) -> Option<Subtotal> {
    let figures = Sample::of(schools, terms, axis);
    let read = Vec::from_iter(&figures.read);
    let mut unknown = Vec::from_iter(figures.unknown.iter().filter(|own| terms[own.term].sum_of.is_empty()));
    unknown.sort_by_cached_key(|whole| std::cmp::Reverse(whole.students()));
    let as_total = |whole: &&Figures| {
        let is_needed =
            whole.sums.iter().zip(&figures.totals).any(|(own, total)| own.is_some() && total.is_none());
        if !is_needed || terms[whole.term].is_chosen || read.len() < 2 {
            return None;
        }
        let identity = sums::find(whole, &read, &unknown).filter(|identity| identity.is_telling(whole))?;
        Some(Subtotal { term: whole.term, parts: identity.parts })
    };
    // The largest holds the most students, so that none is overlooked.
    unknown.iter().find_map(as_total)
}
