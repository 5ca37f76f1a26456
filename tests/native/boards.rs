//! A budget of switchers, closures and even use, on districts small enough to work by hand.

use crate::support::{merger, mergers, region};
use mergers::{
    district::{Grade, Neighbour, Region, School},
    export::Report,
    import::write_districts,
    merge::{Choices, Problem, Rule, Unlimited, Watcher, check},
    scenario::{Edit, EvaluateError, Outcome, Scenario},
};

/// A K-1 school with these White and Black students in each grade.
fn school(id: &str, capacity: u32, class: [u32; 2], neighbour: &str) -> School {
    let mut school = School::new(id, id, capacity);
    for grade in Grade::all().skip(1).take(2) {
        school
            .enrollment
            .set_grade(grade, [class[0], class[1], 0, 0, 0, 0, 0, 0]);
    }
    school.neighbours.push(Neighbour {
        district_id: "d".into(),
        school_id: neighbour.into(),
    });
    school
}

/// 1,000 students. Merging the small pair moves 23 of them, and the large pair 477.
fn two_pairs() -> Region {
    region(vec![
        school("a", 50, [12, 0], "b"),
        school("b", 50, [0, 11], "a"),
        school("c", 1000, [120, 119], "d"),
        school("d", 1000, [118, 120], "c"),
    ])
}

fn evaluate(region: &Region, link: &str) -> Result<Outcome, EvaluateError> {
    Scenario::from_link(link)
        .unwrap()
        .evaluate(region, &mut Unlimited)
}

#[test]
fn a_budget_is_kept_to_the_student() {
    let region = two_pairs();
    // As a float, 2.3 is a little less than that.
    assert_eq!(
        evaluate(&region, "max-switchers=2.3").unwrap().switchers,
        23
    );
    assert_eq!(
        evaluate(&region, "max-switchers=2.29").unwrap().switchers,
        0
    );
    assert_eq!(
        evaluate(&region, "max-switchers=50").unwrap().switchers,
        500
    );
    assert_eq!(
        evaluate(&region, "max-switchers=49.9").unwrap().switchers,
        23
    );
}

#[test]
fn the_checker_holds_a_plan_to_its_budget_and_its_closures() {
    let region = two_pairs();
    let outcome = evaluate(&region, "").unwrap();
    let plan: Vec<_> = outcome
        .mergers
        .into_iter()
        .map(|entry| entry.merger)
        .collect();
    let broken = |link: &str| -> Vec<Rule> {
        let settings = Scenario::from_link(link).unwrap().settings;
        let audit = check(&region, &settings, &Choices::default(), &plan);
        audit.violations.iter().map(|one| one.rule).collect()
    };
    assert_eq!(broken("max-switchers=50&close=0"), []);
    assert_eq!(broken("max-switchers=49.9"), [Rule::MaxSwitchers]);
    // Neither merger closes a school, and so the plan closes too few.
    assert_eq!(broken("close=1"), [Rule::Close; 3]);
}

#[test]
fn a_merger_that_moves_many_for_little_is_marked() {
    let outcome = evaluate(&two_pairs(), "").unwrap();
    let marks: Vec<_> = outcome
        .mergers
        .iter()
        .map(|entry| (entry.switchers, outcome.moves_many_for_little(entry)))
        .collect();
    assert_eq!(marks, [(23, false), (477, true)]);

    let folder = tempfile::tempdir().unwrap();
    write_districts(two_pairs().districts(), folder.path()).unwrap();
    let text = mergers(&[&"solve", &folder.path()]).unwrapped_text();
    // The two lower 2·A·B·D by 22,000 and by 2,000.
    let expected =
        "Merger 2: It moves many for little: 95% of the plan's switchers, for 8.3% of its gain.";
    assert!(text.contains(expected), "{text}");
}

#[test]
fn pinned_mergers_count_toward_the_limits() {
    let region = two_pairs();
    for (link, switchers) in [("max-switchers=49.9", 477), ("close=1", 476)] {
        let mut scenario = Scenario::from_link(link).unwrap();
        let settings = scenario.settings.clone();
        let singles = Problem::new(&region, &settings, &Choices::default())
            .unwrap()
            .single_mergers();
        assert_eq!(singles.len(), 2, "{link}");
        scenario.apply(Edit::Pin(singles[1].named(&region)), &[]);

        let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
        assert_eq!(outcome.mergers.len(), 1, "{link}");
        assert_eq!(outcome.switchers, switchers, "{link}");
        assert!(outcome.optimal, "{link}");
    }
}

#[test]
fn if_so_many_cannot_close_the_error_says_how_many_can() {
    let region = two_pairs();
    for (link, most) in [
        ("close=3", 2),
        ("close=2&max-mergers=1", 1),
        ("close=2&max-switchers=10", 1),
        ("close=1&max-capacity=50", 0),
    ] {
        let error = evaluate(&region, link).unwrap_err();
        let EvaluateError::CannotClose(short) = error else {
            panic!("{link}: {error}");
        };
        assert_eq!((short.found, short.most), (most, most), "{link}");
        assert!(
            error
                .to_string()
                .contains(&format!("the most that can is {most}."))
        );
    }
}

#[test]
fn closures_that_do_harm_are_made_and_called_so() {
    let region = region(vec![
        school("a", 100, [20, 5], "b"),
        school("b", 100, [5, 20], "a"),
    ]);
    let scenario = Scenario::from_link("close=1&objective=utilization").unwrap();
    let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
    // Both are half full today. After, one is full and one is empty.
    assert_eq!(outcome.objective_before, 0.0);
    assert_eq!(outcome.objective_after, 0.5);
    assert!(outcome.optimal);

    let brief = Report::new(&region, &scenario, &outcome).brief();
    assert!(brief.contains("Closing 1 school would raise uneven use of buildings"));
    assert!(brief.contains("Every plan that closes 1 school under these rules raises uneven use."));
    assert!(brief.contains("50 students, 50% of all: 20% of White and 80% of Black students"));
}

#[test]
fn even_use_takes_corrected_seats_and_leaves_out_a_building_with_none() {
    let region = region(vec![
        school("a", 100, [20, 5], "b"),
        school("b", 100, [5, 20], "a"),
        school("c", 0, [10, 15], "a"),
    ]);
    let mut scenario = Scenario::from_link("objective=utilization&max-mergers=0").unwrap();
    scenario.apply(Edit::Capacity("b".into(), Some(200)), &[]);
    let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
    // 150 students on 300 seats: a is just as full, and b a quarter less.
    assert_eq!(outcome.objective_before, 0.125);
}

#[test]
fn the_curve_keeps_the_budget_and_the_closures() {
    let region = two_pairs();
    let sizes = |link: &str| -> Vec<usize> {
        let settings = Scenario::from_link(link).unwrap().settings;
        let choices = Choices::default();
        let problem = Problem::new(&region, &settings, &choices).unwrap();
        let curve = problem.trade_off(&mut Unlimited);
        assert!(curve.iter().all(|point| point.optimal));
        curve.iter().map(|point| point.mergers.len()).collect()
    };
    assert_eq!(sizes("max-switchers=50"), [0, 1, 2]);
    assert_eq!(sizes("max-switchers=10"), [0, 1]);
    assert_eq!(sizes("close=2"), [2]);
}

#[test]
fn closures_among_nearly_a_billion_students_overflow_nothing() {
    let mut schools = Vec::new();
    for number in 0..4000 {
        let class = [100_000, 20_000];
        let class = if number % 2 == 0 {
            class
        } else {
            [class[1], class[0]]
        };
        schools.push(school(
            &number.to_string(),
            100_000,
            class,
            &(number ^ 1).to_string(),
        ));
    }
    let link = "close=1000&max-capacity=1000&max-switchers=50";
    let outcome = evaluate(&region(schools), link).unwrap();
    assert_eq!(outcome.impact.buildings.closed.len(), 1000);
    assert!(outcome.lower_bound <= outcome.dissimilarity_after);
}

#[test]
fn a_plan_by_hand_is_shown_even_if_so_many_cannot_close() {
    let region = two_pairs();
    let mut scenario = Scenario::from_link("close=3").unwrap();
    scenario.apply(Edit::StartEmpty, &[]);
    let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
    let broken: Vec<Rule> = outcome.violations.iter().map(|one| one.rule).collect();
    assert_eq!(broken, [Rule::Close]);
    assert!(!outcome.optimal);
}

#[test]
fn a_free_search_that_is_stopped_short_lends_no_proof_to_pins() {
    struct NoTime;
    impl Watcher for NoTime {
        fn keep_going(&mut self) -> bool {
            false
        }
    }

    // In a row of four, the middle pair gains most, and leaves no second pair.
    let region = region(vec![
        school("a", 100, [10, 10], "b"),
        school("b", 100, [20, 0], "c"),
        school("c", 100, [0, 20], "d"),
        school("d", 100, [10, 10], "c"),
    ]);
    let mut scenario = Scenario::from_link("close=2").unwrap();
    for pair in [[("a", "K-1"), ("b", "")], [("d", "K-1"), ("c", "")]] {
        scenario.apply(Edit::Pin(merger(&pair)), &[]);
    }
    let outcome = scenario.evaluate(&region, &mut NoTime).unwrap();
    let short = outcome.free_best.as_ref().unwrap().cannot_close.unwrap();
    assert_eq!((short.found, short.most), (1, 2));
    let brief = Report::new(&region, &scenario, &outcome).brief();
    assert!(!brief.contains("Proven best."));
}

#[test]
fn rezoning_gets_no_verdict_against_mergers_that_keep_a_budget() {
    let text = mergers(&[&"rezone", &"--effort=1", &"--max-switchers=5"]).unwrapped_text();
    assert!(text.contains("The two are not on equal terms"), "{text}");
    assert!(!text.contains("does more"), "{text}");
}

#[test]
fn against_rezoning_mergers_get_its_seats_to_the_student() {
    // Either building would hold 115 after a merger, and one has 100 today.
    let region = region(vec![
        school("a", 100, [50, 0], "b"),
        school("b", 1000, [0, 65], "a"),
    ]);
    for (growth, mergers) in [(14, 0), (15, 1)] {
        let link = format!("max-capacity=300&max-school-growth={growth}");
        let scenario = Scenario::from_link(&link).unwrap();
        let own = scenario.evaluate(&region, &mut Unlimited).unwrap();
        assert_eq!(own.mergers.len(), 1);
        let equal = scenario.with_rezonings_seats(&region, &own, &mut Unlimited);
        assert_eq!(equal.unwrap().unwrap().mergers.len(), mergers);
    }
}

#[test]
fn the_verdict_on_rezoning_does_not_move_with_the_mergers_own_seats() {
    let terms = |capacity: &str| {
        let text = mergers(&[&"rezone", &"--effort=1", &capacity]).unwrapped_text();
        let (own, terms) = text.split_once("Their seats differ").unwrap();
        let (terms, _) = terms.split_once("for each student moved.").unwrap();
        (own.to_owned(), terms.to_owned())
    };
    let (tight, loose) = (terms("--max-capacity=50"), terms("--max-capacity=150"));
    assert_ne!(tight.0, loose.0);
    assert_eq!(tight.1, loose.1);
}
