//! Finding the terms that add up to another in every school: subset sum, over vectors.
//!
//! A part can be no larger than the whole anywhere, which rules out nearly all choices at once. So a
//! depth-first search from the largest part needs few steps, and it is given few.

use super::{
    terms::TermId,
    value::{Precision, Sum},
};

const MOST_STEPS: usize = 400;

/// One term's figures, in the same places as every other's.
#[derive(Clone)]
pub struct Figures {
    pub term: TermId,
    pub sums: Vec<Option<Sum>>,
}

impl Figures {
    pub fn students(&self) -> u32 {
        self.sums.iter().flatten().map(|sum| sum.least()).sum()
    }
}

pub struct Identity {
    pub parts: Vec<TermId>,
    /// In how many places it holds exactly, and not as 0 = 0.
    pub evidence: usize,
}

/// What is left of the whole in one place.
#[derive(Clone, Copy)]
struct Rest {
    place: usize,
    students: i64,
    taken: Sum,
}

impl Rest {
    fn allowance(self) -> i64 {
        if self.taken.precision == Precision::Exact { 0 } else { 2 }
    }

    fn is_used_up(self) -> bool {
        self.students <= i64::from(self.taken.hidden) + self.allowance()
    }
}

struct Search<'a> {
    candidates: Vec<&'a Figures>,
    parts: Vec<TermId>,
    steps: usize,
}

/// Some of the `candidates` that, with all of the `required`, add up to the `whole` wherever it is exact.
pub fn find(whole: &Figures, required: &[&Figures], candidates: &[&Figures]) -> Option<Identity> {
    let rest_at = |(place, sum): (usize, &Option<Sum>)| {
        let taken = Sum { precision: (*sum)?.precision, ..Sum::ZERO };
        Some(Rest { place, students: (*sum)?.exact()?.into(), taken })
    };
    let mut rests = Vec::from_iter(whole.sums.iter().enumerate().filter_map(rest_at));
    for part in required {
        rests = take(&rests, part)?;
    }
    let has_students =
        |part: &Figures| rests.iter().any(|rest| part.sums[rest.place].is_some_and(|sum| sum.least() > 0));
    let mut candidates = candidates.to_vec();
    candidates.retain(|part| part.term != whole.term && has_students(part) && take(&rests, part).is_some());
    candidates.sort_by_cached_key(|part| std::cmp::Reverse(part.students()));
    let parts = required.iter().map(|part| part.term).collect();
    let mut search = Search { candidates, parts, steps: 0 };
    let rests = search.descend(rests, 0)?;
    let is_evidence = |rest: &&Rest| rest.taken.known > 0 && rest.students.abs() <= rest.allowance();
    Some(Identity { parts: search.parts, evidence: rests.iter().filter(is_evidence).count() })
}

/// `None` if the part does not fit somewhere.
fn take(rests: &[Rest], part: &Figures) -> Option<Vec<Rest>> {
    let less = |rest: &Rest| {
        let sum = part.sums[rest.place].unwrap_or_default();
        let rest =
            Rest { students: rest.students - i64::from(sum.least()), taken: rest.taken.and(sum), ..*rest };
        (rest.students >= -rest.allowance()).then_some(rest)
    };
    rests.iter().map(less).collect()
}

impl Search<'_> {
    /// Suppressed cells can make any sum hold, so more parts are tried before these are settled for.
    fn descend(&mut self, rests: Vec<Rest>, first: usize) -> Option<Vec<Rest>> {
        for next in first..self.candidates.len() {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                break;
            }
            let Some(less) = take(&rests, self.candidates[next]) else { continue };
            self.parts.push(self.candidates[next].term);
            if let Some(found) = self.descend(less, next + 1) {
                return Some(found);
            }
            self.parts.pop();
        }
        (!self.parts.is_empty() && rests.iter().all(|rest| rest.is_used_up())).then_some(rests)
    }
}
