//! One sort for the whole page. The standard one is compiled anew for each use, at some kilobytes
//! each, so this one sorts positions through one function and then moves the items.

use std::cmp::Ordering;

/// Spares the solver's many tiny lists an allocation.
const LONGEST_BY_INSERTION: usize = 8;

#[inline(never)]
pub(crate) fn sort_places(places: &mut [usize], compare: &mut dyn FnMut(usize, usize) -> Ordering) {
    places.sort_by(|&one, &other| compare(one, other));
}

/// Stable, like the standard sorts of the same names.
pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|one, other| key(one).cmp(&key(other)));
    }
}

/// As `collect`, which for a `BTreeMap` or a `BTreeSet` would bring a sort of its own.
pub(crate) fn one_by_one<T, C: Default + Extend<T>>(items: impl IntoIterator<Item = T>) -> C {
    let mut collection = C::default();
    collection.extend(items);
    collection
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() <= LONGEST_BY_INSERTION {
            return insertion_sort(self, compare);
        }
        let mut sources: Vec<usize> = (0..self.len()).collect();
        sort_places(&mut sources, &mut |one, other| {
            compare(&self[one], &self[other])
        });
        permute(self, sources);
    }
}

fn insertion_sort<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    for end in 1..items.len() {
        for at in (0..end).rev() {
            if compare(&items[at], &items[at + 1]).is_le() {
                break;
            }
            items.swap(at, at + 1);
        }
    }
}

/// Brings to each place the item that was at `sources[place]`, one cycle at a time.
fn permute<T>(items: &mut [T], mut sources: Vec<usize>) {
    for start in 0..items.len() {
        let mut place = start;
        loop {
            // A place that is done becomes its own source, so no cycle is walked twice.
            let source = std::mem::replace(&mut sources[place], place);
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_equals_the_standard_stable_sort() {
        let mut random = oorandom::Rand32::new(1);
        for length in 0..200 {
            let mut ours =
                Vec::from_iter((0..length).map(|place| (random.rand_range(0..20), place)));
            let mut standard = ours.clone();
            ours.order_by_key(|pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        }
    }
}
