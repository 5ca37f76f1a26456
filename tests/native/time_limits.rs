//! Every long step ends soon after its watcher says so, and owns up to what it left undone.

use crate::support::{checkerboard, evaluate, mergers_with, region, school, settings_with};
use mergers::{
    district::Region,
    export::Report,
    merge::{Choices, Hindrance, Problem, Unlimited, Watcher},
    rezone::{rezone, rezone_within},
    scenario::{Outcome, Scenario},
};

/// Says yes so many times, and counts how often it is asked after that.
#[derive(Default)]
struct Patient {
    yeses: usize,
    noes: usize,
}

impl Watcher for Patient {
    fn keep_going(&mut self) -> bool {
        let goes_on = self.yeses > 0;
        self.yeses = self.yeses.saturating_sub(1);
        self.noes += usize::from(!goes_on);
        goes_on
    }
}

/// Sixty schools that all touch make 36,000 groups. None has a seat to spare, or can lose a student.
fn crowded() -> Region {
    let ids: Vec<String> = (0..60).map(|number| format!("s{number}")).collect();
    let neighbours: Vec<&str> = ids.iter().map(String::as_str).collect();
    let school = |(number, id): (u32, &String)| {
        let size = 100 + 7 * number;
        let white = size * (number % 2);
        school(id, white, size - white, 4 * size, &neighbours)
    };
    region((0..).zip(&ids).map(school).collect())
}

fn scenario(changes: &[(&str, &str)]) -> Scenario {
    let mut scenario = Scenario::default();
    scenario.settings = settings_with(changes);
    scenario
}

fn with_no_time(scenario: &Scenario, region: &Region) -> Outcome {
    scenario.evaluate(region, &mut Patient::default()).unwrap()
}

#[test]
fn the_reason_for_an_empty_plan_is_not_guessed_when_time_runs_out() {
    let region = crowded();
    let scenario = scenario(&[("min-enrollment", "100")]);
    let brief = |outcome| Report::new(&region, &scenario, &outcome).brief();

    let whole = brief(evaluate(&scenario, &region));
    assert!(whole.contains("No merger would lower"), "{whole}");
    assert!(whole.contains("every split that helps"), "{whole}");
    let stopped = brief(with_no_time(&scenario, &region));
    assert!(
        stopped.contains("Not every group of schools has been tried"),
        "{stopped}"
    );
    assert!(!stopped.contains("No merger would lower") && !stopped.contains("every split"));
}

#[test]
fn a_limit_of_no_mergers_is_its_own_explanation() {
    let region = crowded();
    let scenario = scenario(&[("max-mergers", "0")]);
    let outcome = with_no_time(&scenario, &region);
    let brief = Report::new(&region, &scenario, &outcome).brief();
    assert!(brief.contains("The limit on mergers is 0."));
}

#[test]
fn the_reasons_why_listed_schools_stay_open_heed_the_limit() {
    let region = crowded();
    let list: Vec<String> = (0..30).map(|number| format!("s{number}")).collect();
    let scenario = scenario(&[("close-schools", &list.join(","))]);
    let reasons =
        |outcome: Outcome| -> Vec<_> { outcome.still_open.iter().map(|one| one.reason).collect() };
    assert_eq!(
        reasons(evaluate(&scenario, &region)),
        [Hindrance::NoRoom; 30]
    );
    assert_eq!(
        reasons(with_no_time(&scenario, &region)),
        [Hindrance::OutOfTime; 30]
    );
}

#[test]
fn a_trade_off_under_a_budget_starts_no_search_after_its_time() {
    let region = checkerboard();
    let settings = settings_with(&[("max-switchers", "30")]);
    let choices = Choices::default();
    let problem = Problem::new(&region, &settings, &choices).unwrap();
    assert!(problem.trade_off(&mut Unlimited).len() > 8);

    let mut watcher = Patient::default();
    assert_eq!(problem.trade_off(&mut watcher).len(), 1);
    assert!(watcher.noes <= 2);
}

#[test]
fn a_stopped_rezoning_gives_the_plan_of_its_last_whole_round() {
    let region = checkerboard();
    let settings = settings_with(&[("effort", "12")]);
    let mut efforts = Vec::new();
    for yeses in [0, 150] {
        let mut watcher = Patient { yeses, noes: 0 };
        let plan = rezone_within(&region, &settings, &mut Unlimited, &mut watcher).unwrap();
        assert_eq!(watcher.noes, 1);

        let less = settings_with(&[("effort", &plan.effort.to_string())]);
        assert_eq!(plan, rezone(&region, &less, &mut Unlimited).unwrap());
        efforts.push(plan.effort);
    }
    assert!(
        efforts[0] == 1 && (2..12).contains(&efforts[1]),
        "{efforts:?}"
    );
}

#[test]
fn the_command_says_that_rezoning_was_cut_short_and_links_to_that_plan() {
    let flags = [
        "--effort",
        "12",
        "--time-limit",
        "0",
        "--json",
        "--print-link",
    ];
    let run = mergers_with(&[&"rezone"], &flags);
    assert!(
        run.err
            .replace('\n', " ")
            .contains("at effort 1 and not 12"),
        "{}",
        run.err
    );
    assert!(run.json()["link"].as_str().unwrap().contains("effort=1&"));
}

#[test]
fn a_limit_is_not_blamed_while_groups_are_untried() {
    // Only the last two schools are small enough for the budget, and their pair comes last.
    let ids: Vec<String> = (0..62).map(|number| format!("s{number:02}")).collect();
    let neighbours: Vec<&str> = ids.iter().map(String::as_str).collect();
    let school = |(number, id): (u32, &String)| {
        let size = if number < 60 { 100 } else { 5 };
        let white = size * (number % 2);
        school(id, white, size - white, 4 * size, &neighbours)
    };
    let region = region((0..).zip(&ids).map(school).collect());
    let scenario = scenario(&[("max-switchers", "0.1")]);
    assert_eq!(evaluate(&scenario, &region).mergers.len(), 1);

    let stopped = with_no_time(&scenario, &region);
    let brief = Report::new(&region, &scenario, &stopped).brief();
    assert!(stopped.mergers.is_empty() && !brief.contains("The limit on switchers stands"));
}
