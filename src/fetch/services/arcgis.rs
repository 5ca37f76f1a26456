//! Queries to ArcGIS servers, which NCES, the Census Bureau and many districts use.

use super::MAX_PAGES;
use crate::fetch::{Client, FetchError, Flaw, client::Answer};
use geo::Rect;
use serde_json::Value;

/// The EPSG code for longitude and latitude.
const DEGREES: &str = "4326";

/// The condition that every row meets.
pub(super) const EVERY_ROW: &str = "1=1";

/// A question to one layer.
pub(in crate::fetch) struct Query {
    /// The address that ends in `/query`.
    address: String,
    pairs: Vec<(&'static str, String)>,
}

impl Query {
    /// Some `fields` of the rows that meet an SQL `condition`, without their shapes. Pages are only
    /// stable when they are ordered by a field that is `unique`.
    pub fn rows(layer: &str, condition: &str, fields: &str, unique: &str) -> Query {
        Query::new(&format!("{layer}/query"), condition, fields, unique)
            .with("returnGeometry", "false")
            .with("f", "json")
    }

    /// GeoJSON features, with every field. `address` ends in `/query`.
    pub(super) fn shapes(address: &str, condition: &str, unique: &str) -> Query {
        Query::new(address, condition, "*", unique)
            .with("outSR", DEGREES)
            .with("f", "geojson")
    }

    fn new(address: &str, condition: &str, fields: &str, unique: &str) -> Query {
        let bare = Query {
            address: address.into(),
            pairs: Vec::new(),
        };
        bare.with("where", condition)
            .with("outFields", fields)
            .with("orderByFields", unique)
    }

    fn with(mut self, key: &'static str, value: impl ToString) -> Query {
        self.pairs.push((key, value.to_string()));
        self
    }

    /// Lets the server drop detail finer than this many degrees.
    pub(super) fn thinned(self, degrees: f64) -> Query {
        self.with("maxAllowableOffset", degrees)
    }

    pub(super) fn inside(self, bounds: Rect) -> Query {
        let min = bounds.min();
        let max = bounds.max();
        let envelope = format!("{:.5},{:.5},{:.5},{:.5}", min.x, min.y, max.x, max.y);
        self.with("geometry", envelope)
            .with("geometryType", "esriGeometryEnvelope")
            .with("inSR", DEGREES)
    }

    /// What the address of every page starts with.
    pub(super) fn start(&self) -> String {
        let query = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(&self.pairs)
            .finish();
        format!("{}?{query}", self.address)
    }

    fn page(&self, offset: usize) -> String {
        format!("{}&resultOffset={offset}", self.start())
    }

    /// The first page alone.
    pub async fn first_rows(&self, client: &Client<'_>) -> Result<Vec<Value>, FetchError> {
        Ok(client.get(&self.page(0), "features").await?.rows)
    }

    /// Every page's features.
    pub(super) async fn all(&self, client: &Client<'_>) -> Result<Vec<Value>, FetchError> {
        let mut features: Vec<Value> = Vec::new();
        for _ in 0..MAX_PAGES {
            let address = self.page(features.len());
            let page = client.get(&address, "features").await?;
            let has_more = promises_more(&page);
            if page.rows.is_empty() && has_more {
                return Err(FetchError::unusable(&address, Flaw::EmptyPage));
            }
            // That is how a server answers if it ignores the offset.
            if !page.rows.is_empty() && page.rows.first() == features.first() {
                client.forget(&self.start());
                return Err(FetchError::unusable(&address, Flaw::RepeatedPage));
            }
            features.extend(page.rows);
            if !has_more {
                return Ok(features);
            }
        }
        let flaw = Flaw::EndlessPages { limit: MAX_PAGES };
        Err(FetchError::unusable(&self.address, flaw))
    }
}

/// The flag stands at the top of an answer, or among its properties.
fn promises_more(page: &Answer) -> bool {
    const FLAG: &str = "exceededTransferLimit";
    page.rest[FLAG] == true || page.rest["properties"][FLAG] == true
}

/// One of a service's layers.
pub(super) struct Layer {
    pub address: String,
    pub name: String,
    /// `false` only where the service says that it holds something else.
    pub may_hold_polygons: bool,
}

/// A service's layers, without those that only group others.
pub(super) async fn layers(client: &Client<'_>, service: &str) -> Result<Vec<Layer>, FetchError> {
    let answer = client.get(&format!("{service}?f=json"), "layers").await?;
    let mut layers = Vec::new();
    for layer in &answer.rows {
        let is_group = layer["subLayerIds"]
            .as_array()
            .is_some_and(|ids| !ids.is_empty());
        if !is_group && let Some(id) = layer["id"].as_u64() {
            let geometry = layer["geometryType"].as_str();
            layers.push(Layer {
                address: format!("{service}/{id}"),
                name: layer["name"].as_str().unwrap_or_default().into(),
                may_hold_polygons: geometry.is_none_or(|kind| kind == "esriGeometryPolygon"),
            });
        }
    }
    Ok(layers)
}

/// The layer of a service that has one table, whose number changes from year to year.
pub(super) async fn only_layer(client: &Client<'_>, service: &str) -> Result<String, FetchError> {
    match layers(client, service).await?.into_iter().next() {
        Some(layer) => Ok(layer.address),
        None => Err(FetchError::unusable(service, Flaw::NoLayer)),
    }
}

/// A layer's fields, each with a `name` and a `type`. There are none if it will not say, since a
/// query may work all the same.
pub(super) async fn fields(client: &Client<'_>, layer: &str) -> Vec<Value> {
    match client.get(&format!("{layer}?f=json"), "fields").await {
        Ok(answer) => answer.rows,
        Err(_) => Vec::new(),
    }
}
