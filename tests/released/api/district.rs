use super::Auto;
use mergers::district::{
    About, District, Enrollment, Fault, Grade, Home, Homes, MAX_COUNT, Neighbour, Published, Question, Race,
    Races, Region, RegionError, School, Span, TravelSource, UnknownGrade,
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    collections::BTreeMap,
    error::Error,
    fmt::{Debug, Display},
    hash::Hash,
    str::FromStr,
};

fields!(About { year: String, source: String, notes: Vec<String>, fictional: bool });
implements!(About: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

fields!(District {
    id: String,
    name: String,
    about: About,
    schools: Vec<School>,
    travel_source: TravelSource,
    choice: Option<[u32; 8]>,
});
implements!(District: Clone, Debug, Default, PartialEq, Auto);
fn district_new(id: impl Into<String>, name: impl Into<String>, schools: Vec<School>) -> District {
    District::new(id, name, schools)
}

implements!(Enrollment: Clone, Debug, Default, Eq, PartialEq, Auto);
const _: fn(&Enrollment, Grade) -> [u32; 8] = Enrollment::grade;
const _: fn(&mut Enrollment, Grade, [u32; 8]) = Enrollment::set_grade;
const _: fn(&Enrollment, Grade, Race) -> u32 = Enrollment::get;
const _: fn(&Enrollment) -> u64 = Enrollment::total;
fn enrollment_rows(enrollment: &Enrollment) -> impl Iterator<Item = (Grade, [u32; 8])> + '_ {
    Enrollment::rows(enrollment)
}

fields!(Fault { id: String, name: String, reason: String });
implements!(Fault: Clone, Debug, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

implements!(Grade:
    Clone, Copy, Debug, DeserializeOwned, Eq, FromStr<Err = UnknownGrade>, Hash, Ord, PartialEq, PartialOrd,
    Serialize, TryFrom<String, Error = UnknownGrade>, Auto
);
const _: usize = Grade::COUNT;
const _: fn(Grade) -> usize = Grade::index;
const _: fn(Grade) -> &'static str = Grade::code;
const _: fn(Grade) -> &'static str = Grade::label;
implements!(String: From<Grade>);
fn grade_all() -> impl DoubleEndedIterator<Item = Grade> + Clone {
    Grade::all()
}

fields!(Home { block_id: String, point: geo::Point, population: f64, children: [f64; 8] });
implements!(Home: Clone, Debug, PartialEq, Auto);
fn home_new(block_id: impl Into<String>, point: geo::Point, population: f64) -> Home {
    Home::new(block_id, point, population)
}

fields!(Homes {
    points: Vec<Home>,
    minutes: BTreeMap<String, Vec<Option<f64>>>,
    assumed_site: Option<geo::Point>,
});
implements!(Homes: Clone, Debug, Default, PartialEq, Auto);
const _: fn(&Homes) -> bool = Homes::are_blocks;
const _: fn(&Homes) -> bool = Homes::tell_race;

all_fields!(Neighbour { district_id: String, school_id: String });
implements!(Neighbour: Clone, Debug, Eq, Ord, PartialEq, PartialOrd, Auto);

fields!(Published {
    district_id: String,
    population: f64,
    pre_dissim: f64,
    post_dissim: f64,
    dissim_change: f64,
    pre_times: Option<f64>,
    post_times: Option<f64>,
    times_change: Option<f64>,
});
implements!(Published: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

fields!(Question {
    key: String,
    topic: String,
    label: String,
    choices: Vec<(String, String)>,
    value: String,
    is_open: bool,
});
implements!(Question: Clone, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

all_variants!(Race { White, Black, Hispanic, Asian, Native, PacificIslander, TwoOrMore, Unspecified });
// Rows of counts are indexed by `race as usize`.
const _: () = assert!(matches!(
    [
        Race::White as u8,
        Race::Black as u8,
        Race::Hispanic as u8,
        Race::Asian as u8,
        Race::Native as u8,
        Race::PacificIslander as u8,
        Race::TwoOrMore as u8,
        Race::Unspecified as u8
    ],
    [0, 1, 2, 3, 4, 5, 6, 7]
));
implements!(Race: Clone, Copy, Debug, Eq, Hash, PartialEq, Auto);
const _: [Race; 8] = Race::ALL;
const _: fn(Race) -> &'static str = Race::label;
const _: fn(Race) -> &'static str = Race::column;

implements!(Races: Clone, Copy, Debug, Default, Eq, FromIterator<Race>, PartialEq, Auto);
const _: fn(Races, Race) -> bool = Races::contains;
fn races_iter(races: Races) -> impl Iterator<Item = Race> {
    Races::iter(races)
}

implements!(Region: Clone, Debug, PartialEq, Auto);
const _: fn(&Region) -> String = Region::fingerprint;
const _: fn(&Region) -> String = Region::homes_fingerprint;
const _: fn(Vec<District>) -> Result<Region, RegionError> = Region::new;
const _: fn(&Region) -> &[District] = Region::districts;
const _: fn(&Region) -> usize = Region::school_count;
const _: fn(&Region, usize) -> &School = Region::school;
const _: fn(&Region, usize) -> &District = Region::district_of;
const _: fn(&Region, usize) -> usize = Region::district_number;
const _: fn(&Region, &str) -> Option<usize> = Region::find;
const _: fn(&Region, usize) -> &[usize] = Region::neighbours;
const _: fn(&Region) -> Vec<&str> = Region::bordering;
const _: fn(&Region) -> bool = Region::is_fictional;
fn region_schools(region: &Region) -> impl ExactSizeIterator<Item = &School> + Clone {
    Region::schools(region)
}

variants!(RegionError {
    Empty,
    RepeatedDistrict(String),
    RepeatedSchool(String),
    HugeSchool(String),
    HugeRegion,
    TooManySchools,
});
implements!(RegionError: Debug, Display, Error, Auto);

fields!(School {
    id: String,
    name: String,
    capacity: u32,
    point: Option<geo::Point>,
    enrollment: Enrollment,
    zone: Option<geo::MultiPolygon>,
    neighbours: Vec<Neighbour>,
    homes: Homes,
});
implements!(School: Clone, Debug, Default, PartialEq, Auto);
const _: fn(&School) -> Option<geo::Point> = School::site;
const _: fn(&School) -> Option<Span> = School::grades;
fn school_new(id: impl Into<String>, name: impl Into<String>, capacity: u32) -> School {
    School::new(id, name, capacity)
}

implements!(Span:
    Clone, Copy, Debug, DeserializeOwned, Display, Eq, From<(Grade, Grade)>, Hash, PartialEq, Serialize, Auto
);
const _: fn(Grade, Grade) -> Span = Span::new;
const _: fn(Span) -> Grade = Span::first;
const _: fn(Span) -> Grade = Span::last;
const _: fn(Span, Grade) -> bool = Span::contains;
implements!((Grade, Grade): From<Span>);
fn span_over(grades: impl IntoIterator<Item = Grade>) -> Option<Span> {
    Span::over(grades)
}

variants!(TravelSource { Estimate, Roads, Table });
implements!(TravelSource: Clone, Copy, Debug, Default, DeserializeOwned, Eq, PartialEq, Serialize, Auto);

implements!(UnknownGrade: Debug, Display, Error, Auto);

const _: u32 = MAX_COUNT;
