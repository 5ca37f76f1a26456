//! What every search takes and gives.

use crate::district::SchoolIndex;
use index_vec::IndexVec;
use std::ops::Deref;

index_vec::define_index_type! {
    /// A candidate's place in the list of all candidates, and its item's in the list of all items.
    pub(in crate::merge) struct CandidateIndex = usize;
}

/// Asked often; the search winds up once it gives `false`.
pub(in crate::merge) type KeepGoing<'a> = &'a mut dyn FnMut() -> bool;

/// Told of each better packing or bound in a long search.
pub(super) type Progress<'a> = &'a mut dyn FnMut(&Found);

/// Two or three schools. There can be millions, so they are held without an allocation.
#[derive(Clone, Copy)]
pub(in crate::merge) struct Group<S> {
    /// A pair's last is there twice.
    schools: [S; 3],
    size: u8,
}

impl<S: Copy> Group<S> {
    #[inline(always)]
    pub fn of(schools: &[S]) -> Group<S> {
        Group {
            schools: [schools[0], schools[1], schools[schools.len() - 1]],
            size: schools.len() as u8,
        }
    }

    #[inline(always)]
    pub fn map<T>(self, mut rename: impl FnMut(S) -> T) -> Group<T> {
        let [first, second, last] = self.schools;
        Group {
            schools: [rename(first), rename(second), rename(last)],
            size: self.size,
        }
    }
}

impl<S> Deref for Group<S> {
    type Target = [S];

    #[inline(always)]
    fn deref(&self) -> &[S] {
        &self.schools[..self.size.into()]
    }
}

/// All that the packing needs to know of a candidate merger.
pub(in crate::merge) struct Item {
    pub schools: Group<SchoolIndex>,
    /// Always positive.
    pub weight: i128,
}

pub(in crate::merge) type Items = IndexVec<CandidateIndex, Item>;

/// Items that share no school.
#[derive(Clone, Debug, Default)]
pub(in crate::merge) struct Packing {
    pub items: Vec<CandidateIndex>,
    pub weight: i128,
}

impl Packing {
    pub(super) fn of(chosen: Vec<CandidateIndex>, items: &Items) -> Packing {
        Packing {
            weight: chosen.iter().map(|&item| items[item].weight).sum(),
            items: chosen,
        }
    }

    /// Joins a packing of other schools.
    pub(super) fn add(&mut self, other: &Packing) {
        self.items.extend(&other.items);
        self.weight += other.weight;
    }
}

/// The best packing found, and a weight that no packing exceeds.
#[derive(Clone, Debug, Default)]
pub(in crate::merge) struct Found {
    pub best: Packing,
    pub bound: i128,
}

impl Found {
    pub(super) fn proven(items: Vec<CandidateIndex>, weight: i128) -> Found {
        Found {
            best: Packing { items, weight },
            bound: weight,
        }
    }

    pub fn is_proven(&self) -> bool {
        self.bound == self.best.weight
    }

    /// Takes in a packing and a bound from elsewhere, and says whether either was news.
    pub(super) fn learn(&mut self, packing: Option<&Packing>, bound: i128) -> bool {
        let better = packing.filter(|packing| packing.weight > self.best.weight);
        let is_news = better.is_some() || bound < self.bound;
        if let Some(better) = better {
            self.best.clone_from(better);
        }
        self.bound = self.bound.min(bound);
        is_news
    }

    /// Joins the result of an independent part.
    pub(super) fn add(&mut self, other: &Found) {
        self.best.add(&other.best);
        self.bound += other.bound;
    }
}
