//! `mergers site`, on a page of stand-in files. The browser's tests run it on the real one.

use crate::support::{Run, mergers, mergers_with, paths_in};
use mergers::bundle::Index;
use std::{fs, path::Path};
use tempfile::TempDir;

/// The page's own text, with a word in place of each program and picture.
fn page() -> TempDir {
    let page = tempfile::tempdir().unwrap();
    fs::create_dir(page.path().join("app")).unwrap();
    let html = "<head>\n<title>Mergers</title>\n<link rel=\"stylesheet\" href=\"app/style.css\" />\n\
                </head>\n<body>\n</body>";
    fs::write(page.path().join("index.html"), html).unwrap();
    let others = "service-worker.js preview.png icon.svg icon-192.png icon-512.png \
                  manifest.webmanifest app/style.css app/boot.js app/importer.js";
    for name in others.split(' ') {
        fs::write(page.path().join(name), name).unwrap();
    }
    page
}

fn site(page: &TempDir, out: &Path, flags: &[&str]) -> Run {
    mergers_with(&[&"site", &"--page", &page.path(), &"--out", &out], flags)
}

fn listed(site: &Path) -> Vec<String> {
    let index = Index::decode(&fs::read(site.join("data/index.json")).unwrap()).unwrap();
    index.districts.into_iter().map(|entry| entry.id).collect()
}

#[test]
fn a_district_is_added_before_the_samples_and_goes_when_it_is_left_out() {
    let page = page();
    let work = tempfile::tempdir().unwrap();
    let town = work.path().join("town");
    let out = work.path().join("site");
    mergers(&[&"sample", &"--schools", &"6", &"--out", &town]).assert_succeeded();
    site(&page, &out, &[]).assert_succeeded();
    let samples = listed(&out);
    fs::write(out.join("CNAME"), "example.org").unwrap();
    fs::write(out.join("data/survey.json.gz"), "not ours").unwrap();

    let data = out.join("data");
    site(
        &page,
        &out,
        &[data.to_str().unwrap(), town.to_str().unwrap()],
    )
    .assert_succeeded();
    assert_eq!(listed(&out)[0], "generated-6-0");
    assert_eq!(listed(&out)[1..], samples);

    fs::write(page.path().join("app/boot.js"), "another build").unwrap();
    let without = site(&page, &out, &[]);
    without.assert_succeeded();
    assert!(without.err.contains("no longer has 1 district"));
    assert!(!data.join("generated-6-0.json.gz").exists() && out.join("CNAME").exists());
    assert!(out.join("data/survey.json.gz").exists());
    let mut apps = paths_in(&out);
    apps.retain(|path| path.join("boot.js").exists());
    assert_eq!(apps.len(), 1);
    assert_eq!(fs::read(apps[0].join("boot.js")).unwrap(), b"another build");

    let kept = fs::read_to_string(out.join("service-worker.js")).unwrap();
    assert!(kept.contains("/boot.js") && !kept.contains("/importer.js"));
}

#[test]
fn what_could_break_out_of_a_tag_or_the_policy_is_refused_and_nothing_is_written() {
    let page = page();
    let work = tempfile::tempdir().unwrap();
    let out = work.path().join("site");
    for (flag, value) in [
        ("--hosts", "example.org"),
        ("--hosts", "https://example.org;script-src"),
        ("--hosts", "https://example.org/\"><script>"),
        ("--site-url", "ftp://example.org/"),
        ("--site-url", "https://example.org/?a=b"),
    ] {
        site(&page, &out, &[flag, value]).assert_refused(&[flag, "it must be"]);
    }
    site(&page, &out, &["nowhere"]).assert_refused(&["nowhere"]);
    site(&work, &out, &[]).assert_refused(&["no built page", "--page"]);
    assert!(!out.exists());

    let own_page = work.path().join("index.html");
    fs::write(&own_page, "mine").unwrap();
    site(&page, work.path(), &[]).assert_refused(&["not the explorer's"]);
    assert_eq!(fs::read(own_page).unwrap(), b"mine");
}
