//! Reading and writing district folders; `docs/formats.md` describes them.

mod about;
mod enrollment;
mod error;
mod folder;
mod neighbours;
mod schools;
mod table;
mod text;
mod write;
mod zones;

pub use error::ImportError;
pub use folder::{Folder, read_folder};
pub use neighbours::touching_zones;
pub use write::write_folder;
pub(crate) use write::write_whole;
