//! The rules of a merger, the search for the best plan, and the checker that audits it.
//!
//! ```
//! use mergers::district::Region;
//! use mergers::merge::{Choices, Problem, Settings, Unlimited, check};
//!
//! let region = Region::new(vec![mergers::sample::districts().remove(0)])?;
//! let settings = Settings::default();
//! let choices = Choices::default();
//!
//! let problem = Problem::new(&region, &settings, &choices)?;
//! let best = problem.solve(&mut Unlimited);
//! assert!(best.optimal);
//! assert!(best.dissimilarity < problem.dissimilarity_today());
//!
//! // The checker counts the students afresh, with code of its own.
//! let audit = check(&region, &settings, &choices, &best.mergers);
//! assert!(audit.violations.is_empty());
//! assert_eq!(audit.switchers, u64::from(best.switchers));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Why the best plan can be proven
//!
//! 1. A merger moves students only among its own schools, so the region's totals stay as they are.
//!    The objective is then a sum over schools, and a merger's *gain*, the amount by which it
//!    lowers that sum, does not depend on the rest of the plan (`gain.rs`).
//! 2. So each pair or triple that may merge (`groups.rs`) has one best way to split its grades,
//!    found by trying all (`split.rs`). Those that gain are the *candidates* (`candidates.rs`).
//! 3. One whole number, its *weight*, ranks a candidate by gain and then by switchers
//!    (`weights.rs`).
//! 4. The best plan is the heaviest set of candidates that share no school. That is weighted set
//!    packing, which is solved along with a bound that no plan exceeds (`pack/`). A budget of
//!    switchers, or a number of schools to close, is one more limit on that set (`limits.rs`).
//!
//! The rules are those of Landry and Gillani, "Merging public elementary schools to reduce
//! racial/ethnic segregation", PNAS Nexus 4(3), 2025. They give one model of the whole district to
//! a general solver; this way of solving it is our own.

mod candidates;
mod check;
mod comparable;
mod gain;
mod groups;
mod limits;
mod listed;
mod minutes;
mod obstacles;
mod pack;
mod plan;
mod problem;
mod running;
mod settings;
mod shortfall;
mod solve;
mod split;
mod utilization;
mod weights;

pub use check::{Audit, Rule, Violation, check};
pub(crate) use check::{Breach, Misfit};
pub use comparable::EmptyGroup;
pub(crate) use comparable::Incomparable;
pub use listed::{Hindrance, StillOpen};
pub(crate) use obstacles::{Blocked, Loosening, Openings};
pub use plan::{Assignment, Choices, Merger};
pub use problem::Problem;
pub(crate) use settings::{Expected, SETTINGS, SettingKey};
pub use settings::{Method, OptOutRates, RezoneSettings, SettingError, Settings, UnitCosts};
pub use shortfall::CannotClose;
pub use solve::{Solution, Unlimited, Watcher};
