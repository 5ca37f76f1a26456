//! What `www/app/boot.js` provides. It knows where the site's files are: on a server, or in the
//! page.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = mergersHost, js_name = startWorker, catch)]
    pub fn start_worker(program: &str) -> Result<web_sys::Worker, JsValue>;

    /// The `data:` URL of a file that the page itself holds.
    #[wasm_bindgen(js_namespace = mergersHost)]
    pub fn embedded(path: &str) -> Option<String>;

    /// Opens the print dialog on a document.
    #[wasm_bindgen(js_namespace = mergersHost, catch)]
    pub fn print(html: &str) -> Result<(), JsValue>;

    /// The device's longitude and latitude, and the metres by which they may be off.
    #[wasm_bindgen(js_namespace = mergersHost, js_name = deviceLocation)]
    pub fn device_location() -> js_sys::Promise;

    /// Shows an error when the page itself can no longer do so.
    #[wasm_bindgen(js_namespace = mergersHost)]
    pub fn fail(reason: &str);
}

/// Whether the whole site, with its districts, is one HTML file.
pub fn is_single_file() -> bool {
    embedded("data/index.json").is_some()
}
