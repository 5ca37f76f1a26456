//! The importer's worker reads a table of capacities.

use super::{
    messages::{Answer, CapacityReply, CapacityTable},
    parcel::Parcel,
    worker::{Answered, Work, load},
};
use crate::import::{
    File,
    capacities::{CapacityError, read_capacities},
};

/// A whole state's table would list thousands of rows. The summary counts them all.
const MOST_LISTED: usize = 200;

pub fn read(table: &CapacityTable, work: &Work) -> Answered {
    let mut opened = None;
    let region = &load(&mut opened, work)?.region;
    let file = File::in_memory(&table.file.name, &table.file.bytes[..]);

    let reply = match read_capacities(&file, region, table.column.as_deref()) {
        Ok(read) => CapacityReply {
            summary: read.to_string(),
            skipped: read
                .skipped
                .iter()
                .take(MOST_LISTED)
                .map(ToString::to_string)
                .collect(),
            taken: read.taken,
            column: Some(read.column),
            columns: read.columns,
        },
        Err(CapacityError::WhichColumn(columns)) => CapacityReply {
            summary: "Nothing is taken yet: choose the column that holds the capacities.".into(),
            columns,
            ..CapacityReply::default()
        },
        Err(error) => return Err(error.into()),
    };
    Ok(Answer::Capacities(Parcel::of(&reply)))
}
