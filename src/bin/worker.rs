//! The page's solver, in a web worker.

fn main() {
    mergers::web::run_worker();
}
