//! Mergers beside rezoning, with the search's progress and its limits.

use crate::{
    present::words,
    scenario::Edit,
    web::{
        panels::Setters,
        parts::{analysis, progress},
        sharing::links_for_paper,
        solver::{Solver, Topic, use_solver},
        state::Showing,
    },
};
use yew::prelude::*;

#[component]
pub fn RezoningTab(showing: &Showing) -> Html {
    let shown = &showing.shown;
    let links = use_memo(shown.clone(), |shown| links_for_paper(shown, None));
    let solver = use_solver(Some(shown.job_with_links(Topic::Rezoning, links.to_vec())));
    let stop = on_stop(showing, &solver);
    html! {
        <>
            if solver.is_busy() {
                <div class="buttons working">
                    { progress("Searching for new zones", solver.done) }
                    <button disabled={stop.is_none()} onclick={stop}>{ "Stop here" }</button>
                </div>
            }
            { analysis(&solver, words::region_name(shown.region()), &showing.notify) }
            { limits(Setters::new(&showing.history)) }
        </>
    }
}

/// Makes the draft final, once there is one.
fn on_stop(showing: &Showing, solver: &Solver) -> Option<Callback<MouseEvent>> {
    if !solver.has_draft() {
        return None;
    }
    // A search of less effort ends with this very draft, so the link reproduces what was stopped.
    let mut settings = showing.shown.scenario.settings.clone();
    settings.rezoning.effort = solver.analysis()?.effort?;

    let stop = solver.stop.clone();
    let edit = showing.edit.clone();
    Some(Callback::from(move |_| {
        stop.emit(());
        edit.emit(Edit::Settings(settings.clone()));
    }))
}

fn limits(set: Setters) -> Html {
    let connected = [
        ("yes", "Stay in one piece"),
        ("no", "May have detached pieces"),
    ];
    html! {
        <fieldset class="tuning">
            <legend>{ "The limits on rezoning" }</legend>
            { set.text("max-travel-growth", "A drive may grow by (%)") }
            { set.text("max-school-growth", "A school may grow by (%)") }
            { set.text("max-rezoned", "Students who may move (%)") }
            { set.select("connected", "Zones", &connected) }
            { set.text("effort", "Effort, 1 to 12") }
            { set.text("seed", "Seed of the search") }
        </fieldset>
    }
}
