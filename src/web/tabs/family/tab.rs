//! The form, and the answer that a worker writes for it.

use super::{children, home::HomeForm, keeping, pinning::PinBar};
use crate::{
    present::family::FamilyPage,
    web::{
        browser::window,
        parts::waiting,
        same::Same,
        solver::{Answer, Job, Solver, Task, use_solver},
        state::{Showing, use_family},
    },
};
use yew::prelude::*;

#[component]
pub fn FamilyTab(showing: &Showing) -> Html {
    let family = use_family();
    let shown = &showing.shown;
    let household = &family.household;
    let solver = use_solver(Some(Job {
        task: Task::Family(household.clone(), shown.outcome.clone()),
        files: shown.data.files.clone(),
        scenario: shown.scenario.clone(),
    }));

    // The last answer stays while the next is on its way, but not once it is to be forgotten.
    let has_home = household.spot.is_some() || household.school.is_some();
    let page = latest_page(&solver).filter(|_| has_home);
    html! {
        <div class="family" id="family" tabindex="-1">
            <h2>{ "What about my family?" }</h2>
            <p>
                { "See each child's building year by year, today and under this plan. Your home \
                   and children are in no link or export." }
            </p>
            <div class="pair">
                <HomeForm
                    key={family.times_forgotten}
                    showing={showing.clone()}
                    page={page.clone()}
                />
                { children::form(&family) }
            </div>
            if let Some(trouble) = solver.trouble() {
                { trouble }
            } else if has_home {
                { answer(page, solver.is_busy()) }
            }
            { keeping::controls(&family) }
            <PinBar data={shown.data.clone()} />
        </div>
    }
}

fn latest_page(solver: &Solver) -> Option<Same<FamilyPage>> {
    match solver.latest.as_ref()?.progress.answer()? {
        Answer::Family(page) => Some(page.open().clone()),
        _ => None,
    }
}

fn answer(page: Option<Same<FamilyPage>>, is_busy: bool) -> Html {
    // `family.css` leaves all else off the paper.
    let onclick = |_| {
        let _ = window().print();
    };
    html! {
        <div class="answers" data-testid="family" aria-busy={is_busy.to_string()}>
            if let Some(page) = page.filter(|page| !page.html.is_empty()) {
                { Html::from_html_unchecked(page.html.clone().into()) }
                <div class="buttons">
                    <button class="primary" disabled={is_busy} {onclick}>
                        { "Print this, on one page" }
                    </button>
                </div>
            } else if is_busy {
                { waiting("Working it out…") }
            }
        </div>
    }
}
