//! The device's location, which is asked for once this is on the page.

use crate::{
    family::Spot,
    web::{
        browser::{host, reason},
        parts::complaint,
        state::{FamilyAction, use_family},
    },
};
use geo::Point;
use js_sys::Float64Array;
use std::{cell::Cell, rc::Rc};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LocatingProps {
    /// A new one asks again.
    pub attempt: u32,
}

#[component]
pub fn Locating(props: &LocatingProps) -> Html {
    let family = use_family().dispatcher();
    let outcome = use_state(|| None);
    let set_outcome = outcome.setter();
    use_effect_with(props.attempt, move |_| {
        let is_wanted = Rc::new(Cell::new(true));
        let is_still_wanted = is_wanted.clone();
        set_outcome.set(None);
        spawn_local(async move {
            let found = device_spot().await;
            if is_still_wanted.get() {
                let placed = found.map(|spot| family.dispatch(FamilyAction::Place(spot)));
                set_outcome.set(Some(placed));
            }
        });
        move || is_wanted.set(false)
    });

    let status = match &*outcome {
        None => "Asking your browser where you are…",
        Some(Ok(())) => "Where you are now stands for your home. This page sends it nowhere.",
        Some(Err(cause)) => {
            return complaint(&format!(
                "Your location is not known: {cause}. Drop a pin, or pick your school."
            ));
        }
    };
    html! { <p class="small" role="status">{ status }</p> }
}

async fn device_spot() -> Result<Spot, String> {
    let numbers = JsFuture::from(host::device_location()).await;
    let spot = match Float64Array::new(&numbers.map_err(reason)?).to_vec()[..] {
        [longitude, latitude, metres] => Spot::new(Point::new(longitude, latitude), metres),
        _ => None,
    };
    spot.ok_or_else(|| "the browser gave no place".into())
}
