//! The fields of JSON and the columns of CSV. Each test makes several runs, so that every field
//! has a value in at least one.

use crate::{assert_kept, mergers};
use serde_json::{Value, json};
use std::{collections::BTreeSet, fs, path::Path};

/// Objects whose values are all alike. Their fields are listed once, under `*`.
const MAPS: [&str; 4] = [".sensitivity", ".estimated", ".left_out", ".zones_left_out"];

/// Lines in the form of the lists.
#[derive(Default)]
struct Found(BTreeSet<String>);

impl Found {
    fn value(&mut self, path: &str, value: &Value) {
        let kind = match value {
            Value::Null => "null",
            Value::Bool(_) => "boolean",
            Value::Number(number) if number.is_f64() => "number",
            Value::Number(_) => "integer",
            Value::String(_) => "string",
            Value::Array(items) => {
                items.iter().for_each(|item| self.value(&format!("{path}[]"), item));
                "array"
            }
            Value::Object(fields) => {
                for (name, field) in fields {
                    self.value(&format!("{path}.{name}"), field);
                    if MAPS.contains(&path) {
                        self.value(&format!("{path}.*"), field);
                    }
                }
                "object"
            }
        };
        self.0.extend([format!("{path}: {kind}"), format!("{path}: any")]);
    }

    fn printed(&mut self, folder: &Path, words: &str) {
        self.value("", &serde_json::from_str(&mergers(folder, words)).unwrap());
    }

    fn written(&mut self, folder: &Path) {
        for file in fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let (name, text) = (file.file_name().into_string().unwrap(), fs::read(file.path()).unwrap());
            if name.ends_with("json") {
                self.value(&format!("{name} "), &serde_json::from_slice(&text).unwrap());
            } else if name.ends_with(".csv") {
                let header = csv::Reader::from_reader(&text[..]).headers().unwrap().clone();
                self.0.extend(header.iter().map(|column| format!("{name} {column}")));
            }
            self.0.insert(name);
        }
    }
}

/// Settings under which those that are null or a word by default are not.
const OTHER_SETTINGS: &str = "--max-mergers 5 --max-added-minutes 30 --opt-out 20,5";

#[test]
fn solve_keeps_its_fields_and_files() {
    let (folder, mut found) = (tempfile::tempdir().unwrap(), Found::default());
    let stored: Value = serde_json::from_str(include_str!("../fixtures/v1/links.json")).unwrap();
    let breaks_rules =
        stored.as_array().unwrap().iter().find(|link| link["result"]["violations"][0].is_object());
    let breaks_rules = breaks_rules.unwrap()["link"].as_str().unwrap();
    import(folder.path(), &mut Found::default(), ["40", "*"]);
    for words in [
        "FIXTURES/bundles --district sample-city --sensitivity --export out --print-link",
        &format!("FIXTURES/timed/folder --sensitivity {OTHER_SETTINGS}"),
        &format!("FIXTURES/bundles --link {breaks_rules}"),
        "FIXTURES/bundles --link #district=sample-city&data=0&min-enrollment=0&max-capacity=210",
        "FIXTURES/bundles --district sample-checkerboard --min-enrollment 10 --max-capacity 300",
        "district",
    ] {
        found.printed(folder.path(), &format!("solve --json {words}"));
    }
    found.written(&folder.path().join("out"));
    assert_kept(include_str!("lists/solve.txt"), &found.0);
}

#[test]
fn rezone_keeps_its_fields_and_files() {
    let (folder, mut found) = (tempfile::tempdir().unwrap(), Found::default());
    for words in [
        "FIXTURES/bundles --district sample-city --export out --print-link",
        &format!("FIXTURES/timed/folder --max-travel-growth 1000 --max-school-growth 100 {OTHER_SETTINGS}"),
    ] {
        found.printed(folder.path(), &format!("rezone --json --effort 1 {words}"));
    }
    found.written(&folder.path().join("out"));
    assert_kept(include_str!("lists/rezone.txt"), &found.0);
}

/// Imports into `district` two schools with these students, a zone without a school, and a school
/// without a zone.
fn import(folder: &Path, found: &mut Found, [white, black]: [&str; 2]) {
    let zone = |id: u32| {
        let ring = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
            .map(|(x, y)| [id + x, y].map(|at| f64::from(at) / 100.0));
        json!({ "type": "Feature", "properties": { "SCH_ID": id }, "geometry": { "type": "Polygon", "coordinates": [ring] } })
    };
    let zones = json!({ "type": "FeatureCollection", "features": [zone(1), zone(2), zone(3)] });
    let mut table = String::from("School ID,School Name,Grade,Total,White,Black\n");
    for school in ["1,Oak", "2,Elm", "9,Ash"] {
        table += &format!("{school},K,50,{white},{black}\n{school},1,50,{white},{black}\n");
    }
    fs::write(folder.join("zones.geojson"), zones.to_string()).unwrap();
    fs::write(folder.join("students.csv"), table).unwrap();
    let flags = "--zones zones.geojson --enrollment students.csv --set name=Trees --set year=2021-22";
    found.printed(folder, &format!("import --json {flags} --out district"));
}

#[test]
fn import_keeps_its_fields() {
    let (folder, mut found) = (tempfile::tempdir().unwrap(), Found::default());
    import(folder.path(), &mut found, ["40", "*"]);
    assert_kept(include_str!("lists/import.txt"), &found.0);
}

#[test]
fn study_keeps_its_fields_and_files() {
    const PUBLISHED: &str = "\
district_id,population,pre_dissim,post_dissim,dissim_change,pre_times,post_times,times_change
1,1000,0.5,0.4,-0.2,4,7,3
2,2000,0.4,0.3,-0.25,5,7,2
3,3000,0.2,0.18,-0.1,3,8,5
";
    let (folder, mut found) = (tempfile::tempdir().unwrap(), Found::default());
    fs::write(folder.path().join("published.csv"), PUBLISHED).unwrap();
    // A district of one race cannot be solved, and so is listed as a fault.
    import(folder.path(), &mut Found::default(), ["50", "0"]);
    for words in [
        "FIXTURES/bundles district --published published.csv --effort 1",
        &format!("FIXTURES/folder --no-rezoning {OTHER_SETTINGS}"),
    ] {
        mergers(folder.path(), &format!("study {words} --out out"));
        found.written(&folder.path().join("out"));
    }
    assert_kept(include_str!("lists/study.txt"), &found.0);
}
