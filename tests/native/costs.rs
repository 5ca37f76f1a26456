//! Classes, buses and money, worked by hand.

use crate::support::{assert_near, evaluate, region, school};
use geo::Point;
use mergers::{
    district::{Home, Region},
    export::Report,
    merge::Settings,
    scenario::Scenario,
};

/// Two schools of 26 a grade, 1.4 miles apart. Half of each zone lives at its school's door, and
/// half too far from either to walk.
fn pair(seats: u32, cost: Option<u32>) -> Region {
    let mut schools = vec![
        school("Ash", 26, 0, seats, &["birch"]),
        school("Birch", 0, 26, 104, &[]),
    ];
    for (school, latitude) in schools.iter_mut().zip([0.0, 0.02]) {
        school.point = Some(Point::new(0.0, latitude));
        school.cost = cost;
        school.homes.points = vec![
            Home::new("door", Point::new(0.0, latitude), 100.0),
            Home::new("far", Point::new(0.1, latitude), 100.0),
        ];
    }
    region(schools)
}

#[test]
fn pooled_grades_save_classes_and_lost_walks_take_buses() {
    let link = "class-cost=90000&bus-riders=40&bus-cost=50000";
    let scenario = Scenario::from_link(link).unwrap();
    let region = pair(104, None);
    let outcome = evaluate(&scenario, &region);
    let costs = &outcome.impact.costs;
    assert_eq!(costs.mergers, [costs.plan]);

    // Each of 8 grades of 26 needs 2 classes, and each of 4 grades of 52 needs 3.
    let cost = costs.plan;
    assert_eq!((cost.classes.before, cost.classes.after), (16, 12));
    assert_near(cost.lost_walks.unwrap(), 52.0);
    assert_near(cost.buses.unwrap(), 1.3);
    assert_near(cost.yearly_change, 1.3 * 50_000.0 - 4.0 * 90_000.0);

    let report = Report::new(&region, &scenario, &outcome);
    let words = "Roughly: 16 → 12 classes; walks lost: 52; more buses: 1.3; saves $300,000 a \
                 year. That assumes 25 students and $90,000 a class, and 40 riders and $50,000 \
                 a bus.";
    assert!(report.brief().contains(words));
    assert!(report.csv().contains(",16,12,52,1.3,-295000"));
}

#[test]
fn a_closure_saves_its_buildings_cost_and_an_unknown_one_is_not_guessed() {
    let saving = |link: &str, cost| {
        let link = format!("close=1&class-cost=0&bus-cost=0{link}");
        let scenario = Scenario::from_link(&link).unwrap();
        let region = pair(208, cost);
        let outcome = evaluate(&scenario, &region);
        let brief = Report::new(&region, &scenario, &outcome).brief();
        let is_flagged = brief.contains("not counting 1 closed building of unknown cost");
        (-outcome.impact.costs.plan.yearly_change, is_flagged)
    };
    assert_eq!(saving("", Some(700_000)), (700_000.0, false));
    assert_eq!(
        saving("&building-cost=5", Some(700_000)),
        (700_000.0, false)
    );
    assert_eq!(saving("&building-cost=5", None), (5.0, false));
    assert_eq!(saving("", None), (0.0, true));
}

#[test]
fn without_homes_no_buses_are_claimed() {
    let region = region(vec![
        school("Ash", 26, 0, 104, &["birch"]),
        school("Birch", 0, 26, 104, &[]),
        school("Cedar", 5, 5, 104, &[]),
    ]);
    let cost = evaluate(&Scenario::default(), &region).impact.costs.plan;
    assert_eq!((cost.classes.before, cost.classes.after), (20, 16));
    assert_eq!((cost.lost_walks, cost.buses), (None, None));
}

#[test]
fn dollars_are_read_as_people_write_them_and_never_guessed() {
    let mut settings = Settings::default();
    settings.set("bus-cost", "$1,250,000").unwrap();
    assert_eq!(settings.costs.bus_cost, 1_250_000);
    for text in ["1,5", "-1", "80k", "1.000"] {
        assert!(settings.set("bus-cost", text).is_err(), "{text}");
    }
    assert!(settings.set("class-size", "0").is_err());
}
