//! The one place where a whole file's bytes become text.

use crate::import::{
    ImportError,
    problems::{FileProblem, FolderWarning, Place, Problem},
};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::{
    fs,
    io::{self, Read},
    path::Path,
};

/// The limit for a file that is read whole. Tables to import are streamed, and may be larger.
pub const MAX_FILE_BYTES: u64 = 1 << 30;

pub(crate) fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    if file.metadata()?.len() > MAX_FILE_BYTES {
        return Err(FileProblem::TooLarge.into());
    }

    // A device or a pipe states no size, so the reading is capped as well.
    let mut bytes = Vec::new();
    file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(FileProblem::TooLarge.into());
    }
    Ok(bytes)
}

/// The text of a file in a district folder, or `None` if there is no such file.
pub fn read_optional(
    path: &Path,
    warnings: &mut Vec<FolderWarning>,
) -> Result<Option<String>, ImportError> {
    let bytes = match read_within_limit(path) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(error) => {
            let problem = Problem::Foreign(error.to_string());
            return Err(ImportError::new(Place::path(path), problem));
        }
    };
    let decoded = decode(path, &bytes)?;
    if decoded.encoding == WINDOWS_1252 {
        warnings.push(FolderWarning::ReadAsWindows1252 { path: path.into() });
    }
    Ok(Some(decoded.text))
}

pub struct Decoded {
    /// With LF line ends.
    pub text: String,
    pub encoding: &'static Encoding,
}

/// Decodes by the byte order mark, or else by a guess. `path` is for errors.
pub fn decode(path: &Path, bytes: &[u8]) -> Result<Decoded, ImportError> {
    let (encoding, body) = match Encoding::for_bom(bytes) {
        Some((encoding, mark_bytes)) => (encoding, &bytes[mark_bytes..]),
        None => (unmarked_encoding(bytes), bytes),
    };
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(body) else {
        let marked = encoding.name();
        return Err(ImportError::new(
            Place::path(path),
            FileProblem::WrongEncoding { marked },
        ));
    };
    let text = if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    };
    Ok(Decoded { text, encoding })
}

/// Guesses the encoding of a text that has no byte order mark.
pub fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        // In UTF-16, one of the two bytes of an ASCII letter is 0.
        [0, 1..=127, ..] => UTF_16BE,
        [1..=127, 0, ..] => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
