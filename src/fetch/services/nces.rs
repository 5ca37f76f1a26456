//! The layers of the National Center for Education Statistics: schools, zones and outlines.

use super::{Query, Row, arcgis};
use crate::fetch::{
    Absence, Area, Client, FetchError, Flaw, Progress,
    codes::{ALL_GRADES, ALL_RACES, KINDERGARTEN, KNOWN_RACES, PRE_KINDERGARTEN, UNGRADED},
    gathered::Shape,
    groups::Lunch,
    host,
    schools::{Count, SchoolRecord, SchoolTable},
};
use serde_json::Value;
use std::ops::Range;

const OWN_SERVER: &str = "https://nces.ed.gov/opengis/rest/services";
const ARCGIS_ONLINE: &str = "https://services1.arcgis.com/Ua5sjt3LWTPigjyD/arcgis/rest/services";

/// The autumns of the first and the last year that NCES's own server is known to have.
pub const FIRST_YEAR: u16 = 2019;
pub const LATEST_YEAR: u16 = 2024;
const PLAUSIBLE_YEARS: Range<u16> = 1986..2100;

/// In degrees: about 3 m, far within the 25 m across which zones are neighbours.
const ZONE_DETAIL: f64 = 0.000_03;
const OUTLINE_DETAIL: f64 = 0.000_1;

/// In the order of `KNOWN_RACES`.
const RACE_FIELDS: [&str; 7] = ["WH", "BL", "HI", "AS", "AM", "HP", "TR"];
/// The count of a grade that a school does not have.
const NOT_APPLICABLE: f64 = -2.0;
/// How the field `VIRTUAL` starts for a school that teaches mostly online.
const VIRTUAL_KINDS: [&str; 4] = ["full", "exclusively", "primarily", "virtual"];
/// Words in the field `SCHOOL_TYPE_TEXT` of a school to which no street is assigned.
const SPECIAL_KINDS: [&str; 4] = ["special", "alternative", "career", "vocational"];
/// The survey's codes for the zones of middle and high schools.
const SECONDARY_LEVELS: [&str; 2] = ["2", "3"];

/// The layer of one year's schools on NCES's own server.
pub async fn schools_layer(client: &Client<'_>, year: u16) -> Result<String, FetchError> {
    let span = format!("{:02}{:02}", year % 100, (year + 1) % 100);
    let service =
        format!("{OWN_SERVER}/K12_School_Locations/EDGE_ADMINDATA_PUBLICSCH_{span}/MapServer");
    // Where the layer's number is known, that saves a request.
    match year {
        2023 | 2024 => Ok(format!("{service}/1")),
        2019 | 2022 => Ok(format!("{service}/0")),
        _ => arcgis::only_layer(client, &service).await,
    }
}

/// The copy on ArcGIS Online, which holds whichever year is the latest.
pub async fn copied_schools_layer(client: &Client<'_>) -> Result<String, FetchError> {
    let service = format!("{ARCGIS_ONLINE}/School_Characteristics_Current/FeatureServer");
    arcgis::only_layer(client, &service).await
}

/// Every agency that runs schools, also those without an outline.
pub async fn agencies_layer(client: &Client<'_>) -> Result<String, FetchError> {
    let service = format!("{ARCGIS_ONLINE}/School_District_Characteristics_Current/FeatureServer");
    arcgis::only_layer(client, &service).await
}

/// The layer of districts' outlines.
pub fn outlines_layer() -> String {
    format!("{ARCGIS_ONLINE}/School_Districts_Current/FeatureServer/0")
}

/// Its copy on NCES's own server.
pub fn copied_outlines_layer() -> String {
    format!("{OWN_SERVER}/School_District_Boundaries/EDGE_SCHOOLDISTRICT_TL25_SY2425/MapServer/1")
}

pub async fn schools(
    client: &Client<'_>,
    area: &Area,
    year: u16,
) -> Result<SchoolTable, FetchError> {
    client.tell(Progress::Schools { area, year });
    let layer = match schools_layer(client, year).await {
        Ok(layer) => layer,
        // ArcGIS says of a service that is yet to come what it says of one that is down.
        Err(_) if year > LATEST_YEAR => {
            return Err(FetchError::absent(Absence::NcesLayer { year }));
        }
        Err(error) => return Err(error),
    };
    read_schools(client, &layer, area, Some(year)).await
}

pub async fn copied_schools(client: &Client<'_>, area: &Area) -> Result<SchoolTable, FetchError> {
    client.tell(Progress::CopiedSchools(area));
    let layer = copied_schools_layer(client).await?;
    read_schools(client, &layer, area, None).await
}

/// The year that the rows state comes before the one that the layer is named for.
async fn read_schools(
    client: &Client<'_>,
    layer: &str,
    area: &Area,
    named_year: Option<u16>,
) -> Result<SchoolTable, FetchError> {
    // Not by LSTATE, which is where a building stands, and has a space at its end.
    let condition = match area {
        Area::District(id) => format!("LEAID='{id}'"),
        Area::State(state) => format!("LEAID LIKE '{}%'", state.number),
    };
    let query = Query::rows(layer, &condition, "*", "NCESSCH");
    let rows = query.all(client).await?;

    let mut schools: Vec<SchoolRecord> = rows.iter().map(Row).map(school).collect();
    schools.retain(|school| area.holds(&school.district_id));
    if !schools.iter().any(SchoolRecord::has_students) {
        client.forget(&query.start());
        return Err(FetchError::absent(Absence::Students {
            host: host(layer).into(),
            area: area.clone(),
        }));
    }

    match rows.iter().map(Row).find_map(stated_year).or(named_year) {
        Some(year) if PLAUSIBLE_YEARS.contains(&year) => Ok(SchoolTable::new(year, schools)),
        _ => Err(FetchError::unusable(layer, Flaw::NoYear)),
    }
}

/// The autumn of a year that is written as "2023-2024".
fn stated_year(row: Row) -> Option<u16> {
    row.text("SURVYEAR").get(..4)?.parse().ok()
}

fn school(row: Row) -> SchoolRecord {
    let kind = row.text("SCHOOL_TYPE_TEXT").to_lowercase();
    let online = row.text("VIRTUAL").to_lowercase();
    SchoolRecord {
        id: row.school_id("NCESSCH"),
        name: row.text("SCH_NAME"),
        district_id: row.district_id("LEAID"),
        district_name: row.text("LEA_NAME"),
        point: row.point("LONCOD", "LATCOD"),
        is_charter: row.text("CHARTER_TEXT").eq_ignore_ascii_case("yes"),
        is_virtual: VIRTUAL_KINDS.iter().any(|start| online.starts_with(start)),
        is_special: SPECIAL_KINDS.iter().any(|word| kind.contains(word)),
        total: row.count("MEMBER"),
        margins: margins(row),
        lunch: Lunch {
            free: row.count("FRELCH"),
            reduced: row.count("REDLCH"),
            free_or_reduced: row.count("TOTFRL"),
            certified: row.count("DIRECTCERT"),
            ..Lunch::default()
        },
        ..SchoolRecord::default()
    }
}

/// A school's totals by grade, and then by race.
fn margins(row: Row) -> Vec<Count> {
    let mut margins = Vec::new();
    let mut add = |field: &str, grade: i8, race: i8| {
        if row.number(field).is_some_and(|code| code != NOT_APPLICABLE) {
            margins.push(Count {
                grade,
                race,
                students: row.count(field),
            });
        }
    };

    add("PK", PRE_KINDERGARTEN, ALL_RACES);
    add("KG", KINDERGARTEN, ALL_RACES);
    add("UG", UNGRADED, ALL_RACES);
    for grade in 1..=13 {
        add(&format!("G{grade:02}"), grade, ALL_RACES);
    }
    for (race, field) in KNOWN_RACES.zip(RACE_FIELDS) {
        add(field, ALL_GRADES, race);
    }
    margins
}

/// The survey's zones, without those of middle and high schools, which are most of its bulk.
pub async fn zones(client: &Client<'_>, area: &Area) -> Result<Vec<Shape>, FetchError> {
    client.tell(Progress::Zones(area));
    let condition = match area {
        Area::District(id) => format!("leaid='{id}'"),
        Area::State(state) => format!("stAbbrev='{}'", state.code),
    };
    let query = Query::shapes(&client.routes.zones, &condition, "OBJECTID").thinned(ZONE_DETAIL);
    let mut features = query.all(client).await?;
    features.retain(|feature| !SECONDARY_LEVELS.contains(&Row(feature).text("level").as_str()));
    shapes_in(area, features, "leaid")
}

pub async fn outlines(
    client: &Client<'_>,
    layer: &str,
    area: &Area,
) -> Result<Vec<Shape>, FetchError> {
    client.tell(Progress::Outline(area));
    let condition = match area {
        Area::District(id) => format!("GEOID='{id}'"),
        Area::State(state) => format!("STATEFP='{}'", state.number),
    };
    let query =
        Query::shapes(&format!("{layer}/query"), &condition, "GEOID").thinned(OUTLINE_DETAIL);
    shapes_in(area, query.all(client).await?, "GEOID")
}

fn shapes_in(
    area: &Area,
    features: Vec<Value>,
    district_field: &str,
) -> Result<Vec<Shape>, FetchError> {
    let mut shapes = Vec::new();
    for feature in features {
        let district_id = Row(&feature).district_id(district_field);
        if area.holds(&district_id) {
            shapes.push(Shape {
                district_id,
                feature,
            });
        }
    }
    if shapes.is_empty() {
        return Err(FetchError::absent(Absence::Shapes(area.clone())));
    }
    Ok(shapes)
}
