//! The user's files: on disk, in memory, or inside zips, which are never unpacked whole.

use super::{
    ErrorKind, ImportError,
    cells::text::{self, MAX_FILE_BYTES},
    problems::{FileProblem, Place, Problem},
};
use std::{
    error::Error,
    fs,
    io::{self, BufReader, Cursor, Read, Seek},
    path::{Path, PathBuf},
    rc::Rc,
};
use zip::{ZipArchive, result::ZipError};

/// The first bytes of a zip, and so also of an xlsx workbook or a KMZ.
pub(super) const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// How the container of an old Excel workbook starts.
pub(super) const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// The national enrollment file is a zip in a zip, and unzips to 2.3 GB.
const MAX_NESTING: usize = 3;
const MAX_UNZIPPED_BYTES: u64 = 16 << 30;
const MAX_ENTRIES: usize = 10_000;

const SHAPEFILE_PARTS: [&str; 5] = ["shp", "shx", "dbf", "prj", "cpg"];
/// The extensions of indexes, metadata, locks and copies that come along with the data.
const CLUTTER: [&str; 11] = [
    "sbn", "sbx", "qix", "qpj", "qmd", "idx", "atx", "ain", "aih", "lock", "sas7bdat",
];
/// A zip with one of these entries is an Office or OpenDocument file.
const WORKBOOK_ENTRIES: [&str; 2] = ["[Content_Types].xml", "mimetype"];

/// A file to import.
#[derive(Clone, Debug)]
pub struct File {
    pub(super) name: String,
    origin: Origin,
    // The three marks are independent. A file that is given as the zones but holds only points is
    // read as a directory, and must still be known as the one that should have held the zones.
    /// Whether it says what schools are like, so that its counts serve only the capacity rule.
    pub(super) is_directory: bool,
    /// Whether its polygons are districts' outlines, and not schools' zones.
    pub(super) is_outline: bool,
    /// Whether it was given as the zones, which are then never estimated in its place.
    pub(super) is_zones: bool,
}

#[derive(Clone, Debug)]
enum Origin {
    Disk(PathBuf),
    Memory(Rc<[u8]>),
    /// A zip that was within another, copied to a temporary file.
    Spooled(Rc<tempfile::NamedTempFile>),
    /// An entry of a zip, which is never itself `Zipped`.
    Zipped {
        archive: Box<Origin>,
        index: usize,
    },
}

impl File {
    /// A file on disk. A shapefile brings its other parts, and a folder all that it holds.
    pub fn on_disk(path: &Path) -> Result<Vec<File>, ImportError> {
        if path.is_dir() {
            let files = paths_in(path)?.into_iter().map(File::at_path);
            return Ok(files.filter(|file| !file.is_clutter()).collect());
        }
        if !path.is_file() {
            return Err(ImportError::new(Place::path(path), FileProblem::NoSuchFile));
        }
        let file = File::at_path(path.into());
        if !file.is_shapefile_part() {
            return Ok(vec![file]);
        }

        let mut namesakes = paths_in(folder_of(path))?;
        namesakes.retain(|other| have_same_stem(other, path));
        let files = namesakes.into_iter().map(File::at_path);
        Ok(files.filter(File::is_shapefile_part).collect())
    }

    /// A file whose bytes are at hand.
    pub fn in_memory(name: impl Into<String>, bytes: impl Into<Rc<[u8]>>) -> File {
        File::unmarked(name.into(), Origin::Memory(bytes.into()))
    }

    /// Marks it as a list of schools' points, capacities or earlier totals, and not the year's
    /// enrollment.
    pub fn as_directory(self) -> File {
        File {
            is_directory: true,
            ..self
        }
    }

    /// Marks it as the outlines of districts, within which zones are estimated.
    pub fn as_outline(self) -> File {
        File {
            is_outline: true,
            ..self
        }
    }

    /// Marks it as the attendance zones, so that it is an error if it holds none.
    pub fn as_zones(self) -> File {
        File {
            is_zones: true,
            ..self
        }
    }

    fn at_path(path: PathBuf) -> File {
        File::unmarked(path.display().to_string(), Origin::Disk(path))
    }

    fn unmarked(name: String, origin: Origin) -> File {
        File {
            name,
            origin,
            is_directory: false,
            is_outline: false,
            is_zones: false,
        }
    }

    /// Its name without the folders and zips that hold it.
    pub(crate) fn short_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// In lower case, and empty if it has none.
    pub(super) fn extension(&self) -> String {
        match self.short_name().rsplit_once('.') {
            Some((_, extension)) => extension.to_lowercase(),
            None => String::new(),
        }
    }

    /// Its whole name without the extension, in lower case.
    pub(super) fn stem(&self) -> String {
        without_extension(&self.name).to_lowercase()
    }

    /// Its short name without the extension.
    pub(super) fn short_stem(&self) -> &str {
        without_extension(self.short_name())
    }

    pub(super) fn is_zipped(&self) -> bool {
        matches!(self.origin, Origin::Zipped { .. })
    }

    pub(super) fn is_shapefile_part(&self) -> bool {
        SHAPEFILE_PARTS.contains(&self.extension().as_str())
    }

    fn is_clutter(&self) -> bool {
        self.name.contains("__MACOSX")
            || self.short_name().starts_with(['.', '~'])
            || CLUTTER.contains(&self.extension().as_str())
            || self.name.to_lowercase().ends_with(".shp.xml")
    }

    /// A problem with this file as a whole.
    pub(super) fn error(&self, problem: impl Into<Problem>) -> ImportError {
        ImportError::new(Place::File(self.name.clone()), problem)
    }

    fn foreign_error(&self, error: impl Error) -> ImportError {
        self.error(Problem::Foreign(error.to_string()))
    }

    /// Lends `read` its bytes, from the start.
    pub(super) fn stream<T>(
        &self,
        read: impl FnOnce(&mut dyn Read) -> Result<T, ImportError>,
    ) -> Result<T, ImportError> {
        let Origin::Zipped { archive, index } = &self.origin else {
            return read(&mut self.open(&self.origin)?);
        };
        let mut archive =
            ZipArchive::new(self.open(archive)?).map_err(|error| self.foreign_error(error))?;
        let entry = archive.by_index(*index).map_err(|error| {
            let cause = error.to_string();
            self.error(FileProblem::CannotUnzip { cause })
        })?;
        let bytes_left = entry.size();
        read(&mut WithinStatedSize { entry, bytes_left })
    }

    /// Its first `length` bytes, or all of them if it has fewer.
    pub(super) fn start(&self, length: u64) -> Result<Vec<u8>, ImportError> {
        self.stream(|reader| {
            let mut bytes = Vec::new();
            match reader.take(length).read_to_end(&mut bytes) {
                Ok(_) => Ok(bytes),
                Err(error) => Err(self.foreign_error(error)),
            }
        })
    }

    pub(super) fn bytes(&self) -> Result<Vec<u8>, ImportError> {
        if self.origin.size().is_some_and(|size| size > MAX_FILE_BYTES) {
            let error = self.error(FileProblem::TooLargeToHold);
            return Err(error.of_kind(ErrorKind::TooLarge));
        }
        self.start(MAX_FILE_BYTES)
    }

    pub(super) fn text(&self) -> Result<String, ImportError> {
        Ok(text::decode(Path::new(&self.name), &self.bytes()?)?.text)
    }

    /// Opens its own origin, or that of the zip that holds it.
    fn open(&self, origin: &Origin) -> Result<Box<dyn Seekable>, ImportError> {
        origin.open().map_err(|error| self.foreign_error(error))
    }

    /// The file itself or, if it is a zip and no workbook, the files within. They bear its marks.
    pub(super) fn contents(&self) -> Result<Vec<File>, ImportError> {
        self.contents_at(0)
    }

    /// The contents of a file that lies within `depth` zips.
    fn contents_at(&self, depth: usize) -> Result<Vec<File>, ImportError> {
        if self.start(ZIP_SIGNATURE.len() as u64)? != ZIP_SIGNATURE {
            return Ok(vec![self.clone()]);
        }
        if depth == MAX_NESTING {
            return Err(self.error(FileProblem::ZipsTooDeep { limit: MAX_NESTING }));
        }

        let damaged = |error: ZipError| {
            let cause = error.to_string();
            self.error(FileProblem::DamagedZip { cause })
        };
        let origin = self.seekable_origin()?;
        let archive = ZipArchive::new(self.open(&origin)?).map_err(damaged)?;
        let has_entry = |name: &str| archive.index_for_name(name).is_some();
        if WORKBOOK_ENTRIES.into_iter().any(has_entry) {
            self.check_size(&archive, MAX_FILE_BYTES)?;
            return Ok(vec![self.clone()]);
        }
        self.check_size(&archive, MAX_UNZIPPED_BYTES)?;

        let mut files = Vec::new();
        for (index, name) in archive.file_names().enumerate() {
            let entry = File {
                name: format!("{}/{}", self.name, name.map_err(damaged)?),
                origin: Origin::Zipped {
                    archive: Box::new(origin.clone()),
                    index,
                },
                ..*self
            };
            let is_folder = entry.name.ends_with('/');
            if !is_folder && !entry.is_clutter() {
                files.extend(entry.contents_at(depth + 1)?);
            }
            if files.len() > MAX_ENTRIES {
                let problem = FileProblem::TooManyZippedFiles { limit: MAX_ENTRIES };
                return Err(self.error(problem).of_kind(ErrorKind::TooLarge));
            }
        }
        Ok(files)
    }

    fn check_size(
        &self,
        archive: &ZipArchive<Box<dyn Seekable>>,
        max_bytes: u64,
    ) -> Result<(), ImportError> {
        let stated_bytes = archive.decompressed_size().unwrap_or(0);
        if archive.len() > MAX_ENTRIES || stated_bytes > max_bytes.into() {
            let problem = FileProblem::ZipTooLarge {
                max_bytes,
                max_files: MAX_ENTRIES,
            };
            return Err(self.error(problem).of_kind(ErrorKind::TooLarge));
        }
        Ok(())
    }

    /// A zip is read from its end, so one inside another must first be put somewhere.
    fn seekable_origin(&self) -> Result<Origin, ImportError> {
        if !self.is_zipped() {
            return Ok(self.origin.clone());
        }
        if cfg!(target_family = "wasm") {
            return Ok(Origin::Memory(self.bytes()?.into()));
        }
        let failed = |error: io::Error| self.foreign_error(error);
        let mut spool = tempfile::NamedTempFile::new().map_err(failed)?;
        self.stream(|reader| io::copy(reader, &mut spool).map_err(failed))?;
        Ok(Origin::Spooled(spool.into()))
    }
}

trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

impl Origin {
    /// Fails for an entry of a zip, which can only be streamed.
    fn open(&self) -> io::Result<Box<dyn Seekable>> {
        Ok(match self {
            Origin::Disk(path) => Box::new(BufReader::new(fs::File::open(path)?)),
            Origin::Spooled(spool) => Box::new(BufReader::new(spool.reopen()?)),
            Origin::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
            Origin::Zipped { .. } => return Err(io::ErrorKind::Unsupported.into()),
        })
    }

    /// Its length in bytes. `None` if it cannot be opened, which the reading will then report.
    fn size(&self) -> Option<u64> {
        let Origin::Zipped { archive, index } = self else {
            return self.open().ok()?.seek(io::SeekFrom::End(0)).ok();
        };
        let mut archive = ZipArchive::new(archive.open().ok()?).ok()?;
        Some(archive.by_index(*index).ok()?.size())
    }
}

/// Holds an entry of a zip to the size that it states, on which the limits rest.
struct WithinStatedSize<R> {
    entry: R,
    bytes_left: u64,
}

impl<R: Read> Read for WithinStatedSize<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.entry.read(buffer)?;
        self.bytes_left = self
            .bytes_left
            .checked_sub(read as u64)
            .ok_or(FileProblem::LargerThanZipStates)?;
        Ok(read)
    }
}

/// The files of a folder, in order, without those of the folders within.
fn paths_in(folder: &Path) -> Result<Vec<PathBuf>, ImportError> {
    let entries = fs::read_dir(folder).map_err(|error| {
        ImportError::new(Place::path(folder), Problem::Foreign(error.to_string()))
    })?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_file());
    paths.sort();
    Ok(paths)
}

/// The folder that holds a file: the working one, for a bare name.
pub(super) fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

fn have_same_stem(one: &Path, other: &Path) -> bool {
    match (one.file_stem(), other.file_stem()) {
        (Some(one), Some(other)) => one.eq_ignore_ascii_case(other),
        _ => false,
    }
}

fn without_extension(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}
