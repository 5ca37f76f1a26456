//! Input past the stated limits.

use crate::support::{Run, folder_of, zip_of, zones_in_a_row};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use mergers::scenario::Scenario;
use std::{fs, io::Write, path::Path, process::Command};

/// Runs the command with 1.5 GB of address space and a minute of processor time.
fn capped(folder: &Path, words: &str) -> Run {
    let script = format!("ulimit -v 1500000; ulimit -t 60; exec \"$0\" {words}");
    Run::of(
        Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_mergers")])
            .current_dir(folder),
    )
}

#[test]
fn bundles_and_links_past_a_limit_are_refused() {
    let mut bomb = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    for _ in 0..300 {
        bomb.write_all(&[b' '; 1 << 20]).unwrap();
    }
    let start = r#"{"format":"school-mergers-bundle","version":1,"id":"d","name":"","about":{},"schools":["#;
    let school = |zone: &str| {
        format!(
            r#"{{"id":"1","name":"","capacity":1,"point":null,"enrollment":[],"neighbours":{{}},"zone":[{zone}]}}"#
        )
    };
    let many = format!("{start}{}]}}", vec![school(""); 200_001].join(","));
    let intricate = format!(
        "{start}{}]}}",
        school(&format!("[[{}0,0]]", "0,0,".repeat(1_000_000)))
    );
    let deep = format!("{start}{}", "[".repeat(1_000_000));
    let folder = folder_of(&[
        ("bomb.gz", &bomb.finish().unwrap()),
        ("many", many.as_bytes()),
        ("intricate", intricate.as_bytes()),
        ("deep", deep.as_bytes()),
    ]);
    fs::File::create(folder.path().join("huge"))
        .unwrap()
        .set_len(2 << 30)
        .unwrap();
    for (name, words) in [
        ("bomb.gz", "256 MB"),
        ("many", "200000 schools"),
        ("intricate", "1000000 vertices"),
        ("deep", "bundle is"),
        ("huge", "1 GB"),
    ] {
        capped(folder.path(), &format!("solve {name}")).assert_refused(&[name, words]);
    }
    let error = Scenario::from_link(&format!("#title={}", "a".repeat(3 << 20))).unwrap_err();
    assert!(error.to_string().contains("longer than 2 MB"));

    let mut plan = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    plan.write_all(&vec![b' '; 5 << 20]).unwrap();
    let plan = BASE64_URL_SAFE_NO_PAD.encode(plan.finish().unwrap());
    let error = Scenario::from_link(&format!("#plan={plan}")).unwrap_err();
    assert!(error.to_string().contains("limit of 4 MB"));
}

#[test]
fn a_heap_of_schools_that_are_all_near_each_other_ends_in_a_plan_without_a_proof() {
    let mut schools = "school_id,name,district_id,district_name,capacity,lat,lon".to_owned();
    let mut enrollment = "school_id,grade,white,black,hispanic,asian,native,pacific_islander,\
                          two_or_more,unspecified"
        .to_owned();
    for id in 0..20_000 {
        schools += &format!("\n{id},School {id},d,Heap,200,38,-77");
        let white = 20 + 60 * (id % 2);
        for grade in ["KG", "1"] {
            enrollment += &format!("\n{id},{grade},{white},{},0,0,0,0,0,0", 100 - white);
        }
    }
    let folder = folder_of(&[
        ("schools.csv", schools.as_bytes()),
        ("enrollment.csv", enrollment.as_bytes()),
        ("adjacency.csv", b"school_a,school_b\n0,1"),
    ]);
    let result = capped(
        folder.path(),
        "solve . --near-miles 1 --time-limit 0 --json",
    )
    .json();
    assert_eq!(result["optimal"], false);
    assert_eq!(result["lower_bound"], 0.0);
    assert!(result["switchers"].as_u64().unwrap() > 0);
}

#[test]
fn files_to_import_past_a_limit_are_refused() {
    let mut nested = b"id,white\n1,1".to_vec();
    for _ in 0..4 {
        nested = zip_of(&[("inner.zip", &nested)]);
    }
    // Five entries, each of which states nearly 4 GB.
    let mut vast =
        zip_of(&["a.csv", "b.csv", "c.csv", "d.csv", "e.csv"].map(|name| (name, &b"id"[..])));
    for at in 0..vast.len() {
        // An entry of the central directory has its unpacked size at byte 24.
        if vast[at..].starts_with(b"PK\x01\x02") {
            vast[at + 24..at + 28].copy_from_slice(&0xffff_fff0_u32.to_le_bytes());
        }
    }
    let endless = format!("id,grade,white\n1,K,\"{}", "x".repeat(20 << 20));
    let mut book = rust_xlsxwriter::Workbook::new();
    book.add_worksheet()
        .write(0, 0, "id")
        .unwrap()
        .write(1_000_000, 16_000, 1)
        .unwrap();
    let deep = format!("{{\"features\":{}", "[".repeat(100_000));
    let mut spellings = "school_id,grade,race,count".to_owned();
    for gap in 1..=24 {
        for grade in 1..=12 {
            spellings += &format!("\n1,Grade{}{grade},White,1", "_".repeat(gap));
        }
    }
    let zones = zones_in_a_row([serde_json::json!({ "id": 1 })]);
    let folder = folder_of(&[
        ("z.json", &zones),
        ("nested.zip", &nested),
        ("vast.zip", &vast),
        ("endless.csv", endless.as_bytes()),
        ("far.xlsx", &book.save_to_buffer().unwrap()),
        ("deep.json", deep.as_bytes()),
        ("spellings.csv", spellings.as_bytes()),
    ]);
    for (name, words) in [
        ("nested.zip", "nested more than 3"),
        ("vast.zip", "16 GB"),
        ("endless.csv", "16 MB"),
        ("far.xlsx", "cells"),
        ("deep.json", "GeoJSON"),
        ("spellings.csv", "255 different grades"),
    ] {
        capped(
            folder.path(),
            &format!("import --zones z.json --enrollment {name} --out out"),
        )
        .assert_refused(&[name, words]);
    }
}
