//! The packed form: texts, and columns of whole numbers. Numbers of one kind stand together, since
//! they then compress best. Version 1 fixes the order of the columns.

use crate::{
    district::TravelSource,
    scenario::{BadData, Limited},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD as BASE64};
use flate2::read::ZlibDecoder;
use std::{io::Read, vec};

pub(super) const MAX_SCHOOLS: usize = 2_000;
/// These four are for the whole link.
pub(super) const MAX_HOMES: usize = 200_000;
pub(super) const MAX_DRIVES: usize = 2_000_000;
pub(super) const MAX_ROUTES: usize = 100_000;
pub(super) const MAX_VERTICES: usize = 500_000;
/// On average, for each school. Real zones have three or four, and the search is cubic in them.
pub(super) const MAX_PAIRS_A_SCHOOL: usize = 25;
pub(super) const MAX_NAME_BYTES: usize = 300;
pub(super) const MAX_ABOUT_BYTES: usize = 10_000;
const MAX_UNPACKED_BYTES: u64 = 4 << 20;

#[derive(Clone, Copy)]
pub(super) enum Column {
    /// Lengths of lists, flags and units.
    Structure,
    Capacities,
    Students,
    Neighbours,
    Sites,
    /// For each vertex of a zone: whether it is new, or which earlier one it is.
    Vertices,
    VertexSteps,
    HomeRuns,
    People,
    Drives,
}

const COLUMNS: usize = Column::Drives as usize + 1;

/// In the order of their numbers in a link.
pub(super) const TRAVEL_SOURCES: [TravelSource; 3] = [
    TravelSource::Estimate,
    TravelSource::Roads,
    TravelSource::Table,
];

/// What a school's record holds. It is stored as one number, with these as its bits in order.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub has_point: bool,
    pub has_assumed_site: bool,
    pub zone_is_estimated: bool,
    pub has_population: bool,
    pub has_children: bool,
}

/// Longitude and latitude, in a bundle's units.
pub(super) type Node = [i32; 2];

#[cfg(feature = "import")]
#[derive(Default)]
pub(super) struct Writer {
    texts: Vec<String>,
    columns: [Vec<u32>; COLUMNS],
}

#[cfg(feature = "import")]
impl Writer {
    pub fn text(&mut self, text: &str) {
        self.texts.push(text.into());
    }

    pub fn number(&mut self, column: Column, number: u32) {
        self.columns[column as usize].push(number);
    }

    pub fn length(&mut self, column: Column, length: usize) {
        self.number(column, length as u32);
    }

    pub fn signed(&mut self, column: Column, number: i32) {
        self.number(column, zigzag(number));
    }

    /// 0 for none, and otherwise the number plus one.
    pub fn optional(&mut self, column: Column, number: Option<u32>) {
        self.number(column, number.map_or(0, |number| number + 1));
    }

    pub fn boolean(&mut self, is_true: bool) {
        self.number(Column::Structure, is_true.into());
    }

    /// One number, with the first of these as its lowest bit.
    pub fn bits(&mut self, bits: impl IntoIterator<Item = bool>) {
        let mut number = 0;
        for (place, is_set) in bits.into_iter().enumerate() {
            number |= u32::from(is_set) << place;
        }
        self.number(Column::Structure, number);
    }

    pub fn flags(&mut self, flags: Flags) {
        self.bits([
            flags.has_point,
            flags.has_assumed_site,
            flags.zone_is_estimated,
            flags.has_population,
            flags.has_children,
        ]);
    }

    pub fn step(&mut self, column: Column, from: Node, to: Node) {
        self.signed(column, to[0] - from[0]);
        self.signed(column, to[1] - from[1]);
    }

    pub fn finish(self) -> String {
        use std::io::Write;
        const LONG_PART_BYTES: usize = 500;

        let mut zip = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::best());
        let mut write = |part: Result<Vec<u8>, postcard::Error>| {
            let part = part.expect("texts and numbers always serialise");
            zip.write_all(&part).expect("writing to memory cannot fail");
            // A flush starts a block with codes of its own, which pays only for a long part.
            if part.len() > LONG_PART_BYTES {
                zip.flush().expect("writing to memory cannot fail");
            }
        };
        write(postcard::to_allocvec(&self.texts));
        for column in &self.columns {
            write(postcard::to_allocvec(column));
        }
        BASE64.encode(zip.finish().expect("writing to memory cannot fail"))
    }
}

/// 0, -1, 1, -2 become 0, 1, 2, 3, so that small numbers of either sign are short.
#[cfg(feature = "import")]
pub(super) fn zigzag(number: i32) -> u32 {
    ((number << 1) ^ (number >> 31)).cast_unsigned()
}

pub(super) fn unzigzag(number: u32) -> i32 {
    (number >> 1).cast_signed() ^ -(number & 1).cast_signed()
}

pub(super) struct Reader {
    texts: vec::IntoIter<String>,
    columns: Vec<vec::IntoIter<u32>>,
}

impl Reader {
    pub fn new(packed: &str) -> Result<Reader, BadData> {
        let bytes = unzip(packed)?;
        let (texts, mut rest) =
            postcard::take_from_bytes::<Vec<String>>(&bytes).map_err(|_| BadData::Unreadable)?;
        let mut columns = Vec::new();
        for _ in 0..COLUMNS {
            let (column, after) =
                postcard::take_from_bytes::<Vec<u32>>(rest).map_err(|_| BadData::Unreadable)?;
            columns.push(column.into_iter());
            rest = after;
        }
        Ok(Reader {
            texts: texts.into_iter(),
            columns,
        })
    }

    pub fn text(&mut self, most_bytes: usize) -> Result<String, BadData> {
        let text = self.texts.next().ok_or(BadData::Unreadable)?;
        if text.len() > most_bytes {
            return Err(BadData::LongText { most_bytes });
        }
        Ok(text)
    }

    pub fn number(&mut self, column: Column) -> Result<u32, BadData> {
        self.columns[column as usize]
            .next()
            .ok_or(BadData::Unreadable)
    }

    /// Whether a part follows that older links lack.
    pub fn has_more(&self) -> bool {
        self.columns[Column::Structure as usize].len() > 0
    }

    /// The length of a list, which counts against an allowance.
    pub fn length(&mut self, column: Column, allowance: &mut Allowance) -> Result<usize, BadData> {
        let length = self.number(column)? as usize;
        allowance.spend(length)?;
        Ok(length)
    }

    pub fn signed(&mut self, column: Column) -> Result<i32, BadData> {
        self.number(column).map(unzigzag)
    }

    pub fn optional(&mut self, column: Column) -> Result<Option<u32>, BadData> {
        Ok(self.number(column)?.checked_sub(1))
    }

    pub fn boolean(&mut self) -> Result<bool, BadData> {
        Ok(self.number(Column::Structure)? == 1)
    }

    pub fn bits<const N: usize>(&mut self) -> Result<[bool; N], BadData> {
        let number = self.number(Column::Structure)?;
        Ok(std::array::from_fn(|place| number & (1 << place) != 0))
    }

    pub fn flags(&mut self) -> Result<Flags, BadData> {
        let [
            has_point,
            has_assumed_site,
            zone_is_estimated,
            has_population,
            has_children,
        ] = self.bits()?;
        Ok(Flags {
            has_point,
            has_assumed_site,
            zone_is_estimated,
            has_population,
            has_children,
        })
    }

    /// A point that overflows is far off the earth, and is refused as such.
    pub fn step(&mut self, column: Column, from: Node) -> Result<Node, BadData> {
        Ok([
            from[0].saturating_add(self.signed(column)?),
            from[1].saturating_add(self.signed(column)?),
        ])
    }
}

fn unzip(packed: &str) -> Result<Vec<u8>, BadData> {
    let zipped = BASE64.decode(packed).map_err(|_| BadData::Unreadable)?;
    let mut bytes = Vec::new();
    ZlibDecoder::new(&zipped[..])
        .take(MAX_UNPACKED_BYTES)
        .read_to_end(&mut bytes)
        .map_err(|_| BadData::Unreadable)?;
    if bytes.len() as u64 == MAX_UNPACKED_BYTES {
        return Err(BadData::UnpacksTooFar);
    }
    Ok(bytes)
}

/// A limit on how many of something a link may have.
pub(super) struct Allowance {
    what: Limited,
    limit: usize,
    spent: usize,
}

impl Allowance {
    pub fn new(limit: usize, what: Limited) -> Allowance {
        Allowance {
            what,
            limit,
            spent: 0,
        }
    }

    pub fn spend(&mut self, count: usize) -> Result<(), BadData> {
        self.spent = self.spent.saturating_add(count);
        if self.spent > self.limit {
            return Err(BadData::TooMany {
                what: self.what,
                limit: self.limit,
            });
        }
        Ok(())
    }
}
