//! Choosing the districts that work without a network.

use crate::{
    bundle::{IndexEntry, Name},
    order::Order,
    present::words,
    web::{
        browser::{
            download,
            fetched::{self, Record},
            host, window,
        },
        same::Same,
        state::{Library, Names, use_names},
    },
};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct KeepOfflineProps {
    pub library: Same<Library>,
    pub notify: Callback<String>,
}

#[component]
pub fn KeepOffline(props: &KeepOfflineProps) -> Html {
    let names = use_names(props.library.index.clone(), props.notify.clone());
    let kept = use_state(Vec::<Name>::new);
    let records = use_state(Vec::<Record>::new);

    let change = on_change(props, names.clone(), kept.setter());
    let forget = on_forget(records.setter());
    use_effect_with(names.clone(), {
        let change = change.clone();
        let forget = forget.clone();
        // To change nothing is to read what is kept.
        move |_| {
            change.emit(Change::Keep(Vec::new()));
            forget.emit(None);
        }
    });

    let site = Site {
        library: &props.library,
        all: &names.all,
        kept: &kept,
        change,
    };
    html! {
        <>
            if host::is_single_file() {
                <p>
                    { "This page is one file that holds all of its districts. It needs no \
                       network." }
                </p>
            } else if !window().is_secure_context() {
                <p>
                    { "Browsers keep a site for offline use only if it is served over HTTPS, and \
                       this one is not." }
                </p>
            } else {
                <p>
                    { "After one visit this site works without a network, on every district that \
                       you have opened or marked here. Your browser can also install it as an \
                       app." }
                </p>
                { site.summary() }
                <div class="buttons">
                    { for site.listed().into_iter().map(|name| site.chip(name)) }
                    { for records.iter().map(|record| record_chip(record, &forget)) }
                </div>
            }
        </>
    }
}

enum Change {
    Keep(Vec<IndexEntry>),
    Forget(Vec<IndexEntry>),
}

impl Change {
    async fn make(self, notify: &Callback<String>) {
        match self {
            Change::Keep(entries) => {
                for entry in &entries {
                    if let Err(error) = download::bundle(entry, notify).await {
                        notify.emit(format!("{} could not be kept: {error}.", entry.name));
                        return;
                    }
                    if let Err(error) = download::base_map(entry).await {
                        let name = &entry.name;
                        notify.emit(format!("{name} is kept without its roads: {error}."));
                    }
                }
            }
            Change::Forget(entries) => {
                for entry in &entries {
                    download::forget(entry).await;
                }
            }
        }
    }
}

/// Keeps or forgets some of the site's districts, and then shows what is truly kept.
fn on_change(
    props: &KeepOfflineProps,
    names: Names,
    set_kept: UseStateSetter<Vec<Name>>,
) -> Callback<Change> {
    let index = props.library.index.clone();
    let notify = props.notify.clone();
    Callback::from(move |change: Change| {
        let index = index.clone();
        let all = names.all.clone();
        let set_kept = set_kept.clone();
        let notify = notify.clone();
        spawn_local(async move {
            change.make(&notify).await;
            set_kept.set(download::kept_districts(&index, &all).await);
        });
    })
}

/// Forgets a fetched district, if one is given, and then shows those that are left.
fn on_forget(set_records: UseStateSetter<Vec<Record>>) -> Callback<Option<Record>> {
    Callback::from(move |record: Option<Record>| {
        let set_records = set_records.clone();
        spawn_local(async move {
            if let Some(record) = record {
                fetched::forget(&record).await;
            }
            set_records.set(fetched::records().await);
        });
    })
}

/// The site's own districts.
struct Site<'a> {
    library: &'a Library,
    all: &'a [Name],
    kept: &'a [Name],
    change: Callback<Change>,
}

impl Site<'_> {
    fn is_large(&self) -> bool {
        self.library.index.checksum_of_whole().is_some()
    }

    /// A large site has too many to list, so it shows only those that are kept.
    fn listed(&self) -> Vec<&Name> {
        let names = if self.is_large() { self.kept } else { self.all };
        let mut listed: Vec<&Name> = names.iter().collect();
        listed.order_by_key(|name| &name.name);
        listed
    }

    fn summary(&self) -> Html {
        let index = self.library.index.clone();
        let keep_all = self
            .change
            .reform(move |_| Change::Keep(index.districts.clone()));
        let total = words::count(self.all.len() as u64);
        html! {
            <div class="buttons">
                if !self.is_large() {
                    <button onclick={keep_all}>{ "Keep all offline" }</button>
                }
                <span role="status">{ format!("{} of {total} kept", self.kept.len()) }</span>
            </div>
        }
    }

    fn chip(&self, name: &Name) -> Html {
        let is_kept = self.kept.contains(name);
        let entry = self.library.index.locate(&name.id);
        let onclick = self.change.reform(move |_| {
            let entries = entry.iter().cloned().collect();
            if is_kept {
                Change::Forget(entries)
            } else {
                Change::Keep(entries)
            }
        });
        chip(&name.name, is_kept, onclick)
    }
}

/// A fetched district is listed only while it is kept.
fn record_chip(record: &Record, forget: &Callback<Option<Record>>) -> Html {
    let is_kept = true;
    let forgotten = record.clone();
    let onclick = forget.reform(move |_| Some(forgotten.clone()));
    chip(&record.name, is_kept, onclick)
}

fn chip(name: &str, is_kept: bool, onclick: Callback<MouseEvent>) -> Html {
    let label = format!("Keep offline: {name}");
    html! {
        <button class="chip" aria-pressed={is_kept.to_string()} aria-label={label} {onclick}>
            { name }
        </button>
    }
}
