//! An address, which goes to the geocoder only when the visitor sends it, having read where to.

use crate::{
    district::{Region, School},
    family::Spot,
    fetch::{AddressQuery, GEOCODER_HOST, Located},
    scenario::Scenario,
    web::{
        browser::{hosts::Hosts, reveal},
        parts::{complaint, note, value_of},
        same::Same,
        solver::{Answer, Errand, Job, Solver, Task, use_solver},
        state::{Data, FamilyAction, use_family},
    },
};
use geo::{BoundingRect, Coord, LineString, Point, Rect};
use yew::prelude::*;

const BOX_ID: &str = "family-address";
/// The search reaches some two miles past the zones, or ten past the schools where there are none.
const MARGIN_DEGREES: f64 = 0.03;
const MARGIN_WITHOUT_ZONES: f64 = 0.15;

#[derive(PartialEq, Properties)]
pub struct AddressFormProps {
    pub data: Same<Data>,
}

#[component]
pub fn AddressForm(AddressFormProps { data }: &AddressFormProps) -> Html {
    let family = use_family().dispatcher();
    let typed = use_state(String::new);
    let job = use_state(|| None);
    let taken = use_state(|| None::<Located>);
    let solver = use_solver((*job).clone());
    use_effect_with((), |()| reveal(BOX_ID));

    let set_taken = taken.setter();
    let take = Callback::from(move |found: Located| {
        let point = Point::new(found.longitude, found.latitude);
        if let Some(spot) = Spot::new(point, found.within_metres) {
            family.dispatch(FamilyAction::Place(spot));
            set_taken.set(Some(found));
        }
    });
    use_effect_with(solver.answer().cloned(), {
        let take = take.clone();
        move |answer| {
            if let Some(Answer::Located(matches)) = answer
                && let [only] = &matches[..]
            {
                take.emit(only.clone());
            }
        }
    });

    let text = typed.trim().to_owned();
    let disabled = text.is_empty();
    let onsubmit = {
        let data = data.clone();
        let set_job = job.setter();
        let set_taken = taken.setter();
        move |event: SubmitEvent| {
            event.prevent_default();
            set_taken.set(None);
            set_job.set(lookup(&text, &data));
        }
    };
    let set_typed = typed.setter();
    let oninput = move |event: InputEvent| set_typed.set(value_of(&event));
    html! {
        <form {onsubmit}>
            <p class="small" id="family-sent">{ disclosure(&data.region) }</p>
            <div class="address">
                <label class="field">
                    <span>{ "Street address and town" }</span>
                    <input
                        id={BOX_ID}
                        type="text"
                        autocomplete="off"
                        spellcheck="false"
                        maxlength="200"
                        aria-describedby="family-sent"
                        value={(*typed).clone()}
                        {oninput}
                    />
                </label>
                <button {disabled}>{ "Look it up" }</button>
            </div>
            <div role="status">
                if job.is_some() {
                    { findings(&solver, taken.as_ref(), &take) }
                }
            </div>
        </form>
    }
}

fn disclosure(region: &Region) -> String {
    let host = Hosts::in_place_of(GEOCODER_HOST);
    let made_up = if region.is_fictional() {
        " This district is made up, so no real home has a school in it."
    } else {
        ""
    };
    format!(
        "“Look it up” sends the address, and this district's area to look in, to {host}, which \
         also sees your IP address. A pin sends nothing, unless Streets is on. Search by Photon; \
         data © OpenStreetMap contributors.{made_up}"
    )
}

fn lookup(text: &str, data: &Data) -> Option<Job> {
    let query = AddressQuery {
        text: text.into(),
        bounds: search_area(data)?,
    };
    Some(Job {
        task: Task::Ask(Errand::Locate(query), Hosts::of_site()),
        files: Vec::new().into(),
        scenario: Scenario::default(),
    })
}

fn search_area(data: &Data) -> Option<[f64; 4]> {
    let (bounds, margin) = match &data.atlas {
        Some(atlas) => {
            let corners = [atlas.degrees(Coord::zero()), atlas.degrees(atlas.size)];
            (Rect::new(corners[0], corners[1]), MARGIN_DEGREES)
        }
        None => {
            let sites: LineString = data.region.schools().filter_map(School::site).collect();
            (sites.bounding_rect()?, MARGIN_WITHOUT_ZONES)
        }
    };
    Some([
        (bounds.min().x - margin).max(-180.0),
        (bounds.min().y - margin).max(-90.0),
        (bounds.max().x + margin).min(180.0),
        (bounds.max().y + margin).min(90.0),
    ])
}

fn findings(solver: &Solver, taken: Option<&Located>, take: &Callback<Located>) -> Html {
    if let Some(failure) = solver.failure() {
        return complaint(&format!(
            "{failure} Try again, drop a pin, or pick your school."
        ));
    }
    let Some(Answer::Located(matches)) = solver.answer() else {
        return note("Looking it up…");
    };

    let button = |found: &Located| {
        let is_taken = taken == Some(found);
        let label = label(found);
        let found = found.clone();
        let onclick = take.reform(move |_| found.clone());
        html! {
            <button type="button" class="chip" aria-pressed={is_taken.to_string()} {onclick}>
                { label }
            </button>
        }
    };
    let prompt = match matches.len() {
        0 => {
            "Nothing in this district matches. Check the spelling, try the street alone, or drop \
             a pin."
        }
        1 => "One place matches. If it is not yours, drop a pin.",
        _ => "Several places match. Which is yours?",
    };
    html! {
        <>
            <p class="whose">{ prompt }</p>
            <div class="buttons">{ for matches.iter().map(button) }</div>
        </>
    }
}

fn label(found: &Located) -> String {
    let doubt = if found.is_building {
        ""
    } else {
        " (no house number)"
    };
    format!("{}{doubt}", found.label)
}
