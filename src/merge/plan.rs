//! Mergers, and a user's choices about them.
//!
//! `S` names a school: its number in a region while solving, its id when stored.

use crate::{
    district::{Grade, Region, Span},
    order::{Order, one_by_one},
};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// One school of a merger, and the grades that it takes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assignment<S = usize> {
    /// The school.
    pub school: S,
    /// Its grades, or `None` if it closes.
    pub grades: Option<Span>,
}

/// Schools that pool their zones and split the grades.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct Merger<S = usize> {
    /// Its schools, youngest grades first and closed ones last.
    pub schools: Vec<Assignment<S>>,
}

impl<S: Ord> Merger<S> {
    /// A merger of these schools with these grades. Whether it keeps the rules is for
    /// [`check`](super::check()) to say.
    pub fn new(schools: impl IntoIterator<Item = (S, Option<Span>)>) -> Merger<S> {
        let mut schools: Vec<_> = schools
            .into_iter()
            .map(|(school, grades)| Assignment { school, grades })
            .collect();
        schools.order_by_key(|part| (part.grades.is_none(), part.grades.map(Span::first)));
        Merger { schools }
    }

    /// Its schools, without their grades.
    pub fn members(&self) -> impl Iterator<Item = &S> + Clone {
        self.schools.iter().map(|part| &part.school)
    }

    /// Whether another merger is of the same schools, whatever their grades.
    pub(crate) fn has_schools_of(&self, other: &Self) -> bool {
        self.schools.len() == other.schools.len()
            && self.members().all(|school| other.holds(school))
    }

    /// Whether the school is one of its own.
    pub fn holds(&self, school: &S) -> bool {
        self.members().any(|member| member == school)
    }

    /// The place of the first of its schools that takes a grade.
    pub(crate) fn host_of(&self, grade: Grade) -> Option<usize> {
        self.schools
            .iter()
            .position(|part| part.grades.is_some_and(|span| span.contains(grade)))
    }

    /// The same merger with its schools named another way, if all of them can be.
    pub fn rename<T: Ord>(&self, mut name: impl FnMut(&S) -> Option<T>) -> Option<Merger<T>> {
        let mut parts = Vec::with_capacity(self.schools.len());
        for part in &self.schools {
            parts.push((name(&part.school)?, part.grades));
        }
        Some(Merger::new(parts))
    }
}

/// What a user has decided, around which the rest is optimised.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Choices<S: Ord + Default = usize> {
    /// Mergers that the plan must hold, exactly as given. They share no school.
    pub pinned: Vec<Merger<S>>,
    /// Sets of schools that no merger may hold all of.
    pub forbidden: BTreeSet<BTreeSet<S>>,
    /// Schools that stay as they are. They still count in every measure.
    pub left_out: BTreeSet<S>,
    /// Capacities that replace those in the data.
    pub capacities: BTreeMap<S, u32>,
}

impl<S: Ord + Default> Choices<S> {
    /// Whether any plan is ruled out; a corrected capacity is data, not such a choice.
    pub fn constrain(&self) -> bool {
        !(self.pinned.is_empty() && self.forbidden.is_empty() && self.left_out.is_empty())
    }

    /// Whether nothing has been chosen or corrected.
    pub fn is_empty(&self) -> bool {
        !self.constrain() && self.capacities.is_empty()
    }

    /// The same choices with schools named another way, less those with a school that cannot be.
    pub fn rename<T: Ord + Default>(&self, mut name: impl FnMut(&S) -> Option<T>) -> Choices<T> {
        let mut renamed = Choices::default();
        for merger in &self.pinned {
            renamed.pinned.extend(merger.rename(&mut name));
        }
        for set in &self.forbidden {
            let schools: Option<Vec<T>> = set.iter().map(&mut name).collect();
            renamed.forbidden.extend(schools.map(one_by_one));
        }
        renamed.left_out = one_by_one(self.left_out.iter().filter_map(&mut name));
        for (school, &seats) in &self.capacities {
            renamed
                .capacities
                .extend(name(school).map(|school| (school, seats)));
        }
        renamed
    }
}

impl Choices {
    /// Whether a school is pinned in a merger or left out, and so is not the search's to merge.
    pub(crate) fn holds_back(&self, school: usize) -> bool {
        self.left_out.contains(&school) || self.pinned.iter().any(|merger| merger.holds(&school))
    }

    /// For a search with a free hand. Corrected capacities are facts, not wishes, so they stay.
    pub(crate) fn corrections_alone(&self) -> Choices {
        Choices {
            capacities: self.capacities.clone(),
            ..Choices::default()
        }
    }
}

impl Merger {
    /// The school at which a grade of one of its schools is taught. A grade that none takes stays.
    pub(crate) fn school_for(&self, grade: Grade, today: usize) -> usize {
        let host = self.host_of(grade);
        host.map_or(today, |place| self.schools[place].school)
    }

    /// The same merger with its schools named by their ids in the region.
    pub fn named(&self, region: &Region) -> Merger<String> {
        let named = |part: &Assignment| (region.school(part.school).id.clone(), part.grades);
        Merger::new(self.schools.iter().map(named))
    }
}
