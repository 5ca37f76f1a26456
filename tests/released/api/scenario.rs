use super::Auto;
use mergers::{
    bundle::FormatError,
    district::{District, Region},
    impact::Impact,
    measure::{Landscape, Mix},
    merge::{Choices, EmptyGroup, Merger, SettingError, Settings, Solution, Violation, Watcher},
    scenario::{
        Edit, EvaluateError, Layer, LinkError, MergerOutcome, Outcome, Plan, Scenario, SchoolOutcome, View,
        decode_file, encode_file,
    },
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    collections::BTreeSet,
    error::Error,
    fmt::{Debug, Display},
};

variants!(Edit {
    Settings(Settings),
    Solve(Settings),
    Title(String),
    Merge(Merger<String>),
    Split(Merger<String>),
    Pin(Merger<String>),
    Unpin(Merger<String>),
    Forbid(BTreeSet<String>),
    Allow(BTreeSet<String>),
    LeaveOut(String),
    Include(String),
    Capacity(String, Option<u32>),
    Capacities(Vec<(String, u32)>),
    OptimiseRest,
    StartEmpty,
    Clear,
});
implements!(Edit: Clone, Debug, PartialEq, Auto);

variants!(EvaluateError { EmptyGroup(EmptyGroup), FailedCheck(String) });
implements!(EvaluateError: Debug, Display, Eq, Error, From<EmptyGroup>, PartialEq, Auto);

variants!(Layer { Mix, LocalGeary });
implements!(Layer: Clone, Copy, Debug, Default, Eq, PartialEq, Auto);

variants!(LinkError { CutOff, Newer(u32), Setting(SettingError), Damaged(String) });
implements!(LinkError: Debug, Display, Eq, Error, From<SettingError>, PartialEq, Auto);

fields!(MergerOutcome { merger: Merger, change: f64, objective_change: f64, switchers: u32, pinned: bool });
implements!(MergerOutcome: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Outcome {
    students: Mix,
    dissimilarity_before: f64,
    dissimilarity_after: f64,
    objective_before: f64,
    objective_after: f64,
    lower_bound: f64,
    optimal: bool,
    switchers: u32,
    geary_c: Option<f64>,
    mergers: Vec<MergerOutcome>,
    schools: Vec<SchoolOutcome>,
    impact: Impact,
    violations: Vec<Violation>,
    free_best: Option<Solution>,
    notices: Vec<String>,
});
implements!(Outcome: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);
const _: fn(&Outcome, &Region) -> Vec<Merger<String>> = Outcome::named_mergers;
const _: fn(&Outcome) -> f64 = Outcome::relative_change;
const _: fn(&Outcome) -> f64 = Outcome::objective_change;
const _: fn(&Outcome, &Region) -> Landscape = Outcome::landscape;

variants!(Plan { Best, Sent(Vec<Merger<String>>), ByHand(Vec<Merger<String>>) });
implements!(Plan: Clone, Debug, Default, PartialEq, Auto);
const _: fn(&Plan) -> Option<&[Merger<String>]> = Plan::mergers;

fields!(Scenario {
    districts: Vec<String>,
    title: String,
    settings: Settings,
    choices: Choices<String>,
    plan: Plan,
    fingerprint: Option<String>,
    homes_fingerprint: Option<String>,
    view: View,
    layer: Layer,
    file: Option<String>,
});
implements!(Scenario: Clone, Debug, Default, PartialEq, Auto);
const _: fn(&mut Scenario, Edit, &[Merger<String>]) = Scenario::apply;
const _: fn(&Scenario, &Region, &mut dyn Watcher) -> Result<Outcome, EvaluateError> = Scenario::evaluate;
const _: fn(&Scenario) -> String = Scenario::to_link;
const _: fn(&str) -> Result<Scenario, LinkError> = Scenario::from_link;
const _: fn(&Scenario, &Region, &Outcome) -> Scenario = Scenario::settled;
const _: fn(&Scenario) -> bool = Scenario::is_by_hand;
const _: fn(&Scenario, &Region) -> Choices = Scenario::choices_in;

fields!(SchoolOutcome { before: Mix, after: Mix, switchers: u32, capacity: u32, merger: Option<usize> });
implements!(SchoolOutcome: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

variants!(View { Plan, Travel, Measures, TradeOff, Capacity, Sensitivity, Rezoning, Districts, Import });
implements!(View: Clone, Copy, Debug, Default, Eq, PartialEq, Auto);

const _: fn(&[u8]) -> Result<(Option<Scenario>, Vec<District>), FormatError> = decode_file;
const _: fn(&Scenario, &Region) -> String = encode_file;
