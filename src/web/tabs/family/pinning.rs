//! The trip to the map and back, while the pin is being placed.

use crate::{
    family::zones_holding,
    present::words,
    web::{
        browser::reveal_at,
        same::Same,
        state::{Data, FamilyAction, use_family},
    },
};
use web_sys::ScrollLogicalPosition;
use yew::prelude::*;

/// Brings the form to the top of the window, and gives it the focus.
pub fn show_form() {
    reveal_at("#family", ScrollLogicalPosition::Start);
}

#[derive(PartialEq, Properties)]
pub struct PinBarProps {
    pub data: Same<Data>,
}

/// Stays in sight at the foot of the window, and says where the pin is.
#[component]
pub fn PinBar(PinBarProps { data }: &PinBarProps) -> Html {
    let family = use_family();
    let was_pinning = use_mut_ref(|| false);
    use_effect_with(family.is_pinning, move |&is_pinning| {
        if was_pinning.replace(is_pinning) {
            show_form();
        } else if is_pinning {
            reveal_at(".pane.front", ScrollLogicalPosition::Center);
        }
    });
    // Without this bar, nothing would give the map its taps back.
    let dispatcher = family.dispatcher();
    use_effect_with((), |()| {
        move || dispatcher.dispatch(FamilyAction::Pinning(false))
    });
    if !family.is_pinning {
        return Html::default();
    }

    let region = &data.region;
    let place = match family.household.spot {
        Some(spot) => match &zones_holding(region, spot.point())[..] {
            [] => "The pin is in no zone.".into(),
            schools => {
                let names = schools.iter().map(|&school| &region.school(school).name);
                format!("The pin is in the zone of {}.", words::list(names))
            }
        },
        None => "Tap your home on the map.".into(),
    };
    let onclick = move |_| family.dispatch(FamilyAction::Pinning(false));
    html! {
        <div class="pin-bar" role="region" aria-label="Placing the pin">
            <p role="status">
                <strong>{ place }</strong>
                <small>
                    { "Zoom in to be exact." }
                    <span>{ " Arrow keys move the pin, plus and minus zoom, Enter ends." }</span>
                </small>
            </p>
            <button class="primary" {onclick}>{ "Done" }</button>
        </div>
    }
}
