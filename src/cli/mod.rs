//! The `mergers` command: a thin shell over the rest of the crate.
//!
//! [`run`] reads the process's arguments, prints the answer to standard output and any warnings to
//! standard error, and gives the exit code. With no arguments after `solve`, it solves a fictional
//! sample:
//!
//! ```standalone_crate
//! use std::{env, process::{Command, ExitCode}};
//!
//! fn main() -> ExitCode {
//!     // This call is all of the `mergers` program.
//!     if env::args().len() > 1 {
//!         return mergers::cli::run();
//!     }
//!
//!     // To try it, this example starts itself as `mergers solve --json`.
//!     let program = env::current_exe().unwrap();
//!     let output = Command::new(program).args(["solve", "--json"]).output().unwrap();
//!     let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
//!     assert_eq!(result["optimal"], true);
//!     ExitCode::SUCCESS
//! }
//! ```

mod bundle;
mod capacities;
mod case;
mod command;
mod fetch;
mod import;
mod input;
mod output;
mod rezone;
mod sample;
mod settings;
mod site;
mod solve;
mod study;
mod summary;
mod watch;

pub use command::run;
use output::{Failure, print, tell, warn};
