use super::Auto;
use mergers::{
    district::TravelSource,
    impact::{
        ADDED_MINUTES, Buildings, Change, HomesUsed, Impact, Indices, OptOut, RaceTravel, SchoolChanges,
        Travel, Trips, Usage, Walking,
    },
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    fmt::Debug,
    ops::{Add, Range},
};

fields!(Buildings { closed: Vec<usize>, halved: Vec<usize>, usage: Change<Option<Usage>> });
implements!(Buildings: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

all_fields!(Change<f64> { before: f64, after: f64 });
implements!(Change<f64>: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(HomesUsed {
    blocks_by_race: usize,
    blocks: usize,
    spread: usize,
    unknown: usize,
    assumed_sites: usize,
});
implements!(HomesUsed:
    Add<Output = HomesUsed>, Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto
);

fields!(Impact {
    travel: Option<Travel>,
    opt_out: Option<OptOut>,
    indices: Change<Indices>,
    buildings: Buildings,
    school_changes: SchoolChanges,
    districts: Vec<Change<Option<f64>>>,
});
implements!(Impact: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Indices {
    variance_ratio: Option<f64>,
    theil_h: Option<f64>,
    gini: Option<f64>,
    isolation: Option<f64>,
});
implements!(Indices: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(OptOut { rates: Vec<[f64; 2]>, leavers: f64, dissimilarity_after: Option<f64> });
implements!(OptOut: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(RaceTravel { race: String, switchers: Trips, all: Trips });
implements!(RaceTravel: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(SchoolChanges { students: [u32; 3], mean: f64 });
implements!(SchoolChanges: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Travel {
    source: TravelSource,
    homes: HomesUsed,
    switchers: Trips,
    all: Trips,
    by_race: Vec<RaceTravel>,
    mergers: Vec<Trips>,
    added_histogram: Vec<f64>,
    walking: Walking,
});
implements!(Travel: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Trips { students: f64, before: Option<f64>, after: Option<f64>, added: Option<f64>, missing: f64 });
implements!(Trips: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Usage { mean: f64, spread: f64, lowest: f64, highest: f64, over_capacity: usize });
implements!(Usage: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Walking { all: Change<Option<f64>>, switchers: Change<Option<f64>> });
implements!(Walking: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

const _: Range<i32> = ADDED_MINUTES;
