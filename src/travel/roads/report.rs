//! What routing tells its caller: its progress, warnings and errors.

use std::path::PathBuf;

/// Told what is under way, how much of it is done, and how much there is.
pub type Progress<'a> = &'a (dyn Fn(&'static str, u64, u64) + Sync);

/// What is under way.
#[derive(Clone, Copy)]
pub(crate) enum Stage {
    ReadingRoads,
    ReadingPoints,
    Routing,
    ReadingLandmarks,
}

/// Why an extract gives no drive times.
#[derive(Debug, thiserror::Error)]
pub struct RoadsError {
    pub(crate) file: PathBuf,
    pub(crate) fault: RoadsFault,
}

/// Others' errors are held as their text, since `io::Error` would cost [`RoadsError`] its
/// `UnwindSafe`.
#[derive(Debug)]
pub(crate) enum RoadsFault {
    CannotOpen {
        io_error: String,
    },
    NotPbf {
        decoder_error: String,
    },
    NoRoads,
    /// No district has a route for over half of its homes.
    NoDistrictReached,
}

pub(crate) enum Warning {
    /// A district takes the roads' times, though some homes have none to their own school.
    UnroutedHomes {
        district: String,
        unrouted: usize,
        homes: usize,
    },
    /// The districts of these names keep the times that they had.
    UnreachedDistricts(Vec<String>),
}
