//! Reading and writing district folders, and making them from the files that agencies publish.
//!
//! [`import()`] takes attendance zones and tables of students, in any order and with whatever
//! headers their publisher chose, and joins them into districts:
//!
//! ```
//! use mergers::import::{File, Options, Report, import};
//!
//! let zones = r#"{"type": "FeatureCollection", "features": [
//!   {"type": "Feature", "properties": {"SCH_ID": 1}, "geometry": {"type": "Polygon",
//!    "coordinates": [[[-77.02, 38], [-77.01, 38], [-77.01, 38.01], [-77.02, 38]]]}},
//!   {"type": "Feature", "properties": {"SCH_ID": 2}, "geometry": {"type": "Polygon",
//!    "coordinates": [[[-77.02, 38], [-77.01, 38.01], [-77.02, 38.01], [-77.02, 38]]]}}
//! ]}"#;
//! let students = "\
//! School ID,School Name,Grade,Total,White,Black
//! 1,Oak,K,50,40,10
//! 1,Oak,1,60,45,15
//! 2,Elm,K,50,10,40
//! 2,Elm,1,40,10,30
//! ";
//! let files = [
//!     File::in_memory("zones.geojson", zones.as_bytes()),
//!     File::in_memory("students.csv", students.as_bytes()),
//! ];
//!
//! let mut report = Report::default();
//! let districts = import(&files, &Options::default(), &mut report)?;
//!
//! let oak = &districts[0].schools[0];
//! assert_eq!(oak.name, "Oak");
//! assert_eq!(oak.enrollment.total(), 110);
//! assert_eq!(oak.neighbours[0].school_id, "2");
//! // Both schools' races add up to the table's own totals.
//! assert_eq!(report.checked.schools, 2);
//! # Ok::<(), mergers::import::ImportError>(())
//! ```
//!
//! The [`Report`] says what was taken, estimated and left out. Where the files can be read in
//! several ways it holds a question, and an entry in [`Options`] answers it.
//!
//! [`write_districts`] saves the result as a district folder, which [`read_folder`] reads back.

mod assemble;
pub(crate) mod base_map;
pub(crate) mod capacities;
mod cells;
mod cores;
mod counts;
mod dialects;
mod error;
mod estimate;
mod files;
mod folder;
mod housing;
mod join;
pub(crate) mod labels;
mod layers;
mod neighbours;
mod options;
pub(crate) mod problems;
mod published;
pub(crate) mod remarks;
pub(crate) mod remedy;
mod report;
mod tally;

pub(crate) use assemble::holds_zones;
pub use assemble::import;
pub(crate) use cells::text::read_within_limit;
pub use error::{ErrorKind, ImportError};
pub use estimate::estimate_zones;
pub use files::File;
pub(crate) use folder::write::write_whole;
pub use folder::write::{write_districts, write_folder};
pub use folder::{Folder, read_folder, read_sound_districts};
pub(crate) use housing::assign_blocks;
pub use neighbours::touching_zones;
pub(crate) use neighbours::{REACH_METRES, share_an_edge, touching};
pub use options::Options;
pub use published::read_published;
#[cfg(feature = "web")]
pub(crate) use remedy::Audience;
pub use report::Report;
pub use tally::Tally;
