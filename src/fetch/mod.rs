//! Any US district from the federal services; `docs/fetching.md` describes it.
//!
//! This module decides which request comes next and what a reply means. Requests go through a
//! `Network`, which the command and the page each bring, so that both get the same district.
//! `gather` asks the services (`nces`, `urban`, `census`), and `assemble` hands what came to the importer.

mod account;
mod address;

#[cfg(feature = "import")]
mod assemble;
#[cfg(feature = "import")]
mod gather;
#[cfg(feature = "import")]
mod gathered;
#[cfg(feature = "import")]
mod lookup;
#[cfg(feature = "import")]
mod services;
#[cfg(feature = "import")]
mod tables;

#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "cli")]
mod files;
#[cfg(feature = "cli")]
mod native;

pub(crate) use account::{Account, Listing, Source, Status};
pub(crate) use address::{host, https_host, mirrored};

#[cfg(feature = "import")]
pub use services::{EDUCATION_API, FetchError, ZONES_API};
#[cfg(feature = "import")]
pub(crate) use {
    gather::{Wish, gather},
    gathered::Gathered,
    lookup::{find_districts, the_one_meant},
    services::{Area, Client, Fault, Network, Patience, Reply, Routes, download_layer},
};

#[cfg(feature = "cli")]
pub use files::{SOURCE, Services, fetch};
#[cfg(feature = "cli")]
pub(crate) use {check::check_services, native::NativeNetwork};
