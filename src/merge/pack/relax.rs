//! The linear relaxation, in which a column may be taken in part. Its duals are the prices that
//! make the [`Bound`] least.
//!
//! It is solved in passes. Each gives the simplex the exact reduced costs at the present prices, and
//! adds the simplex's prices to those. That serves two ends:
//!
//! - To end a proof the bound must be right to one unit, and weights have more digits than a float.
//!   Each pass adds several.
//! - Of very many columns the simplex sees only a *working set*. Each pass adds to it, for each
//!   school, the few that earn most, until none outside it earns anything.

use super::{
    bound::Bound,
    packing::KeepGoing,
    program::{ColumnIndex, Program, RowIndex, SCALE},
    simplex::{End, Simplex, Start},
    sparse::{Lists, Nonzero},
};
use crate::order::Order;
use index_vec::IndexVec;

/// With no more columns than this for each row, all are worked on.
const FEW_COLUMNS_PER_ROW: usize = 6;
const NEWCOMERS_PER_SCHOOL: usize = 4;
/// Passes that may be spent on digits alone.
const MAX_REFINEMENTS: usize = 4;
/// Rounding the prices alone leaves an error of some scaled units, which no pass can remove.
const GRAIN: f64 = 64.0;
/// The rows already keep each variable within its most. With this to spare, none ends on it outside
/// the basis, which the cuts rely on.
const SPARE: f64 = 0.05;
/// An amount this near to a whole number is taken for one.
const WHOLE_TOLERANCE: f64 = 1e-6;
/// Amounts are ranked in steps of one over this, so that rounding errors do not order them.
const AMOUNT_STEPS: f64 = 1000.0;

pub(super) struct Relaxation {
    pub bound: Bound,
    /// Its variables are the rows' slacks, and then the working columns.
    pub simplex: Simplex,
    working: Vec<ColumnIndex>,
    /// The columns of which any is taken, those of most first.
    pub taken: Vec<Taken>,
}

#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub column: ColumnIndex,
    pub amount: f64,
}

/// What one of the simplex's variables stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Slack(RowIndex),
    Column(ColumnIndex),
}

pub(super) fn is_whole(amount: f64) -> bool {
    (amount - amount.round()).abs() < WHOLE_TOLERANCE
}

impl Relaxation {
    /// Improves the program's prices until they are the best, or show that nothing beats a weight.
    pub fn solve(program: &mut Program, to_beat: i128, keep_going: KeepGoing) -> Relaxation {
        let highest_price = Bound::highest_price(program);
        let mut bound = Bound::of(program);
        let mut set = WorkingSet::of(program);
        let mut refinements = 0;
        loop {
            set.add_best(program, &bound);
            let mut simplex = simplex_of(program, &set.columns, &bound);
            // The simplex counts from the present price of the limits.
            let rows = program.rows.iter();
            let paid: i128 = rows.map(|row| row.price * i128::from(row.limit)).sum();
            let enough = (to_beat * SCALE - paid) as f64;
            let end = simplex.lower(enough - 1e-9 * enough.abs(), usize::MAX, keep_going);

            for (row, change) in program.rows.iter_mut().zip(&simplex.prices) {
                let price = row.price.saturating_add(change.round() as i128);
                row.price = price.clamp(-highest_price, highest_price);
            }
            let mut relaxation = Relaxation {
                bound: Bound::of(program),
                simplex,
                working: set.columns,
                taken: Vec::new(),
            };
            relaxation.taken = relaxation.taken_in(&relaxation.simplex);
            relaxation.note_basis(program);

            let mut costs = relaxation.bound.reduced_costs.iter().zip(&set.holds);
            if costs.all(|(&cost, &is_held)| is_held || cost <= 0) {
                refinements += 1;
            }
            if relaxation.bound.weight() <= to_beat
                || (end == End::Optimal && relaxation.is_accurate(program, to_beat))
                || refinements > MAX_REFINEMENTS
                || !keep_going()
            {
                return relaxation;
            }
            bound = relaxation.bound;
            set.columns = relaxation.working;
        }
    }

    pub fn meaning(&self, variable: usize) -> Meaning {
        match variable.checked_sub(self.simplex.prices.len()) {
            Some(place) => Meaning::Column(self.working[place]),
            None => Meaning::Slack(RowIndex::new(variable)),
        }
    }

    /// What this relaxation's simplex takes, or a copy that has gone on from it.
    pub fn taken_in(&self, simplex: &Simplex) -> Vec<Taken> {
        let mut taken = Vec::new();
        for basic in simplex.basis() {
            if let Some(Meaning::Column(column)) = basic.variable.map(|one| self.meaning(one))
                && basic.value > WHOLE_TOLERANCE
            {
                let amount = basic.value;
                taken.push(Taken { column, amount });
            }
        }
        taken.order_by_key(|one| (-(one.amount * AMOUNT_STEPS + 0.5) as i32, one.column));
        taken
    }

    /// The working columns, those that earn most first.
    pub fn ranking(&self) -> Vec<ColumnIndex> {
        let mut columns = self.working.clone();
        columns.order_by_key(|&column| -self.bound.reduced_costs[column]);
        columns
    }

    fn note_basis(&self, program: &mut Program) {
        for row in &mut program.rows {
            row.basic = None;
        }
        for &column in &self.working {
            program.columns[column].basic = None;
        }
        for basic in self.simplex.basis() {
            let steepness = Some(basic.steepness as f32);
            match basic.variable.map(|variable| self.meaning(variable)) {
                Some(Meaning::Slack(row)) => program.rows[row].basic = steepness,
                Some(Meaning::Column(column)) => program.columns[column].basic = steepness,
                None => {}
            }
        }
    }

    /// Whether the bound is as near to the worth of what is taken as the search has use for: within
    /// a unit of a packing, which it must then prove best.
    fn is_accurate(&self, program: &Program, to_beat: i128) -> bool {
        let costs = &self.bound.reduced_costs;
        let mut error = costs.iter().filter(|&&cost| cost > 0).sum::<i128>() as f64;
        for taken in &self.taken {
            error -= costs[taken.column].min(0) as f64 * taken.amount;
        }
        for row in &program.rows {
            if !row.must_fill && (row.basic.is_some() || row.price < 0) {
                error += row.price.abs() as f64 * f64::from(row.limit);
            }
        }

        let is_packing = self.taken.iter().all(|taken| is_whole(taken.amount));
        let gap = (self.bound.scaled - to_beat * SCALE) as f64;
        error < 0.1 * SCALE as f64 || (!is_packing && error < 1e-12 * gap)
    }
}

fn simplex_of(program: &Program, working: &[ColumnIndex], bound: &Bound) -> Simplex {
    let count = program.rows.len() + working.len();
    let mut entries = Lists::with_capacity(count, 4 * count);
    let mut starts = Vec::with_capacity(count);
    for (at, row) in program.rows.iter().enumerate() {
        entries.push(Nonzero::unit(at));
        entries.close();
        starts.push(Start {
            cost: -row.price as f64,
            most: if row.must_fill {
                0.0
            } else {
                f64::from(row.limit) + SPARE
            },
            steepness: row.basic.map(f64::from),
        });
    }
    for &column in working {
        for entry in program.entries(column) {
            entries.push(Nonzero {
                at: entry.row.index(),
                value: entry.coefficient.into(),
            });
        }
        entries.close();
        starts.push(Start {
            cost: bound.reduced_costs[column] as f64,
            most: 1.0 + SPARE,
            steepness: program.columns[column].basic.map(f64::from),
        });
    }
    let limits = program.rows.iter().map(|row| row.limit.into()).collect();
    Simplex::new(limits, entries, &starts, GRAIN)
}

struct WorkingSet {
    columns: Vec<ColumnIndex>,
    holds: IndexVec<ColumnIndex, bool>,
}

impl WorkingSet {
    /// All of a few columns, or else those of the last basis.
    fn of(program: &Program) -> WorkingSet {
        let are_few = program.columns.len() <= FEW_COLUMNS_PER_ROW * program.rows.len();
        let columns = program.columns.iter();
        let holds: IndexVec<_, _> = columns.map(|one| are_few || one.basic.is_some()).collect();
        WorkingSet {
            columns: holds.indices().filter(|&column| holds[column]).collect(),
            holds,
        }
    }

    /// Adds for each school the columns of greatest reduced cost, whether or not they earn yet.
    fn add_best(&mut self, program: &Program, bound: &Bound) {
        if self.columns.len() == program.columns.len() {
            return;
        }
        let vacant = (i128::MIN, None);
        let mut best = vec![[vacant; NEWCOMERS_PER_SCHOOL]; program.rows.len()];
        for (column, &cost) in bound.reduced_costs.iter_enumerated() {
            if self.holds[column] {
                continue;
            }
            for school in program.schools(column) {
                let best = &mut best[school.index()];
                if cost > best[NEWCOMERS_PER_SCHOOL - 1].0 {
                    let place = best.partition_point(|&(other, _)| other >= cost);
                    best.copy_within(place..NEWCOMERS_PER_SCHOOL - 1, place + 1);
                    best[place] = (cost, Some(column));
                }
            }
        }

        for &(_, column) in best.as_flattened() {
            if let Some(column) = column.filter(|&column| !self.holds[column]) {
                self.holds[column] = true;
                self.columns.push(column);
            }
        }
    }
}
