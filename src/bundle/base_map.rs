//! A base map as it is stored: within its district's bundle, or in a file of its own, which a
//! site's visitors download only once they have their answer.

use super::{
    Damage, Envelope, FormatError,
    steps::{self, Steps},
};
use crate::district::{BaseMap, District, Landmark, LandmarkKind};
use geo::LineString;
use serde::{Deserialize, Serialize};

const ENVELOPE: Envelope = Envelope {
    kind: "base-map",
    version: 1,
};

/// How the name of a base map's file ends.
pub(crate) const BASE_MAP_ENDING: &str = ".map.json.gz";

/// A base map in a file of its own.
pub(crate) struct BaseMapFile {
    pub district_id: String,
    pub base_map: BaseMap,
}

#[derive(Serialize, Deserialize)]
struct StoredFile {
    id: String,
    base_map: StoredBaseMap,
}

impl BaseMapFile {
    pub fn encode(&self) -> Vec<u8> {
        ENVELOPE.zip(StoredFile {
            id: self.district_id.clone(),
            base_map: StoredBaseMap::of(&self.base_map),
        })
    }

    pub fn decode(bytes: &[u8]) -> Result<BaseMapFile, FormatError> {
        let stored: StoredFile = ENVELOPE.open(bytes)?;
        let base_map = stored.base_map.read();
        Ok(BaseMapFile {
            district_id: stored.id,
            base_map: base_map.map_err(|damage| ENVELOPE.damaged(damage))?,
        })
    }

    /// Gives the base map to its district, if that is among these.
    pub fn join(self, districts: &mut [District]) {
        let mut districts = districts.iter_mut();
        if let Some(district) = districts.find(|district| district.id == self.district_id) {
            district.base_map = self.base_map;
        }
    }
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct StoredBaseMap {
    credit: String,
    landmarks: Vec<(LandmarkKind, String, Vec<Steps>)>,
}

impl StoredBaseMap {
    pub fn of(base_map: &BaseMap) -> StoredBaseMap {
        let mut landmarks = Vec::new();
        for Landmark { kind, name, lines } in &base_map.landmarks {
            let lines = lines.iter().map(|line| steps::store(line.0.clone()));
            landmarks.push((*kind, name.clone(), lines.collect()));
        }
        StoredBaseMap {
            credit: base_map.credit.clone(),
            landmarks,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.landmarks.is_empty()
    }

    pub fn read(self) -> Result<BaseMap, Damage> {
        let mut landmarks = Vec::new();
        for (kind, name, stored_lines) in self.landmarks {
            let mut lines = Vec::new();
            for line in &stored_lines {
                lines.push(LineString(steps::read(line).map_err(Damage::BaseMap)?));
            }
            landmarks.push(Landmark::new(kind, name, lines));
        }
        Ok(BaseMap::new(self.credit, landmarks))
    }
}
