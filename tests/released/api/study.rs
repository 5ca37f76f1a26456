use super::Auto;
use mergers::{
    district::{About, District, Race, Region, TravelSource},
    impact::HomesUsed,
    measure::{Fit, Friedman},
    merge::{Settings, Watcher},
    rezone::Follower,
    scenario::{Outcome, Scenario},
    study::{
        Analysis, Fault, Figures, Point, Published, RACES, Row, Study, Summary, Variant, Watchers,
        sensitivity, study_district, unlimited,
    },
};
use serde::{Serialize, de::DeserializeOwned};
use std::{fmt::Debug, marker::PhantomData};

variants!(Analysis { Baseline, BhWa, OptOut, MinEnrollment(u32), AcrossDistricts, OwnBuildings });
implements!(Analysis: Clone, Copy, Debug, DeserializeOwned, Eq, PartialEq, Serialize, Auto);
const _: [Analysis; 9] = Analysis::ALL;
const _: fn(Analysis, &Settings) -> Settings = Analysis::settings;
const _: fn(Analysis) -> String = Analysis::name;

const _: fn(Fault) -> mergers::district::Fault = |value| value;

fields!(Figures {
    students: u32,
    dissimilarity_before: f64,
    dissimilarity_after: f64,
    mergers: usize,
    switchers: u32,
    added_minutes: Option<f64>,
    closed: usize,
    halved: usize,
    optimal: bool,
});
implements!(Figures: Clone, Copy, Debug, DeserializeOwned, PartialEq, Serialize, Auto);
const _: fn(&Figures) -> f64 = Figures::relative_change;
const _: fn(&Figures) -> f64 = Figures::share_switching;

fields!(Point {
    id: String,
    name: String,
    students: f64,
    dissimilarity: [f64; 2],
    change: f64,
    minutes: Option<[f64; 2]>,
    added: Option<f64>,
    added_by_race: [Option<f64>; 4],
    geary_c: Option<f64>,
    rezoning: Option<[f64; 2]>,
});
implements!(Point:
    Clone, Debug, Default, DeserializeOwned, From<&'static Published>, PartialEq, Serialize, Auto
);
const _: fn(&Point) -> Option<f64> = Point::change_per_minute;
const _: fn(&Point) -> Option<f64> = Point::change_per_share_rezoned;

const _: fn(Published) -> mergers::district::Published = |value| value;

fields!(Row {
    point: Point,
    schools: usize,
    lower_bound: f64,
    figures: Figures,
    travel: Option<(TravelSource, HomesUsed)>,
    variants: Vec<Variant>,
    about: About,
});
implements!(Row: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Study { settings: Settings, rows: Vec<Row>, faults: Vec<Fault> });
implements!(Study: Clone, Debug, Default, PartialEq, Auto);
const _: fn(&Study) -> Vec<Point> = Study::points;
const _: fn(&Study) -> String = Study::csv;
const _: fn(&Study) -> String = Study::sensitivity_csv;
fn study_new(settings: Settings, results: impl IntoIterator<Item = Result<Row, Fault>>) -> Study {
    Study::new(settings, results)
}

fields!(Summary {
    districts: usize,
    gaining: usize,
    dissimilarity: [Option<f64>; 2],
    change: Option<f64>,
    change_where_gaining: Option<f64>,
    minutes: [Option<f64>; 2],
    added: Option<f64>,
    races_differ: Option<Friedman>,
    change_on_travel: Option<Fit>,
    change_on_geary: Option<Fit>,
    rezoning: [Option<f64>; 2],
    mergers_on_rezoning: Option<Fit>,
});
implements!(Summary: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);
const _: fn(&[Point]) -> Summary = Summary::of;

fields!(Variant { analysis: Analysis, result: Result<Figures, String> });
implements!(Variant: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fn watchers_alias<'a>(
    value: PhantomData<Watchers<'a>>,
) -> PhantomData<&'a mut dyn FnMut() -> Box<dyn Watcher + 'a>> {
    value
}

const _: [Race; 4] = RACES;
const _: fn(&Region, &[&District], &Scenario, &Outcome, Watchers<'_>) -> Vec<Variant> = sensitivity;
fn call_study_district<'d>(
    district: &District,
    find: &dyn Fn(&str) -> Option<&'d District>,
    settings: &Settings,
    watchers: Watchers<'_>,
    rezoning: Option<&mut dyn Follower>,
) -> Result<Row, Fault> {
    study_district(district, find, settings, watchers, rezoning)
}
fn call_unlimited<'a>() -> Box<dyn Watcher + 'a> {
    unlimited()
}
