//! The maps before and after, which pan and zoom together.

mod camera;
mod gestures;
mod key;
mod late;
mod layers;
mod notes;
mod pane;
mod pin;
mod streets;
mod tip;

pub use notes::MapNotes;

use super::{
    browser::reveal,
    panels::ToFamily,
    parts::{Search, school_options},
    state::{Focus, FocusAction, Showing, Shown},
};
use crate::present::figure::{When, map::View};
use camera::{Camera, Move};
use pane::Pane;
use streets::Streets;
use yew::prelude::*;

const BUTTON_ZOOM: f64 = 1.6;

#[component]
pub fn MapSection(showing: &Showing) -> Html {
    let Showing { shown, focus, .. } = showing;
    let options = use_memo(shown.data.clone(), |data| school_options(&data.region));
    let camera = use_reducer_eq(|| Camera::new(shown.data.clone()));
    // Where only one pane fits, the one that is shown.
    let in_front = use_state(|| When::After);
    let streets = use_state_eq(|| Streets::Off);
    use_effect_with(focus.zoom.clone(), {
        let camera = camera.dispatcher();
        let shown = shown.clone();
        move |zoom| match zoom.schools[..] {
            [school] => camera.dispatch(Move::To(shown.with_partners(school))),
            _ => camera.dispatch(Move::To(zoom.schools.clone())),
        }
    });
    // A school that is tapped is in sight, but its partners may not be.
    use_effect_with(focus.school, {
        let camera = camera.dispatcher();
        let schools = focus.school.map(|school| shown.with_partners(school));
        move |_| camera.dispatch(Move::Include(schools.unwrap_or_default()))
    });

    let on_pick = Callback::from({
        let focus = focus.dispatcher();
        move |school| {
            focus.dispatch(FocusAction::Find(school));
            reveal("card");
        }
    });

    html! {
        <section class="maps" id="maps" tabindex="-1" aria-label="Map">
            <div class="tools">
                <Search id="school-search" label="Find my school" {options} {on_pick} />
                <ToFamily showing={showing.clone()} />
                { picking_toggle(focus) }
            </div>
            if let Some(view) = camera.view {
                { pane_switch(&in_front) }
                { panes(showing, view, &camera, *in_front, &streets) }
                { key::legend(shown) }
            } else {
                <p class="notice">
                    { "This data has no zones, so there is no map. Everything else works." }
                </p>
            }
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
    camera: &UseReducerHandle<Camera>,
    in_front: When,
    streets: &UseStateHandle<Streets>,
) -> Html {
    let pane = |when: When| {
        html! {
            <Pane
                showing={showing.clone()}
                {when}
                {view}
                size={camera.size}
                camera={camera.dispatcher()}
                streets={streets.clone()}
                is_in_front={when == in_front}
            />
        }
    };
    let button = |label: &'static str, sign: &str, movement: Move| {
        let camera = camera.dispatcher();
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
            // Each keeps its place while it is absent, or the panes would be made anew when it
            // comes.
            { streets::controls(&showing.shown, streets).unwrap_or_default() }
            { credit(&showing.shown, **streets).unwrap_or_default() }
        </div>
    }
}

/// Whose the roads are.
fn credit(shown: &Shown, streets: Streets) -> Option<Html> {
    let credit = match (streets, shown.ground()?.credit.as_str()) {
        (Streets::On, _) => streets::credit(),
        (_, "") => return None,
        (_, credit) => credit.into(),
    };
    Some(html! { <p class="credit" data-testid="credit">{ credit }</p> })
}
