//! What an import tells and asks its user, as facts. `present::messages::import` has the words.
//!
//! Most of these borrow their names, since the report words each as it takes it.

pub(crate) mod district_note;
pub(crate) mod evidence;
pub(crate) mod extras;
pub(crate) mod file_note;
pub(crate) mod placeholder;
pub(crate) mod prompt;
pub(crate) mod reasons;
pub(crate) mod warning;

pub(crate) use super::counts::axis::Axis;
