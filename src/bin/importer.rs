//! The worker that imports a user's files.

// proj4wkt exports a `main` of its own to JavaScript, so this program starts by another name.
#![cfg_attr(target_family = "wasm", no_main)]

#[cfg_attr(target_family = "wasm", wasm_bindgen::prelude::wasm_bindgen(start))]
fn serve() {
    mergers::web::run_importer();
}

#[cfg(not(target_family = "wasm"))]
fn main() {
    serve();
}
