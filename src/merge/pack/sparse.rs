//! Vectors and matrices that are mostly zeros.

/// Smaller values are rounding error.
const NEGLIGIBLE: f64 = 1e-11;
const WORD: usize = u64::BITS as usize;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Nonzero {
    pub at: usize,
    pub value: f64,
}

impl Nonzero {
    pub fn unit(at: usize) -> Nonzero {
        Nonzero { at, value: 1.0 }
    }
}

/// Many short lists in one allocation.
#[derive(Clone)]
pub(super) struct Lists<T> {
    items: Vec<T>,
    /// Where each list begins, and then where the last one ends.
    edges: Vec<usize>,
}

impl<T: Copy> Lists<T> {
    pub fn with_capacity(lists: usize, items: usize) -> Lists<T> {
        let mut edges = Vec::with_capacity(lists + 1);
        edges.push(0);
        Lists {
            items: Vec::with_capacity(items),
            edges,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.edges.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    #[inline(always)]
    pub fn get(&self, list: usize) -> &[T] {
        &self.items[self.edges[list]..self.edges[list + 1]]
    }

    /// Adds to a list after the last, which [`Lists::close`] ends.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn extend(&mut self, items: &[T]) {
        self.items.extend_from_slice(items);
    }

    #[inline(always)]
    pub fn close(&mut self) {
        self.edges.push(self.items.len());
    }
}

impl Lists<Nonzero> {
    /// The same matrix by its other index, which is below `width`.
    pub fn transposed(&self, width: usize) -> Lists<Nonzero> {
        // Each list's next free place is kept one edge on, so that it ends as that list's end.
        let mut edges = vec![0; width + 2];
        for item in &self.items {
            edges[item.at + 2] += 1;
        }
        for list in 2..edges.len() {
            edges[list] += edges[list - 1];
        }

        let mut items = self.items.clone();
        for list in 0..self.len() {
            for &Nonzero { at, value } in self.get(list) {
                items[edges[at + 1]] = Nonzero { at: list, value };
                edges[at + 1] += 1;
            }
        }
        edges.pop();
        Lists { items, edges }
    }
}

/// A vector to add sparse ones into. It marks the places that it has touched, so that in a large
/// region the work follows the few values and not the length.
#[derive(Clone)]
pub(super) struct Accumulator {
    values: Vec<f64>,
    marks: Vec<u64>,
}

impl Accumulator {
    pub fn new(length: usize) -> Accumulator {
        Accumulator {
            values: vec![0.0; length],
            marks: vec![0; length.div_ceil(WORD)],
        }
    }

    #[inline(always)]
    pub fn get(&self, at: usize) -> f64 {
        self.values[at]
    }

    #[inline(always)]
    pub fn add(&mut self, at: usize, value: f64) {
        self.values[at] += value;
        self.marks[at / WORD] |= 1 << (at % WORD);
    }

    #[inline(always)]
    pub fn add_times(&mut self, factor: f64, vector: &[Nonzero]) {
        for entry in vector {
            self.add(entry.at, factor * entry.value);
        }
    }

    #[inline(always)]
    pub fn dot(&self, vector: &[Nonzero]) -> f64 {
        let mut sum = 0.0;
        for entry in vector {
            sum += entry.value * self.values[entry.at];
        }
        sum
    }

    /// Moves its values to a list, in rising order of place, and is then all zeros.
    pub fn drain_into(&mut self, list: &mut Vec<Nonzero>) {
        list.clear();
        for word in 0..self.marks.len() {
            let mut bits = std::mem::take(&mut self.marks[word]);
            while bits != 0 {
                let at = word * WORD + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                let value = std::mem::take(&mut self.values[at]);
                if value.abs() > NEGLIGIBLE {
                    list.push(Nonzero { at, value });
                }
            }
        }
    }

    /// Solves with a unit triangle, each of whose lists holds only later places than its own.
    pub fn substitute_forwards(&mut self, triangle: &Lists<Nonzero>) {
        for word in 0..self.marks.len() {
            let mut done = 0;
            while self.marks[word] != done {
                let bit = (self.marks[word] ^ done).trailing_zeros() as usize;
                done |= 1 << bit;
                self.substitute(word * WORD + bit, triangle);
            }
        }
    }

    /// The same where each list holds only earlier places.
    pub fn substitute_backwards(&mut self, triangle: &Lists<Nonzero>) {
        for word in (0..self.marks.len()).rev() {
            let mut done = 0;
            while self.marks[word] != done {
                let bit = (self.marks[word] ^ done).ilog2() as usize;
                done |= 1 << bit;
                self.substitute(word * WORD + bit, triangle);
            }
        }
    }

    #[inline(always)]
    fn substitute(&mut self, at: usize, triangle: &Lists<Nonzero>) {
        let value = self.values[at];
        if value.abs() > NEGLIGIBLE {
            self.add_times(-value, triangle.get(at));
        }
    }

    /// Multiplies each value by the factor for its place.
    pub fn scale(&mut self, factors: &[f64]) {
        for (word, &marks) in self.marks.iter().enumerate() {
            let mut bits = marks;
            while bits != 0 {
                let at = word * WORD + bits.trailing_zeros() as usize;
                bits &= bits - 1;
                self.values[at] *= factors[at];
            }
        }
    }
}
