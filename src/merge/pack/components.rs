//! Splits the items into components: sets that are linked by chains of shared schools.
//!
//! An item never stands in the way of one in another component. So, without a cap, the best packing
//! is the union of each component's best, and the components' bounds add up to a bound on the
//! whole.

use super::packing::{CandidateIndex, Group, Items, Packing};
use crate::{district::SchoolIndex, order::Order};
use index_vec::{IndexVec, index_vec};
use std::cmp::Reverse;

index_vec::define_index_type! {
    /// An item's place in its component, where the heaviest comes first.
    pub(super) struct Rank = usize;
}

index_vec::define_index_type! {
    /// A school's number within a component, so that a small component needs only small tables.
    pub(super) struct LocalSchool = usize;
}

/// Some items, with their schools renumbered from 0.
pub(super) struct Component {
    pub members: IndexVec<Rank, Member>,
    pub school_count: usize,
}

/// An item of a component.
pub(super) struct Member {
    pub candidate: CandidateIndex,
    pub schools: Group<LocalSchool>,
    pub weight: i128,
}

impl Component {
    /// The components of the items, smallest first.
    pub fn all(items: &Items) -> Vec<Component> {
        // No school is in two components, so one table of new numbers serves for all.
        let mut new_numbers = unnumbered(items);
        let schools_of = |item: usize| items[item].schools.iter().map(|school| school.index());

        let mut components = Vec::new();
        for group in linked(items.len(), new_numbers.len(), schools_of) {
            let candidates = group.into_iter().map(CandidateIndex::new).collect();
            components.push(Component::of(candidates, items, &mut new_numbers));
        }
        components
    }

    /// All of the items as one component, for when a cap ties them together.
    pub fn whole(items: &Items) -> Component {
        Component::of(items.indices().collect(), items, &mut unnumbered(items))
    }

    fn of(
        mut candidates: Vec<CandidateIndex>,
        items: &Items,
        numbers: &mut NewNumbers,
    ) -> Component {
        candidates.order_by_key(|&candidate| Reverse(items[candidate].weight));

        let mut school_count = 0;
        let mut renumber = |school: SchoolIndex| {
            *numbers[school].get_or_insert_with(|| {
                school_count += 1;
                LocalSchool::new(school_count - 1)
            })
        };
        let member = |&candidate: &CandidateIndex| Member {
            candidate,
            schools: items[candidate].schools.map(&mut renumber),
            weight: items[candidate].weight,
        };
        Component {
            members: candidates.iter().map(member).collect(),
            school_count,
        }
    }

    /// Takes each item that still fits, heaviest first.
    pub fn greedy(&self, cap: Option<usize>) -> Packing {
        let mut is_taken: IndexVec<LocalSchool, bool> = index_vec![false; self.school_count];
        let mut packing = Packing::default();
        for member in &self.members {
            let is_full = cap == Some(packing.items.len());
            if is_full || member.schools.iter().any(|&school| is_taken[school]) {
                continue;
            }
            for &school in member.schools.iter() {
                is_taken[school] = true;
            }
            packing.items.push(member.candidate);
            packing.weight += member.weight;
        }
        packing
    }

    /// A bound that needs no search, on the packings of at most `cap` items.
    pub fn quick_bound(&self, cap: Option<usize>) -> i128 {
        self.bound_by_shares().min(self.bound_by_count(cap))
    }

    /// Let each item share its weight evenly among its schools. A school is in one item of a
    /// packing at most, so it gets no more than its best share.
    fn bound_by_shares(&self) -> i128 {
        // Shares are counted in sixths, which makes halves and thirds whole.
        let mut best_shares = vec![0; self.school_count];
        for member in &self.members {
            let is_pair = member.schools.len() == 2;
            let twice = 2 * member.weight;
            let share = if is_pair {
                twice + member.weight
            } else {
                twice
            };
            for school in member.schools.iter() {
                let best = &mut best_shares[school.index()];
                *best = share.max(*best);
            }
        }
        best_shares.iter().sum::<i128>() / 6
    }

    /// An item takes two schools or more, which limits their number. No items of that number weigh
    /// more than the heaviest.
    fn bound_by_count(&self, cap: Option<usize>) -> i128 {
        let room = self.school_count / 2;
        let most_items = cap.map_or(room, |cap| cap.min(room));
        let heaviest = self.members.iter().take(most_items);
        heaviest.map(|member| member.weight).sum()
    }
}

type NewNumbers = IndexVec<SchoolIndex, Option<LocalSchool>>;

fn unnumbered(items: &Items) -> NewNumbers {
    let last_school = items.iter().flat_map(|item| item.schools.iter()).max();
    index_vec![None; last_school.map_or(0, |last| last.index() + 1)]
}

/// Groups the members `0..count` by chains of shared keys, which are below `key_count`. Smaller
/// groups come first, and each is in rising order.
///
/// This is union-find with path halving. A group's root is its least member.
pub(super) fn linked<Keys: Iterator<Item = usize>>(
    count: usize,
    key_count: usize,
    keys_of: impl Fn(usize) -> Keys,
) -> Vec<Vec<usize>> {
    let mut parents: Vec<usize> = (0..count).collect();
    let mut first_holders = vec![None; key_count];
    for member in 0..count {
        for key in keys_of(member) {
            let first_holder = *first_holders[key].get_or_insert(member);
            let one = root(&mut parents, first_holder);
            let other = root(&mut parents, member);
            parents[one.max(other)] = one.min(other);
        }
    }

    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut group_of_root = vec![0; count];
    for member in 0..count {
        let root = root(&mut parents, member);
        if root == member {
            group_of_root[root] = groups.len();
            groups.push(Vec::new());
        }
        groups[group_of_root[root]].push(member);
    }
    groups.order_by_key(Vec::len);
    groups
}

fn root(parents: &mut [usize], mut member: usize) -> usize {
    while parents[member] != member {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    member
}
