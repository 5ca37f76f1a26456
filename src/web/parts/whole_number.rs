//! A box for a whole number, which says so when it holds anything else.

use super::value_of;
use crate::words;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct WholeNumberProps {
    pub label: AttrValue,
    pub value: Option<u64>,
    /// What an empty box stands for.
    pub placeholder: AttrValue,
    pub most: u64,
    pub on_change: Callback<Option<u64>>,
    /// The reader has finished typing.
    pub on_done: Callback<()>,
}

#[component]
pub fn WholeNumber(props: &WholeNumberProps) -> Html {
    // What was typed, for as long as the value that it was typed over still stands.
    let typed = use_state(|| None::<String>);
    let setter = typed.setter();
    use_effect_with(props.value, move |_| setter.set(None));
    let most = props.most;
    let read = move |text: &str| match text.trim() {
        "" => Some(None),
        digits => digits.parse().ok().filter(|&number| number <= most).map(Some),
    };
    let text = (*typed).clone().or(props.value.map(|value| value.to_string())).unwrap_or_default();
    let is_wrong = read(&text).is_none();
    let on_change = props.on_change.clone();
    let oninput = Callback::from(move |event: InputEvent| {
        typed.set(Some(value_of(&event)));
        read(&value_of(&event)).into_iter().for_each(|number| on_change.emit(number));
    });
    html! {
        <div>
            <label class="field beside">
                <span>{ &props.label }</span>
                <input type="text" inputmode="numeric" autocomplete="off" value={text} placeholder={&props.placeholder}
                    aria-invalid={is_wrong.to_string()} {oninput} onblur={props.on_done.reform(|_| ())} />
            </label>
            if is_wrong {
                <p class="breach" role="alert">{ format!("Enter a whole number from 0 to {}, or leave it empty.", words::count(most)) }</p>
            }
        </div>
    }
}
