//! A board's own list of schools to close, on a district small enough to work by hand.

use crate::support::{evaluate, merger, region, school};
use mergers::{
    district::Region,
    export::Report,
    merge::{Choices, Hindrance, Problem, Rule, Unlimited},
    scenario::{Edit, Outcome, Scenario},
};

/// Every school has 40 students. Hub has room for one more school's, and Far for another's.
fn town() -> Region {
    let mut twin = school("Twin", 5, 5, 40, &[]);
    twin.id = "twin-2".into();
    region(vec![
        school("Hub", 10, 0, 80, &["like", "unlike"]),
        school("Like", 10, 0, 40, &[]),
        school("Unlike", 0, 10, 40, &[]),
        school("Far", 2, 8, 80, &["near"]),
        school("Near", 3, 7, 40, &["tight"]),
        school("Tight", 5, 5, 40, &[]),
        school("Twin", 5, 5, 40, &[]),
        twin,
    ])
}

fn listing(schools: &str) -> Scenario {
    let mut scenario = Scenario::default();
    scenario.settings.set("close-schools", schools).unwrap();
    scenario
}

fn closed(region: &Region, outcome: &Outcome) -> Vec<String> {
    let schools = outcome.closures().into_iter();
    schools
        .map(|school| region.school(school).id.clone())
        .collect()
}

fn reasons(outcome: &Outcome) -> Vec<(&str, Hindrance)> {
    let entries = outcome.still_open.iter();
    entries.map(|entry| (&*entry.name, entry.reason)).collect()
}

#[test]
fn a_list_is_closed_as_given_beside_the_best_that_closes_as_many() {
    let region = town();
    let scenario = listing("LIKE");
    let outcome = evaluate(&scenario, &region);
    assert!(outcome.optimal);
    assert_eq!(closed(&region, &outcome), ["like"]);
    assert_eq!(outcome.dissimilarity_after, outcome.dissimilarity_before);

    let best = outcome.best_closures.as_deref().unwrap();
    assert_eq!(closed(&region, best), ["unlike"]);
    assert!(best.optimal && best.dissimilarity_after < outcome.dissimilarity_after);

    let report = Report::new(&region, &scenario, &outcome);
    assert_eq!(report.json()["best_closures"]["closed"][0], "unlike");
    let brief = report.brief();
    assert!(brief.contains("Closing the 1 listed school would leave segregation as it is"));
    assert!(brief.contains("With the best plan that closes 1 school: segregation down"));
    assert!(brief.contains("and 40 switchers. It closes Unlike."));
}

#[test]
fn each_school_that_stays_open_is_named_with_its_reason() {
    let region = town();
    let mut scenario = listing("like, unlike, Tight, Twin, twin-2, Gone, near, Like");
    scenario.apply(Edit::LeaveOut("near".into()), &[]);
    let outcome = evaluate(&scenario, &region);
    assert_eq!(closed(&region, &outcome), ["unlike"]);
    let expected = [
        ("Like", Hindrance::NotWithTheOthers),
        ("Tight", Hindrance::NoRoom),
        ("Twin", Hindrance::SharedName),
        ("Twin", Hindrance::NoNeighbour),
        ("Gone", Hindrance::NotInData),
        ("Near", Hindrance::Edits),
    ];
    assert_eq!(reasons(&outcome), expected);
    let brief = Report::new(&region, &scenario, &outcome).brief();
    assert!(brief.contains("Closing 1 of the 7 listed schools"));
}

#[test]
fn seats_are_not_blamed_for_what_a_limit_or_the_list_itself_prevents() {
    for (link, reason) in [
        ("close-schools=like&max-switchers=1", Hindrance::Limits),
        ("close-schools=like&max-mergers=0", Hindrance::Limits),
        ("close-schools=like,hub", Hindrance::NotWithTheOthers),
    ] {
        let outcome = evaluate(&Scenario::from_link(link).unwrap(), &town());
        assert_eq!(reasons(&outcome)[0], ("Like", reason), "{link}");
    }
}

#[test]
fn a_list_of_which_none_can_close_is_an_answer() {
    let region = town();
    let scenario = listing("tight");
    let outcome = evaluate(&scenario, &region);
    assert!(outcome.best_closures.is_none());
    let brief = Report::new(&region, &scenario, &outcome).brief();
    assert!(brief.contains("No school on the list can close under these rules."));
    assert!(brief.contains("More than any neighbor can hold under these rules: Tight."));
}

#[test]
fn the_checker_holds_a_plan_to_the_list_and_a_pin_costs_it_no_closure() {
    let region = town();
    let mut scenario = listing("near");
    scenario.apply(Edit::Pin(merger(&[("hub", "K-3"), ("like", "")])), &[]);
    let outcome = evaluate(&scenario, &region);
    assert_eq!(closed(&region, &outcome), ["like", "near"]);
    assert_eq!(outcome.violations.len(), 1);
    assert_eq!(outcome.violations[0].rule, Rule::Close);
    assert!(
        outcome.violations[0]
            .message
            .starts_with("Like would close, but")
    );
}

#[test]
fn fewer_mergers_close_fewer_of_the_list() {
    let region = town();
    let settings = listing("like,unlike,near").settings;
    let choices = Choices::default();
    let problem = Problem::new(&region, &settings, &choices).unwrap();
    let curve = problem.trade_off(&mut Unlimited);
    let switchers: Vec<u32> = curve.iter().map(|point| point.switchers).collect();
    assert_eq!(switchers, [0, 40, 80]);
}

#[test]
fn settings_that_conflict_are_both_named() {
    for (link, conflict) in [
        ("close=2&close-schools=like", "(2) conflicts with the list"),
        (
            "close=2&max-mergers=1&max-size=2",
            "conflicts with the limit of 1 merger",
        ),
        (
            "close=2&max-switchers=15",
            "conflict with the limit on switchers",
        ),
    ] {
        let scenario = Scenario::from_link(link).unwrap();
        let error = scenario.evaluate(&town(), &mut Unlimited).unwrap_err();
        assert!(error.to_string().contains(conflict), "{error}");
    }
}

#[test]
fn a_list_may_be_pasted_as_lines_and_any_name_survives_a_link() {
    let schools = |text: &str| listing(text).settings.close_schools;
    assert_eq!(schools("King, Jr.\r\n\r\n Oak \r\n"), ["King, Jr.", "Oak"]);
    assert_eq!(schools(r"King\, Jr., Oak,,Oak"), ["King, Jr.", "Oak"]);
    assert_eq!(schools("Elm, Oak\n"), ["Elm", "Oak"]);
    for text in ["none\n", r"a\\b\,c", "none,none2"] {
        let scenario = listing(text);
        assert!(scenario.settings.has_list());
        let received = Scenario::from_link(&scenario.to_link()).unwrap();
        assert_eq!(received.settings, scenario.settings);
    }
}
