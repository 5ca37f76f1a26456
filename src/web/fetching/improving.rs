//! What a fetched district has and lacks, and the ways to make it better: asking again, and its own
//! files.

use super::{
    account,
    job::{add_to_library, job, so_far},
};
use crate::{
    district::ZoneBasis,
    fetch::{Account, Source, Status},
    present::words,
    scenario::{Scenario, View},
    web::{
        browser::{fetched::Fetched, hosts::Hosts},
        importing::{Change, Draft, Intake},
        named_file::NamedFile,
        parts::{complaint, note, progress},
        same::Same,
        scenarios::{federal_source, forget_sent_plan},
        solver::{Errand, Solver, use_solver},
        state::{Action, LibraryHandle, Origin, Showing, Shown},
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ImprovingProps {
    pub showing: Showing,
    pub library: LibraryHandle,
    pub draft: UseReducerHandle<Draft>,
}

/// While the services are asked again, the file of the attempt that is being made better.
type Asking = UseStateHandle<Option<Same<Vec<NamedFile>>>>;

#[component]
pub fn Improving(props: &ImprovingProps) -> Html {
    let showing = &props.showing;
    let asking: Asking = use_state(|| None);
    let files = (*asking).clone();
    let solver =
        use_solver(files.map(|files| job(Errand::Fetch, &showing.history.scenario, files)));

    let finished = so_far(&solver).filter(|fetched| fetched.bundle.is_some());
    use_effect_with(finished, {
        let showing = showing.clone();
        let library = props.library.clone();
        let set_asking = asking.setter();
        move |finished| {
            if let Some(finished) = finished {
                set_asking.set(None);
                adopt(finished, &showing, library);
            }
        }
    });

    match &showing.shown.data.origin {
        Origin::Federal(fetched) => ways_to_improve(props, fetched, &solver, &asking),
        Origin::Disk if props.draft.base().is_some() => way_back_to_import(showing),
        _ => way_to_verify(showing),
    }
}

fn ways_to_improve(
    props: &ImprovingProps,
    fetched: &Fetched,
    solver: &Solver,
    asking: &Asking,
) -> Html {
    let account = &fetched.record.account;
    let missing = missing_sources(account, &props.showing.shown);
    let is_complete = Source::ALL.iter().all(|&source| account.has(source));
    let is_asking = asking.is_some() && solver.failure().is_none();

    let sources = fetched.sources.clone();
    let set_asking = asking.setter();
    let onclick = move |_| set_asking.set(Some(vec![sources.clone()].into()));
    let label = if missing.is_empty() && *account.of(Source::OtherGroups) == Status::NotAsked {
        "Add English learners and disabilities"
    } else {
        "Try again"
    };
    let try_again = html! { <button disabled={is_asking} {onclick}>{ label }</button> };

    html! {
        <div class="improving" data-testid="improving">
            if !missing.is_empty() {
                <p class="notice" role="status">
                    <span>{ format!("This answer lacks {}.", list(&missing)) }</span>
                    { try_again.clone() }
                </p>
            }
            if is_asking {
                { progress("Asking again for what is missing", None) }
            }
            if let Some(failure) = solver.failure() {
                { complaint(&failure) }
            }
            <details>
                <summary>
                    { "What was fetched, and how to improve it with the district's own zones or \
                       capacities" }
                </summary>
                { account::list(account) }
                if missing.is_empty() && !is_complete {
                    <div class="buttons">{ try_again }</div>
                }
                { note(
                    "True capacities and today's zones change results more than anything else. \
                     Zones may name their schools, and capacities need only a column of names and \
                     one of seats."
                ) }
                <Intake on_file={start_import(props, fetched)} notify={&props.showing.notify} />
            </details>
        </div>
    }
}

/// The sources that failed and would have mattered. The outline only bounds estimated zones.
fn missing_sources(account: &Account, shown: &Shown) -> Vec<Source> {
    let needs_outline = shown.region().districts()[0].about.zones == Some(ZoneBasis::Estimated);
    account
        .failures()
        .map(|(source, _)| source)
        .filter(|&source| source != Source::Outline || needs_outline)
        .collect()
}

fn list(sources: &[Source]) -> String {
    words::list(sources.iter().map(|source| source.label()))
}

/// Takes a file to the importer, together with what was fetched.
fn start_import(props: &ImprovingProps, fetched: &Fetched) -> Callback<NamedFile> {
    let draft = props.draft.dispatcher();
    let history = props.showing.history.dispatcher();
    let layer = props.showing.history.scenario.layer;
    let base = fetched.sources.clone();
    let backdrop = props.showing.shown.backdrop.clone();
    Callback::from(move |file| {
        draft.dispatch(Change::Improve(base.clone()));
        for base_map in backdrop.iter().flat_map(|backdrop| &backdrop.own_files) {
            draft.dispatch(Change::Add(base_map.clone()));
        }
        draft.dispatch(Change::Add(file));
        history.dispatch(Action::Show(View::Import, layer));
    })
}

/// Takes on what another attempt has brought, and says what that changes.
fn adopt(better: &Same<Fetched>, showing: &Showing, library: LibraryHandle) {
    let Showing {
        shown,
        history,
        notify,
        ..
    } = showing;
    let Origin::Federal(before) = &shown.data.origin else {
        return;
    };

    if bundle_bytes(better) == bundle_bytes(before) {
        notify.emit("Asking again changed nothing in the answer.".into());
    } else {
        notify.emit(describe_gain(
            &before.record.account,
            &better.record.account,
            shown,
        ));
        let mut scenario = from_the_services(&history.scenario);
        forget_sent_plan(&mut scenario);
        history.dispatch(Action::Open(scenario));
    }
    add_to_library(better.clone(), library, notify.clone());
}

fn bundle_bytes(fetched: &Fetched) -> Option<&[u8]> {
    fetched.bundle.as_ref().map(|file| &file.bytes[..])
}

fn describe_gain(before: &Account, after: &Account, earlier: &Shown) -> String {
    let mut gained = Source::ALL.to_vec();
    gained.retain(|&source| after.has(source) && !before.has(source));
    let gained = if gained.is_empty() {
        "what the services said this time".into()
    } else {
        list(&gained)
    };
    format!(
        "The answer was worked out again with {gained}. The earlier one, on {}, lowered \
         segregation from {} to {}.",
        words::several(earlier.region().school_count(), "school"),
        words::index(earlier.outcome.dissimilarity_before),
        words::index(earlier.outcome.dissimilarity_after)
    )
}

/// The scenario without any data that its link holds.
fn from_the_services(scenario: &Scenario) -> Scenario {
    scenario.with_source(federal_source(scenario.source.federal))
}

fn way_back_to_import(showing: &Showing) -> Html {
    let onclick = showing.on_show(View::Import, showing.history.scenario.layer);
    html! {
        <div class="improving">
            <button class="link" {onclick}>
                { "Go back to the district you are improving, to add files or correct a match" }
            </button>
        </div>
    }
}

/// A link that holds a federal district can be checked against the services themselves.
fn way_to_verify(showing: &Showing) -> Html {
    let scenario = &showing.history.scenario;
    if scenario.source.federal.is_none() || !Hosts::are_allowed() {
        return Html::default();
    }
    let history = showing.history.dispatcher();
    let to_fetch = from_the_services(scenario);
    let onclick = move |_| history.dispatch(Action::Open(to_fetch.clone()));
    html! {
        <div class="improving">
            <button class="link" {onclick}>
                { "Check the link's data: fetch this district from the federal sources" }
            </button>
        </div>
    }
}
