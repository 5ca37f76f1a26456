//! The search against the reference answers in `optima.csv` and `questions.csv`.

use crate::reference::{cases, questions};
use mergers::{
    merge::{Choices, Method, Problem, Unlimited, check},
    scenario::Scenario,
};

pub fn every_reference_row_matches_and_is_proven() {
    for case in cases() {
        let mut scenario = Scenario::default();
        scenario.settings = case.settings();
        let outcome = scenario.evaluate(&case.region(), &mut Unlimited).unwrap();
        let found = [
            ("schools", outcome.schools.len() as f64),
            ("students", outcome.students.total.into()),
            ("dissimilarity_before", outcome.dissimilarity_before),
            ("dissimilarity_after", outcome.dissimilarity_after),
            ("switchers", outcome.switchers.into()),
            ("geary_c", outcome.geary_c.unwrap()),
        ];
        for (column, value) in found {
            assert!(
                (value - case.number(column)).abs() < 1e-9,
                "{column} is {value} in {case:?}"
            );
        }
        assert!(outcome.optimal, "{case:?}");
        assert!(outcome.violations.is_empty(), "{case:?}");
        assert_eq!(outcome.lower_bound, outcome.dissimilarity_after);
    }
}

pub fn the_boards_questions_match_and_are_proven() {
    let mut with_switchers = 0;
    for case in questions() {
        let (region, settings) = case.question();
        let mut scenario = Scenario::default();
        scenario.settings = settings;
        let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
        for (column, value) in [
            ("objective_before", outcome.objective_before),
            ("objective_after", outcome.objective_after),
        ] {
            let error = (value - case.number(column)).abs();
            assert!(error < 1e-9, "{column} is {value} in {case:?}");
        }
        assert!(outcome.optimal, "{case:?}");
        assert_eq!(outcome.lower_bound, outcome.objective_after);

        // The reference gives none for even use, where its solver's ties are not exact.
        if !case.text("switchers").is_empty() {
            assert_eq!(
                f64::from(outcome.switchers),
                case.number("switchers"),
                "{case:?}"
            );
            with_switchers += 1;
        }
    }
    assert_eq!(with_switchers, 19);
}

pub fn the_local_search_reaches_995_in_1000_of_the_best_gain() {
    for case in cases() {
        let region = case.region();
        let mut settings = case.settings();
        let choices = Choices::default();
        let [today, best] =
            ["dissimilarity_before", "dissimilarity_after"].map(|column| case.number(column));
        settings.method = Method::Local;
        for seed in 0..3 {
            settings.seed = seed;
            let found = Problem::new(&region, &settings, &choices)
                .unwrap()
                .solve(&mut Unlimited);
            assert!(
                today - found.dissimilarity >= 0.995 * (today - best) - 1e-11,
                "seed {seed}, {case:?}"
            );
            assert!(found.lower_bound <= best + 1e-11);
            assert_eq!(
                check(&region, &settings, &choices, &found.mergers).violations,
                []
            );
        }
    }
}

pub fn the_curve_passes_through_the_capped_rows() {
    let capped: Vec<_> = cases()
        .into_iter()
        .filter(|case| !case.text("max_mergers").is_empty())
        .collect();
    assert_eq!(capped.len(), 8);
    for case in capped {
        let region = case.region();
        let settings = case.settings();
        let choices = Choices::default();
        let curve = Problem::new(&region, &settings, &choices)
            .unwrap()
            .trade_off(&mut Unlimited);
        assert!(curve.iter().all(|point| point.optimal));
        let point = curve
            .iter()
            .rfind(|point| point.mergers.len() as f64 <= case.number("max_mergers"))
            .unwrap();
        assert!(
            (point.dissimilarity - case.number("dissimilarity_after")).abs() < 1e-9,
            "{case:?}"
        );
        assert_eq!(f64::from(point.switchers), case.number("switchers"));
    }
}

pub fn the_gainful_mergers_are_as_many_as_the_model_says() {
    for (schools, floor, ceiling, gainful) in [
        (136, 80, 100, 13),
        (356, 80, 120, 95),
        (356, 0, 200, 273),
        (954, 0, 200, 1467),
    ] {
        let case = cases()
            .into_iter()
            .find(|case| case.number("schools") == f64::from(schools))
            .unwrap();
        let region = case.region();
        let mut settings = case.settings();
        let choices = Choices::default();
        settings.min_enrollment = floor;
        settings.max_capacity = ceiling;
        assert_eq!(
            Problem::new(&region, &settings, &choices)
                .unwrap()
                .single_mergers()
                .len(),
            gainful
        );
    }
}
