//! `index.json`: the list of a site's bundles.

use super::{BASE_MAP_ENDING, Damage, Envelope, FormatError, checksum, to_json};
use crate::district::District;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

const ENVELOPE: Envelope = Envelope {
    kind: "index",
    version: 1,
};
const NAMES: Envelope = Envelope {
    kind: "names",
    version: 1,
};

/// Past this many districts, the index would weigh on the first view.
const MOST_LISTED_AT_ONCE: usize = 200;
/// How many characters of an id go into its file's name.
const LONGEST_STEM: usize = 60;

/// A site's districts. The page opens the first unless a link names another.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Index {
    /// One entry for each bundle.
    pub districts: Vec<IndexEntry>,
    /// In a large site's front, a checksum of the whole index, which lists many more.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    whole: Option<String>,
    /// In a large site's front, whether any of those others has a base map beside its bundle.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    has_base_maps: bool,
}

/// What a search needs to know of a district. A large site lists these in `names.json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Name {
    pub id: String,
    pub name: String,
    pub schools: usize,
    pub year: String,
    pub fictional: bool,
}

/// Stands in for the name of a district of which only the id is known.
pub(crate) struct UnnamedDistrict<'a> {
    pub id: &'a str,
}

#[derive(Serialize, Deserialize)]
struct Names {
    districts: Vec<Name>,
}

/// What the page knows of a district before it downloads the bundle.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct IndexEntry {
    /// The district's id.
    pub id: String,
    /// The district's name.
    pub name: String,
    /// The bundle's file, beside the index.
    pub file: String,
    /// Changes when the file does, so that no cache serves an old bundle.
    pub checksum: String,
    /// How many schools it has.
    pub schools: usize,
    /// The data's year.
    pub year: String,
    /// Whether the district is made up.
    pub fictional: bool,
    /// The ids of the districts that it borders.
    pub neighbours: Vec<String>,
    /// The checksum of its base map, if that is in a file of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    base_map: Option<String>,
}

impl IndexEntry {
    /// The same entry for the file of the base map, if that is apart from the bundle.
    pub(crate) fn of_base_map(&self) -> Option<IndexEntry> {
        let stem = self.file.trim_end_matches(".json.gz");
        Some(IndexEntry {
            file: format!("{stem}{BASE_MAP_ENDING}"),
            checksum: self.base_map.clone()?,
            ..self.clone()
        })
    }

    /// Notes that the district's base map is in a file of these bytes, and gives its entry.
    pub(crate) fn set_base_map(&mut self, bytes: &[u8]) -> Option<IndexEntry> {
        self.base_map = Some(checksum(bytes));
        self.of_base_map()
    }

    /// Whether it only says where a large site would have the file.
    pub(crate) fn is_a_guess(&self) -> bool {
        self.schools == 0
    }

    fn is_sample(&self) -> bool {
        self.fictional && self.id.starts_with("sample-")
    }
}

impl Index {
    /// Lists a district whose bundle has these bytes, and gives its entry.
    pub fn add(&mut self, district: &District, bundle: &[u8]) -> &IndexEntry {
        let neighbours: BTreeSet<String> = district
            .schools
            .iter()
            .flat_map(|school| &school.neighbours)
            .map(|neighbour| neighbour.district_id.clone())
            .filter(|id| *id != district.id)
            .collect();
        self.districts.push(IndexEntry {
            id: district.id.clone(),
            name: district.name.clone(),
            file: file_name(&district.id),
            checksum: checksum(bundle),
            schools: district.schools.len(),
            year: district.about.year.clone(),
            fictional: district.about.fictional,
            neighbours: neighbours.into_iter().collect(),
            base_map: None,
        });
        &self.districts[self.districts.len() - 1]
    }

    /// The entry of the district with this id.
    pub fn find(&self, id: &str) -> Option<&IndexEntry> {
        self.districts.iter().find(|entry| entry.id == id)
    }

    /// The files beside `index.json` that spare a large site's visitors from it, as their texts by
    /// their names. A small site has none.
    pub(crate) fn files_for_a_large_site(&self) -> BTreeMap<&'static str, String> {
        if self.districts.len() <= MOST_LISTED_AT_ONCE {
            return BTreeMap::new();
        }
        let names = Names {
            districts: self.names(),
        };
        BTreeMap::from([
            ("front.json", self.front().encode()),
            ("names.json", to_json(&NAMES.seal(names))),
        ])
    }

    /// What the first view needs: the first district, and the samples for the lesson.
    fn front(&self) -> Index {
        let (first, others) = self.districts.split_at(1);
        let (samples, unlisted): (Vec<_>, Vec<_>) =
            others.iter().partition(|entry| entry.is_sample());
        Index {
            districts: first.iter().chain(samples).cloned().collect(),
            whole: Some(checksum(self.encode().as_bytes())),
            has_base_maps: unlisted.iter().any(|entry| entry.base_map.is_some()),
        }
    }

    /// In a large site's front, the checksum that changes with any of its bundles.
    pub(crate) fn checksum_of_whole(&self) -> Option<&str> {
        self.whole.as_deref()
    }

    /// A district's entry; or on a large site, where its bundle is if the site has it.
    pub(crate) fn locate(&self, id: &str) -> Option<IndexEntry> {
        if let Some(entry) = self.find(id) {
            return Some(entry.clone());
        }
        let checksum = self.whole.clone()?;
        Some(IndexEntry {
            id: id.into(),
            name: UnnamedDistrict { id }.to_string(),
            file: file_name(id),
            base_map: self.has_base_maps.then(|| checksum.clone()),
            checksum,
            schools: 0,
            year: String::new(),
            fictional: false,
            neighbours: Vec::new(),
        })
    }

    pub(crate) fn names(&self) -> Vec<Name> {
        let name = |entry: &IndexEntry| Name {
            id: entry.id.clone(),
            name: entry.name.clone(),
            schools: entry.schools,
            year: entry.year.clone(),
            fictional: entry.fictional,
        };
        self.districts.iter().map(name).collect()
    }

    pub(crate) fn decode_names(bytes: &[u8]) -> Result<Vec<Name>, FormatError> {
        Ok(NAMES.open::<Names>(bytes)?.districts)
    }

    /// The text of `index.json`.
    pub fn encode(&self) -> String {
        to_json(&ENVELOPE.seal(self))
    }

    /// Reads `index.json`.
    pub fn decode(bytes: &[u8]) -> Result<Index, FormatError> {
        let index: Index = ENVELOPE.open(bytes)?;
        for entry in &index.districts {
            if !is_plain_file_name(&entry.file) {
                return Err(ENVELOPE.damaged(Damage::UnsafeFileName(entry.file.clone())));
            }
        }
        Ok(index)
    }
}

/// Whether a name can only mean a file beside the index.
fn is_plain_file_name(name: &str) -> bool {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter);
    !name.starts_with('.') && name.chars().all(is_plain)
}

/// Ids are any text; the name must be safe in a URL and distinct on a disk that ignores case.
fn file_name(id: &str) -> String {
    let safe: String = id
        .to_ascii_lowercase()
        .chars()
        .filter(|letter| matches!(letter, 'a'..='z' | '0'..='9' | '-'))
        .take(LONGEST_STEM)
        .collect();
    if safe == id {
        format!("{id}.json.gz")
    } else {
        format!("{safe}_{}.json.gz", checksum(id.as_bytes()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_id_gets_a_safe_name_of_its_own() {
        assert_eq!(file_name("nyc-02"), "nyc-02.json.gz");
        assert!(file_name("../A b").starts_with("ab_"));
        assert_ne!(
            file_name("Ab").to_lowercase(),
            file_name("aB").to_lowercase()
        );
    }
}
