//! The line under the headline that gives its range, where seats are a stand-in.
//!
//! The range has a worker of its own, so that the answer itself never waits for it.

use super::{
    browser::press,
    solver::{Answer, Job, Solver, Task, use_solver},
    state::{Showing, Shown},
};
use crate::{
    present::words::{self, RangeWords},
    scenario::{Scenario, SeatRange},
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct RangeLineProps {
    pub showing: Showing,
    /// Whether the plan on screen is a draft.
    pub is_searching: bool,
}

#[component]
pub fn RangeLine(props: &RangeLineProps) -> Html {
    let shown = &props.showing.shown;
    // A search that is stopped leaves its draft on screen. No other then starts unasked.
    let last_draft = use_mut_ref(|| None);
    let redraw = use_force_update();
    if props.is_searching {
        last_draft.replace(Some(shown.outcome.clone()));
    }
    let is_draft = last_draft.borrow().as_ref() == Some(&shown.outcome);

    let doubt = words::seat_doubt(&shown.outcome.seats);
    let is_wanted = doubt.is_some() && !is_draft;
    let solver = use_solver(is_wanted.then(|| job(shown)));
    let Some(doubt) = doubt else {
        return Html::default();
    };

    let heading = match latest_range(&solver).filter(|_| is_wanted) {
        Some(range) => RangeWords::of(&shown.scenario, &shown.outcome, range).span,
        None => "Seats in doubt".into(),
    };
    let is_busy = is_wanted && solver.is_busy();
    let onclick = move |_| {
        last_draft.replace(None);
        redraw.force_update();
    };
    html! {
        <p class="standing range" data-testid="range" aria-busy={is_busy.to_string()}>
            <strong>{ heading }</strong>{ " " }{ doubt }{ " " }
            if let Some(failure) = solver.failure() {
                { failure }{ " " }
                <button class="link" onclick={solver.retry.reform(|_| ())}>{ "Try again" }</button>
            } else if solver.has_draft() {
                { "Working out the range… " }
            } else if is_draft && !props.is_searching {
                <button class="link" {onclick}>{ "Work out the range" }</button>
            }
            { " " }
            <button class="link to-tab" onclick={|_| press("tab-sure")}>
                { "Give true capacities" }
            </button>
        </p>
    }
}

fn job(shown: &Shown) -> Job {
    // Without the title and the view, so that changing them does not search again.
    let scenario = Scenario {
        settings: shown.scenario.settings.clone(),
        choices: shown.scenario.choices.clone(),
        plan: shown.scenario.plan.clone(),
        districts: shown.scenario.districts.clone(),
        source: shown.scenario.source.clone(),
        ..Scenario::default()
    };
    Job {
        task: Task::Range(shown.outcome.clone()),
        files: shown.data.files.clone(),
        scenario,
    }
}

/// The last range stays until the worker's first word on the next, so the line does not flicker.
fn latest_range(solver: &Solver) -> Option<&SeatRange> {
    match solver.latest.as_ref()?.progress.answer()? {
        Answer::Range(range) => range.as_ref(),
        _ => None,
    }
}
