//! Which part of the map is in sight.

use super::Atlas;
use geo::{Coord, Rect};

const MAX_ZOOM: f64 = 120.0;
const MARGIN_PIXELS: f64 = 8.0;

/// A centre in the map's units, and a zoom that is 1 when everything fits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    centre: Coord,
    pub zoom: f64,
}

/// A view laid on a pane of some size in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Screen {
    pub size: (f64, f64),
    /// Pixels for each of the map's units.
    pub scale: f64,
    /// The pixel of the map's top left corner.
    origin: Coord,
}

impl View {
    pub fn whole(atlas: &Atlas) -> View {
        View {
            centre: atlas.size / 2.0,
            zoom: 1.0,
        }
    }

    /// Shows a part of the map with some of its surroundings.
    pub fn around(atlas: &Atlas, part: Rect) -> View {
        /// How many times the part's size is in sight.
        const SURROUNDINGS: f64 = 3.0;

        let map_side = atlas.size.x.max(atlas.size.y);
        let part_side = part.width().max(part.height()).max(1.0);
        let view = View {
            centre: part.center(),
            zoom: map_side / (SURROUNDINGS * part_side),
        };
        view.kept_on(atlas)
    }

    pub fn on(self, atlas: &Atlas, size: (f64, f64)) -> Screen {
        let room = |pixels: f64| (pixels - 2.0 * MARGIN_PIXELS).max(1.0);
        let scale_to_fit = (room(size.0) / atlas.size.x).min(room(size.1) / atlas.size.y);
        let scale = self.zoom * scale_to_fit;
        Screen {
            size,
            scale,
            origin: Coord::from(size) / 2.0 - self.centre * scale,
        }
    }

    /// Zooms by a factor, and moves whatever was at one pixel to another.
    pub fn moved(
        self,
        atlas: &Atlas,
        size: (f64, f64),
        from: Coord,
        to: Coord,
        factor: f64,
    ) -> View {
        let zoomed = View {
            zoom: (self.zoom * factor).clamp(1.0, MAX_ZOOM),
            ..self
        };
        let before = self.on(atlas, size);
        let after = zoomed.on(atlas, size);

        let held = (from - before.origin) / before.scale;
        let centre = held - (to - Coord::from(size) / 2.0) / after.scale;
        View { centre, ..zoomed }.kept_on(atlas)
    }

    /// The map cannot be dragged out of sight, and is centred when all of it fits.
    fn kept_on(self, atlas: &Atlas) -> View {
        let zoom = self.zoom.clamp(1.0, MAX_ZOOM);
        let keep = |at: f64, side: f64| at.clamp(side / 2.0 / zoom, side - side / 2.0 / zoom);
        View {
            centre: Coord {
                x: keep(self.centre.x, atlas.size.x),
                y: keep(self.centre.y, atlas.size.y),
            },
            zoom,
        }
    }
}

impl Screen {
    pub fn pixel(self, point: Coord) -> Coord {
        self.origin + point * self.scale
    }

    /// The point of the map under a pixel.
    pub fn point(self, pixel: Coord) -> Coord {
        (pixel - self.origin) / self.scale
    }

    pub fn transform(self) -> String {
        format!(
            "translate({:.2} {:.2}) scale({:.8})",
            self.origin.x, self.origin.y, self.scale
        )
    }
}
