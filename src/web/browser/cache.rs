//! The site's own cache of data, for when there is no network.

use super::{article, body, host, site, window};
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Cache, Request, Response, Url};

/// Outside HTTPS the browser has no caches at all, and an article's frame keeps nothing.
pub fn is_offered() -> bool {
    window().is_secure_context() && !host::is_single_file() && !article::is_embedded()
}

async fn cache() -> Result<Cache, JsValue> {
    if !is_offered() {
        return Err(JsValue::NULL);
    }
    // Sites under one host share their caches, so the name holds the site's folder.
    let folder = Url::new_with_base("./", &site())?.pathname();
    let name = format!("school-mergers-data:{folder}");
    let cache = JsFuture::from(window().caches()?.open(&name)).await?;
    Ok(cache.unchecked_into())
}

pub async fn keep(address: &str, bytes: &mut [u8]) -> Result<JsValue, JsValue> {
    let response = Response::new_with_opt_u8_array(Some(bytes))?;
    JsFuture::from(cache().await?.put_with_str(address, &response)).await
}

pub async fn kept_bytes(address: &str) -> Option<Vec<u8>> {
    let cache = cache().await.ok()?;
    let found = JsFuture::from(cache.match_with_str(address)).await.ok()?;
    body(found.dyn_ref()?).await.ok()
}

pub async fn kept_addresses() -> Vec<String> {
    let Ok(cache) = cache().await else {
        return Vec::new();
    };
    let Ok(requests) = JsFuture::from(cache.keys()).await else {
        return Vec::new();
    };
    Array::from(&requests)
        .iter()
        .map(|request| request.unchecked_into::<Request>().url())
        .collect()
}

pub async fn remove(addresses: &[String]) {
    let Ok(cache) = cache().await else { return };
    for address in addresses {
        let _ = JsFuture::from(cache.delete_with_str(address)).await;
    }
}
