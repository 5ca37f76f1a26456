//! Medians, fitted lines and tests, for comparing districts.
//!
//! The definitions are those of `pearsonr`, `spearmanr` and `friedmanchisquare` in `scipy.stats`,
//! and a test here holds them to its figures.

use crate::order::Order;
use serde::{Deserialize, Serialize};
use statrs::function::{beta::checked_beta_reg, gamma::checked_gamma_ur};

/// A line through two points, or an order that two rows agree on, says nothing.
const LEAST_OBSERVATIONS: usize = 3;

/// The value that this share of the values lies below. Among `n` sorted values it stands at place
/// `share · (n − 1)`, on a straight line between the two nearest if need be.
pub fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.order_by(f64::total_cmp);

    let last = values.len().checked_sub(1)?;
    let place = share.clamp(0.0, 1.0) * last as f64;
    let below = values[place.floor() as usize];
    let above = values[place.ceil() as usize];
    Some(below + (above - below) * (place - place.floor()))
}

/// A change as a share of where it began; 0 if that was 0.
pub(crate) fn share_of(change: f64, before: f64) -> f64 {
    if before > 0.0 { change / before } else { 0.0 }
}

/// The middle value.
///
/// ```
/// assert_eq!(mergers::measure::median([4.0, 1.0, 2.0, 9.0]), Some(3.0));
/// ```
pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(values, 0.5)
}

/// The least-squares line through some points, and how closely they follow it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fit {
    /// How many points there are.
    pub count: usize,
    /// The line's slope.
    pub slope: f64,
    /// Its height at 0.
    pub intercept: f64,
    /// Pearson's r.
    pub pearson: f64,
    /// Its two-sided p-value, by Student's t.
    pub pearson_p: f64,
    /// Spearman's rho; ties share their mean rank.
    pub spearman: f64,
    /// Its two-sided p-value, by Student's t, which is rough below some 20 points.
    pub spearman_p: f64,
}

/// Fits a line to `(x, y)` points. It is undefined for fewer than three, or if either coordinate
/// never varies.
///
/// With `Sxy = Σ (x − mean x)(y − mean y)`, the slope is `Sxy / Sxx`, and Pearson's r is
/// `Sxy / √(Sxx Syy)`. Spearman's rho is Pearson's r of the ranks.
pub fn fit(points: &[(f64, f64)]) -> Option<Fit> {
    let count = points.len();
    let (xs, ys): (Vec<f64>, Vec<f64>) = points.iter().copied().unzip();
    let varies = |values: &[f64]| values.iter().any(|&value| value != values[0]);
    if count < LEAST_OBSERVATIONS || !varies(&xs) || !varies(&ys) {
        return None;
    }

    let slope = comoment(&xs, &ys) / comoment(&xs, &xs);
    let pearson = correlation(&xs, &ys);
    let spearman = correlation(&ranks(&xs), &ranks(&ys));
    Some(Fit {
        count,
        slope,
        intercept: mean(&ys) - slope * mean(&xs),
        pearson,
        pearson_p: correlation_p_value(pearson, count)?,
        spearman,
        spearman_p: correlation_p_value(spearman, count)?,
    })
}

/// The chance that `count` unrelated points have a correlation as far from 0 as `r`.
///
/// With `f = count − 2`, `t = r √(f / (1 − r²))` follows Student's t. Its two tails come to
/// the regularised incomplete beta function `I(1 − r²; f/2, ½)`, which is finite even where `r`
/// is 1.
fn correlation_p_value(r: f64, count: usize) -> Option<f64> {
    let freedom = (count - 2) as f64;
    checked_beta_reg(freedom / 2.0, 0.5, 1.0 - r * r).ok()
}

/// The result of Friedman's test.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Friedman {
    /// How many rows were compared.
    pub count: usize,
    /// The statistic, corrected for ties.
    pub chi_squared: f64,
    /// The chance of so consistent an order if the columns do not differ.
    pub p: f64,
}

/// Whether some columns run higher than others within the same rows. Undefined for fewer than
/// three rows, or if every row is all ties.
///
/// Each row is ranked on its own. If the columns do not differ, each one's ranks average
/// `(N + 1) / 2`. With `d` a rank less that, the statistic is
/// `(N − 1) Σ (a column's Σ d)² / Σ d²`. Ties make the divisor smaller, which is the
/// correction for them. The p-value takes the statistic to be chi-squared with `N − 1` degrees of
/// freedom, which is rough for ten rows or fewer.
pub fn friedman<const N: usize>(rows: &[[f64; N]]) -> Option<Friedman> {
    let ranked: Vec<Vec<f64>> = rows.iter().map(|row| ranks(row)).collect();
    let within_rows: f64 = ranked.iter().map(|row| comoment(row, row)).sum();
    if rows.len() < LEAST_OBSERVATIONS || within_rows == 0.0 {
        return None;
    }

    let middle_rank = (N + 1) as f64 / 2.0;
    let squared_excess = |column: usize| {
        let excess: f64 = ranked.iter().map(|row| row[column] - middle_rank).sum();
        excess * excess
    };
    let between_columns: f64 = (0..N).map(squared_excess).sum();
    let freedom = N as f64 - 1.0;
    let chi_squared = freedom * between_columns / within_rows;

    // Chi-squared's upper tail is the regularised upper gamma function, which refuses 0.
    let p = if chi_squared > 0.0 {
        checked_gamma_ur(freedom / 2.0, chi_squared / 2.0).ok()?
    } else {
        1.0
    };
    Some(Friedman {
        count: rows.len(),
        chi_squared,
        p,
    })
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// `Σ (x − mean x)(y − mean y)`.
fn comoment(xs: &[f64], ys: &[f64]) -> f64 {
    let x_mean = mean(xs);
    let y_mean = mean(ys);
    let points = xs.iter().zip(ys);
    points.map(|(x, y)| (x - x_mean) * (y - y_mean)).sum()
}

/// Pearson's r.
fn correlation(xs: &[f64], ys: &[f64]) -> f64 {
    let r = comoment(xs, ys) / (comoment(xs, xs) * comoment(ys, ys)).sqrt();
    // Rounding can carry it just past either end.
    r.clamp(-1.0, 1.0)
}

/// Each value's rank, from 1. Ties share the mean of theirs.
fn ranks(values: &[f64]) -> Vec<f64> {
    let mut sorted = values.to_vec();
    sorted.order_by(f64::total_cmp);
    let rank = |value: &f64| {
        let first = sorted.partition_point(|other| other < value) + 1;
        let last = sorted.partition_point(|other| other <= value);
        (first + last) as f64 / 2.0
    };
    values.iter().map(rank).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fits_and_tests_equal_scipys_where_there_are_ties() {
        let found = fit(&[
            (1.0, 2.0),
            (2.0, 1.0),
            (2.0, 4.0),
            (4.0, 4.0),
            (7.0, 9.0),
            (8.0, 6.0),
        ])
        .unwrap();
        let rows = [
            [1.0, 2.0, 3.0],
            [2.0, 2.0, 5.0],
            [1.0, 4.0, 3.0],
            [0.0, 1.0, 2.0],
        ];
        let test = friedman(&rows).unwrap();
        let found = [
            found.slope,
            found.intercept,
            found.pearson,
            found.pearson_p,
            found.spearman,
            found.spearman_p,
            test.chi_squared,
            test.p,
        ];
        let expected = [
            0.833333333,
            1.0,
            0.840026881,
            0.03634013,
            0.808823529,
            0.051329063,
            5.733333333,
            0.056888238,
        ];
        assert!(
            found
                .iter()
                .zip(expected)
                .all(|(found, expected)| (found - expected).abs() < 1e-8),
            "{found:?}"
        );
    }

    #[test]
    fn too_little_data_gives_no_statistic() {
        assert_eq!(fit(&[(1.0, 0.1), (2.0, 0.1), (3.0, 0.1)]), None);
        assert_eq!(fit(&[(1.0, 1.0), (2.0, 3.0)]), None);
        assert_eq!((median([]), friedman(&[[1.0; 3]; 5])), (None, None));
    }
}
