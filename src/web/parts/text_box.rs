//! A short box of text, which says so when it holds what it cannot take.

use super::{complaint, value_of};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct TextBoxProps {
    pub label: AttrValue,
    pub value: String,
    /// What an empty box stands for.
    pub placeholder: AttrValue,
    /// Takes the text, or says what it should have been.
    pub on_input: Callback<String, Result<(), String>>,
    /// The reader has finished typing.
    pub on_done: Callback<()>,
    #[prop_or_default]
    pub is_multiline: bool,
}

#[derive(Clone)]
struct Contents {
    text: String,
    /// What the text should have been, if it was refused.
    expected: Option<String>,
}

#[component]
pub fn TextBox(props: &TextBoxProps) -> Html {
    // What was typed stands until the box is left, since `value` may lag behind the keys.
    let typed = use_state(|| None::<Contents>);
    let Contents { text, expected } = (*typed).clone().unwrap_or(Contents {
        text: props.value.clone(),
        expected: None,
    });

    let set_typed = typed.setter();
    let on_input = props.on_input.clone();
    let oninput = move |event: InputEvent| {
        let text = value_of(&event);
        let expected = on_input.emit(text.trim().into()).err();
        set_typed.set(Some(Contents { text, expected }));
    };
    let on_done = props.on_done.clone();
    let onblur = move |_| {
        typed.set(None);
        on_done.emit(());
    };

    let placeholder = &props.placeholder;
    let is_invalid = expected.is_some().to_string();
    html! {
        <div>
            <label class={classes!("field", (!props.is_multiline).then_some("beside"))}>
                <span>{ &props.label }</span>
                if props.is_multiline {
                    <textarea
                        rows="3"
                        spellcheck="false"
                        value={text}
                        {placeholder}
                        aria-invalid={is_invalid}
                        {oninput}
                        {onblur}
                    />
                } else {
                    <input
                        type="text"
                        autocomplete="off"
                        value={text}
                        {placeholder}
                        aria-invalid={is_invalid}
                        {oninput}
                        {onblur}
                    />
                }
            </label>
            if let Some(expected) = expected {
                { complaint(&format!("Enter {expected}.")) }
            }
        </div>
    }
}
