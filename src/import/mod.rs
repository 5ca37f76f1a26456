//! Reading and writing district folders, and making them from the files that agencies publish.

mod about;
mod agency;
mod blocks;
mod choice;
mod enrollment;
mod error;
mod estimate;
mod files;
mod folder;
mod layers;
mod neighbours;
mod numbers;
mod published;
mod schools;
mod table;
mod text;
mod write;
mod zones;

pub(crate) use agency::holds_zones;
pub use agency::{Options, Report, Tally, import};
pub(crate) use blocks::house;
pub use error::ImportError;
pub use estimate::estimate_zones;
pub use files::File;
pub use folder::{Folder, read_folder, read_sound_districts};
pub use neighbours::touching_zones;
pub(crate) use neighbours::{REACH_METRES, share_an_edge, touching};
pub use published::read_published;
pub(crate) use text::read_within_limit;
pub(crate) use write::write_whole;
pub use write::{write_districts, write_folder};
