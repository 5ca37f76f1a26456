//! Branch and cut: finds a program's best packing, and proves that none is heavier.
//!
//! Each node of the search has a program and a weight to beat. It goes through these steps, none
//! of which loses a packing that beats that weight:
//!
//! 1. **Split.** Columns that no chain of rows links are searched apart, and the results added.
//! 2. **Bound.** The relaxation gives a bound, and a packing by rounding. If the bound is no more
//!    than the best weight known, the node is done.
//! 3. **Rule out.** A column goes if the bound on packings that hold it is no more than that.
//! 4. **Cut.** While cuts lower the bound, they are added, and the search goes on from step 1.
//! 5. **Branch.** Then a question is asked. Both answers are searched, and the greater of their
//!    bounds holds for the node.
//!
//! In a large program the best packing mostly lies much nearer to the bound than to the best one
//! known. So before the first branch the search **aims** just under the bound, where few columns are
//! left and the search is short. Each miss proves a lower bound, and the next aim is lower.
//!
//! At worst the time grows exponentially. A node that is stopped, or that lies too deep, gives a
//! loose bound, and the result is then true but not proven best.
//!
//! The scheme is that of general solvers; on cuts within the tree, see Gurobi's manual,
//! <https://gurobi.com/documentation/6.5/refman/cpp_grbcallback_addcut.html>. The splitting at
//! every node and the aiming are our own.

use super::{
    bound::Bound,
    cuts::Cuts,
    frontier::Frontier,
    opening,
    packing::{Found, KeepGoing, Packing, Progress},
    program::{ColumnIndex, Program},
    question::{self, Question, Side},
    relax::Relaxation,
    rounding::{dive, rounded},
};

/// With fewer columns a program is proven at once, and needs neither dives nor aims.
pub(super) const MANY_COLUMNS: usize = 1000;
const ROUNDS_BETWEEN_DIVES: usize = 4;
/// Keeps the recursion well within WebAssembly's stack.
const MAX_DEPTH: u32 = 300;

/// Cuts go on for `most_rounds`, unless the last `window` closed under a tenth of the gap.
struct Patience {
    most_rounds: usize,
    window: usize,
}

impl Patience {
    const AT_FIRST: Patience = Patience {
        most_rounds: 60,
        window: 5,
    };
    const LATER: Patience = Patience {
        most_rounds: 10,
        window: 2,
    };

    /// `bounds` has one for each round so far.
    fn lasts(&self, bounds: &[i128], to_beat: i128) -> bool {
        match bounds[bounds.len().saturating_sub(self.window + 1)..] {
            _ if bounds.len() > self.most_rounds => false,
            [first, .., last] if bounds.len() > self.window => 10 * (first - last) > last - to_beat,
            _ => true,
        }
    }
}

/// Improves a packing and its bound until they meet, or until it is stopped.
pub(super) fn improve(
    mut program: Program,
    mut known: Found,
    keep_going: KeepGoing,
    progress: Progress,
) -> Found {
    opening::set_prices(&mut program);
    let root = Node::new(known.best.weight, 0);
    let mut report = |node: &Node| {
        if known.learn(node.better.as_ref(), node.bound) {
            progress(&known);
        }
    };
    let end = root.search(program, keep_going, &mut report);
    known.learn(end.better.as_ref(), end.bound);
    known
}

/// What is known of one program's packings.
struct Node {
    /// Only heavier packings matter. It rises with each that is found.
    to_beat: i128,
    /// The last that did outweigh it.
    better: Option<Packing>,
    /// At least the weight of every packing. It is also at least `to_beat`, and so covers the
    /// packings that were ruled out for weighing no more.
    bound: i128,
    /// The branches and aims that lead here.
    depth: u32,
}

/// Told what a node knows, for as long as that says something of the whole program.
type Report<'a> = &'a mut dyn FnMut(&Node);

impl Node {
    fn new(to_beat: i128, depth: u32) -> Node {
        Node {
            to_beat,
            better: None,
            bound: i128::MAX,
            depth,
        }
    }

    fn offer(&mut self, packing: Packing) {
        if packing.weight > self.to_beat {
            self.to_beat = packing.weight;
            self.bound = self.bound.max(packing.weight);
            self.better = Some(packing);
        }
    }

    fn limit(&mut self, bound: i128) {
        self.bound = self.bound.min(bound).max(self.to_beat);
    }

    fn is_done(&self) -> bool {
        self.bound == self.to_beat
    }

    /// Steps 1 to 5.
    fn search(mut self, mut program: Program, keep_going: KeepGoing, report: Report) -> Node {
        let patience = match self.depth {
            0 => Patience::AT_FIRST,
            _ => Patience::LATER,
        };
        let mut bounds = Vec::new();
        loop {
            program = match program.into_parts().map(<[Program; 1]>::try_from) {
                Some(Ok([whole])) => whole,
                Some(Err(parts)) => return self.search_parts(parts, keep_going, report),
                None => {
                    self.limit(self.to_beat);
                    return self;
                }
            };
            if program.columns.len() == 1 || self.depth > MAX_DEPTH || !keep_going() {
                return self.without_search(&program);
            }

            let mut relaxation = Relaxation::solve(&mut program, self.to_beat, keep_going);
            self.limit(relaxation.bound.weight());
            if !self.is_done() {
                self.offer(rounded(&program, &relaxation));
            }
            if !self.is_done()
                && let Some(frontier) = Frontier::new(&program, &relaxation.bound)
            {
                self.share_out(frontier);
            }
            let is_large_root = self.depth == 0 && program.columns.len() >= MANY_COLUMNS;
            if is_large_root && !self.is_done() && bounds.len() % ROUNDS_BETWEEN_DIVES == 0 {
                report(&self);
                self.offer(dive(&program, &relaxation, keep_going));
            }
            if self.is_done() || !keep_going() {
                return self;
            }
            if is_large_root {
                report(&self);
            }

            bounds.push(self.bound);
            let columns = relaxation.bound.columns_to_beat(self.to_beat);
            if patience.lasts(&bounds, self.to_beat)
                && let Some(mut cuts) = Cuts::find(&program, &mut relaxation)
            {
                program = program.narrowed(&columns, &mut cuts);
            } else if is_large_root {
                let cut_so_far = bounds[0] - self.bound;
                return self.aim(&program, &relaxation.bound, cut_so_far, keep_going, report);
            } else {
                let side = question::choose(&program, &relaxation, self.to_beat, keep_going);
                // Neither the simplex nor the columns that are ruled out are held further down.
                drop(relaxation);
                return self.branch(program, &columns, side, keep_going);
            }
        }
    }

    /// For a single column this is exact.
    fn without_search(mut self, program: &Program) -> Node {
        self.limit(program.columns.iter().map(|column| column.weight).sum());
        self.limit(Bound::of(program).weight());
        self.offer(program.greedy(&program.all_columns()));
        self
    }

    /// Step 1. Each part has to bring what the others' bounds leave.
    fn search_parts(mut self, parts: Vec<Program>, keep_going: KeepGoing, report: Report) -> Node {
        let bounds: Vec<i128> = parts.iter().map(|part| Bound::of(part).weight()).collect();
        let mut bound_of_all: i128 = bounds.iter().sum();
        let mut so_far = Packing::default();
        let mut parts_left = parts.len();
        for (part, bound) in parts.into_iter().zip(bounds) {
            self.limit(bound_of_all);
            if self.is_done() {
                return self;
            }

            // Only with the last and largest part is there a whole packing to report.
            parts_left -= 1;
            let of_others = bound_of_all - bound;
            let node = Node::new(self.to_beat - of_others, self.depth);
            let mut with_the_others = |node: &Node| {
                if let Some(mut packing) = node.better.clone().filter(|_| parts_left == 0) {
                    packing.add(&so_far);
                    self.offer(packing);
                    self.limit(of_others + node.bound);
                    report(&self);
                }
            };
            let end = node.search(part, keep_going, &mut with_the_others);
            bound_of_all = of_others + end.bound.min(bound);
            so_far.add(&end.better.unwrap_or_default());
        }
        self.limit(bound_of_all);
        self.offer(so_far);
        self
    }

    /// Aims ever lower, until the frontier has the best packing or gives up.
    fn share_out(&mut self, mut frontier: Frontier) {
        for aim in frontier.aims().into_iter().chain([self.to_beat]) {
            let aim = aim.max(self.to_beat);
            let Ok(best) = frontier.best_over(aim) else {
                return;
            };
            self.offer(best);
            self.limit(aim);
            if self.is_done() {
                return;
            }
        }
    }

    /// `cut_so_far` is how far the cuts have lowered the bound, which hints at how far it has to go.
    fn aim(
        mut self,
        program: &Program,
        bound: &Bound,
        cut_so_far: i128,
        keep_going: KeepGoing,
        report: Report,
    ) -> Node {
        let mut step = (cut_so_far / 16).max((self.bound - self.to_beat) / 256) + 1;
        loop {
            let aim = (self.bound - step).max(self.to_beat);
            let within_reach = program.narrowed(&bound.columns_to_beat(aim), &mut ());
            let end = Node::new(aim, 1).search(within_reach, keep_going, &mut |_| ());
            let has_missed = end.better.is_none() && end.is_done();
            self.offer(end.better.unwrap_or_default());
            self.limit(end.bound);
            if !has_missed || self.is_done() {
                return self;
            }
            report(&self);
            step += step / 2 + 1;
        }
    }

    /// Step 5, among these columns.
    fn branch(
        mut self,
        mut program: Program,
        columns: &[ColumnIndex],
        side: Option<Side>,
        keep_going: KeepGoing,
    ) -> Node {
        // Where rounding errors leave no question open, any column that is not settled will do.
        let is_open = |&&column: &&ColumnIndex| !is_settled(&program, columns, column);
        let any_side = || {
            let question = Question::Taken(*columns.iter().find(is_open)?);
            let answer = true;
            Some(Side { question, answer })
        };
        let Some(first) = side.or_else(any_side) else {
            return self.without_search(&program.narrowed(columns, &mut ()));
        };

        let mut bound = i128::MIN;
        let rows = program.rows.clone();
        for side in [first, first.other()] {
            program.rows.clone_from(&rows);
            if let Some(school) = side.fills(&program) {
                program.rows[school].must_fill = true;
            }
            let mut allowed = columns.to_vec();
            allowed.retain(|&column| side.allows(&program, column));

            let node = Node::new(self.to_beat, self.depth + 1);
            let end = node.search(program.narrowed(&allowed, &mut ()), keep_going, &mut |_| ());
            bound = bound.max(end.bound);
            self.offer(end.better.unwrap_or_default());
        }
        self.limit(bound);
        self
    }
}

/// Whether a branch has already taken a column: it alone can fill a school that must be filled.
fn is_settled(program: &Program, columns: &[ColumnIndex], column: ColumnIndex) -> bool {
    let has_rival = |school| {
        let holds = |other| program.schools(other).any(|own| own == school);
        columns.iter().any(|&other| other != column && holds(other))
    };
    let mut schools = program.schools(column);
    schools.any(|school| program.rows[school].must_fill && !has_rival(school))
}
