//! The worker of the first view: a scenario's outcome, with drafts while a long search goes on.

use super::{
    clock::Clock,
    messages::{Answer, Task},
    worker::{Answered, Work, load, serve},
};
use crate::{
    district::Region,
    merge::{Solution, Watcher},
    scenario::{Opened, Scenario},
};

pub fn run() {
    serve(solve);
}

fn solve(work: Work, cache: &mut Option<Opened>) -> Answered {
    let region = &load(cache, &work)?.region;
    let scenario = &work.scenario;
    if let Task::Range(outcome) = &work.task {
        let mut clock = RangeClock(Clock::new(scenario.seconds_for_range()));
        return Ok(Answer::Range(
            scenario.seat_range(region, outcome, &mut clock)?,
        ));
    }

    let mut reporter = Reporter {
        scenario,
        region,
        clock: Clock::new(scenario.settings.time_limit),
        draft: None,
    };
    let outcome = scenario.evaluate(region, &mut reporter)?;
    Ok(Answer::Outcome(outcome.into()))
}

/// Tells the page that the range takes a while, so that it takes down the last one.
struct RangeClock(Clock);

impl Watcher for RangeClock {
    fn keep_going(&mut self) -> bool {
        self.0.tick(|| Some(Answer::Range(None)))
    }
}

/// Sends the page the search's newest plan with each heartbeat.
struct Reporter<'a> {
    scenario: &'a Scenario,
    region: &'a Region,
    clock: Clock,
    /// The newest plan, until it is sent.
    draft: Option<Solution>,
}

impl Watcher for Reporter<'_> {
    fn keep_going(&mut self) -> bool {
        self.clock.tick(|| {
            let solution = self.draft.take()?;
            let outcome = self.scenario.outcome_of(self.region, &solution).ok()?;
            Some(Answer::Outcome(outcome.into()))
        })
    }

    fn draft(&mut self, solution: Solution) {
        self.draft = Some(solution);
    }
}
