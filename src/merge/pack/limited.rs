//! The exact search under limits on a packing's totals, such as its switchers.
//!
//! Each limit is one more row of the [`Program`]. It ties all components together, so they are
//! searched as one. The relaxation puts a price on the row, which rules out most columns at once;
//! branching settles the few that lie near that price.

use super::{
    bound::Bound,
    branch,
    components::Component,
    opening,
    packing::{CandidateIndex, Found, Items, KeepGoing, Progress},
    program::{Column, Entry, Kind, NewRows, Program, Row},
    relax::Relaxation,
};
use index_vec::IndexVec;

/// A packing's items may together use no more than `most`.
pub(in crate::merge) struct Limit {
    pub uses: IndexVec<CandidateIndex, u32>,
    pub most: u32,
}

/// The best packing that keeps the cap and the limits, or the best found before it is stopped.
pub(in crate::merge) fn exact_within(
    items: &Items,
    cap: Option<usize>,
    limits: &[Limit],
    keep_going: KeepGoing,
    progress: Progress,
) -> Found {
    let whole = Component::whole(items);
    let program = program_of(&whole, cap, limits);
    let known = Found {
        best: program.greedy(&program.all_columns()),
        bound: whole.quick_bound(cap),
    };
    if known.is_proven() || !Bound::can_sum(&program) || !keep_going() {
        return known;
    }
    progress(&known);
    branch::improve(program, known, keep_going, progress)
}

/// A weight that no packing within the cap and the limits exceeds, found without a search. `None`
/// where the greedy packing already uses up the last limit.
pub(in crate::merge) fn bound_within(
    items: &Items,
    cap: Option<usize>,
    limits: &[Limit],
    keep_going: KeepGoing,
) -> Option<i128> {
    let whole = Component::whole(items);
    let mut program = program_of(&whole, cap, limits);
    if let Some(Limit { uses, most }) = limits.last() {
        let greedy = program.greedy(&program.all_columns());
        if greedy.items.iter().map(|&item| uses[item]).sum::<u32>() == *most {
            return None;
        }
    }
    if Bound::can_sum(&program) {
        opening::set_prices(&mut program);
        Some(
            Relaxation::solve(&mut program, -1, keep_going)
                .bound
                .weight(),
        )
    } else {
        Some(whole.quick_bound(cap))
    }
}

fn program_of(whole: &Component, cap: Option<usize>, mut limits: &[Limit]) -> Program {
    let program = Program::of(whole, cap);
    program.narrowed(&program.all_columns(), &mut limits)
}

impl NewRows for &[Limit] {
    fn rows(&self) -> Vec<Row> {
        let row = |limit: &Limit| Row::new(Kind::Total, limit.most);
        self.iter().map(row).collect()
    }

    fn coefficients(&mut self, of: &Column, _: &[Entry], add: &mut dyn FnMut(usize, u32)) {
        for (place, limit) in self.iter().enumerate() {
            let used = limit.uses[of.candidate];
            if used > 0 {
                add(place, used);
            }
        }
    }
}
