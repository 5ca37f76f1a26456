//! Weighted set packing: the heaviest set of items that share no school.
//!
//! Every search gives a [`Found`]: a packing, and a weight that no packing exceeds. Where the two
//! meet, the packing is proven best. Weights and bounds are whole numbers. Floating point only
//! guides the search, so rounding can cost time but never a wrong proof.
//!
//! | File | Its part | The proof rests on |
//! |---|---|---|
//! | `components` | Splits the items into independent sets | No school is in two of them |
//! | `local` | A good packing, under `method=local` | Nothing |
//! | `exact` | Proves each component, and joins the results | Bounds add up |
//! | `knapsack` | Shares out a cap among components | Every sharing is tried |
//! | `limited` | Adds limits on the whole, as rows | The same packings fit |
//! | `few` | Tries every packing of a small component | A bound on the rest |
//! | `program` | A component as rows and columns | The same packings fit |
//! | `branch` | Branch and cut | Every packing is on one side of a branch |
//! | `frontier` | Shares out limits on the whole, where that is quick | The losses against `bound` |
//! | `question` | Chooses each branch | Nothing |
//! | `bound` | A bound from prices on the rows | One sum, in whole numbers |
//! | `cuts` | New rows that lower that bound | Rounding down, in whole numbers |
//! | `opening`, `relax`, `simplex`, `sparse` | Suggest the prices and the cuts | Nothing |
//! | `rounding` | Packings from what they suggest | Nothing |

mod bound;
mod branch;
mod components;
mod cuts;
mod exact;
mod few;
mod frontier;
mod knapsack;
mod limited;
mod local;
mod opening;
mod packing;
mod program;
mod question;
mod relax;
mod rounding;
mod simplex;
mod sparse;
#[cfg(test)]
mod tests;

pub(super) use exact::{exact, exact_for_each_count};
pub(super) use limited::{Limit, bound_within, exact_within};
pub(super) use local::local;
pub(super) use packing::{CandidateIndex, Found, Group, Item, Items, KeepGoing};
