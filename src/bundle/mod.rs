//! The bundle, one compact file for each district, and the index of a site's bundles.
//! `docs/formats.md` describes both.
//!
//! ```
//! use mergers::bundle::{self, FormatError, Index};
//! use mergers::district::{District, School};
//!
//! let district = District::new("1", "Example", vec![School::new("a", "Oak", 400)]);
//! let bytes = bundle::encode(&district);
//! assert_eq!(bundle::decode(&bytes)?, district);
//!
//! // The index says under which name a site serves the bundle.
//! let mut index = Index::default();
//! assert_eq!(index.add(&district, &bytes).file, "1.json.gz");
//!
//! // A download that broke off is told from a file that is damaged.
//! let half = &bytes[..bytes.len() / 2];
//! assert_eq!(bundle::decode(half), Err(FormatError::CutOff("bundle")));
//! # Ok::<(), FormatError>(())
//! ```

mod base_map;
#[cfg(feature = "import")]
mod borders;
mod envelope;
mod error;
mod format;
mod homes;
mod index;
mod steps;

pub(crate) use base_map::{BASE_MAP_ENDING, BaseMapFile};
#[cfg(feature = "import")]
pub use borders::simplify_borders;
#[cfg(feature = "import")]
pub(crate) use borders::simplify_borders_by;
pub(crate) use envelope::{Envelope, checksum, to_json};
pub use error::FormatError;
pub(crate) use error::{Damage, PointDamage, SchoolDamage};
pub(crate) use format::{Bundle, ENVELOPE};
pub use format::{decode, encode};
pub use index::{Index, IndexEntry};
pub(crate) use index::{Name, UnnamedDistrict};
