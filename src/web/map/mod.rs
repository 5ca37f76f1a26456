//! The maps before and after, which pan and zoom together.

mod camera;
mod gestures;
mod key;
mod layers;
mod pane;
mod pin;
mod tip;

use super::{
    browser::reveal,
    panels::ToFamily,
    parts::{Fold, Search, school_options, table},
    state::{Focus, FocusAction, Showing, Shown},
};
use crate::{
    order::Order,
    present::{
        figure::{When, map::View},
        words,
    },
};
use camera::{Camera, Move};
use pane::Pane;
use yew::prelude::*;

const BUTTON_ZOOM: f64 = 1.6;

#[component]
pub fn MapSection(showing: &Showing) -> Html {
    let Showing { shown, focus, .. } = showing;
    let options = use_memo(shown.data.clone(), |data| school_options(&data.region));
    let camera = use_reducer_eq(|| Camera::new(shown.data.clone()));
    // Where only one pane fits, the one that is shown.
    let in_front = use_state(|| When::After);
    use_effect_with(focus.zoom.clone(), {
        let camera = camera.dispatcher();
        move |zoom| camera.dispatch(Move::To(zoom.schools.clone()))
    });

    let on_pick = Callback::from({
        let focus = focus.dispatcher();
        move |school| {
            focus.dispatch(FocusAction::Find(school));
            reveal("card");
        }
    });
    let contents = {
        let shown = shown.clone();
        move |()| school_table(&shown)
    };

    html! {
        <section class="maps" id="maps" tabindex="-1" aria-label="Map">
            <div class="tools">
                <Search id="school-search" label="Find my school" {options} {on_pick} />
                <ToFamily showing={showing.clone()} />
                { picking_toggle(focus) }
            </div>
            if let Some(view) = camera.view {
                { pane_switch(&in_front) }
                { panes(showing, view, &camera.dispatcher(), *in_front) }
                { key::key(showing) }
            } else {
                <p class="notice">
                    { "This data has no zones, so there is no map. Everything else works." }
                </p>
            }
            <p class="small" data-testid="sources">{ words::sources(shown.region()).join(" ") }</p>
            <Fold summary="The map as a table" {contents} />
        </section>
    }
}

/// Starts a merger by hand, with the school whose card is open, or ends it.
fn picking_toggle(focus: &UseReducerHandle<Focus>) -> Html {
    let is_picking = focus.picks.is_some();
    let first_picks: Vec<usize> = focus.school.into_iter().collect();
    let focus = focus.dispatcher();
    let onclick = move |_| {
        if is_picking {
            focus.dispatch(FocusAction::Close);
        } else {
            focus.dispatch(FocusAction::Pick(first_picks.clone()));
        }
    };
    html! {
        <button aria-pressed={is_picking.to_string()} {onclick}>
            { "Why not these two? Merge by hand" }
        </button>
    }
}

fn pane_switch(in_front: &UseStateHandle<When>) -> Html {
    let button = |when: When| {
        let is_pressed = **in_front == when;
        let set_in_front = in_front.setter();
        let onclick = move |_| set_in_front.set(when);
        html! { <button aria-pressed={is_pressed.to_string()} {onclick}>{ when.label() }</button> }
    };
    html! { <div class="switch">{ for When::BOTH.map(button) }</div> }
}

fn panes(
    showing: &Showing,
    view: View,
    camera: &UseReducerDispatcher<Camera>,
    in_front: When,
) -> Html {
    let pane = |when: When| {
        html! {
            <Pane
                showing={showing.clone()}
                {when}
                {view}
                camera={camera.clone()}
                is_in_front={when == in_front}
            />
        }
    };
    let button = |label: &'static str, sign: &str, movement: Move| {
        let camera = camera.clone();
        let onclick = move |_| camera.dispatch(movement.clone());
        html! { <button aria-label={label} title={label} {onclick}>{ sign }</button> }
    };
    html! {
        <div class="panes">
            { for When::BOTH.map(pane) }
            <div class="zoom">
                { button("Zoom in", "+", Move::Zoom(BUTTON_ZOOM)) }
                { button("Zoom out", "−", Move::Zoom(1.0 / BUTTON_ZOOM)) }
                { button("Show the whole map", "⤢", Move::To(Vec::new())) }
            </div>
        </div>
    }
}

/// What the map shows, for those who cannot see it.
fn school_table(shown: &Shown) -> Html {
    let mut schools: Vec<usize> = (0..shown.outcome.schools.len()).collect();
    schools.order_by_key(|&school| shown.name(school));

    let contrasts = layers::local_geary(shown, When::Before);
    let row = |school: usize| {
        let result = &shown.outcome.schools[school];
        let cells = [
            shown.name(school).into(),
            words::share(result.before),
            words::share(result.after),
            words::or_dash(contrasts[school], |value| format!("{value:.2}")),
            shown.partner_names(school),
        ];
        cells.map(Html::from)
    };

    let today = format!("{} today", shown.group());
    let head = ["School", &today, "After", "Local Geary", "Merged with"];
    table("Every school", head, schools.into_iter().map(row))
}
