//! Solving off the main thread: the worker, and the page's end of the line to it.

mod client;
mod messages;
pub mod worker;

pub use client::{Job, Progress, use_solver};
pub use messages::Task;
