//! What an offer gives for one school.
//!
//! Every cell becomes a range of the school's imported students: a count is a point, "<10" and
//! ">95%" are wider, and "*" is everything. Parts are added, and the recipes of an offer narrow
//! each other. A range that stays wide is no figure.

use super::offers::{Offer, Recipe, Term};
use crate::{
    district::{Grade, GroupCount, MAX_COST, MAX_COUNT},
    import::{
        assemble::draft::Draft,
        counts::{
            crosstab::Crosstab,
            extras::{
                figure::{Bound, Figure, Number},
                source::{Entry, Scale, SourceIndex},
            },
            record::Record,
            value::{Precision, rounding_allowance},
        },
        labels::{Extra, Level},
        remarks::extras::{GroupEstimate, Lack},
    },
};
use std::collections::BTreeSet;

/// The middle of a range is taken if it is no wider than so many students, or this share of them.
const WIDEST_STUDENTS: f64 = 10.0;
const WIDEST_SHARE: f64 = 0.1;

#[derive(Clone, Debug, PartialEq)]
pub enum Amount {
    Students {
        count: GroupCount,
        estimates: BTreeSet<GroupEstimate>,
    },
    Dollars(u32),
}

impl Amount {
    pub fn total(&self) -> u64 {
        match self {
            Amount::Students { count, .. } => count.total(),
            Amount::Dollars(dollars) => (*dollars).into(),
        }
    }
}

/// One school, as one offer sees it.
pub struct Measuring<'a> {
    pub offer: &'a Offer,
    pub record: &'a Record,
    pub draft: &'a Draft,
    /// The students that the offer's table counts in the same year, if it does.
    pub sizes: Option<Crosstab>,
    /// The sources that write a whole school's figure on each of its rows.
    pub repeating: &'a BTreeSet<SourceIndex>,
    /// The number under which the user says that counts are suppressed.
    pub threshold: Option<f64>,
}

#[derive(Clone)]
struct Range {
    low: f64,
    high: f64,
    estimates: BTreeSet<GroupEstimate>,
}

impl Range {
    fn between(low: f64, high: f64) -> Range {
        Range {
            low,
            high,
            estimates: BTreeSet::new(),
        }
    }

    fn is_point(&self) -> bool {
        self.low == self.high
    }

    fn plus(mut self, other: Range) -> Range {
        self.low += other.low;
        self.high += other.high;
        self.estimates.extend(other.estimates);
        self
    }

    /// A whole number of students, out of so many.
    fn settle(mut self, enrolled: f64) -> Result<(u32, BTreeSet<GroupEstimate>), Lack> {
        if self.high - self.low
            > WIDEST_STUDENTS
                .max(WIDEST_SHARE * enrolled)
                .min(enrolled / 2.0)
        {
            return Err(Lack::Suppressed);
        }
        if !self.is_point() {
            self.estimates.insert(GroupEstimate::MiddleOfRange);
        }
        let middle = f64::midpoint(self.low, self.high).round();
        Ok((middle.min(enrolled) as u32, self.estimates))
    }
}

impl Measuring<'_> {
    pub fn amount(&self, extra: Extra) -> Result<Amount, Lack> {
        match extra {
            Extra::Group(_) => self.group(),
            Extra::Cost => {
                let dollars = self.stated(|figure| match figure {
                    Figure::Dollars(dollars) => Some(dollars),
                    _ => None,
                })?;
                Ok(Amount::Dollars(dollars.min(MAX_COST)))
            }
            Extra::Size => {
                let students = self.stated(|figure| match figure {
                    Figure::Number(number)
                        if number.bound.is_none() && !number.may_be_thousands =>
                    {
                        Some(number.value.round() as u32)
                    }
                    _ => None,
                })?;
                let can_scale = self.draft.school.enrollment.total() > 0;
                if !can_scale || !(1..=MAX_COUNT).contains(&students) {
                    return Err(Lack::Missing);
                }
                Ok(Amount::Students {
                    count: GroupCount::WholeSchool(students),
                    estimates: BTreeSet::new(),
                })
            }
        }
    }

    /// The sum of the terms' figures for the whole school, which all of its rows must agree on.
    fn stated(&self, number: fn(Figure) -> Option<u32>) -> Result<u32, Lack> {
        let mut sum: u32 = 0;
        for term in &self.offer.recipes[0].terms {
            let mut entries = self.entries_at(term.source, Level::All);
            if entries.is_empty() {
                entries = self.entries(term.source).collect();
            }
            let first = entries.first().ok_or(Lack::Missing)?.figure;
            if entries.iter().any(|entry| entry.figure != first) {
                return Err(Lack::Contradictory);
            }
            sum = sum.saturating_add(number(first).ok_or(Lack::Missing)?);
        }
        Ok(sum)
    }

    /// By grade, if every grade has a figure and the whole school's does not speak against them.
    fn group(&self) -> Result<Amount, Lack> {
        let enrolled = self.enrolled(Level::All);
        let whole = self.range(Level::All);
        let grades = self.draft.school.enrollment.rows();
        let grades = grades.map(|(grade, _)| Ok((grade, self.range(Level::Grade(grade))?)));
        let grades: Result<Vec<(Grade, Range)>, Lack> = grades.collect();
        let sum = grades.clone().and_then(|grades| {
            let ranges = grades.into_iter().map(|(_, range)| range);
            ranges.reduce(Range::plus).ok_or(Lack::Missing)
        });

        if let (Ok(grades), Ok(sum)) = (grades, &sum)
            && sum.is_point()
            && whole.iter().all(|whole| agree(sum, whole, enrolled))
        {
            let mut counts = [0; Grade::COUNT];
            for (grade, range) in grades {
                counts[grade.index()] = range.low.round() as u32;
            }
            return Ok(Amount::Students {
                count: GroupCount::ByGrade(counts),
                estimates: sum.estimates.clone(),
            });
        }

        let settled = |range: Result<Range, Lack>| range?.settle(enrolled);
        let (students, mut estimates) = match settled(whole) {
            Err(lack @ (Lack::Missing | Lack::Suppressed)) => {
                settled(sum).map_err(|other| other.max(lack))?
            }
            settled => settled?,
        };
        estimates.insert(GroupEstimate::SpreadOverGrades);
        Ok(Amount::Students {
            count: GroupCount::WholeSchool(students),
            estimates,
        })
    }

    /// The first recipe's exact figure, or else what all the recipes' ranges have in common.
    fn range(&self, level: Level) -> Result<Range, Lack> {
        let mut common: Option<Range> = None;
        for (place, recipe) in self.offer.recipes.iter().enumerate() {
            let mut range = match self.range_of_recipe(recipe, level) {
                Err(Lack::Missing) => continue,
                other => other?,
            };
            if place > 0 {
                range.estimates.insert(GroupEstimate::StandIn);
            }
            if range.is_point() {
                return Ok(range);
            }
            let common = common.get_or_insert_with(|| range.clone());
            if range.low > common.low || range.high < common.high {
                common.estimates.extend(range.estimates);
            }
            common.low = common.low.max(range.low);
            common.high = common.high.min(range.high);
            if common.low > common.high {
                return Err(Lack::Contradictory);
            }
        }
        common.ok_or(Lack::Missing)
    }

    fn range_of_recipe(&self, recipe: &Recipe, level: Level) -> Result<Range, Lack> {
        let mut sum = Range::between(0.0, 0.0);
        for &term in &recipe.terms {
            sum = sum.plus(self.range_of_term(term, level)?);
        }

        // Groups are often counted on another day than the school is.
        let enrolled = self.enrolled(level);
        let allowance = rounding_allowance(Precision::Rounded, enrolled as u32);
        if sum.low > enrolled + f64::from(allowance) {
            return Err(Lack::AboveEnrollment);
        }
        if sum.low.round() > enrolled {
            sum.estimates.insert(GroupEstimate::Capped);
        }
        (sum.low, sum.high) = (sum.low.min(enrolled), sum.high.min(enrolled));
        if recipe.is_rest {
            (sum.low, sum.high) = (enrolled - sum.high, enrolled - sum.low);
        }
        Ok(sum)
    }

    /// Counts in several rows of a grade, such as its half days and full days, are added up.
    fn range_of_term(&self, term: Term, level: Level) -> Result<Range, Lack> {
        let mut entries = self.entries_at(term.source, level);
        entries.sort_by_key(|entry| entry.rows.code);
        entries.dedup_by_key(|entry| (entry.rows.code, entry.figure));
        let is_repeated = |pair: &[&Entry]| pair[0].rows.code == pair[1].rows.code;
        if entries.windows(2).any(is_repeated) {
            return Err(Lack::Contradictory);
        }

        let mut ranges = Vec::new();
        for entry in &entries {
            ranges.push(self.range_of_cell(entry.figure, term.scale, level)?);
        }
        let is_share = |range: &Range| range.estimates.contains(&GroupEstimate::FromPercents);
        if ranges.len() > 1 && ranges.iter().any(is_share) {
            return Err(Lack::Missing);
        }
        ranges.into_iter().reduce(Range::plus).ok_or(Lack::Missing)
    }

    fn range_of_cell(&self, figure: Figure, scale: Scale, level: Level) -> Result<Range, Lack> {
        let number = match (figure, self.threshold) {
            (Figure::Number(number), _) => number,
            (Figure::Suppressed, Some(value)) if scale == Scale::Students => Number {
                value,
                bound: Some(Bound::Under),
                has_percent_sign: false,
                may_be_thousands: false,
            },
            (Figure::Suppressed, _) => return Ok(Range::between(0.0, f64::INFINITY)),
            (Figure::Missing | Figure::Dollars(_), _) => return Err(Lack::Missing),
        };
        let whole_share = match scale {
            _ if number.has_percent_sign => Some(100.0),
            // Such as ">95" among shares of 1.
            Scale::OutOf(_) if number.bound.is_some() && number.value > 1.0 => Some(100.0),
            Scale::OutOf(whole) => Some(whole),
            Scale::Students if number.may_be_thousands => return Err(Lack::Missing),
            Scale::Students => None,
        };
        let (low, high) = match number.bound {
            None => (number.value, number.value),
            Some(Bound::Under) if whole_share.is_none() => (0.0, (number.value - 1.0).max(0.0)),
            Some(Bound::Under | Bound::AtMost) => (0.0, number.value),
            Some(Bound::AtLeast) => (number.value, f64::INFINITY),
        };

        let enrolled = self.enrolled(level);
        let everyone = whole_share.unwrap_or_else(|| self.counted(level));
        if enrolled == 0.0 {
            return Ok(Range::between(0.0, 0.0));
        }
        let mut range = Range::between(low * enrolled / everyone, high * enrolled / everyone);
        if whole_share.is_some() {
            range.estimates.insert(GroupEstimate::FromPercents);
        } else if everyone != enrolled {
            range.estimates.insert(GroupEstimate::Scaled);
        }
        Ok(range)
    }

    fn entries(&self, source: SourceIndex) -> impl Iterator<Item = &Entry> {
        let is_its = move |entry: &&Entry| entry.source == source && entry.year == self.offer.year;
        self.record.extras.iter().filter(is_its)
    }

    fn entries_at(&self, source: SourceIndex, level: Level) -> Vec<&Entry> {
        let mut entries = self.entries(source);
        if self.repeating.contains(&source) {
            return Vec::from_iter(entries.next().filter(|_| level == Level::All));
        }
        let is_of_level = |entry: &&Entry| entry.rows.level == level && !entry.rows.is_part;
        entries.filter(is_of_level).collect()
    }

    /// The students who are imported.
    fn enrolled(&self, level: Level) -> f64 {
        let enrollment = &self.draft.school.enrollment;
        match level {
            Level::Grade(grade) => enrollment.in_grade(grade) as f64,
            _ => enrollment.total() as f64,
        }
    }

    /// The students whom a count is out of: those in its own table, or else those who were read.
    fn counted(&self, level: Level) -> f64 {
        let in_table = self.sizes.as_ref().and_then(|sizes| match level {
            Level::All => Some(sizes.students()),
            _ => sizes.size(level)?.exact(),
        });
        let as_read = match (level, &self.draft.unscaled) {
            (Level::All, Some(unscaled)) => unscaled.read as f64,
            (Level::All, None) => self.draft.read.unwrap_or(0) as f64,
            (Level::Grade(grade), Some(unscaled)) => unscaled.enrollment.in_grade(grade) as f64,
            _ => self.enrolled(level),
        };
        let in_table = in_table.filter(|&students| students > 0);
        in_table.map_or(as_read, f64::from)
    }
}

/// Whether the grades' sum is the whole school's figure, but for what estimating either explains.
fn agree(sum: &Range, whole: &Range, enrolled: f64) -> bool {
    let is_exact = sum.estimates.is_empty() && whole.estimates.is_empty();
    let slack = if is_exact {
        0.0
    } else {
        WIDEST_STUDENTS.max(WIDEST_SHARE * enrolled)
    };
    // A table that counts a group only on its total row may write 0 on the others.
    let is_unfilled = sum.low == 0.0 && whole.low > 0.0;
    !is_unfilled && (whole.low - slack..=whole.high + slack).contains(&sum.low)
}
