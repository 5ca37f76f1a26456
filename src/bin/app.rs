//! The page, and the worker that solves for it. They are one program, so that what they share is
//! downloaded once.

use mergers::web::{Catalog, run_page_in_parts};
use wasm_split_helpers::{SplitLoaderError, wasm_split};

/// `scripts/link-wasm` moves all that only this leads to into `more.wasm`.
#[wasm_split(more, fallible)]
fn catalog() -> Result<Catalog, SplitLoaderError> {
    Ok(Catalog::whole())
}

fn main() {
    run_page_in_parts(|| Box::pin(async { catalog().await.ok() }));
}
