//! Analyses as text, tables and figures, which the command prints and the page shows alike.

pub(crate) mod costs;
mod districts;
mod figure;
pub(crate) mod grounds;
#[cfg(feature = "import")]
pub(crate) mod import;
pub(crate) mod measures;
mod parts;
pub(crate) mod rezoning;
pub(crate) mod sensitivity;
pub(crate) mod study;
mod table;
mod text;
pub(crate) mod travel;

pub(crate) use figure::{Figure, Spot};
pub(crate) use parts::{Part, Sheet};
pub(crate) use table::{Cell, Table};
use table::{NOT_PROVEN, added, minutes, number};
