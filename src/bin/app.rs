//! The page, and the worker that solves for it. They are one program, so that what they share is
//! downloaded once.

fn main() {
    mergers::web::run_page();
}
