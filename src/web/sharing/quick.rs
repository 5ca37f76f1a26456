//! What the first screen's Share button opens.

use super::{link::use_link, link_box::link_box};
use crate::web::state::Showing;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct QuickShareProps {
    pub showing: Showing,
    /// Leads to the other ways to send.
    pub on_more: Callback<MouseEvent>,
}

#[component]
pub fn QuickShare(props: &QuickShareProps) -> Html {
    let linking = use_link(&props.showing.shown);
    let at_once = true;
    html! {
        <section class="panel sharing" aria-label="Share">
            { link_box(&props.showing, &linking, at_once) }
            <p>
                <button class="link" onclick={&props.on_more}>
                    { "Name it, print it, save files or embed it" }
                </button>
            </p>
        </section>
    }
}
