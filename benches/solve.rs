//! Our side of the comparison with other solvers. It writes each case's link,
//! candidates and times for `peers.py` and `page.mjs`. `make bench` runs it.

#[path = "../tests/support/reference.rs"]
mod reference;

use mergers::{
    district::Region,
    merge::{Choices, Method, Problem, Settings, Solution, Unlimited, Watcher, check},
    scenario::Scenario,
};
use serde_json::{Value, json};
use std::time::{Duration, Instant};

/// Chicago with chains and near schools: the miles, and the other settings.
const WIDE: [&str; 3] = [
    "near-miles=1.5&max-capacity=120",
    "near-miles=2&min-enrollment=0&max-capacity=200",
    "near-miles=3&max-capacity=120",
];

/// The median of up to 51 runs, in milliseconds; fewer once they have taken a second.
fn milliseconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut times = Vec::new();
    while times.len() < 51 && times.iter().sum::<Duration>() < Duration::from_secs(1) {
        let start = Instant::now();
        std::hint::black_box(work());
        times.push(start.elapsed());
    }
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1000.0
}

fn solve(region: &Region, settings: &Settings, watcher: &mut dyn Watcher) -> Solution {
    Problem::new(region, settings, &Choices::default())
        .unwrap()
        .solve(watcher)
}

/// Turns a plan's D into the whole number that the solvers maximise.
struct GainScale {
    today: f64,
    group_a: f64,
    group_b: f64,
}

impl GainScale {
    fn new(region: &Region, settings: &Settings) -> GainScale {
        let mut scenario = Scenario::default();
        scenario.settings.groups = settings.groups;
        scenario.settings.count = settings.count;
        let outcome = scenario.evaluate(region, &mut Unlimited).unwrap();
        GainScale {
            today: outcome.dissimilarity_before,
            group_a: outcome.students.a.into(),
            group_b: outcome.students.b.into(),
        }
    }

    fn gain(&self, dissimilarity: f64) -> i64 {
        ((self.today - dissimilarity) * 2.0 * self.group_a * self.group_b).round() as i64
    }
}

fn candidates(region: &Region, settings: &Settings, scale: &GainScale) -> Vec<Value> {
    let choices = Choices::default();
    let problem = Problem::new(region, settings, &choices).unwrap();
    let mut candidates = Vec::new();
    for merger in problem.single_mergers() {
        let audit = check(region, settings, &choices, std::slice::from_ref(&merger));
        let schools: Vec<&usize> = merger.members().collect();
        candidates.push(json!({
            "schools": schools,
            "gain": scale.gain(audit.dissimilarity.unwrap()),
            "switchers": audit.switchers,
        }));
    }
    candidates
}

fn link(region: &Region, settings: &Settings) -> String {
    let mut scenario = Scenario::default();
    scenario.settings = settings.clone();
    for district in region.districts() {
        scenario.districts.push(district.id.clone());
    }
    scenario.to_link()
}

/// The finished list that the peers are handed, and the answer that they must reach.
fn case(name: &str, region: &Region, settings: &Settings, best: &Solution) -> Value {
    let scale = GainScale::new(region, settings);
    let changes: Vec<String> = settings
        .changes()
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    json!({
        "name": format!("{name} {} {}", region.school_count(), changes.join(" ")),
        "link": link(region, settings),
        "cap": settings.max_mergers,
        "candidates": candidates(region, settings, &scale),
        "gain": scale.gain(best.dissimilarity),
        "switchers": best.switchers,
        "optimal": best.optimal,
    })
}

struct Draft {
    after: Duration,
    dissimilarity: f64,
}

/// Notes when each draft came, and stops the search after a minute.
struct Timeline {
    start: Instant,
    drafts: Vec<Draft>,
}

impl Watcher for Timeline {
    fn keep_going(&mut self) -> bool {
        self.start.elapsed() < Duration::from_secs(60)
    }

    fn draft(&mut self, solution: Solution) {
        self.drafts.push(Draft {
            after: self.start.elapsed(),
            dissimilarity: solution.dissimilarity,
        });
    }
}

fn wide_case(link: &str) -> Value {
    let region = reference::region("chicago", &[]);
    let settings = Scenario::from_link(&format!("chains=yes&{link}"))
        .unwrap()
        .settings;
    let mut timeline = Timeline {
        start: Instant::now(),
        drafts: Vec::new(),
    };
    let best = solve(&region, &settings, &mut timeline);
    let end = timeline.start.elapsed();
    let today = check(&region, &settings, &Choices::default(), &[])
        .dissimilarity
        .unwrap();
    let is_near =
        |draft: &&Draft| today - draft.dissimilarity >= 0.99 * (today - best.dissimilarity);
    let first_near = timeline.drafts.iter().find(is_near);
    let near = first_near.map_or(end, |draft| draft.after);

    let mut case = case("chicago", &region, &settings, &best);
    case["milliseconds"] = (end.as_secs_f64() * 1000.0).into();
    case["within_1_percent"] = (near.as_secs_f64() * 1000.0).into();
    case
}

/// Named groups, budgets, closures and even use. The peers are not timed on these.
fn time_questions() {
    for row in reference::questions() {
        let (region, settings) = row.question();
        let is_proven = solve(&region, &settings, &mut Unlimited).optimal;
        let time = milliseconds(|| solve(&region, &settings, &mut Unlimited));
        let name = format!("{} {}", row.text("dataset"), row.text("district"));
        println!(
            "{time:8.2} ms  proven: {is_proven}  {name:17} {}",
            row.text("flags")
        );
    }
}

fn main() {
    if reference::shared().is_none() {
        println!("Real districts are skipped: MERGERS_SHARED is not set.");
        return;
    }
    time_questions();

    let mut rows = Vec::new();
    let mut worst_share = 1.0_f64;
    for row in reference::cases() {
        let region = row.region();
        let mut settings = row.settings();
        if region.school_count() > 100 {
            let best = solve(&region, &settings, &mut Unlimited);
            let mut case = case(row.text("dataset"), &region, &settings, &best);
            case["milliseconds"] =
                milliseconds(|| solve(&region, &settings, &mut Unlimited)).into();
            rows.push(case);
        }
        settings.method = Method::Local;
        let [today, best] =
            ["dissimilarity_before", "dissimilarity_after"].map(|column| row.number(column));
        if best < today {
            let found = solve(&region, &settings, &mut Unlimited).dissimilarity;
            worst_share = worst_share.min((today - found) / (today - best));
        }
    }
    println!(
        "The local search alone reaches {:.3}% of the best gain on its worst row.",
        100.0 * worst_share
    );
    std::fs::write(
        "target/bench-cases.json",
        json!({ "rows": rows, "wide": WIDE.map(wide_case) }).to_string(),
    )
    .unwrap();
}
