//! Opening a bundle or a scenario file, from disk or from the address in a link.

use super::{
    browser::{hosts::Hosts, storage},
    named_file::NamedFile,
    parts::{FileButton, cannot_open, problem},
    scenarios::{federal_source, forget_sent_plan},
    state::{Action, History, LibraryHandle},
};
use crate::{
    district::is_federal_id,
    fetch,
    present::words,
    scenario::{DataSource, FederalYear, Scenario, View, decode_file},
};
use std::rc::Rc;
use web_sys::File;
use yew::prelude::*;

/// How much it matters that a file holds the districts of the present link.
#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    /// The link waits for no file, so the file opens as it was saved.
    Irrelevant,
    /// A file that fits opens under the link's scenario, and any other as it was saved.
    Preferred,
    /// A file that does not fit is refused.
    Required,
}

/// Adds files to the library, and opens scenarios on them.
#[derive(Clone)]
pub struct Opener {
    pub library: LibraryHandle,
    pub history: UseReducerHandle<History>,
    pub notify: Callback<String>,
}

impl Opener {
    /// Takes a bundle or a scenario file from disk.
    pub fn on_file(self, fit: Fit) -> Callback<NamedFile> {
        Callback::from(move |file: NamedFile| {
            let name = file.name.clone();
            if let Err(reason) = self.open_from_disk(file, fit) {
                self.notify.emit(cannot_open(&name, &reason));
            }
        })
    }

    /// Takes the bundle that an import has made.
    pub fn on_import(self) -> Callback<NamedFile> {
        Callback::from(move |file: NamedFile| match saved_scenario(&file) {
            Ok(saved) => self.open_imported(file, saved),
            Err(reason) => self.notify.emit(cannot_open(&file.name, &reason)),
        })
    }

    fn open_from_disk(&self, file: NamedFile, fit: Fit) -> Result<(), String> {
        let mut linked = (*self.history.scenario).clone();
        if linked.view.is_page() {
            linked.view = View::Plan;
        }
        let saved = saved_scenario(&file)?;

        let fits = linked
            .districts
            .iter()
            .all(|id| saved.districts.contains(id));
        if fit == Fit::Required && !fits {
            return Err(format!(
                "it holds district {}, but the link is about {}",
                words::list(&saved.districts),
                words::list(&linked.districts)
            ));
        }

        if fit != Fit::Irrelevant && fits {
            self.open(file, linked);
        } else {
            self.open(file, saved);
        }
        Ok(())
    }

    fn open_imported(&self, file: NamedFile, mut scenario: Scenario) {
        // A district that was improved is looked at under the same rules, and with the same edits.
        if scenario.districts == self.history.scenario.districts {
            scenario = (*self.history.scenario).clone();
            scenario.view = View::Plan;
            forget_sent_plan(&mut scenario);
        }
        self.open(file, scenario);
    }

    fn open(&self, file: NamedFile, scenario: Scenario) {
        let name = file.name.clone();
        let Some(library) = &*self.library else {
            let message = format!("The page is still loading; open {name} again in a moment.");
            self.notify.emit(message);
            return;
        };

        storage::save_file(&file, &self.notify);
        self.library.set(Some(library.with_file(file).into()));
        self.history.dispatch(Action::Open(Scenario {
            file: Some(name),
            source: DataSource::default(),
            ..scenario
        }));
    }
}

/// A scenario file's own scenario, or the default one for a bundle, on all of its districts.
fn saved_scenario(file: &NamedFile) -> Result<Scenario, String> {
    let (saved, districts) = decode_file(&file.bytes).map_err(|error| error.to_string())?;
    Ok(Scenario {
        districts: districts.into_iter().map(|district| district.id).collect(),
        ..saved.unwrap_or_default()
    })
}

#[derive(PartialEq, Properties)]
pub struct NeedsFileProps {
    pub scenario: Rc<Scenario>,
    pub on_file: Callback<File>,
    pub history: UseReducerDispatcher<History>,
}

#[component]
pub fn NeedsFile(props: &NeedsFileProps) -> Html {
    let scenario = &props.scenario;
    let districts = words::list(&scenario.districts);
    let message = match &scenario.file {
        Some(name) => format!(
            "This link is about a district ({districts}) that its sender has as a file, \
             “{name}”. Ask them for that file, and open it here."
        ),
        None => format!(
            "This site lacks a district that the link names ({districts}). If you have its \
             bundle, open it here."
        ),
    };

    let is_federal = matches!(&scenario.districts[..], [id] if is_federal_id(id));
    let to_fetch = scenario.with_source(federal_source(Some(FederalYear::Latest)));
    let history = props.history.clone();
    let fetch = move |_| history.dispatch(Action::Open(to_fetch.clone()));

    let remedies = html! {
        <>
            <FileButton label="Open that file" on_file={&props.on_file} />
            if is_federal && Hosts::are_allowed() {
                <button onclick={fetch}>{ "Fetch it from the federal sources" }</button>
            }
        </>
    };
    problem(&message, remedies)
}

/// Asks before the host of a link's bundle is contacted.
pub fn needs_consent(address: &str, handle: LibraryHandle, decline: Callback<MouseEvent>) -> Html {
    let host = fetch::host(address);
    let agreed = address.to_owned();
    let agree = move |_| {
        if let Some(mut library) = handle.as_deref().cloned() {
            library.agreed.push(agreed.clone());
            handle.set(Some(library.into()));
        }
    };
    html! {
        <section class="fetching" aria-label="Another host" data-testid="consent">
            <h1>{ format!("This link's data is at {host}") }</h1>
            <p>
                { "Downloading it tells that host your network address, and that you opened this \
                   link. It is not part of this site, and nothing from it is verified." }
            </p>
            <p class="small">{ address }</p>
            <div class="buttons">
                <button class="primary" onclick={agree}>{ format!("Download from {host}") }</button>
                <button onclick={decline}>{ "No, start afresh" }</button>
            </div>
        </section>
    }
}
