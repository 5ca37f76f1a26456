//! The page and its worker: a thin shell over the rest of the crate.

mod app;
mod browser;
mod explorer;
mod header;
mod lead;
mod lesson;
mod map;
mod opening;
mod panels;
mod parts;
mod solver;
mod state;
mod tabs;

/// Starts the page. `www/boot.js` must have run first.
pub fn run_page() {
    std::panic::set_hook(Box::new(|panic| browser::host::fail(&panic.to_string())));
    if let Some(root) = browser::document().get_element_by_id("app") {
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// Starts answering the page's requests, inside a web worker.
pub fn run_worker() {
    solver::worker::run();
}
