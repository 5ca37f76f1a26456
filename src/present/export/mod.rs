//! A result as files that stand alone. Each carries the data's source and the rules.
//!
//! A [`Report`] gives them all:
//!
//! ```
//! use mergers::{district::Region, export::Report, merge::Unlimited, sample, scenario::Scenario};
//!
//! let region = Region::new(vec![sample::districts().remove(0)])?;
//! let scenario = Scenario::default();
//! let outcome = scenario.evaluate(&region, &mut Unlimited)?;
//! let report = Report::new(&region, &scenario, &outcome);
//!
//! // A head, and a row for each school.
//! assert_eq!(report.csv().lines().count(), 1 + region.school_count());
//! assert_eq!(report.json()["switchers"], outcome.switchers);
//! assert!(report.brief().contains("Fictional sample"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod brief;
mod files;
mod geojson;
mod json;
mod link_code;
mod page;
mod poster;
mod report;
mod rezoning;
mod seats;
mod spreadsheet;
mod study;
mod table;

pub(crate) use files::Download;
pub use link_code::{LinkCode, NoCode};
pub use report::Report;
