//! The best packing of a few items, by trying them all. Most components are this small, and are
//! done before a relaxation could be set up.
//!
//! The items are tried heaviest first. A packing is given up once a bound on the items that still
//! fit beside it shows that it cannot win.

use super::{components::Component, packing::Found};

/// A set of items, as bits.
type Set = u64;

/// With more, the relaxation is quicker.
const MOST_ITEMS: usize = 48;
/// These take a few milliseconds, and so need no look at the time.
const MOST_STEPS: usize = 20_000;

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
    steps: usize,
}

/// `None` if there are too many items, or too many packings that are nearly as good.
pub(super) fn best(component: &Component, cap: Option<usize>) -> Option<Found> {
    let members = &component.members.raw;
    if members.len() > MOST_ITEMS {
        return None;
    }
    if let [only] = &members[..]
        && cap != Some(0)
    {
        return Some(Found::proven(vec![only.candidate], only.weight));
    }

    let mut search = Search {
        choices: vec![Choice::default(); members.len()],
        best: 0,
        best_weight: 0,
        steps: 0,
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
    (search.steps <= MOST_STEPS).then(|| Found::proven(items, search.best_weight))
}

impl Search {
    /// Tries each way to add up to `room` of the `open` items to those that are taken.
    fn extend(&mut self, taken: Set, weight: i128, mut open: Set, room: usize) {
        if weight > self.best_weight {
            self.best = taken;
            self.best_weight = weight;
        }
        while open != 0 && weight + self.most_from(open, room) > self.best_weight {
            self.steps += 1;
            if self.steps > MOST_STEPS {
                return;
            }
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

    /// A weight that no packing of up to `room` of these items exceeds. They are sorted into sets
    /// whose items all clash with each other, and of which a packing so takes no more than the
    /// heaviest. The sets come heaviest first.
    fn most_from(&self, mut open: Set, mut room: usize) -> i128 {
        let mut most = 0;
        while open != 0 && room > 0 {
            room -= 1;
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
