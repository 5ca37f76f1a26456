//! One family's buildings, drives and drop-offs, against values worked out by hand.
//!
//! Zones are squares on the equator, where a hundredth of a degree east is 1,113.19 m, or 0.69171
//! miles. The default formula takes 1 + 1.4 × 60 / 22 minutes for each straight mile.

use crate::support::{merger, region, region_of};
use geo::{Point, Rect};
use mergers::{
    district::{District, Grade, Home, Region, School, Span, TravelSource},
    family::{
        Attendance, Child, Grounds, Household, Outlook, PickedSchool, Place, Spot, Unplaced,
        Unreadable,
    },
    merge::Merger,
    travel::TravelSettings,
};

const PAIR: [(&str, &str); 2] = [("oak", "K-2"), ("elm", "3-5")];

fn grade(text: &str) -> Grade {
    text.parse().unwrap()
}

/// So many hundredths of a degree east.
fn at(east: f64) -> Point {
    Point::new(east / 100.0, 0.0)
}

/// Its zone reaches one hundredth of a degree each way from its building.
fn school(id: &str, grades: &str, east: f64) -> School {
    let (first, last) = grades.split_once('-').unwrap();
    let span = Span::new(grade(first), grade(last));
    let mut school = School::new(id, id, 500);
    for grade in Grade::all().filter(|&grade| span.contains(grade)) {
        school.enrollment.set_grade(grade, [9, 9, 0, 0, 0, 0, 0, 0]);
    }
    let zone = Rect::new((at(east - 1.0).x(), -0.01), (at(east + 1.0).x(), 0.01));
    school.zone = Some(zone.to_polygon().into());
    school.point = Some(at(east));
    school
}

/// From west to east: Oak's zone from 0 to 2, Elm's to 4, and Ash's to 6.
fn three_schools() -> Vec<School> {
    vec![
        school("oak", "K-5", 1.0),
        school("elm", "K-5", 3.0),
        school("ash", "K-5", 5.0),
    ]
}

fn living_at(east: f64, grades: &[&str]) -> Household {
    let mut household = Household::new(2026);
    household.spot = Spot::new(at(east), 0.0);
    let child = |text: &&str| Child::in_grade(grade(text));
    household.children = grades.iter().map(child).collect();
    household
}

fn picking(region: &Region, id: &str, grades: &[&str]) -> Household {
    let mut household = living_at(0.0, grades);
    household.spot = None;
    household.school = Some(PickedSchool::of(region, region.find(id).unwrap()));
    household
}

fn outlook(
    household: &Household,
    region: &Region,
    parts: &[(&str, &str)],
) -> Result<Outlook, Unplaced> {
    let plan: Merger = merger(parts).rename(|id| region.find(id)).unwrap();
    Outlook::of(household, region, &[plan], TravelSettings::default())
}

/// For each year, "today > planned", each with the children's schools in their order.
fn years(outlook: &Outlook, region: &Region) -> Vec<String> {
    let schools = |attendance: &Attendance| {
        let ids = attendance.seats.iter().map(|seat| match seat.place {
            Place::At(school) => &region.school(school).id,
            Place::Elsewhere => "-",
            Place::Unassigned => "?",
        });
        ids.collect::<Vec<_>>().join(" ")
    };
    let years = outlook.years.iter();
    years
        .map(|year| format!("{} > {}", schools(&year.today), schools(&year.planned)))
        .collect()
}

fn drop_offs(outlook: &Outlook) -> (Vec<usize>, Vec<usize>) {
    let years = outlook.years.iter();
    years
        .map(|year| (year.today.drop_offs(), year.planned.drop_offs()))
        .unzip()
}

#[track_caller]
fn assert_minutes(outlook: &Outlook, expected: &[(f64, TravelSource)]) {
    assert_eq!(outlook.buildings.len(), expected.len());
    for (building, &(minutes, source)) in outlook.buildings.iter().zip(expected) {
        let drive = building.drive.unwrap();
        assert!((drive.minutes - minutes).abs() < 1e-3, "{drive:?}");
        assert_eq!(drive.basis.source, source);
    }
}

#[test]
fn siblings_two_grades_apart_have_two_drop_offs_for_two_years() {
    let region = region(three_schools());
    let outlook = outlook(&living_at(1.5, &["K", "2"]), &region, &PAIR).unwrap();

    let expected = [
        "oak oak > oak oak",
        "oak oak > oak elm",
        "oak oak > oak elm",
        "oak oak > elm elm",
        "oak - > elm -",
        "oak - > elm -",
    ];
    assert_eq!(years(&outlook, &region), expected);
    assert_eq!(drop_offs(&outlook), (vec![1; 6], vec![1, 2, 2, 1, 1, 1]));
    assert_eq!(outlook.years[5].autumn, 2031);
    assert_eq!(outlook.placement.grounds, Grounds::Zone);

    // 0.34585 miles to Oak, and 1.03756 to Elm.
    let estimate = TravelSource::Estimate;
    assert_minutes(&outlook, &[(2.3205, estimate), (4.9616, estimate)]);
    let miles = outlook.buildings[1].drive.unwrap().miles.unwrap();
    assert!((miles - 1.03756).abs() < 1e-5);
}

#[test]
fn a_triple_can_mean_three_drop_offs() {
    let region = region(three_schools());
    let triple = [("oak", "K-1"), ("elm", "2-3"), ("ash", "4-5")];
    let outlook = outlook(&living_at(5.0, &["K", "2", "4"]), &region, &triple).unwrap();
    assert_eq!(drop_offs(&outlook), (vec![1; 6], vec![3, 3, 2, 2, 1, 1]));
}

#[test]
fn a_child_not_yet_in_school_joins_in_the_year_given() {
    let region = region(three_schools());
    let mut household = living_at(1.5, &["3"]);
    household.children.push(Child {
        grade: grade("K"),
        years_away: 2,
    });
    let outlook = outlook(&household, &region, &PAIR).unwrap();
    assert_eq!(drop_offs(&outlook).1, [1, 1, 2, 1, 1, 1, 1, 1]);
    assert_eq!(
        years(&outlook, &region)[1..3],
        ["oak > elm", "oak oak > elm oak"]
    );
}

#[test]
fn an_unmerged_school_keeps_its_children_and_a_closed_one_sends_them_on() {
    let region = region(three_schools());
    let unmerged = outlook(&living_at(5.0, &["4"]), &region, &PAIR).unwrap();
    assert_eq!(years(&unmerged, &region), ["ash > ash"; 2]);

    let closure = [("oak", ""), ("elm", "K-5")];
    let closed = outlook(&living_at(1.0, &["4"]), &region, &closure).unwrap();
    assert_eq!(years(&closed, &region), ["oak > elm"; 2]);
    let closing: Vec<bool> = closed.buildings.iter().map(|own| own.closes).collect();
    assert_eq!(closing, [true, false]);

    let gap = [("oak", "K-2"), ("elm", "5-5")];
    let broken = outlook(&living_at(1.0, &["4"]), &region, &gap).unwrap();
    assert_eq!(years(&broken, &region), ["oak > ?", "oak > elm"]);
}

#[test]
fn grades_that_the_zones_school_lacks_stay_elsewhere() {
    let region = region(vec![school("oak", "K-5", 1.0), school("elm", "PK-6", 3.0)]);
    let plan = [("oak", "PK-2"), ("elm", "3-6")];

    let young = outlook(&living_at(1.0, &["PK"]), &region, &plan).unwrap();
    assert_eq!(years(&young, &region)[..2], ["- > -", "oak > oak"]);
    assert_eq!(young.years.len(), 7);
    assert_eq!(young.uncounted_grades, [grade("PK"), grade("6")]);

    let old = outlook(&living_at(1.0, &["7"]), &region, &plan).unwrap();
    assert_eq!((old.years, old.uncounted_grades), (vec![], vec![]));
}

#[test]
fn a_grade_that_is_empty_this_year_is_still_the_schools() {
    let mut oak = school("oak", "K-2", 1.0);
    oak.enrollment.set_grade(grade("1"), [0; 8]);
    let region = region(vec![oak]);
    let outlook = outlook(&living_at(1.0, &["1"]), &region, &[]).unwrap();
    assert_eq!(years(&outlook, &region), ["oak > oak"; 2]);
}

#[test]
fn an_existing_pair_has_two_drop_offs_today_by_pin_or_by_either_school() {
    // The upper school also houses pre-kindergarten, which does not make K-2 its own.
    let mut upper = school("upper", "3-5", 1.0);
    upper.enrollment.set_grade(grade("PK"), [1; 8]);
    let lower = school("lower", "K-2", 1.0);
    let region = region(vec![lower, upper, school("elm", "K-5", 3.0)]);

    let by_pin = outlook(&living_at(0.5, &["2", "4"]), &region, &[]).unwrap();
    assert_eq!(by_pin.placement.grounds, Grounds::Zone);
    assert_eq!(drop_offs(&by_pin).0, [2, 1, 1, 1]);
    for id in ["lower", "upper"] {
        let by_school = outlook(&picking(&region, id, &["2", "4"]), &region, &[]).unwrap();
        assert_eq!(by_school.years, by_pin.years);
    }
}

#[test]
fn in_a_shared_zone_the_nearest_school_is_assumed_until_another_is_picked() {
    let region = region(vec![school("oak", "K-5", 1.0), school("elm", "K-5", 2.0)]);
    let mut household = living_at(1.2, &["5"]);
    let assumed = outlook(&household, &region, &[]).unwrap();
    assert_eq!(assumed.placement.grounds, Grounds::NearestOfShared);
    assert_eq!(years(&assumed, &region), ["oak > oak"]);

    household.school = picking(&region, "elm", &[]).school;
    let picked = outlook(&household, &region, &[]).unwrap();
    assert_eq!(years(&picked, &region), ["elm > elm"]);
    // From the home still: 0.8 hundredths are 0.55336 miles.
    assert_minutes(&picked, &[(3.1128, TravelSource::Estimate)]);
}

#[test]
fn a_sharing_schools_pre_kindergarten_is_listed_only_for_a_child_who_would_go() {
    let region = region(vec![school("oak", "K-5", 1.0), school("elm", "PK-5", 2.0)]);
    let buildings = |grade| {
        let outlook = outlook(&living_at(1.2, &[grade]), &region, &[]);
        outlook.unwrap().buildings.len()
    };
    assert_eq!([buildings("K"), buildings("PK")], [1, 2]);
}

#[test]
fn a_zone_is_near_within_a_hundred_metres_and_the_spots_own_error() {
    let region = region(three_schools());
    let near = |east: f64, error: f64| {
        let mut household = living_at(east, &[]);
        household.spot = Spot::new(at(east), error);
        outlook(&household, &region, &[]).unwrap().placement.near
    };
    let elm = region.find("elm").unwrap();
    // 89 m and 111 m from Elm's zone.
    assert_eq!(near(1.92, 0.0), [elm]);
    assert!(near(1.9, 0.0).is_empty());
    assert_eq!(near(1.9, 20.0), [elm]);
}

#[test]
fn a_home_in_no_zone_gets_the_nearest_zone_and_no_school() {
    let region = region(three_schools());
    let Err(Unplaced::OutsideZones { nearest, miles }) =
        outlook(&living_at(7.0, &[]), &region, &[])
    else {
        panic!("no zone reaches past 6");
    };
    assert_eq!(region.school(nearest).id, "ash");
    assert!((miles - 0.69171).abs() < 1e-5);
}

#[test]
fn another_districts_school_and_home_are_not_used() {
    let own = region(three_schools());
    let other = region_of(District::new("other", "Other", three_schools()));
    let mut household = picking(&own, "oak", &["K"]);
    assert_eq!(
        outlook(&household, &other, &[]),
        Err(Unplaced::SchoolElsewhere)
    );

    // 69 miles off.
    household.spot = Spot::new(at(101.0), 0.0);
    assert_eq!(outlook(&household, &own, &[]).unwrap().placement.spot, None);
}

#[test]
fn without_zones_or_points_a_picked_school_still_has_its_years() {
    let mut schools = three_schools();
    for school in &mut schools {
        school.zone = None;
    }
    schools[1].point = None;
    let region = region(schools);
    let mut household = living_at(1.5, &["2"]);
    assert_eq!(outlook(&household, &region, &PAIR), Err(Unplaced::NoZones));

    household.school = picking(&region, "oak", &[]).school;
    let outlook = outlook(&household, &region, &PAIR).unwrap();
    assert_eq!(years(&outlook, &region)[..2], ["oak > oak", "oak > elm"]);
    assert!((outlook.buildings[0].drive.unwrap().minutes - 2.3205).abs() < 1e-3);
    assert_eq!(outlook.buildings[1].drive, None);
}

#[test]
fn a_building_without_a_point_is_put_in_the_middle_of_its_zone() {
    let mut schools = three_schools();
    schools[1].point = None;
    let outlook = outlook(&living_at(1.5, &[]), &region(schools), &PAIR).unwrap();
    let drive = outlook.buildings[1].drive.unwrap();
    assert!(drive.basis.site_is_assumed);
    assert!((drive.minutes - 4.9616).abs() < 1e-3);
    assert_eq!(drive.miles, None);
}

/// Oak's zone has 100 people at 0.2, and 300 at 1.9, for whom the time to Elm is missing.
fn with_a_table() -> District {
    let mut schools = three_schools();
    let homes = &mut schools[0].homes;
    homes.points = vec![
        Home::new("a", at(0.2), 100.0),
        Home::new("b", at(1.9), 300.0),
    ];
    homes
        .minutes
        .insert("oak".into(), vec![Some(4.0), Some(8.0)]);
    homes.minutes.insert("elm".into(), vec![Some(12.0), None]);
    let mut district = District::new("d", "Test District", schools);
    district.travel_source = TravelSource::Table;
    district
}

#[test]
fn the_datas_times_apply_within_half_a_mile_of_a_block() {
    use TravelSource::{Estimate, Table};
    let region = region_of(with_a_table());
    let from = |east| outlook(&living_at(east, &[]), &region, &PAIR).unwrap();
    assert_minutes(&from(0.5), &[(4.0, Table), (12.0, Table)]);
    assert_minutes(&from(1.5), &[(8.0, Table), (4.9616, Estimate)]);
    // The blocks are 0.55 and 0.62 miles off, and Elm is 1.38341.
    assert_minutes(&from(1.0), &[(1.0, Estimate), (6.2821, Estimate)]);

    // (100 × 4 + 300 × 8) / 400.
    let whole_zone = outlook(&picking(&region, "oak", &[]), &region, &PAIR).unwrap();
    assert_minutes(&whole_zone, &[(7.0, Table), (12.0, Table)]);
}

#[test]
fn the_datas_times_do_not_apply_to_pooled_homes_or_against_the_settings() {
    let household = living_at(0.5, &[]);
    let mut travel = TravelSettings::default();
    travel.always_estimate = true;
    let by_choice = Outlook::of(&household, &region_of(with_a_table()), &[], travel).unwrap();
    assert_minutes(&by_choice, &[(2.3205, TravelSource::Estimate)]);

    let mut pooled = with_a_table();
    pooled.about.pooled_homes = true;
    let pooled = outlook(&household, &region_of(pooled), &[]).unwrap();
    assert_minutes(&pooled, &[(2.3205, TravelSource::Estimate)]);
}

const STORED: &str = r#"{"version":1,"household":{"autumn":2026,
    "spot":{"longitude":0.015,"latitude":0.0,"within_metres":0.0},
    "school":{"district_id":"d","school_id":"oak"},
    "children":[{"grade":"11","years_away":0},{"grade":"KG","years_away":1},
                {"grade":"PK","years_away":3}]}}"#;

#[test]
fn a_stored_family_of_version_1_opens_whole_and_grows_older() {
    let household = Household::decode(STORED).unwrap();
    assert_eq!(household.spot, Spot::new(at(1.5), 0.0));
    assert_eq!(
        household.school,
        picking(&region(three_schools()), "oak", &[]).school
    );
    assert_eq!(
        Household::decode(&household.encode()),
        Ok(household.clone())
    );
    assert_eq!(household.clone().aged_to(2025), household);

    let older = household.aged_to(2028);
    let youngest = Child {
        grade: grade("PK"),
        years_away: 1,
    };
    assert_eq!(older.autumn, 2028);
    assert_eq!(older.children, [Child::in_grade(grade("1")), youngest]);
}

#[test]
fn a_newer_or_damaged_family_is_refused() {
    let newer = Household::decode(r#"{"version":2,"homes":[]}"#);
    assert_eq!(newer, Err(Unreadable::Newer));
    let four_more = r#"{"grade":"1","years_away":0},"#.repeat(4);
    for text in [
        "",
        &STORED[..60],
        &STORED.replace("0.015", "181"),
        &STORED.replace("\"11\"", "\"13\""),
        &STORED.replace('[', &format!("[{four_more}")),
    ] {
        assert_eq!(Household::decode(text), Err(Unreadable::Damaged), "{text}");
    }
}
