//! A button that asks for a file.

use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct FileButtonProps {
    pub label: AttrValue,
    pub on_file: Callback<File>,
}

#[component]
pub fn FileButton(props: &FileButtonProps) -> Html {
    let on_file = props.on_file.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| on_file.emit(file));
        // Or choosing the same file again would do nothing.
        input.set_value("");
    };
    html! { <label class="button">{ &props.label }<input class="unseen" type="file" {onchange} /></label> }
}
