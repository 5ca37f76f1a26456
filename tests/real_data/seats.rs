//! Stand-ins against true capacities.

use crate::support::shared_path;
use mergers::{
    district::{CapacityBasis, Region},
    import::read_folder,
    merge::Unlimited,
    scenario::Scenario,
};
use serde_json::Value;
use std::process::Command;

const FAIRFAX: [&str; 3] = ["data/virginia", "--district", "5101260"];

fn solve(words: &[&str]) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mergers"));
    command.current_dir(shared_path(""));
    let output = command.args(["solve", "--json"]).args(words).output();
    serde_json::from_slice(&output.unwrap().stdout).unwrap()
}

/// In percent.
fn fall(json: &Value) -> f64 {
    let index = |field: &str| json[field].as_f64().unwrap();
    100.0 * (1.0 - index("dissimilarity_after") / index("dissimilarity_before"))
}

pub fn older_folders_stand_ins_are_told_from_buildings_own_seats() {
    for (folder, basis, has_range) in [
        ("data/chicago", "likely-enrollment", true),
        ("data/new-york", "likely-enrollment", true),
        ("data/philadelphia", "likely-stated", false),
    ] {
        let seats = &solve(&[folder])["seats"];
        assert_eq!(seats["basis"], basis);
        assert_eq!(seats["range"].is_object(), has_range, "{folder}");
    }
}

pub fn fairfaxs_own_capacities_give_a_fall_within_its_range() {
    let text = &solve(&FAIRFAX)["seats"]["range"]["text"];
    let text = text.as_str().unwrap();
    assert!(text.starts_with("Estimated fall: 6.0% to 30%."), "{text}");

    let table = "data/more/fairfax-capacity/capacity-2020-21.csv";
    for (column, expected) in [
        (&[][..], 16.5),
        (&["--capacity-column", "design_capacity"], 25.6),
    ] {
        let json = solve(&[&FAIRFAX, &["--capacities", table][..], column].concat());
        assert!((fall(&json) - expected).abs() < 0.05, "{}", fall(&json));
        assert_eq!(json["seats"]["corrected"], 136);
        assert!(json["seats"]["range"].is_null());
    }
}

pub fn philadelphias_true_fall_is_within_the_range_from_its_enrollment() {
    let mut districts = read_folder(&shared_path("data/philadelphia"))
        .unwrap()
        .districts;
    districts[0].about.capacity = Some(CapacityBasis::HighestEnrollment);
    for school in &mut districts[0].schools {
        school.capacity = school.enrollment.total() as u32;
    }
    let region = Region::new(districts).unwrap();
    let scenario = Scenario::default();
    let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
    let range = scenario.seat_range(&region, &outcome, &mut Unlimited);
    let most = range.unwrap().unwrap().most_seats.unwrap();

    let ends = -100.0 * outcome.objective_change()..-100.0 * most.change;
    let true_fall = fall(&solve(&["data/philadelphia"]));
    assert!(ends.contains(&true_fall), "{true_fall} in {ends:?}");
}
