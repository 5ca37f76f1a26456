//! A box whose text counts once it is entered or left, for answers that start slow work.

use super::value_of;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct EntryProps {
    pub value: String,
    pub on_change: Callback<String>,
}

#[component]
pub fn Entry(props: &EntryProps) -> Html {
    // Without this, an answer that arrives while the reader types would put `value` back.
    let typed = use_state(|| None::<String>);
    let value = (*typed).clone().unwrap_or_else(|| props.value.clone());

    let set_typed = typed.setter();
    let oninput = move |event: InputEvent| set_typed.set(Some(value_of(&event)));
    let on_change = props.on_change.clone();
    let stated = props.value.clone();
    let enter = Callback::from(move |text: String| {
        if text != stated {
            on_change.emit(text);
        }
        typed.set(None);
    });
    let onchange = enter.reform(|event: Event| value_of(&event));
    // An answer can move the box, which then loses the focus, and at times with no change event.
    let onblur = enter.reform(|event: FocusEvent| value_of(&event));
    html! { <input type="text" {value} {oninput} {onchange} {onblur} /> }
}
