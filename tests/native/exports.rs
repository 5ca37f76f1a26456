//! The exported files add up, and no name can become a formula or a script in them.

use crate::support::{checkerboard, csv_rows, evaluate, region_of, zone_of};
use geo::{Area, MultiPolygon};
use mergers::{district::Region, export::Report, sample, scenario::Scenario};
use std::collections::BTreeMap;

const HOSTILE: [&str; 6] = [
    "=1+1",
    "+1",
    "-1",
    "@SUM(A1)",
    "\t=cmd",
    "</text><script>\"&\u{1}",
];

fn with_report<T>(region: &Region, read: impl Fn(Report) -> T) -> T {
    let mut scenario = Scenario::default();
    scenario.title = "=<script>alert(1)</script>".into();
    read(Report::new(region, &scenario, &evaluate(&scenario, region)))
}

fn hostile_region() -> Region {
    let mut district = sample::districts().remove(0);
    for (school, name) in district.schools.iter_mut().zip(HOSTILE.iter().cycle()) {
        school.name = name.to_string();
    }
    district.name = HOSTILE[5].into();
    district.about.notes = vec![HOSTILE[5].into()];
    region_of(district)
}

fn rows(region: &Region) -> Vec<BTreeMap<String, String>> {
    csv_rows(&with_report(region, |report| report.csv()))
}

#[test]
fn the_csv_accounts_for_every_student_and_names_its_source() {
    let rows = rows(&checkerboard());
    let outcome = evaluate(&Scenario::default(), &checkerboard());
    let sum = |column: &str| {
        rows.iter()
            .map(|row| row[column].parse::<u32>().unwrap())
            .sum::<u32>()
    };
    assert_eq!(
        [sum("students_before"), sum("students_after")],
        [outcome.students.total; 2]
    );
    assert_eq!(sum("switchers"), outcome.switchers);
    assert_eq!(sum("group_a_after"), outcome.students.a);
    assert!(
        rows.iter()
            .all(|row| row["notes"].contains("Fictional sample"))
    );
}

#[test]
fn no_cell_can_start_a_formula() {
    let mut rows = rows(&hostile_region());
    assert!(rows.iter().any(|row| row["name"] == "'=1+1"));
    // A saving is a number below 0, which is no formula.
    for row in &mut rows {
        let cost = row.remove("merger_rough_yearly_cost").unwrap();
        assert!(cost.is_empty() || cost.parse::<i64>().is_ok(), "{cost}");
    }
    for cell in rows.iter().flat_map(BTreeMap::values) {
        assert!(
            !cell.trim_start().starts_with(['=', '+', '-', '@']),
            "{cell}"
        );
    }
}

#[test]
fn names_and_titles_stay_text_in_svg_and_html() {
    let region = hostile_region();
    let figures = with_report(&region, |report| {
        [report.map_svg().unwrap(), report.histograms_svg()]
    });
    for svg in figures {
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(
            !document
                .descendants()
                .any(|node| node.has_tag_name("script"))
        );
        let text: String = document
            .descendants()
            .filter_map(|node| node.text())
            .collect();
        assert!(text.contains("=<script>alert(1)</script>"));
        assert!(text.contains("fictional"));
        assert!(!svg.contains("NaN"));
    }
    let brief = with_report(&region, |report| report.brief());
    assert!(!brief.contains("<script"));
    assert!(brief.contains("&lt;script&gt;"));
}

#[test]
fn the_geojson_has_each_merger_as_one_zone_and_covers_the_district() {
    let region = checkerboard();
    let outcome = evaluate(&Scenario::default(), &checkerboard());
    let collection: geojson::FeatureCollection =
        with_report(&region, |report| report.geojson().unwrap())
            .parse()
            .unwrap();
    let unmerged = outcome
        .schools
        .iter()
        .filter(|school| school.merger.is_none())
        .count();
    assert_eq!(collection.features.len(), outcome.mergers.len() + unmerged);
    let zones = collection
        .features
        .into_iter()
        .map(|feature| MultiPolygon::<f64>::try_from(feature).unwrap());
    let area: f64 = zones.map(|zone| zone.signed_area()).sum();
    let expected: f64 = region
        .schools()
        .map(|school| zone_of(school).unsigned_area())
        .sum();
    assert!((area / expected - 1.0).abs() < 1e-6);
}
