//! A region's data in a form that is small enough for a link; `docs/formats.md` describes it.
//!
//! Whatever decides a plan is kept exactly. Zones are only drawn, so they are simplified as far as
//! the link's length asks; and homes may be pooled, so long as mean drives stay the same.

mod columns;
#[cfg(feature = "import")]
mod detail;
mod drives;
mod groups_and_costs;
#[cfg(feature = "import")]
mod pack;
#[cfg(feature = "import")]
mod pool;
mod unpack;

use super::{Damage, LinkError};
use crate::district::District;
use std::sync::Arc;

const VERSION: u32 = 1;

/// The data that a link holds, still packed.
///
/// ```
/// use mergers::{district::Region, sample, scenario::Held};
/// let region = Region::new(vec![sample::districts().remove(0)])?;
/// let unpacked = Region::new(Held::pack(&region)?.districts()?)?;
/// assert_eq!(unpacked.fingerprint(), region.fingerprint());
/// assert!(unpacked.is_supplied_by_link());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Held(Arc<str>);

impl Held {
    /// Only the version is checked here, since the page reads a link at every move of a slider.
    pub(crate) fn read(text: &str) -> Result<Held, LinkError> {
        let version = text.split_once('.').map(|(version, _)| version);
        match version.and_then(|version| version.parse().ok()) {
            Some(VERSION) => Ok(Held(text.into())),
            Some(newer) if newer > VERSION => Err(LinkError::Newer(newer)),
            _ => Err(Damage::UnversionedData.into()),
        }
    }

    /// As it stands in the link: the version, a full stop, and URL-safe base64.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The districts, each marked as supplied by a link, whatever it claims.
    pub fn districts(&self) -> Result<Vec<District>, LinkError> {
        unpack::districts(self.packed()).map_err(|problem| Damage::Data(problem).into())
    }

    /// Whether each zone's homes are pooled into a few, so that walks and rezoning differ from the
    /// sender's.
    pub fn pools_homes(&self) -> bool {
        unpack::is_pooled(self.packed())
    }

    fn packed(&self) -> &str {
        self.0.split_once('.').map_or("", |(_, packed)| packed)
    }
}
