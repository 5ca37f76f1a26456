//! Everything that users read: sentences, figures, sheets and files.

pub mod export;
pub(crate) mod family;
pub(crate) mod figure;
mod messages;
pub(crate) mod sheet;
pub(crate) mod words;
