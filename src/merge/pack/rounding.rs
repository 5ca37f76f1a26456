//! Packings from a relaxation. A good one lets the bound rule out most columns, and is what a
//! search that is stopped has to show.

use super::{
    packing::{KeepGoing, Packing},
    program::{ColumnIndex, Program, Room},
    relax::{Meaning, Relaxation, is_whole},
    simplex::End,
};
use index_vec::{IndexVec, index_vec};

/// Each step of a dive settles one in so many of the columns that are taken in part.
const DIVE_PACE: usize = 40;

/// Takes what fits: first what the relaxation takes most of, and then what earns most.
pub(super) fn rounded(program: &Program, relaxation: &Relaxation) -> Packing {
    let taken = relaxation.taken.iter().map(|taken| taken.column);
    let mut order: Vec<ColumnIndex> = taken.collect();
    if !relaxation.taken.iter().all(|taken| is_whole(taken.amount)) {
        order.extend(relaxation.ranking());
    }
    program.greedy(&order)
}

/// Slower and better: after every few columns, the relaxation of what is left is solved again.
pub(super) fn dive(program: &Program, relaxation: &Relaxation, keep_going: KeepGoing) -> Packing {
    let mut simplex = relaxation.simplex.clone();
    let mut room = Room::of(program);
    let mut order = Vec::new();
    let mut is_settled: IndexVec<ColumnIndex, bool> = index_vec![false; program.columns.len()];
    loop {
        let mut open = relaxation.taken_in(&simplex);
        open.retain(|taken| !is_settled[taken.column]);
        let settled_before = order.len();
        let mut guesses_left = 1 + open.len() / DIVE_PACE;
        for taken in open {
            if guesses_left > 0 && room.take(program.entries(taken.column)) {
                guesses_left -= usize::from(!is_whole(taken.amount));
                is_settled[taken.column] = true;
                order.push(taken.column);
            }
        }
        if order.len() == settled_before {
            break;
        }

        simplex.forbid(&|variable| match relaxation.meaning(variable) {
            Meaning::Column(column) => !is_settled[column] && !room.admits(program.entries(column)),
            Meaning::Slack(_) => false,
        });
        if simplex.lower(f64::MIN / 4.0, usize::MAX, keep_going) != End::Optimal {
            break;
        }
    }
    order.extend(relaxation.ranking());
    program.greedy(&order)
}
