//! The way to "My family", from beside the map and from a school's card.

use crate::{
    family::PickedSchool,
    web::state::{FamilyAction, FocusAction, Showing, use_family},
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ToFamilyProps {
    pub showing: Showing,
    /// Becomes the family's school.
    #[prop_or_default]
    pub school: Option<usize>,
}

#[component]
pub fn ToFamily(ToFamilyProps { showing, school }: &ToFamilyProps) -> Html {
    let family = use_family().dispatcher();
    let focus = showing.focus.dispatcher();
    let picked = school.map(|school| PickedSchool::of(showing.shown.region(), school));
    let label = match picked {
        Some(_) => "My children go here",
        None => "My family",
    };
    let onclick = move |_| {
        if let Some(picked) = picked.clone() {
            family.dispatch(FamilyAction::Pick(picked));
        }
        focus.dispatch(FocusAction::AskAboutFamily);
    };
    html! { <button class="to-family" {onclick}>{ label }</button> }
}
