use super::Auto;
use mergers::{
    district::{Region, Span},
    measure::{Count, Groups, Objective},
    merge::{
        Assignment, Audit, Choices, EmptyGroup, Merger, Method, OptOutRates, Problem, RezoneSettings, Rule,
        SettingError, Settings, Solution, Unlimited, Violation, Watcher, check,
    },
    rezone::Follower,
    travel::TravelSettings,
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    collections::{BTreeMap, BTreeSet},
    error::Error,
    fmt::{Debug, Display},
};

all_fields!(Assignment<String> { school: String, grades: Option<Span> });
const _: fn(Assignment) -> Assignment<usize> = |value| value;
implements!(Assignment<String>: Clone, Debug, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

fields!(Audit {
    violations: Vec<Violation>,
    dissimilarity: Option<f64>,
    objective: Option<f64>,
    switchers: u64,
});
implements!(Audit: Clone, Debug, PartialEq, Auto);

fields!(Choices<String> {
    pinned: Vec<Merger<String>>,
    forbidden: BTreeSet<BTreeSet<String>>,
    left_out: BTreeSet<String>,
    capacities: BTreeMap<String, u32>,
});
const _: fn(Choices) -> Choices<usize> = |value| value;
implements!(Choices<String>: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);
fn choices_constrain<S: Ord + Default>(choices: &Choices<S>) -> bool {
    Choices::constrain(choices)
}
fn choices_is_empty<S: Ord + Default>(choices: &Choices<S>) -> bool {
    Choices::is_empty(choices)
}
fn choices_rename<S: Ord + Default, T: Ord + Default>(
    choices: &Choices<S>,
    name: impl FnMut(&S) -> Option<T>,
) -> Choices<T> {
    Choices::rename(choices, name)
}

implements!(EmptyGroup: Debug, Display, Eq, Error, PartialEq, Auto);

fields!(Merger<String> { schools: Vec<Assignment<String>> });
const _: fn(Merger) -> Merger<usize> = |value| value;
implements!(Merger<String>: Clone, Debug, DeserializeOwned, Eq, PartialEq, Serialize, Auto);
const _: fn(&Merger, &Region) -> Merger<String> = Merger::named;
fn merger_new<S: Ord>(schools: impl IntoIterator<Item = (S, Option<Span>)>) -> Merger<S> {
    Merger::new(schools)
}
fn merger_members<S: Ord>(merger: &Merger<S>) -> impl Iterator<Item = &S> + Clone {
    Merger::members(merger)
}
fn merger_holds<S: Ord>(merger: &Merger<S>, school: &S) -> bool {
    Merger::holds(merger, school)
}
fn merger_rename<S: Ord, T: Ord>(merger: &Merger<S>, name: impl FnMut(&S) -> Option<T>) -> Option<Merger<T>> {
    Merger::rename(merger, name)
}

variants!(Method { Exact, Local });
implements!(Method: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

variants!(OptOutRates { Data, Percents([f64; 2]) });
implements!(OptOutRates: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, Auto);

implements!(Problem<'static>: Debug, Auto);
fn problem_single_mergers(problem: &Problem<'_>) -> Vec<Merger> {
    Problem::single_mergers(problem)
}
fn problem_new<'a>(
    region: &'a Region,
    settings: &'a Settings,
    choices: &'a Choices,
) -> Result<Problem<'a>, EmptyGroup> {
    Problem::new(region, settings, choices)
}
fn problem_dissimilarity_today<'a>(problem: &Problem<'a>) -> f64 {
    Problem::dissimilarity_today(problem)
}
fn problem_solve(problem: &Problem<'_>, watcher: &mut dyn Watcher) -> Solution {
    Problem::solve(problem, watcher)
}
fn problem_trade_off(problem: &Problem<'_>, watcher: &mut dyn Watcher) -> Vec<Solution> {
    Problem::trade_off(problem, watcher)
}

fields!(RezoneSettings {
    max_travel_growth: u32,
    max_school_growth: u32,
    connected: bool,
    max_rezoned: u32,
    effort: u32,
});
implements!(RezoneSettings: Clone, Copy, Debug, Default, DeserializeOwned, PartialEq, Serialize, Auto);

variants!(Rule {
    Size,
    OneMerger,
    Neighbours,
    Grades,
    MinEnrollment,
    Capacity,
    Cohorts,
    Closure,
    MaxMergers,
    Choices,
    AddedMinutes,
});
implements!(Rule: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, Auto);
const _: fn(Rule) -> &'static str = Rule::label;

variants!(SettingError { Unknown(String), Value { name: String, expected: String, value: String } });
implements!(SettingError: Debug, Display, Eq, Error, PartialEq, Auto);

fields!(Settings {
    groups: Groups,
    min_enrollment: u32,
    max_capacity: u32,
    max_size: u32,
    max_mergers: Option<u32>,
    count: Count,
    method: Method,
    seed: u64,
    time_limit: f64,
    objective: Objective,
    chains: bool,
    near_miles: f64,
    max_added_minutes: Option<f64>,
    travel: TravelSettings,
    opt_out: OptOutRates,
    rezoning: RezoneSettings,
});
implements!(Settings: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, Auto);
const _: fn(&mut Settings, &str, &str) -> Result<(), SettingError> = Settings::set;
const _: fn(&Settings) -> Vec<(&'static str, String)> = Settings::values;
const _: fn(&Settings) -> Vec<(&'static str, String)> = Settings::changes;

fields!(Solution {
    mergers: Vec<Merger>,
    dissimilarity: f64,
    objective: f64,
    switchers: u32,
    lower_bound: f64,
    optimal: bool,
});
implements!(Solution: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

const _: Unlimited = Unlimited;
implements!(Unlimited: Clone, Copy, Debug, Follower, Watcher, Auto);

fields!(Violation { merger: Option<usize>, rule: Rule, message: String });
implements!(Violation: Clone, Debug, DeserializeOwned, Display, Eq, PartialEq, Serialize, Auto);

struct BareWatcher;
impl Watcher for BareWatcher {}
const _: &dyn Watcher = &BareWatcher;
const _: fn(&mut BareWatcher) -> bool = Watcher::keep_going;
const _: fn(&mut BareWatcher, Solution) = Watcher::draft;
const _: fn(&BareWatcher) -> bool = Watcher::wants_drafts;

const _: fn(&Region, &Settings, &Choices, &[Merger]) -> Audit = check;
