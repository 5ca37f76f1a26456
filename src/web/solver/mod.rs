//! Work off the main thread: three kinds of worker, and the page's means of running them.
//!
//! A component hands a [`Job`] to [`use_solver`], whose `supervisor` sends it to a worker as one of
//! the `messages`. There `worker` reads it for `solve`, `analyst` or `importer`.

#[cfg(feature = "import")]
mod analyst;
#[cfg(feature = "import")]
mod capacities;
mod client;
mod clock;
#[cfg(feature = "import")]
mod display;
#[cfg(feature = "import")]
mod errands;
#[cfg(feature = "import")]
mod importer;
mod messages;
#[cfg(feature = "import")]
mod network;
mod parcel;
#[cfg(feature = "import")]
mod rezoning;
mod solve;
#[cfg(feature = "import")]
mod study;
mod supervisor;
mod worker;

#[cfg(feature = "import")]
pub use analyst::run as run_analyst;
pub use client::{Solver, use_solver};
#[cfg(feature = "import")]
pub use importer::run as run_importer;
pub use messages::{
    Analysis, Answer, CapacityReply, CapacityTable, Errand, ImportAnswer, Task, Topic,
};
pub use solve::run as run_solver;
pub use supervisor::{Job, Status};
