//! A household as the text that a browser keeps on request; see `docs/formats.md`.

use super::{Household, MOST_CHILDREN, Spot};
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// Read alone first, since a later version's household may have another shape.
#[derive(Deserialize)]
struct Head {
    version: u32,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    household: Household,
}

/// Why stored text gives no household.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unreadable {
    /// A later release wrote it.
    Newer,
    /// No release would have written it.
    Damaged,
}

impl Household {
    /// As JSON, with its version.
    pub fn encode(&self) -> String {
        let stored = Stored {
            version: VERSION,
            household: self.clone(),
        };
        serde_json::to_string(&stored).expect("its fields are plain data")
    }

    /// Reads what [`Household::encode`] wrote.
    pub fn decode(text: &str) -> Result<Household, Unreadable> {
        let damaged = |_| Unreadable::Damaged;
        let head: Head = serde_json::from_slice(text.as_bytes()).map_err(damaged)?;
        if head.version > VERSION {
            return Err(Unreadable::Newer);
        }

        let Stored { household, .. } = serde_json::from_slice(text.as_bytes()).map_err(damaged)?;
        if household.children.len() > MOST_CHILDREN || !household.spot.is_none_or(Spot::is_on_earth)
        {
            return Err(Unreadable::Damaged);
        }
        Ok(household)
    }
}
