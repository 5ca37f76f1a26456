//! The panels beside the map.

mod builder;
mod controls;
mod edits;
mod groups;
mod neighbours;
mod school;
mod setting;

pub use builder::Builder;
pub use controls::Controls;
pub use edits::Edits;
pub use neighbours::Neighbours;
pub use school::SchoolCard;
pub use setting::Setters;

use super::{
    browser::reveal,
    state::{FocusAction, Showing},
};
use crate::merge::Violation;
use yew::prelude::*;

/// A broken rule, as an item of a list.
pub fn breach(violation: &Violation) -> Html {
    html! { <li><strong>{ violation.rule.label() }{ ": " }</strong>{ &violation.message }</li> }
}

/// The frame of the school's card and of the merger builder, which take turns.
fn card(showing: &Showing, title: &str, contents: Html) -> Html {
    let focus = showing.focus.dispatcher();
    let onclick = move |_| {
        focus.dispatch(FocusAction::Close);
        reveal("school-search");
    };
    html! {
        <section class="panel card" id="card" tabindex="-1" aria-label={title.to_owned()} data-testid="card">
            <div class="title"><h2>{ title }</h2><button class="quiet" aria-label="Close" {onclick}>{ "✕" }</button></div>
            { contents }
        </section>
    }
}
