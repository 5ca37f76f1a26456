//! The site's index and bundles: from the network, and kept for when there is none.
//!
//! The page keeps these itself, since no service worker controls a first visit.

use super::{host, reason, site, storage, window};
use crate::bundle::{self, FormatError, Index, IndexEntry};
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{AbortSignal, Cache, Request, RequestCache, RequestInit, Response, Url};
use yew::Callback;

const INDEX: &str = "data/index.json";

pub async fn index(notify: &Callback<String>) -> Result<Index, String> {
    let kept = kept_bytes(INDEX).await.and_then(|bytes| Index::decode(&bytes).ok());
    // With a copy at hand, a network that hangs is not worth a long wait.
    let seconds = if kept.is_some() { 4 } else { 60 };
    match fetch_and_keep(INDEX, seconds, Index::decode, notify).await {
        Ok((index, _)) => Ok(index),
        Err(error) => kept.ok_or(error),
    }
}

/// A bundle's bytes. Without a network, a copy of an earlier deployment's will do, with a notice.
pub async fn bundle(entry: &IndexEntry, notify: &Callback<String>) -> Result<Vec<u8>, String> {
    if let Some(bytes) = kept_bytes(&address(entry)).await {
        return Ok(bytes);
    }
    let earlier = copies(entry, &kept_addresses().await);
    match fetch_and_keep(&address(entry), 60, bundle::decode, notify).await {
        Ok((_, bytes)) => {
            if kept_bytes(&address(entry)).await.is_some() {
                remove(&earlier).await;
            }
            Ok(bytes)
        }
        Err(error) => {
            let bytes = kept_bytes(earlier.first().ok_or(&error)?).await.ok_or(error)?;
            notify.emit(format!(
                "The newest data for {} could not be downloaded, so an earlier copy is used.",
                entry.name
            ));
            Ok(bytes)
        }
    }
}

/// The ids of the districts that are kept.
pub async fn kept_districts(index: &Index) -> Vec<String> {
    let kept = kept_addresses().await;
    index
        .districts
        .iter()
        .filter(|entry| !copies(entry, &kept).is_empty())
        .map(|entry| entry.id.clone())
        .collect()
}

pub async fn forget(entry: &IndexEntry) {
    remove(&copies(entry, &kept_addresses().await)).await;
}

/// Brings the kept districts up to a new deployment, before the network goes away.
pub async fn refresh(index: &Index) {
    let kept = kept_addresses().await;
    for entry in &index.districts {
        if copies(entry, &kept).iter().any(|copy| !copy.ends_with(&entry.checksum)) {
            // On failure the earlier copy stays, and opening it says so.
            let _ = bundle(entry, &Callback::noop()).await;
        }
    }
}

fn address(entry: &IndexEntry) -> String {
    format!("data/{}?v={}", entry.file, entry.checksum)
}

fn copies(entry: &IndexEntry, kept: &[String]) -> Vec<String> {
    let file = format!("/data/{}?", entry.file);
    kept.iter().filter(|address| address.contains(&file)).cloned().collect()
}

/// Only what can be read is kept, so a cut-off download is never served again.
async fn fetch_and_keep<T>(
    address: &str,
    seconds: u32,
    decode: fn(&[u8]) -> Result<T, FormatError>,
    notify: &Callback<String>,
) -> Result<(T, Vec<u8>), String> {
    let path = address.split('?').next().unwrap_or(address);
    let embedded = host::embedded(path);
    let failed = |why: String| format!("{path} could not be downloaded: {why}");
    let offline = |error| failed(format!("there is no connection, or it broke off ({})", reason(error)));
    let options = RequestInit::new();
    options.set_cache(RequestCache::NoCache);
    options.set_signal(Some(&AbortSignal::timeout_with_u32(1000 * seconds)));
    let request = window().fetch_with_str_and_init(embedded.as_deref().unwrap_or(address), &options);
    let response: Response = JsFuture::from(request).await.map_err(offline)?.unchecked_into();
    if !response.ok() {
        return Err(failed(format!("the server answered {}", response.status())));
    }
    let mut bytes = body(&response).await.map_err(offline)?;
    let value = decode(&bytes).map_err(|error| format!("{path}: {error}"))?;
    if embedded.is_none() && window().is_secure_context() && keep(address, &mut bytes).await.is_err() {
        storage::report_failure(notify);
    }
    Ok((value, bytes))
}

async fn body(response: &Response) -> Result<Vec<u8>, JsValue> {
    Ok(Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec())
}

async fn cache() -> Result<Cache, JsValue> {
    // Outside HTTPS the browser has no caches at all.
    if !window().is_secure_context() || host::is_single_file() {
        return Err(JsValue::NULL);
    }
    let name = format!("school-mergers-data:{}", Url::new_with_base("./", &site())?.pathname());
    Ok(JsFuture::from(window().caches()?.open(&name)).await?.unchecked_into())
}

async fn keep(address: &str, bytes: &mut [u8]) -> Result<JsValue, JsValue> {
    let response = Response::new_with_opt_u8_array(Some(bytes))?;
    JsFuture::from(cache().await?.put_with_str(address, &response)).await
}

async fn kept_bytes(address: &str) -> Option<Vec<u8>> {
    let found = JsFuture::from(cache().await.ok()?.match_with_str(address)).await.ok()?;
    body(found.dyn_ref()?).await.ok()
}

async fn kept_addresses() -> Vec<String> {
    let Ok(cache) = cache().await else { return Vec::new() };
    let requests = JsFuture::from(cache.keys()).await.map(|keys| Array::from(&keys)).unwrap_or_default();
    requests.iter().map(|request| request.unchecked_into::<Request>().url()).collect()
}

async fn remove(addresses: &[String]) {
    let Ok(cache) = cache().await else { return };
    for address in addresses {
        let _ = JsFuture::from(cache.delete_with_str(address)).await;
    }
}
