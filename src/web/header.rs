//! The bar at the top: the district picker, the other pages, and the lesson.

use super::{
    finder::Finder,
    same::Same,
    state::{Action, History, Library},
};
use crate::scenario::View;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub library: Option<Same<Library>>,
    pub history: UseReducerHandle<History>,
    pub notify: Callback<String>,
    /// Starts the lesson at a step, or ends it.
    pub on_lesson: Callback<Option<usize>>,
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    html! {
        <header class="bar">
            <p class="brand">{ "School mergers" }</p>
            <Finder
                library={props.library.clone()}
                history={props.history.clone()}
                notify={&props.notify}
            />
            <div class="buttons">
                { page_button(props, View::Districts, "All districts") }
                { page_button(props, View::Import, "Add yours") }
                <button onclick={props.on_lesson.reform(|_| Some(0))}>{ "Lesson" }</button>
            </div>
        </header>
    }
}

/// Opens another page or, if that is open, goes back to the plan. Either ends the lesson.
fn page_button(props: &HeaderProps, page: View, label: &str) -> Html {
    let is_open = props.history.scenario.view == page;
    let view = if is_open { View::Plan } else { page };
    let layer = props.history.scenario.layer;

    let history = props.history.dispatcher();
    let on_lesson = props.on_lesson.clone();
    let onclick = move |_| {
        history.dispatch(Action::Show(view, layer));
        on_lesson.emit(None);
    };
    html! { <button aria-pressed={is_open.to_string()} {onclick}>{ label }</button> }
}
