//! What a fetch is of.

use crate::fetch::Area;
use std::{ops::RangeInclusive, time::Duration};

/// The year of the boundary survey; no earlier enrollment is looked for unless it is named.
const EARLIEST_YEAR: u16 = 2015;

/// How long a service has a question to itself before its stand-by is asked too.
const HEAD_START: Duration = Duration::from_secs(4);

/// Where and when.
#[derive(Clone, Debug)]
pub(crate) struct Scope {
    pub area: Area,
    /// The latest of these that has students is taken. A year is its autumn's.
    pub years: RangeInclusive<u16>,
    /// Whether someone waits for a first answer, so that what it does not need is not asked for.
    pub is_awaited: bool,
}

impl Scope {
    /// Of one year, or else of any up to last autumn. `now` is the time since 1970.
    pub fn new(area: Area, year: Option<u16>, now: Duration) -> Scope {
        const SECONDS_A_YEAR: u64 = 31_556_952;
        let last_autumn = 1969 + (now.as_secs() / SECONDS_A_YEAR) as u16;
        let years = match year {
            Some(year) => year..=year,
            None => EARLIEST_YEAR..=last_autumn,
        };
        Scope {
            area,
            years,
            is_awaited: false,
        }
    }

    /// A whole state is too large to ask of two services at once, or to be in a hurry about.
    pub(super) fn head_start(&self) -> Option<Duration> {
        self.area.is_district().then_some(HEAD_START)
    }
}
