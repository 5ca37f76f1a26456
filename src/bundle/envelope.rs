//! What all stored files share: JSON that may be gzipped, with a format name and a version.

use super::{Damage, FormatError};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::{
    borrow::Cow,
    io::{ErrorKind, Read, Write},
};

const MAX_UNZIPPED_MEGABYTES: u64 = 256;
const MAX_UNZIPPED_BYTES: u64 = MAX_UNZIPPED_MEGABYTES << 20;

/// No JSON starts with it.
const FIRST_BYTE_OF_GZIP: u8 = 0x1f;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// The format's name is written first, so it starts within this many bytes.
const NAME_STARTS_WITHIN: usize = 100;

/// One kind of stored file.
pub(crate) struct Envelope {
    /// The last word of the format's name.
    pub kind: &'static str,
    /// The version that is written, and the newest that is read.
    pub version: u32,
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

/// A file's contents, with the format's name and version before them.
#[derive(Serialize)]
pub(crate) struct Sealed<T> {
    format: String,
    version: u32,
    #[serde(flatten)]
    contents: T,
}

impl Envelope {
    fn format(&self) -> String {
        format!("school-mergers-{}", self.kind)
    }

    pub fn seal<T: Serialize>(&self, contents: T) -> Sealed<T> {
        Sealed {
            format: self.format(),
            version: self.version,
            contents,
        }
    }

    /// The contents, sealed, as gzipped JSON.
    pub fn zip(&self, contents: impl Serialize) -> Vec<u8> {
        let mut zip = GzEncoder::new(Vec::new(), Compression::best());
        zip.write_all(to_json(&self.seal(contents)).as_bytes())
            .and_then(|()| zip.finish())
            .expect("writing to memory cannot fail")
    }

    pub fn open<T: DeserializeOwned>(&self, bytes: &[u8]) -> Result<T, FormatError> {
        let json = self.unzip(bytes)?;
        let json = json.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&json);

        // The header comes first, so that a newer file is not taken for a damaged one.
        let header = self.header_of(json)?;
        if header.format != self.format() {
            return Err(FormatError::OtherKind(self.kind));
        }
        if header.version > self.version {
            return Err(FormatError::Newer {
                kind: self.kind,
                found: header.version,
                known: self.version,
            });
        }
        serde_json::from_slice(json).map_err(|error| self.damaged(error))
    }

    fn header_of(&self, json: &[u8]) -> Result<Header, FormatError> {
        let error = match serde_json::from_slice(json) {
            Ok(header) => return Ok(header),
            Err(error) => error,
        };
        // A number cut after its sign or point counts as invalid, until it has another digit.
        let with_digit = serde_json::from_slice::<Header>(&[json, b"0"].concat());
        if error.is_eof() || with_digit.is_err_and(|error| error.is_eof()) {
            Err(FormatError::CutOff(self.kind))
        } else if self.is_named_in(json) {
            Err(self.damaged(error))
        } else {
            Err(FormatError::OtherKind(self.kind))
        }
    }

    /// Whether a file, whole or not, begins as one of this kind does.
    pub fn is_named_in(&self, bytes: &[u8]) -> bool {
        let format = self.format();
        bytes
            .windows(format.len())
            .take(NAME_STARTS_WITHIN)
            .any(|text| text == format.as_bytes())
    }

    /// Whether a file is meant as one of this kind, even if it is damaged or of a newer version.
    pub fn is_kind_of(&self, bytes: &[u8]) -> bool {
        let mut unzipped = Vec::new();
        let json = if bytes.first() == Some(&FIRST_BYTE_OF_GZIP) {
            // What comes before a fault is enough to tell.
            let mut reader = GzDecoder::new(bytes).take(MAX_UNZIPPED_BYTES);
            let _ = reader.read_to_end(&mut unzipped);
            &unzipped
        } else {
            bytes
        };
        let json = json.strip_prefix(BYTE_ORDER_MARK).unwrap_or(json);
        match serde_json::from_slice::<Header>(json) {
            Ok(header) => header.format == self.format(),
            Err(_) => json.starts_with(b"{") && self.is_named_in(json),
        }
    }

    /// The error for a `Damage`, or for the error of whatever read the file's contents.
    pub fn damaged(&self, problem: impl ToString) -> FormatError {
        FormatError::Damaged(self.kind, problem.to_string())
    }

    /// Some hosts unzip `.gz` files in transit, so the bytes decide and not the name.
    fn unzip<'a>(&self, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>, FormatError> {
        if bytes.first() != Some(&FIRST_BYTE_OF_GZIP) {
            return Ok(bytes.into());
        }
        let mut json = Vec::new();
        let mut unzipped = GzDecoder::new(bytes).take(MAX_UNZIPPED_BYTES);
        match unzipped.read_to_end(&mut json) {
            Ok(size) if size as u64 == MAX_UNZIPPED_BYTES => {
                Err(self.damaged(Damage::TooLargeUnzipped {
                    limit_megabytes: MAX_UNZIPPED_MEGABYTES,
                }))
            }
            Ok(_) => Ok(json.into()),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
                Err(FormatError::CutOff(self.kind))
            }
            Err(error) => Err(self.damaged(error)),
        }
    }
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("our types have text keys and so always serialise")
}

/// Eight hexadecimal digits that notice a change; no defence against forgery.
pub(crate) fn checksum(bytes: &[u8]) -> String {
    format!("{:08x}", crc32fast::hash(bytes))
}
