//! A scenario and its data in one file; `docs/formats.md` describes it.

use super::Scenario;
use crate::{
    bundle::{Bundle, Envelope, FormatError, to_json},
    district::{District, Region},
};
use serde::{Deserialize, Serialize};

const ENVELOPE: Envelope = Envelope { kind: "scenario", version: 1 };

#[derive(Serialize, Deserialize)]
struct Stored {
    link: String,
    districts: Vec<Bundle>,
}

/// The text of a scenario file. To carry the plan that a search found, pass [`Scenario::settled`].
pub fn encode_file(scenario: &Scenario, region: &Region) -> String {
    let districts = region.districts().iter().map(Bundle::of).collect();
    to_json(&ENVELOPE.seal(Stored { link: scenario.to_link(), districts }))
}

/// Reads a scenario file, or a bundle, which has no scenario.
pub fn decode_file(bytes: &[u8]) -> Result<(Option<Scenario>, Vec<District>), FormatError> {
    let stored: Stored = match ENVELOPE.open(bytes) {
        Ok(stored) => stored,
        Err(error) if ENVELOPE.is_named_in(bytes) => return Err(error),
        Err(_) => return Ok((None, vec![crate::bundle::decode(bytes)?])),
    };
    let scenario = Scenario::from_link(&stored.link).map_err(|error| ENVELOPE.damaged(error))?;
    let districts = stored.districts.into_iter().map(Bundle::into_district).collect::<Result<_, _>>()?;
    Ok((Some(scenario), districts))
}

/// The region of these districts, out of some bundles or scenario files; and their other districts.
pub(crate) fn split_files(
    files: &mut dyn Iterator<Item = &[u8]>,
    ids: &[String],
) -> Result<(Region, Vec<District>), String> {
    let mut all = Vec::new();
    for file in files {
        all.extend(decode_file(file).map_err(|error| error.to_string())?.1);
    }
    let (districts, others): (Vec<_>, _) = all.into_iter().partition(|district| ids.contains(&district.id));
    match ids.iter().find(|&id| districts.iter().all(|district| district.id != *id)) {
        Some(id) => Err(format!("the file does not hold district {id}")),
        None => Ok((Region::new(districts).map_err(|error| error.to_string())?, others)),
    }
}
