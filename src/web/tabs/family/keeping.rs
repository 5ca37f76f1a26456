//! Remembering the family on this device, and forgetting it.

use crate::{
    family::{Household, Unreadable},
    web::{
        browser::reveal,
        parts::complaint,
        state::{FamilyAction, FamilyHandle, Keeping},
    },
};
use yew::prelude::*;

pub fn controls(family: &FamilyHandle) -> Html {
    let household = &family.household;
    let is_blank = *household == Household::new(household.autumn);
    if is_blank && family.keeping == Keeping::Nothing {
        return Html::default();
    }

    let is_kept = family.keeping == Keeping::Kept;
    let dispatcher = family.dispatcher();
    let onchange = move |_| dispatcher.dispatch(FamilyAction::Remember(!is_kept));
    let dispatcher = family.dispatcher();
    let onclick = move |_| {
        dispatcher.dispatch(FamilyAction::Forget);
        reveal("family");
    };
    html! {
        <div class="keeping">
            <div class="buttons">
                <label class="check">
                    <input type="checkbox" checked={is_kept} {onchange} />
                    { "Remember my family on this device" }
                </label>
                <button {onclick}>{ "Forget my family" }</button>
            </div>
            { standing(family.keeping) }
        </div>
    }
}

fn standing(keeping: Keeping) -> Html {
    let status = |text: &str| html! { <p class="small" role="status">{ text }</p> };
    match keeping {
        Keeping::Nothing => status("Nothing is stored: it is gone when you close or reload this."),
        Keeping::Kept => status(
            "Stored in this browser, where anyone who uses it can see it. The grades move up each \
             July.",
        ),
        Keeping::Refused => {
            complaint("This browser's storage is full or blocked, so nothing is stored.")
        }
        Keeping::Unreadable(Unreadable::Newer) => complaint(
            "A newer version of this site stored a family here. Reload to see it, or forget it.",
        ),
        Keeping::Unreadable(Unreadable::Damaged) => {
            complaint("The family that was stored here is damaged. Enter it anew, or forget it.")
        }
    }
}
