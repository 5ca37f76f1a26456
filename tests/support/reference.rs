//! The real districts and their reference answers, for tests and benchmarks.

use mergers::{
    district::{District, Region},
    import::read_folder,
    merge::Settings,
};
use std::{collections::BTreeMap, path::PathBuf, sync::LazyLock};

pub const DATASETS: [&str; 4] = ["virginia", "philadelphia", "chicago", "new-york"];

/// The folder that holds `data/` and `reference/`.
pub fn shared() -> Option<PathBuf> {
    std::env::var_os("MERGERS_SHARED")
        .filter(|path| !path.is_empty())
        .map(PathBuf::from)
}

pub fn districts(dataset: &str) -> &'static [District] {
    static ALL: LazyLock<BTreeMap<&str, Vec<District>>> = LazyLock::new(|| {
        let read = |name| {
            read_folder(&shared().unwrap().join("data").join(name))
                .unwrap()
                .districts
        };
        DATASETS
            .into_iter()
            .map(|name| (name, read(name)))
            .collect()
    });
    &ALL[dataset]
}

/// The districts of a dataset that have these ids, or all of them if none is named.
pub fn region(dataset: &str, ids: &[&str]) -> Region {
    let is_wanted = |district: &&District| ids.is_empty() || ids.contains(&&*district.id);
    let wanted: Vec<District> = districts(dataset)
        .iter()
        .filter(is_wanted)
        .cloned()
        .collect();
    assert!(wanted.len() >= ids.len(), "{ids:?} in {dataset}");
    Region::new(wanted).unwrap()
}

/// A row of `optima.csv`.
#[derive(Debug)]
pub struct Case(BTreeMap<String, String>);

pub fn cases() -> Vec<Case> {
    let mut reader =
        csv::Reader::from_path(shared().unwrap().join("reference/optima.csv")).unwrap();
    let cases: Vec<Case> = reader.deserialize().map(|row| Case(row.unwrap())).collect();
    assert_eq!(cases.len(), 168);
    cases
}

impl Case {
    pub fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    pub fn number(&self, column: &str) -> f64 {
        self.0[column].parse().unwrap()
    }

    pub fn region(&self) -> Region {
        let ids: Vec<&str> = self.text("districts").split_terminator('+').collect();
        region(self.text("dataset"), &ids)
    }

    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        for column in [
            "groups",
            "min_enrollment",
            "max_capacity",
            "max_size",
            "max_mergers",
            "count",
        ] {
            if !self.0[column].is_empty() {
                settings
                    .set(&column.replace('_', "-"), &self.0[column])
                    .unwrap();
            }
        }
        settings
    }
}

/// The rows of `questions.csv`.
pub fn questions() -> Vec<Case> {
    let path = shared().unwrap().join("reference/questions.csv");
    let mut reader = csv::Reader::from_path(path).unwrap();
    let cases: Vec<Case> = reader.deserialize().map(|row| Case(row.unwrap())).collect();
    assert_eq!(cases.len(), 22);
    cases
}

impl Case {
    /// For a row of `questions.csv`.
    pub fn question(&self) -> (Region, Settings) {
        let ids: Vec<&str> = self.text("district").split_terminator('+').collect();
        let words: Vec<&str> = self.text("flags").split(' ').collect();
        let mut settings = Settings::default();
        for flag in words.chunks(2) {
            settings
                .set(flag[0].trim_start_matches('-'), flag[1])
                .unwrap();
        }
        (region(self.text("dataset"), &ids), settings)
    }
}
