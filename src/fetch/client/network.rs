//! All that fetching needs of the world. The command and the page each bring their own.

use crate::{
    fetch::{Area, Fault, Source},
    import::ImportError,
};
use futures_util::future::LocalBoxFuture;
use serde_json::Value;
use std::time::Duration;

/// Requests and a clock; and, where there are any, a cache and someone to tell of progress.
pub(crate) trait Network {
    /// The whole reply must come within `timeout`.
    fn get(&self, address: &str, timeout: Duration) -> LocalBoxFuture<'_, Result<Reply, Fault>>;

    fn sleep(&self, time: Duration) -> LocalBoxFuture<'_, ()>;

    /// The time since some fixed moment.
    fn now(&self) -> Duration;

    /// An answer that was kept.
    fn recall(&self, _address: &str) -> Option<Value> {
        None
    }

    fn keep(&self, _address: &str, _answer: &Value) {}

    fn forget(&self, _address: &str) {}

    fn tell(&self, _progress: Progress) {}
}

pub(crate) struct Reply {
    pub status: u16,
    pub retry_after: Option<Duration>,
    pub body: Vec<u8>,
}

/// What is being asked for, or a setback that does not end the fetch.
pub(crate) enum Progress<'a> {
    Schools {
        area: &'a Area,
        year: u16,
    },
    CopiedSchools(&'a Area),
    RaceByGrade {
        area: &'a Area,
        year: u16,
    },
    CivilRights {
        area: &'a Area,
        year: u16,
    },
    Zones(&'a Area),
    Outline(&'a Area),
    Blocks,
    BlockRaces,
    BaseMap,
    Retrying {
        host: &'a str,
        fault: &'a Fault,
    },
    /// An answer could not be written to the cache.
    NotKept(&'a ImportError),
    NotFetched {
        area: &'a Area,
        source: Source,
        cause: &'a str,
    },
}
