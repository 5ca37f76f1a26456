//! Chvátal–Gomory cuts: new rows that every packing keeps and that the relaxation's answer
//! breaks.
//!
//! Add up whole multiples of some rows, and divide by a whole number. Every packing keeps the
//! result. It still does once the coefficients are rounded down; and as its sum is then whole, the
//! limit may be rounded down too.
//!
//! Take three schools that can pair in three ways, `x`, `y` and `z`. The relaxation takes half of
//! each pair. The schools' rows add up to `2x + 2y + 2z ≤ 3`, which gives the cut
//! `x + y + z ≤ 1`.
//!
//! The multiples come from the inverse of the basis, and from `remainders`. They are only
//! suggestions: any that are not negative give a true cut, and the cut is worked out in whole
//! numbers.
//!
//! Source: the notes for MATH 3801 at Carleton University,
//! <https://people.math.carleton.ca/~kcheung/math/notes/MATH3801/10/10_3_CG_cuts.html>

mod remainders;

use super::{
    program::{Column, Entry, Kind, NewRows, Program, Row},
    relax::{Relaxation, is_whole},
    sparse::{Accumulator, Nonzero},
};
use crate::order::Order;
use remainders::LEAST_VIOLATION;

/// Every cut is divided by this. Multiples are rounded up, so that three thirds still make one.
const DIVISOR: u64 = 1 << 24;
/// Keeps a cut's numbers small, also where it is made from other cuts.
const MAX_LIMIT: u64 = 1000;
/// Each cut slows the next relaxation. A round adds this many, or in a large region one for so many
/// rows.
const CUTS_IN_A_ROUND: usize = 20;
const ROWS_PER_CUT: usize = 30;
/// How many are looked at for each that may be added.
const TRIED_PER_CUT: usize = 5;
/// Two cuts with a greater cosine say much the same.
const MOST_ALIKE: f64 = 0.9;
/// A cut with less of the best one's merit can wait for a later round.
const LEAST_SHARE_OF_MERIT: f64 = 0.1;
/// Entries take 8 bytes each, and past this many no cuts are added.
const MAX_ENTRIES: usize = 10_000_000;

/// The cuts of one round.
pub(super) struct Cuts {
    limits: Vec<u32>,
    /// For each row of the program, the cuts that it goes into.
    uses: Vec<Vec<Multiple>>,
    /// For each cut. It is all zeros between columns, and those in `touched` are not.
    sums: Vec<u64>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Multiple {
    /// A row in a cut's list, and a cut in a row's.
    of: usize,
    times: u64,
}

/// A cut that the relaxation's answer breaks.
struct Proposal {
    multiples: Vec<Multiple>,
    limit: u64,
    /// What rounding takes off each of the simplex's variables, scaled to a length of about 1.
    normal: Vec<Nonzero>,
    merit: f64,
}

impl Cuts {
    /// Some cuts that the relaxation's answer breaks, no two much alike.
    pub fn find(program: &Program, relaxation: &mut Relaxation) -> Option<Cuts> {
        if program.all_entries().len() > MAX_ENTRIES {
            return None;
        }
        let most = CUTS_IN_A_ROUND.max(program.rows.len() / ROWS_PER_CUT);
        let tried = TRIED_PER_CUT * most;

        let mut suggestions = Vec::new();
        remainders::find(program, relaxation, &mut suggestions);
        suggestions.order_by_key(Vec::len);
        suggestions.dedup();
        suggestions.truncate(2 * tried);
        from_the_inverse(relaxation, tried / 2, &mut suggestions);

        let mut amounts = vec![0.0; relaxation.simplex.variable_count()];
        for basic in relaxation.simplex.basis() {
            if let Some(variable) = basic.variable {
                amounts[variable] = basic.value;
            }
        }
        let propose = |one: &Vec<Nonzero>| Proposal::of(one, program, relaxation, &amounts);
        let mut proposals: Vec<Proposal> = suggestions.iter().filter_map(propose).collect();
        proposals.order_by(|one, other| other.merit.total_cmp(&one.merit));
        proposals.truncate(tried);

        let chosen = unlike_each_other(proposals, most, amounts.len());
        (!chosen.is_empty()).then(|| Cuts::of(&chosen, program.rows.len()))
    }

    fn of(chosen: &[Proposal], row_count: usize) -> Cuts {
        let mut uses = vec![Vec::new(); row_count];
        for (cut, proposal) in chosen.iter().enumerate() {
            for &Multiple { of: row, times } in &proposal.multiples {
                uses[row].push(Multiple { of: cut, times });
            }
        }
        Cuts {
            limits: chosen.iter().map(|cut| cut.limit as u32).collect(),
            uses,
            sums: vec![0; chosen.len()],
            touched: Vec::new(),
        }
    }
}

/// For the program in which they were found.
impl NewRows for Cuts {
    fn rows(&self) -> Vec<Row> {
        let row = |&limit: &u32| Row::new(Kind::Cut, limit);
        self.limits.iter().map(row).collect()
    }

    /// No column takes more of a row than its limit, so no sum here exceeds that of the limits.
    fn coefficients(&mut self, _: &Column, entries: &[Entry], add: &mut dyn FnMut(usize, u32)) {
        for entry in entries {
            for &Multiple { of: cut, times } in &self.uses[entry.row.index()] {
                if self.sums[cut] == 0 {
                    self.touched.push(cut);
                }
                self.sums[cut] += times * u64::from(entry.coefficient);
            }
        }
        for cut in self.touched.drain(..) {
            let coefficient = std::mem::take(&mut self.sums[cut]) / DIVISOR;
            if coefficient > 0 {
                add(cut, coefficient as u32);
            }
        }
    }
}

/// At a variable that is taken in part, the multipliers sum to a whole number for every other basic
/// variable, and to a fraction for the limit. So do their negatives.
fn from_the_inverse(relaxation: &mut Relaxation, most: usize, found: &mut Vec<Vec<Nonzero>>) {
    let simplex = &mut relaxation.simplex;
    let mut in_part: Vec<_> = simplex.basis().iter().copied().enumerate().collect();
    in_part.retain(|(_, basic)| !is_whole(basic.value));
    // Short rows of the inverse give simple cuts.
    let cost = |value: f64, steepness: f64| steepness / (value.fract() * (1.0 - value.fract()));
    in_part.order_by(|(_, one), (_, other)| {
        cost(one.value, one.steepness).total_cmp(&cost(other.value, other.steepness))
    });

    for (position, _) in in_part.into_iter().take(most) {
        let multipliers = simplex.multipliers(position);
        for sign in [1.0, -1.0] {
            let in_part = multipliers.iter().filter(|one| !is_whole(one.value));
            let fraction = |&Nonzero { at, value }: &Nonzero| Nonzero {
                at,
                value: sign * value - (sign * value).floor(),
            };
            found.push(in_part.map(fraction).collect());
        }
    }
}

impl Proposal {
    /// From multipliers between 0 and 1. `amounts` are those of the simplex's variables.
    fn of(
        multipliers: &[Nonzero],
        program: &Program,
        relaxation: &mut Relaxation,
        amounts: &[f64],
    ) -> Option<Proposal> {
        let mut multiples = Vec::with_capacity(multipliers.len());
        let mut rounded = Vec::with_capacity(multipliers.len());
        let mut sum_of_limits: u64 = 0;
        for &Nonzero { at, value } in multipliers {
            let times = ((value * DIVISOR as f64) as u64).min(DIVISOR) + 2;
            multiples.push(Multiple { of: at, times });
            let value = times as f64 / DIVISOR as f64;
            rounded.push(Nonzero { at, value });
            sum_of_limits = sum_of_limits.checked_add(times * u64::from(program.rows[at].limit))?;
        }
        let limit = sum_of_limits / DIVISOR;
        if limit > MAX_LIMIT {
            return None;
        }

        let mut violation = (sum_of_limits % DIVISOR) as f64 / DIVISOR as f64;
        let mut squares: f64 = 0.0;
        let mut entries: f64 = 1.0;
        let mut normal = Vec::new();
        for &Nonzero { at, value: sum } in relaxation.simplex.sum_of_rows(&rounded) {
            let value = sum - sum as i64 as f64;
            violation -= value * amounts[at];
            squares += value * value;
            entries += f64::from(sum >= 1.0);
            normal.push(Nonzero { at, value });
        }
        let length = squares.sqrt();
        for entry in &mut normal {
            entry.value /= length;
        }
        (violation > LEAST_VIOLATION).then(|| Proposal {
            multiples,
            limit,
            normal,
            // How far it cuts, and a little more for having few entries.
            merit: violation / length / entries.sqrt().sqrt(),
        })
    }
}

/// Up to `most` of the proposals, which come best first.
fn unlike_each_other(mut proposals: Vec<Proposal>, most: usize, width: usize) -> Vec<Proposal> {
    let least_merit = LEAST_SHARE_OF_MERIT * proposals.first().map_or(0.0, |best| best.merit);
    proposals.retain(|proposal| proposal.merit >= least_merit);
    proposals.reverse();

    let mut chosen = Vec::new();
    let mut normal = Accumulator::new(width);
    while chosen.len() < most
        && let Some(best) = proposals.pop()
    {
        normal.add_times(1.0, &best.normal);
        proposals.retain(|other| normal.dot(&other.normal) < MOST_ALIKE);
        normal.add_times(-1.0, &best.normal);
        chosen.push(best);
    }
    chosen
}
