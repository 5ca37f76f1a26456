//! `about.toml`: where the data comes from.

use super::{ImportError, text};
use crate::district::About;
use std::path::Path;

const KEYS: [&str; 4] = ["year", "source", "notes", "fictional"];

pub(super) fn read(path: &Path, warnings: &mut Vec<String>) -> Result<About, ImportError> {
    let Some(text) = text::read_optional(path, warnings)? else { return Ok(About::default()) };
    let fault = |error: toml::de::Error| ImportError::in_file(path, error.to_string().trim_end());
    let mut table: toml::Table = text.parse().map_err(fault)?;
    if let Some(year) = table.get_mut("year").filter(|year| year.is_integer()) {
        *year = year.to_string().into();
    }
    // A misspelt key would drop a caveat without a word.
    for key in table.keys().filter(|key| !KEYS.contains(&key.as_str())) {
        warnings.push(format!("{}: \"{key}\" is ignored; the keys are {}", path.display(), KEYS.join(", ")));
    }
    table.try_into().map_err(fault)
}
