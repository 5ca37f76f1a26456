//! `mergers bundle`.

use super::{
    Failure,
    input::{Borders, Input, OnFault},
    warn, watch,
};
use crate::{
    bundle::{self, BaseMapFile, Index},
    district::{District, Region, RegionError},
    import::write_whole,
    present::words,
    sample,
    travel::roads::{add_base_maps, add_drive_times},
};
use clap::Args;
use std::{
    cmp::Reverse,
    collections::HashSet,
    fs, mem,
    path::{Path, PathBuf},
};

/// Write a bundle for each district, and the index.json that lists them
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Bundle {
    /// District folders, bundles or folders of bundles
    #[arg(required_unless_present = "samples")]
    folder: Vec<PathBuf>,
    /// Where to write; a site keeps its bundles in data/
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Add the fictional samples, which the page's lesson needs
    #[arg(long)]
    samples: bool,
    /// Take drive times, and the map's main roads, water and places, from this OpenStreetMap
    /// extract (.osm.pbf)
    #[arg(long, value_name = "FILE")]
    roads: Option<PathBuf>,
    /// For a site: write each district's roads, water and places beside its bundle, so that the
    /// page can answer before it downloads them
    #[arg(long)]
    maps_apart: bool,
}

const EXAMPLES: &str = "\
Examples:
  mergers bundle virginia --out bundles
  mergers bundle virginia --roads virginia-latest.osm.pbf --out bundles
  mergers bundle virginia chicago --samples --maps-apart --out dist/data";

impl Bundle {
    pub fn run(self) -> Result<String, Failure> {
        let mut districts = read_districts(&self.folder, self.roads.as_deref())?;
        if self.samples {
            districts.extend(sample::districts());
        }

        // Nothing is written until every district is known to be sound.
        let data = SiteData::pack(districts, self.maps_apart)?;
        data.write(&self.out)?;

        let bytes: u64 = data
            .bundles
            .iter()
            .map(|file| file.bytes.len() as u64)
            .sum();
        Ok(format!(
            "Wrote {} ({} kB) and index.json to {}",
            words::several(data.index.districts.len(), "bundle"),
            words::count(bytes.div_ceil(1000)),
            self.out.display()
        ))
    }
}

/// The largest comes first, since the page opens that one and it shows most.
pub(super) fn read_districts(
    input: &[PathBuf],
    roads: Option<&Path>,
) -> Result<Vec<District>, Failure> {
    let mut districts = Input::read(input, Borders::Simplified, OnFault::Stop)?.districts;
    if let Some(extract) = roads {
        route(extract, &mut districts)?;
    }
    districts.sort_by_key(|district| Reverse(district.schools.len()));
    Ok(districts)
}

/// Gives the districts drive times and base maps from an OpenStreetMap extract.
fn route(extract: &Path, districts: &mut [District]) -> Result<(), Failure> {
    let bar = watch::bar("Reading roads", 1);
    let progress = |stage: &'static str, done: u64, all: u64| {
        bar.set_message(stage);
        bar.set_length(all);
        bar.set_position(done);
    };
    let warnings = add_drive_times(extract, districts, &progress)?;
    add_base_maps(extract, districts, &progress)?;
    bar.finish_and_clear();
    warn(&warnings);
    Ok(())
}

/// The files that a site serves to the page.
#[derive(Default)]
pub(super) struct SiteData {
    pub index: Index,
    /// With any base maps that are apart from them.
    bundles: Vec<SiteFile>,
    /// Those that list the bundles. `index.json` is the last.
    pub lists: Vec<SiteFile>,
}

pub(super) struct SiteFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl SiteData {
    pub fn pack(districts: Vec<District>, maps_apart: bool) -> Result<SiteData, RegionError> {
        let mut site = SiteData::default();
        let mut ids = HashSet::new();
        for mut district in districts {
            if !ids.insert(district.id.clone()) {
                return Err(RegionError::RepeatedDistrict(district.id));
            }
            let is_apart = maps_apart && !district.base_map.is_empty();
            let base_map = is_apart.then(|| BaseMapFile {
                district_id: district.id.clone(),
                base_map: mem::take(&mut district.base_map),
            });
            let bytes = bundle::encode(&district);
            let name = site.index.add(&district, &bytes).file.clone();
            site.bundles.push(SiteFile { name, bytes });
            if let Some(base_map) = base_map {
                site.add_to_last_entry(&base_map);
            }
            // Making a region of it checks it, as the page will.
            Region::new(vec![district])?;
        }

        let of_large_site = site.index.files_for_a_large_site().into_iter();
        for (name, text) in of_large_site.chain([("index.json", site.index.encode())]) {
            site.lists.push(SiteFile {
                name: name.into(),
                bytes: text.into_bytes(),
            });
        }
        Ok(site)
    }

    fn add_to_last_entry(&mut self, base_map: &BaseMapFile) {
        let bytes = base_map.encode();
        let last = self.index.districts.last_mut();
        if let Some(entry) = last.and_then(|last| last.set_base_map(&bytes)) {
            let name = entry.file;
            self.bundles.push(SiteFile { name, bytes });
        }
    }

    pub fn files(&self) -> impl Iterator<Item = &SiteFile> {
        self.bundles.iter().chain(&self.lists)
    }

    pub fn write(&self, folder: &Path) -> Result<(), Failure> {
        write_files(folder, &self.bundles)?;
        // One that an earlier, larger run left would hide this index from the page.
        let _ = fs::remove_file(folder.join("front.json"));
        write_files(folder, &self.lists)
    }
}

pub(super) fn write_files(folder: &Path, files: &[SiteFile]) -> Result<(), Failure> {
    for file in files {
        write_whole(&folder.join(&file.name), &file.bytes)?;
    }
    Ok(())
}
