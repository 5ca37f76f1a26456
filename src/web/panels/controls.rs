//! The settings: those that matter most in view, the rest folded away.

use crate::{
    merge::Method,
    scenario::{Edit, Scenario},
    web::{
        parts::{Select, WholeNumber, value_of},
        state::{Action, History, Library, Same},
    },
};
use std::{collections::BTreeSet, ops::RangeInclusive};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ControlsProps {
    pub library: Same<Library>,
    pub history: UseReducerHandle<History>,
}

#[component]
pub fn Controls(props: &ControlsProps) -> Html {
    let (history, settings) = (&props.history, &props.history.scenario.settings);
    let set = |name: &'static str, is_drag: bool| {
        let history = history.clone();
        Callback::from(move |value: String| {
            let mut settings = history.scenario.settings.clone();
            if settings.set(name, &value).is_ok() && settings != history.scenario.settings {
                let edit = Edit::Settings(settings);
                history.dispatch(if is_drag { Action::Drag(edit) } else { Action::Edit(edit, Vec::new()) });
            }
        })
    };
    let slider = |name: &'static str, label: &str, value: u32, range: RangeInclusive<u32>, help: &str| {
        let act = history.dispatcher();
        // A link may carry a value beyond the slider's usual ends.
        let (min, max) = (value.min(*range.start()).to_string(), value.max(*range.end()).to_string());
        html! {
            <div class="slider">
                <label for={name}>{ label }</label><b aria-hidden="true">{ format!("{value}%") }</b>
                <input id={name} {name} type="range" {min} {max} value={value.to_string()} aria-valuetext={format!("{value}%")}
                    aria-describedby={format!("{name}-help")} onchange={move |_| act.dispatch(Action::Release)}
                    oninput={set(name, true).reform(|event: InputEvent| value_of(&event))} />
                <p class="small" id={format!("{name}-help")}>{ help }</p>
            </div>
        }
    };
    let select = |name: &'static str, label: &'static str, options: [(&str, &str); 2]| {
        let value: String = settings
            .values()
            .into_iter()
            .filter(|(other, _)| *other == name)
            .map(|(_, value)| value)
            .collect();
        let options = options.map(|(value, wording)| (value.to_owned(), wording.to_owned())).to_vec();
        html! { <Select {label} {options} {value} on_change={set(name, false)} /> }
    };
    let number = |name, empty: &'static str| {
        set(name, true).reform(move |n: Option<u64>| n.map_or(empty.into(), |n| n.to_string()))
    };
    let act = history.dispatcher();
    let on_done = Callback::from(move |()| act.dispatch(Action::Release));
    html! {
        <section class="panel" aria-label="Settings">
            <h2>{ "The rules" }</h2>
            { slider("max-capacity", "Maximum capacity", settings.max_capacity, 80..=200,
                "How full a building may get. This decides most results; open a school to correct its capacity.") }
            { slider("min-enrollment", "Minimum enrollment", settings.min_enrollment, 0..=100,
                "The share of today's size that a school keeps. At 0% it may close.") }
            <WholeNumber label="Limit on mergers" placeholder="none" most={1_000_000} value={settings.max_mergers.map(u64::from)}
                on_change={number("max-mergers", "none")} on_done={&on_done} />
            { select("groups", "Groups", [("white-nonwhite", "White / non-White"), ("bh-wa", "White, Asian / Black, Hispanic")]) }
            <details>
                <summary>{ "More settings" }</summary>
                { select("max-size", "Schools in a merger", [("3", "Two or three"), ("2", "Two only")]) }
                { select("count", "Count students", [("all", "All of them"), ("study", "As the 2025 study does")]) }
                <p class="small">{ "The study's code subtracts multiracial students where it should add them. That raises D and frees seats that are taken; use it only to compare with the paper." }</p>
                { select("method", "Search", [("exact", "Exact, with proof"), ("local", "Local search alone")]) }
                if settings.method == Method::Local {
                    <WholeNumber label="Seed" placeholder="0" most={u64::MAX} value={Some(settings.seed).filter(|&seed| seed > 0)} on_change={number("seed", "0")} {on_done} />
                }
            </details>
            { neighbours(props) }
        </section>
    }
}

/// Districts next door, to be solved as one region with this one.
fn neighbours(ControlsProps { library, history }: &ControlsProps) -> Html {
    let scenario = &history.scenario;
    let own =
        scenario.districts.iter().filter(|_| scenario.file.is_none()).filter_map(|id| library.index.find(id));
    let ids: BTreeSet<&String> = own.flat_map(|entry| entry.neighbours.iter().chain([&entry.id])).collect();
    let entries: Vec<_> = ids.into_iter().filter_map(|id| library.index.find(id)).collect();
    let boxes = entries.iter().map(|entry| {
        let (checked, history, id) = (scenario.districts.contains(&entry.id), history.clone(), entry.id.clone());
        let onchange = move |_| {
            let mut next = Scenario::clone(&history.scenario);
            next.districts.retain(|other| *other != id);
            next.districts.extend((!checked).then(|| id.clone()));
            next.apply(Edit::Settings(next.settings.clone()), &[]);
            history.dispatch(Action::Open(next));
        };
        let disabled = checked && scenario.districts.len() == 1;
        html! { <label class="check" key={entry.id.clone()}><input type="checkbox" {checked} {disabled} {onchange} />{ &entry.name }</label> }
    });
    html! {
        if entries.len() > 1 {
            <details open={scenario.districts.len() > 1}><summary>{ "Merge across district lines" }</summary>{ for boxes }</details>
        }
    }
}
