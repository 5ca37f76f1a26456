//! The page and its workers: thin shells over the rest of the crate.
//!
//! One build makes the page ([`run_page`]), two further workers that are downloaded on use, and a
//! JavaScript module. The module is a wrapper around [`solve_to_json`], which takes bundles and the
//! fragment of a link:
//!
//! ```
//! use mergers::{bundle, sample, web};
//!
//! let bundles = [bundle::encode(&sample::districts()[0])];
//!
//! // A link and its data are checked before the search starts.
//! assert!(web::solve_to_json(&bundles, "#district=nowhere").is_err());
//!
//! // The search reads JavaScript's clock, so it runs only as WebAssembly.
//! if cfg!(target_family = "wasm") {
//!     let json = web::solve_to_json(&bundles, "#max-mergers=2")?;
//!     assert!(json.contains("dissimilarity_after"));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// To find your way: `app` is the root component, and `explorer` the page of one region, with its
// `lead`, `map`, `panels` and `tabs`. `state` holds what they share, `solver` runs the workers, and
// `browser` wraps the browser's own services.

mod app;
mod browser;
mod catalog;
mod districts;
mod embedded;
mod explorer;
mod fetching;
mod finder;
mod header;
mod importing;
mod later;
mod lead;
mod lesson;
mod map;
mod module;
mod named_file;
mod notices;
mod opening;
mod panels;
mod parts;
mod range;
mod same;
mod scenarios;
mod sharing;
mod solver;
mod state;
mod tabs;

pub use later::{Catalog, Download};
pub use module::solve_to_json;

use wasm_bindgen::JsCast;

/// Starts the page or, inside a web worker, its solver. `www/app/boot.js` must have run first.
pub fn run_page() {
    run_page_in_parts(|| Box::pin(async { Some(Catalog::whole()) }));
}

/// The same, where what a first view does without is in a file of its own.
pub fn run_page_in_parts(download: Download) {
    if !js_sys::global().is_instance_of::<web_sys::Window>() {
        return solver::run_solver();
    }
    later::set_download(download);
    std::panic::set_hook(Box::new(|panic| browser::host::fail(&panic.to_string())));
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// Starts answering the page's requests for analyses and exports, inside a web worker.
#[cfg(feature = "import")]
pub fn run_worker() {
    solver::run_analyst();
}

/// Starts importing the page's files, inside a web worker.
#[cfg(feature = "import")]
pub fn run_importer() {
    solver::run_importer();
}
