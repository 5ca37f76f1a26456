//! From counts as they are published to students by grade and race.

use super::facts::{Counts, Sum};
use crate::{
    district::{Enrollment, Grade, Race, Span},
    import::labels::Level,
};

pub const FROM_MARGINS: &str = "students by grade and race are estimated from grade totals and race totals";
const SCALED: &str = "race totals and grade totals disagree, so races are scaled to the grades' sum";
const SUPPRESSED: &str = "suppressed or missing counts are estimated";
const FROM_PERCENTS: &str = "counts are worked out from percents";
const EVEN_GRADES: &str = "students are taken to be spread evenly over the school's grades";
const LIKE_OTHER_GRADES: &str = "a grade without races is given the mix of the school's other grades";
pub const NO_RACES: &str = "no counts by race";
pub const NO_GRADES: &str = "no counts by grade";

#[derive(Default)]
pub struct Resolved {
    pub enrollment: Enrollment,
    pub estimates: Vec<&'static str>,
    /// Students whom a total has and no race column.
    pub short: u32,
    /// Students whom the race columns have beyond a total.
    pub excess: u32,
    /// How far the races' sum is from the grades'.
    pub scaled: u32,
}

/// Why a school's counts cannot be used.
pub enum Unusable {
    Because(&'static str),
    /// A suppressed count has no total or bound to estimate it from.
    Suppressed,
}

/// `total` in proportion to the weights, by largest remainders.
fn apportion<const N: usize>(total: u32, weights: [u32; N]) -> [u32; N] {
    let all = weights.iter().map(|&weight| u64::from(weight)).sum::<u64>().max(1);
    let exact = weights.map(|weight| u64::from(weight) * u64::from(total));
    let mut parts = exact.map(|part| (part / all) as u32);
    let mut order: [usize; N] = std::array::from_fn(|place| place);
    order.sort_by_key(|&place| std::cmp::Reverse(exact[place] % all));
    order.into_iter().take((total - parts.iter().sum::<u32>()) as usize).for_each(|place| parts[place] += 1);
    parts
}

impl Resolved {
    /// `span` is the school's grades, for a table that has none.
    pub fn of(counts: &Counts, span: Option<Span>) -> Result<Resolved, Unusable> {
        let mut resolved = Resolved::default();
        match (counts.has_cells(), counts.has_races()) {
            (true, _) => resolved.take_cells(counts)?,
            (_, true) => resolved.cross_margins(counts, span)?,
            _ => return Err(Unusable::Because(NO_RACES)),
        }
        Ok(resolved)
    }

    fn note(&mut self, estimate: &'static str) {
        self.estimates.extend((!self.estimates.contains(&estimate)).then_some(estimate));
    }

    /// Shares what a total leaves over among the suppressed parts, or else among the blank ones.
    /// Without a total, "under 10" becomes 5.
    fn fill<const N: usize>(
        &mut self,
        parts: [Option<Sum>; N],
        total: Option<u32>,
    ) -> Result<[u32; N], Unusable> {
        let parts = parts.map(Option::unwrap_or_default);
        let known = parts.map(|part| u32::from(part.known));
        if parts.iter().any(|part| part.is_estimate) {
            self.note(FROM_PERCENTS);
        }
        let hidden = parts.map(|part| u32::from(part.hidden));
        let rest = total.map(|total| total.saturating_sub(known.iter().sum()));
        let more = match rest {
            Some(rest) if hidden != [0; N] => {
                apportion(rest.min(hidden.iter().sum()), hidden.map(|most| most.min(rest)))
            }
            Some(rest) if known != [0; N] && parts.iter().any(|part| part.has_blank) => {
                apportion(rest, parts.map(|part| u32::from(part.has_blank)))
            }
            None if hidden.contains(&u16::MAX.into()) => return Err(Unusable::Suppressed),
            _ => hidden.map(|most| most.div_ceil(2)),
        };
        if more != [0; N] {
            self.note(SUPPRESSED);
        }
        Ok(std::array::from_fn(|place| known[place] + more[place]))
    }

    /// The races of one grade or of all. `None` if they are missing though there are students.
    fn races(&mut self, counts: &Counts, level: Level) -> Result<Option<[u32; 8]>, Unusable> {
        let mut total = counts.get(level, None).and_then(Sum::exact);
        let mut parts = Race::ALL.map(|race| counts.get(level, Some(race)));
        if parts.iter().flatten().any(|part| part.is_share) {
            total = total.or(Some(counts.students()).filter(|&students| level == Level::All && students > 0));
            let whole = total.ok_or(Unusable::Because("races are percents, and no table has a total"))?;
            for part in parts.iter_mut().flatten().filter(|part| part.is_share) {
                (part.known, part.is_estimate) = (
                    ((u64::from(part.known) * u64::from(whole) + 5000) / 10_000).min(u16::MAX.into()) as u16,
                    true,
                );
            }
        }
        if total.is_some_and(|total| total > 0) && parts.iter().flatten().all(|part| part.known == 0) {
            return Ok(None);
        }
        let mut races = self.fill(parts, total)?;
        let (sum, total) = (races.iter().sum::<u32>(), total.filter(|&total| total > 0));
        match total {
            Some(total)
                if parts.iter().flatten().any(|part| part.is_estimate)
                    && total.abs_diff(sum) <= 4 + total / 50 =>
            {
                races = apportion(total, races)
            }
            Some(total) if sum < total => {
                races[Race::Unspecified as usize] += total - sum;
                self.short += total - sum;
            }
            Some(total) => self.excess += sum - total,
            None => {}
        }
        Ok(Some(races))
    }

    fn take_cells(&mut self, counts: &Counts) -> Result<(), Unusable> {
        let (mut mix, mut raceless) = ([0; 8], Vec::new());
        for grade in Grade::all() {
            match self.races(counts, Level::Grade(grade))? {
                Some(races) => {
                    self.enrollment.set_grade(grade, races);
                    mix = std::array::from_fn(|race| mix[race] + races[race]);
                }
                None => raceless.push(grade),
            }
        }
        if mix == [0; 8]
            && (!raceless.is_empty()
                || counts.students() > counts.get(Level::Other, None).map_or(0, |other| other.known.into()))
        {
            return Err(Unusable::Because(RACES_MISSING));
        }
        for grade in raceless {
            self.note(LIKE_OTHER_GRADES);
            self.enrollment.set_grade(
                grade,
                apportion(counts.get(Level::Grade(grade), None).map_or(0, |total| total.known.into()), mix),
            );
        }
        Ok(())
    }

    /// Each grade draws in proportion from the students who are left, which keeps both margins.
    fn cross_margins(&mut self, counts: &Counts, span: Option<Span>) -> Result<(), Unusable> {
        let mut races = self.races(counts, Level::All)?.ok_or(Unusable::Because(RACES_MISSING))?;
        let students: u32 = races.iter().sum();
        let ungraded = counts.get(Level::Other, None).map_or(0, |other| u32::from(other.known));
        let grades = if counts.has_grades() {
            let parts = Grade::ALL.map(|grade| counts.get(Level::Grade(grade), None));
            // A blank grade is one that the school does not teach.
            self.fill(
                parts.map(|part| part.map(|part| Sum { has_blank: false, ..part })),
                Some(students.saturating_sub(ungraded)),
            )?
        } else {
            let span = span.ok_or(Unusable::Because(NO_GRADES))?;
            self.note(EVEN_GRADES);
            apportion(students, Grade::ALL.map(|grade| u32::from(span.contains(grade))))
        };
        let graded: u32 = grades.iter().sum();
        if students == 0 && graded > 0 {
            return Err(Unusable::Because(RACES_MISSING));
        }
        self.scaled = students.abs_diff(graded + ungraded);
        if self.scaled > 0 {
            self.note(SCALED);
        }
        races = apportion(graded, races);
        for (grade, size) in Grade::all().zip(grades) {
            let drawn = apportion(size, races);
            races = std::array::from_fn(|race| races[race] - drawn[race]);
            self.enrollment.set_grade(grade, drawn);
        }
        self.note(FROM_MARGINS);
        Ok(())
    }
}

pub const RACES_MISSING: &str =
    "races are missing: every one is 0, blank or suppressed, though the school has students";
