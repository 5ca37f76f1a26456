//! Joins lines end to end. Sources cut a road at every junction, and a shore into many pieces;
//! whole, they take less room and have room for a name.

use geo::{Coord, LineString};
use std::collections::BTreeMap;

/// A point, by its bits: sources repeat a shared end exactly.
type End = (u64, u64);

fn end(point: Coord) -> End {
    (point.x.to_bits(), point.y.to_bits())
}

/// The lines, with those that share an end joined, in whichever direction they run. Where three
/// meet, two are joined. A chain ends where it closes.
pub(crate) fn chains(mut lines: Vec<LineString>) -> Vec<LineString> {
    lines.retain(|line| line.0.len() > 1);
    let mut lines_by_end: BTreeMap<End, Vec<usize>> = BTreeMap::new();
    for (place, LineString(points)) in lines.iter().enumerate() {
        for point in [points[0], points[points.len() - 1]] {
            lines_by_end.entry(end(point)).or_default().push(place);
        }
    }

    let mut unused: Vec<Option<LineString>> = lines.into_iter().map(Some).collect();
    let mut chains = Vec::new();
    for first in 0..unused.len() {
        let Some(mut chain) = unused[first].take() else {
            continue;
        };
        // It grows at one end, and then at the other.
        for _ in 0..2 {
            while !chain.is_closed() {
                let tip = chain.0[chain.0.len() - 1];
                let mut touching = lines_by_end[&end(tip)].iter();
                let Some(mut next) = touching.find_map(|&place| unused[place].take()) else {
                    break;
                };
                if end(next.0[0]) != end(tip) {
                    next.0.reverse();
                }
                chain.0.extend(&next.0[1..]);
            }
            chain.0.reverse();
        }
        chains.push(chain);
    }
    chains
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(xs: &[f64]) -> LineString {
        xs.iter().map(|&x| (x, x * x)).collect()
    }

    #[test]
    fn pieces_are_joined_in_any_order_and_direction() {
        let pieces = [&[1.0, 2.0][..], &[7.0, 8.0], &[3.0, 2.0], &[0.0, 1.0]];
        assert_eq!(
            chains(pieces.map(line).to_vec()),
            [line(&[0.0, 1.0, 2.0, 3.0]), line(&[7.0, 8.0])]
        );
    }

    #[test]
    fn a_chain_ends_where_it_closes() {
        let pieces = [&[0.0, 1.0, 2.0][..], &[0.0, 2.0], &[0.0, 5.0]];
        assert_eq!(
            chains(pieces.map(line).to_vec()),
            [line(&[0.0, 1.0, 2.0, 0.0]), line(&[0.0, 5.0])]
        );
    }
}
