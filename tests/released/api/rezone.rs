use super::Auto;
use mergers::{
    district::{Region, TravelSource},
    impact::{HomesUsed, Trips},
    merge::{EmptyGroup, Settings},
    rezone::{Audit, Block, Blocks, Follower, Move, RezoneError, Rezoning, check, rezone},
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    error::Error,
    fmt::{Debug, Display},
};

fields!(Audit { faults: Vec<String>, dissimilarity: Option<f64>, switchers: f64 });
implements!(Audit: Clone, Debug, PartialEq, Auto);

all_fields!(Block { zone: usize, home: usize });
implements!(Block: Clone, Copy, Debug, DeserializeOwned, Eq, Ord, PartialEq, PartialOrd, Serialize, Auto);

implements!(Blocks: Clone, Debug, Auto);
const _: fn(&Region) -> Blocks = Blocks::new;
const _: fn(&Blocks) -> &[Block] = Blocks::list;
const _: fn(&Blocks, usize) -> &[usize] = Blocks::neighbours;
const _: fn(&Blocks, usize) -> bool = Blocks::is_shared;

struct BareFollower;
impl Follower for BareFollower {}
const _: &dyn Follower = &BareFollower;
const _: fn(&mut BareFollower, f64) = Follower::progress;
const _: fn(&mut BareFollower) -> bool = Follower::wants_draft;
const _: fn(&mut BareFollower, Rezoning) = Follower::draft;

all_fields!(Move { block: Block, to: usize });
implements!(Move: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

variants!(RezoneError { EmptyGroup(EmptyGroup), NoZones, FailedCheck(String) });
implements!(RezoneError: Debug, Display, Eq, Error, From<EmptyGroup>, PartialEq, Auto);

fields!(Rezoning {
    students: u32,
    dissimilarity_before: f64,
    dissimilarity_after: f64,
    switchers: f64,
    trips: Trips,
    source: TravelSource,
    homes: HomesUsed,
    blocks: usize,
    moves: Vec<Move>,
    schools: Vec<[f64; 3]>,
    effort: u32,
});
implements!(Rezoning: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);
const _: fn(&Rezoning) -> f64 = Rezoning::relative_change;
const _: fn(&Rezoning) -> f64 = Rezoning::share_rezoned;

const _: fn(&Region, &Settings, &Blocks, &[Move]) -> Audit = check;
const _: fn(&Region, &Settings, &mut dyn Follower) -> Result<Rezoning, RezoneError> = rezone;
