//! A region's zones, projected once.

use super::{Ground, label_point, paths, shapes::bounds_of};
use crate::{
    district::{BaseMap, Projection, Region, School},
    merge::Merger,
};
use geo::{Area, BoundingRect, Contains, Coord, MapCoords, MultiPolygon, Point, Rect};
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
    /// The roads, water and places that the region's own data has.
    pub ground: Rc<Ground>,
    pub(super) sites: Vec<Site>,
    placing: Placing,
    zones: Vec<MultiPolygon>,
    label_points: Vec<OnceCell<Option<Coord>>>,
}

/// What labels need to know of a school, in the map's units.
pub(super) struct Site {
    pub name: String,
    /// Only where the data gives its place.
    pub building: Option<Coord>,
    /// Those of its zone.
    pub bounds: Option<Rect>,
    pub area: f64,
}

impl Site {
    fn of(school: &School, zone: &MultiPolygon, placing: &Placing) -> Site {
        Site {
            name: school.name.clone(),
            building: school.point.map(|point| placing.point(point.0)),
            bounds: zone.bounding_rect(),
            area: zone.unsigned_area(),
        }
    }
}

impl Atlas {
    /// `None` if no school has a zone.
    pub fn new(region: &Region) -> Option<Atlas> {
        let zones = region.schools().filter_map(|school| school.zone.as_ref());
        let bounds = enclose(zones.filter_map(BoundingRect::bounding_rect))?;
        let placing = Placing::fitting(bounds);
        let zones: Vec<MultiPolygon> = region
            .schools()
            .map(|school| match &school.zone {
                Some(zone) => placing.place(zone),
                None => MultiPolygon::empty(),
            })
            .collect();

        let sites = region.schools().zip(&zones);
        let sites = sites.map(|(school, zone)| Site::of(school, zone, &placing));
        let districts = region.districts().iter();
        let base_maps: Vec<&BaseMap> = districts.map(|district| &district.base_map).collect();

        Some(Atlas {
            ground: placing.ground(&base_maps),
            sites: sites.collect(),
            size: placing.size(),
            paths: zones.iter().map(paths::area).collect(),
            district_lines: district_lines(region, &zones),
            estimated_borders: estimated_borders(region, &zones),
            label_points: vec![OnceCell::new(); zones.len()],
            placing,
            zones,
        })
    }

    /// Base maps that the region's data did not have, on this map.
    pub fn ground_of(&self, base_maps: &[&BaseMap]) -> Rc<Ground> {
        self.placing.ground(base_maps)
    }

    /// Where a longitude and latitude lie on the map.
    pub fn point(&self, degrees: Coord) -> Coord {
        self.placing.point(degrees)
    }

    /// The longitude and latitude of a point on the map.
    pub fn degrees(&self, point: Coord) -> Coord {
        self.placing.degrees(point)
    }

    pub fn units_per_metre(&self) -> f64 {
        self.placing.units_per_metre
    }

    /// Path data for any land, given in degrees.
    pub fn trace(&self, land: &MultiPolygon) -> Rc<str> {
        paths::area(&self.placing.place(land))
    }

    /// Path data for a merger's zones as one.
    pub fn outline(&self, merger: &Merger) -> Rc<str> {
        let zones = merger.members().map(|&school| &self.zones[school]);
        paths::outline(&zones.collect::<Vec<_>>())
    }

    pub fn bounds(&self, schools: &[usize]) -> Option<Rect> {
        enclose(
            schools
                .iter()
                .filter_map(|&school| self.sites[school].bounds),
        )
    }

    /// Whether a point of the map lies in a school's zone.
    pub(super) fn holds(&self, school: usize, point: Coord) -> bool {
        let point = Point(point);
        self.zones[school]
            .iter()
            .any(|piece| piece.contains(&point))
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

    fn point(&self, degrees: Coord) -> Coord {
        let from_centre = self.projection.metres(degrees);
        let from_top_left = Coord {
            x: self.extent.x / 2.0 + from_centre.x,
            y: self.extent.y / 2.0 - from_centre.y,
        };
        from_top_left * self.units_per_metre
    }

    fn degrees(&self, point: Coord) -> Coord {
        let from_top_left = point / self.units_per_metre;
        self.projection.degrees(Coord {
            x: from_top_left.x - self.extent.x / 2.0,
            y: self.extent.y / 2.0 - from_top_left.y,
        })
    }

    fn place(&self, land: &MultiPolygon) -> MultiPolygon {
        land.map_coords(|degrees| self.point(degrees))
    }

    fn ground(&self, base_maps: &[&BaseMap]) -> Rc<Ground> {
        Rc::new(Ground::new(base_maps, &|degrees| self.point(degrees)))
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

fn enclose(boxes: impl Iterator<Item = Rect>) -> Option<Rect> {
    let corners = boxes.flat_map(|bounds| [bounds.min(), bounds.max()]);
    bounds_of(&corners.collect::<Vec<_>>())
}
