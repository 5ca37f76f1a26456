//! Our side of the comparison with other solvers. It writes each case's link,
//! candidates and times for `peers.py` and `page.mjs`. `make bench` runs it.

#[path = "../tests/support/reference.rs"]
mod reference;

use mergers::{
    district::{Grade, Region},
    measure::Mix,
    merge::{Choices, Merger, Method, Problem, Settings, Solution, Unlimited, Watcher},
    scenario::Scenario,
};
use serde_json::{Value, json};
use std::time::{Duration, Instant};

/// With chains and near schools: the dataset, the miles, and the other settings.
const HARD: [(&str, &str); 6] = [
    ("chicago", "near-miles=1.5&max-capacity=120"),
    ("chicago", "near-miles=2&min-enrollment=0&max-capacity=200"),
    ("chicago", "near-miles=3&max-capacity=120"),
    ("new-york", "near-miles=3&max-capacity=120"),
    ("new-york", "near-miles=4&max-capacity=120"),
    ("new-york", "near-miles=5&max-capacity=120"),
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

/// The students of each school and grade, from which a merger's figures are worked out for the peers.
struct Counts {
    classes: Vec<Vec<Mix>>,
    whole: Mix,
}

impl Counts {
    fn new(region: &Region, settings: &Settings) -> Counts {
        let mut classes = Vec::new();
        for school in region.schools() {
            let mix = |grade| {
                Mix::of(
                    school.enrollment.grade(grade),
                    settings.groups,
                    settings.count,
                )
            };
            let mut own: Vec<Mix> = Grade::all().map(mix).collect();
            if let Some(count) = settings
                .groups
                .name()
                .and_then(|name| school.groups.get(name))
            {
                for (mix, in_group) in own.iter_mut().zip(count.by_grade(&school.enrollment)) {
                    mix.a = in_group;
                    mix.b = mix.total - in_group;
                }
            }
            classes.push(own);
        }
        let whole = classes.iter().flatten().copied().sum();
        Counts { classes, whole }
    }

    /// What a school with these students adds to `2·A·B·D`.
    fn term(&self, mix: Mix) -> i64 {
        let Mix { a, b, .. } = self.whole;
        (i64::from(mix.a) * i64::from(b) - i64::from(mix.b) * i64::from(a)).abs()
    }

    fn candidate(&self, merger: &Merger) -> Value {
        let mut gain = 0;
        let mut switchers = 0;
        for part in &merger.schools {
            let mut after = Mix::default();
            for &home in merger.members() {
                for (grade, &class) in Grade::all().zip(&self.classes[home]) {
                    if part.grades.is_some_and(|span| span.contains(grade)) {
                        after = after + class;
                        switchers += if home == part.school { 0 } else { class.total };
                    }
                }
            }
            gain += self.term(self.classes[part.school].iter().copied().sum()) - self.term(after);
        }
        let closed = merger.schools.iter().filter(|part| part.grades.is_none());
        json!({
            "schools": merger.members().collect::<Vec<_>>(),
            "gain": gain,
            "switchers": switchers,
            "closures": closed.count(),
        })
    }

    /// The whole number that the solvers maximise, of a plan with this D.
    fn gain(&self, dissimilarity: f64) -> i64 {
        let schools = self.classes.iter();
        let today: i64 = schools
            .map(|own| self.term(own.iter().copied().sum()))
            .sum();
        let both = 2.0 * f64::from(self.whole.a) * f64::from(self.whole.b);
        today - (dissimilarity * both).round() as i64
    }
}

fn link(region: &Region, settings: &Settings) -> String {
    let mut scenario = Scenario::default();
    scenario.settings = settings.clone();
    for district in region.districts() {
        scenario.districts.push(district.id.clone());
    }
    scenario.to_link()
}

/// The finished list that the peers are handed, the answer that they must reach, and our time.
fn case(name: &str, region: &Region, settings: &Settings) -> Value {
    let best = solve(region, settings, &mut Unlimited);
    let time = milliseconds(|| solve(region, settings, &mut Unlimited));

    let counts = Counts::new(region, settings);
    let choices = Choices::default();
    let mergers = Problem::new(region, settings, &choices)
        .unwrap()
        .candidate_mergers();
    let changes = settings.changes();
    let changes: Vec<_> = changes
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    let budget = |percent: f64| (percent * f64::from(counts.whole.total) / 100.0) as u32;
    json!({
        "name": format!("{name} {} {}", region.school_count(), changes.join(" ")),
        "link": link(region, settings),
        "cap": settings.max_mergers,
        "budget": settings.max_switchers.map(budget),
        "close": settings.close,
        "candidates": mergers.iter().map(|merger| counts.candidate(merger)).collect::<Vec<_>>(),
        "gain": counts.gain(best.dissimilarity),
        "switchers": best.switchers,
        "optimal": best.optimal,
        "milliseconds": time,
    })
}

/// Notes when each draft came, and its D.
struct Timeline {
    start: Instant,
    drafts: Vec<(Duration, f64)>,
}

impl Watcher for Timeline {
    fn draft(&mut self, solution: Solution) {
        let draft = (self.start.elapsed(), solution.dissimilarity);
        self.drafts.push(draft);
    }
}

fn hard_case((dataset, link): (&str, &str)) -> Value {
    let region = reference::region(dataset, &[]);
    let scenario = Scenario::from_link(&format!("chains=yes&{link}")).unwrap();
    let settings = &scenario.settings;
    let counts = Counts::new(&region, settings);

    let mut timeline = Timeline {
        start: Instant::now(),
        drafts: Vec::new(),
    };
    let best = solve(&region, settings, &mut timeline);
    timeline.draft(best.clone());
    let enough = 0.99 * counts.gain(best.dissimilarity) as f64;
    let is_near = |&&(_, dissimilarity): &&(_, f64)| counts.gain(dissimilarity) as f64 >= enough;
    let (near, _) = timeline.drafts.iter().find(is_near).unwrap();

    let mut case = case(dataset, &region, settings);
    case["within_1_percent"] = (near.as_secs_f64() * 1000.0).into();
    case
}

/// The rows with a budget or closures. The other questions are timed for us alone.
fn questions() -> Vec<Value> {
    let mut cases = Vec::new();
    for row in reference::questions() {
        let (region, settings) = row.question();
        if settings.max_switchers.is_some() || settings.close.is_some() {
            cases.push(case(row.text("dataset"), &region, &settings));
        } else {
            let time = milliseconds(|| solve(&region, &settings, &mut Unlimited));
            println!(
                "{time:8.2} ms  {} {}",
                row.text("dataset"),
                row.text("flags")
            );
        }
    }
    cases
}

fn main() {
    if reference::shared().is_none() {
        println!("Real districts are skipped: MERGERS_SHARED is not set.");
        return;
    }

    let mut rows = Vec::new();
    let mut worst_share = 1.0_f64;
    for row in reference::cases() {
        let region = row.region();
        let mut settings = row.settings();
        if region.school_count() > 100 {
            rows.push(case(row.text("dataset"), &region, &settings));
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
    let cases = json!({ "rows": rows, "questions": questions(), "hard": HARD.map(hard_case) });
    std::fs::write("target/bench-cases.json", cases.to_string()).unwrap();
}
