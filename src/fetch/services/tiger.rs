//! Main roads, water and places, from the Census Bureau's TIGERweb. They are asked for once a
//! district has its zones, and no answer waits for them.

use super::{Query, Row, arcgis::EVERY_ROW};
use crate::{
    district::{BaseMap, District, Landmark, LandmarkKind},
    fetch::{Client, FetchError, Problem, Progress, TIGERWEB_HOST},
    import::base_map::{Surroundings, landmarks_of},
};
use futures_util::future::join_all;
use geo::{LineString, Rect};
use geojson::Geometry;
use serde::Deserialize;
use serde_json::Value;
use std::cmp::Reverse;

const SERVICES: &str = "arcgis/rest/services/TIGERweb";
/// Some 10 m, in degrees.
const DETAIL: f64 = 0.0001;

/// The layers of shapes, each with a condition on its rows. Water is measured in square metres.
const SHAPES: [(LandmarkKind, &str, &str); 3] = [
    (
        LandmarkKind::Highway,
        "Transportation/MapServer/2",
        EVERY_ROW,
    ),
    (LandmarkKind::Road, "Transportation/MapServer/6", EVERY_ROW),
    (LandmarkKind::Water, "Hydro/MapServer/1", "AREAWATER>20000"),
];
/// Incorporated places, and those that the census alone names.
const PLACES: [&str; 2] = [
    "tigerWMS_Census2020/MapServer/26",
    "tigerWMS_Census2020/MapServer/28",
];

/// The credit for a fetched base map.
pub(crate) struct CensusBureau;

/// As much of a base map as came.
#[derive(Default)]
pub(crate) struct FetchedBaseMap {
    pub base_map: BaseMap,
    /// Why a layer is missing, if any is.
    pub failure: Option<FetchError>,
}

/// Each layer that comes in time is used, whatever becomes of the others.
pub(crate) async fn fetch_base_map(client: &Client<'_>, district: &District) -> FetchedBaseMap {
    let Some(surroundings) = Surroundings::of(district) else {
        return FetchedBaseMap::default();
    };
    let (landmarks, failure) =
        landmarks(client, surroundings.near_bounds, surroundings.far_bounds).await;
    FetchedBaseMap {
        base_map: surroundings.base_map(&CensusBureau.to_string(), &landmarks),
        failure,
    }
}

/// What the layers have within these bounds, and the first failure.
pub(in crate::fetch) async fn landmarks(
    client: &Client<'_>,
    near: Rect,
    far: Rect,
) -> (Vec<Landmark>, Option<FetchError>) {
    client.tell(Progress::BaseMap);
    let mut queries = Vec::new();
    for (kind, layer, condition) in SHAPES {
        let bounds = if Surroundings::reaches_far(kind) {
            far
        } else {
            near
        };
        let query = Query::shapes(&(address(layer) + "/query"), condition, "OBJECTID");
        queries.push((kind, query.thinned(DETAIL).inside(bounds)));
    }
    for layer in PLACES {
        let fields = "GEOID,BASENAME,POP100,INTPTLAT,INTPTLON";
        let query = Query::rows(&address(layer), "POP100>0", fields, "GEOID");
        queries.push((LandmarkKind::Place, query.inside(far)));
    }
    let answers = join_all(queries.iter().map(|(_, query)| in_time(client, query))).await;

    let mut landmarks = Vec::new();
    let mut places = Vec::new();
    let mut failure = None;
    for (&(kind, _), answer) in queries.iter().zip(answers) {
        match answer {
            Ok(rows) if kind == LandmarkKind::Place => places.extend(rows),
            Ok(rows) => landmarks.extend(rows.iter().filter_map(|row| shape(kind, row)).flatten()),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    places.sort_by_key(|row| Reverse(Row(row).count("POP100")));
    landmarks.extend(places.iter().map(Row).filter_map(place));
    (landmarks, failure)
}

fn address(layer: &str) -> String {
    format!("https://{TIGERWEB_HOST}/{SERVICES}/{layer}")
}

async fn in_time(client: &Client<'_>, query: &Query) -> Result<Vec<Value>, FetchError> {
    let limit = client.timing.for_the_rest;
    let too_late = Problem::TooLate {
        limit_seconds: limit.as_secs(),
    };
    let answer = client.within(limit, query.all(client)).await;
    answer.unwrap_or(Err(FetchError::new(too_late)))
}

/// `None` if thinning has left the row no shape of its kind.
fn shape(kind: LandmarkKind, row: &Value) -> Option<Vec<Landmark>> {
    let geometry = Geometry::deserialize(&row["geometry"]).ok()?;
    // The Bureau writes interstates as "I- 66".
    let name = Row(row).text("NAME").replace("- ", "-");
    landmarks_of(kind, &name, &geometry.value).ok()
}

fn place(row: Row) -> Option<Landmark> {
    let point = LineString::from(vec![row.point("INTPTLON", "INTPTLAT")?]);
    let name = row.text("BASENAME");
    Some(Landmark::new(LandmarkKind::Place, name, vec![point]))
}
