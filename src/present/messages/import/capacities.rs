//! What became of a table of capacities.

use crate::{
    import::capacities::{Capacities, CapacityError, RowFault, SkippedRow},
    present::words::{count, list, several},
};
use std::fmt::{self, Display, Formatter};

/// A statewide table may have dozens of schools of one name.
const MOST_NAMED: usize = 4;

fn quoted<'a>(columns: impl IntoIterator<Item = &'a String>) -> String {
    list(columns.into_iter().map(|column| format!("“{column}”")))
}

impl Display for Capacities {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(
            f,
            "Took capacities for {} of {} from “{}”",
            count(self.taken.len() as u64),
            several(self.schools, "school"),
            self.column
        )?;
        let others = self.columns.iter().filter(|&other| *other != self.column);
        match quoted(others).as_str() {
            "" => f.write_str(".")?,
            others => write!(f, "; the table also has {others}.")?,
        }
        if self.blank > 0 {
            write!(f, " It is blank in {}.", several(self.blank, "row"))?;
        }
        if !self.skipped.is_empty() {
            write!(f, " Skipped {}.", several(self.skipped.len(), "row"))?;
        }
        Ok(())
    }
}

impl Display for SkippedRow {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "Row {}, {}: {}.", self.line, self.subject, self.fault)
    }
}

impl Display for RowFault {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::NoSuchSchool => f.write_str("no school here has that name or id"),
            Self::Ambiguous(schools) => {
                let named = &schools[..schools.len().min(MOST_NAMED)];
                write!(f, "it could be {}", named.join(" or "))?;
                if named.len() < schools.len() {
                    f.write_str(", among others")?;
                }
                Ok(())
            }
            Self::OtherId(id) => write!(f, "the school of that name here has another id, {id}"),
            Self::Repeats { line } => write!(f, "it repeats row {line}"),
            Self::Disputed { seats } => write!(
                f,
                "it gives {}, and another row for that school differs, so neither is taken",
                count(*seats)
            ),
            Self::TooManyCells => f.write_str(
                "it has more cells than the table has columns; a comma may have split one",
            ),
            Self::Blank => f.write_str("its capacity is blank"),
            Self::Zero => f.write_str("its capacity is 0, which is taken for unknown"),
            Self::BadNumber(text, problem) => write!(f, "its capacity is “{text}”, {problem}"),
        }
    }
}

impl Display for CapacityError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Self::File(error) => error.fmt(f),
            Self::NoSchools => f.write_str(
                "no row has the id or name of a school here; give CSV, tab-separated text or a \
                 workbook, with a school and its seats in each row",
            ),
            Self::NoSeats => f.write_str(
                "the table has no column of seats; part each school from its seats by a tab or a \
                 comma",
            ),
            Self::WhichColumn(columns) => write!(
                f,
                "it is not clear which column holds the capacities; the table has {}",
                quoted(columns)
            ),
            Self::NoSuchColumn { asked, columns } => write!(
                f,
                "there is no column of seats called “{asked}”; the table has {}",
                quoted(columns)
            ),
        }
    }
}
