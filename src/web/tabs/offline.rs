//! Choosing the districts that work without a network.

use crate::order::Order;
use crate::{
    bundle::IndexEntry,
    web::{
        browser::{download, host, window},
        state::{Library, Same},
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
pub fn KeepOffline(KeepOfflineProps { library, notify }: &KeepOfflineProps) -> Html {
    let kept = use_state(Vec::new);
    let (index, setter, notify) = (library.index.clone(), kept.setter(), notify.clone());
    // Keeps or forgets some districts, and then shows what is truly kept.
    let change = Callback::from(move |(entries, keep): (Vec<IndexEntry>, bool)| {
        let (index, setter, notify) = (index.clone(), setter.clone(), notify.clone());
        spawn_local(async move {
            for entry in &entries {
                if !keep {
                    download::forget(entry).await;
                } else if let Err(error) = download::bundle(entry, &notify).await {
                    notify.emit(format!("{} could not be kept: {error}.", entry.name));
                    break;
                }
            }
            setter.set(download::kept_districts(&index).await);
        });
    });
    let look = change.clone();
    use_effect_with((), move |()| look.emit((Vec::new(), true)));

    let mut entries: Vec<&IndexEntry> = library.index.districts.iter().collect();
    entries.order_by_key(|entry| &entry.name);
    let toggle = |entry: &IndexEntry| {
        let (is_kept, changed) = (kept.contains(&entry.id), entry.clone());
        let onclick = change.reform(move |_| (vec![changed.clone()], !is_kept));
        html! { <button class="chip" aria-pressed={is_kept.to_string()} aria-label={format!("Keep offline: {}", entry.name)} {onclick}>{ &entry.name }</button> }
    };
    let index = library.index.clone();
    html! {
        <>
            <h2>{ "Keep offline" }</h2>
            if host::is_single_file() {
                <p>{ "This page is one file that holds all of its districts. It needs no network." }</p>
            } else if !window().is_secure_context() {
                <p>{ "Browsers keep a site for offline use only if it is served over HTTPS, and this one is not." }</p>
            } else {
                <p>{ "After one visit this site works without a network, on every district that you have opened or marked here. Your browser can also install it as an app." }</p>
                <div class="buttons">
                    <button onclick={change.reform(move |_| (index.districts.clone(), true))}>{ "Keep all offline" }</button>
                    <span role="status">{ format!("{} of {} kept", kept.len(), entries.len()) }</span>
                </div>
                <div class="buttons">{ for entries.into_iter().map(toggle) }</div>
            }
        </>
    }
}
