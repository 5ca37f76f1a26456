//! `mergers fetch` against a server on this computer that acts as the federal services are
//! documented to.

mod answers;
mod server;

use crate::support::{Run, mergers};
use answers::{ID, SUPPRESSED, education, school};
use serde_json::{Value, json};
use server::{Server, Tamper, http};

/// The run wrote the whole district, with nothing lost to a fault.
#[track_caller]
fn assert_whole(server: &Server, run: &Run) {
    run.assert_succeeded();
    assert!(
        run.err.contains("fetching: 0612880: schools, 2016"),
        "{}",
        run.err
    );
    for (file, words) in [
        (
            "schools.csv",
            "061288000002,School 2,0612880,Town Unified,130,0.005,0.005",
        ),
        ("enrollment.csv", "061288000002,1,10,40,0"),
        ("choice.csv", "0612880,10,90,0"),
        ("about.toml", "2021-22"),
        ("about.toml", "Urban Institute"),
        ("about.toml", "missing counts are estimated"),
        ("about.toml", "Zones are of 2015-16"),
    ] {
        let text = server.read(file);
        assert!(text.contains(words), "{words:?} is not in: {text}");
    }
    let solved = mergers(&[&"solve", &server.out_folder(), &"--json"]).json();
    assert_eq!(solved["dissimilarity_after"], 0.0);
}

/// The usual answer to a path, changed.
fn altered(path: &str, change: impl Fn(&mut Value)) -> String {
    let mut answer = education("http://elsewhere.invalid", path);
    change(&mut answer);
    http(200, &answer.to_string())
}

fn withhold_second_school(answer: &mut Value) {
    for row in answer["results"].as_array_mut().unwrap() {
        if row["ncessch"] == school(2) {
            row["enrollment"] = json!(SUPPRESSED);
        }
    }
}

#[test]
fn it_pages_keeps_to_the_district_and_asks_for_nothing_twice() {
    let server = Server::start(|_, _| None);
    assert_whole(&server, &server.fetch(ID));
    let asked = server.take_requests();
    assert!(asked.iter().any(|path| path.ends_with("page=2")));
    assert!(asked.iter().any(|path| path.ends_with("resultOffset=2")));
    assert_whole(&server, &server.fetch("612880"));
    assert_eq!(server.take_requests(), [""; 0]);
}

#[test]
fn it_brings_named_groups_and_does_without_those_that_fail() {
    let server = Server::start(|_, _| None);
    assert_whole(&server, &server.fetch(ID));
    assert_eq!(
        server.read("groups.csv"),
        "school_id,grade,disabilities,english_learners,low_income\n\
         061288000001,,10,10,20\n061288000002,,20,20,40\n"
    );

    let server = Server::start(|path, _| path.contains("/crdc/").then(|| http(500, "")));
    assert_whole(&server, &server.fetch(ID));
    assert!(
        server
            .read("groups.csv")
            .starts_with("school_id,grade,low_income\n")
    );
    assert!(
        server
            .read("about.toml")
            .contains("Could not be fetched: English learners")
    );
}

#[test]
fn it_outlasts_busy_answers_broken_ones_and_errors_sent_as_200() {
    let server = Server::start(|path, asked| match asked {
        0 => Some(http(if path.starts_with("/zones") { 503 } else { 429 }, "")),
        1 if path.starts_with("/zones") => {
            Some(http(200, r#"{"error":{"code":500,"message":"Busy"}}"#))
        }
        1 => Some(http(200, r#"{"results":[{"leaid":"06"#)),
        2 => Some(String::new()),
        _ => None,
    });
    assert_whole(&server, &server.fetch(ID));
}

#[test]
fn a_lasting_fault_is_named_and_nothing_is_written() {
    let faults: [(Tamper, &[&str]); 4] = [
        (
            |path, _| path.contains("grade-1/").then(|| http(500, "")),
            &["grade-1/race", "500", "5 tries"],
        ),
        (
            |path, _| path.starts_with("/api").then(|| http(403, "")),
            &["403"],
        ),
        (
            |path, _| path.ends_with("page=1").then(|| http(404, "")),
            &["a later page is missing"],
        ),
        (
            |path, _| {
                path.starts_with("/api")
                    .then(|| http(200, r#"{"results":[],"next":null}"#))
            },
            &["no enrollment for district 0612880"],
        ),
    ];
    for (tamper, words) in faults {
        let server = Server::start(tamper);
        server.fetch(ID).assert_refused(words);
        assert!(!server.out_folder().exists());
    }
    let server = Server::start(|_, _| None);
    server
        .fetch("4835100")
        .assert_refused(&["no enrollment for district 4835100"]);
    server.fetch("Plano").assert_refused(&["Plano", "7 digits"]);
}

#[test]
fn an_outage_of_the_zones_is_named_and_they_are_estimated() {
    let server = Server::start(|path, _| {
        path.starts_with("/zones")
            .then(|| http(200, r#"{"error":{"message":"Invalid query"}}"#))
    });
    server.fetch(ID).assert_succeeded();
    let about = server.read("about.toml");
    assert!(about.contains("zones = \"estimated\""), "{about}");
    assert!(about.contains("Invalid query"), "{about}");
}

#[test]
fn students_whose_grade_is_withheld_are_accounted_for() {
    let server = Server::start(|path, _| {
        path.contains("grade-1/")
            .then(|| altered(path, withhold_second_school))
    });
    server.fetch(ID).assert_succeeded();
    assert!(
        server
            .read("about.toml")
            .contains("their grade's count is missing: 50.")
    );
}

#[test]
fn a_school_whose_counts_are_all_withheld_is_not_called_closed() {
    let server = Server::start(|path, _| {
        path.contains("/enrollment/")
            .then(|| altered(path, withhold_second_school))
    });
    server.fetch(ID).assert_succeeded();
    let about = server.read("about.toml");
    assert!(
        about.contains("Zones left out: 1 (no counts by race)"),
        "{about}"
    );
    assert!(!about.contains("Closed"), "{about}");
}

#[test]
fn a_reply_that_lacks_rows_is_not_kept() {
    let server = Server::start(|path, asked| {
        let is_first_try = path.contains("grade-1/") && asked == 0 && !path.contains("page");
        is_first_try.then(|| altered(path, |answer| answer["next"] = Value::Null))
    });
    server
        .fetch(ID)
        .assert_refused(&["fewer rows than it counts"]);
    assert_whole(&server, &server.fetch(ID));
}

#[test]
fn a_year_is_passed_over_only_if_none_of_its_counts_come_and_then_says_so() {
    let server = Server::start(|path, _| path.contains("/enrollment/2021/").then(|| http(500, "")));
    server.fetch(ID).assert_succeeded();
    let about = server.read("about.toml");
    assert!(about.contains("2020-21"), "{about}");
    assert!(about.contains("autumn 2021 could not be had"), "{about}");
    let server = Server::start(|path, _| path.contains("/2021/grade-3/").then(|| http(500, "")));
    server.fetch(ID).assert_refused(&["grade-3", "500"]);
}

#[test]
fn the_library_gives_files_that_the_importer_reads() {
    use mergers::{fetch, import};
    let server = Server::start(|_, _| None);
    let mut services = fetch::Services::new(
        &format!("{}/api", server.base),
        &format!("{}/zones", server.base),
    );
    services.pause = std::time::Duration::ZERO;
    let files = fetch::fetch(&[ID.into()], 2015..=2023, &services, &|_| {}).unwrap();
    let town = import::import(&files, &Default::default(), &mut Default::default())
        .unwrap()
        .remove(0);
    let seats: Vec<_> = town
        .schools
        .iter()
        .map(|school| (school.enrollment.total(), school.capacity))
        .collect();
    assert_eq!(town.name, "Town Unified");
    assert_eq!(town.about.year, "2021-22");
    assert_eq!(seats, vec![(100, 130); 2]);
}
