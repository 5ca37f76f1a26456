//! Any US district from the federal services; `docs/fetching.md` describes it.
//!
//! `fetch` gives files for the importer. This asks the live services:
//!
//! ```no_run
//! # #[cfg(feature = "cli")] {
//! use mergers::fetch::{EDUCATION_API, Services, ZONES_API, fetch};
//! use mergers::import::{Options, Report, import};
//!
//! let mut services = Services::new(EDUCATION_API, ZONES_API);
//! services.cache = Some("answers".into());
//! let files = fetch(&["5101260".into()], 2015..=2023, &services, &|step| eprintln!("{step}"))?;
//! let districts = import(&files, &Options::default(), &mut Report::default())?;
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Districts are named by their NCES ids, which are checked before any service is asked:
//!
//! ```
//! # #[cfg(feature = "cli")] {
//! use mergers::fetch::{Services, fetch};
//!
//! let no_services = Services::new("", "");
//! let Err(error) = fetch(&["Plano".into()], 2021..=2021, &no_services, &|_| {}) else {
//!     panic!("a name is no id");
//! };
//! assert_eq!(error.to_string(), "\"Plano\" is not an NCES district id, which has 7 digits");
//! # }
//! ```
//!
//! Inside, this module decides which request comes next and what a reply means. Requests go through
//! a `Network`, which the command and the page each bring, so that both get the same district.
//! `lookup` finds a district by its name, `gather` asks the `services` for its parts, and
//! `assemble` hands what came to the importer.

// The page shows and keeps fetched districts without the code that fetches them.
mod account;
mod address;
mod located;

#[cfg(feature = "import")]
mod area;
#[cfg(feature = "import")]
mod assemble;
#[cfg(feature = "import")]
mod client;
#[cfg(feature = "import")]
mod codes;
#[cfg(feature = "import")]
mod error;
#[cfg(feature = "import")]
mod gather;
#[cfg(feature = "import")]
mod gathered;
#[cfg(feature = "import")]
mod groups;
#[cfg(feature = "import")]
mod lookup;
#[cfg(feature = "import")]
mod note;
#[cfg(feature = "import")]
mod schools;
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
pub(crate) use address::{TIGERWEB_HOST, host, https_host, mirrored, works_elsewhere};
pub(crate) use located::{AddressQuery, GEOCODER_HOST, Located};

#[cfg(feature = "cli")]
pub use files::{SOURCE, Services, fetch};
#[cfg(feature = "import")]
pub(crate) use {
    area::{Area, InvalidId},
    client::{Client, Network, Progress, Reply, Routes, Timing},
    error::{Absence, Brief, CheckProblem, Detail, Fault, Flaw, LayerProblem, Problem},
    gather::{Scope, gather},
    gathered::Gathered,
    lookup::{find_districts, the_one_meant},
    note::{Collection, Credit, Note},
    services::tiger::{CensusBureau, fetch_base_map},
    services::{download_layer, locate},
};
#[cfg(feature = "cli")]
pub(crate) use {
    check::{Finding, Service, check_services},
    native::NativeNetwork,
};
#[cfg(feature = "import")]
pub use {
    client::{EDUCATION_API, ZONES_API},
    error::FetchError,
};
