//! Base maps, from their sources through every stored form; and what a map has written on it.

use crate::support::{checkerboard, evaluate, mergers, mergers_with, region_of};
use geo::{Area, BoundingRect, Contains, Coord, Point, Polygon, Rect};
use mergers::{
    bundle::{decode, encode},
    district::{BaseMap, District, Home, Landmark, LandmarkKind, Region, School},
    export::Report,
    import::{Folder, read_folder, write_districts},
    sample::{self, Pattern},
    scenario::{Scenario, decode_file, encode_file},
    travel::roads::add_base_maps,
};
use roxmltree::Document;
use serde_json::{Value, json};
use std::{fs, path::Path};

const LAKESIDE: &str = "tests/fixtures/roads/lakeside.osm.pbf";

/// Two zones side by side on the equator, each a hundredth of a degree square.
fn lakeside() -> District {
    let school = |name: &str, west: f64| {
        let mut school = School::new(name, name, 300);
        let zone = Rect::new((west, 0.0), (west + 0.01, 0.01));
        school.enrollment.set_grade("K".parse().unwrap(), [9; 8]);
        school.zone = Some(zone.to_polygon().into());
        school.point = Some(Point::new(west + 0.003, 0.005));
        school.homes.points = vec![Home::new(name, Point::new(west + 0.006, 0.005), 50.0)];
        school
    };
    let schools = vec![school("Oak", 0.0), school("Pine", 0.01)];
    District::new("lakeside", "Lakeside", schools)
}

fn lakeside_from_the_extract() -> District {
    let mut districts = [lakeside()];
    add_base_maps(Path::new(LAKESIDE), &mut districts, &|_, _, _| ()).unwrap();
    districts[0].clone()
}

#[track_caller]
fn the_one<'a>(base_map: &'a BaseMap, name: &str) -> &'a Landmark {
    let landmarks = base_map.landmarks.iter();
    let named: Vec<&Landmark> = landmarks.filter(|mark| mark.name == name).collect();
    assert_eq!(named.len(), 1, "{name}");
    named[0]
}

fn map_of(region: &Region) -> String {
    let scenario = Scenario::default();
    let outcome = evaluate(&scenario, region);
    Report::new(region, &scenario, &outcome).map_svg().unwrap()
}

/// The text of each element of a class, and the pixel of its pane that it is moved to.
fn labels(svg: &str, class: &str) -> Vec<(String, Coord)> {
    let document = Document::parse(svg).unwrap();
    let nodes = document.descendants();
    let of_class = nodes.filter(|node| node.attribute("class") == Some(class));
    let label = |node: roxmltree::Node| {
        let mut moves = node.ancestors().filter_map(|up| up.attribute("transform"));
        let numbers: Vec<&str> = moves.next().unwrap().split(['(', ' ', ')']).collect();
        let at = Coord {
            x: numbers[1].parse().unwrap(),
            y: numbers[2].parse().unwrap(),
        };
        (node.text().unwrap_or_default().to_owned(), at)
    };
    of_class.map(label).collect()
}

#[test]
fn an_extract_gives_main_roads_water_and_places_near_the_district() {
    let base_map = lakeside_from_the_extract().base_map;
    assert!(base_map.credit.contains("© OpenStreetMap contributors"));
    let landmarks = base_map.landmarks.iter();
    let kinds: Vec<_> = landmarks.map(|mark| (mark.kind, &mark.name[..])).collect();
    assert_eq!(
        kinds,
        [
            (LandmarkKind::Place, "Lakeside"),
            (LandmarkKind::Place, "Dockside"),
            (LandmarkKind::Water, "Ring Lake"),
            (LandmarkKind::River, "Cut Bay"),
            (LandmarkKind::Road, "Main Street"),
            (LandmarkKind::Highway, "I 9"),
        ]
    );

    let span = |name: &str| the_one(&base_map, name).lines[0].bounding_rect().unwrap();
    assert_eq!(
        span("Main Street"),
        Rect::new((0.001, 0.005), (0.019, 0.005))
    );
    assert!((0.03..0.05).contains(&span("I 9").width()));

    // The island is wound against the shore, so that it stays dry when both are filled.
    let rings = the_one(&base_map, "Ring Lake").lines.iter();
    let areas = rings.map(|ring| Polygon::new(ring.clone(), Vec::new()).signed_area());
    let areas: Vec<f64> = areas.map(|area| (area * 1e6).round()).collect();
    assert_eq!(areas, [18.0, -1.0]);
}

#[test]
fn a_bundle_a_scenario_file_and_a_folder_keep_the_base_map_whole() {
    for district in [lakeside_from_the_extract(), sample::districts().remove(1)] {
        let base_map = &district.base_map;
        assert!(!base_map.is_empty());
        assert_eq!(&decode(&encode(&district)).unwrap().base_map, base_map);

        let file = encode_file(&Scenario::default(), &region_of(district.clone()));
        let (_, districts) = decode_file(file.as_bytes()).unwrap();
        assert_eq!(&districts[0].base_map, base_map);

        let folder = tempfile::tempdir().unwrap();
        write_districts(std::slice::from_ref(&district), folder.path()).unwrap();
        let read = read_folder(folder.path()).unwrap();
        assert_eq!(&read.districts[0].base_map, base_map);
    }
}

#[test]
fn a_sites_bundles_are_no_heavier_for_their_base_maps_which_the_command_joins_again() {
    let work = tempfile::tempdir().unwrap();
    let [folder, site, whole] = ["folder", "site", "whole"].map(|name| work.path().join(name));
    write_districts(&[lakeside()], &folder).unwrap();
    let flags = ["--roads", LAKESIDE, "--maps-apart"];
    mergers_with(&[&"bundle", &folder, &"--out", &site], &flags).assert_succeeded();

    let bundle_in = |folder: &Path| decode(&fs::read(folder.join("lakeside.json.gz")).unwrap());
    assert!(bundle_in(&site).unwrap().base_map.is_empty());
    mergers(&[&"bundle", &site, &"--out", &whole]).assert_succeeded();
    let expected = lakeside_from_the_extract().base_map;
    assert_eq!(bundle_in(&whole).unwrap().base_map, expected);

    // Cut off anywhere, it costs a warning and no result.
    let apart = site.join("lakeside.map.json.gz");
    let bytes = fs::read(&apart).unwrap();
    for length in [0, 1, bytes.len() / 2, bytes.len() - 1] {
        fs::write(&apart, &bytes[..length]).unwrap();
        let run = mergers(&[&"solve", &site, &"--json"]);
        assert_eq!(run.json()["schools"], 2);
        assert!(run.err.contains("cut off"), "{}", run.err);
    }
}

fn read_with(features: Value) -> Result<Folder, String> {
    let folder = tempfile::tempdir().unwrap();
    write_districts(&[lakeside()], folder.path()).unwrap();
    let text = json!({ "type": "FeatureCollection", "features": features }).to_string();
    fs::write(folder.path().join("base-map.geojson"), text).unwrap();
    read_folder(folder.path()).map_err(|error| error.to_string())
}

fn feature(properties: Value, shape: &str, coordinates: Value) -> Value {
    let geometry = json!({ "type": shape, "coordinates": coordinates });
    json!({ "type": "Feature", "properties": properties, "geometry": geometry })
}

#[test]
fn features_that_name_no_district_are_cut_to_each() {
    let across = json!([[-1, 0.005], [1, 0.005]]);
    let road = json!({ "KIND": "Road", "name": "Long Road", "credit": "The county" });
    let folder = read_with(json!([
        feature(road, "LineString", across.clone()),
        feature(
            json!({ "kind": "place", "name": "Faraway" }),
            "Point",
            json!([1, 1])
        ),
        feature(json!({ "kind": "water" }), "Polygon", json!([])),
        feature(
            json!({ "kind": "road", "district_id": "gone" }),
            "LineString",
            across
        ),
    ]))
    .unwrap();
    let base_map = &folder.districts[0].base_map;
    assert_eq!(base_map.credit, "The county");
    assert_eq!(base_map.landmarks.len(), 1);
    let span = the_one(base_map, "Long Road").lines[0].bounding_rect();
    assert!((0.02..0.022).contains(&span.unwrap().width()));
    assert!(folder.warnings.concat().contains("district gone"));
}

#[test]
fn a_faulty_feature_is_named_with_its_fault() {
    let faults = [
        ("lane", json!([0, 0]), "must be highway, road"),
        ("water", json!([0, 0]), "a Point does not suit"),
        ("place", json!([500_000, 4_000_000]), "WGS84"),
    ];
    for (kind, point, naming) in faults {
        let error = read_with(json!([feature(json!({ "kind": kind }), "Point", point)]));
        let error = error.unwrap_err();
        for words in ["base-map.geojson", "feature 1", naming] {
            assert!(error.contains(words), "{error}");
        }
    }
}

#[test]
fn each_mergers_number_lies_within_its_outline() {
    let region = checkerboard();
    let scenario = Scenario::default();
    let outcome = evaluate(&scenario, &region);
    let report = Report::new(&region, &scenario, &outcome);
    let svg = report.map_svg().unwrap();

    // The second map's zones, which are drawn in the order of the schools' numbers.
    let document = Document::parse(&svg).unwrap();
    let mut groups = document.descendants().filter(|node| node.has_tag_name("g"));
    let map = groups
        .rfind(|group| group.has_attribute("fill-rule"))
        .unwrap();
    let numbers_in = |text: &str| -> Vec<f64> {
        let words = text.split(|letter: char| !letter.is_ascii_digit() && !"-.".contains(letter));
        words.filter_map(|word| word.parse().ok()).collect()
    };
    let [left, top, scale] = numbers_in(map.attribute("transform").unwrap())[..] else {
        panic!("a map is moved and scaled");
    };
    let zone = |school: usize| {
        let path = map.children().nth(school).unwrap().attribute("d").unwrap();
        let pixel = |pair: &[f64]| (left + scale * pair[0], top + scale * pair[1]);
        Polygon::new(numbers_in(path).chunks(2).map(pixel).collect(), Vec::new())
    };

    let numbers = labels(&svg, "number");
    assert_eq!(numbers.len(), outcome.mergers.len());
    for (number, at) in numbers {
        let merger = &outcome.mergers[number.parse::<usize>().unwrap() - 1].merger;
        let is_within = merger.members().any(|&school| zone(school).contains(&at));
        assert!(is_within, "{number}");

        let first = &region.school(merger.schools[0].school).name;
        let row = format!("<th>{number}</th><td>{first}");
        assert!(number != "2" || report.brief().contains(&row));
    }
}

#[test]
fn a_map_has_names_roads_their_credit_and_a_true_scale() {
    let mut district = lakeside_from_the_extract();
    district.base_map.landmarks[0].name = "<b>Lakeside & Co".into();
    let svg = map_of(&region_of(district));
    let texts = |class: &str| -> Vec<String> {
        let labels = labels(&svg, class).into_iter();
        labels.map(|(text, _)| text).collect()
    };
    assert_eq!(texts("school-name"), ["Oak", "Pine", "Oak", "Pine"]);
    assert!(texts("place-name").contains(&"<b>Lakeside & Co".into()));
    assert!(texts("road-name").contains(&"Main Street".into()));
    assert!(texts("credit")[0].contains("OpenStreetMap"));
    assert_eq!(texts("water").len(), 2);

    // A hundredth of a degree on the equator is 3,652 feet.
    let buildings = labels(&svg, "building");
    let pixels_per_foot = (buildings[1].1.x - buildings[0].1.x) / 3652.2;
    let bar = svg.split("14v4h").nth(1).unwrap();
    let pixels: f64 = bar.split('v').next().unwrap().parse().unwrap();
    assert!(bar.contains(">1000 feet<"));
    assert!((pixels - 1000.0 * pixels_per_foot).abs() < 0.2, "{pixels}");
}

#[test]
fn an_assumed_site_is_not_drawn_as_a_building() {
    let mut district = sample::generate(4, Pattern::Patches, 1);
    for school in &mut district.schools[1..] {
        school.point = None;
    }
    let region = region_of(district);
    assert!(region.schools().all(|school| school.site().is_some()));

    let svg = map_of(&region);
    // On each of the two maps, and in the key.
    assert_eq!(labels(&svg, "building").len(), 3);
    assert_eq!(labels(&svg, "school-name").len(), 8);
}
