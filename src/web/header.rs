//! The bar at the top: the district picker, the other pages, files from disk, and the lesson.

use super::{
    parts::{FileButton, Search, SearchOption},
    state::{Action, History, Library, Same},
};
use crate::{
    bundle::IndexEntry,
    scenario::{Scenario, View},
    words,
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HeaderProps {
    pub library: Option<Same<Library>>,
    pub history: UseReducerHandle<History>,
    pub on_file: Callback<web_sys::File>,
    /// Starts the lesson at a step, or ends it.
    pub on_lesson: Callback<Option<usize>>,
}

fn option(entry: &IndexEntry) -> SearchOption {
    let origin = if entry.fictional { "fictional" } else { &entry.year };
    let detail = format!("{}, {origin}", words::several(entry.schools, "school"));
    SearchOption {
        label: entry.name.clone(),
        detail: detail.trim_end_matches(", ").into(),
        id: entry.id.clone(),
    }
}

#[component]
pub fn Header(props: &HeaderProps) -> Html {
    let options = use_memo(props.library.clone(), |library| {
        library.iter().flat_map(|library| &library.index.districts).map(option).collect::<Vec<_>>()
    });
    let (history, listed) = (props.history.clone(), options.clone());
    let on_pick = Callback::from(move |place: usize| {
        let settings = history.scenario.settings.clone();
        history.dispatch(Action::Open(Scenario {
            districts: vec![listed[place].id.clone()],
            settings,
            ..Scenario::default()
        }));
    });
    let page = |view: View, label: &str| {
        let (act, is_open, layer) =
            (props.history.dispatcher(), props.history.scenario.view == view, props.history.scenario.layer);
        let onclick = props.on_lesson.reform(move |_| {
            act.dispatch(Action::Show(if is_open { View::Plan } else { view }, layer));
            None
        });
        html! { <button aria-pressed={is_open.to_string()} {onclick}>{ label }</button> }
    };
    html! {
        <header class="bar">
            <p class="brand">{ "School mergers" }</p>
            <Search id="district-search" label="Find a district" {options} {on_pick} />
            <div class="buttons">
                { page(View::Districts, "Compare districts") }
                { page(View::Import, "Add yours") }
                <FileButton label="Open a file" on_file={&props.on_file} />
                <button onclick={props.on_lesson.reform(|_| Some(0))}>{ "Lesson" }</button>
            </div>
        </header>
    }
}
