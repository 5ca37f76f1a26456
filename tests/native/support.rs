use mergers::{
    district::{District, Grade, Neighbour, Region, School, Span},
    merge::{Merger, Unlimited},
    sample,
    scenario::{Outcome, Scenario},
};
use std::{ffi::OsStr, process::Command};

pub fn checkerboard() -> Region {
    Region::new(vec![sample::districts().remove(0)]).unwrap()
}

pub fn evaluate(scenario: &Scenario, region: &Region) -> Outcome {
    scenario.evaluate(region, &mut Unlimited).unwrap()
}

/// A school with so many White and Black students in each grade from kindergarten to 3.
pub fn school(name: &str, white: u32, black: u32, capacity: u32, neighbours: &[&str]) -> School {
    let mut school = School::new(name.to_lowercase(), name, capacity);
    for grade in Grade::all().skip(1).take(4) {
        school.enrollment.set_grade(grade, [white, black, 0, 0, 0, 0, 0, 0]);
    }
    let neighbour = |id: &&str| Neighbour { district_id: "d".into(), school_id: id.to_string() };
    school.neighbours = neighbours.iter().map(neighbour).collect();
    school
}

pub fn region(schools: Vec<School>) -> Region {
    Region::new(vec![District::new("d", "Test District", schools)]).unwrap()
}

/// A merger from ids and grades such as "K-2"; a school with "" closes.
pub fn merger(parts: &[(&str, &str)]) -> Merger<String> {
    let span =
        |text: &str| text.split_once('-').map(|(a, b)| Span::new(a.parse().unwrap(), b.parse().unwrap()));
    Merger::new(parts.iter().map(|&(id, grades)| (id.to_owned(), span(grades))))
}

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

pub fn mergers(arguments: &[&dyn AsRef<OsStr>]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_mergers")).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

impl Run {
    pub fn json(&self) -> serde_json::Value {
        assert_eq!(self.code, Some(0), "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }

    #[track_caller]
    pub fn assert_refused(&self, naming: &[&str]) {
        assert!(matches!(self.code, Some(1 | 2)) && self.out.is_empty(), "{:?}: {}", self.code, self.err);
        assert!(naming.iter().all(|words| self.err.contains(words)), "{naming:?} is not in: {}", self.err);
    }
}
