//! The roads in an `.osm.pbf` file. It is read twice, so that only their points are ever held.

use super::{
    Progress,
    profile::{Driving, driving},
};
use geo::Coord;
use osmpbf::{BlobDecode, BlobReader, Element, PrimitiveBlock};
use rayon::prelude::*;
use std::{
    fs::File,
    io::{BufReader, Read},
    path::Path,
};

pub(super) struct Extract {
    /// A point is missing where the extract's edge cuts a road.
    pub points: Vec<Option<Waypoint>>,
    /// Places in `points`.
    pub ways: Vec<(Driving, Vec<u32>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Waypoint {
    pub at: Coord,
    pub has_signal: bool,
}

pub(super) fn read(path: &Path, progress: Progress) -> Result<Extract, String> {
    let mut ways = scan(path, "Reading roads", progress, |element| {
        let Element::Way(way) = element else { return None };
        let tags = Vec::from_iter(way.tags());
        let driving = driving(|key| tags.iter().find(|(name, _)| *name == key).map(|&(_, value)| value))?;
        Some((way.id(), driving, Vec::from_iter(way.refs())))
    })?;
    if ways.is_empty() {
        return Err("it holds no roads for cars".into());
    }
    ways.sort_unstable_by_key(|&(id, ..)| id);
    let mut ids: Vec<i64> = ways.iter().flat_map(|(_, _, ids)| ids).copied().collect();
    ids.par_sort_unstable();
    ids.dedup();

    let found = scan(path, "Reading their points", progress, |element| {
        let is_signal = |tag: (&str, &str)| tag == ("highway", "traffic_signals");
        let (id, x, y, has_signal) = match element {
            Element::DenseNode(node) => (node.id(), node.lon(), node.lat(), node.tags().any(is_signal)),
            Element::Node(node) => (node.id(), node.lon(), node.lat(), node.tags().any(is_signal)),
            _ => return None,
        };
        Some((ids.binary_search(&id).ok()?, Waypoint { at: Coord { x, y }, has_signal }))
    })?;
    let mut points = vec![None; ids.len()];
    found.into_iter().for_each(|(place, point)| points[place] = Some(point));
    let places =
        |own: Vec<i64>| own.iter().map(|id| ids.partition_point(|other| other < id) as u32).collect();
    Ok(Extract { points, ways: ways.into_iter().map(|(_, driving, own)| (driving, places(own))).collect() })
}

fn scan<T: Send>(
    path: &Path,
    stage: &'static str,
    progress: Progress,
    pick: impl Fn(Element) -> Option<T> + Sync,
) -> Result<Vec<T>, String> {
    let file = File::open(path).map_err(|error| error.to_string())?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    let reader = Watched { file, done: 0, tell: |done| progress(stage, done, size) };
    let picked = |block: PrimitiveBlock| Vec::from_iter(block.elements().filter_map(&pick));
    let blocks = BlobReader::new(BufReader::new(reader)).par_bridge().map(|blob| match blob?.decode()? {
        BlobDecode::OsmData(block) => Ok(picked(block)),
        _ => Ok(Vec::new()),
    });
    let blocks: Result<Vec<Vec<T>>, osmpbf::Error> = blocks.collect();
    Ok(blocks
        .map_err(|error| format!("it is not a whole .osm.pbf file ({error})"))?
        .into_iter()
        .flatten()
        .collect())
}

struct Watched<F> {
    file: File,
    done: u64,
    tell: F,
}

impl<F: Fn(u64)> Read for Watched<F> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let read = self.file.read(buffer)?;
        self.done += read as u64;
        (self.tell)(self.done);
        Ok(read)
    }
}
