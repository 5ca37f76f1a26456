//! What the page and the worker say to each other.

use crate::scenario::{Outcome, questions::Answers};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Outcome,
    Answers,
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub task: Task,
    /// Bundles or scenario files; `None` to keep the region of the last request.
    pub files: Option<Vec<ByteBuf>>,
    pub link: String,
    pub link_was_altered: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Ready,
    /// Still searching.
    Alive,
    /// A plan to show while the search goes on.
    Draft(Outcome),
    Outcome(Outcome),
    Answers(Answers),
    /// The request has no answer, for this reason.
    Refused(String),
    /// The worker cannot go on.
    Crashed(String),
}
