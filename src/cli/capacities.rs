//! The flags that correct many schools' capacities from a table.

use super::{Failure, tell, warn};
use crate::{
    district::Region,
    import::{
        File,
        capacities::{CapacityError, read_capacities},
        read_within_limit,
    },
    scenario::Edit,
};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct CapacityFlags {
    /// Take true capacities from a table or workbook of schools' ids or names, and their seats
    #[arg(long, value_name = "FILE")]
    capacities: Option<PathBuf>,
    /// The column of that table that holds the seats, where several could
    #[arg(long, value_name = "HEADER", requires = "capacities")]
    capacity_column: Option<String>,
}

impl CapacityFlags {
    /// The edit that the table makes, if one is given.
    pub fn edit(&self, region: &Region) -> Result<Option<Edit>, Failure> {
        let Some(path) = &self.capacities else {
            return Ok(None);
        };
        let name = path.display().to_string();
        let bytes = read_within_limit(path).map_err(|error| format!("{name}: {error}"))?;
        let file = File::in_memory(&name, bytes);

        let explain = |error: CapacityError| match error {
            CapacityError::File(error) => error.to_string(),
            CapacityError::WhichColumn(_) => {
                format!("{name}: {error}. Name one with --capacity-column")
            }
            _ => format!("{name}: {error}"),
        };
        let column = self.capacity_column.as_deref();
        let read = read_capacities(&file, region, column).map_err(explain)?;
        warn(&read.skipped);
        if read.taken.is_empty() {
            return Err(format!("{name}: {read}").into());
        }
        tell("capacities", &read.to_string());
        Ok(Some(Edit::Capacities(read.taken)))
    }
}
