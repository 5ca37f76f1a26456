//! The rules of a merger, the search for the best plan, and the checker that audits it.
//!
//! The region's totals do not depend on the plan, so each pair or triple of schools has its own
//! best split and its own gain. What remains is to choose the best set that shares no school.

mod candidates;
mod check;
mod gain;
mod groups;
mod minutes;
mod obstacles;
mod pack;
mod plan;
mod problem;
mod settings;
mod solve;
mod split;

pub use check::{Audit, Rule, Violation, check};
pub(crate) use obstacles::{Blocked, Loosening, Openings};
pub use plan::{Assignment, Choices, Merger};
pub use problem::{EmptyGroup, Problem};
pub(crate) use settings::SETTINGS;
pub use settings::{Method, OptOutRates, RezoneSettings, SettingError, Settings};
pub use solve::{Solution, Unlimited, Watcher};
