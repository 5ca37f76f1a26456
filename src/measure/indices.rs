//! The other indices of segregation. Each is undefined where it would divide by zero.
//!
//! In the formulas, `t` is a school's students of the two groups, and `p` group A's share of them.
//! `T` and `P` are the same for the region.
//!
//! The definitions are those of PySAL, <https://github.com/pysal/segregation>, where the variance
//! ratio is called the correlation ratio.

use super::{Mix, add_races};
use crate::order::Order;
use serde::{Deserialize, Serialize};

/// The index that a search lowers. Each is a sum over schools.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Objective {
    /// The dissimilarity index.
    #[default]
    Dissimilarity,
    /// The variance ratio.
    VarianceRatio,
    /// Theil's H, over all races.
    Theil,
    /// How unevenly the buildings are used: the mean distance of a building's students per seat
    /// from the region's. A closed one counts as empty, and one without seats is left out.
    Utilization,
}

/// The students of the two groups in a school or a region, and group A's share of them.
#[derive(Clone, Copy)]
struct Unit {
    size: f64,
    share: f64,
}

impl Unit {
    fn of(mix: Mix) -> Option<Unit> {
        Some(Unit {
            size: mix.in_either_group(),
            share: mix.share()?,
        })
    }

    /// The region, if it has students of both groups.
    fn whole(schools: &[Mix]) -> Option<Unit> {
        let whole = Unit::of(schools.iter().copied().sum())?;
        (0.0 < whole.share && whole.share < 1.0).then_some(whole)
    }

    /// The schools that have students of either group.
    fn each(schools: &[Mix]) -> impl Iterator<Item = Unit> {
        schools.iter().copied().filter_map(Unit::of)
    }
}

/// `Σ t (p − P)² / (T P (1 − P))`: how much of the variance in group lies between schools.
///
/// `t` is a school's students of the two groups, and `p` group A's share of them; `T` and `P` are
/// the region's.
///
/// ```
/// use mergers::measure::{Mix, variance_ratio};
/// let schools = [Mix { a: 75, b: 25, total: 100 }, Mix { a: 25, b: 75, total: 100 }];
/// assert_eq!(variance_ratio(&schools), Some(0.25));
/// ```
pub fn variance_ratio(schools: &[Mix]) -> Option<f64> {
    let whole = Unit::whole(schools)?;
    let weighted_square = |school: Unit| {
        let gap = school.share - whole.share;
        school.size * gap * gap
    };
    let between: f64 = Unit::each(schools).map(weighted_square).sum();
    Some(between / (whole.size * whole.share * (1.0 - whole.share)))
}

/// `Σ Σ t_s t_u |p_s − p_u| / (2 T² P (1 − P))`: the mean gap in mix between two students'
/// schools, as a share of the most that it could be. The letters are as in [`variance_ratio`].
pub fn gini(schools: &[Mix]) -> Option<f64> {
    let whole = Unit::whole(schools)?;
    let mut schools: Vec<Unit> = Unit::each(schools).collect();
    schools.order_by(|one, other| one.share.total_cmp(&other.share));

    // In this order a school's gaps to all before it are `t (p Σ t − Σ t p)`, with no absolute
    // values. That meets each pair once where the formula has it twice, which cancels the 2.
    let mut gaps = 0.0;
    let mut students_below = 0.0;
    let mut group_a_below = 0.0;
    for Unit { size, share } in schools {
        gaps += size * (share * students_below - group_a_below);
        students_below += size;
        group_a_below += size * share;
    }

    let most_gaps = whole.size * whole.size * whole.share * (1.0 - whole.share);
    // Where all schools are alike, rounding can leave a little under 0.
    Some((gaps / most_gaps).max(0.0))
}

/// `Σ (a / A) p`: group A's share `p` in the school of its average student. With no segregation it
/// is that group's share of the region, not 0.
pub fn isolation(schools: &[Mix]) -> Option<f64> {
    let whole = Unit::whole(schools)?;
    // `a` is `t p`, and `A` is `T P`.
    let terms = Unit::each(schools).map(|school| school.size * school.share * school.share);
    Some(terms.sum::<f64>() / (whole.size * whole.share))
}

/// Students times the entropy of their races' shares: `Σ r ln(n / r)`, for `r` of `n` in each
/// race.
pub(crate) fn diversity(races: [u32; 8]) -> f64 {
    let counts = races.iter().copied().map(f64::from);
    let all: f64 = counts.clone().sum();
    let present = counts.filter(|&count| count > 0.0);
    present.map(|count| count * libm::log(all / count)).sum()
}

/// `1 − Σ t E_s / (T E)`, where `E` is the entropy of the shares of all races: how much less
/// diverse schools are than their region.
///
/// ```
/// let apart = [[9, 0, 0, 0, 0, 0, 0, 0], [0, 5, 0, 0, 0, 0, 0, 0]];
/// assert_eq!(mergers::measure::theil_h(&apart), Some(1.0));
/// ```
pub fn theil_h(schools: &[[u32; 8]]) -> Option<f64> {
    let whole = diversity(schools.iter().copied().fold([0; 8], add_races));
    let within: f64 = schools.iter().copied().map(diversity).sum();
    (whole > 0.0).then(|| (1.0 - within / whole).max(0.0))
}
