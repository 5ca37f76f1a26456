//! What the result rests on, each part with the control that would firm it up.

use super::capacities::CapacityBox;
use crate::{
    present::{
        sheet::grounds::{Control, Ground, HEADING},
        words,
    },
    scenario::View,
    web::{
        browser::reveal,
        parts::{Saving, note, waiting},
        solver::{Topic, use_solver},
        state::Showing,
    },
};
use yew::prelude::*;

#[component]
pub fn GroundsTab(showing: &Showing) -> Html {
    let solver = use_solver(Some(showing.shown.job(Topic::Grounds)));
    let subject = words::region_name(showing.shown.region());
    let saving = Saving::of(&solver, subject, &showing.notify);

    let body = if let Some(trouble) = solver.trouble() {
        trouble
    } else if let Some(saving) = &saving {
        let grounds = saving.analysis.grounds.iter();
        html! { <ul>{ for grounds.map(|ground| item(ground, showing, saving)) }</ul> }
    } else {
        waiting("Working it out…")
    };
    html! {
        <div class="grounds" data-testid="analysis" aria-busy={solver.is_busy().to_string()}>
            <h2>{ HEADING }</h2>
            { body }
        </div>
    }
}

fn item(ground: &Ground, showing: &Showing, saving: &Saving) -> Html {
    let way_to = |view: View, label: &str| {
        let onclick = showing.on_show(view, showing.history.scenario.layer);
        // The button goes with this panel, and the keyboard's focus must not.
        let onclick = onclick.reform(|event| {
            reveal("tab-plan");
            event
        });
        html! { <button class="link" {onclick}>{ label }</button> }
    };
    let way = match ground.control {
        Some(Control::Import) => way_to(View::Import, "Import your own files"),
        Some(Control::Travel) => way_to(View::Travel, "See travel and its assumptions"),
        Some(Control::Capacities) | None => Html::default(),
    };
    html! {
        <li data-testid="ground">
            <h3>
                { &ground.topic }{ " " }
                <span class={classes!("tag", ground.is_firm.then_some("firm"))}>
                    { &ground.standing }
                </span>
            </h3>
            <div>
                <p>{ &ground.facts }</p>
                if !ground.remedy.is_empty() {
                    <p class="small">{ &ground.remedy }{ " " }{ way }</p>
                }
                if ground.control == Some(Control::Capacities) {
                    <CapacityBox showing={showing.clone()}>
                        { saving.buttons(&|_| true) }
                    </CapacityBox>
                    { note("The table stays on this device. Its capacities go into your link.") }
                }
            </div>
        </li>
    }
}
