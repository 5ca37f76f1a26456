//! A quick end to programs that only their limits on the whole hold together.
//!
//! A packing falls short of the [`Bound`] by its *loss*: the reduced costs of its columns, and the
//! price of the room that it leaves in each row. To beat a weight it can afford only so much. The
//! columns within that allowance mostly fall into small clusters, each with a few affordable
//! packings. Dynamic programming joins the clusters one by one, and keeps a *frontier*: the
//! packings so far that can still afford the rest, less those that use more and weigh no more than
//! another.
//!
//! Branching is slow on such a program, since the relaxation fills a budget exactly with a part of
//! whichever column is next. Where the clusters or the frontier grow large, it takes over.

use super::{
    bound::Bound,
    components::linked,
    packing::Packing,
    program::{ColumnIndex, Kind, Program, RowIndex, SCALE},
};
use crate::order::Order;

/// A cap, a budget and closures.
const MOST_TOTALS: usize = 3;
/// The work after which branching is likely to be quicker.
const MOST_STEPS: usize = 200_000;

/// Of each limit on the whole.
type Uses = [u64; MOST_TOTALS];
/// Some of a cluster's schools or columns, as bits.
type Set = u128;

/// The search gave up.
pub(super) struct TooLarge;

#[derive(Clone, Copy, Default)]
struct Tally {
    weight: i128,
    /// Apart from the room that is left in the limits on the whole.
    loss: i128,
    uses: Uses,
}

impl Tally {
    #[inline(always)]
    fn with(self, other: &Tally) -> Tally {
        let [one, two, three] = self.uses;
        Tally {
            weight: self.weight + other.weight,
            loss: self.loss + other.loss,
            uses: [
                one + other.uses[0],
                two + other.uses[1],
                three + other.uses[2],
            ],
        }
    }
}

/// Columns that share schools, and their affordable packings.
struct Cluster {
    columns: Vec<ColumnIndex>,
    options: Vec<(Set, Tally)>,
}

/// A packing of the clusters so far.
#[derive(Clone, Copy, Default)]
struct State {
    tally: Tally,
    /// Its place in the frontier before, and the option that it adds to that.
    earlier: usize,
    option: usize,
}

/// The least and the most that the clusters still to come can add.
#[derive(Clone, Copy, Default)]
struct Outlook {
    least: Tally,
    most_uses: Uses,
}

pub(super) struct Frontier<'a> {
    program: &'a Program,
    bound: &'a Bound,
    totals: Vec<RowIndex>,
    steps: usize,
}

impl<'a> Frontier<'a> {
    /// `None` unless the program has limits on the whole, and neither cuts nor branches.
    pub fn new(program: &'a Program, bound: &'a Bound) -> Option<Frontier<'a>> {
        let rows = &program.rows;
        let is_total = |&row: &RowIndex| rows[row].kind == Kind::Total;
        let mut totals: Vec<RowIndex> = rows.indices().filter(is_total).collect();
        // The frontier is sorted by them, and best compared along the one with the most values.
        totals.order_by_key(|&row| rows[row].limit);
        let is_plain = rows
            .iter()
            .all(|row| row.kind != Kind::Cut && !row.must_fill);
        (is_plain && (1..=MOST_TOTALS).contains(&totals.len())).then_some(Frontier {
            program,
            bound,
            totals,
            steps: 0,
        })
    }

    /// Falling weights to aim at, each of which lets in about twice the choices of the one before.
    pub fn aims(&self) -> Vec<i128> {
        let of_columns = self.bound.reduced_costs.iter().map(|cost| -cost);
        let schools = self
            .program
            .rows
            .iter()
            .filter(|row| row.kind == Kind::School);
        let mut losses: Vec<i128> = of_columns.chain(schools.map(|row| row.price)).collect();
        losses.retain(|&loss| loss > SCALE);
        losses.order_by(Ord::cmp);

        let places = (2..usize::BITS).map_while(|power| losses.get(1 << power));
        places
            .map(|loss| (self.bound.scaled - loss) / SCALE)
            .collect()
    }

    /// The best packing, if that weighs more than `aim`, and otherwise any.
    pub fn best_over(&mut self, aim: i128) -> Result<Packing, TooLarge> {
        let allowance = self.bound.scaled - (aim + 1) * SCALE;
        let columns = self.bound.columns_to_beat(aim);
        let schools_of = |place: usize| self.program.schools(columns[place]).map(RowIndex::index);
        let mut clusters = Vec::new();
        for group in linked(columns.len(), self.program.rows.len(), schools_of) {
            let columns = group.into_iter().map(|place| columns[place]).collect();
            clusters.push(self.cluster(columns, allowance)?);
        }
        // The frontier stays small for longest if those with a choice come last.
        clusters.order_by_key(|cluster| cluster.options.len());

        let mut frontiers = vec![vec![State::default()]];
        for (place, outlook) in outlooks(&clusters).iter().enumerate() {
            let next = self.join(&frontiers[place], &clusters[place], outlook, allowance)?;
            frontiers.push(next);
        }

        let mut packing = Packing::default();
        let last = frontiers[clusters.len()].iter();
        let Some(mut state) = last.max_by_key(|state| state.tally.weight) else {
            return Ok(packing);
        };
        packing.weight = state.tally.weight;
        for (cluster, earlier) in clusters.iter().zip(&frontiers).rev() {
            let (taken, _) = cluster.options[state.option];
            for (place, &column) in cluster.columns.iter().enumerate() {
                if taken >> place & 1 == 1 {
                    packing.items.push(self.program.columns[column].candidate);
                }
            }
            state = &earlier[state.earlier];
        }
        Ok(packing)
    }

    fn step(&mut self, steps: usize) -> Result<(), TooLarge> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MOST_STEPS {
            return Err(TooLarge);
        }
        Ok(())
    }

    fn tally_of(&self, column: ColumnIndex) -> Tally {
        let mut uses = Uses::default();
        for entry in self.program.entries(column) {
            if let Some(place) = self.totals.iter().position(|&row| row == entry.row) {
                uses[place] = entry.coefficient.into();
            }
        }
        Tally {
            weight: self.program.columns[column].weight,
            loss: -self.bound.reduced_costs[column].min(0),
            uses,
        }
    }

    /// Settles the schools one by one: each is left empty, or goes to a column whose first it is.
    fn cluster(&mut self, columns: Vec<ColumnIndex>, allowance: i128) -> Result<Cluster, TooLarge> {
        let mut schools = Vec::new();
        let mut sets: Vec<Set> = vec![0; columns.len()];
        for (set, &column) in sets.iter_mut().zip(&columns) {
            for school in self.program.schools(column) {
                let known = schools.iter().position(|&other| other == school);
                let place = known.unwrap_or(schools.len());
                if place.max(columns.len()) >= Set::BITS as usize {
                    return Err(TooLarge);
                }
                schools.extend(known.is_none().then_some(school));
                *set |= 1 << place;
            }
        }
        let tallies: Vec<Tally> = columns.iter().map(|&one| self.tally_of(one)).collect();

        let mut options = Vec::new();
        let mut open: Vec<(Set, Set, Tally)> = vec![Default::default()];
        while let Some((settled, taken, tally)) = open.pop() {
            if tally.loss > allowance {
                continue;
            }
            self.step(1)?;
            let next = settled.trailing_ones() as usize;
            let Some(&school) = schools.get(next) else {
                options.push((taken, tally));
                continue;
            };
            let loss = tally.loss + self.program.rows[school].price.max(0);
            open.push((settled | 1 << next, taken, Tally { loss, ..tally }));
            for (place, &set) in sets.iter().enumerate() {
                if set >> next & 1 == 1 && set & settled == 0 {
                    open.push((
                        settled | set,
                        taken | 1 << place,
                        tally.with(&tallies[place]),
                    ));
                }
            }
        }
        Ok(Cluster { columns, options })
    }

    /// The frontier after one more cluster.
    fn join(
        &mut self,
        frontier: &[State],
        cluster: &Cluster,
        outlook: &Outlook,
        allowance: i128,
    ) -> Result<Vec<State>, TooLarge> {
        self.step(frontier.len().saturating_mul(cluster.options.len()))?;
        let mut next = Vec::new();
        for (earlier, state) in frontier.iter().enumerate() {
            for (option, (_, added)) in cluster.options.iter().enumerate() {
                let tally = state.tally.with(added);
                if self.can_afford(tally, outlook, allowance) {
                    next.push(State {
                        tally,
                        earlier,
                        option,
                    });
                }
            }
        }

        next.order_by_key(|state| (state.tally.uses, -state.tally.weight));
        next.dedup_by(|later, kept| {
            let mut uses = later.tally.uses.iter().zip(kept.tally.uses);
            later.tally.weight <= kept.tally.weight && uses.all(|(&later, kept)| later >= kept)
        });
        Ok(next)
    }

    #[inline(always)]
    fn can_afford(&self, tally: Tally, outlook: &Outlook, allowance: i128) -> bool {
        let least = tally.with(&outlook.least);
        let mut loss = least.loss;
        for (place, &total) in self.totals.iter().enumerate() {
            let row = &self.program.rows[total];
            let limit = u64::from(row.limit);
            if loss > allowance || least.uses[place] > limit {
                return false;
            }
            let unused = limit.saturating_sub(tally.uses[place] + outlook.most_uses[place]);
            loss += row.price.max(0) * i128::from(unused);
        }
        loss <= allowance
    }
}

/// For each cluster, of those after it.
fn outlooks(clusters: &[Cluster]) -> Vec<Outlook> {
    let mut outlooks = vec![Outlook::default(); clusters.len()];
    for place in (1..clusters.len()).rev() {
        let tallies = || clusters[place].options.iter().map(|(_, tally)| tally);
        let mut outlook = outlooks[place];
        outlook.least.loss += tallies().map(|tally| tally.loss).min().unwrap_or(0);
        for total in 0..MOST_TOTALS {
            let uses = || tallies().map(|tally| tally.uses[total]);
            outlook.least.uses[total] += uses().min().unwrap_or(0);
            outlook.most_uses[total] += uses().max().unwrap_or(0);
        }
        outlooks[place - 1] = outlook;
    }
    outlooks
}
