//! The command's arguments, messages and JSON.

use crate::support::{mergers, mergers_with, number};
use serde_json::json;
use std::fs;

#[test]
fn json_has_the_promised_fields() {
    let json = mergers(&[
        &"solve",
        &"--json",
        &"--min-enrollment=0",
        &"--max-capacity=250",
    ])
    .json();
    for field in [
        "schools",
        "students",
        "geary_c",
        "dissimilarity_before",
        "dissimilarity_after",
        "lower_bound",
        "switchers",
    ] {
        assert!(number(&json[field]) > 0.0, "{field}");
    }
    assert_eq!(json["optimal"], true);
    let schools: Vec<_> = json["mergers"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|merger| merger["schools"].as_array().unwrap())
        .collect();
    assert!(
        schools
            .iter()
            .all(|school| school["id"].is_string() && school["name"].is_string())
    );
    assert_eq!(schools[0]["grades"][0], "KG");
    assert!(schools.iter().any(|school| school["grades"].is_null()));
}

#[test]
fn a_folder_its_bundles_and_its_zones_alone_give_one_result() {
    let work = tempfile::tempdir().unwrap();
    let folder = work.path().join("folder");
    let bundles = work.path().join("bundles");
    mergers(&[&"sample", &"--out", &folder]).assert_succeeded();
    mergers(&[&"bundle", &folder, &"--out", &bundles]).assert_succeeded();
    let expected = mergers(&[
        &"solve",
        &"--json",
        &"--district=sample-city",
        &"--district=sample-county",
    ])
    .json();
    let city = bundles.join("sample-city.json.gz");
    let county = bundles.join("sample-county.json.gz");
    assert_eq!(
        mergers(&[&"solve", &"--json", &county, &city]).json(),
        expected
    );
    fs::remove_file(folder.join("adjacency.csv")).unwrap();
    for input in [&folder, &bundles] {
        assert_eq!(
            mergers(&[
                &"solve",
                input,
                &"--json",
                &"--district=sample-county",
                &"--district=sample-city"
            ])
            .json(),
            expected
        );
    }
}

#[test]
fn bad_arguments_are_refused_by_name() {
    mergers(&[&"solve", &"--max-size", &"4"]).assert_refused(&["max-size", "2 to 3"]);
    mergers(&[&"solve", &"--min-enrollment", &"-5"]).assert_refused(&["min-enrollment", "-5"]);
    mergers(&[&"solve", &"--time-limit", &"NaN"]).assert_refused(&["time-limit"]);
    mergers(&[&"solve", &"--groups", &"x"]).assert_refused(&["white-nonwhite or bh-wa"]);
    mergers(&[&"solve", &"--district", &"Hub"])
        .assert_refused(&["no district Hub", "sample-city (Hub City)"]);
    mergers(&[&"solve", &"no-such-place"]).assert_refused(&["no-such-place", "no such file"]);
    mergers(&[&"solve", &"Cargo.toml"])
        .assert_refused(&["Cargo.toml", "not a school mergers bundle"]);
    mergers(&[
        &"solve",
        &"--link",
        &"https://example.org/#v=1&district=sam",
    ])
    .assert_refused(&["cut off"]);
    mergers(&[&"sample", &"--out", &"src"]).assert_refused(&["not empty"]);
}

#[test]
fn a_failed_bundling_leaves_the_earlier_one_whole() {
    let out = tempfile::tempdir().unwrap();
    mergers(&[&"bundle", &"--samples", &"--out", &out.path()]).assert_succeeded();
    let index = fs::read(out.path().join("index.json")).unwrap();
    mergers(&[&"bundle", &out.path(), &"--samples", &"--out", &out.path()])
        .assert_refused(&["given twice"]);
    assert_eq!(fs::read(out.path().join("index.json")).unwrap(), index);
}

#[test]
fn no_merger_comes_with_the_least_flag_that_allows_one() {
    let solve = |capacity: &[&str]| {
        mergers_with(
            &[&"solve", &"--district=sample-split", &"--min-enrollment=97"],
            capacity,
        )
        .text()
    };
    let text = solve(&["--max-capacity=80"]);
    assert!(text.contains("No merger would lower segregation"), "{text}");

    let (_, advice) = text.split_once(": --max-capacity ").unwrap();
    let limit: u32 = advice.split_whitespace().next().unwrap().parse().unwrap();
    assert!(!solve(&["--max-capacity", &limit.to_string()]).contains("No merger would"));
    assert!(solve(&["--max-capacity", &(limit - 1).to_string()]).contains("No merger would"));
}

#[test]
fn without_time_the_result_says_that_it_is_not_proven() {
    let flags = ["--time-limit=0", "--max-capacity=130"];
    let json = mergers_with(&[&"solve", &"--json"], &flags).json();
    assert_eq!(json["optimal"], false);
    let text = mergers_with(&[&"solve"], &flags).text();
    assert!(text.contains("Not proven best"));
}

#[test]
fn an_input_that_is_taken_for_the_links_site_is_pointed_out() {
    let folder = tempfile::tempdir().unwrap();
    let run = mergers(&[&"solve", &"--print-link", &folder.path()]);
    assert!(run.err.contains("name it before --print-link"));
    assert_eq!(mergers(&[&"solve", &"--print-link"]).err, "");
}

#[test]
fn a_printed_link_and_an_exported_scenario_reproduce_the_result() {
    let out = tempfile::tempdir().unwrap();
    let mut first = mergers(&[
        &"solve",
        &"--json",
        &"--district=sample-split",
        &"--max-capacity=120",
        &"--title=A & B",
        &"--print-link=https://example.org/m/",
        &"--export",
        &out.path(),
    ])
    .json();
    let link = first.as_object_mut().unwrap().remove("link").unwrap();
    let link = link.as_str().unwrap();
    assert!(link.starts_with("https://example.org/m/#v=1&district=sample-split&max-capacity=120"));
    assert_eq!(
        mergers(&[&"solve", &"--json", &"--link", &link]).json(),
        first
    );
    assert_eq!(
        mergers(&[&"solve", &"--json", &out.path().join("scenario.json")]).json(),
        first
    );
    assert_eq!(fs::read_dir(out.path()).unwrap().count(), 11);
    let changed = mergers(&[&"solve", &"--json", &"--link", &link, &"--max-mergers=1"]).json();
    assert_eq!(changed["mergers"].as_array().unwrap().len(), 1);
    assert_eq!(changed["optimal"], json!(true));
}

#[test]
fn every_help_has_examples() {
    const EXAMPLES: &str = "Examples:\n  mergers ";
    assert!(mergers(&[&"--help"]).text().contains(EXAMPLES));
    for command in [
        "solve", "bundle", "sample", "study", "rezone", "import", "fetch",
    ] {
        let help = mergers(&[&command, &"--help"]).text();
        assert!(help.contains(EXAMPLES), "{command}");
    }
}
