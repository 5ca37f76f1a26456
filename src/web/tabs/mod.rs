//! The tabs below the map.

mod compare;
mod curves;
mod grades;
mod mergers;
mod offline;
mod plan;
mod rankings;
mod share;

use super::{
    browser::reveal,
    state::{Library, Same, Showing},
};
use crate::figure::curve::Curve;
use yew::prelude::*;

const TABS: [(&str, &str); 5] = [
    ("tab-plan", "The plan"),
    ("tab-trade-off", "How many mergers?"),
    ("tab-capacity", "More seats?"),
    ("tab-compare", "Compare"),
    ("tab-share", "Share and save"),
];

#[derive(Clone, PartialEq, Properties)]
pub struct TabsProps {
    pub showing: Showing,
    pub library: Same<Library>,
}

#[component]
pub fn Tabs(props: &TabsProps) -> Html {
    let open = use_state_eq(|| 0);
    // Kept here, so that it outlives its tab even where storage is blocked.
    let kept = use_state(compare::stored);
    let tab = |(place, (id, label)): (usize, (&'static str, &str))| {
        let (setter, is_open) = (open.setter(), *open == place);
        html! {
            <button {id} role="tab" aria-selected={is_open.to_string()} aria-controls="tab-panel"
                tabindex={if is_open { "0" } else { "-1" }} onclick={move |_| setter.set(place)}>{ label }</button>
        }
    };
    let handle = open.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let next = match event.key().as_str() {
            "ArrowRight" => (*handle + 1) % TABS.len(),
            "ArrowLeft" => (*handle + TABS.len() - 1) % TABS.len(),
            _ => return,
        };
        handle.set(next);
        reveal(TABS[next].0);
    };
    let showing = props.showing.clone();
    let panel = match *open {
        0 => html! { <plan::PlanTab ..showing /> },
        1 | 2 => {
            html! { <curves::CurveTab {showing} curve={if *open == 1 { Curve::TradeOff } else { Curve::Capacity }} /> }
        }
        3 => html! { <compare::CompareTab page={props.clone()} kept={kept.clone()} /> },
        _ => html! { <share::ShareTab ..props.clone() /> },
    };
    html! {
        <section class="tabs" aria-label="Details">
            <div role="tablist" {onkeydown}>{ for TABS.into_iter().enumerate().map(tab) }</div>
            <div id="tab-panel" role="tabpanel" aria-labelledby={TABS[*open].0}>{ panel }</div>
        </section>
    }
}
