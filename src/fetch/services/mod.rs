//! The services: each one's questions, and what its replies mean.

mod arcgis;
pub(super) mod census;
pub(super) mod civil_rights;
mod layer;
pub(super) mod nces;
mod photon;
mod row;
pub(super) mod tiger;
pub(super) mod urban;

pub(super) use arcgis::Query;
pub(crate) use layer::download_layer;
pub(crate) use photon::locate;
pub(super) use row::Row;

/// An answer with more pages is taken never to end.
const MAX_PAGES: usize = 2000;
