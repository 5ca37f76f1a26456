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

/// A folder with these files in it.
pub fn folder_of(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    folder
}

/// GeoJSON of squares a hundredth of a degree wide: each one's properties, column and row.
pub fn squares(zones: &[(serde_json::Value, f64, f64)]) -> Vec<u8> {
    let feature = |(properties, column, row): &(serde_json::Value, f64, f64)| {
        let ring = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)]
            .map(|(x, y)| [(column + x) / 100.0, (row + y) / 100.0]);
        serde_json::json!({ "type": "Feature", "properties": properties, "geometry": { "type": "Polygon", "coordinates": [ring] } })
    };
    serde_json::json!({ "type": "FeatureCollection", "features": Vec::from_iter(zones.iter().map(feature)) })
        .to_string()
        .into()
}

/// Imports files from memory.
pub fn import(
    files: &[(&str, &[u8])],
    options: &[(&str, &str)],
) -> (Result<Vec<District>, String>, mergers::import::Report) {
    use mergers::import::{File, Options, Report};
    let (mut given, mut report) = (Options::default(), Report::default());
    options.iter().for_each(|(key, value)| given.set(key, value).unwrap());
    let result = mergers::import::import(
        &Vec::from_iter(files.iter().map(|&(name, bytes)| File::in_memory(name, bytes))),
        &given,
        &mut report,
    );
    assert_eq!(
        report.read.students,
        report.imported.students + report.left_out.values().map(|tally| tally.students).sum::<u64>()
    );
    (result.map_err(|error| error.to_string()), report)
}

pub fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[track_caller]
pub fn assert_near(found: impl Into<serde_json::Value>, expected: f64) {
    let found = found.into();
    assert!(found.as_f64().is_some_and(|found| (found - expected).abs() < 1e-9), "{found} is not {expected}");
}
