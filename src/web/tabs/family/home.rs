//! The four ways to say where a family lives: a pin, the device's location, an address, a school.

use super::{address::AddressForm, location::Locating};
use crate::{
    family::PickedSchool,
    present::family::FamilyPage,
    web::{
        browser::{hosts::Hosts, reveal},
        parts::{Search, school_options},
        same::Same,
        state::{FamilyAction, FocusAction, Showing, use_family},
    },
};
use yew::prelude::*;

const SEARCH_ID: &str = "family-school";

#[derive(PartialEq, Properties)]
pub struct HomeFormProps {
    pub showing: Showing,
    /// The latest answer, which says whose zone the home is in.
    pub page: Option<Same<FamilyPage>>,
}

/// A way that takes time. Turning to another calls it off.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// Counts the tries.
    Location(u32),
    Address,
}

#[component]
pub fn HomeForm(props: &HomeFormProps) -> Html {
    let shown = &props.showing.shown;
    let family = use_family();
    let way = use_state_eq(|| None);
    let options = use_memo(shown.data.clone(), |data| school_options(&data.region));

    let on_pick = Callback::from({
        let data = shown.data.clone();
        let family = family.dispatcher();
        let set_way = way.setter();
        move |school| {
            set_way.set(None);
            family.dispatch(FamilyAction::Pick(PickedSchool::of(&data.region, school)));
        }
    });
    let on_pin = Callback::from({
        let family = family.dispatcher();
        let focus = props.showing.focus.dispatcher();
        let set_way = way.setter();
        let school = props.page.as_ref().and_then(|page| page.school);
        move |_| {
            set_way.set(None);
            if let Some(school) = school {
                focus.dispatch(FocusAction::Zoom(vec![school]));
            }
            family.dispatch(FamilyAction::Pinning(true));
        }
    });

    // Without a zone or a school's point, a home would tell nothing.
    let has_places = shown.region().schools().any(|own| own.site().is_some());
    let pin_label = match family.household.spot {
        Some(_) => "Move the pin",
        None => "Drop a pin",
    };
    html! {
        <fieldset>
            <legend>{ "Your home, or your school" }</legend>
            <div class="buttons">
                if shown.data.atlas.is_some() {
                    <button onclick={on_pin}>{ pin_label }</button>
                }
                if has_places {
                    { way_buttons(&way) }
                }
            </div>
            if *way == Some(Way::Address) {
                <AddressForm data={shown.data.clone()} />
            } else if let Some(Way::Location(attempt)) = *way {
                <Locating {attempt} />
            }
            <Search id={SEARCH_ID} label="Pick your school" {options} on_pick={&on_pick} />
            <p class="whose" role="status" data-testid="whose">
                { props.page.as_ref().map(|page| &page.whose) }
            </p>
            { alternatives(props, &on_pick) }
        </fieldset>
    }
}

fn way_buttons(way: &UseStateHandle<Option<Way>>) -> Html {
    let turn_to = |next: Option<Way>| {
        let set_way = way.setter();
        Callback::from(move |_| set_way.set(next))
    };
    let attempt = match **way {
        Some(Way::Location(last)) => last + 1,
        _ => 0,
    };
    let is_typing = **way == Some(Way::Address);
    html! {
        <>
            <button onclick={turn_to(Some(Way::Location(attempt)))}>{ "Use my location" }</button>
            if Hosts::are_allowed() {
                <button
                    aria-expanded={is_typing.to_string()}
                    onclick={turn_to((!is_typing).then_some(Way::Address))}
                >
                    { "Type an address" }
                </button>
            }
        </>
    }
}

/// A button for each other school that may be the family's.
fn alternatives(props: &HomeFormProps, on_pick: &Callback<usize>) -> Html {
    let button = |&school: &usize| {
        let onclick = on_pick.reform(move |_| {
            // The button goes, and would take the focus with it.
            reveal(SEARCH_ID);
            school
        });
        let label = format!("Ours is {}", props.showing.shown.name(school));
        html! { <button class="chip" {onclick}>{ label }</button> }
    };
    let schools = props.page.iter().flat_map(|page| &page.alternatives);
    html! { <div class="buttons">{ for schools.map(button) }</div> }
}
