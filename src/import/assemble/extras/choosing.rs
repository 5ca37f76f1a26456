//! Which offer a district takes.

use super::{
    amounts::{Amount, Measuring},
    offers::Offer,
};
use crate::{
    district::GroupName,
    import::{
        Options,
        assemble::{draft::Drafts, joined::Joined},
        counts::{
            crosstab::Crosstab,
            extras::source::{Entry, Origin, SourceIndex},
            record::Record,
        },
        join::zoned::ZonedIndex,
        labels::{Definition, Extra, Level},
        remarks::extras::Lack,
    },
};
use std::collections::BTreeSet;

/// A group's figures of a year further from the students' are not taken unasked.
const MOST_YEARS_APART: u16 = 3;

/// Another year's totals, or those without pre-kindergarten, are still at least this percent.
const LEAST_PERCENT_COUNTED: u64 = 75;

pub struct Chooser<'a> {
    pub joined: &'a Joined<'a>,
    pub drafts: &'a Drafts,
    /// One district's.
    pub schools: &'a [ZonedIndex],
    pub options: &'a Options,
}

/// An offer, with what it gives for each of the district's schools.
pub struct Measured<'a> {
    pub offer: &'a Offer,
    pub amounts: Vec<Result<Amount, Lack>>,
}

pub enum Choice<'a> {
    Nothing,
    /// The best offer has no figure that can be used.
    Unusable(Measured<'a>),
    /// Nothing decides between offers that differ.
    Rivals(Vec<&'a Offer>),
    Taken {
        measured: Measured<'a>,
        /// Offers as good as it, which agree with it or are of other schools.
        alike: Vec<&'a Offer>,
        passed_over: Vec<&'a Offer>,
    },
}

/// What speaks against an offer, the weightiest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_guessed: bool,
    is_makeshift: bool,
    /// A table without a year comes between the students' year and the next.
    half_years_apart: u16,
    is_in_another_table: bool,
    definition: Definition,
}

impl Choice<'_> {
    /// For each school; none if no offer is taken.
    pub fn amounts(&self) -> impl Iterator<Item = Option<&Amount>> {
        let amounts = match self {
            Choice::Taken { measured, .. } => &measured.amounts[..],
            _ => &[],
        };
        amounts.iter().map(|amount| amount.as_ref().ok())
    }
}

impl Measured<'_> {
    fn covered(&self) -> usize {
        self.amounts.iter().flatten().count()
    }

    /// Takes another's figures where it has none. False if the two differ about a school.
    fn absorb(&mut self, other: &Measured) -> bool {
        for (ours, theirs) in self.amounts.iter_mut().zip(&other.amounts) {
            match (&*ours, theirs) {
                (Ok(one), Ok(another)) if one.total() != another.total() => return false,
                (Err(Lack::Missing), _) => ours.clone_from(theirs),
                _ => {}
            }
        }
        true
    }
}

impl Chooser<'_> {
    pub fn choose<'a>(&self, extra: Extra, offers: &'a [Offer]) -> Choice<'a> {
        let is_asked_for = self.options.about_extra(extra).is_some();
        let mut eligible: Vec<&Offer> = offers.iter().collect();
        eligible.retain(|offer| offer.is_named() == is_asked_for && self.is_recent(extra, offer));
        eligible.sort_by_key(|offer| self.rank(offer));

        // Those of one rank stand or fall together.
        let mut ranks: Vec<Vec<Measured>> = Vec::new();
        for alike in eligible.chunk_by(|one, other| self.rank(one) == self.rank(other)) {
            ranks.push(alike.iter().map(|own| self.measure(extra, own)).collect());
        }
        let covered = |rank: &Vec<Measured>| {
            let has = |&school: &usize| rank.iter().any(|own| own.amounts[school].is_ok());
            (0..self.schools.len()).filter(has).count()
        };
        let most = ranks.iter().map(covered).max().unwrap_or(0);
        let Some(best) = ranks.iter().position(|rank| 2 * covered(rank) > most) else {
            let first = ranks.into_iter().flatten().next();
            return first.map_or(Choice::Nothing, Choice::Unusable);
        };

        let mut alike = ranks.remove(best);
        alike.retain(|own| own.covered() > 0);
        let mut measured = alike.remove(0);
        let others = alike.iter().map(|own| own.offer);
        if !alike.iter().all(|other| measured.absorb(other)) {
            return Choice::Rivals([measured.offer].into_iter().chain(others).collect());
        }
        let passed_over = ranks.iter().flatten().filter(|own| own.covered() > 0);
        Choice::Taken {
            measured,
            alike: others.collect(),
            passed_over: passed_over.map(|own| own.offer).collect(),
        }
    }

    fn year(&self) -> Option<u16> {
        self.joined.main.year.or(self.options.year())
    }

    fn is_recent(&self, extra: Extra, offer: &Offer) -> bool {
        let is_near = |(ours, theirs): (u16, u16)| ours.abs_diff(theirs) <= MOST_YEARS_APART;
        extra == Extra::Cost
            || offer.origin != Origin::Recognised
            || self.year().zip(offer.year).is_none_or(is_near)
    }

    fn rank(&self, offer: &Offer) -> Rank {
        let is_main = offer.table == self.joined.main.table;
        Rank {
            is_guessed: offer.origin == Origin::Recognised,
            is_makeshift: offer.definition >= Definition::Community,
            half_years_apart: match (self.year(), offer.year) {
                (Some(ours), Some(theirs)) => 2 * ours.abs_diff(theirs),
                (_, None) if is_main => 0,
                (_, None) => 1,
                // Where the students have no year, the latest is the likeliest.
                (None, Some(theirs)) => u16::MAX - theirs,
            },
            is_in_another_table: !is_main,
            definition: offer.definition,
        }
    }

    fn record(&self, school: ZonedIndex, offer: &Offer) -> Option<&Record> {
        self.joined.found[school][offer.table]
    }

    fn measure<'a>(&self, extra: Extra, offer: &'a Offer) -> Measured<'a> {
        let terms = offer.recipes.iter().flat_map(|recipe| &recipe.terms);
        let mut repeating: BTreeSet<SourceIndex> = terms.map(|term| term.source).collect();
        repeating.retain(|&source| self.repeats(source, offer));

        let measure = |trusts_totals: bool| -> Vec<Result<Amount, Lack>> {
            let amount = |&school: &ZonedIndex| {
                let record = self.record(school, offer).ok_or(Lack::Missing)?;
                let measuring = Measuring {
                    offer,
                    record,
                    draft: &self.drafts[school],
                    sizes: self.sizes(record, offer).filter(|_| trusts_totals),
                    repeating: &repeating,
                    threshold: self.options.get("suppressed").and_then(|n| n.parse().ok()),
                };
                measuring.amount(extra)
            };
            self.schools.iter().map(amount).collect()
        };

        let mut amounts = measure(true);
        // In a table of lunches, "Total" may be the sum of free and reduced.
        let has_races = self.joined.tables[offer.table]
            .habits
            .unit_of_races
            .is_some();
        if !has_races && self.are_everyone(&amounts) {
            amounts = measure(false);
        } else if !has_races && extra != Extra::Cost && self.counts_few(offer) {
            // It may be of those who were absent, say, so its figures fit only on the user's word.
            if offer.is_named() {
                amounts = measure(false);
            } else {
                amounts.fill(Err(Lack::OtherStudents));
            }
        }
        if let Some(lack) = against_all(extra, &amounts) {
            amounts.fill(Err(lack));
        }
        Measured { offer, amounts }
    }

    /// The students whom the offer's table counts in its year.
    fn sizes(&self, record: &Record, offer: &Offer) -> Option<Crosstab> {
        let counts = record.counts(offer.year.or(self.joined.main.year));
        let counts = counts.or(record.counts(offer.year))?;
        counts.fault().is_none().then(|| Crosstab::of(counts))
    }

    /// Whether the offer's table has totals that are far below those schools' students.
    fn counts_few(&self, offer: &Offer) -> bool {
        let mut counted = 0;
        let mut enrolled = 0;
        for &school in self.schools {
            let record = self.record(school, offer);
            let sizes = record.and_then(|record| self.sizes(record, offer));
            if let Some(students @ 1..) = sizes.map(|sizes| sizes.students()) {
                counted += u64::from(students);
                enrolled += self.drafts[school].school.enrollment.total();
            }
        }
        offer.table != self.joined.main.table && 100 * counted < LEAST_PERCENT_COUNTED * enrolled
    }

    fn are_everyone(&self, amounts: &[Result<Amount, Lack>]) -> bool {
        self.schools.iter().zip(amounts).all(|(&school, amount)| {
            let enrolled = self.drafts[school].school.enrollment.total();
            amount.iter().all(|amount| amount.total() == enrolled)
        })
    }

    /// Whether a source writes a whole school's figure on each of its rows. It then never changes
    /// within a school, though the rows are of different sizes, or are smaller than it.
    fn repeats(&self, source: SourceIndex, offer: &Offer) -> bool {
        let mut has_evidence = false;
        for &school in self.schools {
            let entries = self.record(school, offer).into_iter();
            let entries: Vec<&Entry> = entries
                .flat_map(|record| &record.extras)
                .filter(|entry| entry.source == source && entry.year == offer.year)
                .collect();
            let [first, _, ..] = entries[..] else {
                continue;
            };
            if entries.iter().any(|entry| entry.figure != first.figure) {
                return false;
            }

            let enrollment = &self.drafts[school].school.enrollment;
            let size = |entry: &Entry| match entry.rows.level {
                Level::Grade(grade) if !entry.rows.is_part => Some(enrollment.in_grade(grade)),
                _ => None,
            };
            let speaks_for_it = |entry: &&Entry| {
                size(entry) != size(first)
                    || size(entry).is_none_or(|size| first.figure.exceeds(size as f64))
            };
            has_evidence |= first.figure.exceeds(0.0) && entries.iter().any(speaks_for_it);
        }
        has_evidence
    }
}

/// Why even the figures that fit their schools are not to be believed.
fn against_all(extra: Extra, amounts: &[Result<Amount, Lack>]) -> Option<Lack> {
    let fitting = amounts.iter().flatten().count();
    let is_above = |amount: &&Result<Amount, Lack>| **amount == Err(Lack::AboveEnrollment);
    let above = amounts.iter().filter(is_above).count();
    // A column that is too large for over a quarter of the schools holds something else.
    if above > 1 && 3 * above > fitting {
        return Some(Lack::AboveEnrollment);
    }
    // Publishers write 0 for every school of a district that did not report its incomes.
    let is_income = extra == Extra::Group(GroupName::LOW_INCOME);
    let are_zeros = fitting > 0 && amounts.iter().flatten().all(|amount| amount.total() == 0);
    (is_income && are_zeros).then_some(Lack::Missing)
}
