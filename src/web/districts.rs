//! "All districts": every district of the site, each solved on its own.

use super::{
    named_file::NamedFile,
    panels::{Controls, Setters},
    parts::{Choice, FileButton, Select, alert, analysis, file_reader, note, progress},
    same::Same,
    solver::{Job, Task, use_solver},
    state::{Bundles, History, Library, Names, use_bundles, use_names},
};
use crate::{
    bundle::Name,
    district::{State, is_federal_id},
    order::Order,
    present::words,
    scenario::Scenario,
};
use std::cmp::Reverse;
use yew::prelude::*;

/// On a large site, only so many are downloaded and solved.
const MOST_COMPARED: usize = 200;

#[derive(PartialEq, Properties)]
pub struct DistrictsProps {
    pub library: Same<Library>,
    pub history: UseReducerHandle<History>,
    pub notify: Callback<String>,
}

#[component]
pub fn Districts(props: &DistrictsProps) -> Html {
    let DistrictsProps {
        library,
        history,
        notify,
    } = props;
    let names = use_names(library.index.clone(), notify.clone());
    let state = use_state_eq(|| State::of_district(history.scenario.districts.first()?));
    let chosen = use_memo((names.clone(), *state), |(names, state)| {
        Chosen::among(names, *state)
    });
    let bundles = use_bundles(library.clone(), None, chosen.ids.clone(), notify.clone());
    let published = use_state(|| None);

    let files = bundles.files().filter(|_| !names.is_loading);
    let solver = use_solver(files.map(|files| Job {
        task: Task::Study((*published).clone()),
        files,
        scenario: Scenario {
            settings: history.scenario.settings.clone(),
            ..Scenario::default()
        },
    }));

    let on_published = Callback::from(move |file| published.set(Some(file)));
    html! {
        <div class="explorer page">
            <section class="lead">
                <h1>{ "All districts" }</h1>
                <p class="deck">
                    { "Each of this site's districts is solved on its own, under the same rules. \
                       A dot or a name opens its district." }
                </p>
                { chosen.remark(&state) }
                if chosen.are_fictional {
                    <p><span class="tag">{ "Fictional samples" }</span></p>
                }
                if let Bundles::Downloading { share_done } = bundles {
                    { progress("Downloading the districts", Some(share_done)) }
                } else if solver.is_busy() {
                    { progress("Solving and rezoning the districts", solver.done) }
                }
                { for bundles.failures().iter().map(|failure| alert(failure)) }
            </section>
            <section class="tabs" aria-label="Results">
                { analysis(&solver, String::new(), notify) }
            </section>
            <aside aria-label="Rules">
                <Controls history={history.clone()} />
                { study_panel(props, on_published) }
            </aside>
        </div>
    }
}

fn study_panel(props: &DistrictsProps, on_published: Callback<NamedFile>) -> Html {
    let on_file = file_reader(on_published, props.notify.clone());
    html! {
        <section class="panel" aria-label="The 2025 study">
            { Setters::new(&props.history).text("opt-out", "Percent who opt out, as 20,5") }
            { note(
                "To draw the 2025 study's 200 districts beside these, open the table that its \
                 authors publish."
            ) }
            <div class="buttons"><FileButton label="Open the study's table" {on_file} /></div>
        </section>
    }
}

/// The districts to compare.
struct Chosen {
    ids: Vec<String>,
    are_fictional: bool,
    /// How many the site has; more than `ids` on a large site.
    site_count: usize,
    /// The states that a large site has.
    states: Vec<State>,
}

impl Chosen {
    /// All districts of a small site. Of a large one the largest, within `state` if it has any.
    fn among(names: &Names, state: Option<State>) -> Chosen {
        // Made-up districts would spoil the medians of real ones.
        let are_fictional = names.all.iter().all(|name| name.fictional);
        let mut districts: Vec<&Name> = names
            .all
            .iter()
            .filter(|name| name.fictional == are_fictional && !names.is_loading)
            .collect();
        let site_count = districts.len();

        let mut states = Vec::new();
        if site_count > MOST_COMPARED {
            states = State::all()
                .filter(|&state| districts.iter().any(|name| is_in(state, name)))
                .collect();
            if let Some(state) = state
                && states.contains(&state)
            {
                districts.retain(|name| is_in(state, name));
            }
            districts.order_by_key(|name| Reverse(name.schools));
            districts.truncate(MOST_COMPARED);
        }

        Chosen {
            ids: districts.iter().map(|name| name.id.clone()).collect(),
            are_fictional,
            site_count,
            states,
        }
    }

    /// Says which districts of a large site are shown, and offers others.
    fn remark(&self, state: &UseStateHandle<Option<State>>) -> Html {
        if self.ids.len() == self.site_count {
            return Html::default();
        }
        let remark = format!(
            "This site has {} districts. These are the {} with the most schools.",
            words::count(self.site_count as u64),
            self.ids.len()
        );

        let mut options = vec![Choice::new("", "The whole site")];
        for state in &self.states {
            options.push(Choice::new(state.code, state.name));
        }
        let value = match **state {
            Some(state) if self.states.contains(&state) => state.code,
            _ => "",
        };
        let set_state = state.setter();
        let on_change = move |code: String| set_state.set(State::named(&code));

        html! {
            <>
                <p>{ remark }</p>
                if self.states.len() > 1 {
                    <Select label="In" {options} value={value.to_owned()} {on_change} />
                }
            </>
        }
    }
}

/// A federal id starts with the number of its state.
fn is_in(state: State, name: &Name) -> bool {
    name.id.starts_with(state.number) && is_federal_id(&name.id)
}
