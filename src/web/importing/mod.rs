//! "Bring your own district": from dropped files to a bundle. The importer itself is a worker,
//! which is downloaded when the first file is given.

mod draft;
mod intake;
mod page;
mod questions;
mod readings;

pub use draft::{Change, Draft};
pub use intake::{Intake, allow_drop, on_drop};
pub use page::Importing;
