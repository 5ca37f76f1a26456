//! The command's inputs: district folders, bundles, folders of bundles, and scenario files.

use super::{Failure, warn};
use crate::{
    bundle::{BaseMapFile, Index, simplify_borders},
    district::{District, Fault},
    import::{
        ImportError,
        problems::{Place, Problem},
        read_folder, read_sound_districts, read_within_limit,
    },
    present::words,
    scenario::{Scenario, decode_file},
};
use std::{
    io::ErrorKind,
    path::{Path, PathBuf},
};

#[derive(Default)]
pub(super) struct Input {
    pub districts: Vec<District>,
    pub scenario: Option<Scenario>,
    /// What [`OnFault::LeaveOut`] left out.
    pub faults: Vec<Fault>,
}

/// How the zones of a district folder are taken. A bundle's are always simplified.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Borders {
    AsGiven,
    /// As a bundle's are, and so as the page has them.
    Simplified,
}

/// What a fault in one district costs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OnFault {
    Stop,
    LeaveOut,
}

impl Input {
    pub fn read(paths: &[PathBuf], borders: Borders, on_fault: OnFault) -> Result<Input, Failure> {
        let mut input = Input::default();
        for path in paths {
            if !path.is_dir() {
                // A file that the user names must be readable, whatever `on_fault` is.
                let bytes = read(path)?;
                let name = path.display().to_string();
                let added = input.add_file(path, &bytes);
                input.excuse(added, on_fault, &name, &name)?;
            } else if path.join("index.json").exists() && !path.join("schools.csv").exists() {
                input.add_bundles(path, on_fault)?;
            } else {
                input.add_folder(path, borders, on_fault)?;
            }
        }
        Ok(input)
    }

    /// A bundle or a scenario file.
    fn add_file(&mut self, path: &Path, bytes: &[u8]) -> Result<(), ImportError> {
        let (scenario, districts) = decode_file(bytes).map_err(|error| in_file(path, error))?;
        self.districts.extend(districts);
        if scenario.is_none() {
            return Ok(());
        }

        let is_second = self.scenario.is_some();
        self.scenario = scenario;
        if is_second {
            let problem = "this is a second scenario file; give one at a time";
            return Err(in_file(path, problem));
        }
        Ok(())
    }

    /// The bundles that a folder's index lists.
    fn add_bundles(&mut self, folder: &Path, on_fault: OnFault) -> Result<(), ImportError> {
        let index_path = folder.join("index.json");
        let index =
            Index::decode(&read(&index_path)?).map_err(|error| in_file(&index_path, error))?;
        for entry in &index.districts {
            let path = folder.join(&entry.file);
            let added = read(&path).and_then(|bytes| self.add_file(&path, &bytes));
            self.excuse(added, on_fault, &entry.id, &entry.name)?;
            if let Some(entry) = entry.of_base_map()
                && let Err(error) = self.add_base_map(&folder.join(&entry.file))
            {
                // No result rests on it.
                warn(&[format!("{error}; the map will lack its roads and water")]);
            }
        }
        Ok(())
    }

    fn add_base_map(&mut self, path: &Path) -> Result<(), ImportError> {
        let file = BaseMapFile::decode(&read(path)?).map_err(|error| in_file(path, error))?;
        file.join(&mut self.districts);
        Ok(())
    }

    fn add_folder(
        &mut self,
        path: &Path,
        borders: Borders,
        on_fault: OnFault,
    ) -> Result<(), ImportError> {
        let mut folder = match on_fault {
            OnFault::Stop => read_folder(path)?,
            OnFault::LeaveOut => read_sound_districts(path)?,
        };
        warn(&folder.warnings);
        if borders == Borders::Simplified {
            simplify_borders(&mut folder.districts);
        }
        self.faults.extend(folder.faults);
        self.districts.extend(folder.districts);
        Ok(())
    }

    /// Turns an error into a fault of this district, if faults are left out.
    fn excuse(
        &mut self,
        added: Result<(), ImportError>,
        on_fault: OnFault,
        id: &str,
        name: &str,
    ) -> Result<(), ImportError> {
        match added {
            Err(error) if on_fault == OnFault::LeaveOut => {
                self.faults.push(Fault {
                    id: id.into(),
                    name: name.into(),
                    reason: error.to_string(),
                });
                Ok(())
            }
            added => added,
        }
    }
}

pub(super) fn read(path: &Path) -> Result<Vec<u8>, ImportError> {
    read_within_limit(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => in_file(path, "there is no such file or folder"),
        _ => in_file(path, error),
    })
}

fn in_file(path: &Path, problem: impl ToString) -> ImportError {
    let place = Place::File(path.display().to_string());
    ImportError::new(place, Problem::Foreign(problem.to_string()))
}

/// An input's districts, parted into those that were asked for and the rest.
#[derive(Default)]
pub(super) struct Selection {
    pub chosen: Vec<District>,
    pub others: Vec<District>,
}

/// Chooses the districts with these ids, or all of them if no id is given. `source` is what an
/// error calls their origin, such as "the input".
pub(super) fn select(
    districts: Vec<District>,
    ids: &[String],
    source: &str,
) -> Result<Selection, Failure> {
    let is_missing = |id: &&String| districts.iter().all(|district| district.id != **id);
    if let Some(id) = ids.iter().find(is_missing) {
        let known = some_districts(districts, id);
        return Err(format!("there is no district {id} in {source}; there is {known}").into());
    }

    let (chosen, others) = districts
        .into_iter()
        .partition(|district| ids.is_empty() || ids.contains(&district.id));
    Ok(Selection { chosen, others })
}

/// Names a few districts. Someone who gave a name in place of an id sees that district first.
fn some_districts(mut districts: Vec<District>, wanted: &str) -> String {
    const MOST_NAMED: usize = 8;

    let wanted = wanted.to_lowercase();
    districts.sort_by_key(|district| !district.name.to_lowercase().contains(&wanted));
    let mut names: Vec<String> = districts
        .iter()
        .take(MOST_NAMED)
        .map(|district| format!("{} ({})", district.id, district.name))
        .collect();
    if districts.len() > MOST_NAMED {
        names.push(format!("{} more", districts.len() - MOST_NAMED));
    }
    words::list(names)
}
