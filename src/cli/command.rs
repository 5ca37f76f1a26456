//! The command's arguments, and which subcommand runs.

use super::{Failure, bundle, fetch, import, print, rezone, sample, site, solve, study, tell};
use clap::{Parser, Subcommand};
use std::process::ExitCode;

/// Finds the school mergers that lower racial segregation most, and proves it.
///
/// In a merger, two or three neighboring schools pool their zones and split the grades.
#[derive(Parser)]
#[command(name = "mergers", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXAMPLES: &str = "\
Examples:
  mergers solve                            the best plan for a fictional sample
  mergers fetch \"Plano, TX\" --out plano    a district folder from the federal sources
  mergers solve plano                      its best plan
  mergers rezone plano                     new zones beside mergers
  mergers site plano --out dist            the explorer with it, for any static host
  mergers study texas --out results        every district of a folder
  mergers sample --out example             a district folder to copy from";

#[derive(Subcommand)]
enum Command {
    Solve(Box<solve::Solve>),
    Rezone(Box<rezone::Rezone>),
    Study(study::Study),
    Bundle(bundle::Bundle),
    Site(site::Site),
    Import(Box<import::Import>),
    Fetch(Box<fetch::Fetch>),
    Sample(sample::Sample),
}

impl Command {
    /// Gives the text for standard output.
    fn run(self) -> Result<String, Failure> {
        match self {
            Command::Solve(solve) => solve.run(),
            Command::Rezone(rezone) => rezone.run(),
            Command::Study(study) => study.run(),
            Command::Bundle(bundle) => bundle.run(),
            Command::Site(site) => site.run(),
            Command::Import(import) => import.run(),
            Command::Fetch(fetch) => fetch.run(),
            Command::Sample(sample) => sample.run(),
        }
    }
}

/// Runs the command on the process's arguments.
pub fn run() -> ExitCode {
    let result = Arguments::parse().command.run();
    match result.and_then(|output| print(&output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            tell("error", &error.to_string());
            ExitCode::FAILURE
        }
    }
}
