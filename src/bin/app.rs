//! The page.

fn main() {
    mergers::web::run_page();
}
