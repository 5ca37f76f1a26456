use super::Auto;
use mergers::{
    district::{District, Fault, Published, Question, Region, School},
    import::{
        File, Folder, ImportError, Options, Report, Tally, import, read_folder, read_published,
        read_sound_districts, touching_zones, write_districts, write_folder,
    },
};
use serde::Serialize;
use std::{
    collections::BTreeMap,
    error::Error,
    fmt::{Debug, Display},
    panic::{RefUnwindSafe, UnwindSafe},
    path::Path,
    rc::Rc,
};

implements!(File: Clone, Debug, RefUnwindSafe, Unpin, UnwindSafe);
const _: fn(&Path) -> Result<Vec<File>, ImportError> = File::on_disk;
const _: fn(File) -> File = File::as_directory;
fn file_in_memory(name: impl Into<String>, bytes: impl Into<Rc<[u8]>>) -> File {
    File::in_memory(name, bytes)
}

fields!(Folder { districts: Vec<District>, warnings: Vec<String>, faults: Vec<Fault> });
implements!(Folder: Clone, Debug, Auto);

implements!(ImportError: Clone, Debug, Display, Error, Auto);

implements!(Options: Clone, Debug, Default, Eq, PartialEq, Auto);
const _: fn(&mut Options, &str, &str) -> Result<(), ImportError> = Options::set;
const _: fn(&mut Options, &Path, &[u8]) -> Result<(), ImportError> = Options::read;
const _: fn(&Options) -> String = Options::to_toml;

fields!(Report {
    read: Tally,
    imported: Tally,
    estimated: BTreeMap<String, Tally>,
    left_out: BTreeMap<String, Tally>,
    zones_left_out: BTreeMap<String, Tally>,
    files: Vec<String>,
    warnings: Vec<String>,
    questions: Vec<Question>,
});
implements!(Report: Clone, Debug, Default, PartialEq, Serialize, Auto);

fields!(Tally { schools: usize, students: u64, names: Vec<String> });
implements!(Tally: Clone, Debug, Default, Eq, PartialEq, Serialize, Auto);

const _: fn(&[File], &Options, &mut Report) -> Result<Vec<District>, ImportError> = import;
const _: fn(&Path) -> Result<Folder, ImportError> = read_folder;
const _: fn(&Path, &[u8]) -> Result<Vec<Published>, ImportError> = read_published;
const _: fn(&Path) -> Result<Folder, ImportError> = read_sound_districts;
const _: fn(&[School]) -> Vec<(usize, usize)> = touching_zones;
const _: fn(&[District], &Path) -> Result<(), ImportError> = write_districts;
const _: fn(&Region, &Path) -> Result<(), ImportError> = write_folder;
