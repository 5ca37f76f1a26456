//! A site as a folder for a static host.

use super::{
    addresses::{Hosts, SiteUrl},
    page::Page,
};
use crate::{
    bundle::Index,
    cli::{
        Failure,
        bundle::{SiteData, write_files},
        warn,
    },
    import::write_whole,
    present::words,
};
use sha2::{Digest, Sha256};
use std::{collections::HashSet, fs, path::Path};

/// The hexadecimal digits that name a build.
const BUILD_DIGITS: usize = 12;
const BUILD_TAG: &str = r#"<meta name="build""#;

pub(super) fn write(
    out: &Path,
    page: &Page,
    data: &SiteData,
    hosts: &Hosts,
    address: Option<&SiteUrl>,
) -> Result<(), Failure> {
    let earlier_page = fs::read(out.join("index.html"));
    if earlier_page.is_ok_and(|html| !String::from_utf8_lossy(&html).contains(BUILD_TAG)) {
        let advice = format!(
            "{} has an index.html that is not the explorer's; give --out a folder of its own",
            out.display()
        );
        return Err(advice.into());
    }
    let earlier_index = fs::read(out.join("data/index.json")).unwrap_or_default();
    let earlier_index = Index::decode(&earlier_index).unwrap_or_default();

    let mut tags = vec![hosts.tag()];
    if data.lists.iter().any(|list| list.name == "front.json") {
        tags.push(r#"<meta name="index" content="data/front.json" />"#.into());
    }
    if let Some(folder) = address.and_then(SiteUrl::folder) {
        tags.extend(preview_tags(folder, &page.preview));
        write_whole(&out.join("preview.png"), &page.preview)?;
    }

    let build = build_of(page, &tags);
    let app = format!("app-{build}");
    write_files(&out.join(&app), &page.app)?;
    write_files(out, &page.icons_and_manifest)?;
    data.write(&out.join("data"))?;
    // These two come last, so that a site that is being served never names a missing file.
    write_whole(
        &out.join("index.html"),
        html(page, hosts, &build, tags).as_bytes(),
    )?;
    write_whole(
        &out.join("service-worker.js"),
        service_worker(page, &build).as_bytes(),
    )?;
    warn_of_dropped(&earlier_index, &data.index, out);
    remove_outdated(out, &app, data, listed_files(earlier_index))
}

fn warn_of_dropped(earlier: &Index, now: &Index, out: &Path) {
    let kept: HashSet<&str> = now.districts.iter().map(|entry| &*entry.id).collect();
    let earlier = earlier.districts.iter();
    let dropped = earlier.filter(|entry| !kept.contains(&*entry.id)).count();
    if dropped > 0 {
        warn(&[format!(
            "the site no longer has {} that it had; naming {} as an input keeps a site's districts",
            words::several(dropped, "district"),
            out.join("data").display()
        )]);
    }
}

fn hex(digest: &[u8], digits: usize) -> String {
    let pairs = digest.iter().map(|byte| format!("{byte:02x}"));
    pairs.take(digits / 2).collect()
}

/// One hash names the app's whole folder, so no cache can pair one build's script with another's
/// program.
fn build_of(page: &Page, tags: &[String]) -> String {
    let mut hash = Sha256::new();
    for text in tags.iter().chain([&page.html, &page.service_worker]) {
        hash.update(text);
    }
    for file in page.app.iter().chain(&page.icons_and_manifest) {
        hash.update(&file.name);
        hash.update(&file.bytes);
    }
    hex(&hash.finalize(), BUILD_DIGITS)
}

/// Chat apps need a picture's whole address, and keep the picture for as long as that stays the same.
fn preview_tags(folder: &str, picture: &[u8]) -> [String; 5] {
    let version = hex(&Sha256::digest(picture), 8);
    let tag = |name, content: &str| format!(r#"<meta property="og:{name}" content="{content}" />"#);
    [
        tag("image", &format!("{folder}preview.png?v={version}")),
        tag("image:width", "1200"),
        tag("image:height", "630"),
        tag(
            "image:alt",
            "Maps of a fictional district's school zones, today and after mergers",
        ),
        r#"<meta name="twitter:card" content="summary_large_image" />"#.into(),
    ]
}

fn html(page: &Page, hosts: &Hosts, build: &str, own_tags: Vec<String>) -> String {
    let policy = hosts.policy();
    let mut tags = vec![
        format!(r#"<meta http-equiv="Content-Security-Policy" content="{policy}" />"#),
        format!(r#"{BUILD_TAG} content="{build}" />"#),
    ];
    tags.extend(own_tags);
    tags.push("<title>".into());
    let html = page.html.replace("\"app/", &format!("\"app-{build}/"));
    html.replacen("<title>", &tags.join("\n    "), 1)
}

fn service_worker(page: &Page, build: &str) -> String {
    let mut kept = vec!["./".to_owned()];
    kept.extend(page.icons_and_manifest.iter().map(|file| file.name.clone()));
    let app = page
        .app
        .iter()
        .filter(|file| !file.name.starts_with("importer"));
    kept.extend(app.map(|file| format!("app-{build}/{}", file.name)));
    let kept = serde_json::json!(kept);
    format!(
        "const BUILD = \"{build}\";\nconst FILES = {kept};\n{}",
        page.service_worker
    )
}

/// The files that an earlier run wrote for its index.
fn listed_files(index: Index) -> HashSet<String> {
    let mut names: HashSet<String> = index
        .files_for_a_large_site()
        .into_keys()
        .map(String::from)
        .collect();
    for entry in index.districts {
        names.extend(entry.of_base_map().map(|base_map| base_map.file));
        names.insert(entry.file);
    }
    names
}

/// Only what an earlier run wrote goes; a CNAME file, say, stays.
fn remove_outdated(
    out: &Path,
    app: &str,
    data: &SiteData,
    earlier_data: HashSet<String>,
) -> Result<(), Failure> {
    for entry in fs::read_dir(out)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        let is_hash = |hash: &str| {
            hash.len() == BUILD_DIGITS && hash.bytes().all(|digit| digit.is_ascii_hexdigit())
        };
        if name != app && name.strip_prefix("app-").is_some_and(is_hash) {
            fs::remove_dir_all(entry.path())?;
        }
    }

    let current: HashSet<&str> = data.files().map(|file| file.name.as_str()).collect();
    for entry in fs::read_dir(out.join("data"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if earlier_data.contains(&name) && !current.contains(&*name) {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}
