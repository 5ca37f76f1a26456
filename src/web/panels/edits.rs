//! The user's edits, each of which can be taken back, and undo and redo.

use crate::{
    district::Region,
    merge::Choices,
    present::words,
    scenario::Edit,
    web::{
        browser::window,
        parts::note,
        same::Same,
        state::{Action, Data, History},
    },
};
use gloo_events::{EventListener, EventListenerOptions};
use std::collections::BTreeMap;
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

/// More corrections than this make one entry.
const MOST_CAPACITIES: usize = 5;

#[derive(PartialEq, Properties)]
pub struct EditsProps {
    pub data: Same<Data>,
    pub history: UseReducerHandle<History>,
    pub edit: Callback<Edit>,
}

impl EditsProps {
    /// A click that makes an edit.
    fn on(&self, edit: Edit) -> Callback<MouseEvent> {
        self.edit.reform(move |_| edit.clone())
    }
}

#[component]
pub fn Edits(props: &EditsProps) -> Html {
    use_shortcuts(props.history.dispatcher());

    let scenario = &props.history.scenario;
    let choices = &scenario.choices;
    let entries = entries(choices, &props.data.region);
    html! {
        <section class="panel" aria-label="Your edits">
            { title(&props.history) }
            if scenario.is_by_hand() {
                { note("This plan is made by hand: it stays as you leave it, whatever the rules.") }
            } else if choices.is_empty() {
                { note(
                    "None yet. Tap a school on the map, or pin, split or forbid a merger in the \
                     list."
                ) }
            }
            if !choices.is_empty() {
                <ul class="edits" data-testid="edits">
                    { for entries.into_iter().map(|entry| item(props, entry)) }
                </ul>
            }
            { buttons(props) }
        </section>
    }
}

fn title(history: &UseReducerHandle<History>) -> Html {
    let dispatcher = history.dispatcher();
    let dispatch = Callback::from(move |action| dispatcher.dispatch(action));
    let undo = dispatch.reform(|_| Action::Undo);
    let redo = dispatch.reform(|_| Action::Redo);
    html! {
        <div class="title">
            <h2>{ "Your edits" }</h2>
            <button disabled={!history.can_undo()} onclick={undo}>{ "Undo" }</button>
            <button disabled={!history.can_redo()} onclick={redo}>{ "Redo" }</button>
        </div>
    }
}

fn buttons(props: &EditsProps) -> Html {
    let scenario = &props.history.scenario;
    let is_by_hand = scenario.is_by_hand();
    let has_fixed_plan = scenario.plan.mergers().is_some();
    html! {
        <div class="buttons">
            if has_fixed_plan {
                <button
                    class={classes!(is_by_hand.then_some("primary"))}
                    onclick={props.on(Edit::OptimiseRest)}
                >
                    { "Optimize the rest" }
                </button>
            }
            if is_by_hand || !scenario.choices.is_empty() {
                <button onclick={props.on(Edit::Clear)}>{ "Clear edits" }</button>
            }
            <button onclick={props.on(Edit::StartEmpty)}>{ "Start from no mergers" }</button>
        </div>
    }
}

/// One of the user's choices, in words.
struct Entry {
    kind: &'static str,
    subject: String,
    /// The edit that takes it back.
    removal: Edit,
}

fn entries(choices: &Choices<String>, region: &Region) -> Vec<Entry> {
    let name = |id: &String| match region.find(id) {
        Some(school) => region.school(school).name.clone(),
        None => format!("school {id}"),
    };

    let mut entries = Vec::new();
    for merger in &choices.pinned {
        entries.push(Entry {
            kind: "Pinned",
            subject: words::list(merger.members().map(name)),
            removal: Edit::Unpin(merger.clone()),
        });
    }
    for schools in &choices.forbidden {
        entries.push(Entry {
            kind: "Forbidden",
            subject: words::list(schools.iter().map(name)),
            removal: Edit::Allow(schools.clone()),
        });
    }
    for id in &choices.left_out {
        entries.push(Entry {
            kind: "Left out",
            subject: name(id),
            removal: Edit::Include(id.clone()),
        });
    }
    if choices.capacities.len() > MOST_CAPACITIES {
        entries.push(Entry {
            kind: "Capacities",
            subject: words::several(choices.capacities.len(), "school"),
            removal: Edit::OnlyCapacities(BTreeMap::new()),
        });
        return entries;
    }
    for (id, &seats) in &choices.capacities {
        entries.push(Entry {
            kind: "Capacity",
            subject: format!("{}, {}", name(id), words::count(seats)),
            removal: Edit::Capacity(id.clone(), None),
        });
    }
    entries
}

fn item(props: &EditsProps, entry: Entry) -> Html {
    let label = format!("Remove: {}, {}", entry.kind, entry.subject);
    let onclick = props.on(entry.removal);
    html! {
        <li>
            <span><b>{ entry.kind }</b>{ " " }{ entry.subject }</span>
            <button class="quiet" aria-label={label} {onclick}>{ "✕" }</button>
        </li>
    }
}

#[hook]
fn use_shortcuts(history: UseReducerDispatcher<History>) {
    use_effect_with((), move |()| {
        let on_key = move |event: &Event| {
            if let Some(action) = shortcut(event) {
                history.dispatch(action);
                event.prevent_default();
            }
        };
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(&window(), "keydown", options, on_key);
        || drop(listener)
    });
}

/// Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y, except in a text box, which has its own undo.
fn shortcut(event: &Event) -> Option<Action> {
    let input = event.target_dyn_into::<HtmlInputElement>();
    let is_typing = input.is_some_and(|input| input.type_() == "text")
        || event.target_dyn_into::<HtmlTextAreaElement>().is_some();
    let event = event.dyn_ref::<KeyboardEvent>()?;
    if is_typing || !(event.ctrl_key() || event.meta_key()) {
        return None;
    }

    match event.key().to_lowercase().as_str() {
        "z" if event.shift_key() => Some(Action::Redo),
        "z" => Some(Action::Undo),
        "y" if !event.shift_key() => Some(Action::Redo),
        _ => None,
    }
}
