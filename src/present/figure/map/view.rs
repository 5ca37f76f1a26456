//! Which part of the map is in sight.

use super::{Atlas, Sight};
use geo::{Coord, Intersects, Rect};

/// Enough for a city school's zone on the map of a state.
const MAX_ZOOM: f64 = 250.0;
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
    pub metres_per_pixel: f64,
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

    /// Shows all of a part of the map on a pane of this size, with some of its surroundings.
    pub fn around(atlas: &Atlas, part: Rect, size: (f64, f64)) -> View {
        /// How many times the part's width or height is in sight.
        const SURROUNDINGS: f64 = 1.45;

        let scale_to_fit = (size.0 / part.width().max(1.0)).min(size.1 / part.height().max(1.0));
        let view = View {
            centre: part.center(),
            zoom: scale_to_fit / SURROUNDINGS / View::whole(atlas).on(atlas, size).scale,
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
            metres_per_pixel: 1.0 / (scale * atlas.units_per_metre()),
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

    pub fn sight(self) -> Sight {
        Sight {
            bounds: Rect::new(self.point(Coord::zero()), self.point(self.size.into())),
            pixel: 1.0 / self.scale,
            metres_per_pixel: self.metres_per_pixel,
        }
    }

    /// A sight that holds this one, at about its scale, and that stays the same through most moves.
    /// What is drawn for it need not be drawn again until it changes.
    pub fn steady_sight(self, atlas: &Atlas) -> Sight {
        /// The ratio between one steady scale and the next.
        const SCALE_STEP: f64 = 1.25;
        /// The bounds are whole cells of this many pixels.
        const CELL_PIXELS: f64 = 300.0;

        let exact = self.sight();
        let mut pixel = 1e-3;
        while pixel * SCALE_STEP.sqrt() < exact.pixel {
            pixel *= SCALE_STEP;
        }
        let cell = CELL_PIXELS * pixel;
        let snap = |at: Coord, round: fn(f64) -> f64| Coord {
            x: round(at.x / cell) * cell,
            y: round(at.y / cell) * cell,
        };
        Sight {
            bounds: Rect::new(
                snap(exact.bounds.min(), f64::floor),
                snap(exact.bounds.max(), f64::ceil),
            ),
            pixel,
            metres_per_pixel: pixel / atlas.units_per_metre(),
        }
    }

    /// The square pixels of a school's zone.
    pub(super) fn area_of(self, atlas: &Atlas, school: usize) -> f64 {
        atlas.sites[school].area * self.scale * self.scale
    }

    /// Whether a school's building, or the box around its zone, is in sight.
    pub(super) fn shows(self, atlas: &Atlas, school: usize) -> bool {
        let site = &atlas.sites[school];
        let sight = self.sight().bounds;
        site.bounds.is_some_and(|zone| sight.intersects(&zone))
            || site.building.is_some_and(|point| sight.intersects(&point))
    }

    pub fn transform(self) -> String {
        format!(
            "translate({:.2} {:.2}) scale({:.8})",
            self.origin.x, self.origin.y, self.scale
        )
    }
}
