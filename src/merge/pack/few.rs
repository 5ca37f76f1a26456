//! The best packing of a few items, by trying them all. Most components are this small, and are
//! done before a relaxation could be set up.
//!
//! The items are tried heaviest first. A packing is given up once a bound on the items that still
//! fit beside it shows that it cannot win.

use super::{components::Component, packing::Found};

/// A set of items, as bits.
type Set = u64;

/// With more, the relaxation is quicker.
pub(super) const MOST_ITEMS: usize = 48;

#[derive(Clone, Copy, Default)]
struct Choice {
    weight: i128,
    /// The later items that share no school with it.
    goes_with: Set,
}

struct Search {
    choices: Vec<Choice>,
    best: Set,
    best_weight: i128,
}

pub(super) fn best(component: &Component, cap: Option<usize>) -> Found {
    let members = &component.members.raw;
    if let [only] = &members[..]
        && cap != Some(0)
    {
        return Found::proven(vec![only.candidate], only.weight);
    }

    let mut search = Search {
        choices: vec![Choice::default(); members.len()],
        best: 0,
        best_weight: 0,
    };
    let mut holders = vec![0; component.school_count];
    let mut later: Set = 0;
    for (item, member) in members.iter().enumerate().rev() {
        let mut goes_with = later;
        for school in member.schools.iter() {
            goes_with &= !holders[school.index()];
            holders[school.index()] |= 1 << item;
        }
        let weight = member.weight;
        search.choices[item] = Choice { weight, goes_with };
        later |= 1 << item;
    }
    search.extend(0, 0, later, cap.unwrap_or(MOST_ITEMS));

    let chosen = (0..members.len()).filter(|item| search.best >> item & 1 == 1);
    let items = chosen.map(|item| members[item].candidate).collect();
    Found::proven(items, search.best_weight)
}

impl Search {
    /// Tries each way to add up to `room` of the `open` items to those that are taken.
    fn extend(&mut self, taken: Set, weight: i128, mut open: Set, room: usize) {
        if weight > self.best_weight {
            self.best = taken;
            self.best_weight = weight;
        }
        while open != 0 && room > 0 && weight + self.most_from(open) > self.best_weight {
            let item = open.trailing_zeros() as usize;
            let choice = self.choices[item];
            open &= open - 1;
            let taken = taken | 1 << item;
            self.extend(
                taken,
                weight + choice.weight,
                open & choice.goes_with,
                room - 1,
            );
        }
    }

    /// A weight that no packing of these items exceeds. They are sorted into sets whose items all
    /// clash with each other, and of which a packing so takes no more than the heaviest.
    fn most_from(&self, mut open: Set) -> i128 {
        let mut most = 0;
        while open != 0 {
            most += self.choices[open.trailing_zeros() as usize].weight;
            let mut clashing = open;
            while clashing != 0 {
                let item = clashing.trailing_zeros() as usize;
                open &= !(1 << item);
                clashing &= open & !self.choices[item].goes_with;
            }
        }
        most
    }
}
