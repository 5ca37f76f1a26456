//! The local search: a good packing, quickly, with no promise that it is the best.
//!
//! It begins with the greedy packing, heaviest items first. A move forces a random item in and
//! drops those in its way, which sets some schools free. It goes on with a random item at one of
//! those, for a short chain, and then fills the gaps greedily. A move that loses weight is undone.
//! One that ties is kept, so that the search can cross level ground.
//!
//! After every move the items share no school and keep the cap, so it may be stopped at any time.
//! Its bound is only [`Component::quick_bound`]. The moves are our own.

use super::{
    components::{Component, LocalSchool, Member, Rank},
    packing::{Found, Items, KeepGoing, Packing},
};
use index_vec::{IndexVec, index_vec};
use oorandom::Rand32;

const LONGEST_CHAIN: usize = 5;
const MOVES_BETWEEN_CHECKS: usize = 256;

/// The moves for each item. Past so many items for each school they are slow, and further items earn
/// none.
const MOVES_PER_ITEM: usize = 300;
const MAX_ITEMS_PER_SCHOOL: usize = 8;

/// A good packing of at most `cap` items. The same seed gives the same one on every platform.
pub(in crate::merge) fn local(
    items: &Items,
    cap: Option<usize>,
    seed: u64,
    keep_going: KeepGoing,
) -> Found {
    let components = match cap {
        Some(_) => vec![Component::whole(items)],
        None => Component::all(items),
    };
    let mut random = Rand32::new(seed);
    let mut found = Found::default();
    for component in &components {
        let bound = component.quick_bound(cap);
        let mut search = Search::greedy(component, cap);
        let most_items = MAX_ITEMS_PER_SCHOOL * component.school_count;
        for done in 0..MOVES_PER_ITEM * component.members.len().min(most_items) {
            if search.weight == bound || (done % MOVES_BETWEEN_CHECKS == 0 && !keep_going()) {
                break;
            }
            search.try_move(&mut random);
        }
        let best = search.packing();
        found.add(&Found { best, bound });
    }
    found
}

/// A packing of one component, changed in place.
struct Search<'a> {
    members: &'a IndexVec<Rank, Member>,
    cap: Option<usize>,
    /// Heaviest first, so the first that fits is the greedy choice.
    items_of_school: IndexVec<LocalSchool, Vec<Rank>>,
    /// For each school, the item of the packing that holds it.
    holders: IndexVec<LocalSchool, Option<Rank>>,
    count: usize,
    weight: i128,
    /// The items that the move under way has taken or dropped, in order.
    undo_log: Vec<Rank>,
    /// The schools that the move under way has set free.
    freed: Vec<LocalSchool>,
}

impl<'a> Search<'a> {
    fn greedy(component: &'a Component, cap: Option<usize>) -> Search<'a> {
        let mut items_of_school = index_vec![Vec::new(); component.school_count];
        for (item, member) in component.members.iter_enumerated() {
            for &school in member.schools.iter() {
                items_of_school[school].push(item);
            }
        }
        let mut search = Search {
            members: &component.members,
            cap,
            items_of_school,
            holders: index_vec![None; component.school_count],
            count: 0,
            weight: 0,
            undo_log: Vec::new(),
            freed: Vec::new(),
        };
        search.fill_up_to(cap.unwrap_or(usize::MAX));
        search
    }

    fn packing(&self) -> Packing {
        let taken = self.members.indices().filter(|&item| self.has(item));
        Packing {
            items: taken.map(|item| self.members[item].candidate).collect(),
            weight: self.weight,
        }
    }

    fn try_move(&mut self, random: &mut Rand32) {
        let weight_before = self.weight;
        self.undo_log.clear();
        self.freed.clear();

        self.force_chain(random);
        self.fill_freed_schools();
        if let Some(cap) = self.cap {
            self.trim_to(cap);
            self.fill_up_to(cap);
        }

        if self.weight < weight_before {
            while let Some(item) = self.undo_log.pop() {
                self.toggle(item);
            }
        }
    }

    /// Forces in a random item, and then some at the schools that this sets free.
    fn force_chain(&mut self, random: &mut Rand32) {
        let mut below = |count: usize| random.rand_range(0..count as u32) as usize;
        let mut item = Rank::new(below(self.members.len()));
        let length = 1 + below(LONGEST_CHAIN);
        for _ in 0..length {
            self.force(item);
            self.freed.retain(|&school| self.holders[school].is_none());
            if self.freed.is_empty() {
                break;
            }
            let school = self.freed[below(self.freed.len())];
            let options = &self.items_of_school[school];
            item = options[below(options.len())];
        }
    }

    /// Takes an item, and drops whatever is in its way.
    fn force(&mut self, item: Rank) {
        let members = self.members;
        for &school in members[item].schools.iter() {
            if let Some(rival) = self.holders[school] {
                self.toggle_and_log(rival);
                self.freed.extend(members[rival].schools.iter());
            }
        }
        self.toggle_and_log(item);
    }

    fn fill_freed_schools(&mut self) {
        while let Some(item) = self.heaviest_fit_at_freed_schools() {
            self.toggle_and_log(item);
        }
    }

    fn heaviest_fit_at_freed_schools(&self) -> Option<Rank> {
        let heaviest_fit = |&school: &LocalSchool| {
            let mut items = self.items_of_school[school].iter().copied();
            items.find(|&item| self.fits(item))
        };
        self.freed.iter().filter_map(heaviest_fit).min()
    }

    fn trim_to(&mut self, count: usize) {
        while self.count > count
            && let Some(&lightest) = self.holders.iter().flatten().max()
        {
            self.toggle_and_log(lightest);
        }
    }

    fn fill_up_to(&mut self, count: usize) {
        for item in (0..self.members.len()).map(Rank::new) {
            if self.count >= count {
                break;
            }
            if self.fits(item) {
                self.toggle_and_log(item);
            }
        }
    }

    fn has(&self, item: Rank) -> bool {
        // An item holds all of its schools or none.
        let school = self.members[item].schools[0];
        self.holders[school] == Some(item)
    }

    fn fits(&self, item: Rank) -> bool {
        let schools = &self.members[item].schools;
        schools.iter().all(|&school| self.holders[school].is_none())
    }

    fn toggle_and_log(&mut self, item: Rank) {
        self.toggle(item);
        self.undo_log.push(item);
    }

    /// Drops an item that is taken, or takes one that fits.
    fn toggle(&mut self, item: Rank) {
        let member = &self.members[item];
        let holder = if self.has(item) {
            self.count -= 1;
            self.weight -= member.weight;
            None
        } else {
            self.count += 1;
            self.weight += member.weight;
            Some(item)
        };
        for &school in member.schools.iter() {
            self.holders[school] = holder;
        }
    }
}
