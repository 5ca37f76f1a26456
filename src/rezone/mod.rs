//! Rezoning, the strategy that mergers are compared with: each block goes to one school, so that D
//! is low and drives, schools and zones stay within limits.
//!
//! The problem and its default limits are from Gillani and others (Educational Researcher, 2023).
//! The search is a heuristic, so a better plan may exist; but [`rezone`] gives none that
//! [`check`](check()) has not recounted.
//!
//! ```
//! use mergers::{
//!     district::Region,
//!     merge::{Settings, Unlimited},
//!     rezone::{Blocks, check, rezone},
//!     sample::{self, Pattern},
//! };
//!
//! let region = Region::new(vec![sample::generate(6, Pattern::Checkerboard, 1)])?;
//! let settings = Settings::default();
//! let plan = rezone(&region, &settings, &mut Unlimited)?;
//! assert!(plan.dissimilarity_after < plan.dissimilarity_before);
//!
//! let audit = check(&region, &settings, &Blocks::new(&region), &plan.moves);
//! assert!(audit.faults.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod anneal;
mod block_set;
mod blocks;
mod check;
mod error;
mod layout;
mod model;
mod plan;
mod solve;
mod voronoi;
mod zones;

pub use blocks::{Block, Blocks};
pub(crate) use check::Violation;
pub use check::{Audit, check};
pub use error::RezoneError;
pub use plan::{Move, Rezoning};
pub use solve::{Follower, rezone, rezone_within};
