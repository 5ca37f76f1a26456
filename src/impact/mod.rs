//! What a plan does besides lowering its objective: travel, costs, other groups and more.
//!
//! Every [`Outcome`](crate::scenario::Outcome) has an [`Impact`].
//!
//! ```
//! use mergers::{
//!     district::Region,
//!     merge::Unlimited,
//!     sample::{self, Pattern},
//!     scenario::Scenario,
//! };
//!
//! let region = Region::new(vec![sample::generate(12, Pattern::Checkerboard, 1)])?;
//! let impact = Scenario::default().evaluate(&region, &mut Unlimited)?.impact;
//!
//! // The mergers close no school, but those who switch drive further.
//! assert!(impact.buildings.closed.is_empty());
//! let switchers = impact.travel.unwrap().switchers;
//! assert!(switchers.after.unwrap() > switchers.before.unwrap());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod buildings;
mod change;
mod costs;
mod groups;
mod homes_used;
mod indices;
mod opt_out;
mod school_changes;
mod tally;
mod travel;

pub use buildings::{Buildings, Usage};
pub use change::Change;
pub use costs::{Cost, Costs};
pub use groups::GroupEffect;
pub use homes_used::HomesUsed;
pub use indices::Indices;
pub use opt_out::OptOut;
pub use school_changes::SchoolChanges;
pub(crate) use tally::Tally;
pub use tally::Trips;
pub use travel::{ADDED_MINUTES, RaceTravel, Travel, Walking};

use crate::{
    district::Region,
    measure::{Mix, dissimilarity},
    merge::{Merger, Problem},
};
use serde::{Deserialize, Serialize};

/// Everything that is reported about a plan besides D.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Impact {
    /// Drives and walks, unless no school has a zone.
    pub travel: Option<Travel>,
    /// D if some families leave, where their rates are known.
    pub opt_out: Option<OptOut>,
    /// The other indices of segregation.
    pub indices: Change<Indices>,
    /// How the buildings are used.
    pub buildings: Buildings,
    /// How often children change schools.
    pub school_changes: SchoolChanges,
    /// D among each district's own buildings, in the order of the region's districts.
    pub districts: Vec<Change<Option<f64>>>,
    /// What it does for each pair of groups. The settings' own pair comes first.
    #[serde(default)]
    pub groups: Vec<GroupEffect>,
    /// Classes, buses and money.
    #[serde(default)]
    pub costs: Costs,
}

impl Impact {
    /// `after` is the students in each building once the plan is made.
    pub(crate) fn of(problem: &Problem, plan: &[Merger], after: &[Mix]) -> Impact {
        let before = problem.mixes_today();
        let races_before = problem.races_today();
        let mut races_after = races_before.clone();
        for merger in plan {
            for (&school, races) in merger.members().zip(problem.races_after(merger)) {
                races_after[school] = races;
            }
        }

        let travel = Travel::of(problem, plan);
        Impact {
            costs: Costs::of(problem, plan, travel.as_ref()),
            travel,
            opt_out: OptOut::of(problem, plan, after),
            indices: Change {
                before: Indices::of(&before, &races_before),
                after: Indices::of(after, &races_after),
            },
            buildings: Buildings::of(problem, after),
            school_changes: SchoolChanges::of(problem, plan),
            districts: dissimilarity_by_district(problem.region, &before, after),
            groups: GroupEffect::of_all(problem, plan),
        }
    }
}

fn dissimilarity_by_district(
    region: &Region,
    before: &[Mix],
    after: &[Mix],
) -> Vec<Change<Option<f64>>> {
    let mut districts = vec![Change::<Vec<Mix>>::default(); region.districts().len()];
    for school in 0..region.school_count() {
        let district = &mut districts[region.district_number(school)];
        district.before.push(before[school]);
        district.after.push(after[school]);
    }
    let of_district = |schools: &Change<Vec<Mix>>| Change {
        before: dissimilarity(&schools.before),
        after: dissimilarity(&schools.after),
    };
    districts.iter().map(of_district).collect()
}
