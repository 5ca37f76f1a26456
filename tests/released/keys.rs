//! The names and values that links, flags and the importer's options take.

use crate::lines;
use mergers::{import::Options, merge::Settings, scenario::Scenario};

fn pairs(list: &str) -> impl Iterator<Item = (&str, &str)> {
    lines(list).map(|line| line.split_once('=').unwrap())
}

#[test]
fn settings_keep_their_names_and_values() {
    for (name, value) in pairs(include_str!("lists/settings.txt")) {
        let mut settings = Settings::default();
        settings.set(name, value).unwrap_or_else(|error| panic!("{name}={value}: {error}"));
        assert_eq!(Scenario::from_link(&format!("#{name}={value}")).unwrap().settings, settings);
    }
}

#[test]
fn links_keep_their_other_keys() {
    for link in lines(include_str!("lists/links.txt")) {
        Scenario::from_link(link).unwrap_or_else(|error| panic!("{link}: {error}"));
    }
}

#[test]
fn the_importer_keeps_its_options() {
    for (key, value) in pairs(include_str!("lists/import-options.txt")) {
        Options::default().set(key, value).unwrap_or_else(|error| panic!("{key}={value}: {error}"));
    }
}
