//! How sure a result is: its range, tables of true capacities, margins, and what it rests on.

use crate::support::{
    Run, csv_rows, evaluate, folder_of, merger, mergers_with, region_of, school, settings_with,
};
use mergers::{
    district::{CapacityBasis, District, GroupCount, GroupName, Region, School},
    export::Report,
    import::write_districts,
    merge::{Unlimited, Watcher},
    sample,
    scenario::{Edit, Scenario, SeatRange, View},
};
use serde_json::{Value, json};
use std::fs;

/// Oak has 200 students and Elm 160. Merged, each building has 180.
fn town(basis: Option<CapacityBasis>, [oak, elm]: [u32; 2]) -> District {
    let schools = vec![
        school("Oak", 45, 5, oak, &["elm"]),
        school("Elm", 5, 35, elm, &[]),
    ];
    let mut district = District::new("d", "Town", schools);
    district.about.capacity = basis;
    district
}

fn full_town() -> Region {
    region_of(town(Some(CapacityBasis::HighestEnrollment), [200, 160]))
}

/// The first sample, as if its capacities were its enrollments.
fn full_sample() -> Region {
    let mut district = sample::districts().remove(0);
    for school in &mut district.schools {
        school.capacity = school.enrollment.total() as u32;
    }
    district.about.capacity = Some(CapacityBasis::HighestEnrollment);
    region_of(district)
}

fn edited(edits: impl IntoIterator<Item = Edit>) -> Scenario {
    let mut scenario = Scenario::default();
    for edit in edits {
        scenario.apply(edit, &[]);
    }
    scenario
}

fn range(scenario: &Scenario, region: &Region) -> Option<SeatRange> {
    let outcome = evaluate(scenario, region);
    scenario
        .seat_range(region, &outcome, &mut Unlimited)
        .unwrap()
}

fn with_report<T>(scenario: &Scenario, region: &Region, read: impl Fn(Report) -> T) -> T {
    let outcome = evaluate(scenario, region);
    let range = range(scenario, region);
    read(Report::new(region, scenario, &outcome).with_range(range.as_ref()))
}

fn json_of(scenario: &Scenario, region: &Region) -> Value {
    with_report(scenario, region, |report| report.json())
}

#[track_caller]
fn range_text(scenario: &Scenario, region: &Region) -> String {
    let text = &json_of(scenario, region)["seats"]["range"]["text"];
    text.as_str().unwrap().into()
}

#[test]
fn seats_are_in_doubt_by_what_the_data_says_or_else_by_its_figures() {
    let mut fictional = town(None, [200, 160]);
    fictional.about.fictional = true;
    let stated = |basis| town(Some(basis), [200, 160]);
    for (district, basis, has_range) in [
        (stated(CapacityBasis::Stated), "stated", false),
        (stated(CapacityBasis::Assumed), "assumed", true),
        (
            stated(CapacityBasis::HighestEnrollment),
            "highest-enrollment",
            true,
        ),
        (town(None, [200, 160]), "likely-enrollment", true),
        (town(None, [190, 300]), "likely-stated", false),
        (town(None, [210, 300]), "unknown", true),
        (fictional, "fictional", false),
    ] {
        let json = json_of(&Scenario::default(), &region_of(district));
        assert_eq!(json["seats"]["basis"], basis);
        assert_eq!(json["seats"]["range"].is_object(), has_range, "{basis}");
    }
}

#[test]
fn an_empty_plan_has_its_range_and_its_proof_is_only_on_these_seats() {
    let region = full_town();
    let scenario = Scenario::default();
    assert!(evaluate(&scenario, &region).mergers.is_empty());
    let brief = with_report(&scenario, &region, |report| report.brief());
    assert!(brief.contains("Estimated fall: 0% to 100%. Seats are a stand-in"));
    assert!(brief.contains("Proven best on these seats."));
    let csv = with_report(&scenario, &region, |report| report.csv());
    assert!(csv.contains("Seats are a stand-in"));
}

#[test]
fn the_far_end_is_the_best_plan_on_half_as_many_seats_again_under_every_question() {
    let region = full_sample();
    let id = |number: usize| region.school(number).id.clone();
    let larger = |own: &School| (own.id.clone(), own.capacity * 3 / 2);
    let set = |changes: &[(&str, &str)]| Edit::Settings(settings_with(changes));
    for edit in [
        set(&[]),
        set(&[("max-switchers", "4")]),
        set(&[("close", "1"), ("max-capacity", "150")]),
        set(&[("objective", "theil"), ("max-mergers", "2")]),
        set(&[("groups", "low_income/rest")]),
        Edit::LeaveOut(id(3)),
    ] {
        let scenario = edited([edit.clone()]);
        let roomy = Edit::Capacities(region.schools().map(larger).collect());
        let expected = evaluate(&edited([edit.clone(), roomy]), &region);
        assert!(!expected.mergers.is_empty(), "{edit:?}");

        let range = range(&scenario, &region).unwrap();
        let most = range.most_seats.unwrap();
        assert!(most.optimal);
        assert_eq!(most.change, expected.objective_change(), "{edit:?}");
        assert_eq!(most.switchers, expected.switchers);
        let own = evaluate(&scenario, &region).objective_change();
        assert_eq!(range.fewest_seats.unwrap().change, own);
    }
}

#[test]
fn even_use_is_measured_on_the_seats_of_each_end() {
    // Both buildings are three quarters full with 180, and so evenly used.
    let region = region_of(town(Some(CapacityBasis::Assumed), [240, 240]));
    let scenario = edited([Edit::Settings(settings_with(&[(
        "objective",
        "utilization",
    )]))]);
    let range = range(&scenario, &region).unwrap();
    for end in [range.fewest_seats, range.most_seats] {
        assert!((end.unwrap().change + 1.0).abs() < 1e-6, "{end:?}");
    }
}

#[test]
fn assumed_seats_may_be_too_many_as_well_as_too_few() {
    let region = region_of(town(Some(CapacityBasis::Assumed), [240, 192]));
    let scenario = Scenario::default();
    assert_eq!(evaluate(&scenario, &region).mergers.len(), 1);
    assert!(range_text(&scenario, &region).starts_with("Estimated fall: 0% to 100%."));

    let settings = settings_with(&[("close", "1"), ("max-capacity", "150")]);
    let text = range_text(&edited([Edit::Settings(settings)]), &region);
    assert!(text.contains("with none, no plan was found"), "{text}");
}

#[test]
fn the_range_says_if_more_seats_would_close_more_of_a_list() {
    let region = region_of(town(Some(CapacityBasis::HighestEnrollment), [300, 160]));
    let settings = settings_with(&[("close-schools", "elm")]);
    let text = range_text(&edited([Edit::Settings(settings)]), &region);
    assert!(
        text.contains("0% to 100%, closing 0 to 1 schools."),
        "{text}"
    );
}

#[test]
fn a_plan_by_hand_does_not_lend_its_figure_to_the_range() {
    let region = region_of(town(Some(CapacityBasis::HighestEnrollment), [200, 190]));
    let text = range_text(&edited([Edit::StartEmpty]), &region);
    assert!(text.starts_with("Estimated fall under the best plan: 100% either way."));
}

#[test]
fn corrected_capacities_are_no_stand_ins() {
    let region = full_town();
    let elm = || Edit::Capacity("elm".into(), Some(165));
    let text = range_text(&edited([elm()]), &region);
    assert!(text.starts_with("Estimated fall: 0% either way. Seats at 1 of 2 schools"));

    let mut scenario = edited([elm(), Edit::Capacity("oak".into(), Some(200))]);
    assert_eq!(range(&scenario, &region), None);
    assert!(with_report(&scenario, &region, |report| report.brief()).contains("Proven best."));
    scenario.apply(Edit::OnlyCapacities([].into()), &[]);
    assert_eq!(scenario, Scenario::default());
}

#[test]
fn a_range_that_is_stopped_claims_no_proof() {
    struct Stopped;
    impl Watcher for Stopped {
        fn keep_going(&mut self) -> bool {
            false
        }
    }
    let region = full_sample();
    let scenario = Scenario::default();
    let outcome = evaluate(&scenario, &region);
    let range = scenario
        .seat_range(&region, &outcome, &mut Stopped)
        .unwrap();
    let most = range.unwrap().most_seats.unwrap();
    assert!(!most.optimal && most.change <= outcome.objective_change());
    let report = Report::new(&region, &scenario, &outcome).with_range(range.as_ref());
    assert!(report.brief().contains(" or better."));
}

#[test]
fn margins_count_the_cohorts_that_move_up() {
    // Oak takes three grades, or 270 students, who then move up to Elm and its 275 seats.
    let region = region_of(town(Some(CapacityBasis::Stated), [400, 275]));
    let plan = Edit::Merge(merger(&[("oak", "K-2"), ("elm", "3-3")]));
    let lenient = Edit::Settings(settings_with(&[("min-enrollment", "50")]));
    let scenario = edited([plan.clone(), lenient]);
    assert_eq!(
        json_of(&scenario, &region)["mergers"][0]["limits"],
        json!({
            "ceiling": { "spare": 5, "school_id": "elm", "cohort_of": "oak" },
            "floor": { "spare": 10, "school_id": "elm", "cohort_of": null },
            "tight": true,
        })
    );
    let rows = csv_rows(&with_report(&scenario, &region, |report| report.csv()));
    let oak = rows.iter().find(|row| row["name"] == "Oak").unwrap();
    let margins = ["can_gain", "can_lose", "merger_is_tight"].map(|column| &oak[column]);
    assert_eq!(margins, ["130", "170", "true"]);
    assert!(with_report(&scenario, &region, |report| report.brief()).contains("5, tight"));

    // At the usual floor of 128, Elm's 90 are too few, which is more than tight.
    let limits = &json_of(&edited([plan]), &region)["mergers"][0]["limits"];
    assert_eq!(limits["floor"]["spare"], -38);
    assert_eq!(limits["tight"], false);
}

#[test]
fn the_checker_agrees_that_a_ceilings_margin_is_just_what_can_be_spared() {
    let region = region_of(sample::districts().remove(0));
    let best = evaluate(&Scenario::default(), &region);
    let settled = Scenario::default().settled(&region, &best);
    let json = json_of(&settled, &region);

    let mut tried = 0;
    for entry in json["mergers"].as_array().unwrap() {
        let ceiling = &entry["limits"]["ceiling"];
        let id = ceiling["school_id"].as_str().unwrap();
        let school = region.school(region.find(id).unwrap());
        let spare = ceiling["spare"].as_u64().unwrap() as u32;
        let needed = school.capacity.saturating_sub(spare);
        // A school may always stay as full as it is today.
        if u64::from(needed) <= school.enrollment.total() {
            continue;
        }
        for (seats, is_enough) in [(needed, true), (needed - 1, false)] {
            let mut scenario = settled.clone();
            scenario.choices.capacities.insert(id.into(), seats);
            assert_eq!(
                evaluate(&scenario, &region).violations.is_empty(),
                is_enough
            );
        }
        tried += 1;
    }
    assert!(tried > 0);
}

/// Solves a district of three schools, two of them alike in name, with a table of capacities.
fn with_table(table: &[u8], flags: &[&str]) -> Run {
    let mut district = town(Some(CapacityBasis::HighestEnrollment), [200, 160]);
    district.schools[0].name = "Oak Heights Elementary".into();
    for id in ["0101", "0102"] {
        let mut twin = school("Ash", 5, 5, 40, &[]);
        twin.id = id.into();
        district.schools.push(twin);
    }
    let folder = folder_of(&[("table", table)]);
    let town = folder.path().join("town");
    write_districts(&[district], &town).unwrap();
    let table = folder.path().join("table");
    mergers_with(&[&"solve", &town, &"--capacities", &table], flags)
}

/// The capacities that a run's link carries, as "id=seats".
#[track_caller]
fn taken(table: &[u8], flags: &[&str]) -> String {
    let run = with_table(table, &[&["--json", "--print-link"], flags].concat());
    let scenario = Scenario::from_link(run.json()["link"].as_str().unwrap()).unwrap();
    let pairs = scenario.choices.capacities.iter();
    let pairs: Vec<String> = pairs.map(|(id, seats)| format!("{id}={seats}")).collect();
    pairs.join(" ")
}

#[test]
fn capacities_are_read_by_id_or_name_with_or_without_a_header() {
    for table in [
        "school_id,capacity\noak,1200\nelm,190",
        "Oak Hts ES\t1,200\r\nELM SCHOOL\t190\r\n",
        "1200;oak\n190;elm",
        "Capacity report,,\n\nSchool,Enrollment,Program Capacity\n\
         Elm,160,190\nOak Heights,200,1200",
        "Code,School,Seats\n7,Elm,190\n8,Oak Heights,\"1,200\"\n,Total,1390",
        "School,Design Capacity,Capacity\nElm,1,190\nOak Heights,1,1200",
    ] {
        assert_eq!(taken(table.as_bytes(), &[]), "elm=190 oak=1200", "{table}");
    }
    // Ids lose their zeros in a spreadsheet, and seats may equal an id by chance.
    assert_eq!(taken(b"101,Ash,50\n102,Ash,60", &[]), "0101=50 0102=60");
    assert_eq!(taken(b"Elm,101\nOak Heights,102", &[]), "elm=101 oak=102");
}

#[test]
fn a_workbooks_sheet_of_capacities_is_found() {
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet().write(0, 0, "About").unwrap();
    let sheet = book.add_worksheet();
    sheet.write_row(0, 0, ["School", "Capacity"]).unwrap();
    sheet.write(1, 0, "Elm").unwrap().write(1, 1, 190).unwrap();
    assert_eq!(taken(&book.save_to_buffer().unwrap(), &[]), "elm=190");
}

#[test]
fn a_column_that_is_in_doubt_is_a_question() {
    let two = b"School,Design Capacity,Program Capacity\nElm,300,190";
    with_table(two, &[]).assert_refused(&["“Design Capacity” and “Program", "--capacity-column"]);
    let answer = ["--capacity-column", "program capacity"];
    assert_eq!(taken(two, &answer), "elm=190");
    with_table(two, &["--capacity-column", "Rooms"]).assert_refused(&["“Rooms”"]);
    with_table(b"Elm,300,190", &[]).assert_refused(&["“column 2” and “column 3”"]);
    with_table(b"School,Enrollment\nElm,160", &[]).assert_refused(&["“Enrollment”"]);
    with_table(b"Elm\nAsh", &[]).assert_refused(&["no column of seats"]);
    with_table(b"Fir,200", &[]).assert_refused(&["no row has the id or name"]);
    with_table(b"", &[]).assert_refused(&["no row has the id or name"]);
}

#[test]
fn every_row_that_is_not_taken_is_named() {
    let table = b"id,name,capacity\nelm,Elm,190\n,Fir,200\n,Ash,50\nelm,,190\noak,,210\noak,,220\n\
        0101,,n/a\n0101,,1,204\n0102,,0\n0102,Elm,70\n999,Elm,80\n0102,,";
    assert_eq!(taken(table, &[]), "elm=190");
    let told = with_table(table, &[]).err;
    for words in [
        "Row 3, Fir: no school here",
        "Row 4, Ash: it could be Ash (0101) or Ash (0102)",
        "Row 5, elm: it repeats row 2",
        "Row 6, oak: it gives 210, and another row",
        "Row 7, oak: it gives 220",
        "Row 8, 0101: its capacity is “n/a”",
        "Row 9, 0101: it has more cells",
        "Row 10, 0102: its capacity is 0",
        "Row 11, Elm: it could be Ash (0102) or Elm (elm)",
        "Row 12, Elm: the school of that name here has another id",
        "1 of 4 schools from “capacity”. It is blank in 1 row. Skipped 10 rows.",
    ] {
        assert!(told.contains(words), "{words:?} is not in: {told}");
    }
}

#[test]
fn the_table_to_fill_in_comes_back_with_only_what_was_filled_in() {
    let out = tempfile::tempdir().unwrap();
    let export = ["--export", out.path().to_str().unwrap()];
    with_table(b"Elm,190", &export).assert_succeeded();
    let form = fs::read_to_string(out.path().join("capacities.csv")).unwrap();
    assert_eq!(taken(form.as_bytes(), &[]), "elm=190");
    let filled = form.replace("200,200,", "200,200,250");
    assert_eq!(taken(filled.as_bytes(), &[]), "elm=190 oak=250");
}

#[test]
fn details_list_what_the_result_rests_on() {
    let mut district = town(Some(CapacityBasis::HighestEnrollment), [200, 160]);
    district.about.year = "2021-22".into();
    let figure = GroupCount::WholeSchool(50);
    district.schools[0]
        .groups
        .set(GroupName::LOW_INCOME, figure);
    let folder = tempfile::tempdir().unwrap();
    let town = folder.path().join("town");
    write_districts(&[district], &town).unwrap();

    let flags = ["--details", "--groups", "low_income/rest"];
    let text = mergers_with(&[&"solve", &town], &flags).unwrapped_text();
    for words in [
        "Estimated fall: 0%",
        "Seats (a stand-in).",
        "See --capacities.",
        "Year (2021-22).",
        "Zones (none).",
        "Counts (not known).",
        "estimated from the whole school's, at 1 school",
        "no count of low-income students at Elm",
        "Travel (not known).",
    ] {
        assert!(text.contains(words), "{words:?} is not in: {text}");
    }
    let opened = Scenario::from_link("#view=rests-on").unwrap();
    assert_eq!(opened.view, View::Grounds);
}
