//! Base maps that came after the answer, and apart from their districts' bundles.

use super::Data;
use crate::{
    bundle::BaseMapFile,
    present::figure::map::Ground,
    web::{named_file::NamedFile, same::Same},
};
use std::rc::Rc;

pub struct Backdrop {
    /// The data that it belongs to.
    pub data: Same<Data>,
    /// These base maps, and any that the data had.
    pub ground: Rc<Ground>,
    /// The files of these base maps.
    pub own_files: Vec<NamedFile>,
    /// The data's files and then those, for a worker that draws maps or saves the data.
    pub files: Same<Vec<NamedFile>>,
}

impl Backdrop {
    /// A file that cannot be read is left out. `None` if the data has no map.
    pub fn new(data: &Same<Data>, mut own_files: Vec<NamedFile>) -> Option<Backdrop> {
        let mut late = Vec::new();
        own_files.retain(|file| match BaseMapFile::decode(&file.bytes) {
            Ok(decoded) => {
                late.push(decoded);
                true
            }
            Err(_) => false,
        });

        let mut base_maps = Vec::new();
        for district in data.region.districts() {
            let own = late.iter().find(|file| file.district_id == district.id);
            base_maps.push(own.map_or(&district.base_map, |file| &file.base_map));
        }
        Some(Backdrop {
            ground: data.atlas.as_ref()?.ground_of(&base_maps),
            files: [&data.files[..], &own_files].concat().into(),
            own_files,
            data: data.clone(),
        })
    }
}
