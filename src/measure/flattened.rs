//! Whether a group's figures are too alike to be counts.
//!
//! Where all students eat free, under the federal community eligibility provision, a district may
//! report every one of them as low-income, or one share for many schools. Segregation by income
//! then looks smaller than it is. The thresholds are our own, and are set so that true counts
//! hardly ever meet them.

use super::Mix;
use crate::order::Order;
use serde::{Deserialize, Serialize};

/// A school at this share or above is taken to report everyone.
const EVERYONE: f64 = 0.99;
/// Rounding to whole students sets equal shares about this far apart.
const SAME_SHARE: f64 = 0.006;
/// The provision needs much poverty. Small groups' shares also lie close together by nature.
const LEAST_SHARE: f64 = 0.4;

/// Many schools have the same share of a group.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flattened {
    /// How many do.
    pub schools: usize,
    /// How many have a figure.
    pub out_of: usize,
    /// The share that they have.
    pub share: f64,
}

impl Flattened {
    /// Present if a tenth of the schools report everyone, or a fifth the same share; and at least
    /// two, or four.
    pub(crate) fn among(schools: &[Mix]) -> Option<Flattened> {
        let mut shares: Vec<f64> = schools.iter().filter_map(|mix| mix.share()).collect();
        shares.order_by(f64::total_cmp);
        let out_of = shares.len();
        let from = |least: f64| &shares[shares.partition_point(|&share| share < least)..];

        let full = from(EVERYONE);
        let alike = longest_run(from(LEAST_SHARE));
        let run = if full.len() >= out_of.div_ceil(10).max(2) {
            full
        } else if alike.len() >= out_of.div_ceil(5).max(4) {
            alike
        } else {
            return None;
        };
        Some(Flattened {
            schools: run.len(),
            out_of,
            share: run[run.len() / 2],
        })
    }
}

/// The most of some rising shares that are as good as equal.
fn longest_run(shares: &[f64]) -> &[f64] {
    let mut longest = &shares[..0];
    for (start, lowest) in shares.iter().enumerate() {
        let end = shares.partition_point(|share| share - lowest <= SAME_SHARE);
        if end - start > longest.len() {
            longest = &shares[start..end];
        }
    }
    longest
}

#[cfg(test)]
mod tests {
    use super::*;

    fn flattened(percents: &[u32]) -> Option<(usize, f64)> {
        let school = |&percent: &u32| Mix {
            a: percent,
            b: 100 - percent,
            total: 100,
        };
        let schools: Vec<Mix> = percents.iter().map(school).collect();
        Flattened::among(&schools).map(|found| (found.schools, found.share))
    }

    #[test]
    fn everyone_or_one_share_at_many_schools_is_noticed() {
        assert_eq!(flattened(&[100, 100, 20, 55, 70]), Some((2, 1.0)));
        assert_eq!(flattened(&[92, 92, 92, 92, 31]), Some((4, 0.92)));
        assert_eq!(flattened(&[100, 92, 92, 92, 31]), None);
        assert_eq!(flattened(&[12, 12, 12, 12, 31]), None);
        assert_eq!(flattened(&[]), None);
    }
}
