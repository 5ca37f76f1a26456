//! How the importer read a table, for a user to check by eye.

use super::about::CountStanding;
use serde::{Deserialize, Serialize};

/// One table of an import.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The file, and its sheet.
    pub table: String,
    /// Every column, in order.
    pub columns: Vec<Taken>,
    /// The different cells of the columns that say what a row counts.
    pub codes: Vec<Taken>,
    /// The first rows under the header.
    pub rows: Vec<Vec<String>>,
    /// How the imported schools' counts compare with the table's totals.
    pub checks: Vec<Check>,
}

/// What a column or a code was taken for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Taken {
    /// The option that corrects it.
    pub key: String,
    /// The header, or the code.
    pub text: String,
    /// That option's present value.
    pub meaning: String,
    /// What becomes of its cells.
    pub usage: Usage,
    /// What shows that, where its words do not.
    pub why: String,
}

/// What becomes of a column's or a code's cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Usage {
    /// They give students, or describe a school.
    Used,
    /// They are sums, which the others are checked against.
    Check,
    /// They are not used.
    Ignored,
    /// The import waits to be told what they are.
    Asked,
}

/// One comparison with a table's totals.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Check {
    /// What was found, as a sentence.
    pub text: String,
    /// Whether it passed, failed or could not be made.
    pub standing: CountStanding,
}
