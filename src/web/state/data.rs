//! The districts that the page can open, and the data of the one that is open.

use super::Same;
use crate::{
    bundle::Index,
    district::Region,
    figure::map::Atlas,
    scenario::{Scenario, region_in_files},
    web::browser::download,
};
use std::{cell::Cell, collections::BTreeMap, rc::Rc};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// The site's districts, and the files opened from disk, by name.
#[derive(Clone)]
pub struct Library {
    pub index: Same<Index>,
    pub files: BTreeMap<String, Rc<[u8]>>,
}

impl Library {
    pub fn has(&self, scenario: &Scenario) -> bool {
        match &scenario.file {
            Some(name) => self.files.contains_key(name),
            None => {
                !scenario.districts.is_empty()
                    && scenario.districts.iter().all(|id| self.index.find(id).is_some())
            }
        }
    }

    /// A link that names no district is about the site's first.
    pub fn with_a_district(&self, mut scenario: Scenario) -> Scenario {
        if scenario.districts.is_empty() {
            scenario.districts.extend(self.index.districts.first().map(|entry| entry.id.clone()));
        }
        scenario
    }
}

pub struct Data {
    pub region: Region,
    pub atlas: Option<Atlas>,
    /// What the worker builds the same region from.
    pub files: Vec<Rc<[u8]>>,
}

#[derive(Clone, PartialEq)]
pub enum Loading {
    Busy,
    Ready(Same<Data>),
    /// Neither the site nor an opened file has it.
    NeedsFile,
    Failed(String),
}

/// Loads a scenario's districts. A new `attempt` tries again.
#[hook]
pub fn use_data(
    library: Option<Same<Library>>,
    scenario: &Scenario,
    attempt: u32,
    notify: Callback<String>,
) -> Loading {
    let loaded = use_state(|| None);
    let place = Scenario {
        districts: scenario.districts.clone(),
        file: scenario.file.clone(),
        ..Scenario::default()
    };
    let wanted = (library, place, attempt);
    let setter = loaded.setter();
    use_effect_with(wanted.clone(), move |wanted| {
        let (wanted, is_wanted) = (wanted.clone(), Rc::new(Cell::new(true)));
        let still_wanted = is_wanted.clone();
        spawn_local(async move {
            let (Some(library), place, _) = &wanted else { return };
            let loading = match library.has(place) {
                true => load(library, place, &notify)
                    .await
                    .map_or_else(Loading::Failed, |data| Loading::Ready(data.into())),
                false => Loading::NeedsFile,
            };
            if still_wanted.get() {
                setter.set(Some((wanted, loading)));
            }
        });
        move || is_wanted.set(false)
    });
    loaded.as_ref().filter(|(key, _)| *key == wanted).map_or(Loading::Busy, |(_, loading)| loading.clone())
}

async fn load(library: &Library, place: &Scenario, notify: &Callback<String>) -> Result<Data, String> {
    let mut files = Vec::from_iter(place.file.as_ref().and_then(|name| library.files.get(name)).cloned());
    for entry in
        place.districts.iter().filter(|_| place.file.is_none()).filter_map(|id| library.index.find(id))
    {
        files.push(download::bundle(entry, notify).await?.into());
    }
    let region = region_in_files(&files, &place.districts)?;
    Ok(Data { atlas: Atlas::new(&region), region, files })
}
