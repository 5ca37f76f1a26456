//! Gives borders that nearly meet the same points.

use super::{Node, Ring, UNIT_METRES, position};
use geo::{Line, LineLocatePoint};
use rstar::{PointDistance, RTree, primitives, primitives::GeomWithData};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// The widest sliver to close beside a ring, in units of the grid.
fn reach(ring: &Ring) -> f64 {
    (ring.zone_width * 0.03).min(60.0) / UNIT_METRES
}

fn plain(node: Node) -> [f64; 2] {
    node.map(f64::from)
}

pub(super) fn share_points(rings: &mut [Ring]) {
    merge_close_points(rings);
    add_points_of_neighbours(rings);
}

/// The edges that no other ring runs back along, as a ring and a place in it.
fn open_edges(rings: &[Ring]) -> Vec<(usize, usize, (Node, Node))> {
    let all: HashSet<(Node, Node)> = rings.iter().flat_map(Ring::edges).collect();
    let edges = rings
        .iter()
        .enumerate()
        .flat_map(|(r, ring)| ring.edges().enumerate().map(move |(e, edge)| (r, e, edge)));
    edges.filter(|&(_, _, (from, to))| !all.contains(&(to, from))).collect()
}

fn merge_close_points(rings: &mut [Ring]) {
    let mut anchors: RTree<GeomWithData<[f64; 2], (Node, usize)>> = RTree::new();
    let mut moves: HashMap<Node, Node> = HashMap::new();
    for (r, _, (from, to)) in open_edges(rings) {
        for node in [from, to] {
            moves.entry(node).or_insert_with(|| {
                let near = anchors.locate_within_distance(plain(node), reach(&rings[r]).powi(2));
                let others = near.filter(|anchor| {
                    let other = &rings[anchor.data.1];
                    other.zone != rings[r].zone && anchor.distance_2(&plain(node)) <= reach(other).powi(2)
                });
                let nearest =
                    others.map(|anchor| (anchor.distance_2(&plain(node)) as i64, anchor.data.0)).min();
                nearest.map(|(_, anchor)| anchor).unwrap_or_else(|| {
                    anchors.insert(GeomWithData::new(plain(node), (node, r)));
                    node
                })
            });
        }
    }
    for ring in rings {
        ring.nodes.iter_mut().for_each(|node| *node = *moves.get(node).unwrap_or(node));
        ring.tidy();
    }
}

/// Bends each open edge through the points of other zones that lie beside it.
fn add_points_of_neighbours(rings: &mut [Ring]) {
    let open = open_edges(rings);
    let lines = open
        .iter()
        .map(|&(r, e, (from, to))| GeomWithData::new(primitives::Line::new(plain(from), plain(to)), (r, e)));
    let tree = RTree::bulk_load(lines.collect());
    let owned: HashSet<(usize, Node)> =
        rings.iter().flat_map(|ring| ring.nodes.iter().map(|&node| (ring.zone, node))).collect();
    let loose: BTreeSet<(Node, usize)> =
        open.iter().flat_map(|&(r, _, (from, to))| [(from, r), (to, r)]).collect();

    // For each point and each other zone: the nearest edge, and how far along it the point lies.
    let mut nearest: BTreeMap<(Node, usize), (f64, (usize, usize), f64)> = BTreeMap::new();
    for (node, owner) in loose {
        for edge in tree.locate_within_distance(plain(node), reach(&rings[owner]).powi(2)) {
            let ring = &rings[edge.data.0];
            let distance = edge.distance_2(&plain(node));
            if owned.contains(&(ring.zone, node)) || distance > reach(ring).powi(2) {
                continue;
            }
            let along = Line::new(edge.geom().from, edge.geom().to).line_locate_point(&position(node).into());
            let found = (distance, edge.data, along.unwrap_or(0.0));
            let best = nearest.entry((node, ring.zone)).or_insert(found);
            if found < *best {
                *best = found;
            }
        }
    }
    let mut additions: Vec<_> =
        nearest.into_iter().map(|((node, _), (_, edge, along))| (edge, along, node)).collect();
    additions.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    for ((r, e), _, node) in additions.into_iter().rev() {
        rings[r].nodes.insert(e + 1, node);
    }
    rings.iter_mut().for_each(Ring::tidy);
}
