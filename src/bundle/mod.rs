//! The bundle, one compact file for each district, and the index of a site's bundles.
//! `docs/formats.md` describes both.

#[cfg(feature = "import")]
mod borders;
mod envelope;
mod format;
mod homes;
mod index;
mod steps;

#[cfg(feature = "import")]
pub use borders::simplify_borders;
#[cfg(feature = "import")]
pub(crate) use borders::simplify_borders_by;
pub use envelope::FormatError;
pub(crate) use envelope::{Envelope, checksum, to_json};
pub(crate) use format::Bundle;
pub use format::{decode, encode};
pub(crate) use index::Name;
pub use index::{Index, IndexEntry};
