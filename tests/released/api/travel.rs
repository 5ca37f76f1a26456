use super::Auto;
use mergers::travel::{Formula, TravelSettings};
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;

fields!(Formula { start_minutes: f64, detour: f64, speed_mph: f64, street_miles: f64 });
implements!(Formula: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(TravelSettings { always_estimate: bool, formula: Formula, walk_miles: f64 });
implements!(TravelSettings: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, Auto);
