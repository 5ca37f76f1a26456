//! A scenario and its data in one file; `docs/formats.md` describes it.

use super::{DataSource, Held, LinkError, Scenario};
use crate::{
    bundle::{BaseMapFile, Bundle, Envelope, FormatError, to_json},
    district::{District, Region, RegionError},
};
use serde::{Deserialize, Serialize};

const ENVELOPE: Envelope = Envelope {
    kind: "scenario",
    version: 1,
};

/// A link's data passes between the page and its workers as a file that starts so.
pub(crate) const HELD_PREFIX: &str = "holds=";

#[derive(Serialize, Deserialize)]
struct Stored {
    link: String,
    districts: Vec<Bundle>,
}

/// The text of a scenario file. To carry the plan that a search found, pass [`Scenario::settled`].
pub fn encode_file(scenario: &Scenario, region: &Region) -> String {
    let districts = region.districts().iter().map(Bundle::of).collect();
    let link = without_source(scenario.clone()).to_link();
    to_json(&ENVELOPE.seal(Stored { link, districts }))
}

/// Reads a scenario file, or a bundle, which has no scenario.
pub fn decode_file(bytes: &[u8]) -> Result<(Option<Scenario>, Vec<District>), FormatError> {
    // Nearly every file is a sound bundle, which then need not be unzipped twice.
    let not_a_bundle = match crate::bundle::decode(bytes) {
        Ok(district) => return Ok((None, vec![district])),
        Err(error) => error,
    };
    let stored: Stored = match ENVELOPE.open(bytes) {
        Ok(stored) => stored,
        Err(error) if ENVELOPE.is_named_in(bytes) => return Err(error),
        Err(_) => return Err(not_a_bundle),
    };
    let scenario = Scenario::from_link(&stored.link).map_err(|error| ENVELOPE.damaged(error))?;
    let districts = stored
        .districts
        .into_iter()
        .map(Bundle::into_district)
        .collect::<Result<_, _>>()?;
    Ok((Some(without_source(scenario)), districts))
}

/// Whether a file is meant as a scenario file or a bundle, so that [`decode_file`] reads it or
/// names its fault.
///
/// ```
/// use mergers::{bundle, sample, scenario::is_saved_file};
///
/// let bytes = bundle::encode(&sample::districts()[0]);
/// assert!(is_saved_file(&bytes));
/// assert!(is_saved_file(&bytes[..bytes.len() / 2]));
/// assert!(!is_saved_file(br#"{"type": "FeatureCollection", "features": []}"#));
/// ```
pub fn is_saved_file(bytes: &[u8]) -> bool {
    crate::bundle::ENVELOPE.is_kind_of(bytes) || ENVELOPE.is_kind_of(bytes)
}

/// A file has its data with it, so it names no other place.
fn without_source(scenario: Scenario) -> Scenario {
    Scenario {
        source: DataSource::default(),
        ..scenario
    }
}

/// Why some files give no region for a scenario.
#[derive(Debug, thiserror::Error)]
pub(crate) enum OpenError {
    Link(#[from] LinkError),
    Format(#[from] FormatError),
    Region(#[from] RegionError),
    MissingDistrict { id: String },
}

/// The districts of some bundles or scenario files.
pub(crate) struct Opened {
    /// Those that a scenario names, or all if it names none.
    pub region: Region,
    pub others: Vec<District>,
}

impl Opened {
    pub fn from_files(
        files: &mut dyn Iterator<Item = &[u8]>,
        scenario: &Scenario,
    ) -> Result<Opened, OpenError> {
        let mut all = Vec::new();
        for file in files {
            match districts_in(file) {
                Ok(districts) => all.extend(districts),
                // A base map that is apart from its bundle comes after it.
                Err(error) => BaseMapFile::decode(file).or(Err(error))?.join(&mut all),
            }
        }
        // A bundle at an address that a link names is as little to be trusted as the link.
        if scenario.source.address.is_some() {
            for district in &mut all {
                district.about.supplied_by_link = true;
            }
        }

        let ids = &scenario.districts;
        for id in ids {
            if !all.iter().any(|district| district.id == *id) {
                return Err(OpenError::MissingDistrict { id: id.clone() });
            }
        }
        let is_wanted = |district: &District| ids.is_empty() || ids.contains(&district.id);
        let (wanted, others) = all.into_iter().partition(is_wanted);
        Ok(Opened {
            region: Region::new(wanted)?,
            others,
        })
    }
}

fn districts_in(file: &[u8]) -> Result<Vec<District>, OpenError> {
    if let Some(held) = file.strip_prefix(HELD_PREFIX.as_bytes()) {
        return Ok(Held::read(&String::from_utf8_lossy(held))?.districts()?);
    }
    let (_, districts) = decode_file(file)?;
    Ok(districts)
}
