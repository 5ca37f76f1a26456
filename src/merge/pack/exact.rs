//! The exact search over all components, with or without a cap on the number of items.
//!
//! Each component is first solved with no cap. If their best packings together keep the cap, they
//! are the answer. If not, each is solved again for smaller counts, and a [`Knapsack`] shares the
//! cap out.

use super::{
    branch,
    components::Component,
    few,
    knapsack::{Knapsack, Table},
    packing::{Found, Items, KeepGoing, Packing, Progress},
    program::Program,
};
use crate::order::Order;

/// A component, and what is known of its best packing of any size.
struct Part {
    component: Component,
    uncapped: Found,
}

/// The best packing, proven so unless the search is stopped first.
pub(in crate::merge) fn exact(
    items: &Items,
    cap: Option<usize>,
    keep_going: KeepGoing,
    progress: Progress,
) -> Found {
    let components = Component::all(items);
    if cap.is_some() && components.last().is_some_and(is_large) {
        // One search with the cap as a row is then far less work than one for each count.
        let whole = Component::whole(items);
        let start = first_found(&whole, cap);
        progress(&start);
        return improve(&whole, cap, start, keep_going, progress);
    }

    // Under a cap, a draft of the uncapped parts might hold too many items.
    let progress: Progress = if cap.is_none() { progress } else { &mut |_| () };
    let parts = solve_parts(components, keep_going, progress);
    let mut found = sum(&parts);

    if let Some(cap) = cap
        && found.best.items.len() > cap
    {
        let excess = found.best.items.len() - cap;
        let tables = tables(items, &parts, cap, excess, keep_going);
        let capped = Knapsack::fill(&tables, cap).at_most(cap);
        found.best = capped.best;
        found.bound = found.bound.min(capped.bound);
    }
    found
}

/// The best packing of at most 0, 1, 2… items, up to the size of the best of all.
pub(in crate::merge) fn exact_for_each_count(items: &Items, keep_going: KeepGoing) -> Vec<Found> {
    let parts = solve_parts(Component::all(items), keep_going, &mut |_| ());

    let size = parts.iter().map(Part::size).sum();
    let tables = tables(items, &parts, size, size, keep_going);
    let knapsack = Knapsack::fill(&tables, size);

    let mut curve: Vec<Found> = (0..=size).map(|count| knapsack.at_most(count)).collect();
    curve.dedup_by_key(|found| found.best.weight);
    curve
}

/// Solves each component with no cap.
fn solve_parts(components: Vec<Component>, keep_going: KeepGoing, progress: Progress) -> Vec<Part> {
    let part = |component| Part {
        uncapped: first_found(&component, None),
        component,
    };
    let mut parts: Vec<Part> = components.into_iter().map(part).collect();
    if !parts.iter().all(|part| part.uncapped.is_proven()) {
        progress(&sum(&parts));
    }

    for place in 0..parts.len() {
        // This leaves the part empty, so that a draft does not count it twice.
        let start = std::mem::take(&mut parts[place].uncapped);
        let mut with_the_rest = |found: &Found| {
            let mut whole = sum(&parts);
            whole.add(found);
            progress(&whole);
        };
        let component = &parts[place].component;
        parts[place].uncapped = improve(component, None, start, keep_going, &mut with_the_rest);
    }
    parts
}

fn sum(parts: &[Part]) -> Found {
    let mut found = Found::default();
    for part in parts {
        found.add(&part.uncapped);
    }
    found
}

fn is_large(component: &Component) -> bool {
    component.members.len() >= branch::MANY_COLUMNS
}

/// What takes no time to find: of a few items the best packing, and of more the greedy one.
fn first_found(component: &Component, cap: Option<usize>) -> Found {
    few::best(component, cap).unwrap_or_else(|| Found {
        best: component.greedy(cap),
        bound: component.quick_bound(cap),
    })
}

fn improve(
    component: &Component,
    cap: Option<usize>,
    known: Found,
    keep_going: KeepGoing,
    progress: Progress,
) -> Found {
    if known.is_proven() || !keep_going() {
        return known;
    }
    branch::improve(Program::of(component, cap), known, keep_going, progress)
}

/// A table for each part, of the counts up to `cap`. Together the parts must give up `excess`
/// items.
fn tables(
    items: &Items,
    parts: &[Part],
    cap: usize,
    excess: usize,
    keep_going: KeepGoing,
) -> Vec<Table> {
    parts
        .iter()
        .map(|part| part.table(items, cap, excess, keep_going))
        .collect()
}

impl Part {
    /// The number of items in its best packing.
    fn size(&self) -> usize {
        self.uncapped.best.items.len()
    }

    /// Its best packing of at most 0, 1, 2… items, up to `cap`.
    ///
    /// Once one part has given up `excess` items, all others can keep theirs. Giving up more can
    /// gain nothing, so those counts are filled in without a search.
    fn table(&self, items: &Items, cap: usize, excess: usize, keep_going: KeepGoing) -> Table {
        let mut heaviest_first = self.uncapped.best.items.clone();
        heaviest_first.order_by_key(|&item| (-items[item].weight, item));
        let searched_counts = self.size().saturating_sub(excess)..self.size();

        // Downwards, since a bound for one count holds for every smaller one.
        let mut bound = self.uncapped.bound;
        let mut table = Table::new();
        for count in (0..=self.size().min(cap)).rev() {
            let mut best = Packing::of(heaviest_first[..count].to_vec(), items);
            if searched_counts.contains(&count) && keep_going() {
                let mut known = first_found(&self.component, Some(count));
                known.learn(Some(&best), bound);
                let found = improve(&self.component, Some(count), known, keep_going, &mut |_| ());
                best = found.best;
                bound = bound.min(found.bound);
            }
            table.push(Found { best, bound });
        }
        table.reverse();
        table
    }
}
