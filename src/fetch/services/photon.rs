//! Addresses to points, by Photon's `/api`. It answers in GeoJSON, with GeocodeJSON's properties.

use crate::{
    district::Projection,
    fetch::{AddressQuery, Client, FetchError, GEOCODER_HOST, Located},
};
use geo::Coord;
use serde_json::Value;

const MOST_MATCHES: usize = 5;
/// How far a home may be from a street's or town's point, if its extent is not given.
const UNKNOWN_EXTENT_METRES: f64 = 500.0;

/// The matches, best first. A home's address is sent once: it is neither tried again nor kept.
pub(crate) async fn locate(
    client: &Client<'_>,
    query: &AddressQuery,
) -> Result<Vec<Located>, FetchError> {
    let bounds = query.bounds.map(|degrees| format!("{degrees:.2}"));
    let parameters = form_urlencoded::Serializer::new(String::new())
        .append_pair("q", query.text.trim())
        .append_pair("bbox", &bounds.join(","))
        .append_pair("limit", &MOST_MATCHES.to_string())
        .finish();
    let address = format!("https://{GEOCODER_HOST}/api/?{parameters}");
    let answer = client.get_once(&address, "features").await?;

    let mut matches: Vec<Located> = Vec::new();
    for found in answer.rows.iter().filter_map(read_feature) {
        // A building and its entrance often have the same address.
        if matches.iter().all(|known| known.label != found.label) {
            matches.push(found);
        }
    }
    matches.truncate(MOST_MATCHES);
    Ok(matches)
}

/// `None` without a point or anything to call it by.
fn read_feature(feature: &Value) -> Option<Located> {
    let point = coord_at(&feature["geometry"]["coordinates"], 0)?;
    let properties = &feature["properties"];
    let text = |key: &str| properties[key].as_str().unwrap_or_default();

    let street = format!("{} {}", text("housenumber"), text("street"));
    let mut parts = vec![
        text("name"),
        street.trim(),
        text("city"),
        text("state"),
        text("postcode"),
    ];
    parts.retain(|part| !part.is_empty());
    parts.dedup();

    let is_building = !text("housenumber").is_empty();
    let within_metres = if is_building {
        0.0
    } else {
        reach(point, &properties["extent"]).unwrap_or(UNKNOWN_EXTENT_METRES)
    };
    (!parts.is_empty()).then(|| Located {
        label: parts.join(", "),
        longitude: point.x,
        latitude: point.y,
        within_metres,
        is_building,
    })
}

/// The metres to the further of an extent's two corners.
fn reach(point: Coord, extent: &Value) -> Option<f64> {
    let flat = Projection::around(point);
    let to_first = flat.metres_to(coord_at(extent, 0)?);
    Some(to_first.max(flat.metres_to(coord_at(extent, 2)?)))
}

/// The longitude at a place in a list, and the latitude after it.
fn coord_at(list: &Value, place: usize) -> Option<Coord> {
    let x = list[place].as_f64().filter(|x| x.abs() <= 180.0)?;
    let y = list[place + 1].as_f64().filter(|y| y.abs() <= 90.0)?;
    Some(Coord { x, y })
}
