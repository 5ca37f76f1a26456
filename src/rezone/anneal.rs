//! Simulated annealing: a search for the layout of least D that keeps every limit.
//!
//! Each try proposes to give a random block to another school. The move's *cost* is what it adds to
//! the total imbalance, with a slight penalty for leaving today's school. At temperature `T` it is
//! accepted with probability `exp(−cost / T)`, and always if it costs nothing (the Metropolis
//! rule). So a hot search can climb out of a local minimum, and a cold one settles into the
//! nearest. The test that is made is `cost ≤ T × −ln u`, with `u` an even draw from 0 to 1.
//!
//! A *run* cools from hot to cold in stages, starting from the best layout so far. A *round* is one
//! or more runs, with twice the tries of the round before. No round depends on how many will
//! follow, so a draft is just the result of a lesser effort.
//!
//! # What is certain
//!
//! The search starts from today's layout, which keeps all limits, and any try that ends outside
//! them is undone. The best layout gives way only to a better one, so D never rises. The draws are
//! seeded and `libm` gives the logarithms and powers, so every platform finds the same layout.
//! Nothing proves that layout best, or bounds how far off it is.
//!
//! # Sources
//!
//! The acceptance rule is that of Kirkpatrick and others, as the manual of Optim.jl gives it under
//! "Simulated Annealing". The moves, the schedule and the constants are our own.

use super::{
    blocks::BlockIndex,
    layout::Layout,
    model::{Model, Unit},
};
use crate::district::SchoolIndex;
use index_vec::IndexVec;
use oorandom::Rand32;
use std::ops::Range;

/// Tries for each movable block in the first round, and the fewest in all.
const FIRST_TRIES_PER_BLOCK: usize = 30;
const FEWEST_TRIES: usize = 4000;
/// A round with more tries than this for each block is better spent on several runs.
const MOST_TRIES_PER_BLOCK: u64 = 2000;
const TRIES_PER_REPORT: u64 = 50_000;

const STAGES: usize = 40;
/// Temperatures, as multiples of the mean block's absolute imbalance. Every other run starts
/// hotter, for cases in which a few large blocks decide.
const START_TEMPERATURE: f64 = 1.5;
const HOTTER_START_TEMPERATURE: f64 = 4.0 * START_TEMPERATURE;
const END_TEMPERATURE: f64 = 0.001;
/// How many values of `−ln u` are tabled.
const THRESHOLDS: usize = 256;

/// The penalty on the students of a block of mean size, on the same scale as temperatures.
const PENALTY: f64 = 0.004;
/// Added to each block's size, as a share of the mean, so that an empty block has a penalty too.
const PENALTY_BASE_SIZE: f64 = 0.2;

/// One proposal in this many sends a rezoned block back to today's school.
const RETURN_ODDS: u32 = 16;
/// How often an exchange looks for its second move.
const EXCHANGE_DRAWS: usize = 4;
/// Among so few blocks each is large, and the limits can wall a good layout off from single moves.
const FEW_BLOCKS: usize = 100;
/// How many blocks are drawn for a compound move, which can cross such a wall.
const COMPOUND_DRAWS: Range<u32> = 2..9;

pub(super) struct Search<'a> {
    model: &'a Model<'a>,
    best: Layout<'a>,
    movable: Vec<BlockIndex>,
    random: Rand32,
    /// The movable blocks' mean absolute imbalance, which is the scale of all costs.
    mean_imbalance: f64,
    /// For each block, the slight cost of its being rezoned, which undoes moves that do not help.
    penalties: IndexVec<BlockIndex, f64>,
    /// Evenly likely values of `−ln u`, so that the loop needs no logarithm.
    acceptance_thresholds: [f64; THRESHOLDS],
}

/// One block's change of school.
#[derive(Clone, Copy)]
struct Transfer {
    block: BlockIndex,
    from: SchoolIndex,
    to: SchoolIndex,
}

impl Transfer {
    fn new(layout: &Layout, block: BlockIndex, to: SchoolIndex) -> Transfer {
        let from = layout.school_of(block);
        Transfer { block, from, to }
    }

    fn make(self, layout: &mut Layout) {
        layout.assign(self.block, self.to);
    }

    fn undo(self, layout: &mut Layout) {
        layout.assign(self.block, self.from);
    }
}

impl<'a> Search<'a> {
    pub fn new(model: &'a Model, seed: u64) -> Search<'a> {
        let blocks = model.units.indices();
        let movable: Vec<BlockIndex> = blocks
            .filter(|&block| model.units[block].is_movable())
            .collect();

        // At least 1, so that it can serve as a scale.
        let mean = |value: fn(&Unit) -> i64| {
            let values = movable
                .iter()
                .map(|&block| value(&model.units[block]) as f64);
            let mean = values.sum::<f64>() / movable.len().max(1) as f64;
            mean.max(1.0)
        };
        let mean_imbalance = mean(|unit| unit.imbalance.abs());
        let mean_size = mean(|unit| unit.size);

        let penalty = |unit: &Unit| {
            PENALTY * mean_imbalance * (PENALTY_BASE_SIZE + unit.size as f64 / mean_size)
        };
        let threshold = |step: usize| -libm::log((step as f64 + 0.5) / THRESHOLDS as f64);
        Search {
            model,
            best: Layout::today(model),
            movable,
            random: Rand32::new(seed),
            mean_imbalance,
            penalties: model.units.iter().map(penalty).collect(),
            acceptance_thresholds: std::array::from_fn(threshold),
        }
    }

    pub fn best(&self) -> &Layout<'a> {
        &self.best
    }

    /// Runs the round of this number, from 1, and tells `progress` what share of it is done. If that
    /// answers `false`, the round is given up, and so is this search.
    pub fn round(&mut self, round: u32, progress: &mut dyn FnMut(f64) -> bool) -> bool {
        if self.movable.is_empty() {
            return true;
        }
        let first_tries = (FIRST_TRIES_PER_BLOCK * self.movable.len()).max(FEWEST_TRIES);
        // In 64 bits, since WebAssembly's own numbers have 32.
        let tries = (first_tries as u64) << (round - 1);
        let runs = tries.div_ceil(MOST_TRIES_PER_BLOCK * self.movable.len() as u64);
        let tries_per_stage = tries / runs / STAGES as u64;

        for run in 0..runs {
            let start_temperature = if run.is_multiple_of(2) {
                START_TEMPERATURE
            } else {
                HOTTER_START_TEMPERATURE
            };
            let mut layout = self.best.clone();
            for stage in 0..STAGES {
                let temperature = self.temperature(start_temperature, stage);
                let done = (run as f64 + stage as f64 / STAGES as f64) / runs as f64;
                if !self.stage(&mut layout, temperature, tries_per_stage, &mut || {
                    progress(done)
                }) {
                    return false;
                }
            }
            self.keep_if_best(layout);
        }
        true
    }

    /// Cooling is geometric in the square of the time, so a run stays long where it is warm.
    fn temperature(&self, start: f64, stage: usize) -> f64 {
        let time = stage as f64 / (STAGES - 1) as f64;
        self.mean_imbalance * start * libm::pow(END_TEMPERATURE / start, time * time)
    }

    /// Makes some tries at one temperature, unless `keep_going` says no when it is asked.
    fn stage(
        &mut self,
        layout: &mut Layout<'a>,
        temperature: f64,
        tries: u64,
        keep_going: &mut dyn FnMut() -> bool,
    ) -> bool {
        let has_few_blocks = self.movable.len() < FEW_BLOCKS;
        for tried in 0..tries {
            if tried.is_multiple_of(TRIES_PER_REPORT) && !keep_going() {
                return false;
            }
            if has_few_blocks && tried.is_multiple_of(2) {
                self.try_compound_move(layout, temperature);
            } else {
                self.try_move(layout, temperature);
            }
            // A layout that is walled off may be passed only once, while the run is hot.
            if has_few_blocks && layout.score().total_imbalance < self.best.score().total_imbalance
            {
                self.keep_if_best(layout.clone());
            }
        }
        true
    }

    fn keep_if_best(&mut self, mut layout: Layout<'a>) {
        self.undo_useless_moves(&mut layout);
        if layout.score() < self.best.score() {
            self.best = layout;
        }
    }

    /// Sends back every block that can go without raising D or breaking a limit. One block's
    /// return may allow another's, so this goes on until none returns.
    fn undo_useless_moves(&self, layout: &mut Layout) {
        loop {
            let mut any_returned = false;
            for &block in &self.movable {
                let zone = self.model.units[block].zone;
                let may_return = layout.is_rezoned(block)
                    && layout.effect(block, zone).total_imbalance <= 0
                    && layout.has_room(block, zone);
                if may_return && layout.assign_if_connected(block, zone) {
                    any_returned = true;
                }
            }
            if !any_returned {
                return;
            }
        }
    }
}

/// The moves. Any change in the number or order of their draws changes every plan.
impl Search<'_> {
    fn try_move(&mut self, layout: &mut Layout, temperature: f64) {
        let block = self.draw_block();
        let Some(to) = self.draw_destination(layout, block) else {
            return;
        };
        let cost = self.cost(layout, block, to);
        let threshold = self.draw_threshold(temperature);
        if cost > threshold {
            return;
        }

        if layout.has_room(block, to) {
            layout.assign_if_connected(block, to);
        } else {
            let first = Transfer::new(layout, block, to);
            self.try_exchange(layout, first, threshold - cost);
        }
    }

    /// Makes room for a move with a second, which may cost as much as `budget`.
    fn try_exchange(&mut self, layout: &mut Layout, first: Transfer, budget: f64) {
        first.make(layout);
        if let Some(second) = self.draw_second(layout, first.to)
            && second.block != first.block
            && layout.has_room(second.block, second.to)
            && self.cost(layout, second.block, second.to) <= budget
        {
            second.make(layout);
            let changed = [first.from, first.to, second.from, second.to];
            if !layout.is_overfull(first.to)
                && changed
                    .into_iter()
                    .all(|school| layout.is_connected(school))
            {
                return;
            }
            second.undo(layout);
        }
        first.undo(layout);
    }

    /// A move that may mend the limit that a move to `taker` broke.
    fn draw_second(&mut self, layout: &Layout, taker: SchoolIndex) -> Option<Transfer> {
        for _ in 0..EXCHANGE_DRAWS {
            if layout.is_overfull(taker) {
                if let Some(block) = self.draw_from(layout.members(taker))
                    && let Some(to) = self.draw_destination(layout, block)
                {
                    return Some(Transfer::new(layout, block, to));
                }
            } else {
                // Too many students are rezoned, so some must go back.
                let block = self.draw_block();
                if layout.is_rezoned(block) {
                    return Some(Transfer::new(layout, block, self.model.units[block].zone));
                }
            }
        }
        None
    }

    /// Moves several blocks at once, and looks at the limits only afterwards.
    fn try_compound_move(&mut self, layout: &mut Layout, temperature: f64) {
        let mut transfers: Vec<Transfer> = Vec::new();
        let mut cost = 0.0;
        for _ in 0..self.random.rand_range(COMPOUND_DRAWS) {
            let block = self.draw_block();
            let from = layout.school_of(block);
            let options = self.model.units[block].options.iter().copied();
            let others: Vec<SchoolIndex> = options.filter(|&school| school != from).collect();
            let Some(to) = self.draw_from(&others) else {
                continue;
            };
            if transfers.iter().any(|made| made.block == block) {
                continue;
            }
            cost += self.cost(layout, block, to);
            let transfer = Transfer { block, from, to };
            transfer.make(layout);
            transfers.push(transfer);
        }

        let threshold = self.draw_threshold(temperature);
        let mut changed = transfers.iter().flat_map(|made| [made.from, made.to]);
        let is_accepted = cost <= threshold
            && layout.score().rezoned_students <= self.model.most_rezoned
            && changed.all(|school| !layout.is_overfull(school) && layout.is_connected(school));
        if !is_accepted {
            for transfer in transfers.iter().rev() {
                transfer.undo(layout);
            }
        }
    }

    fn cost(&self, layout: &Layout, block: BlockIndex, to: SchoolIndex) -> f64 {
        let effect = layout.effect(block, to);
        effect.total_imbalance as f64 + effect.rezoned_blocks as f64 * self.penalties[block]
    }

    /// Another school that a block may go to. Where zones must be connected it is a neighbour's
    /// or, now and then, today's.
    fn draw_destination(&mut self, layout: &Layout, block: BlockIndex) -> Option<SchoolIndex> {
        let model = self.model;
        let unit = &model.units[block];
        let to = if !model.must_connect {
            self.draw_from(&unit.options)?
        } else if layout.is_rezoned(block) && self.random.rand_u32().is_multiple_of(RETURN_ODDS) {
            unit.zone
        } else {
            let neighbour = self.draw_from(model.blocks.neighbours(block.index()))?;
            layout.school_of(BlockIndex::new(neighbour))
        };
        (to != layout.school_of(block) && unit.options.contains(&to)).then_some(to)
    }

    /// The highest cost that this try accepts.
    fn draw_threshold(&mut self, temperature: f64) -> f64 {
        temperature * self.acceptance_thresholds[self.random.rand_u32() as usize % THRESHOLDS]
    }

    fn draw_block(&mut self) -> BlockIndex {
        let place = self.random.rand_range(0..self.movable.len() as u32);
        self.movable[place as usize]
    }

    fn draw_from<T: Copy>(&mut self, among: &[T]) -> Option<T> {
        // The draw is read as a fraction of 2³², which needs no division.
        let place = (u64::from(self.random.rand_u32()) * among.len() as u64) >> 32;
        among.get(place as usize).copied()
    }
}
