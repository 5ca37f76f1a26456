//! What the geocoder is asked, and what it finds.

use serde::{Deserialize, Serialize};

/// Photon, which searches OpenStreetMap. The Census Bureau's geocoder answers browsers only by
/// JSONP, and Nominatim's terms forbid personal data.
pub(crate) const GEOCODER_HOST: &str = "photon.komoot.io";

/// All that is sent.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct AddressQuery {
    pub text: String,
    /// Where to look: west, south, east and north, in degrees.
    pub bounds: [f64; 4],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Located {
    /// Its name and address, as far as they are known.
    pub label: String,
    pub longitude: f64,
    pub latitude: f64,
    /// How far from that point a home with this address may be.
    pub within_metres: f64,
    /// Whether it is one building, and not a whole street or town.
    pub is_building: bool,
}
