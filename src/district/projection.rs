//! A flat map of a small part of the earth.

use geo::Coord;

/// Turns degrees into metres east and north of an origin. Lengths are right to 1% within 60 km
/// north or south of it, at the latitudes of the contiguous United States.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Projection {
    origin: Coord,
    metres_per_degree: Coord,
}

impl Projection {
    pub fn around(origin: Coord) -> Projection {
        // The usual series for the length of a degree on the WGS84 ellipsoid.
        let latitude = origin.y.clamp(-89.0, 89.0).to_radians();
        let metres_per_degree = Coord {
            x: 111_412.84 * latitude.cos() - 93.5 * (3.0 * latitude).cos(),
            y: 111_132.92 - 559.82 * (2.0 * latitude).cos(),
        };
        Projection { origin, metres_per_degree }
    }

    pub fn metres(&self, degrees: Coord) -> Coord {
        Coord {
            x: (degrees.x - self.origin.x) * self.metres_per_degree.x,
            y: (degrees.y - self.origin.y) * self.metres_per_degree.y,
        }
    }
}
