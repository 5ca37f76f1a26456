//! A region's zones, projected once.

use super::{label_point, paths};
use crate::{
    district::{Projection, Region},
    merge::Merger,
};
use geo::{BoundingRect, Coord, LineString, MapCoords, MultiPolygon, Rect};
use std::{cell::OnceCell, rc::Rc};

/// The longer side of the map. Paths are in whole units, which keeps them short.
const SIDE: f64 = 100_000.0;

/// Zones in the map's own units, with y downwards.
pub(crate) struct Atlas {
    pub size: Coord,
    /// SVG path data for each school; empty if it has no zone.
    pub paths: Vec<Rc<str>>,
    /// Path data for the districts' outlines, where there are several.
    pub district_lines: Rc<str>,
    /// Path data for the borders of estimated zones. Each stretch is there once, so that dashes do
    /// not fill each other in.
    pub estimated_borders: Rc<str>,
    placing: Placing,
    zones: Vec<MultiPolygon>,
    label_points: Vec<OnceCell<Option<Coord>>>,
}

impl Atlas {
    /// `None` if no school has a zone.
    pub fn new(region: &Region) -> Option<Atlas> {
        let bounds = enclose(region.schools().filter_map(|school| school.zone.as_ref()))?;
        let placing = Placing::fitting(bounds);
        let zones: Vec<MultiPolygon> = region
            .schools()
            .map(|school| match &school.zone {
                Some(zone) => placing.place(zone),
                None => MultiPolygon::empty(),
            })
            .collect();

        Some(Atlas {
            size: placing.size(),
            paths: zones.iter().map(paths::area).collect(),
            district_lines: district_lines(region, &zones),
            estimated_borders: estimated_borders(region, &zones),
            label_points: vec![OnceCell::new(); zones.len()],
            placing,
            zones,
        })
    }

    /// Path data for any land, given in degrees.
    pub fn trace(&self, land: &MultiPolygon) -> Rc<str> {
        paths::area(&self.placing.place(land))
    }

    /// Where a longitude and latitude lie on the map.
    pub fn point(&self, degrees: Coord) -> Coord {
        self.placing.point(degrees)
    }

    /// The longitude and latitude of a point of the map.
    pub fn degrees(&self, point: Coord) -> Coord {
        let metres = point / self.placing.units_per_metre - self.placing.extent / 2.0;
        self.placing.projection.degrees(Coord {
            x: metres.x,
            y: -metres.y,
        })
    }

    /// Path data for a merger's zones as one.
    pub fn outline(&self, merger: &Merger) -> Rc<str> {
        let zones = merger.members().map(|&school| &self.zones[school]);
        paths::outline(&zones.collect::<Vec<_>>())
    }

    pub fn bounds(&self, schools: &[usize]) -> Option<Rect> {
        enclose(schools.iter().map(|&school| &self.zones[school]))
    }

    /// A point well inside the largest piece of a school's zone.
    pub fn label_point(&self, school: usize) -> Option<Coord> {
        *self.label_points[school].get_or_init(|| label_point::find(&self.zones[school]))
    }

    /// The height at which the map fills this width.
    pub fn height_at(&self, width: f64) -> f64 {
        width * self.size.y / self.size.x
    }
}

/// The way from degrees to the map's units.
struct Placing {
    projection: Projection,
    /// The region's width and height, in metres.
    extent: Coord,
    units_per_metre: f64,
}

impl Placing {
    fn fitting(bounds: Rect) -> Placing {
        let projection = Projection::around(bounds.center());
        let extent = projection.metres(bounds.max()) * 2.0;
        Placing {
            projection,
            extent,
            units_per_metre: SIDE / extent.x.max(extent.y).max(1.0),
        }
    }

    fn size(&self) -> Coord {
        Coord {
            x: (self.extent.x * self.units_per_metre).max(1.0),
            y: (self.extent.y * self.units_per_metre).max(1.0),
        }
    }

    fn place(&self, land: &MultiPolygon) -> MultiPolygon {
        land.map_coords(|degrees| self.point(degrees))
    }

    fn point(&self, degrees: Coord) -> Coord {
        let from_centre = self.projection.metres(degrees);
        let from_top_left = Coord {
            x: self.extent.x / 2.0 + from_centre.x,
            y: self.extent.y / 2.0 - from_centre.y,
        };
        from_top_left * self.units_per_metre
    }
}

fn district_lines(region: &Region, zones: &[MultiPolygon]) -> Rc<str> {
    let mut data = String::new();
    if region.districts().len() > 1 {
        let mut by_district = vec![Vec::new(); region.districts().len()];
        for (school, zone) in zones.iter().enumerate() {
            by_district[region.district_number(school)].push(zone);
        }
        for zones in &by_district {
            data += &paths::outline(zones);
        }
    }
    data.into()
}

fn estimated_borders(region: &Region, zones: &[MultiPolygon]) -> Rc<str> {
    let estimated: Vec<&MultiPolygon> = (0..zones.len())
        .filter(|&school| region.has_estimated_zone(school))
        .map(|school| &zones[school])
        .collect();
    paths::borders(&estimated)
}

fn enclose<'a>(zones: impl Iterator<Item = &'a MultiPolygon>) -> Option<Rect> {
    let corners = zones
        .filter_map(BoundingRect::bounding_rect)
        .flat_map(|bounds| [bounds.min(), bounds.max()]);
    corners.collect::<LineString>().bounding_rect()
}
