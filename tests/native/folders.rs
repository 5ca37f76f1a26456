//! District folders, with the faults and the forms that people give them.

use crate::support::{Run, folder_of, mergers, number};
use mergers::{
    district::{GroupCount, GroupName, School},
    import::read_folder,
};
use serde_json::json;
use std::fs;
use tempfile::TempDir;

const SCHOOLS: &str = "school_id,name,district_id,district_name,capacity,lat,lon
01,Peña,d,Town,1200,38.5,-77.5
02,\"Oak, East\",d,Town,1200,,
";
const ENROLLMENT: &str =
    "school_id,grade,white,black,hispanic,asian,native,pacific_islander,two_or_more,unspecified
01,KG,40,10,0,0,0,0,0,0
01,1,40,10,0,0,0,0,0,0
02,KG,10,40,0,0,0,0,0,0
02,1,10,40,0,0,0,0,0,0
";
const ZONES: &str = r#"{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"school_id":"01"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[0.1,0],[0.1,0.1],[0,0]]]}},
{"type":"Feature","properties":{"school_id":"02"},"geometry":{"type":"Polygon","coordinates":[[[0,0],[0.1,0.1],[0,0.1],[0,0]]]}}]}"#;

fn small_folder() -> TempDir {
    folder_of(&[
        ("schools.csv", SCHOOLS.as_bytes()),
        ("enrollment.csv", ENROLLMENT.as_bytes()),
        ("zones.geojson", ZONES.as_bytes()),
    ])
}

/// Solves the small folder with one file added or replaced.
fn solve_with(name: &str, contents: impl AsRef<[u8]>) -> Run {
    let folder = small_folder();
    fs::write(folder.path().join(name), contents).unwrap();
    mergers(&[&"solve", &folder.path(), &"--json"])
}

fn solve_without(name: &str) -> Run {
    let folder = small_folder();
    fs::remove_file(folder.path().join(name)).unwrap();
    mergers(&[&"solve", &folder.path(), &"--json"])
}

/// The small folder's low-income students, school by school.
fn low_income_with(groups: &str) -> Vec<Option<GroupCount>> {
    let folder = small_folder();
    fs::write(folder.path().join("groups.csv"), groups).unwrap();
    let schools = read_folder(folder.path())
        .unwrap()
        .districts
        .remove(0)
        .schools;
    let figure = |school: &School| school.groups.get(GroupName::LOW_INCOME).copied();
    schools.iter().map(figure).collect()
}

#[test]
fn a_group_is_by_grade_or_of_the_whole_school_and_a_blank_is_no_figure() {
    let figures = low_income_with("school_id,grade,low_income\n01,KG,5\n01,1,7\n01,,12\n02,,30\n");
    assert!(matches!(
        figures[0],
        Some(GroupCount::ByGrade([0, 5, 7, 0, ..]))
    ));
    assert_eq!(figures[1], Some(GroupCount::WholeSchool(30)));

    let with_gaps = "school_id;grade;Low-Income\r\n01;KG;5\r\n01;1;\r\n02;;0\r\n";
    assert_eq!(
        low_income_with(with_gaps),
        [None, Some(GroupCount::WholeSchool(0))]
    );
}

#[test]
fn a_fault_in_the_groups_is_named() {
    for (rows, words) in [
        ("low_income\n01,KG,51", &["row 2", "low_income", "51"][..]),
        ("low_income\n01,,101", &["row 2", "101"]),
        (
            "low_income\n01,KG,5\n01,1,7\n01,,13",
            &["row 4", "13", "12"],
        ),
        ("low_income\n01,KG,5\n01,K,5", &["row 3"]),
        ("low_income\n03,,5", &["row 2", "03"]),
        ("low_income\n01,,25%", &["row 2", "25%"]),
        ("white\n01,,5", &["white"]),
    ] {
        let run = solve_with("groups.csv", format!("school_id,grade,{rows}\n"));
        run.assert_refused(&[&["groups.csv"], words].concat());
    }
}

#[test]
fn a_missing_file_is_named() {
    solve_without("schools.csv").assert_refused(&["schools.csv", "missing"]);
    solve_without("enrollment.csv").assert_refused(&["enrollment.csv", "missing"]);
    solve_without("zones.geojson").assert_refused(&["neither zones.geojson nor adjacency.csv"]);
}

#[test]
fn a_fault_is_named_by_file_row_and_school() {
    let faults: [(&str, String, &[&str]); 20] = [
        (
            "enrollment.csv",
            ENROLLMENT.replace("asian", "other"),
            &["no column asian"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT.replace("02,1,10", "02,1,-10"),
            &["row 5, school 02", "white", "negative"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT
                .replace("\n02,1,10", "\n\n\n02,1,<10")
                .replace('\n', "\r\n"),
            &["row 7", "<10"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT.replace("02,1,10", "02,1,"),
            &["row 5", "white is empty"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT.replace("02,1,10", "02,1,1,010"),
            &["row 5", "11 cells"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT.replace("02,1,", "09,1,"),
            &["row 5", "09 is not in schools.csv"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT.replace("02,1,", "02,K,"),
            &["row 5", "KG is listed twice"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT.replace("02,1,", "02,13,"),
            &["row 5", "\"13\" is not a grade"],
        ),
        (
            "enrollment.csv",
            ENROLLMENT[..ENROLLMENT.len() - 6].into(),
            &["row 5", "is empty"],
        ),
        ("schools.csv", String::new(), &["no column school_id"]),
        (
            "schools.csv",
            SCHOOLS.replace("02,", "01,"),
            &["row 3, school 01", "listed twice"],
        ),
        (
            "schools.csv",
            SCHOOLS.replace("02,", "5.10126E+11,"),
            &["row 3", "rounded by a spreadsheet"],
        ),
        (
            "schools.csv",
            SCHOOLS.replace("38.5", "NaN"),
            &["row 2", "lat"],
        ),
        (
            "schools.csv",
            SCHOOLS.replacen("Town", "City", 1),
            &["row 3", "\"Town\" here but \"City\" above"],
        ),
        (
            "adjacency.csv",
            "school_a,school_b\n01,07\n".into(),
            &["row 2", "07 is not in schools.csv"],
        ),
        (
            "zones.geojson",
            ZONES.replace("\"02\"", "\"08\""),
            &["feature 2", "08 is not in schools.csv"],
        ),
        (
            "zones.geojson",
            ZONES.replace("[0.1,0]", "[500000,4000000]"),
            &["feature 1, school 01", "WGS84"],
        ),
        ("zones.geojson", ZONES[..200].into(), &["not a GeoJSON"]),
        ("about.toml", "notes = 3".into(), &["notes"]),
        ("about.toml", "year = ".into(), &["line 1"]),
    ];
    for (file, text, naming) in faults {
        solve_with(file, text).assert_refused(&[&[file], naming].concat());
    }
}

#[test]
fn a_group_without_students_leaves_segregation_undefined() {
    let text = ENROLLMENT
        .replace("KG,40", "KG,0")
        .replace("KG,10", "KG,0")
        .replace(",1,40", ",1,0")
        .replace(",1,10", ",1,0");
    solve_with("enrollment.csv", text).assert_refused(&["no White students", "undefined"]);
}

#[test]
fn a_school_without_students_is_named_and_adds_nothing() {
    let run = solve_with("schools.csv", format!("{SCHOOLS}03,Empty,d,Town,0,,\n"));
    assert!(run.err.contains("Empty (03) has no students"));
    let without = solve_with("schools.csv", SCHOOLS).json();
    for field in [
        "dissimilarity_before",
        "dissimilarity_after",
        "geary_c",
        "students",
    ] {
        assert_eq!(number(&run.json()[field]), number(&without[field]));
    }
}

#[test]
fn files_as_spreadsheets_save_them_give_the_same_result() {
    let clean = solve_with("schools.csv", SCHOOLS).json();
    assert_eq!(clean["dissimilarity_after"], json!(0.0));
    assert_eq!(clean["switchers"], json!(100));
    let variants: [Vec<u8>; 7] = [
        format!("\u{feff}{SCHOOLS}").into(),
        format!("\u{feff}{SCHOOLS}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        SCHOOLS.chars().map(|letter| letter as u8).collect(),
        SCHOOLS.replace('\n', "\r").into(),
        SCHOOLS
            .replace(',', ";")
            .replace("Oak;", "Oak,")
            .replace(".5", ",5")
            .into(),
        format!(
            "Our schools\n\n{}\n,,,\n",
            SCHOOLS.replace("school_id", "School ID")
        )
        .into(),
        SCHOOLS.replace("1200", "\"1,200\"").into(),
    ];
    for bytes in variants {
        assert_eq!(
            solve_with("schools.csv", &bytes).json(),
            clean,
            "{}",
            String::from_utf8_lossy(&bytes)
        );
    }
}

#[test]
fn a_folder_takes_agencies_words_for_grades_and_races() {
    let students = "\
        School ID;Grade;White;African American;Latino;Asian;American Indian;Native Hawaiian;Two \
        or More Races;Unknown\n\
        =\"01\";1st Grade;1;2;3;4;5;6;7;8";
    let folder = folder_of(&[
        (
            "schools.csv",
            b"school_id,name,district_id,district_name,capacity\n01,Oak,d,Town,90",
        ),
        ("enrollment.csv", students.as_bytes()),
        ("adjacency.csv", b"school_a,school_b"),
    ]);
    let districts = mergers::import::read_folder(folder.path())
        .unwrap()
        .districts;
    assert_eq!(
        districts[0].schools[0]
            .enrollment
            .grade("1".parse().unwrap()),
        [1, 2, 3, 4, 5, 6, 7, 8]
    );
}
