//! A link holds a whole scenario, and says so when it was cut, changed or outdated.

use crate::support::{checkerboard, evaluate, merger, region_of};
use mergers::{
    sample::{self, Pattern},
    scenario::{Edit, Layer, LinkError, Plan, Scenario, View},
};

fn sent() -> Scenario {
    let region = checkerboard();
    let mut scenario = Scenario::default();
    scenario.title = "Año #1 & <b>=100%</b>".into();
    scenario.settings.max_capacity = 110;
    scenario.apply(Edit::Capacity("checkerboard-03".into(), Some(700)), &[]);
    scenario.apply(Edit::LeaveOut("checkerboard-09".into()), &[]);
    scenario.settled(&region, &evaluate(&scenario, &region))
}

#[test]
fn a_link_holds_the_whole_scenario_and_every_setting() {
    let mut scenario = sent();
    let values = [
        "white,asian/black",
        "0",
        "150",
        "2",
        "7",
        "study",
        "local",
        "18446744073709551615",
        "2.5",
        "theil",
        "yes",
        "1.5",
        "4.25",
        "estimate",
        "2",
        "1.3",
        "30",
        "5",
        "0.5",
        "20,5.5",
        "25",
        "10",
        "no",
        "12",
        "3",
        "2.3",
        "4",
        r"King\, Jr.,a&b=c",
        "22",
        "90000",
        "60",
        "70000",
        "1500000",
    ];
    scenario.view = View::Rezoning;
    scenario.layer = Layer::LocalGeary;
    for ((name, _), value) in scenario.settings.values().into_iter().zip(values) {
        scenario.settings.set(name, value).unwrap();
    }
    assert_eq!(
        scenario.settings.changes().len(),
        scenario.settings.values().len()
    );
    scenario.file = Some("my district.json.gz".into());
    assert_eq!(Scenario::from_link(&scenario.to_link()), Ok(scenario));
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let link = sent().to_link();
    for length in 1..link.len() {
        assert_eq!(
            Scenario::from_link(&link[..length]),
            Err(LinkError::CutOff),
            "{}",
            &link[..length]
        );
    }
}

#[test]
fn a_link_survives_what_mail_does_to_it() {
    let encoded = sent().to_link().replace('+', "%20");
    let mailed = format!(" https://example.org/#{encoded}).\n");
    assert_eq!(Scenario::from_link(&mailed), Ok(sent()));
}

#[test]
fn a_setting_changed_in_the_address_is_solved_afresh_with_a_notice() {
    let link = sent()
        .to_link()
        .replace("max-capacity=110", "max-capacity=130");
    let scenario = Scenario::from_link(&link).unwrap();
    assert_eq!(scenario.plan, Plan::Best);
    assert_eq!(scenario.choices, sent().choices);
    assert!(evaluate(&scenario, &checkerboard()).notices[0].contains("changed after it was made"));
}

#[test]
fn a_faulty_link_names_its_fault() {
    let message = |link: &str| Scenario::from_link(link).unwrap_err().to_string();
    assert!(message("#v=2&whatever").contains("version 2, newer"));
    assert!(message("#max-capcity=120").contains("no setting \"max-capcity\""));
    assert!(message("#min-enrollment=120").contains("0 to 100"));
    assert!(message(&sent().to_link().replace("plan=eN", "plan=eNA")).contains("damaged"));
}

#[test]
fn twenty_pinned_triples_with_federal_ids_and_a_title_stay_under_2000_characters() {
    let mut random = oorandom::Rand32::new(1);
    let mut id = || {
        format!(
            "{:06}{:06}",
            random.rand_range(0..999_999),
            random.rand_range(0..999_999)
        )
    };
    let mut scenario = sent();
    scenario.title = "é".repeat(100);
    scenario.apply(Edit::StartEmpty, &[]);
    for _ in 0..20 {
        let shown = scenario.plan.mergers().unwrap().to_vec();
        let triple = merger(&[(&id(), "PK-1"), (&id(), "2-3"), (&id(), "4-6")]);
        scenario.apply(Edit::Merge(triple), &shown);
    }
    let link = format!("https://example.org/school-mergers/#{}", scenario.to_link());
    assert!(link.len() < 2000, "{}", link.len());
}

#[test]
fn on_changed_data_a_link_says_so_and_shows_what_still_applies() {
    let mut district = sample::generate(30, Pattern::Checkerboard, 4);
    let then = region_of(district.clone());
    let scenario = Scenario::default().settled(&then, &evaluate(&Scenario::default(), &then));
    assert!(evaluate(&scenario, &then).notices.is_empty());
    let plan = scenario.plan.mergers().unwrap();
    district
        .schools
        .retain(|school| school.id != plan[0].schools[0].school);
    for school in &mut district.schools {
        school.capacity = 0;
    }

    let now = region_of(district);
    let outcome = evaluate(&scenario, &now);
    assert_eq!(outcome.named_mergers(&now), plan[1..]);
    assert!(outcome.notices[0].contains("data has changed"));
    assert!(outcome.notices[1].contains(&plan[0].schools[0].school));
    assert!(!outcome.violations.is_empty());
    assert!(!outcome.optimal);
}
