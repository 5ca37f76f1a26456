//! What the services say of one small district.
//!
//! Schools 1 and 2 have zones, 3 is a charter, and one row in each list is another district's.

use crate::support::{Square, squares};
use serde_json::{Value, json};

pub const ID: &str = "0612880";

const LATEST_YEAR: u32 = 2021;
const ROWS_A_PAGE: usize = 5;

// The Urban Institute's codes.
pub const SUPPRESSED: i32 = -3;
const NOT_APPLICABLE: i32 = -2;
const WHITE: u8 = 1;
const BLACK: u8 = 2;
const UNKNOWN: u8 = 9;
const TOTAL: u8 = 99;

pub fn school(number: usize) -> String {
    format!("{ID}0000{number}")
}

/// One zone a page. The third is of a school that has closed.
pub fn zones(path: &str) -> Value {
    let (_, offset) = path.rsplit_once("resultOffset=").unwrap();
    let offset: usize = offset.parse().unwrap();
    let ids = [school(1), school(2), format!("{ID}99991")];

    let mut page = Vec::new();
    if path.contains(ID) && offset < ids.len() {
        let properties = json!({
            "ncessch": ids[offset],
            "leaid": ID,
            "schnam": "Zone",
            "gslo": "KG",
            "gshi": "01",
            "openEnroll": "0",
        });
        page.push(Square::on_equator(offset as f64, properties));
    }
    let has_more = !page.is_empty() && offset + 1 < ids.len();
    let mut answer: Value = serde_json::from_slice(&squares(page)).unwrap();
    answer["properties"] = json!({ "exceededTransferLimit": has_more });
    answer
}

/// A page of the directory or of a grade's enrollment. The next page's address starts with `base`.
pub fn education(base: &str, path: &str) -> Value {
    let rows = education_rows(path);
    let page: usize = path
        .split_once("&page=")
        .map_or(0, |(_, page)| page.parse().unwrap());
    let first_page = path.split('&').next().unwrap();
    let has_more = rows.len() > ROWS_A_PAGE * (page + 1);
    json!({
        "count": rows.len(),
        "next": has_more.then(|| format!("{base}{first_page}&page={}", page + 1)),
        "results": rows.chunks(ROWS_A_PAGE).nth(page),
    })
}

fn education_rows(path: &str) -> Vec<Value> {
    let parts: Vec<&str> = path.split('/').collect();
    let [_, _, _, _, topic, year, grade, ..] = parts[..] else {
        panic!("no such path: {path}");
    };
    let year: u32 = year.parse().unwrap();

    let mut rows = vec![json!({
        "ncessch": "999999900001",
        "leaid": "9999999",
        "grade": 0,
        "race": WHITE,
        "enrollment": 999,
        "charter": 1,
    })];
    if year > LATEST_YEAR {
        return rows;
    }
    for number in 1..=3 {
        match (topic, grade) {
            ("directory", _) => rows.push(directory_row(number, year)),
            (_, "grade-k") => rows.extend(enrollment_rows(number, year, 0)),
            (_, "grade-1") => rows.extend(enrollment_rows(number, year, 1)),
            (_, "lep" | "disability") => rows.extend(civil_rights_rows(number, grade)),
            _ => {}
        }
    }
    rows
}

fn directory_row(number: usize, year: u32) -> Value {
    // The peak of the last six years is 130. Older years must not count.
    let enrollment = match year {
        ..2016 => 900,
        2016 => 130,
        _ => 100,
    };
    json!({
        "ncessch": school(number),
        "leaid": "612880",
        "school_name": format!("School {number}"),
        "lea_name": "Town Unified",
        "latitude": 0.005,
        "longitude": 0.005,
        "charter": u8::from(number == 3),
        "magnet": NOT_APPLICABLE,
        "enrollment": enrollment,
        "free_or_reduced_price_lunch": 20 * number,
        "direct_certification": 7,
    })
}

/// A tenth of the first school's students, and two tenths of the second's. Some rows are of boys.
fn civil_rights_rows(number: usize, facet: &str) -> Vec<Value> {
    let row = |code: u8, sex: u8, students: usize| {
        json!({
            "ncessch": school(number),
            "leaid": ID,
            facet: code,
            "sex": sex,
            "enrollment_crdc": students,
        })
    };
    vec![
        row(1, 1, 3),
        row(1, TOTAL, 8 * number),
        row(TOTAL, TOTAL, 80),
    ]
}

fn enrollment_rows(number: usize, year: u32, grade: u8) -> Vec<Value> {
    let row = |race: u8, count: Option<i32>| {
        json!({
            "year": year,
            "ncessch": school(number),
            "leaid": ID,
            "grade": grade,
            "race": race,
            "sex": TOTAL,
            "enrollment": count,
        })
    };
    let white = [40, 10, 5][number - 1];
    let black = if number == 2 && grade == 1 {
        SUPPRESSED
    } else {
        50 - white
    };

    let mut rows = vec![row(WHITE, Some(white)), row(BLACK, Some(black))];
    if number == 1 {
        rows.push(row(UNKNOWN, None));
    }
    rows.push(row(TOTAL, Some(50)));
    rows
}
