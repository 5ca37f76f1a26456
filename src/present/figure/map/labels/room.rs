//! The room on a pane that labels have not yet taken.

use geo::{Contains, Coord, Intersects, Rect};

pub(super) struct Room {
    pub pane: Rect,
    taken: Vec<Rect>,
}

/// The frame that reaches this far from its centre.
pub(super) fn around(centre: Coord, half_size: Coord) -> Rect {
    Rect::new(centre - half_size, centre + half_size)
}

impl Room {
    pub fn new(size: (f64, f64), covered: &[Rect]) -> Room {
        Room {
            pane: Rect::new((0.0, 0.0), size),
            taken: covered.to_vec(),
        }
    }

    pub fn is_free(&self, frame: Rect) -> bool {
        self.pane.contains(&frame) && !self.taken.iter().any(|other| other.intersects(&frame))
    }

    pub fn take(&mut self, frame: Rect) {
        self.taken.push(frame);
    }

    /// Takes a frame around the first of these centres at which it is free.
    pub fn take_first(&mut self, centres: &[Coord], half_size: Coord) -> Option<Coord> {
        let mut centres = centres.iter().copied();
        let centre = centres.find(|&centre| self.is_free(around(centre, half_size)))?;
        self.take(around(centre, half_size));
        Some(centre)
    }
}
