//! What `www/app/boot.js` provides. It knows where the site's files are: on a server, or in the
//! page.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = mergersHost, js_name = startWorker, catch)]
    pub fn start_worker(program: &str) -> Result<web_sys::Worker, JsValue>;

    /// The `data:` URL of a file that the page itself holds.
    #[wasm_bindgen(js_namespace = mergersHost)]
    pub fn embedded(path: &str) -> Option<String>;

    /// As the window's own, but it may be under way already.
    #[wasm_bindgen(js_namespace = mergersHost)]
    pub fn download(address: &str, options: &web_sys::RequestInit) -> js_sys::Promise;

    /// Calls back once the page has been drawn again, with any code that it had to wait for.
    #[wasm_bindgen(js_namespace = mergersHost, js_name = whenDrawn)]
    fn call_when_drawn(callback: JsValue);

    /// Starts keeping the site for use without a network, unless that has been started.
    #[wasm_bindgen(js_namespace = mergersHost, js_name = workOffline)]
    pub fn work_offline();

    /// Opens the print dialog on a document.
    #[wasm_bindgen(js_namespace = mergersHost, catch)]
    pub fn print(html: &str) -> Result<(), JsValue>;

    /// The device's longitude and latitude, and the metres by which they may be off.
    #[wasm_bindgen(js_namespace = mergersHost, js_name = deviceLocation)]
    pub fn device_location() -> js_sys::Promise;

    /// Whether the device has a share sheet that would take this link.
    #[wasm_bindgen(js_namespace = mergersHost, js_name = hasShareSheet)]
    pub fn has_share_sheet(link: &str) -> bool;

    #[wasm_bindgen(js_namespace = mergersHost, js_name = share)]
    fn open_share_sheet(heading: &str, link: &str) -> js_sys::Promise;

    #[wasm_bindgen(js_namespace = mergersHost, js_name = isInArticle)]
    pub(super) fn is_in_article() -> bool;

    /// Shows an error when the page itself can no longer do so.
    #[wasm_bindgen(js_namespace = mergersHost)]
    pub fn fail(reason: &str);
}

pub(super) fn when_drawn(callback: Box<dyn FnOnce()>) {
    call_when_drawn(Closure::once_into_js(callback));
}

/// Whether the whole site, with its districts, is one HTML file.
pub fn is_single_file() -> bool {
    embedded("data/index.json").is_some()
}

#[derive(PartialEq)]
pub enum SheetOutcome {
    /// The reader sent the link, or thought better of it.
    Shown,
    Refused,
}

/// Hands a link to the device's share sheet.
pub async fn share(heading: &str, link: &str) -> SheetOutcome {
    match JsFuture::from(open_share_sheet(heading, link)).await {
        Ok(_) => SheetOutcome::Shown,
        Err(_) => SheetOutcome::Refused,
    }
}
