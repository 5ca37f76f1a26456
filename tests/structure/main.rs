//! The shape of the source: data flows one way, and the model makes no sentences.

mod imports;
mod sentences;
mod source;

use petgraph::{algo::tarjan_scc, graphmap::DiGraphMap};
use source::Source;

/// A module may use only those before it.
const LAYERS: [&str; 17] = [
    "order", "district", "import", "bundle", "fetch", "sample", "measure", "travel", "merge",
    "impact", "family", "rezone", "scenario", "study", "present", "cli", "web",
];

/// The modules that may hold sentences.
const EDGE: [&str; 4] = ["present", "cli", "web", "bin"];

/// Where the model holds phrases that it looks for in other people's files, and does not show.
const VOCABULARIES: [&str; 2] = ["import::labels", "import::dialects"];

/// The start of `fetch::SOURCE`: a list of publishers' names, and a released constant.
const CREDIT: &str = "NCES Common Core of Data";

#[test]
fn no_files_import_each_other_in_a_circle() {
    let source = Source::read("src");
    let imports = imports::between_files(&source);
    let graph = DiGraphMap::<&str, ()>::from_edges(&imports);

    let mut circles = String::new();
    for circle in tarjan_scc(&graph) {
        for (user, used) in &imports {
            if circle.contains(user) && circle.contains(used) {
                circles += &format!("{user} -> {used}\n");
            }
        }
    }
    assert!(circles.is_empty(), "imports in a circle:\n{circles}");
}

#[test]
fn a_module_uses_only_those_before_it() {
    let source = Source::read("src");
    let rank = |module: &str| {
        let layer = layer_of(module);
        let rank = LAYERS.iter().position(|&known| known == layer);
        rank.unwrap_or_else(|| panic!("{layer} has no place in LAYERS"))
    };

    let mut backward = String::new();
    for (user, used) in imports::between_files(&source) {
        if layer_of(user) != "bin" && rank(used) > rank(user) {
            backward += &format!("{user} -> {used}\n");
        }
    }
    assert!(backward.is_empty(), "against the flow:\n{backward}");
}

#[test]
fn the_model_makes_no_sentences() {
    let source = Source::read("src");

    let mut found = String::new();
    for (module, file) in &source.files {
        let is_vocabulary = VOCABULARIES.iter().any(|room| module.starts_with(room));
        if is_vocabulary || EDGE.contains(&layer_of(module)) {
            continue;
        }
        for sentence in sentences::within(file.code.clone()) {
            if !sentence.starts_with(CREDIT) {
                found += &format!("{module}: {sentence:?}\n");
            }
        }
    }
    assert!(found.is_empty(), "these belong in src/present:\n{found}");
}

fn layer_of(module: &str) -> &str {
    module.split_once("::").map_or(module, |(layer, _)| layer)
}
