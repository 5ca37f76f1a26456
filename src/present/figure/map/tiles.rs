//! Which street tiles cover a view, and where each lies on our map.
//!
//! Tiles are squares of the Web Mercator projection, and our map is equirectangular. Meridians and
//! parallels are straight in both, so a tile is stretched between its own corners. Within it the
//! two differ by under a pixel, from level 8 on, as far north as Anchorage.

use super::{Atlas, Screen};
use geo::{Coord, Rect};
use libm::{atan, cos, exp, log};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

/// A tile is shown at most this many pixels wide, and over half of that. It has 256.
const WIDEST_PIXELS: f64 = 384.0;
/// Web Mercator ends at about this latitude.
const MOST_LATITUDE: f64 = 85.0;
/// More than any screen needs.
const MOST_TILES: usize = 100;

pub(crate) struct Tile {
    pub level: u32,
    pub column: u32,
    pub row: u32,
    /// In the map's units.
    pub frame: Rect,
}

/// The tiles in sight, of the level that suits the scale or else of the finest that there is.
pub(crate) fn tiles(atlas: &Atlas, screen: Screen, finest_level: u32) -> Vec<Tile> {
    let sight = screen.sight().bounds;
    let north_west = on_world(atlas.degrees(sight.min()));
    let south_east = on_world(atlas.degrees(sight.max()));

    let world_pixels = screen.size.0 / (south_east.x - north_west.x);
    let is_fine_enough = |&level: &u32| world_pixels / f64::from(1 << level) <= WIDEST_PIXELS;
    let level = (0..finest_level)
        .find(is_fine_enough)
        .unwrap_or(finest_level);
    let side = f64::from(1 << level);
    let number = |share: f64| (share * side).clamp(0.0, side - 1.0) as u32;
    let corner = |column: u32, row: u32| {
        let on_world = Coord::from((f64::from(column), f64::from(row))) / side;
        atlas.point(degrees(on_world))
    };

    let mut tiles = Vec::new();
    for row in number(north_west.y)..=number(south_east.y) {
        for column in number(north_west.x)..=number(south_east.x) {
            if tiles.len() == MOST_TILES {
                return tiles;
            }
            tiles.push(Tile {
                level,
                column,
                row,
                frame: Rect::new(corner(column, row), corner(column + 1, row + 1)),
            });
        }
    }
    tiles
}

/// As shares of the world's square, from its top left corner.
fn on_world(degrees: Coord) -> Coord {
    let latitude = degrees.y.clamp(-MOST_LATITUDE, MOST_LATITUDE).to_radians();
    // By the cosine, which the page's program has already.
    let sine = cos(FRAC_PI_2 - latitude);
    Coord {
        x: degrees.x / 360.0 + 0.5,
        y: 0.5 - log((1.0 + sine) / cos(latitude)) / TAU,
    }
}

fn degrees(on_world: Coord) -> Coord {
    let latitude = 2.0 * (atan(exp(PI - TAU * on_world.y)) - FRAC_PI_4);
    Coord {
        x: (on_world.x - 0.5) * 360.0,
        y: latitude.to_degrees(),
    }
}
