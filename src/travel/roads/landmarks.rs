//! Base maps from an extract: its main roads, water and named places.
//!
//! The file is read for what is tagged as one of those, then for the ways that outline large
//! waters, and then for the points of all these ways.

use super::{
    pbf::scan,
    profile::Tags,
    report::{Progress, RoadsError, RoadsFault, Stage},
};
use crate::{
    district::{District, Landmark, LandmarkKind},
    import::base_map::{Surroundings, chains, water},
};
use geo::{Contains, Coord, LineString, Polygon};
use osmpbf::{Element, RelMemberType, Relation};
use rayon::prelude::*;
use std::{
    collections::{BTreeMap, HashMap, HashSet},
    path::Path,
};

/// The credit that OpenStreetMap's licence asks for.
pub(crate) struct OpenStreetMap;

/// The values of `place` that are named on the map, from the largest.
const PLACES: [&str; 7] = [
    "city",
    "borough",
    "town",
    "suburb",
    "village",
    "quarter",
    "neighbourhood",
];

/// The file's own name for a node, a way or a relation.
type OsmId = i64;

/// Gives each district the main roads, water and places around it. One around which the extract has
/// none keeps the base map that it had.
pub fn add_base_maps(
    extract: &Path,
    districts: &mut [District],
    progress: Progress,
) -> Result<(), RoadsError> {
    let landmarks = read(extract, progress).map_err(|fault| RoadsError {
        file: extract.to_owned(),
        fault,
    })?;
    let credit = OpenStreetMap.to_string();
    districts.par_iter_mut().for_each(|district| {
        let base_map = Surroundings::of(district).map(|land| land.base_map(&credit, &landmarks));
        if let Some(base_map) = base_map.filter(|base_map| !base_map.is_empty()) {
            district.base_map = base_map;
        }
    });
    Ok(())
}

/// What the first reading finds. Its order is that of importance, and does not depend on the
/// threads that read.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Place { rank: usize, id: OsmId },
    Way(OsmId),
    Relation(OsmId),
}

struct Tagged {
    name: String,
    shape: Shape,
}

enum Shape {
    Place(Coord),
    Way(LandmarkKind, Vec<OsmId>),
    /// A body of water, by the ways of its shores.
    Shores {
        outer: Vec<OsmId>,
        inner: Vec<OsmId>,
    },
}

fn read(path: &Path, progress: Progress) -> Result<Vec<Landmark>, RoadsFault> {
    let found = scan(path, Stage::ReadingLandmarks, progress, tagged)?;
    let found: BTreeMap<Key, Tagged> = found.into_iter().collect();
    let shapes = Shapes::read(path, &found, progress)?;

    let mut landmarks = Vec::new();
    for Tagged { name, shape } in found.values() {
        match shape {
            Shape::Place(at) => {
                let point = LineString(vec![*at]);
                landmarks.push(Landmark::new(LandmarkKind::Place, name, vec![point]));
            }
            Shape::Way(LandmarkKind::Water, nodes) => {
                landmarks.extend(waters(name, shapes.lines(nodes), Vec::new()));
            }
            Shape::Way(kind, nodes) => {
                let lines = shapes.lines(nodes).into_iter();
                landmarks.extend(lines.map(|line| Landmark::new(*kind, name, vec![line])));
            }
            Shape::Shores { outer, inner } => {
                landmarks.extend(waters(name, shapes.shores(outer), shapes.shores(inner)));
            }
        }
    }
    Ok(landmarks)
}

fn tagged(element: Element) -> Option<(Key, Tagged)> {
    match element {
        Element::DenseNode(node) => place(node.id(), node.lon(), node.lat(), node.tags()),
        Element::Node(node) => place(node.id(), node.lon(), node.lat(), node.tags()),
        Element::Way(way) => {
            let tags = Tags::new(way.tags());
            let kind = kind_of_way(&tags)?;
            let shape = Shape::Way(kind, way.refs().collect());
            let name = name(&tags, kind);
            Some((Key::Way(way.id()), Tagged { name, shape }))
        }
        Element::Relation(relation) => large_water(&relation),
    }
}

fn place<'a>(
    id: OsmId,
    x: f64,
    y: f64,
    tags: impl Iterator<Item = (&'a str, &'a str)>,
) -> Option<(Key, Tagged)> {
    let tags = Tags::new(tags);
    let class = tags.get("place")?;
    let rank = PLACES.iter().position(|&known| known == class)?;
    let name = tags.get("name")?.into();
    let shape = Shape::Place(Coord { x, y });
    Some((Key::Place { rank, id }, Tagged { name, shape }))
}

fn kind_of_way(tags: &Tags) -> Option<LandmarkKind> {
    match tags.get("highway") {
        Some("motorway" | "trunk") => return Some(LandmarkKind::Highway),
        Some("primary") => return Some(LandmarkKind::Road),
        Some("secondary" | "tertiary") => return Some(LandmarkKind::Street),
        _ => {}
    }
    match (tags.get("natural"), tags.get("waterway")) {
        (Some("water"), _) => Some(LandmarkKind::Water),
        (Some("coastline"), _) | (_, Some("river")) => Some(LandmarkKind::River),
        _ => None,
    }
}

/// A highway goes by its number, and all else by its name. Either stands in for the other.
fn name(tags: &Tags, kind: LandmarkKind) -> String {
    let number = tags.get("ref").and_then(|all| all.split(';').next());
    let name = match kind {
        LandmarkKind::Highway => number.or(tags.get("name")),
        LandmarkKind::Road | LandmarkKind::Street => tags.get("name").or(number),
        _ => tags.get("name"),
    };
    name.unwrap_or_default().into()
}

fn large_water(relation: &Relation) -> Option<(Key, Tagged)> {
    let tags = Tags::new(relation.tags());
    if tags.get("natural") != Some("water") {
        return None;
    }
    let mut outer = Vec::new();
    let mut inner = Vec::new();
    for member in relation.members() {
        match (&member.member_type, member.role()) {
            (RelMemberType::Way, Ok("inner")) => inner.push(member.member_id),
            (RelMemberType::Way, _) => outer.push(member.member_id),
            _ => {}
        }
    }
    let name = name(&tags, LandmarkKind::Water);
    let shape = Shape::Shores { outer, inner };
    Some((Key::Relation(relation.id()), Tagged { name, shape }))
}

/// Where the extract's edge has cut a shore, nothing says which side is wet: it stays a line.
fn waters(name: &str, outer: Vec<LineString>, inner: Vec<LineString>) -> Vec<Landmark> {
    let mut islands = chains(inner);
    islands.retain(LineString::is_closed);

    let of_shore = |shore: LineString| {
        if !shore.is_closed() {
            return Landmark::new(LandmarkKind::River, name, vec![shore]);
        }
        let whole = Polygon::new(shore.clone(), Vec::new());
        let own_islands = islands.iter().filter(|island| whole.contains(&island[0]));
        water(name, &Polygon::new(shore, own_islands.cloned().collect()))
    };
    chains(outer).into_iter().map(of_shore).collect()
}

/// The ways and nodes that the landmarks name.
struct Shapes {
    ways: HashMap<OsmId, Vec<OsmId>>,
    points: HashMap<OsmId, Coord>,
}

impl Shapes {
    fn read(
        path: &Path,
        found: &BTreeMap<Key, Tagged>,
        progress: Progress,
    ) -> Result<Shapes, RoadsFault> {
        let mut way_ids: HashSet<OsmId> = HashSet::new();
        let mut node_ids: HashSet<OsmId> = HashSet::new();
        for tagged in found.values() {
            match &tagged.shape {
                Shape::Place(_) => {}
                Shape::Way(_, nodes) => node_ids.extend(nodes),
                Shape::Shores { outer, inner } => way_ids.extend(outer.iter().chain(inner)),
            }
        }

        let pick_way = |element: Element| match element {
            Element::Way(way) if way_ids.contains(&way.id()) => {
                Some((way.id(), way.refs().collect()))
            }
            _ => None,
        };
        let ways = scan(path, Stage::ReadingLandmarks, progress, pick_way)?;
        let ways: HashMap<OsmId, Vec<OsmId>> = ways.into_iter().collect();
        node_ids.extend(ways.values().flatten());

        let pick_node = |element: Element| {
            let (id, x, y) = match element {
                Element::DenseNode(node) => (node.id(), node.lon(), node.lat()),
                Element::Node(node) => (node.id(), node.lon(), node.lat()),
                _ => return None,
            };
            node_ids.contains(&id).then_some((id, Coord { x, y }))
        };
        let points = scan(path, Stage::ReadingPoints, progress, pick_node)?;
        let points = points.into_iter().collect();
        Ok(Shapes { ways, points })
    }

    /// A way is in several pieces where the extract lacks some of its nodes.
    fn lines(&self, nodes: &[OsmId]) -> Vec<LineString> {
        let runs = nodes.split(|id| !self.points.contains_key(id));
        runs.filter(|run| run.len() > 1)
            .map(|run| run.iter().map(|id| self.points[id]).collect())
            .collect()
    }

    fn shores(&self, ways: &[OsmId]) -> Vec<LineString> {
        let ways = ways.iter().filter_map(|id| self.ways.get(id));
        ways.flat_map(|nodes| self.lines(nodes)).collect()
    }
}
