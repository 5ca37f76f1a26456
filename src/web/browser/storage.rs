//! The work in progress, in local storage; `docs/formats.md` lists the keys.

use super::{article, window};
use crate::web::named_file::NamedFile;
use base64::{Engine, prelude::BASE64_STANDARD};
use std::cell::Cell;
use web_sys::Storage;
use yew::Callback;

#[derive(Clone, Copy)]
pub enum Key {
    /// The link of the last scenario.
    Scenario,
    /// The link of the scenario kept for comparison.
    Kept,
    /// The last file opened from disk: its bytes in base64, a space, and its name.
    File,
    /// The home and children, if the visitor has asked for that.
    Family,
}

impl Key {
    /// Sites under one host share storage, so the key holds the site's folder.
    fn name(self) -> String {
        let path = window().location().pathname().unwrap_or_default();
        let name = match self {
            Key::Scenario => "scenario",
            Key::Kept => "kept",
            Key::File => "file",
            Key::Family => "family",
        };
        let folder = path.trim_end_matches("index.html");
        format!("school-mergers:1:{folder}:{name}")
    }
}

/// `None` where it is blocked, and in an article's frame, whose reader has not come to the site.
fn storage() -> Option<Storage> {
    if article::is_embedded() {
        return None;
    }
    window().local_storage().ok()?
}

pub fn load(key: Key) -> Option<String> {
    storage()?.get_item(&key.name()).ok()?
}

pub fn save(key: Key, value: &str, notify: &Callback<String>) {
    if !try_save(key, value) {
        report_failure(notify);
    }
}

/// Whether it was saved.
pub fn try_save(key: Key, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&key.name(), value).is_ok())
}

pub fn remove(key: Key) {
    if let Some(storage) = storage() {
        let _ = storage.remove_item(&key.name());
    }
}

/// Says once, not at every change, that nothing can be saved.
pub fn report_failure(notify: &Callback<String>) {
    thread_local!(static REPORTED: Cell<bool> = const { Cell::new(false) });
    if !REPORTED.replace(true) {
        let notice = "This browser's storage is full or blocked, so work and districts may not \
            be saved here. Everything else works: copy the link, or save the scenario as a file, \
            to keep it.";
        notify.emit(notice.into());
    }
}

pub fn save_file(file: &NamedFile, notify: &Callback<String>) {
    let stored = format!("{} {}", BASE64_STANDARD.encode(&file.bytes[..]), file.name);
    save(Key::File, &stored, notify);
}

pub fn load_file() -> Option<NamedFile> {
    let stored = load(Key::File)?;
    let (encoded, name) = stored.split_once(' ')?;
    let bytes = BASE64_STANDARD.decode(encoded).ok()?;
    Some(NamedFile::new(name, bytes))
}
