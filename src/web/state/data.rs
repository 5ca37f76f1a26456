//! The districts that the page can open, and the data of the one that is open.

use super::Same;
use crate::{
    bundle::Index,
    district::Region,
    figure::map::Atlas,
    scenario::{Scenario, split_files},
    web::{browser::download, solver::NamedFile},
};
use std::{cell::Cell, rc::Rc};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// The site's districts, and the files opened from disk, by name.
#[derive(Clone)]
pub struct Library {
    pub index: Same<Index>,
    pub files: Vec<NamedFile>,
}

impl Library {
    pub fn has(&self, scenario: &Scenario) -> bool {
        match &scenario.file {
            Some(name) => self.files.iter().any(|file| file.name == *name),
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
    pub files: Same<Vec<NamedFile>>,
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
    let mut files =
        Vec::from_iter(library.files.iter().rfind(|file| Some(&file.name) == place.file.as_ref()).cloned());
    for entry in
        place.districts.iter().filter(|_| place.file.is_none()).filter_map(|id| library.index.find(id))
    {
        files.push(NamedFile::new(&entry.name, download::bundle(entry, notify).await?));
    }
    let region = split_files(&mut files.iter().map(|file| &file.bytes[..]), place)?.0;
    Ok(Data { atlas: Atlas::new(&region), region, files: files.into() })
}

/// Bundles beyond the open region's, and why any of them are missing.
pub type Bundles = (Same<Vec<NamedFile>>, Vec<String>);

/// Downloads these districts' bundles and adds them to `start`. Until then, gives the share that is in.
#[hook]
pub fn use_bundles(
    library: Same<Library>,
    start: Option<Same<Vec<NamedFile>>>,
    ids: Vec<String>,
    notify: Callback<String>,
) -> Result<Bundles, f64> {
    let loaded = use_state(|| Err(0.0));
    let setter = loaded.setter();
    use_effect_with((start, ids), move |(start, ids)| {
        let (mut files, ids, is_wanted) =
            (start.as_deref().cloned().unwrap_or_default(), ids.clone(), Rc::new(Cell::new(true)));
        let still_wanted = is_wanted.clone();
        spawn_local(async move {
            let mut failures = Vec::new();
            for (place, entry) in ids
                .iter()
                .filter_map(|id| library.index.find(id))
                .enumerate()
                .take_while(|_| still_wanted.get())
            {
                setter.set(Err(place as f64 / ids.len() as f64));
                match download::bundle(entry, &notify).await {
                    Ok(bytes) => files.push(NamedFile::new(&entry.name, bytes)),
                    Err(error) => failures.push(format!("{} is left out: {error}.", entry.name)),
                }
            }
            if still_wanted.get() {
                setter.set(Ok((files.into(), failures)));
            }
        });
        move || is_wanted.set(false)
    });
    (*loaded).clone()
}
