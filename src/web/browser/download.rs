//! The site's index and bundles: from the network, and kept for when there is none.
//!
//! The page keeps these itself, since no service worker controls a first visit.

use super::{
    body,
    cache::{self, keep, kept_addresses, kept_bytes, remove},
    host,
    hosts::Hosts,
    meta, reason, storage,
};
use crate::{
    bundle::{self, BaseMapFile, FormatError, Index, IndexEntry, Name},
    fetch,
    web::named_file::NamedFile,
};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortSignal, ReferrerPolicy, RequestCache, RequestCredentials, RequestInit, Response,
};
use yew::Callback;

const TIMEOUT_SECONDS: u32 = 60;
/// With a copy at hand, a network that hangs is not worth a long wait.
const TIMEOUT_SECONDS_WITH_A_COPY: u32 = 4;

/// A large site names a short index, its front, in place of the whole.
pub async fn index(notify: &Callback<String>) -> Result<Index, String> {
    let address = meta("index").unwrap_or("data/index.json".into());
    newest(&address, Index::decode, notify).await
}

/// Every district of the site.
pub async fn names(index: &Index, notify: &Callback<String>) -> Result<Vec<Name>, String> {
    match index.checksum_of_whole() {
        Some(_) => newest("data/names.json", Index::decode_names, notify).await,
        None => Ok(index.names()),
    }
}

/// From the network or, failing that, as it was kept.
async fn newest<T>(
    address: &str,
    decode: fn(&[u8]) -> Result<T, FormatError>,
    notify: &Callback<String>,
) -> Result<T, String> {
    let kept = kept_bytes(address).await;
    let seconds = match kept {
        Some(_) => TIMEOUT_SECONDS_WITH_A_COPY,
        None => TIMEOUT_SECONDS,
    };
    match fetch_and_keep(address, seconds, &decode, notify).await {
        Ok(download) => Ok(download.decoded),
        Err(error) => kept.and_then(|bytes| decode(&bytes).ok()).ok_or(error),
    }
}

/// A file on another host, which the reader has agreed to contact.
pub async fn from_elsewhere(address: &str) -> Result<Vec<u8>, String> {
    let routed = fetch::mirrored(address, Hosts::of_site().mirror());
    let advice = "its host may not let other sites read it, as Google Drive and github.com do not";
    get(&routed, TIMEOUT_SECONDS)
        .await
        .map_err(|why| format!("{address} could not be downloaded: {why}; {advice}"))
}

/// A bundle's bytes. Without a network, a copy of an earlier deployment's will do, with a notice.
pub async fn bundle(entry: &IndexEntry, notify: &Callback<String>) -> Result<Vec<u8>, String> {
    // One that is as the index lists it need not be read twice. A host may have unzipped it, though.
    let check = |bytes: &[u8]| {
        if bundle::checksum(bytes) != entry.checksum {
            bundle::decode(bytes)?;
        }
        Ok(())
    };
    listed_file(entry, &check, notify).await
}

/// A district's base map, if the site has one beside its bundle.
pub async fn base_map(district: &IndexEntry) -> Result<Option<NamedFile>, String> {
    let Some(entry) = district.of_base_map() else {
        return Ok(None);
    };
    // Roads from an earlier deployment are worth no notice.
    let check = |bytes: &[u8]| BaseMapFile::decode(bytes).map(drop);
    match listed_file(&entry, &check, &Callback::noop()).await {
        Ok(bytes) => Ok(Some(NamedFile::new(&entry.file, bytes))),
        Err(_) if entry.is_a_guess() => Ok(None),
        Err(error) => Err(error),
    }
}

async fn listed_file(
    entry: &IndexEntry,
    check: &dyn Fn(&[u8]) -> Result<(), FormatError>,
    notify: &Callback<String>,
) -> Result<Vec<u8>, String> {
    let address = address(entry);
    if let Some(bytes) = kept_bytes(&address).await {
        return Ok(bytes);
    }

    let mut earlier = copies(entry, &kept_addresses().await);
    // Another tab may have kept the new one just now, and that must not be removed.
    earlier.retain(|copy| !copy.ends_with(&address));
    match fetch_and_keep(&address, TIMEOUT_SECONDS, check, notify).await {
        Ok(download) => {
            // Where there was no room for the new one, the earlier ones are better than none.
            if kept_bytes(&address).await.is_some() {
                remove(&earlier).await;
            }
            Ok(download.bytes)
        }
        Err(error) => {
            let Some(copy) = earlier.first() else {
                return Err(error);
            };
            let bytes = kept_bytes(copy).await.ok_or(error)?;
            notify.emit(format!(
                "The newest data for {} could not be downloaded, so an earlier copy is used.",
                entry.name
            ));
            Ok(bytes)
        }
    }
}

/// Those of the site's districts that are kept.
pub async fn kept_districts(index: &Index, names: &[Name]) -> Vec<Name> {
    let kept = kept_addresses().await;
    let is_kept = |name: &&Name| {
        index
            .locate(&name.id)
            .is_some_and(|entry| !copies(&entry, &kept).is_empty())
    };
    names.iter().filter(is_kept).cloned().collect()
}

pub async fn forget(entry: &IndexEntry) {
    let kept = kept_addresses().await;
    remove(&copies(entry, &kept)).await;
    if let Some(base_map) = entry.of_base_map() {
        remove(&copies(&base_map, &kept)).await;
    }
}

/// Brings the kept districts up to a new deployment, before the network goes away.
pub async fn refresh(index: &Index) {
    let kept = kept_addresses().await;
    let is_outdated = |entry: &IndexEntry| {
        let copies = copies(entry, &kept);
        copies.iter().any(|copy| !copy.ends_with(&entry.checksum))
    };
    for entry in &index.districts {
        if is_outdated(entry) {
            // On failure the earlier copy stays, and opening it says so.
            let _ = bundle(entry, &Callback::noop()).await;
        }
        if is_outdated(entry) || entry.of_base_map().as_ref().is_some_and(is_outdated) {
            let _ = base_map(entry).await;
        }
    }
}

fn address(entry: &IndexEntry) -> String {
    format!("data/{}?v={}", entry.file, entry.checksum)
}

/// Those of the kept addresses that hold this district, from whichever deployment.
fn copies(entry: &IndexEntry, kept: &[String]) -> Vec<String> {
    let file = format!("/data/{}?", entry.file);
    kept.iter()
        .filter(|address| address.contains(&file))
        .cloned()
        .collect()
}

struct Download<T> {
    decoded: T,
    bytes: Vec<u8>,
}

/// Only what can be read is kept, so a cut-off download is never served again.
async fn fetch_and_keep<T>(
    address: &str,
    seconds: u32,
    decode: &dyn Fn(&[u8]) -> Result<T, FormatError>,
    notify: &Callback<String>,
) -> Result<Download<T>, String> {
    let path = address.split('?').next().unwrap_or(address);
    let embedded = host::embedded(path);
    let downloaded = get(embedded.as_deref().unwrap_or(address), seconds).await;
    let mut bytes = downloaded.map_err(|why| format!("{path} could not be downloaded: {why}"))?;

    let decoded = decode(&bytes).map_err(|error| format!("{path}: {error}"))?;
    if cache::is_offered() && keep(address, &mut bytes).await.is_err() {
        storage::report_failure(notify);
    }
    Ok(Download { decoded, bytes })
}

async fn get(address: &str, seconds: u32) -> Result<Vec<u8>, String> {
    let offline = |error| {
        let reason = reason(error);
        format!("there is no connection, or it broke off ({reason})")
    };

    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    options.set_credentials(RequestCredentials::SameOrigin);
    options.set_referrer_policy(ReferrerPolicy::SameOrigin);
    options.set_signal(Some(&AbortSignal::timeout_with_u32(1000 * seconds)));

    let request = host::download(address, &options);
    let response: Response = JsFuture::from(request)
        .await
        .map_err(offline)?
        .unchecked_into();
    if !response.ok() {
        return Err(format!("the server answered {}", response.status()));
    }
    body(&response).await.map_err(offline)
}
