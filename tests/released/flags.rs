//! Commands, flags, inputs and environment variables.

use crate::{assert_kept, lines, mergers};
use std::{collections::BTreeSet, path::Path};

const FLAGS: &str = include_str!("lists/flags.txt");

/// Each way to write what a line of the help declares, such as `-o, --out <DIR>`.
fn forms(declaration: &str) -> Vec<String> {
    let (names, value) = declaration.split_at(declaration.find(['<', '[']).unwrap_or(declaration.len()));
    let ways = [
        ("", value.is_empty() || value.starts_with('[')),
        ("=VALUE", value.starts_with("[=")),
        (" VALUE", !value.is_empty() && !value.starts_with("[=")),
        (" VALUE...", value.ends_with("...")),
    ];
    let ways = ways.iter().filter(|(_, is_allowed)| *is_allowed).map(|(way, _)| way);
    match names.trim() {
        "" => ways
            .map(|way| if way.is_empty() { "(no input)".into() } else { way.replace(" VALUE", "INPUT") })
            .collect(),
        names => ways.flat_map(|way| names.split(", ").map(move |name| format!("{name}{way}"))).collect(),
    }
}

fn declared(command: &str) -> Vec<String> {
    let help = mergers(Path::new("."), &format!("{} --help", command.trim_start_matches("mergers")));
    let (mut found, mut last) = (Vec::new(), "");
    for line in help.lines() {
        // Descriptions are indented further, and may name other flags.
        let text = line.trim_start();
        if (2..=6).contains(&(line.len() - text.len())) && text.starts_with(['-', '<', '[']) {
            let declaration = text.split("  ").next().unwrap();
            found.extend(forms(declaration));
            last = declaration.split(' ').find(|word| word.starts_with("--")).unwrap_or_default();
        }
        let variables = text.split(' ').filter_map(|word| word.split_once('=')).map(|(name, _)| name);
        found.extend(
            variables.filter(|name| name.starts_with("MERGERS_")).map(|name| format!("{last} ${name}")),
        );
    }
    found.iter().map(|form| format!("{command}: {form}")).collect()
}

#[test]
fn every_flag_is_in_its_help() {
    let commands = BTreeSet::from_iter(lines(FLAGS).map(|line| line.split_once(':').unwrap().0));
    assert_kept(FLAGS, &commands.into_iter().flat_map(declared).collect());
}

/// The help shows neither aliases nor which flags may repeat.
#[test]
fn hidden_forms_work_and_nothing_more_is_required() {
    let folder = tempfile::tempdir().unwrap();
    let both = "--district sample-city --district sample-county";
    for words in [
        "help solve",
        "sample --out samples",
        "bundle --samples --out bundles",
        "solve --district sample-city --with-neighbours",
        "rezone --district sample-city --with-neighbours --effort 1",
        &format!("solve {both}"),
        &format!("rezone {both} --effort 1"),
        &format!("study bundles {both} --no-rezoning --out study"),
    ] {
        mergers(folder.path(), words);
    }
}
