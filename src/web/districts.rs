//! "Compare districts": every district of the site, each solved on its own.

use super::{
    browser::files,
    panels::{Controls, Setters},
    parts::{FileButton, alert, analysis, note, progress},
    solver::{Job, NamedFile, Task, use_solver},
    state::{History, Library, Same, use_bundles},
};
use crate::scenario::Scenario;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct DistrictsProps {
    pub library: Same<Library>,
    pub history: UseReducerHandle<History>,
    pub notify: Callback<String>,
}

#[component]
pub fn Districts(DistrictsProps { library, history, notify }: &DistrictsProps) -> Html {
    // Made-up districts would spoil the medians of real ones.
    let all_fictional = library.index.districts.iter().all(|entry| entry.fictional);
    let ids = library
        .index
        .districts
        .iter()
        .filter(|entry| entry.fictional == all_fictional)
        .map(|entry| entry.id.clone())
        .collect();
    let (bundles, published) = (use_bundles(library.clone(), None, ids, notify.clone()), use_state(|| None));
    let scenario = Scenario { settings: history.scenario.settings.clone(), ..Scenario::default() };
    let solver = use_solver(bundles.clone().ok().map(|(files, _)| Job {
        task: Task::Study((*published).clone()),
        files,
        scenario,
    }));
    let complain = notify.clone();
    let on_file = move |file: web_sys::File| {
        let (published, complain) = (published.clone(), complain.clone());
        spawn_local(async move {
            match files::read(&file).await {
                Ok(bytes) => published.set(Some(NamedFile::new(&file.name(), bytes))),
                Err(error) => complain.emit(format!("{} could not be opened: {error}.", file.name())),
            }
        });
    };
    html! {
        <div class="explorer page">
            <section class="lead">
                <h1>{ "Compare districts" }</h1>
                <p class="deck">{ "Each of this site's districts is solved on its own, under the same rules. A dot or a name opens its district." }</p>
                if all_fictional { <p><span class="tag">{ "Fictional samples" }</span></p> }
                if let Err(done) = bundles { { progress("Downloading the districts", Some(done)) } } else if solver.is_busy() { { progress("Solving and rezoning the districts", solver.done) } }
                { for bundles.iter().flat_map(|(_, failures)| failures).map(|failure| alert(failure)) }
            </section>
            <section class="tabs" aria-label="Results">{ analysis(&solver, String::new(), notify) }</section>
            <aside aria-label="Rules">
                <Controls library={library.clone()} history={history.clone()} />
                <section class="panel" aria-label="The 2025 study">
                    { Setters(history).text("opt-out", "Percent who opt out, as 20,5") }
                    { note("To draw the 2025 study's 200 districts beside these, open the table that its authors publish.") }
                    <div class="buttons"><FileButton label="Open the study's table" {on_file} /></div>
                </section>
            </aside>
        </div>
    }
}
