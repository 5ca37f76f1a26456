//! A scenario is settings and edits; evaluated on a region, it gives an outcome. It travels as a
//! link, or with its data as a file.
//!
//! ```
//! use mergers::{district::Region, merge::Unlimited, sample, scenario::{Edit, Scenario}};
//!
//! let region = Region::new(vec![sample::districts().remove(0)])?;
//! let mut scenario = Scenario::default();
//! let best = scenario.evaluate(&region, &mut Unlimited)?;
//!
//! // Keep a school of the best plan out of every merger, and search again.
//! let shown = best.named_mergers(&region);
//! let school = shown[0].schools[0].school.clone();
//! scenario.apply(Edit::LeaveOut(school), &shown);
//! let outcome = scenario.evaluate(&region, &mut Unlimited)?;
//! assert!(outcome.dissimilarity_after > best.dissimilarity_after);
//!
//! // Whoever opens the link sees that very plan.
//! let link = scenario.settled(&region, &outcome).to_link();
//! let received = Scenario::from_link(&link)?.evaluate(&region, &mut Unlimited)?;
//! assert_eq!(received.mergers, outcome.mergers);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod division;
mod edit;
mod evaluate;
mod file;
mod held;
mod link;
mod link_error;
mod margins;
mod notice;
mod outcome;
mod packed_plan;
pub(crate) mod questions;
mod range;
mod recount;
mod same_seats;
mod seats;
mod source;
mod view;

pub use edit::Edit;
pub(crate) use evaluate::WithoutDrafts;
pub(crate) use file::{HELD_PREFIX, OpenError, Opened};
pub use file::{decode_file, encode_file, is_saved_file};
pub use held::Held;
pub(crate) use link::VERSION as LINK_VERSION;
pub use link_error::LinkError;
pub(crate) use link_error::{BadData, Damage, Limited, TooManySchools};
pub(crate) use margins::{Margin, Margins, TIGHT_PERCENT};
pub(crate) use notice::Notice;
pub use outcome::{MergerOutcome, Outcome, SchoolOutcome};
pub(crate) use range::MORE_SEATS;
pub use range::{RangeEnd, SeatRange};
pub use recount::EvaluateError;
pub(crate) use recount::Miscount;
pub(crate) use seats::{SeatBasis, Seats};
pub use source::{DataSource, FederalYear};
pub use view::{Layer, View};

use crate::{
    district::Region,
    merge::{Choices, Merger, Settings},
};

/// Where a scenario's mergers come from.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Plan {
    /// Whatever the search finds best.
    #[default]
    Best,
    /// What the search found for a link's sender. It is shown as it is until something is changed.
    Sent(Vec<Merger<String>>),
    /// Made by hand. It stays as it is, whatever rules it breaks.
    ByHand(Vec<Merger<String>>),
}

impl Plan {
    /// The mergers, unless the search is to find them.
    pub fn mergers(&self) -> Option<&[Merger<String>]> {
        match self {
            Plan::Best => None,
            Plan::Sent(mergers) | Plan::ByHand(mergers) => Some(mergers),
        }
    }
}

/// Everything that a user has chosen. It names schools by id, so it outlives changes in the data.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// The ids of the region's districts.
    pub districts: Vec<String>,
    /// The user's name for the scenario, or empty.
    pub title: String,
    /// The rules and the objective.
    pub settings: Settings,
    /// Pinned and forbidden mergers, schools left out, and corrected capacities.
    pub choices: Choices<String>,
    /// Where the mergers come from.
    pub plan: Plan,
    /// The [`Region::fingerprint`] of the data that the plan was made on. Under a named group it
    /// covers that group's figures too.
    pub fingerprint: Option<String>,
    /// Its [`Region::homes_fingerprint`].
    pub homes_fingerprint: Option<String>,
    /// What the page shows. It changes no result.
    pub view: View,
    /// What the map is shaded by.
    pub layer: Layer,
    /// The name of the file that holds the data, if it came from the user's disk.
    pub file: Option<String>,
    /// Where else the data is.
    pub source: DataSource,
    /// Whether it comes from a link that was changed after it was made.
    pub(crate) link_was_altered: bool,
}

impl Scenario {
    /// The same scenario on data that is somewhere else.
    pub fn with_source(&self, source: DataSource) -> Scenario {
        // A link that holds its data may pool the homes, and nothing can change them afterwards.
        let homes_fingerprint = match source.held {
            Some(_) => None,
            None => self.homes_fingerprint.clone(),
        };
        Scenario {
            source,
            file: None,
            homes_fingerprint,
            ..self.clone()
        }
    }

    /// Whether it says which data it is about.
    pub(crate) fn names_data(&self) -> bool {
        !self.districts.is_empty() || self.source != DataSource::default()
    }

    /// Whether the user made the plan, not the search.
    pub fn is_by_hand(&self) -> bool {
        matches!(self.plan, Plan::ByHand(_))
    }

    /// The choices that name only schools of this region, by their numbers in it.
    pub fn choices_in(&self, region: &Region) -> Choices {
        self.choices.rename(|id| region.find(id))
    }
}
