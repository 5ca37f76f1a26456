use super::Auto;
use mergers::{
    bundle::{FormatError, Index, IndexEntry, decode, encode, simplify_borders},
    district::District,
};
use serde::{Serialize, de::DeserializeOwned};
use std::{
    error::Error,
    fmt::{Debug, Display},
};

variants!(FormatError {
    OtherKind(&'static str),
    CutOff(&'static str),
    Newer { kind: &'static str, found: u32, known: u32 },
    Damaged(&'static str, String),
});
implements!(FormatError: Debug, Display, Eq, Error, PartialEq, Auto);

fields!(Index { districts: Vec<IndexEntry> });
implements!(Index: Clone, Debug, Default, DeserializeOwned, PartialEq, Serialize, Auto);
const _: for<'s> fn(&'s mut Index, &District, &[u8]) -> &'s IndexEntry = Index::add;
const _: for<'s> fn(&'s Index, &str) -> Option<&'s IndexEntry> = Index::find;
const _: fn(&Index) -> String = Index::encode;
const _: fn(&[u8]) -> Result<Index, FormatError> = Index::decode;

fields!(IndexEntry {
    id: String,
    name: String,
    file: String,
    checksum: String,
    schools: usize,
    year: String,
    fictional: bool,
    neighbours: Vec<String>,
});
implements!(IndexEntry: Clone, Debug, DeserializeOwned, PartialEq, Serialize, Auto);

const _: fn(&[u8]) -> Result<District, FormatError> = decode;
const _: fn(&District) -> Vec<u8> = encode;
const _: fn(&mut [District]) = simplify_borders;
