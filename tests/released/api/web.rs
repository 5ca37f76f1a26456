use mergers::web::{run_importer, run_page, run_worker, solve_to_json};
use std::error::Error;

const _: fn() = run_importer;
const _: fn() = run_page;
const _: fn() = run_worker;
const _: fn(&[Vec<u8>], &str) -> Result<String, Box<dyn Error>> = solve_to_json;
