//! Finds the school mergers that lower racial segregation most, and proves that no plan does better.
//!
//! The modules are listed in the order in which data flows; each uses only those before it.
//! `docs/architecture.md` has the overview, and [`merge::Problem`] a first example.

// Each shell uses part of the crate's inner code; the lints run with both.
#![cfg_attr(not(all(feature = "cli", feature = "web")), allow(dead_code, unused_imports))]

pub mod district;

#[cfg(feature = "import")]
pub mod import;

pub mod bundle;

pub mod sample;

pub mod measure;

pub mod merge;

pub mod scenario;

mod words;

mod figure;

pub mod export;

#[cfg(feature = "cli")]
pub mod cli;

#[cfg(feature = "web")]
pub mod web;
