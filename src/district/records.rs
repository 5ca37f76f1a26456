//! What stands in for a district where there is no data to solve.

use serde::{Deserialize, Serialize};

/// A district that could not be read or solved.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fault {
    /// Its id.
    pub id: String,
    /// Its name.
    pub name: String,
    /// What is wrong.
    pub reason: String,
}

/// A row of the 2025 study's published table, under that table's names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Published {
    /// The NCES id.
    pub district_id: String,
    /// Its students.
    pub population: f64,
    /// D before.
    pub pre_dissim: f64,
    /// D after.
    pub post_dissim: f64,
    /// The relative change in D.
    pub dissim_change: f64,
    /// Switchers' minutes before.
    pub pre_times: Option<f64>,
    /// Switchers' minutes after.
    pub post_times: Option<f64>,
    /// The difference.
    pub times_change: Option<f64>,
}
