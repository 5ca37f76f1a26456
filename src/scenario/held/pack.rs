//! Writing a link's data. Each step mirrors one of `unpack`.

use super::{
    columns::{Column, Flags, Node, TRAVEL_SOURCES, Writer, zigzag},
    drives::{self, MEAN_STEPS_A_MINUTE, STEPS_A_MINUTE},
    groups_and_costs,
};
use crate::{
    bundle::{simplify_borders_by, to_json},
    district::{
        District, Enrollment, Grade, Home, Homes, Race, Region, School, UNITS_PER_DEGREE,
        width_in_metres,
    },
};
use geo::{BoundingRect, Coord, LineString, MultiPolygon};
use std::collections::HashMap;

#[derive(Default)]
struct Packer {
    writer: Writer,
    is_pooled: bool,
    /// The side of the grid that zones are drawn on.
    zone_unit: i32,
    /// The place of each vertex among those written so far.
    vertices: HashMap<Node, usize>,
    last_vertex: Node,
    last_shared: usize,
    last_site: Node,
}

/// `pools`, by school, stand in for the region's own homes.
pub(super) fn write(region: &Region, roughness: f64, pools: Option<&[Homes]>) -> String {
    let zones = rough_zones(region, roughness);
    let mut packer = Packer {
        is_pooled: pools.is_some(),
        zone_unit: zone_unit(&zones, roughness),
        ..Packer::default()
    };
    packer.writer.boolean(packer.is_pooled);
    packer.writer.signed(Column::Structure, packer.zone_unit);

    packer.districts(region.districts());
    packer.schools(region, &zones, pools);
    packer.neighbours(region);
    for school in region.schools() {
        packer.drives(region, school);
    }
    groups_and_costs::write(&mut packer.writer, region);
    packer.writer.finish()
}

/// Each school's zone, simplified with its neighbours' so that they still meet.
fn rough_zones(region: &Region, roughness: f64) -> Vec<MultiPolygon> {
    let bare = region.schools().map(|school| School {
        zone: school.zone.clone(),
        ..School::default()
    });
    let mut all = [District::new("", "", bare.collect())];
    simplify_borders_by(&mut all, roughness);
    let [District { schools, .. }] = all;
    schools
        .into_iter()
        .map(|school| school.zone.unwrap_or_else(MultiPolygon::empty))
        .collect()
}

/// A grid about as fine as the smaller zones' borders have been simplified to.
fn zone_unit(zones: &[MultiPolygon], roughness: f64) -> i32 {
    const METRES_A_UNIT: f64 = 111_000.0 / UNITS_PER_DEGREE;
    let mut widths: Vec<f64> = zones.iter().filter_map(width_in_metres).collect();
    widths.sort_by(f64::total_cmp);
    let small_width = widths.get(widths.len() / 5).copied().unwrap_or_default();
    let share_of_width = (0.003 * roughness).min(0.04);
    (small_width * share_of_width / METRES_A_UNIT).clamp(1.0, 500.0) as i32
}

fn node(degrees: Coord) -> Node {
    [degrees.x, degrees.y].map(|degrees| (degrees * UNITS_PER_DEGREE).round() as i32)
}

/// A polygon whose rings do not repeat their first vertex.
struct GridPolygon {
    outer: Vec<Node>,
    holes: Vec<Vec<Node>>,
}

/// Rings that collapse on the grid are dropped.
fn snap_to_grid(zone: &MultiPolygon, unit: f64) -> Vec<GridPolygon> {
    let snap_ring = |ring: &LineString| {
        let mut nodes: Vec<Node> = ring.coords().map(|&point| node(point / unit)).collect();
        nodes.dedup();
        nodes.pop();
        (nodes.len() >= 3).then_some(nodes)
    };

    let mut polygons = Vec::new();
    for polygon in zone {
        if let Some(outer) = snap_ring(polygon.exterior()) {
            let holes = polygon.interiors().iter().filter_map(snap_ring).collect();
            polygons.push(GridPolygon { outer, holes });
        }
    }

    // A zone smaller than the grid is still shown, as one of its cells.
    if polygons.is_empty()
        && let Some(bounds) = zone.bounding_rect()
    {
        let [x, y] = node(bounds.center() / unit);
        polygons.push(GridPolygon {
            outer: vec![[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]],
            holes: Vec::new(),
        });
    }
    polygons
}

/// The widest step along an axis with which every node can be reached from the first.
fn common_step(nodes: &[Node], axis: usize) -> i32 {
    let offsets = nodes.iter().map(|node| node[axis] - nodes[0][axis]);
    offsets.fold(0, greatest_common_divisor).max(1)
}

fn greatest_common_divisor(one: i32, other: i32) -> i32 {
    if other == 0 {
        one.abs()
    } else {
        greatest_common_divisor(other, one % other)
    }
}

fn shared_prefix_bytes(one: &str, other: &str) -> usize {
    one.chars()
        .zip(other.chars())
        .take_while(|(own, others)| own == others)
        .map(|(letter, _)| letter.len_utf8())
        .sum()
}

fn flags_of(school: &School, homes: &Homes) -> Flags {
    let has_people = homes.points.iter().any(|home| home.population > 0.0);
    let has_children = homes.tell_race();
    Flags {
        has_point: school.point.is_some(),
        has_assumed_site: school.point.is_none() && school.site().is_some(),
        zone_is_estimated: school.zone_is_estimated,
        // Blocks where nobody lives still need a flag, or they would come back as spread points.
        has_population: homes.are_blocks() && (has_people || !has_children),
        has_children,
    }
}

impl Packer {
    fn districts(&mut self, districts: &[District]) {
        let writer = &mut self.writer;
        writer.length(Column::Structure, districts.len());
        for district in districts {
            writer.text(&district.id);
            writer.text(&district.name);
            writer.text(&to_json(&district.about));

            let source = TRAVEL_SOURCES
                .iter()
                .position(|&source| source == district.travel_source)
                .expect("every source has a number");
            writer.length(Column::Structure, source);

            writer.boolean(district.choice.is_some());
            for count in district.choice.into_iter().flatten() {
                writer.number(Column::Capacities, count);
            }
        }
    }

    fn schools(&mut self, region: &Region, zones: &[MultiPolygon], pools: Option<&[Homes]>) {
        self.writer.length(Column::Structure, region.school_count());
        let mut last_id = "";
        for (index, school) in region.schools().enumerate() {
            let district = region.district_number(index);
            self.writer.length(Column::Structure, district);
            let homes = pools.map_or(&school.homes, |pools| &pools[index]);
            self.school(school, last_id, &zones[index], homes);
            last_id = &school.id;
        }
    }

    fn school(&mut self, school: &School, last_id: &str, zone: &MultiPolygon, homes: &Homes) {
        let writer = &mut self.writer;
        let shared = shared_prefix_bytes(&school.id, last_id);
        writer.length(Column::Structure, shared);
        writer.text(&school.id[shared..]);
        writer.text(&school.name);
        writer.number(Column::Capacities, school.capacity);

        let flags = flags_of(school, homes);
        writer.flags(flags);
        if let Some(site) = school.site() {
            writer.step(Column::Sites, self.last_site, node(site.0));
            self.last_site = node(site.0);
        }

        self.students(&school.enrollment);
        self.zone(zone);
        self.home_points(&homes.points);
        self.people(&homes.points, flags);
    }

    fn students(&mut self, enrollment: &Enrollment) {
        let writer = &mut self.writer;
        writer.bits(Grade::all().map(|grade| enrollment.teaches(grade)));
        writer.bits(Race::ALL.map(|race| enrollment.has_race(race)));
        for race in Race::ALL
            .into_iter()
            .filter(|&race| enrollment.has_race(race))
        {
            let mut last = 0;
            for (grade, _) in enrollment.rows() {
                let count = enrollment.get(grade, race).cast_signed();
                writer.signed(Column::Students, count - last);
                last = count;
            }
        }
    }

    fn zone(&mut self, zone: &MultiPolygon) {
        let polygons = snap_to_grid(zone, self.zone_unit.into());
        self.writer.length(Column::Structure, polygons.len());
        for polygon in polygons {
            self.ring(&polygon.outer);
            self.writer.length(Column::Structure, polygon.holes.len());
            for hole in polygon.holes {
                self.ring(&hole);
            }
        }
    }

    fn ring(&mut self, nodes: &[Node]) {
        let writer = &mut self.writer;
        writer.length(Column::Structure, nodes.len());
        for &vertex in nodes {
            if let Some(&place) = self.vertices.get(&vertex) {
                let distance = place as i32 - self.last_shared as i32;
                writer.optional(Column::Vertices, Some(zigzag(distance)));
                self.last_shared = place;
            } else {
                writer.optional(Column::Vertices, None);
                writer.step(Column::VertexSteps, self.last_vertex, vertex);
                self.vertices.insert(vertex, self.vertices.len());
            }
            self.last_vertex = vertex;
        }
    }

    fn home_points(&mut self, homes: &[Home]) {
        let writer = &mut self.writer;
        let nodes: Vec<Node> = homes.iter().map(|home| node(home.point.0)).collect();
        let Some(&origin) = nodes.first() else {
            writer.length(Column::Structure, 0);
            return;
        };
        let spacing = [0, 1].map(|axis| common_step(&nodes, axis));
        let cell_of = |node: &Node| [0, 1].map(|axis| (node[axis] - origin[axis]) / spacing[axis]);
        let cells: Vec<Node> = nodes.iter().map(cell_of).collect();
        let runs: Vec<&[Node]> = cells
            .chunk_by(|last, next| *next == [last[0] + 1, last[1]])
            .collect();

        writer.length(Column::Structure, runs.len());
        writer.step(Column::Sites, self.last_site, origin);
        writer.step(Column::Sites, [0, 0], spacing);
        let mut last_start = [0, 0];
        for run in runs {
            writer.step(Column::HomeRuns, last_start, run[0]);
            writer.length(Column::HomeRuns, run.len());
            last_start = run[0];
        }
    }

    fn people(&mut self, homes: &[Home], flags: Flags) {
        let writer = &mut self.writer;
        if flags.has_population {
            for home in homes {
                writer.number(Column::People, home.population as u32);
            }
        }
        if flags.has_children {
            let has_race = |race: usize| homes.iter().any(|home| home.children[race] > 0.0);
            writer.bits((0..Race::COUNT).map(has_race));
            for race in (0..Race::COUNT).filter(|&race| has_race(race)) {
                for home in homes {
                    writer.number(Column::People, home.children[race] as u32);
                }
            }
        }
    }

    fn neighbours(&mut self, region: &Region) {
        for school in 0..region.school_count() {
            let all = region.neighbours(school);
            let later = &all[all.partition_point(|&other| other <= school)..];
            self.writer.length(Column::Neighbours, later.len());
            let mut next = school + 1;
            for &other in later {
                self.writer.length(Column::Neighbours, other - next);
                next = other + 1;
            }
        }
    }

    fn drives(&mut self, region: &Region, school: &School) {
        struct Route<'a> {
            host: usize,
            times: &'a [Option<f64>],
            mean: f64,
        }

        let weights = drives::weights(school, &school.homes);
        let mut routes = Vec::new();
        for (id, times) in &school.homes.minutes {
            if let Some(host) = region.find(id)
                && let Some(mean) = drives::mean_of_known(times, &weights)
            {
                routes.push(Route { host, times, mean });
            }
        }

        let writer = &mut self.writer;
        writer.length(Column::Structure, routes.len());
        // Both a region's schools and a zone's times are in the order of their ids, so hosts rise.
        let mut next = 0;
        for route in routes {
            writer.length(Column::Neighbours, route.host - next);
            next = route.host + 1;
            if self.is_pooled {
                let steps = (route.mean * MEAN_STEPS_A_MINUTE).round() as u32;
                writer.number(Column::Drives, steps);
            } else {
                for time in route.times {
                    let steps = time.map(|minutes| (minutes * STEPS_A_MINUTE).round() as u32);
                    writer.optional(Column::Drives, steps);
                }
            }
        }
    }
}
