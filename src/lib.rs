//! Finds the school mergers that lower racial segregation most, and proves that no plan does
//! better.
//!
//! In a merger, two or three neighbouring elementary schools pool their zones and split the
//! grades: K-2 in one building, say, and 3-5 in the other. The model is that of Landry and Gillani,
//! [*PNAS Nexus* 4(3), pgaf050, 2025](https://doi.org/10.1093/pnasnexus/pgaf050).
//!
//! # From a district to a plan
//!
//! Here are two neighbouring schools with 50 children in each grade. Oak's are mostly White, and
//! Elm's mostly Black.
//!
//! ```
//! use mergers::{
//!     district::{District, Neighbour, Region, School},
//!     merge::Unlimited,
//!     scenario::Scenario,
//! };
//!
//! let mut oak = School::new("oak", "Oak Street", 320);
//! let mut elm = School::new("elm", "Elm Park", 320);
//! for grade in ["K", "1", "2", "3", "4", "5"] {
//!     // White, Black, and the other races of `Race::ALL`.
//!     oak.enrollment.set_grade(grade.parse()?, [40, 10, 0, 0, 0, 0, 0, 0]);
//!     elm.enrollment.set_grade(grade.parse()?, [10, 40, 0, 0, 0, 0, 0, 0]);
//! }
//! oak.neighbours.push(Neighbour {
//!     district_id: "town".into(),
//!     school_id: "elm".into(),
//! });
//! let region = Region::new(vec![District::new("town", "Town", vec![oak, elm])])?;
//!
//! // A scenario holds the rules. `Unlimited` lets the search run until it has its proof.
//! let outcome = Scenario::default().evaluate(&region, &mut Unlimited)?;
//!
//! // The dissimilarity index, D, falls from 0.6 to 0, and half of the children change schools.
//! assert!((outcome.dissimilarity_before - 0.6).abs() < 1e-9);
//! assert_eq!(outcome.dissimilarity_after, 0.0);
//! assert_eq!(outcome.switchers, 300);
//! assert!(outcome.optimal);
//!
//! let mut spans = Vec::new();
//! for part in &outcome.mergers[0].merger.schools {
//!     // A school that is given no grades closes.
//!     spans.extend(part.grades.map(|span| span.to_string()));
//! }
//! assert_eq!(spans, ["K–2", "3–5"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Other rules, and a link
//!
//! [`sample`] has fictional districts with zones and homes. Real ones come from [`import`] or
//! [`fetch`].
//!
//! ```
//! use mergers::{district::Region, export::Report, merge::Unlimited, sample, scenario::Scenario};
//!
//! let region = Region::new(vec![sample::districts().remove(0)])?;
//! let mut scenario = Scenario::default();
//! scenario.settings.max_mergers = Some(3);
//! scenario.settings.max_capacity = 110;
//!
//! let outcome = scenario.evaluate(&region, &mut Unlimited)?;
//! assert_eq!(outcome.mergers.len(), 3);
//!
//! let link = Report::new(&region, &scenario, &outcome).link("https://example.org/mergers/");
//! assert!(link.contains("max-capacity=110"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Where things are
//!
//! Data flows down this table, and a module uses only those above it. Each opens with an example.
//!
//! | Module | Job |
//! |---|---|
//! | [`district`] | Schools, grades, races, zones and homes |
//! | [`import`], [`bundle`], [`fetch`], [`sample`] | Districts from files, services or a seed |
//! | [`measure`] | Indices of segregation, and statistics |
//! | [`travel`] | Minutes from homes to schools |
//! | [`merge`] | The rules, the search and the checker |
//! | [`impact`] | What a plan does to drives and buildings |
//! | [`family`] | What a plan means for one home and its children |
//! | [`rezone`] | New zones, the strategy that mergers are compared with |
//! | [`scenario`] | Settings and edits, their checked outcome, and the link |
//! | [`study`] | Sensitivity analyses, and many districts at once |
//! | [`export`] | JSON, CSV, GeoJSON, SVG and the brief |
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `import` | The importer, fetching, and packing data into a link |
//! | `cli` (default) | `import`, the `mergers` command, and routing on roads |
//! | `web` | The page and the JavaScript module |

// Each shell uses part of the crate's inner code; the lints run with both.
#![cfg_attr(
    not(all(feature = "cli", feature = "web")),
    allow(dead_code, unused_imports)
)]

mod order;

pub mod district;

#[cfg(feature = "import")]
pub mod import;

pub mod bundle;

pub mod fetch;

pub mod sample;

pub mod measure;

pub mod travel;

pub mod merge;

pub mod impact;

pub mod family;

pub mod rezone;

pub mod scenario;

pub mod study;

mod present;

pub use present::export;

#[cfg(feature = "cli")]
pub mod cli;

#[cfg(feature = "web")]
pub mod web;
