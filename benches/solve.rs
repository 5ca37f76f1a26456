//! How long a solve takes, from counting students to the proof. `make bench` runs it.

#[path = "../tests/support/reference.rs"]
mod reference;

use mergers::{
    district::Region,
    merge::{Choices, Method, Problem, Settings, Solution, Unlimited, Watcher},
    sample::{Pattern, generate},
};
use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(10);

struct Deadline(Instant);

impl Watcher for Deadline {
    fn keep_going(&mut self) -> bool {
        Instant::now() < self.0
    }
}

fn solve(region: &Region, settings: &Settings, watcher: &mut dyn Watcher) -> Solution {
    Problem::new(region, settings, &Choices::default()).unwrap().solve(watcher)
}

/// Prints the median of up to 21 runs; fewer once they have taken a second.
fn report(name: &str, region: &Region, settings: &Settings) {
    let (mut times, mut solution) = (Vec::new(), None);
    while times.len() < 21 && times.iter().sum::<Duration>() < Duration::from_secs(1) {
        let start = Instant::now();
        solution = Some(solve(region, settings, &mut Deadline(start + TIME_LIMIT)));
        times.push(start.elapsed());
    }
    times.sort();
    let solution = solution.unwrap();
    let proof = match solution.optimal {
        true => "proven".into(),
        false => format!("D at most {:.6} above the best", solution.dissimilarity - solution.lower_bound),
    };
    let changes: Vec<String> =
        settings.changes().iter().map(|(name, value)| format!("{name}={value}")).collect();
    let milliseconds = times[times.len() / 2].as_secs_f64() * 1000.0;
    println!(
        "{name:<14}{:>6} schools  {:<36}{milliseconds:>9.2} ms  {proof}",
        region.school_count(),
        changes.join(" ")
    );
}

fn real_districts() {
    let mut worst_share: f64 = 1.0;
    for case in reference::cases() {
        let (region, mut settings) = (case.region(), case.settings());
        if region.school_count() > 100 {
            report(&case.0["dataset"], &region, &settings);
        }
        settings.method = Method::Local;
        let [today, best] = ["dissimilarity_before", "dissimilarity_after"].map(|column| case.number(column));
        if best < today {
            worst_share = worst_share
                .min((today - solve(&region, &settings, &mut Unlimited).dissimilarity) / (today - best));
        }
    }
    println!("The local search alone reaches {:.3}% of the best gain on its worst row.", 100.0 * worst_share);
}

fn main() {
    match reference::shared() {
        Some(_) => real_districts(),
        None => println!("Real districts are skipped: MERGERS_SHARED is not set."),
    }
    let mut loose = Settings::default();
    (loose.min_enrollment, loose.max_capacity) = (0, 200);
    for (pattern, sizes) in [(Pattern::Patches, [1000, 10_000]), (Pattern::Checkerboard, [100, 400])] {
        for schools in sizes {
            let region = Region::new(vec![generate(schools, pattern, 1)]).unwrap();
            for settings in [&Settings::default(), &loose] {
                report(&format!("{pattern:?}"), &region, settings);
            }
        }
    }
}
