//! A search box with a list of matches, after the ARIA combobox pattern.

use super::value_of;
use crate::order::Order;
use crate::{district::Region, web::browser::document};
use std::rc::Rc;
use web_sys::{ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

const MOST_MATCHES: usize = 100;

#[derive(PartialEq)]
pub struct SearchOption {
    pub label: String,
    pub detail: String,
    /// Searched, but not shown.
    pub id: String,
}

pub fn school_options(region: &Region) -> Vec<SearchOption> {
    let option = |(index, school): (usize, &crate::district::School)| SearchOption {
        label: school.name.clone(),
        detail: if region.districts().len() > 1 {
            region.district_of(index).name.clone()
        } else {
            String::new()
        },
        id: school.id.clone(),
    };
    region.schools().enumerate().map(option).collect()
}

#[derive(PartialEq, Properties)]
pub struct SearchProps {
    pub id: &'static str,
    pub label: AttrValue,
    pub options: Rc<Vec<SearchOption>>,
    /// Gets the option's place in `options`.
    pub on_pick: Callback<usize>,
}

/// The options that hold every word of the query: those that start with it first, then by name.
fn matches(options: &[SearchOption], query: &str) -> Vec<usize> {
    let query = query.trim().to_lowercase();
    let holds = |option: &SearchOption| {
        let text = format!("{} {} {}", option.label, option.detail, option.id).to_lowercase();
        query.split_whitespace().all(|word| text.contains(word))
    };
    let mut found: Vec<usize> = (0..options.len()).filter(|&place| holds(&options[place])).collect();
    let starts = Vec::from_iter(options.iter().map(|option| option.label.to_lowercase().starts_with(&query)));
    found.order_by_key(|&place| (!starts[place], &options[place].label));
    found
}

#[component]
pub fn Search(props: &SearchProps) -> Html {
    // The query is `None` while the list is closed.
    let state = use_state_eq(|| (None::<String>, 0));
    let (query, active) = (*state).clone();
    let mut found = query.as_deref().map(|query| matches(&props.options, query)).unwrap_or_default();
    let hidden = found.split_off(found.len().min(MOST_MATCHES)).len();
    let option_id = |row: usize| format!("{}-{row}", props.id);
    use_effect_with(option_id(active), |id| {
        let options = ScrollIntoViewOptions::new();
        options.set_block(ScrollLogicalPosition::Nearest);
        document()
            .get_element_by_id(id)
            .inspect(|row| row.scroll_into_view_with_scroll_into_view_options(&options));
    });

    let set = Callback::from(move |next| state.set(next));
    let (close, on_pick) = (set.clone(), props.on_pick.clone());
    let pick = Callback::from(move |place| {
        close.emit((None, 0));
        on_pick.emit(place);
    });
    let onkeydown = {
        let (set, pick, found, query) = (set.clone(), pick.clone(), found.clone(), query.clone());
        move |event: KeyboardEvent| {
            let last = found.len().saturating_sub(1);
            match event.key().as_str() {
                "ArrowDown" => set.emit((Some(query.clone().unwrap_or_default()), (active + 1).min(last))),
                "ArrowUp" => set.emit((query.clone(), active.saturating_sub(1))),
                "Enter" => found.get(active).into_iter().for_each(|&place| pick.emit(place)),
                "Escape" => set.emit((None, 0)),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let rows = found.iter().enumerate().map(|(row, &place)| {
        let SearchOption { label, detail, .. } = &props.options[place];
        html! {
            <li id={option_id(row)} role="option" aria-selected={(row == active).to_string()} onclick={pick.reform(move |_| place)}>
                { label }{ " " }<small>{ detail }</small>
            </li>
        }
    });
    let (list_id, text) = (format!("{}-list", props.id), query.clone().unwrap_or_default());
    html! {
        <div class="search">
            <input id={props.id} type="text" role="combobox" autocomplete="off" spellcheck="false" aria-autocomplete="list"
                aria-label={&props.label} placeholder={&props.label} value={text.clone()}
                aria-expanded={(!found.is_empty()).to_string()} aria-controls={list_id.clone()}
                aria-activedescendant={(!found.is_empty()).then(|| option_id(active))} {onkeydown}
                onclick={set.reform(move |_| (Some(text.clone()), 0))} onblur={set.reform(|_| (None, 0))}
                oninput={set.reform(|event: InputEvent| (Some(value_of(&event)), 0))} />
            // A press would take the focus, and so close the list before the click.
            <div class="matches" hidden={query.is_none()} onmousedown={|event: MouseEvent| event.prevent_default()}>
                <ul id={list_id} role="listbox" tabindex="-1" aria-label={&props.label} hidden={found.is_empty()}>{ for rows }</ul>
                if found.is_empty() { <p role="status">{ "Nothing matches." }</p> }
                if hidden > 0 { <p>{ format!("Type to search {hidden} more.") }</p> }
            </div>
        </div>
    }
}
