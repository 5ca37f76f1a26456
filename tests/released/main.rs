//! What version 0.1.0 offers to other programs. Each test fails when something is lost or changes
//! type, and none fails when something is added. Add lines at a release; never change or remove one.

mod api;
mod flags;
mod keys;
mod outputs;

use std::{collections::BTreeSet, path::Path, process::Command};

/// The standard output of a command that must succeed. `FIXTURES` stands for the stored inputs.
fn mergers(folder: &Path, words: &str) -> String {
    let fixtures = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1");
    let arguments = words.split_whitespace().map(|word| word.replace("FIXTURES", fixtures));
    let output =
        Command::new(env!("CARGO_BIN_EXE_mergers")).current_dir(folder).args(arguments).output().unwrap();
    assert!(output.status.success(), "mergers {words}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// A list's lines, without blank ones and comments.
fn lines(list: &str) -> impl Iterator<Item = &str> {
    list.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

#[track_caller]
fn assert_kept(list: &str, found: &BTreeSet<String>) {
    let lost = Vec::from_iter(lines(list).filter(|line| !found.contains(*line)));
    assert!(lost.is_empty(), "released, but now lost or changed:\n{}", lost.join("\n"));
}

#[test]
fn the_package_keeps_its_names_and_features() {
    let manifest: toml::Table = include_str!("../../Cargo.toml").parse().unwrap();
    assert_eq!(manifest["package"]["name"].as_str(), Some("school-mergers"));
    for feature in ["cli", "import", "web"] {
        assert!(manifest["features"].get(feature).is_some(), "the feature {feature} is lost");
    }
    for (feature, implied) in [("default", "cli"), ("cli", "import")] {
        let list = manifest["features"][feature].as_array().unwrap();
        assert!(list.contains(&implied.into()), "{feature} no longer turns on {implied}");
    }
}
